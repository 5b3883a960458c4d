"""The one way to read a table, whether of edges, sets, terms, identifiers or measurements.

1. `read_sheets` gives the cells of a file as text.
2. `find_table` tells the header from the data, and `Table.read` gives the data as a DataFrame.
3. The columns are those that the user names (`Table.find`), else those of a known `Producer`, else
   what evidently fits. Otherwise the reader calls `refuse`, which lists them.
"""

from collections.abc import Callable

from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table.columns import Producer
from divanc_cyto.readers.table.header import find_header, find_table, frame_table
from divanc_cyto.readers.table.sheet import Row, Sheet
from divanc_cyto.readers.table.table import ColumnChoice, Table
from divanc_cyto.readers.table.text import TextSheet
from divanc_cyto.readers.table.workbook import is_workbook, read_workbook

__all__ = [
    "ColumnChoice",
    "Producer",
    "Row",
    "Sheet",
    "Table",
    "find_header",
    "find_table",
    "frame_table",
    "is_workbook",
    "read_sheets",
]


def read_sheets(file: InputFile, on_skip: Callable[[str], object] = str) -> list[Sheet]:
    """The sheets of a workbook that hold a table, or a text file as one sheet.

    Args:
        on_skip: Is called with the name of each other sheet that is not empty.
    """
    return read_workbook(file, on_skip) if is_workbook(file) else [TextSheet(file)]
