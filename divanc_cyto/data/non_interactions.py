"""The rows of a network that are no interactions, and the conditions that leave them out."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.data.cells import as_numbers
from divanc_cyto.data.conditions import ALL, Condition, EdgeColumns, Mask, items_of, term_name
from divanc_cyto.feedback import counted, note

CORRELATION = r"correl|pearson|spearman|kendall|(?<![a-z])(p?corr?|bicor|rho|r|[ps]cc)(?![a-z])"

_CORRELATION = re.compile(rf"(?!.*(diff|delta)).*({CORRELATION}).*")
_LABEL = re.compile(r"((true|edge|pair|ppi|interaction)[ _.])?(label|class|truth)s?|y([ _]true)?")
_VERDICT = re.compile(
    r"(is[ _.]?)?(interact(s|ion|ing)?|edge|link|ppi|bind(s|ing))|outcome|prediction"
    r"|weight|value|score|(column ?|[vx])?3"
)
_EMPTY = {"", "None", "nan"}
_YES = {"1", "true", "yes", "positive", "interacting"}
_NO = {"0", "false", "no", "non-interacting"}
_NO_IN_A_LABEL = _NO | {"-1", "negative"}  # in other columns, these can be a sign
_TYPE = re.compile(r"experimental.system.type|(primary.)?interaction.?type(s|\(s\))?")
_KIND = re.compile(r"[\w ()/-]{1,80}")  # a few words, and no record or remark
_KINDS = {
    "physical": re.compile(r"physical|direct interaction|^association$| reaction$", re.IGNORECASE),
    "genetic": re.compile(r"\bgenetic|synthetic lethal|sensu biogrid", re.IGNORECASE),
    "co-expression": re.compile(r"co-?expression", re.IGNORECASE),
}

_OPPOSITES = {"<=": "!>", ">": "!<="}

_Cells = Callable[[str], Iterable[Any]]  # those of a column that are not empty


class Filter(NamedTuple):
    """What leaves out one kind of row. `reason` completes "Left out 3 of 9 rows: ..."."""

    conditions: list[Condition]
    reason: str


def positive_correlations(column: str) -> Filter:
    return Filter([Condition(column, ">", "0")], "correlations of 0 or below")


def leave_out(
    rows: Mask,
    columns: EdgeColumns,
    chosen: Collection[Hashable],
    known: Iterable[Filter] = (),
) -> tuple[Mask, list[Condition]]:
    """Drop the rows that are no interactions, and say so. Returns the rest, and the conditions.

    Args:
        rows: Those that meet the user's conditions. Only they are judged, so that a user who has
            chosen the genetic interactions keeps them.
        chosen: The columns of the user's conditions, which replace ours.
        known: What only the file's reader can tell.
    """

    def cells(column: str) -> Iterator[Any]:
        return (cell for cell in columns.values(column).among(rows) if str(cell) not in _EMPTY)

    left, conditions, reasons = rows, list[Condition](), list[str]()
    for one in [*known, *_filters(columns.texts, cells, chosen)]:
        if (column := one.conditions[0].column) in chosen:
            continue
        values = columns.values(column)
        sparing = [_sparing_gaps(condition, values.among(rows)) for condition in one.conditions]
        passes = np.logical_and.reduce([condition.test(values) for condition in sparing])
        if not passes[left].all():
            left, conditions, reasons = left & passes, conditions + sparing, [*reasons, one.reason]
    if conditions:
        note(
            f"Left out {np.count_nonzero(rows & ~left)} of {counted(int(rows.sum()), 'row')}: "
            f"{', and '.join(reasons)}. To cluster every row, give {option('keep', ALL)}.",
            important=True,
        )
    return left, conditions


def kinds_in(cells: Iterable[Any]) -> dict[str, list[str]]:
    """The kinds of edge in a column, each with the values that mark it and no other kind."""
    items = dict.fromkeys(chain.from_iterable(map(items_of, _distinct(cells))))
    kinds: dict[str, list[str]] = {kind: [] for kind in _KINDS}
    for name in filter(_KIND.fullmatch, dict.fromkeys(map(term_name, map(str, items)))):
        if len(marked := [kind for kind, mark in _KINDS.items() if mark.search(name)]) == 1:
            kinds[marked[0]].append(name)
    return {kind: names for kind, names in kinds.items() if names}


def is_signed(values: NDArray[np.float64]) -> bool:
    """Whether they have both signs, and the range of a correlation."""
    return bool((values < 0).any() and (values > 0).any() and not (np.abs(values) > 1).any())


def _sparing_gaps(condition: Condition, cells: Iterable[Any]) -> Condition:
    """An edge without a value is of another source, in a merged network, and has to stay."""
    if condition.is_order and np.isnan(as_numbers(cells)).any():
        return Condition(condition.column, _OPPOSITES[condition.operator], condition.value)
    return condition


def _filters(columns: list[str], cells: _Cells, chosen: Collection[Hashable]) -> Iterator[Filter]:
    called = {name.lower().removeprefix("column "): name for name in columns}
    if bfdr := called.get("bfdr"):
        yield Filter([Condition(bfdr, "<=", "0.05")], "preys with a BFDR above 0.05")
    # SAINT's input has no header. The bait and the prey stand between the run and the count.
    if called.keys() & {*"12345"} == {"1", "4"}:
        counts = as_numbers(cells(called["4"]))
        if counts.any() and (counts >= 0).all():
            yield Filter([Condition(called["4"], ">", "0")], "counts of 0")
    labels = [name for name in columns if _LABEL.fullmatch(name.lower())]
    for name in labels or [name for name in columns if _VERDICT.fullmatch(name.lower())]:
        yield from _labelled(name, cells(name), _NO_IN_A_LABEL if labels else _NO)
    for name in columns:
        if _TYPE.fullmatch(name.lower()):
            yield from _physical(name, _distinct(cells(name)))
    named = (name for name in columns if _CORRELATION.fullmatch(name.lower()))
    signed = [name for name in named if name in chosen or is_signed(as_numbers(cells(name)))]
    if len(signed) == 1:  # of several, such as two tissues', none is the one that counts
        yield positive_correlations(signed[0])


def _labelled(column: str, cells: Iterable[Any], no: set[str]) -> Iterator[Filter]:
    """Filter by a column that has one word for yes and one for no, and nothing else."""
    words = set()
    for cell in cells:
        words.add(str(cell).lower().removesuffix(".0"))
        if len(words) > 2:
            return
    if words & _YES and words & no:
        (word,) = words & no
        yield Filter([Condition(column, "!=", word)], f"pairs marked {word} in column {column!r}")


def _physical(column: str, cells: list[Any]) -> Iterator[Filter]:
    """No condition can spare a row that lists both kinds, so such a network is left to the user."""
    kinds = kinds_in(cells)
    if {"physical", "genetic"} <= kinds.keys() and all(len(kinds_in([x])) < 2 for x in cells):
        conditions = [Condition(column, "!=", name) for name in kinds["genetic"]]
        yield Filter(conditions, "genetic interactions among physical ones")


def _distinct(cells: Iterable[Any]) -> list[Any]:
    return [*dict.fromkeys(tuple(x) if isinstance(x, list) else str(x) for x in cells)]
