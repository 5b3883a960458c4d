"""Tables as the sheets of an Excel file, also with millions of numbers.

XlsxWriter takes 4 µs and 200 bytes for a cell. So it gets only a draft, in which each column has
each of its texts once, and no numbers. The draft's cells are then repeated in their rows, between
the numbers. All else in the file, and the escaping of every text, is XlsxWriter's.
"""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from math import inf, isfinite
from numbers import Real
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range

from divanc_cyto.errors import DivancError
from divanc_cyto.writers.xml_text import xml_safe

Cells = Mapping[str, Sequence[Any]]  # of a table, by column; None is an empty one

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT = 1_048_576, 16_384, 32_767  # Excel's limits
_TEXT = {"num_format": "@"}  # or SEPT2 turns into a date once the cell is edited
_NUMBERS = {int, float}
_INFINITIES = {inf: "Inf", -inf: "-Inf"}  # Excel has no such numbers
_CELL = re.compile(r'<c r="([A-Z]+\d+)"(.*?</c>)')
_ROWS_AT_ONCE = 200


def xlsx(tables: Mapping[str, Cells], widths: Mapping[str, int]) -> bytes:
    """A sheet for each table. `widths` go by a column's name, and a column "color" is filled."""
    draft, content = io.BytesIO(), io.BytesIO()
    with Workbook(draft, {"in_memory": True}) as book:
        sheets = {
            f"xl/worksheets/sheet{number}.xml": _Sheet(book, title, table, widths)
            for number, (title, table) in enumerate(tables.items(), start=1)
        }
    with ZipFile(draft) as parts, ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as file:
        for name in parts.namelist():
            drafted = parts.read(name).decode()
            pieces = sheets.pop(name).finished(drafted) if name in sheets else [drafted]
            with file.open(name, "w") as part:
                part.writelines(piece.encode() for piece in pieces)
    assert not sheets, "no sheet may stay a draft"
    return content.getvalue()


class _Sheet:
    def __init__(self, book: Workbook, title: str, table: Cells, widths: Mapping[str, int]) -> None:
        """Add the sheet's draft to the book."""
        self._columns = [*table.values()]
        if len(self._columns[0]) >= _MOST_ROWS or len(table) > _MOST_COLUMNS:
            raise DivancError(
                f"Excel takes {_MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns, too few for the "
                f"sheet of {title}. Write a .tsv of the nodes, or take the tables in Python."
            )
        self._places: list[dict[str, str]] = []  # for each column: where each cell is, by its repr
        sheet = book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        bold, text = book.add_format({"bold": True}), book.add_format(_TEXT)
        for column, (name, cells) in enumerate(table.items()):
            sheet.set_column(column, column, widths.get(name, 14))
            sheet.write_string(0, column, _as_text(name), bold)
            others = (cell for cell in cells if type(cell) not in _NUMBERS or not isfinite(cell))
            distinct = {repr(cell): cell for cell in others}
            for row, cell in enumerate(distinct.values(), start=1):
                if isinstance(cell, Real) and isfinite(cell):  # True, False or one of NumPy's
                    sheet.write(row, column, cell)
                elif cell is not None and (shown := _as_text(cell)):
                    look = book.add_format(_TEXT | {"bg_color": cell}) if name == "color" else text
                    sheet.write_string(row, column, shown, look)
            letters = xl_col_to_name(column)
            self._places.append({key: f"{letters}{row}" for row, key in enumerate(distinct, 2)})

    def finished(self, draft: str) -> Iterator[str]:
        """The sheet's XML in pieces: the draft's, with the real rows below the header."""
        height, drafted = len(self._columns[0]), dict(_CELL.findall(draft))
        known = [{key: drafted.get(at) for key, at in own.items()} for own in self._places]
        extent = f'<dimension ref="{xl_range(0, 0, height, len(known) - 1)}"/>'
        yield re.sub("<dimension .*?/>", extent, draft[: draft.index("</row>")]) + "</row>"
        for start in range(0, height, _ROWS_AT_ONCE):
            stop = min(start + _ROWS_AT_ONCE, height)
            rows = [str(row + 2) for row in range(start, stop)]
            columns = (
                _markup(xl_col_to_name(column), rows, cells[start:stop], known[column])
                for column, cells in enumerate(self._columns)
            )
            for row, *cells in zip(rows, *columns, strict=True):
                yield f'<row r="{row}">{"".join(cells)}</row>'
        yield draft[draft.index("</sheetData>") :]


def _markup(
    letters: str, rows: list[str], cells: Sequence[Any], known: Mapping[str, str | None]
) -> list[str]:
    """The XML of a column's cells in these rows. Those that the draft does not know are numbers."""
    markup = []
    for row, text in zip(rows, map(repr, cells), strict=True):
        if text not in known:
            markup.append(f'<c r="{letters}{row}"><v>{text}</v></c>')
        else:
            markup.append(f'<c r="{letters}{row}"{known[text]}' if known[text] else "")
    return markup


def _as_text(cell: Any) -> str:
    text = ", ".join(map(str, cell)) if isinstance(cell, list) else _INFINITIES.get(cell, str(cell))
    if len(text) > _LONGEST_TEXT:
        text = text[: _LONGEST_TEXT - 30] + "… (see the sheet of nodes)"
    return xml_safe(text)
