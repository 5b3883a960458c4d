"""Sets that are no table: one on each line, as MCL and ClusterONE write, or one in each column."""

import re
from collections.abc import Callable, Sequence
from itertools import chain, dropwhile

from divanc_cyto.data.cells import is_number
from divanc_cyto.data.named_sets import IDENTIFIERS, NamedSets
from divanc_cyto.readers.lists import is_value, mostly, sample, without_apostrophe
from divanc_cyto.readers.sets.gmt import NO_DESCRIPTION, name_and_id
from divanc_cyto.readers.sets.producers import SET_ID
from divanc_cyto.readers.table import Row, Sheet, Table
from divanc_cyto.readers.table.columns import Roles
from divanc_cyto.readers.table.headings import is_heading
from divanc_cyto.readers.table.sheet import column_cells, filled_width
from divanc_cyto.readers.values import most

_LABEL = re.compile(rf"{SET_ID.pattern}|GO:\d+|.+:|https?://.+")
_BRACKETED = re.compile(r"(.+: )?[\[{][^\[\]{}]*[\]}]")
_TITLED = re.compile(r"(.+:) +(?![a-z]+$)(\S+)")
_IDENTIFIER = re.compile(r"[A-Z0-9][A-Z0-9.-]+|\S*\d\S*")
_WORDS_OF_PROSE = frozenset({"the", "of", "and", "in", "to", "is", "for", "with", "=", ":"})
_MOST_NOTES = 12
_FEWEST_ROWS = 10  # from which a table shows itself


def read_lines(sheet: Sheet, find_columns: Callable[[Table], Roles]) -> NamedSets | None:
    """Make a set of each row, after the cells that are notes on it. One of those names it.

    Args:
        find_columns: Gives the columns that the user named, if any.
    """
    rows = _unwrapped(list(sheet.rows()))
    table = Table(sheet, None, rows, max(len(cells) for _, cells in rows))
    given = {role: int(name) - 1 for role, name in find_columns(table).items()}
    notes, title = _find_notes(rows)
    if not given and not _look_like_sets([cells[notes:] for _, cells in rows]):
        return None
    notes = given.get("members", max(notes, given.get("sets", -1) + 1))
    title = given.get("sets", title)
    is_named = notes or "sets" in given
    names = [_name(row[title:]) if is_named else f"{sheet.name} line {n}" for n, row in rows]
    members = [frozenset(map(without_apostrophe, filter(None, row[notes:]))) for _, row in rows]
    place = f"with members from column {notes + 1} on" if notes else "with a set on each line"
    return NamedSets(names, {IDENTIFIERS: members}, place)


def _unwrapped(rows: list[Row]) -> list[Row]:
    """Drop a title, and take apart printed lines such as "['A', 'B']" or "Cluster 1: A, B"."""
    rows = [(line, cells[: filled_width(cells)]) for line, cells in _without_title(rows)]
    if all(_TITLED.fullmatch(cells[0]) for _, cells in rows):
        rows = [(line, [*cells[0].rsplit(None, 1), *cells[1:]]) for line, cells in rows]
    if all(_BRACKETED.fullmatch(" ".join(cells)) for _, cells in rows):
        rows = [(line, [cell.strip("[]{}'\"") for cell in cells]) for line, cells in rows]
    return rows


def _find_notes(rows: Sequence[Row]) -> tuple[int, int]:
    """Count the first columns that are unlike the members, and find the one that names the sets."""
    members = _look([cells[-1] for _, cells in rows])
    width = min(_MOST_NOTES, *(len(cells) - 1 for _, cells in rows)) if rows[1:] else 0
    columns = [[cells[n] for _, cells in rows] for n in range(width)]
    looks = list(map(_look, columns))
    notes = max((n + 1 for n, look in enumerate(looks) if look != members), default=0)
    named = (n for n in range(notes) if looks[n] in ("name", "phrase") and len(set(columns[n])) > 1)
    return notes, next(named, 0)


