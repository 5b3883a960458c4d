"""Tell the header of a sheet from any title above it, and from the data.

The header is the first row near the top that has the names which the user asked for, or usual
headings. Otherwise it is the first full row, if that is unlike the rows below it.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import dropwhile, takewhile

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.cells import is_missing, is_number
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.table.headings import find_pairs, is_heading, words
from divanc_cyto.readers.table.sheet import (
    TITLE_ROWS,
    CellSheet,
    Row,
    Sheet,
    column_cells,
    count_filled,
    filled_width,
)
from divanc_cyto.readers.table.table import ColumnChoice, Table
from divanc_cyto.readers.table.text import SPACES
from divanc_cyto.readers.values import are_numbers, most

_WITHOUT_DIGITS = re.compile(r"\D+|(\D+)1\t\1[2]")  # but for "Thing1" and "Thing2"
_SMALL_LETTERS = re.compile(r"[a-z]{2}")
_PREFIXED = re.compile(r"\w:\w")  # as "uniprot:P1" is
_DIGIT = re.compile(r"\d")
_FEWEST_ROWS_FOR_A_PATTERN = 20
_LONGEST_USUAL_SYMBOL = 6
_COLUMNS_JUDGED = 100
_NEARLY_ALL = 0.9


def find_table(
    sheet: Sheet, asked_for: Iterable[ColumnChoice] = (), *, uses_titles: bool = False
) -> Table:
    """The table on a sheet. A row with the names that are `asked_for` is its header.

    Args:
        uses_titles: The caller reads the words above the header, so they are not called skipped.
    """
    head = sheet.head
    if not head:
        raise DivancError("it has no rows of data. Check that the export or download finished.")
    header = find_header(sheet, asked_for)
    if header is None:
        title = list(takewhile(lambda row: filled_width(row[1]) == 1 and " " in row[1][0], head))
        title = title if len(title) < len(head) else []
        _report_skipped(title)
        return _without_header(sheet, head[len(title) :])
    above, below = _around(head, header)
    _report_skipped([row for row in above if not uses_titles or any(map(is_number, row[1]))])
    return _with_header(sheet, (header[0], _aligned(header[1], below)), below)


def frame_table(frame: pd.DataFrame, description: str = "a DataFrame") -> Table:
    """A DataFrame as a table, whose lines are its rows counted from 1. Its index is left out."""
    limits.check_columns(width := len(frame.columns))
    sheet = CellSheet(frame.set_axis(range(1, len(frame) + 1)), description)
    names = [str(name) for name in frame.columns]
    if names == [str(column) for column in range(width)]:  # as pandas numbers unnamed columns
        return Table(sheet, None, sheet.head, width)
    return _with_header(sheet, (0, names), sheet.head)


def find_header(sheet: Sheet, asked_for: Iterable[ColumnChoice] = ()) -> Row | None:
    """The row that names the columns, if there is one. It may be written as a comment."""
    head, top = sheet.head, sheet.head[:TITLE_ROWS]
    width, longest = _usual_width(head), max((len(cells) for _, cells in head), default=0)
    comments = [row for row in sheet.comments if width <= len(row[1]) <= longest]  # no prose
    names = (name for name in asked_for if isinstance(name, str) and not name.isdecimal())
    wanted = {name.lstrip("#").casefold() for name in names}

    def can_be_header(row: Row) -> bool:
        """The rows above it would be skipped, so none of them may be data."""
        above, below = _around(head, row)
        return not any(count_filled(cells) > 1 and _recurs(cells, below) for _, cells in above)

    full = [row for row in top if _is_full(row, width, sheet)] or top
    # A row of groups, such as conditions, may lie above the names.
    is_grouping = full[1:] and count_filled(full[0][1]) < count_filled(full[1][1])
    is_grouping = is_grouping and _heads_numbers(full[1][1], _around(head, full[1])[1])
    full = full[1:] if is_grouping and not any(map(is_number, full[0][1])) else full
    for row in sorted([*comments, *top]):
        is_named = wanted and wanted <= {cell.lstrip("# ").casefold() for cell in row[1]}
        is_wide = row in comments or row[0] >= full[0][0] or count_filled(row[1]) > width / 2
        if (is_named or (is_wide and _has_headings(row, head))) and can_be_header(row):
            return row
    for row in full[:1] + comments[:1] * (sheet.delimiter != SPACES):
        if _stands_out(row[1], _around(head, row)[1]) and can_be_header(row):
            return row
    return None


def _stands_out(cells: list[str], below: Sequence[Row]) -> bool:
    """Whether a row is unlike the rows below it, as a header is."""
    cells = _aligned(cells, below)[:_COLUMNS_JUDGED]
    names = list(filter(None, cells))
    if not below or not names:
        return False
    if names == [str(column) for column in range(len(names))]:  # as pandas writes by default
        return not any(map(is_number, column_cells(below, cells.index("0"))))
    if names[:2] == ["level_0", "level_1"]:  # and for a matrix that it has stacked
        return True
    if _recurs(cells, below):
        return False
    if any(map(is_number, names)):  # times or doses, if the first column is called "Gene"
        return _is_plain_heading(cells, 0, below)
    is_headed = any(_is_plain_heading(cells, cells.index(name), below) for name in names[:2])
    return is_headed or _heads_numbers(cells, below) or _is_spelt_unlike(cells, below)


def _has_headings(row: Row, head: list[Row]) -> bool:
    """Whether two cells are usual headings, and not genes such as SRC or nodes such as "gene1"."""
    names = [cell.lstrip("# ") for cell in row[1][:_COLUMNS_JUDGED]]
    pairs = find_pairs(names)
    # Further right, words such as "protein" may be the data of a column of types.
    is_headed = any(map(is_heading, list(filter(None, names))[:2]))
    found = list(pairs[0][:2]) if pairs else list(filter(is_heading, names))[: 2 * is_headed]
    if len(found) < 2 or any(map(is_number, names)) or _PREFIXED.search(found[0]):
        return False
    below = _around(head, row)[1]
    if found in (["source", "target"], ["from", "to"]) or _heads_numbers(names, below):
        return True
    data = {cell for _, cells in below if cells != row[1] for cell in cells[:3] if cell}
    if found == ["V1", "V2"]:  # R's, and shaped like an accession
        return not any(re.fullmatch(r"V\d+", cell) for cell in data)
    if all(len(name) == 1 for name in found) and len(below) < _FEWEST_ROWS_FOR_A_PATTERN:
        return found[0].islower() and min(map(len, data), default=0) > 1
    return set(map(_shape, found)).isdisjoint(map(_shape, data))


def _is_plain_heading(cells: list[str], column: int, below: Sequence[Row]) -> bool:
    """Whether one cell is enough to tell a header: a word such as "Gene", above no other such."""
    name = cells[column]
    may_be_a_gene = len(name) <= 4 and name.lower() not in ("id", "gene", "name", "node", "term")
    if may_be_a_gene or not is_heading(name) or _DIGIT.search(name):
        return False
    others = set(column_cells(below, column)) - {name}
    return not any(is_heading(cell) and not cell.isupper() for cell in others)  # SET is a gene


def _heads_numbers(cells: Sequence[str], below: Sequence[Row]) -> bool:
    """Whether some cell is a word above a column of numbers."""
    return any(
        most((is_number(x) for x in column_cells(below, column) if not is_missing(x)), _NEARLY_ALL)
        for column, cell in enumerate(cells[:_COLUMNS_JUDGED])
        if not are_numbers([cell])
    )


def _is_spelt_unlike(cells: list[str], below: Sequence[Row]) -> bool:
    """Whether the first two cells are both spelt unlike their columns, or one very much so."""
    columns = [(cell, column_cells(below, n)) for n, cell in enumerate(cells) if cell][:2]
    are_words = _WITHOUT_DIGITS.fullmatch("\t".join(name for name, _ in columns))
    if not are_words or any(len(column) < 2 for _, column in columns):
        return False
    if all(_is_unlike(name, column, _NEARLY_ALL) for name, column in columns):
        return True
    # Some genes are spelt oddly, so one column alone has to be long and without an exception.
    return not any(map(_DIGIT.search, cells)) and any(
        _is_unlike(name, column, 1) and not name.isupper()
        for name, column in columns
        if len(set(column)) >= _FEWEST_ROWS_FOR_A_PATTERN
    )


def _is_unlike(name: str, column: list[str], share: float) -> bool:
    """Whether a name has small letters where this share has none, or differs from all cells."""
    is_word = _SMALL_LETTERS.search(name) is not None
    if is_word and sum(cell == cell.upper() for cell in column) >= share * len(column):
        return True
    if any(mark in name and not any(mark in cell for cell in column) for mark in " _"):
        return True
    # A gene may lack a digit too, so it takes many rows, or a word that is long for a gene.
    is_long = is_word and len(name) > _LONGEST_USUAL_SYMBOL
    is_telling = is_long or len(column) >= _FEWEST_ROWS_FOR_A_PATTERN
    return is_telling and not _DIGIT.search(name) and all(map(_DIGIT.search, column))


def _aligned(names: list[str], rows: Sequence[Row]) -> list[str]:
    """Put each name above its column. R writes none above its row names, and not even a gap."""
    firsts, last = column_cells(rows, 0), filled_width(names) - 1
    could_name_rows = len(set(firsts)) == len(firsts)
    is_short = all(len(cells) == len(names) + 1 for _, cells in rows)
    if is_short and could_name_rows and column_cells(rows, len(names)):
        return ["", *names]
    if names[0] or not firsts or column_cells(rows, last):
        return names
    is_stray = not (could_name_rows or are_numbers(firsts)) or all(len(r) <= last for _, r in rows)
    return names[1:] if is_stray else names  # a separator before the header, which rows lack


def _with_header(sheet: Sheet, header: Row, sample: list[Row]) -> Table:
    # Perseus's rows of column types are no comments in a workbook or between quotation marks.
    sample = list(dropwhile(lambda row: row[1][0].startswith("#!"), sample))
    # Spreadsheets leave columns without a name; in text, such cells mean a broken row.
    widest = max(filled_width(cells) for _, cells in [header, *sample])
    return Table(sheet, header, sample, len(header[1]) if sheet.delimiter else widest)


def _without_header(sheet: Sheet, sample: list[Row]) -> Table:
    width = _usual_width(sample)
    wider = [cells for _, cells in sample if filled_width(cells) == width + 1]
    # One optional column is common. Between spaces, an extra word may be half of a name.
    if wider and (sheet.delimiter != SPACES or all(are_numbers(cells[2:]) for cells in wider)):
        width += 1
    # Columns that are empty so far still exist, if every row has their delimiters.
    return Table(sheet, None, sample, max(width, min(len(cells) for _, cells in sample)))


def _usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(width for _, cells in rows if (width := filled_width(cells)) > 1)
    return max(widths, key=lambda width: (widths[width], -width), default=1)


def _around(rows: list[Row], middle: Row) -> tuple[list[Row], list[Row]]:
    line = middle[0]
    return [row for row in rows if row[0] < line], [row for row in rows if row[0] > line]


def _is_full(row: Row, width: int, sheet: Sheet) -> bool:
    """Whether a row has about as many cells as the table has columns, which a title has not."""
    cells, below = row[1], _around(sheet.head, row)[1]
    if len(cells) == width - 1 and len(_aligned(cells, below)) == width:
        return len(cells) > 1 or (" " not in cells[0] and are_numbers(column_cells(below, 1)))
    if sheet.delimiter == SPACES:
        return len(cells) == width
    is_spanning = filled_width(cells) == width and 2 * count_filled(cells) >= width
    return is_spanning or count_filled(cells) >= max(2, width - 1)


def _recurs(cells: list[str], rows: Sequence[Row]) -> bool:
    """Whether either of the first two cells is also at the start of another row."""
    names = set(filter(None, cells[:2]))
    return any(row != cells and not names.isdisjoint(row[:2]) for _, row in rows)


def _shape(name: str) -> tuple[str, ...]:
    """What "node1" has in common with "node7", and "A" with "C"."""
    return tuple("0" if word.isdigit() else "a" if len(word) == 1 else word for word in words(name))


def _report_skipped(rows: Sequence[Row]) -> None:
    if rows:
        first = " ".join(filter(None, rows[0][1]))[:60]
        feedback.note(
            f"Skipped a title of {feedback.counted(len(rows), 'line')}: {first!r}.",
            important=any(count_filled(cells) > 1 for _, cells in rows),
        )
