"""A table of groups and their members in memory, and what each of its columns holds."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile

import pandas as pd

from divanc_cyto.data.cells import is_missing
from divanc_cyto.readers.groups.producers import MEMBER_HEADINGS, PLAIN_NAMES
from divanc_cyto.readers.lists import (
    are_lists,
    are_values,
    filled,
    mostly,
    split_lists,
    without_apostrophe,
)
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import columns_called
from divanc_cyto.readers.table.sheet import filled_width

MOSTLY = 0.8

_SEVERAL_GROUPS = re.compile(r"[;|\t]|:\d.+:\d")


class Columns:
    """The data of a table. Each column is judged by its distinct cells, which keeps that quick.

    Attributes:
        cells: The distinct filled cells of each column that has any.
    """

    def __init__(self, table: Table, frame: pd.DataFrame) -> None:
        self.table, self.frame = table, frame
        distinct = {str(name): filled(frame[name].unique().tolist()) for name in frame}
        self.cells = {name: cells for name, cells in distinct.items() if cells}
        self._joined: set[str] = set()

    def called(self, pattern: str) -> list[str]:
        return [name for name in columns_called(self.table, pattern) if name in self.cells]

    def put(self, name: str, cells: Sequence[str]) -> None:
        """Replace the cells of a column."""
        self.frame = self.frame.assign(**{name: pd.Series(cells, self.frame.index, object)})
        self.cells[name] = filled(dict.fromkeys(cells))

    def join(self, names: Sequence[str]) -> None:
        """Make one list of what a row has in these columns, and keep it in the first of them."""
        if len(names) > 1:
            rows = self.frame[list(names)].to_numpy(object)
            self.put(names[0], ["\t".join(filter(None, row)) for row in rows])
            self.cells = {name: own for name, own in self.cells.items() if name not in names[1:]}
            self._joined.add(names[0])

    def count(self, name: str) -> int:
        """How many rows have something in a column."""
        return int(self.frame[name].isin(self.cells[name]).sum())

    def pairs(self, one: str, other: str) -> list[tuple[str, str]]:
        """The distinct pairs of filled cells that the rows have in two columns."""
        distinct = self.frame[[one, other]].drop_duplicates()
        pairs = zip(distinct[one].tolist(), distinct[other].tolist(), strict=True)
        firsts, seconds = set(self.cells[one]), set(self.cells[other])
        return [(first, second) for first, second in pairs if first in firsts and second in seconds]

    def repeats(self, name: str) -> bool:
        return len(self.cells[name]) < MOSTLY * self.count(name)

    def go_together(self, one: str, other: str) -> bool:
        """Whether two columns say nearly the same in other words, as an id and a name do."""
        fewest = min(len(self.cells[one]), len(self.cells[other]))
        return fewest >= MOSTLY * len(self.pairs(one, other))

    def has_several_groups(self, name: str) -> bool:
        """Whether many cells in a column of groups list more than one."""
        return mostly(_SEVERAL_GROUPS.search, self.cells[name], 1 - MOSTLY)

    def has_lists(self, name: str) -> bool:
        """Whether most rows list several identifiers in a column."""
        if name in self._joined:
            return True
        is_full = 2 * self.count(name) > len(self.frame)
        return is_full and name not in self.called(PLAIN_NAMES) and are_lists(self.cells[name])

    def members(self, name: str, *, are_listed: bool) -> dict[str, list[str]]:
        """The identifiers in each distinct cell of a column."""
        cells = self.frame[name].unique().tolist()
        if are_listed:
            return dict(zip(cells, split_lists(cells), strict=True))
        return {
            x: [] if is_missing(x, among_names=True) else [without_apostrophe(x)] for x in cells
        }

    def rows_by_group(self, name: str, split: Callable[[str], list[str]]) -> dict[str, list[int]]:
        """The rows of each group in a column, whose cells `split` takes apart."""
        groups_of = {cell: split(cell) for cell in self.cells[name]}
        rows: defaultdict[str, list[int]] = defaultdict(list)
        for row, cell in enumerate(self.frame[name].tolist()):
            for group in groups_of.get(cell, ()):
                rows[group].append(row)
        return {group: rows[group] for group in filled(rows)}

    def gather(
        self, groups: Iterable[list[int]], name: str, members: Mapping[str, list[str]]
    ) -> list[set[str]]:
        """For the rows of each group, the `members` of their cells in a column."""
        lists = [members[cell] for cell in self.frame[name].tolist()]
        return [{member for row in rows for member in lists[row]} for rows in groups]


def read_columns(table: Table, members: str | None = None) -> Columns:
    """Read a table, and join the members that have a cell each. `members` is the user's column."""
    firsts = [members] if members else columns_called(table, MEMBER_HEADINGS)
    headed = filled_width(table.header[1]) if table.header else 0
    widths = [filled_width(cells) for _, cells in table.sample]
    may_run_on = headed <= 2 or table.names[headed - 1] in firsts  # elsewhere, a row is broken
    if not table.sheet.delimiter or (may_run_on and max(widths) > (headed or min(widths))):
        table = widened(table)
    columns = Columns(table, table.read_categories())
    for first in firsts if headed else ():
        if first in columns.cells and not are_values(columns.cells[first]):
            start = table.names.index(first)
            columns.join(table.names[start:] if start >= headed - 1 else _run(table.names[start:]))
    return columns


def widened(table: Table) -> Table:
    """The table with a column for each cell of its longest row."""
    rows = (cells for line, cells in table.sheet.rows() if line >= table.sample[0][0])
    return replace(table, width=max(table.width, *map(filled_width, rows)))


def _run(names: list[str]) -> list[str]:
    """The first columns, if three or more differ only in a number, as from "gene_1" to "gene_5"."""

    def stem(name: str) -> str:
        return re.sub(r"[ _.:\d]", "", name)

    run = list(takewhile(lambda name: stem(name) in (stem(names[0]), "Unnamed"), names))
    return run if len(run) > 2 else []