def may_be_a_set_on_each_line(table: Table) -> bool:
    """Whether a table has no header, or only a first line of members that passed for one."""
    words = (x for x in table.names if x != x.upper() and not re.search(r"\d", x))
    is_ragged = len({filled_width(cells) for _, cells in table.sheet.head}) > 1
    return not table.header or (is_ragged and not any(map(is_heading, words)))


def _look_like_sets(lines: Sequence[list[str]]) -> bool:
    """Whether lines are sets, and not a list of genes, an edge list, measurements or prose."""
    cells = list(chain.from_iterable(lines))
    odd = (is_value(cell) or cell in _WORDS_OF_PROSE for cell in sample(cells))
    has_sentences = most((cell.count(" ") > 3 for cell in sample(cells)), 0.2)
    is_grid = most("" in row or 2 * len(set(row)) < len(row) for row in lines)
    if most(odd, 0.02) or has_sentences or is_grid:
        return False
    if len(lines) > _FEWEST_ROWS:  # R's header is a cell shorter than its rows
        lines = lines[1:]
    if len(set(map(len, lines))) > 1 or len(lines) < 3:
        return True
    # Lines of one length are the rows of a table if their cells recur or their columns differ.
    looks = {_look(column) for column in zip(*lines, strict=True)}
    repeats = len(lines) >= _FEWEST_ROWS and len(set(cells)) < 0.8 * len(cells)
    are_edges = len(lines[0]) == 2 and len(lines) >= max(5, len(set(cells)))
    return len(lines[0]) > 1 and len(looks) == 1 and not repeats and not are_edges


def read_set_in_each_column(sheet: Sheet) -> NamedSets | None:
    if not _names_sets(*_without_title(sheet.head)):
        return None
    (_, names), *rows = _without_title(list(sheet.rows()))
    members = [frozenset(column_cells(rows, column)) for column in range(len(names))]
    return NamedSets(names, {IDENTIFIERS: members}, "with a set in each column")


def _names_sets(top: Row, *below: Row) -> bool:
    """Whether the first row names sets: as "Cluster 1" does, or above lists of uneven length."""
    names = top[1]
    columns = [column_cells(below, column) for column in range(len(names))]
    cells, depths = list(chain(*columns)), list(map(len, columns))
    if len(names) < 2 or not cells or any(filled_width(row) > len(names) for _, row in below):
        return False
    if all(map(_LABEL.fullmatch, names)):
        # "C2" and "C3" are also genes, unless the lines are padded to make columns.
        is_sure = any(name[1].isalpha() for name in names) or any("" in row for _, row in below)
        return is_sure and not any(map(_LABEL.fullmatch, cells))
    are_words = all(name and not _IDENTIFIER.fullmatch(name) for name in names)
    has_holes = any(len(column_cells(below[:n], column)) < n for column, n in enumerate(depths))
    are_lists = 1 < min(depths) < max(depths) and all(map(_IDENTIFIER.fullmatch, cells))
    return are_words and are_lists and not has_holes and not any(map(is_heading, names))


def set_name(cell: str) -> str:
    return f"cluster {cell}" if cell.isdecimal() else cell


def _without_title(rows: list[Row]) -> list[Row]:
    def is_title(row: Row) -> bool:
        return filled_width(row[1]) == 1 and row[1][0].count(" ") > 1

    return list(dropwhile(is_title, rows)) or rows


def _look(cells: Sequence[str]) -> str:
    """What nearly all cells of a column look like."""
    if all(map(NO_DESCRIPTION.fullmatch, cells)):
        return "no description"
    if all(map(_LABEL.fullmatch, cells)) and len(set(cells)) > 1:
        return "label"
    for look, fits in ("value", is_value), ("number", is_number), ("phrase", lambda x: " " in x):
        if mostly(fits, cells, 0.8):
            return look
    return "name"


def _name(cells: list[str]) -> str:
    """The name in the first cell or, if that is an address, in the description after it."""
    name, description = [*cells, ""][:2]
    return name_and_id(name, description)[0] if "://" in name else set_name(name.removesuffix(":"))
