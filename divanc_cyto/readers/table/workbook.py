"""The sheets of an .xlsx, .xls or .ods file."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import Archive, InputFile
from divanc_cyto.readers.table.sheet import CellSheet, Sheet, count_filled
from divanc_cyto.readers.values import most

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_EXCEL_PART, _OPEN_SETTINGS = "xl/workbook.xml", "settings.xml"
_PARTS = {_EXCEL_PART, "xl/workbook.bin", "content.xml"}
_ACTIVE_TAB = re.compile(r'activeTab="(\d{1,5})"')
_ACTIVE_TABLE = re.compile(r'"ActiveTable"[^>]*>([^<]*)')


def is_workbook(file: InputFile) -> bool:
    if file.is_zip:
        return not _PARTS.isdisjoint(Archive(file).names)
    return file.head.startswith(_OLD_EXCEL)


def read_workbook(file: InputFile, on_skip: Callable[[str], object]) -> list[Sheet]:
    """The visible sheets that hold a table. pandas' own reader would take the hidden ones too."""
    archive = Archive(file) if file.is_zip else None
    if archive:
        archive.check_total_size()
    with _reporting_damage():
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(file.content))
    active = _active_sheet(archive, workbook.sheet_names) if archive else None
    sheets: list[Sheet] = []
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            with _reporting_damage():
                source = workbook.get_sheet_by_name(about.name, load_merged_cells=False)
                rows = source.to_python(skip_empty_area=False)
            cells = pd.DataFrame(rows, index=range(1, len(rows) + 1), dtype=object)
            sheet = CellSheet(cells, f"the sheet {about.name!r}", about.name)
            sheet.is_active = about.name == active
            sheets += [sheet] if sheet.head else []
        elif about.typ == SheetTypeEnum.WorkSheet:
            on_skip(about.name)
    # A cover sheet or a page of notes is often the one that was left open.
    tables = [one for one in sheets if most(count_filled(row) > 1 for _, row in one.head)] or sheets
    for one in sheets:
        if one not in tables:
            on_skip(one.name)
    return tables


def _active_sheet(archive: Archive, names: list[str]) -> str | None:
    if _EXCEL_PART in archive.names:
        tab = _ACTIVE_TAB.search(archive.extract(_EXCEL_PART).text)
        return dict(enumerate(names)).get(int(tab[1]) if tab else 0)
    if _OPEN_SETTINGS in archive.names:
        return next(iter(_ACTIVE_TABLE.findall(archive.extract(_OPEN_SETTINGS).text)), None)
    return None


@contextmanager
def _reporting_damage() -> Iterator[None]:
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
