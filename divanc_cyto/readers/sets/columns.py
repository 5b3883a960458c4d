"""A table of sets and their members in memory, and what each of its columns holds."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import takewhile

import pandas as pd

from divanc_cyto.readers import lists
from divanc_cyto.readers.sets.producers import MEMBER_HEADINGS, PLAIN_NAMES
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import columns_called
from divanc_cyto.readers.table.sheet import filled_width

MOSTLY = 0.8

_SEVERAL_SETS = re.compile(r"[;|\t]|:\d.+:\d")


@dataclass(frozen=True, eq=False)
class Column:
    """It is judged by its distinct cells, which keeps that quick for millions of rows.

    Attributes:
        is_listed: Whether its cells are lists, if that is known without looking at them.
    """

    name: str
    rows: "pd.Series[str]"
    is_listed: bool | None = None

    @cached_property
    def cells(self) -> list[str]:
        """The distinct ones that are filled."""
        return lists.filled(self.rows.unique().tolist())

    @cached_property
    def count(self) -> int:
        """How many rows are filled."""
        return int(self.rows.isin(self.cells).sum())

    @property
    def repeats(self) -> bool:
        return len(self.cells) < MOSTLY * self.count

    @property
    def has_several_sets(self) -> bool:
        """Whether many cells in a column of sets list more than one."""
        return lists.mostly(_SEVERAL_SETS.search, self.cells, 1 - MOSTLY)

    @cached_property
    def has_lists(self) -> bool:
        """Whether most rows list several identifiers."""
        if self.is_listed is not None:
            return self.is_listed
        return 2 * self.count > len(self.rows) and lists.are_lists(self.cells)

    def pairs(self, other: "Column") -> list[tuple[str, str]]:
        """The distinct pairs of filled cells that the rows have in two columns."""
        pairs = dict.fromkeys(zip(self.rows.tolist(), other.rows.tolist(), strict=True))
        firsts, seconds = set(self.cells), set(other.cells)
        return [(first, second) for first, second in pairs if first in firsts and second in seconds]

    def goes_with(self, other: "Column") -> bool:
        """Whether two columns say nearly the same in other words, as an id and a name do."""
        return min(len(self.cells), len(other.cells)) >= MOSTLY * len(self.pairs(other))

    def split(self, split: Callable[[str], list[str]]) -> list[list[str]]:
        """The items of each row. Rows with the same cell share their list."""
        return list(map(cache(split), self.rows.tolist()))


class Columns(dict[str, Column]):
    """The columns of a table that have anything in them, by name."""

    def __init__(self, table: Table, columns: Iterable[Column]) -> None:
        super().__init__((column.name, column) for column in columns if column.cells)
        self.table = table

    def called(self, pattern: str) -> list[Column]:
        return [self[name] for name in columns_called(self.table, pattern) if name in self]

    def join(self, names: Sequence[str]) -> None:
        """Make one list of what a row has in these columns, and keep it in the first of them."""
        columns = [self[name] for name in names if name in self]
        if columns and len(names) > 1:
            rows = zip(*(column.rows.tolist() for column in columns), strict=True)
            cells = ["\t".join(filter(None, row)) for row in rows]
            first = columns[0]
            self[first.name] = Column(first.name, pd.Series(cells, first.rows.index, object), True)
            for column in columns[1:]:
                del self[column.name]


def read_columns(table: Table, members: str | None = None) -> Columns:
    """Read a table, and join the members that have a cell each. `members` is the user's column."""
    firsts = [members] if members else columns_called(table, MEMBER_HEADINGS)
    headed = filled_width(table.header[1]) if table.header else 0
    widths = [filled_width(cells) for _, cells in table.sample]
    may_run_on = headed <= 2 or table.names[headed - 1] in firsts  # elsewhere, a row is broken
    if not table.sheet.delimiter or (may_run_on and max(widths) > (headed or min(widths))):
        table = widened(table)
    columns = columns_of(table, table.read_categories())
    for first in firsts if headed else ():
        if first in columns and not lists.are_values(columns[first].cells):
            start = table.names.index(first)
            columns.join(table.names[start:] if start >= headed - 1 else _run(table.names[start:]))
    return columns


def columns_of(table: Table, frame: pd.DataFrame) -> Columns:
    single = dict.fromkeys(columns_called(table, PLAIN_NAMES), False)  # whatever signs they have
    return Columns(table, (Column(name, frame[name], single.get(name)) for name in table.names))


def widened(table: Table) -> Table:
    """The table with a column for each cell of its longest row."""
    rows = (cells for line, cells in table.sheet.rows() if line >= table.sample[0][0])
    return replace(table, width=max(table.width, *map(filled_width, rows)))


def rows_by_set(labels: Iterable[list[str]]) -> dict[str, list[int]]:
    """Turn the sets of each row into the rows of each set."""
    rows: defaultdict[str, list[int]] = defaultdict(list)
    for row, own in enumerate(labels):
        for label in own:
            rows[label].append(row)
    return {label: rows[label] for label in lists.filled(rows)}


def _run(names: list[str]) -> list[str]:
    """The first columns, if three or more differ only in a number, as from "gene_1" to "gene_5"."""

    def stem(name: str) -> str:
        return re.sub(r"[ _.:\d]", "", name)

    run = list(takewhile(lambda name: stem(name) in (stem(names[0]), "Unnamed"), names))
    return run if len(run) > 2 else []
