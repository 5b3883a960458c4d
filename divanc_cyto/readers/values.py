"""Attribute values: from what files hold to str, int, float, bool and lists of them."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import islice
from typing import Any, NamedTuple

from divanc_cyto import feedback
from divanc_cyto.data.cells import as_number, is_missing, is_number, whole_ids

Scalar = str | int | float | bool
Attributes = dict[str, Any]

BOOLEANS = {"true": True, "false": False}


def most(facts: Iterable[bool], share: float = 0.5) -> bool:
    """Whether more than this share of the facts are true."""
    listed = list(facts)
    return sum(listed) > share * len(listed)


def are_numbers(cells: Iterable[str]) -> bool:
    """Whether each cell is a number or a missing one."""
    return all(is_number(cell) or is_missing(cell) for cell in cells)


def repaired_ids(names: Collection[str]) -> dict[str, str]:
    """The repairs of `whole_ids` for nodes, of which the user is told."""
    repairs = whole_ids(names)
    if len(repairs) == 1 and set(names).isdisjoint(repairs.values()):
        return {}  # one such name among genes may be meant as it is
    for name, whole in islice(repairs.items(), 1):
        feedback.note(f"Read identifiers such as {name} as the whole number {whole}.")
    return repairs


def is_fraction(cell: str) -> bool:
    """Whether a cell is a number such as "0.5", "4.0" or "1e-9", and so hardly a name."""
    return cell[-1:].isdecimal() and not cell.lstrip("+-").isdecimal() and is_number(cell)


def plain(value: object, kind: str | None = None) -> Any:
    """The value as the type that the file declares for it, or None if it is missing.

    `kind` is a type's name in GraphML, XGMML, CX or Java. A list is converted item by item.
    """
    if isinstance(value, list):
        items = (_scalar(item, kind) for item in value)
        return [item for item in items if item is not None] or None
    return _scalar(value, kind)


class Declaration(NamedTuple):
    """An attribute as GraphML, GEXF and CX2 declare it, for elements to refer to by a key."""

    name: str
    kind: str | None
    default: object = None


def as_declared(
    values: Mapping[str, object], declarations: Mapping[str, Declaration]
) -> Attributes:
    """An element's values under their names and with their types, and the defaults for the rest."""
    defaults = {key: one.default for key, one in declarations.items() if one.default is not None}
    attributes = {}
    for key, value in (defaults | dict(values)).items():
        name, kind, _ = declarations.get(key) or Declaration(key, None)
        attributes[name] = plain(value, kind)
    return attributes


def _scalar(value: object, kind: str | None) -> Scalar | None:
    if not isinstance(value, Scalar):
        return None
    if kind is not None:
        try:
            value = _CONVERTERS.get(kind.lower().removeprefix("list_of_"), str)(value)
        except (ValueError, OverflowError, KeyError):
            return None
    if isinstance(value, str):
        # JSON can spell half of a surrogate pair, which no file could hold afterwards.
        return (value if value.isascii() else value.encode(errors="replace").decode()) or None
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _as_integer(value: Scalar) -> int | float:
    """A value as an integer if it is one: writers that declare them do not always keep to it."""
    try:
        return int(str(value))
    except ValueError:
        real = _as_real(value)
        return int(real) if real.is_integer() else real


def _as_real(value: Scalar) -> float:
    return (
        as_number(value, "," if "," in value else ".") if isinstance(value, str) else float(value)
    )


def _as_boolean(value: Scalar) -> bool:
    return {**BOOLEANS, "1": True, "0": False}[str(value).strip().lower()]


_CONVERTERS: dict[str, Callable[[Scalar], Scalar]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte"), _as_integer),
    **dict.fromkeys(("double", "float", "real"), _as_real),
    "boolean": _as_boolean,
}
