"""Turn declared options into checked values, and into a function's keywords."""

import difflib
import functools
import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar, cast, get_type_hints

from divanc_cyto.errors import DivancError
from divanc_cyto.options import checks

_Group = TypeVar("_Group", bound=Mapping[str, Any])
_Function = TypeVar("_Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    """One option. `check` is one of those in `checks`."""

    help: str
    metavar: str | None
    check: Callable[[Any], Any] = lambda value: value
    default: Any = None
    flags: tuple[str, ...] = ()  # where the command line does not spell it like the keyword
    with_auto: bool = False  # a switch that `auto` turns on, unless it is given


def switch(help: str, default: bool = False, *, with_auto: bool = False) -> Option:
    return Option(help, None, checks.switch, default, with_auto=with_auto)


def choice(help: str, choices: str, default: str | None = None) -> Option:
    """An option that takes one of a few words, such as "png|svg|pdf"."""
    return Option(help, choices, checks.one_of(choices.split("|")), default)


@functools.cache
def declared(group: type) -> dict[str, Option]:
    """The options of a group, by keyword."""
    hints = get_type_hints(group, include_extras=True)
    return {keyword: hint.__metadata__[0] for keyword, hint in hints.items()}


def resolve(group: type[_Group], given: Mapping[str, Any]) -> _Group:
    """Check the group's options and fill in their defaults. Other keywords are dropped."""
    resolved = {}
    for keyword, option in declared(group).items():
        value = given.get(keyword)
        if value is None and option.with_auto and given.get("auto"):
            value = True
        try:
            resolved[keyword] = option.default if value is None else option.check(value)
        except ValueError as wanted:
            raise DivancError(f"{keyword} must be {wanted}, not {value!r}.") from None
    return cast(_Group, resolved)


def takes(group: type) -> Callable[[_Function], _Function]:
    """Show a function's `**options` as real keywords in `help()`, and refuse unknown ones."""

    def decorate(function: _Function) -> _Function:
        signature = inspect.signature(function)
        parameters = {
            keyword: parameter
            for keyword, parameter in signature.parameters.items()
            if parameter.kind is not parameter.VAR_KEYWORD
        }
        lines = ["", "", "Options:"]
        for keyword, option in declared(group).items():
            parameters[keyword] = inspect.Parameter(
                keyword, inspect.Parameter.KEYWORD_ONLY, default=option.default
            )
            lines.append(f"    {keyword}: {option.help}")

        @functools.wraps(function)
        def checked(*args: Any, **keywords: Any) -> Any:
            for keyword in keywords.keys() - parameters.keys():
                guesses = difflib.get_close_matches(keyword, parameters, n=1) or parameters
                raise DivancError(
                    f"{function.__name__}() has no option {keyword!r}. Try {', '.join(guesses)}."
                )
            return function(*args, **keywords)

        checked.__doc__ = inspect.cleandoc(function.__doc__ or "") + "\n".join(lines)
        checked.__signature__ = signature.replace(parameters=list(parameters.values()))  # type: ignore[attr-defined]
        return cast(_Function, checked)

    return decorate
