"""Conditions on the columns of edges, such as "BFDR<=0.05". They are parsed, never evaluated."""

import math
import operator
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import chain, compress
from numbers import Real
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option, options
from divanc_cyto.data.cells import as_number, as_numbers
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note, warn

Mask = NDArray[np.bool_]

ALL = "all"  # in place of a condition: also the rows that are no interactions

_COMPARISONS: dict[str, Callable[[Any, float], Any]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OTHER_SPELLINGS = {"==": "=", "≠": "!=", "≤": "<=", "≥": ">="}
_FORM = re.compile(r"""("[^"]+"\s*|'[^']+'\s*|.+?)(![<>]=?|[<>=!]=|[<>=≠≤≥])(?![<>=])(.+)""")
_QUOTED = re.compile(r"""(["'])(.*)\1""")
_SEPARATOR = re.compile(r";|(?<!\d),(?! )|,(?![ \d])")  # not as in "1,2-diol" or in a sentence
_TERM = re.compile(r"([^:()]+):([^\s(][^(]*?) ?(?:\((.+)\))?")  # "taxid:9606(human)"
_VALUES_SHOWN = 8
_LONGEST_VALUE_SHOWN = 60


class Values(NamedTuple):
    """A column of edges: row `n` has `distinct[codes[n]]`. None stands for an empty cell."""

    distinct: Sequence[Any] | NDArray[np.float64]
    codes: NDArray[np.integer[Any]] | slice = slice(None)

    @classmethod
    def of(cls, cells: Sequence[Any]) -> Self:
        """Repeated texts are kept once, as testing one is slow. Other cells may be unhashable."""
        if set(map(type, cells)) <= {float, int}:
            with suppress(OverflowError):
                return cls(np.array(cells, np.float64))
        keys = [cell if isinstance(cell, str) else id(cell) for cell in cells]
        distinct = dict(zip(keys, cells, strict=True))
        places = {key: place for place, key in enumerate(distinct)}
        return cls([*distinct.values()], np.fromiter(map(places.get, keys), np.intp, len(keys)))

    def numbers(self) -> NDArray[np.float64]:
        """Each row's value, or NaN if that is no number."""
        if isinstance(self.distinct, np.ndarray):
            return self.distinct[self.codes]
        return as_numbers(self.distinct)[self.codes]

    def among(self, rows: Mask) -> Iterator[Any]:
        """The values that these rows have."""
        occurs = np.zeros(len(self.distinct), bool)
        occurs[np.arange(len(occurs))[self.codes][rows]] = True
        return compress(self.distinct, occurs)


class EdgeColumns(NamedTuple):
    """The columns of edges, whether these are still the rows of a file or already in a graph.

    Attributes:
        header: All the columns of the table that they came from, for one that is given by number.
        values: Reads a column.
    """

    names: Collection[Any]
    header: Sequence[str]
    values: Callable[[Any], Values]

    @property
    def texts(self) -> list[str]:
        """The names that are text. A networkx graph may have others."""
        return [name for name in self.names if isinstance(name, str)]

    def called(self, wanted: object) -> Any:
        return column_called(wanted, self.names, self.header)

    def numbers(self, column: Any) -> NDArray[np.float64]:
        return self.values(column).numbers()


@dataclass(frozen=True)
class Condition:
    """A comparison of one column with a value.

    Text is compared without regard to case. An empty cell passes only `!=`, and the negated
    orders such as `!>`.
    """

    column: str
    operator: str
    value: str

    @classmethod
    def parse(cls, text: object) -> Self:
        match = _FORM.fullmatch(text.strip()) if isinstance(text, str) else None
        if match is None or match[1].endswith(("<", ">", "=")):
            raise DivancError(
                f"{text!r} is not a condition. Write a column, one of {' '.join(_COMPARISONS)} "
                f"and a value, as in {option('keep', 'BFDR<=0.05')}."
            )
        column, sign, value = match.groups()
        condition = cls(_unquoted(column), _OTHER_SPELLINGS.get(sign, sign), _unquoted(value))
        if condition.is_order and math.isnan(condition.number):
            raise DivancError(
                f"In {text!r}, {sign} needs a number after it, with a decimal point if any. "
                f"To combine conditions, give each to {option('keep')} on its own."
            )
        return condition

    def __str__(self) -> str:
        column = f"'{self.column}'" if re.search("[<>=≠≤≥]", self.column) else self.column
        return f"{column}{self.operator}{self.value}"

    @cached_property
    def number(self) -> float:
        return as_number(self.value)

    @cached_property
    def is_order(self) -> bool:
        return self.operator not in ("=", "!=")

    def test(self, values: Values) -> Mask:
        if self.is_order and self.operator.startswith("!"):
            return ~replace(self, operator=self.operator[1:]).test(values)
        if isinstance(values.distinct, np.ndarray):
            passes: Mask = _COMPARISONS[self.operator](values.distinct, self.number)
        else:
            passes = np.fromiter(map(self._holds, values.distinct), bool, len(values.distinct))
        return passes[values.codes]

    def narrows(self, other: Self) -> bool:
        """Whether it keeps only values that the other keeps, as "<0.01" does of "<=0.05"."""
        return self.operator[0] in ("=", other.operator[0]) and other.test(Values([self.value]))[0]

    def _holds(self, cell: object) -> bool:
        """Whether a cell passes. A list counts as equal, less or greater if one of its items is."""
        items = items_of(cell)
        if self.is_order:
            return any(_COMPARISONS[self.operator](as_number(x), self.number) for x in items)
        return any(map(self._equals, (cell, *items))) == (self.operator == "=")

    def _equals(self, item: object) -> bool:
        if isinstance(item, Real) and not isinstance(item, bool):
            return as_number(item) == self.number
        return self._text in _spellings("" if item is None else str(item))

    @cached_property
    def _text(self) -> str:
        return self.value.replace('"', "").casefold()


def items_of(cell: object) -> Collection[Any]:
    """What a cell lists, as a list or as text with bars, semicolons or commas. JSON stays whole."""
    if isinstance(cell, list | tuple | set | frozenset):
        return cell
    if not isinstance(cell, str) or cell.startswith(("{", "[")):
        return [cell]
    items = cell.split("|") if "|" in cell else _SEPARATOR.split(cell)
    return list(filter(None, map(str.strip, items)))


def term_name(item: str) -> str:
    """The words in "MI:0407(direct interaction)", or the item itself if it is no such term."""
    term = _TERM.fullmatch(item.replace('"', ""))
    return term[3] if term and term[3] else item


@lru_cache(maxsize=4096)
def _spellings(item: str) -> set[str]:
    """All that an item goes by: "taxid:9606(human)" is also "taxid:9606", "9606" and "human"."""
    text = item.replace('"', "").casefold()
    if term := _TERM.fullmatch(text):
        database, value, name = term.groups()
        return {text, f"{database}:{value}", text.partition(":")[2], value, name or value}
    return {text}


def parse_conditions(keep: str | Iterable[str] | None) -> list[Condition]:
    return [Condition.parse(text) for text in keep_texts(keep) if text != ALL]


def keep_texts(keep: str | Iterable[str] | None) -> list[str]:
    if keep is None:
        return []
    return [keep] if isinstance(keep, str) or not isinstance(keep, Iterable) else list(keep)


def at_least(weight: str | int, min_weight: float) -> Condition:
    return Condition(str(weight), ">=", repr(float(min_weight)))


def column_called(wanted: object, columns: Collection[Any], header: Sequence[str] = ()) -> Any:
    """A column by name, by number in the `header`, or as the only one so named in another case."""
    text = str(wanted)
    numbered = [name for place, name in enumerate(header, 1) if str(place) == text]
    alike = [name for name in columns if str(name).casefold() == text.casefold()]
    candidates = (wanted, text, *numbered, *(alike if len(alike) == 1 else ()))
    return next((name for name in candidates if name in columns), None)


def find_column(condition: Condition, columns: EdgeColumns) -> Any:
    if (column := columns.called(condition.column)) is not None:
        return column
    known = listed([repr(name) for name in columns.names])
    cure = f"Their columns are {known}." if columns.names else "They have none, so leave it out."
    if column_called(condition.column, columns.header, columns.header) is not None:
        cure = (
            "The file's column is empty or describes the nodes, so it can choose only as the "
            f"file is read, as in read_network(file, keep={str(condition)!r})."
        )
    raise DivancError(
        f"The edges have no column {condition.column!r} for {keeping(condition)}. {cure}"
    )


def keeping(*conditions: Condition) -> str:
    """Advice to give these conditions, in a form that can be typed as it stands."""
    texts = list(map(str, conditions))
    return option("keep", texts[0]) if len(texts) == 1 else options({"keep": texts})


def passing(conditions: Sequence[Condition], columns: EdgeColumns) -> Mask:
    """Which rows meet all the conditions. One that drops nothing or everything is warned of."""
    masks = []
    for condition in conditions:
        values = columns.values(find_column(condition, columns))
        masks.append(mask := condition.test(values))
        if mask.all() or not mask.any():
            warn_of_idle_threshold(keeping(condition), values, drops_all=not mask.any())
    wanted: Mask = np.logical_and.reduce(masks)
    together = " and ".join(map(str, conditions))
    if not wanted.any() and all(mask.any() for mask in masks):
        warn(f"Together, {together} drop every edge. An edge has to meet all the conditions.")
    note(f"Kept {np.count_nonzero(wanted)} of {counted(len(wanted), 'edge')}, with {together}.")
    return wanted


def warn_of_idle_threshold(threshold: str, values: Values, *, drops_all: bool) -> None:
    effect = "drops every edge" if drops_all else "drops nothing"
    warn(f"{threshold} {effect}. The column's values {_survey(values.distinct)}.")


def _survey(cells: Sequence[Any] | NDArray[np.float64]) -> str:
    if not isinstance(cells, np.ndarray):
        filled = [cell for cell in cells if cell is not None]
        cells = as_numbers(filled)
        if not filled or np.isnan(cells).any():
            items = chain.from_iterable(map(items_of, filled))
            distinct = dict.fromkeys(repr(str(item)[:_LONGEST_VALUE_SHOWN]) for item in items)
            return f"are {listed(list(distinct), _VALUES_SHOWN) or 'all missing'}"
    low, high = np.fmin.reduce(cells), np.fmax.reduce(cells)  # which pass over NaN
    return f"run from {low:g} to {high:g}; choose a value in that range"


def _unquoted(text: str) -> str:
    match = _QUOTED.fullmatch(text := text.strip())
    return match[2] if match else text
