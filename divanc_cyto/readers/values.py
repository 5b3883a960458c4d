"""Attribute values: from what files hold to str, int, float, bool and lists of them."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto import feedback
from divanc_cyto.data.cells import is_missing, is_number

Scalar = str | int | float | bool
Attributes = dict[str, Any]
Codes = NDArray[np.int32]  # places in a list of distinct values

EMPTY_CELLS = frozenset({"", "-"})
_NO_NUMBER = re.compile(r"-?|\.|\?|n/?a|n\.?d\.?|nan|<na>|null|none|#[a-z/0]+[!?]?", re.IGNORECASE)
# A leading zero or a very long run of digits marks an identifier, not a quantity.
_INTEGER = re.compile(r"[+-]?(0|[1-9][0-9]{0,17})")
_DECIMAL = re.compile(
    r"[+-]?((0|[1-9][0-9]*)\.[0-9]*|\.[0-9]+|[0-9]+(?=e)|(0|[1-9][0-9]{0,5}),[0-9]+)(e[+-]?[0-9]+)?",
    re.IGNORECASE,
)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_WHOLE_WITH_A_POINT = re.compile(r"^([1-9][0-9]*|0)[.,]0$", re.MULTILINE)
_FRACTION = re.compile(r"^[0-9]+[.,](?!0$)[0-9]+$", re.MULTILINE)
BOOLEANS = {"true": True, "false": False}
_NUMERIC_SHARE = 0.9
_CELLS_JUDGED = 200


class Kind(Enum):
    """What a cell looks like."""

    WHOLE_NUMBER = auto()
    FRACTION = auto()
    FLAG = auto()
    PHRASE = auto()
    NAME = auto()


class TypedColumn(NamedTuple):
    """What the cells of a table's column stand for.

    Attributes:
        values: The value of each distinct cell; None where it is missing.
        unreadable: Cells of a numeric column that are no numbers, and count as missing.
        ambiguous: Cells such as "1,234", where nothing shows that the comma is a decimal one.
    """

    values: dict[str, Scalar | None]
    unreadable: Collection[str] = ()
    ambiguous: Collection[str] = ()


def decoded(distinct: Sequence[Any] | NDArray[Any], codes: NDArray[np.integer[Any]]) -> list[Any]:
    items: list[Any] = np.fromiter(distinct, object, len(distinct))[codes].tolist()
    return items


def number(cell: str) -> int | float | None:
    """The number that a cell holds, with a decimal point or a decimal comma."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\N{MINUS SIGN}", "-")
    if _INTEGER.fullmatch(cell):
        return int(cell)
    if _DECIMAL.fullmatch(cell) and math.isfinite(value := float(cell.replace(",", "."))):
        return value
    return None


def is_decimal(cell: str) -> bool:
    """Whether a cell is like "0.5" or "4.0", which is a measurement and hardly a name."""
    return "." in cell and number(cell) is not None


def as_whole_ids(names: list[str]) -> list[str]:
    """Mend ids that pandas saved as "7157.0", unless others such as "1.1" show that they are names.

    Returns the same list if there is nothing to mend.
    """
    text = "\n".join(names)
    found = _WHOLE_WITH_A_POINT.findall(text) if ".0" in text or ",0" in text else []
    if not found or (len(found) == 1 and found[0] not in names) or _FRACTION.search(text):
        return names
    feedback.note(f"Read identifiers such as {found[0]}.0 as the whole number {found[0]}.")
    return [name[:-2] if _WHOLE_WITH_A_POINT.fullmatch(name) else name for name in names]


def lacks_number(cell: str) -> bool:
    """Whether this is how some program writes a number that is missing."""
    return _NO_NUMBER.fullmatch(cell) is not None


def are_scores(cells: Collection[str]) -> bool:
    return all(lacks_number(cell) or number(cell) is not None for cell in cells)


def are_numbers(cells: Iterable[str]) -> bool:
    """Whether each cell is a number or a missing one."""
    return all(is_number(cell) or is_missing(cell) for cell in cells)


def kind_of(cell: str) -> Kind:
    if (value := number(cell.removesuffix("%"))) is not None:
        return Kind.FRACTION if value % 1 else Kind.WHOLE_NUMBER
    if cell.lower() in BOOLEANS:
        return Kind.FLAG
    return Kind.PHRASE if " " in cell else Kind.NAME


def spread(cells: Sequence[str]) -> Sequence[str]:
    """Enough cells to judge a column by, from all along it."""
    return cells[:: len(cells) // _CELLS_JUDGED + 1]


def most(facts: Iterable[bool], share: float = 0.5) -> bool:
    """Whether more than this share of the facts are true."""
    listed = list(facts)
    return sum(listed) > share * len(listed)


def usual_kind(cells: Sequence[str]) -> Kind:
    kinds = Counter(kind_of(cell) for cell in spread(cells) if not lacks_number(cell))
    return max(kinds, key=kinds.__getitem__, default=Kind.NAME)


def type_column(cells: Collection[str] | Mapping[str, int]) -> TypedColumn:
    """Give a column one type. Each distinct cell is parsed once, and may come with its count."""
    distinct = Counter(cells)
    present = [cell for cell in distinct if not lacks_number(cell)]
    if present and all(cell.lower() in BOOLEANS for cell in present):
        return TypedColumn({cell: BOOLEANS.get(cell.lower()) for cell in distinct})

    numbers = {cell: value for cell in present if (value := number(cell)) is not None}
    unreadable = set(present).difference(numbers)
    if present and (not numbers or (unreadable and _is_text(distinct, numbers, unreadable))):
        return TypedColumn({cell: None if cell in EMPTY_CELLS else cell for cell in distinct})

    if not all(isinstance(value, int) for value in numbers.values()):
        numbers = {cell: float(value) for cell, value in numbers.items()}
    with_comma = {cell for cell in numbers if "," in cell}
    ambiguous = with_comma if all(map(_MAYBE_THOUSANDS.fullmatch, with_comma)) else set()
    return TypedColumn({cell: numbers.get(cell) for cell in distinct}, unreadable, ambiguous)


def _is_text(counts: Counter[str], numbers: Collection[str], others: Collection[str]) -> bool:
    numeric = sum(map(counts.__getitem__, numbers))
    return numeric < _NUMERIC_SHARE * (numeric + sum(map(counts.__getitem__, others)))


def plain(value: object, kind: str | None = None) -> Any:
    """The value as the type that the file declares for it, or None if it is missing.

    `kind` is a type's name in GraphML, XGMML, CX or Java. A list is converted item by item.
    """
    if isinstance(value, list):
        items = (_scalar(item, kind) for item in value)
        return [item for item in items if item is not None] or None
    return _scalar(value, kind)


def _scalar(value: object, kind: str | None) -> Scalar | None:
    if not isinstance(value, Scalar):
        return None
    if kind is not None:
        try:
            value = _CONVERTERS.get(kind.lower(), str)(value)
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
    return float(value.replace(",", ".") if isinstance(value, str) else value)


def _as_boolean(value: Scalar) -> bool:
    return {**BOOLEANS, "1": True, "0": False}[str(value).strip().lower()]


_CONVERTERS: dict[str, Callable[[Scalar], Scalar]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte"), _as_integer),
    **dict.fromkeys(("double", "float", "real"), _as_real),
    "boolean": _as_boolean,
}
