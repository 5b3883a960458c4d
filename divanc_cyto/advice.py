"""How a message names an option: a keyword in Python, a flag in a shell, a control in the panel.

Code anywhere calls `option` and `command`. A front end installs its `Wording` with `worded_by`.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar


class Wording:
    """How advice names options and commands: by default, as Python does."""

    def option(self, keyword: str, value: object) -> str:
        return f"{keyword}={'' if value is None else repr(value)}"

    def options(self, options: Mapping[str, object]) -> str:
        return ", ".join(
            f"{keyword}=..." if value is ... else self.option(keyword, value)
            for keyword, value in options.items()
        )

    def command(self, name: str) -> str:
        return f"`{name}()`"

    def run(self, name: str, file: str, options: Mapping[str, object]) -> str:
        return f"{name}({Wording().options({'file': file, **options})})"


_wording: ContextVar[Wording] = ContextVar("wording", default=Wording())  # noqa: B039


@contextmanager
def worded_by(wording: Wording) -> Iterator[None]:
    token = _wording.set(wording)
    try:
        yield
    finally:
        _wording.reset(token)


def option(keyword: str, value: object = None) -> str:
    """An option as its user knows it, such as "--min-size 3". A switch takes True or False."""
    return _wording.get().option(keyword, value)


def options(options: Mapping[str, object]) -> str:
    """Several options as they are typed together."""
    return _wording.get().options(options)


def run(name: str, file: str, options: Mapping[str, object]) -> str:
    """A whole command, ready to be typed."""
    return _wording.get().run(name, file, options)


def command(name: str) -> str:
    """A command as its user knows it, such as "`divanc-cyto annotate`"."""
    return _wording.get().command(name)
