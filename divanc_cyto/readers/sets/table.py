"""Read a table of sets: each row has a member and its set, or a set and all its members."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import accumulate, groupby, pairwise, zip_longest
from unicodedata import normalize

from divanc_cyto import feedback
from divanc_cyto.data.cells import is_missing, whole_ids
from divanc_cyto.data.named_sets import IDENTIFIERS, NamedSets
from divanc_cyto.data.names import natural_key
from divanc_cyto.readers.lists import (
    are_identifiers,
    are_numbers_mostly,
    are_phrases,
    split_lists,
    without_apostrophe,
)
from divanc_cyto.readers.sets import producers
from divanc_cyto.readers.sets.columns import (
    MOSTLY,
    Cells,
    go_together,
    holds_lists,
    member_run,
    repeats,
)
from divanc_cyto.readers.sets.lines import set_name
from divanc_cyto.readers.table import Producer, Table
from divanc_cyto.readers.table.columns import columns_called
from divanc_cyto.readers.table.sheet import filled_width
from divanc_cyto.readers.table.table import shown_column

_SEVERAL_NUMBERS = re.compile(r"[\[{]?\s*(?i:(cluster ?)?\d+\s*([,;]\s*|[\]}]?$))+")
# DBSCAN gives -1 to what it leaves out, and WGCNA "grey".
_NO_SET = frozenset({"[]", "unclustered", "-1", "grey"})


def read_cells(table: Table) -> tuple[Table, Cells]:
    """All cells by column, and the table widened to them: members may run on past the header."""
    rows = [cells for line, cells in table.sheet.rows() if line >= table.sample[0][0]]
    if any(database.columns_in(table) for database in producers.DATABASES):
        columns = zip_longest(table.names, *_mended(rows, table.width), fillvalue="")
        return table, {name: cells for name, *cells in columns if name}
    table = replace(table, width=max(table.width, *map(filled_width, rows)))
    return table, {str(name): column.tolist() for name, column in table.read().items()}


def from_producer(table: Table, cells: Cells, sets: str, producer: Producer) -> NamedSets:
    """Make a set of each row, in every kind of identifier that the producer writes."""
    members = {}
    for kind, name in _by_kind(table, columns_called(table, producer.roles["members"])).items():
        if producer is producers.OMNIPATH:
            lists = [list(filter(None, cell.split("_"))) for cell in cells[name]]
        elif producer in producers.DATABASES:
            lists = [producers.subunits(cell, kind) for cell in cells[name]]
        else:
            lists = split_lists(cells[name])
        members[kind] = list(map(frozenset, lists))
    organisms = {cell for name in columns_called(table, producers.ORGANISM) for cell in cells[name]}
    return NamedSets(list(map(set_name, cells[sets])), members, max(1, len(organisms)))


def from_columns(table: Table, cells: Cells, sets: str, members: str) -> NamedSets:
    """Gather the members of each set, in each kind of identifier that the table has."""
    run = member_run(table, members)
    is_list = holds_lists(table, cells, members) or (
        members.endswith("s") and not repeats(cells[sets])  # such as "Genes", if most sets have one
    )
    others = [name for name in cells if name != sets and name not in run]
    spellings = [members, *(x for x in others if _has_members_too(table, cells, x, members))]
    if len(run) > 1:
        rows = zip(*(cells[name] for name in run), strict=True)
        lists = {IDENTIFIERS: [list(filter(None, row)) for row in rows]}
    elif is_list:
        spellings = [x for x in spellings if x == members or holds_lists(table, cells, x)]
        kinds = _by_kind(table, spellings) if spellings[1:] else {IDENTIFIERS: members}
        lists = {kind: split_lists(cells[name]) for kind, name in kinds.items()}
    else:
        lists = {_kind(table, name): _singles(cells[name], cells[members]) for name in spellings}

    labels, has_whole_sets = cells[sets], len(run) > 1 or is_list
    if not has_whole_sets and table.names.index(sets) < table.names.index(members):
        labels = _filled_down(labels, sets)
    if has_whole_sets and not repeats(labels):
        groups = [(label, [row]) for row, label in enumerate(labels)]
    else:
        groups = _rows_of_sets(labels)
    if title := _title_column(table, cells, others, sets):
        groups = [(cells[title][rows[0]] or label, rows) for label, rows in groups]
    gathered = {
        kind: [frozenset().union(*(own[row] for row in rows)) for _, rows in groups]
        for kind, own in lists.items()
    }
    return NamedSets([set_name(label) for label, _ in groups], gathered)


def _mended(pieces: list[list[str]], width: int) -> list[list[str]]:
    """Join the pieces of rows that bare line breaks have cut, as in CORUM's comments."""
    rows: list[list[str]] = []
    for piece in pieces:
        starts_a_row = piece[0].removeprefix("CPX-").isdecimal() and len(piece) > 2
        if rows and not starts_a_row and len(rows[-1]) + len(piece) - 1 <= width:
            rows[-1] = [*rows[-1][:-1], f"{rows[-1][-1]} {piece[0]}", *piece[1:]]
        else:
            rows.append(piece)
    return rows


