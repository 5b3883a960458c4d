"""Tables whose cells come typed: workbooks, pandas DataFrames and lists of JSON records."""

import datetime
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.decoding import normalise
from divanc_cyto.readers.document import Archive, Document
from divanc_cyto.readers.tables.header import with_header
from divanc_cyto.readers.tables.rows import Row, Sheet, Table, count_filled
from divanc_cyto.readers.values import most, plain

if TYPE_CHECKING:
    import pandas as pd

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_EXCEL_PART, _OPEN_SETTINGS = "xl/workbook.xml", "settings.xml"
_PARTS = {_EXCEL_PART, "xl/workbook.bin", "content.xml"}
_FRAME_ROWS_AT_ONCE = 10_000
_ACTIVE_TAB = re.compile(r'activeTab="(\d{1,5})"')
_ACTIVE_TABLE = re.compile(r'"ActiveTable"[^>]*>([^<]*)')


def is_workbook(document: Document) -> bool:
    if document.is_zip:
        return not _PARTS.isdisjoint(Archive(document).names)
    return document.head.startswith(_OLD_EXCEL)


def read_workbook(document: Document) -> list[Sheet]:
    """The visible sheets of an .xlsx, .xls or .ods file that hold a table."""
    archive = Archive(document) if document.is_zip else None
    if archive:
        archive.check_total_size()
    with _calamine_at_work():
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(document.content))
        records = {
            about.name: workbook.get_sheet_by_name(about.name, load_merged_cells=False).to_python(
                skip_empty_area=False
            )
            for about in workbook.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
        }
    active = _active_sheet(archive, workbook.sheet_names) if archive else None
    sheets = []
    for name, rows in records.items():
        if (sheet := sheet_of(f"the sheet {name!r}", rows, len(rows))).head:
            sheets.append(replace(sheet, name=name, is_active=name == active))
    # A cover sheet or a page of notes is often the one that was left open.
    return [one for one in sheets if most(count_filled(row) > 1 for _, row in one.head)] or sheets


def frame_table(frame: "pd.DataFrame") -> Table:
    """A DataFrame as a table, whose lines are its rows counted from 1."""
    limits.check_columns(width := len(frame.columns))
    sheet = sheet_of("a DataFrame", frame_records(frame), len(frame))
    names = [str(name) for name in frame.columns]
    if names == [str(column) for column in range(width)]:  # as pandas numbers unnamed columns
        return Table(sheet, None, sheet.head, width)
    return with_header(sheet, (0, names), sheet.head)


def records_table(records: Sequence[Mapping[str, object]]) -> Table:
    """A list of JSON objects, as STRING's API answers, as a table."""
    names = list(dict.fromkeys(chain.from_iterable(records)))
    limits.check_columns(len(names))
    sheet = sheet_of("JSON records", (map(record.get, names) for record in records), len(records))
    return with_header(sheet, (0, list(map(cell_text, names))), sheet.head)


def sheet_of(description: str, records: Iterable[Iterable[object]], last_line: int) -> Sheet:
    """Make a sheet of typed values, each as the text that a file would have for it."""

    def rows() -> Iterator[Row]:
        for line, record in enumerate(records, 1):
            limits.check_count(line, limits.MAX_LINES, "rows")
            if any(cells := list(map(cell_text, record))):
                yield line, cells

    return Sheet.of("", description, rows(), last_line)


def frame_records(frame: "pd.DataFrame") -> Iterator[Iterable[object]]:
    """The rows of a DataFrame, with None for each missing value."""
    for start in range(0, len(frame), _FRAME_ROWS_AT_ONCE):
        part = frame.iloc[start : start + _FRAME_ROWS_AT_ONCE]
        yield from np.where(part.notna(), part.astype(object), np.array(None)).tolist()


def cell_text(value: object) -> str:
    if value is None or (isinstance(value, str) and not value):
        return ""
    if isinstance(value, float):  # the gene id 7157 is stored as 7157.0
        return str(int(value) if value.is_integer() and abs(value) < 1e15 else value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return normalise(plain(str(value)) or "").strip()


def _active_sheet(archive: Archive, names: list[str]) -> str | None:
    if _EXCEL_PART in archive.names:
        tab = _ACTIVE_TAB.search(archive.extract(_EXCEL_PART).text)
        return dict(enumerate(names)).get(int(tab[1]) if tab else 0)
    if _OPEN_SETTINGS in archive.names:
        return next(iter(_ACTIVE_TABLE.findall(archive.extract(_OPEN_SETTINGS).text)), None)
    return None


@contextmanager
def _calamine_at_work() -> Iterator[None]:
    """Report a file that calamine rejects. A panic of its Rust code has no class to import."""
    try:
        yield
    except BaseException as error:
        if not isinstance(error, CalamineError) and type(error).__name__ != "PanicException":
            raise
        raise DivancError(
            f"the workbook is damaged, locked or too large, or it is no workbook ({error}). "
            "Open it and save the table as CSV."
        ) from error
