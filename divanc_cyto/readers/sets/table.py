"""Read a table of sets, in each kind of identifier that it has for their members."""

import re
from collections.abc import Callable
from itertools import accumulate, groupby, pairwise
from unicodedata import normalize

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.cells import is_missing, whole_ids
from divanc_cyto.data.named_sets import IDENTIFIERS, NamedSets
from divanc_cyto.data.names import natural_key
from divanc_cyto.readers.groups import Columns, Layout, find_layout, producers, read_columns
from divanc_cyto.readers.groups.columns import MOSTLY, widened
from divanc_cyto.readers.lists import are_numbers_mostly
from divanc_cyto.readers.sets.lines import set_name
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import Roles
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.table import shown_column

_SEVERAL_NUMBERS = re.compile(r"[\[{]?\s*(?i:(cluster ?)?\d+\s*([,;]\s*|[\]}]?$))+")
# DBSCAN gives -1 to what it leaves out, and WGCNA "grey".
_NO_SET = frozenset({"[]", "unclustered", "-1", "grey"})


def read_table(table: Table, given: Roles) -> tuple[NamedSets, str] | None:
    """Return the sets and where they were, or None if the table does not show its columns."""
    if any(database.columns_in(table) for database in producers.DATABASES):
        columns = _mended(table)
    else:  # lines of sets that are sorted by size begin as evenly as a table does
        columns = read_columns(table if table.header else widened(table), given.get("members"))
    # In Cytoscape's node tables, a column such as "pathway" is only a remark on a node.
    headings = producers.SET_HEADINGS[: -1 if "shared name" in table.names else None]
    layout = find_layout(columns, given, headings)
    if not layout or (not given and not layout.producer and find_pairs(list(columns.cells))):
        return None
    main = [*layout.members, *layout.others][0]
    if "groups" not in given:
        _tell_of_rivals(columns, layout.groups)
    is_listed, kinds = layout.has_lists(columns, main), _kinds(columns, layout, main)
    if not is_listed:
        _fill_gaps(columns, list(kinds.values()))
        if columns.table.names.index(layout.groups) < columns.table.names.index(main):
            _fill_down(columns, layout.groups)
    names, rows = _names_and_rows(columns, layout, is_listed)
    members = {}
    for kind, name in kinds.items():
        if layout.producer in producers.DATABASES:
            split = {x: producers.subunits(x, kind, layout.producer) for x in columns.frame[name]}
        else:
            split = columns.members(name, are_listed=is_listed)
        members[kind] = list(map(frozenset, columns.gather(rows, name, split)))
    if layout.producer:
        organisms = [len(columns.cells[name]) for name in columns.called(producers.ORGANISM)]
        return NamedSets(names, members, max(organisms, default=1)), layout.producer.name
    where = f"with sets in column {shown_column(layout.groups)} and members in {shown_column(main)}"
    return NamedSets(names, members), where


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
    return Columns(table, pd.DataFrame(padded, columns=table.names, dtype=object))


def _tell_of_rivals(columns: Columns, sets: str) -> None:
    rivals = [
        repr(name)
        for name in columns.called(producers.CLUSTERS)
        # Our "cluster" is only the first of our "clusters".
        if not sets.startswith(name) and not columns.go_together(name, sets)
    ]
    if rivals:
        text = f"Took the sets from {sets!r}. There are others in {feedback.listed(rivals)}."
        feedback.note(text, important=True)


def _fill_gaps(columns: Columns, names: list[str]) -> None:
    """Give a member that lacks another kind of identifier its main one, from the first column."""
    main = columns.frame[names[0]].tolist()
    for name in names[1:]:
        blank = {
            x for x in {*main, *columns.frame[name].unique()} if is_missing(x, among_names=True)
        }
        pairs = zip(columns.frame[name].tolist(), main, strict=True)
        columns.put(name, [own if own in blank or cell in blank else cell for cell, own in pairs])


def _fill_down(columns: Columns, sets: str) -> None:
    """Repeat each set down its rows, where a paper's table names it beside the first only."""
    labels = columns.frame[sets].tolist()
    named = list(filter(None, labels))
    is_each_in_one_block = len(set(named)) == len(list(groupby(named))) > 1
    above_gaps = {label for label, below in pairwise(labels) if label and not below}
    if labels[0] and is_each_in_one_block and 2 * len(above_gaps) > len(set(named)):
        text = f"Took an empty cell in column {shown_column(sets)} for the set above it."
        feedback.note(text, important=True)
        columns.put(sets, list(accumulate(labels, lambda above, label: label or above)))


def _names_and_rows(
    columns: Columns, layout: Layout, is_listed: bool
) -> tuple[list[str], list[list[int]]]:
    if layout.has_a_row_per_group and is_listed:
        sets = [(label, [row]) for row, label in enumerate(columns.frame[layout.groups])]
    else:
        rows = columns.rows_by_group(layout.groups, _splitter(columns.cells[layout.groups]))
        sets = sorted(rows.items(), key=lambda item: natural_key(item[0]))
    if layout.names:
        titles = columns.frame[layout.names].tolist()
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


def _kinds(columns: Columns, layout: Layout, main: str) -> dict[str, str]:
    """The column of each kind of identifier that the members are given in."""
    cells = columns.cells
    varied = [x for x in layout.others if len(cells[x]) >= MOSTLY * len(cells[main])]
    names = [main, *layout.members, *(x for x in varied if not are_numbers_mostly(cells[x]))]
    is_listed = layout.has_lists(columns, main)
    if is_listed and not layout.producer:
        names = [name for name in names if name == main or columns.has_lists(name)]
        if set(names) == {main}:
            return {IDENTIFIERS: main}
    known = {x: kind for kind, called in producers.KINDS.items() for x in columns.called(called)}
    if layout.producer:
        names = [name for name in [*known, *names] if name in names]
    return {known.get(x, f"identifiers in column {shown_column(x)}"): x for x in names}
