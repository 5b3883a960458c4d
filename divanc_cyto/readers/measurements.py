"""Read a table of the user's values, with genes in its rows, from a file or a DataFrame."""

import os

import pandas as pd

from divanc_cyto.data.data_table import DataSheet, DataTable
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.files import InputFile, opened
from divanc_cyto.readers.table import Table, find_table, frame_table, is_workbook, read_sheets


def read_measurements(source: FilePath | InputFile | DataTable | pd.DataFrame) -> DataTable:
    """Read every column as text. A DataFrame's index comes first, as R's row names do."""
    if isinstance(source, DataTable):
        return source
    if not isinstance(source, str | os.PathLike | InputFile):
        return DataTable("the DataFrame", (_sheet(_frame_table(source), "the DataFrame"),))
    with opened(source) as file:
        if file.is_zip and not is_workbook(file):
            raise DivancError("it is an archive of several files. Give the table alone.")
        sheets = [sheet for sheet in read_sheets(file) if len(sheet.head) > 1]
        if not sheets:
            raise DivancError("it has no rows of data. Check that the export finished.")
        name = file.name
        sources = [f"sheet {one.name!r} of {name}" if sheets[1:] else name for one in sheets]
        return DataTable(name, tuple(map(_sheet, map(find_table, sheets), sources)))


def _frame_table(source: object) -> Table:
    if not isinstance(source, pd.DataFrame | pd.Series):
        raise DivancError(f"Give the data as a path or a DataFrame, not {type(source).__name__}.")
    frame = pd.DataFrame(source)
    if frame.empty:
        raise DivancError("The DataFrame has no values. Give one with a column of numbers.")
    if frame.columns.nlevels > 1:
        frame = frame.set_axis([" ".join(map(str, name)).strip() for name in frame.columns], axis=1)
    return frame_table(frame.reset_index(allow_duplicates=True))


def _sheet(table: Table, source: str) -> DataSheet:
    return DataSheet(table.sheet.name, source, table.read(), table.decimal)
