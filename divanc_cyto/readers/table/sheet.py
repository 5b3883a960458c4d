"""The cells of a file, a workbook's sheet or a DataFrame as text, before any header is known."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, islice

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.cells import DecimalMark, decimal_mark
from divanc_cyto.readers import limits
from divanc_cyto.readers.files import normalise
from divanc_cyto.readers.values import plain

Row = tuple[int, list[str]]  # the number of its line, and its cells without padding

SAMPLE_ROWS = 500
TITLE_ROWS = 20

_CELLS_JUDGED = 5000


class Sheet(ABC):
    """Rows of text. Empty rows and comments are left out, and the others keep their line numbers.

    Attributes:
        description: Completes "Read the file as ...".
        delimiter: None if the source has cells of its own.
        comments: The last comment above each of the first rows, split like a row.
    """

    name: str
    description: str
    line_count: int
    delimiter: str | None = None
    comments: Sequence[Row] = ()
    is_active: bool = False

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Each row at its own length, for files whose rows differ in length."""

    @abstractmethod
    def chunks(self, first_line: int = 1) -> Iterator[pd.DataFrame]:
        """The rows from this line on, some at a time. Columns count from 0; the index is lines."""

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, to tell the header and the kind of table from."""
        return list(islice(self.rows(), SAMPLE_ROWS))

    @cached_property
    def decimal(self) -> DecimalMark:
        """The decimal mark that the first rows show. Failing that, semicolons imply a comma."""
        cells = islice(chain.from_iterable(cells for _, cells in self.head), _CELLS_JUDGED)
        return decimal_mark(cells) or ("," if self.delimiter == ";" else None)

    def rows_with_progress(self) -> Iterator[Row]:
        with feedback.progress("Reading the table") as advance:
            for done, row in enumerate(self.rows()):
                if done % SAMPLE_ROWS == 0:
                    advance(min(1.0, row[0] / self.line_count))
                yield row

    def grid(self) -> pd.DataFrame:
        """All the rows, filled with empty cells to the width of the longest."""
        return pd.concat(self.chunks()).fillna("")


class CellSheet(Sheet):
    """A sheet of typed values, each as the text that a file would have for it.

    The index of `cells` gives the numbers of the lines, so a part of a grid makes a sheet too.
    """

    def __init__(self, cells: pd.DataFrame, description: str, name: str = "") -> None:
        limits.check_count(len(cells), limits.MAX_LINES, "rows")
        values = np.where(cells.notna(), cells.astype(object), "")
        texts = np.asarray(np.frompyfunc(cell_text, 1, 1)(values))
        self._cells = text_frame(texts, cells.index.to_numpy())
        self.name, self.description, self.line_count = name, description, len(cells)

    def rows(self) -> Iterator[Row]:
        cells = map(np.ndarray.tolist, self._cells.to_numpy())
        return zip(self._cells.index, cells, strict=True)

    def chunks(self, first_line: int = 1) -> Iterator[pd.DataFrame]:
        yield self._cells.loc[first_line:]


def text_frame(cells: np.ndarray, lines: np.ndarray) -> pd.DataFrame:
    """A DataFrame of the rows that have something in them."""
    frame = pd.DataFrame(cells, index=lines, dtype=object, copy=False)
    if cells.size and cells[:, 0].all():  # as in nearly every part of a large file
        return frame
    return frame.iloc[np.flatnonzero(cells.astype(bool).any(axis=1))]


def cell_text(value: object) -> str:
    if isinstance(value, float):  # the gene id 7157 is stored as 7157.0
        return str(int(value) if value.is_integer() and abs(value) < 1e15 else value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    text = str(value)
    return (text if text.isascii() and "\0" not in text else normalise(plain(text))).strip()


def column_cells(rows: Sequence[Row], column: int) -> list[str]:
    """The cells of a column that have something in them."""
    return [cells[column] for _, cells in rows if column < len(cells) and cells[column]]


def count_filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def filled_width(cells: list[str]) -> int:
    """The number of cells up to the last that is filled."""
    return next((width for width in range(len(cells), 0, -1) if cells[width - 1]), 0)


def counts_rows(cells: Sequence[str]) -> bool:
    """Whether a column only numbers the rows, from 0 as pandas does or from 1 as R does."""
    return any(list(cells) == list(map(str, range(n, n + len(cells)))) for n in (0, 1))
