"""A table of the user's values, before it is joined to a network."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from divanc_cyto.data.cells import DecimalMark

if TYPE_CHECKING:
    import pandas as pd

_CELLS_JUDGED = 100


@dataclass(frozen=True, eq=False)
class DataSheet:
    """One table, as text.

    Attributes:
        name: What tells it from the file's other tables: its sheet's name, or its title.
        source: What messages call it: the file's name, and its own if there are several.
        frame: An empty cell is "". A column without a name goes by its number from 1.
        decimal: The file's decimal mark, if its numbers show it.
    """

    name: str
    source: str
    frame: "pd.DataFrame"
    decimal: DecimalMark = None

    @cached_property
    def columns(self) -> list[str]:
        return list(self.frame.columns)

    def cells(self, column: str) -> list[str]:
        return self.frame[column].tolist()

    def sample(self, column: str) -> list[str]:
        """Enough filled cells to judge a column by, taken from all along it."""
        cells = list(filter(None, self.cells(column)))
        return cells[:: len(cells) // _CELLS_JUDGED + 1]


@dataclass(frozen=True, eq=False)
class DataTable:
    """A file or a DataFrame.

    Attributes:
        sheets: Each table in it. A workbook's sheet, or a text file, may hold several.
        remarks: What the user was told when it was read.
    """

    source: str
    sheets: tuple[DataSheet, ...]
    remarks: tuple[str, ...] = ()