def _kind(table: Table, name: str) -> str:
    kinds = (
        kind for kind, called in producers.KINDS.items() if name in columns_called(table, called)
    )
    return next(kinds, f"identifiers in column {shown_column(name)}")


def _by_kind(table: Table, names: list[str]) -> dict[str, str]:
    column_of = {_kind(table, name): name for name in names}
    return {kind: column_of[kind] for kind in [*producers.KINDS, *column_of] if kind in column_of}


def _has_members_too(table: Table, cells: Cells, name: str, members: str) -> bool:
    """Whether a column has the members in another kind of identifier."""
    if not any(cells[name]) or not (are_identifiers(cells[name]) or _kind(table, name) == "labels"):
        return False
    if name in columns_called(table, producers.MEMBER_HEADINGS):
        return True
    is_as_varied = len(set(cells[name])) >= MOSTLY * len(set(cells[members]))
    return is_as_varied and not are_numbers_mostly(cells[name])


def _singles(cells: list[str], members: list[str]) -> list[list[str]]:
    """The member of each row. A gap is filled from the main column of members."""
    blank = {cell for cell in {*cells, *members} if is_missing(cell, among_names=True)}
    return [
        [] if own in blank else [without_apostrophe(own if cell in blank else cell)]
        for cell, own in zip(cells, members, strict=True)
    ]


def _filled_down(labels: list[str], name: str) -> list[str]:
    """Repeat each set down its rows, where a paper's table names it beside the first only."""
    named = list(filter(None, labels))
    is_each_in_one_block = len(set(named)) == len(list(groupby(named))) > 1
    above_gaps = {label for label, below in pairwise(labels) if label and not below}
    if not (labels[0] and is_each_in_one_block and 2 * len(above_gaps) > len(set(named))):
        return labels
    text = f"Took an empty cell in column {shown_column(name)} for the set above it."
    feedback.note(text, important=True)
    return list(accumulate(labels[1:], lambda above, label: label or above, initial=labels[0]))


def _rows_of_sets(labels: list[str]) -> list[tuple[str, list[int]]]:
    """Each set with its rows. A cell may list several: names by bars, and numbers by commas too."""
    rows: defaultdict[str, list[int]] = defaultdict(list)
    whole = whole_ids(set(labels))
    for row, cell in enumerate(whole.get(label, label) for label in labels):
        is_numbers = _SEVERAL_NUMBERS.fullmatch(cell)
        for part in re.split("[,;]", cell.strip("[]{}")) if is_numbers else re.split("[|\n]", cell):
            label = part.strip()
            if label.lower() not in _NO_SET and not is_missing(label):
                rows[normalize("NFKC", label) if label.isdecimal() else label].append(row)
    return sorted(rows.items(), key=lambda item: natural_key(item[0]))


def _title_column(table: Table, cells: Cells, names: list[str], sets: str) -> str | None:
    """The column that gives readable names to sets that have only numbers or ids."""
    phrases = columns_called(table, r"\d+|name|description|.*term")
    titles = columns_called(table, producers.SET_NAMES)
    titles += [name for name in phrases if are_phrases(cells[name])]
    fitting = (x for x in titles if x in names and go_together(cells[x], cells[sets]))
    return None if are_phrases(cells[sets]) else next(fitting, None)
