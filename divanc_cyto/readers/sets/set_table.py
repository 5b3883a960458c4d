"""Read a table of sets, in each kind of identifier that it has for their members."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from unicodedata import normalize

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.cells import whole_ids
from divanc_cyto.data.named_sets import IDENTIFIERS, NamedSets
from divanc_cyto.data.names import natural_key
from divanc_cyto.readers.lists import are_numbers_mostly, one_name, splitter_for
from divanc_cyto.readers.sets import producers
from divanc_cyto.readers.sets.columns import (
    MOSTLY,
    Column,
    Columns,
    columns_of,
    read_columns,
    rows_by_set,
    widened,
)
from divanc_cyto.readers.sets.layout import Layout, find_layout
from divanc_cyto.readers.sets.lines import set_name
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import Roles
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.table import shown_column

_SEVERAL_NUMBERS = re.compile(r"[\[{]?\s*(?i:(cluster ?)?\d+\s*([,;]\s*|[\]}]?$))+")
# DBSCAN gives -1 to what it leaves out, and WGCNA "grey".
_NO_SET = frozenset({"[]", "unclustered", "-1", "grey"})


def read_set_table(table: Table, given: Roles) -> NamedSets | None:
    """Return None if the table does not show its columns."""
    if any(database.columns_in(table) for database in producers.DATABASES):
        columns = _mended(table)
    else:  # lines of sets that are sorted by size begin as evenly as a table does
        columns = read_columns(table if table.header else widened(table), given.get("members"))
    # In Cytoscape's node tables, a column such as "pathway" is only a remark on a node.
    headings = producers.SET_HEADINGS[: -1 if "shared name" in table.names else None]
    layout = find_layout(columns, given, headings)
    if not layout or (not given and not layout.producer and find_pairs(list(columns))):
        return None
    sets, main = layout.sets, [*layout.members, *layout.others][0]
    if "sets" not in given:
        _tell_of_rivals(columns, sets)
    is_listed = layout.has_lists(main)
    if not is_listed and next(x for x in columns.values() if x in (sets, main)) is sets:
        layout = layout._replace(sets=_filled_down(sets))
    names, rows = _names_and_rows(layout, is_listed)
    members = {}
    for kind, column in _kinds(columns, layout, main).items():
        if layout.producer in producers.DATABASES:
            cells = column.split(partial(producers.subunits, kind=kind, database=layout.producer))
        elif is_listed:
            cells = column.split(splitter_for(column.cells))
        else:  # a member that lacks this kind of identifier keeps its main one
            pairs = zip(main.split(one_name), column.split(one_name), strict=True)
            cells = [usual and (own or usual) for usual, own in pairs]
        members[kind] = [frozenset(x for row in own for x in cells[row]) for own in rows]
    if layout.producer:
        organisms = [len(column.cells) for column in columns.called(producers.ORGANISM)]
        return NamedSets(names, members, layout.producer.name, max(organisms, default=1))
    first, second = shown_column(sets.name), shown_column(main.name)
    return NamedSets(names, members, f"with sets in column {first} and members in {second}")


def _mended(table: Table) -> Columns:
    """Read a database, and join the pieces of rows that line breaks in its comments have cut."""
    rows: list[list[str]] = []
    for piece in (cells for line, cells in table.sheet.rows() if line >= table.sample[0][0]):
        starts_a_row = piece[0].removeprefix("CPX-").isdecimal() and len(piece) > 2
        if rows and not starts_a_row and len(rows[-1]) + len(piece) - 1 <= table.width:
            rows[-1] = [*rows[-1][:-1], f"{rows[-1][-1]} {piece[0]}", *piece[1:]]
        else:
            rows.append(piece)
    padded = [(row + [""] * table.width)[: table.width] for row in rows]
    return columns_of(table, pd.DataFrame(padded, columns=table.names, dtype=object))


def _tell_of_rivals(columns: Columns, sets: Column) -> None:
    rivals = [
        repr(column.name)
        for column in columns.called(producers.CLUSTERS)
        # Our "cluster" is only the first of our "clusters".
        if not sets.name.startswith(column.name) and not column.goes_with(sets)
    ]
    if rivals:
        text = f"Took the sets from {sets.name!r}. There are others in {feedback.listed(rivals)}."
        feedback.note(text, important=True)


def _filled_down(sets: Column) -> Column:
    """Repeat each set down its rows, where a paper's table names it beside the first only."""
    labels = sets.rows.tolist()
    named = list(filter(None, labels))
    is_each_in_one_block = len(set(named)) == len(list(groupby(named))) > 1
    above_gaps = {label for label, below in pairwise(labels) if label and not below}
    if not (labels[0] and is_each_in_one_block and 2 * len(above_gaps) > len(set(named))):
        return sets
    text = f"Took an empty cell in column {shown_column(sets.name)} for the set above it."
    feedback.note(text, important=True)
    rows = sets.rows.astype(object)
    return replace(sets, rows=rows.where(rows != "").ffill())


def _names_and_rows(layout: Layout, is_listed: bool) -> tuple[list[str], list[list[int]]]:
    if layout.has_a_row_per_set and is_listed:
        sets = [(label, [row]) for row, label in enumerate(layout.sets.rows)]
    else:
        rows = rows_by_set(layout.sets.split(_splitter(layout.sets.cells)))
        sets = sorted(rows.items(), key=lambda item: natural_key(item[0]))
    if layout.names:
        titles = layout.names.rows.tolist()
        sets = [(titles[own[0]] or label, own) for label, own in sets]
    return [set_name(label) for label, _ in sets], [own for _, own in sets]


def _splitter(cells: list[str]) -> Callable[[str], list[str]]:
    """A cell may list several sets: names between bars, and numbers between commas too."""
    whole = whole_ids(cells)

    def split(cell: str) -> list[str]:
        cell = whole.get(cell, cell)
        is_numbers = _SEVERAL_NUMBERS.fullmatch(cell)
        parts = re.split("[,;]", cell.strip("[]{}")) if is_numbers else re.split("[|\n]", cell)
        labels = [label for label in map(str.strip, parts) if label.lower() not in _NO_SET]
        return [normalize("NFKC", label) if label.isdecimal() else label for label in labels]

    return split


def _kinds(columns: Columns, layout: Layout, main: Column) -> dict[str, Column]:
    """The column of each kind of identifier that the members are given in."""
    varied = [x for x in layout.others if len(x.cells) >= MOSTLY * len(main.cells)]
    found = [main, *layout.members, *(x for x in varied if not are_numbers_mostly(x.cells))]
    known = {x: kind for kind, called in producers.KINDS.items() for x in columns.called(called)}
    if layout.producer:
        found = [column for column in [*known, *found] if column in found]
    elif layout.has_lists(main):
        found = [column for column in found if column is main or column.has_lists]
        if set(found) == {main}:
            return {IDENTIFIERS: main}
    return {known.get(x, f"identifiers in column {shown_column(x.name)}"): x for x in found}
