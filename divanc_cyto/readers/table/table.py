"""A sheet whose header is known, and its data as a DataFrame of text."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.cells import DecimalMark
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed
from divanc_cyto.readers import limits
from divanc_cyto.readers.table.sheet import Row, Sheet, column_cells, filled_width
from divanc_cyto.readers.table.text import SPACES

ColumnChoice = str | int | None  # a name, or a number from 1

_TOTAL = re.compile(r"(grand )?totals?:?|sum:?", re.IGNORECASE)
_COLUMNS_SHOWN = 12
_LONGEST_CELL_SHOWN = 20


@dataclass
class Table:
    """The columns of a sheet.

    Attributes:
        header: None if there is none. Its line is 0 if it is no row of the sheet.
        sample: The first rows of data.
        end: The first cell of a row at which the table ends, and another begins.
    """

    sheet: Sheet
    header: Row | None
    sample: list[Row]
    width: int
    end: str | None = None

    def __post_init__(self) -> None:
        limits.check_columns(self.width)
        if not self.sample:
            raise DivancError("it has a header but no rows. Check that the export finished.")

    @cached_property
    def names(self) -> list[str]:
        return distinct_names(self._padded(self.header[1] if self.header else []))

    @property
    def decimal(self) -> DecimalMark:
        return self.sheet.decimal

    def cells(self, name: str) -> list[str]:
        """The filled cells that the sample has in a column, to judge it by."""
        return column_cells(self.sample, self._places[name])

    def read(self, names: Sequence[str] | None = None) -> pd.DataFrame:
        """All the data, or these columns, as text. The index is the numbers of the lines."""
        chunks = (chunk if names is None else chunk[list(names)] for chunk in self.chunks())
        return pd.concat(chunks)

    def read_categories(self, names: Sequence[str] | None = None) -> pd.DataFrame:
        """The same with each distinct text held once, so that millions of rows stay small."""
        names = self.names if names is None else list(names)
        numbers = {name: defaultdict[str, int](count().__next__) for name in names}
        codes: dict[str, list[np.ndarray]] = {name: [] for name in names}
        lines = []
        for chunk in self.chunks():
            lines.append(chunk.index.to_numpy(np.int32))
            for name in names:
                cells = chunk[name].to_numpy()
                codes[name].append(np.fromiter(map(numbers[name].__getitem__, cells), np.int32))
        columns = {
            name: categorical(np.concatenate(codes.pop(name)), numbers.pop(name)) for name in names
        }
        return pd.DataFrame(columns, index=np.concatenate(lines), copy=False)

    def chunks(self) -> Iterator[pd.DataFrame]:
        """The data, some rows at a time. A last row of totals is left out."""
        with feedback.progress("Reading the table") as advance:
            chunks = self._fitted_chunks()
            held = next(chunks)
            for chunk in filter(len, chunks):
                advance(min(1.0, chunk.index[0] / self.sheet.line_count))
                yield held
                held = chunk
        firsts = held.iloc[:, 0].tolist()
        if firsts[1:] and _TOTAL.fullmatch(firsts[-1]) and firsts.count(firsts[-1]) == 1:
            feedback.warn(f"Line {held.index[-1]} looks like a row of totals, and was left out.")
            held = held.iloc[:-1]
        yield held

    def find(self, wanted: str | int, keyword: str) -> str:
        """The column that the option `keyword` asks for, by name or by number."""
        name, names = str(wanted).strip().lstrip("#"), self.names
        numbers = [str(column) for column in range(1, self.width + 1)]
        spellings = [names, [known.casefold() for known in names], numbers]
        for known in spellings if isinstance(wanted, str) else [numbers]:
            for spelling in (name, name.casefold()):
                if spelling in known:
                    return names[known.index(spelling)]
        named = f"one of {listed(list(map(repr, names)))}, or " if names != numbers else ""
        raise DivancError(
            f"it has no column {wanted!r}. "
            f"Give {option(keyword)} {named}a number from 1 to {self.width}."
        )

    def describe_columns(self) -> str:
        """List each column with its first cell, for a warning or a refusal."""
        shown = [
            f"{shown_column(name)} ({_shorten(cell)!r})"
            for name, cell in zip(self.names, self._padded(self.sample[0][1]), strict=True)
        ]
        return f"Its columns are {listed(shown, _COLUMNS_SHOWN)}"

    @cached_property
    def _places(self) -> dict[str, int]:
        return {name: place for place, name in enumerate(self.names)}

    def _padded(self, cells: list[str]) -> list[str]:
        return cells[: self.width] + [""] * (self.width - len(cells))

    def _fitted_chunks(self) -> Iterator[pd.DataFrame]:
        header = self._padded(self.header[1]) if self.header else None
        for chunk in self.sheet.chunks(self.sample[0][0]):
            ends = np.flatnonzero(chunk.iloc[:, 0] == self.end).tolist() if self.end else []
            chunk = chunk.iloc[: min(ends, default=None)]
            self._refuse_long_rows(chunk)
            cells = chunk.reindex(columns=range(self.width), fill_value="").to_numpy(object)
            fitted = pd.DataFrame(cells, chunk.index, self.names, dtype=object, copy=False)
            if header and header[0] in cells[:, 0]:  # files that were joined repeat their header
                fitted = fitted[(cells != np.array(header, object)).any(axis=1)]
            yield fitted
            if ends:
                return

    def _refuse_long_rows(self, chunk: pd.DataFrame) -> None:
        """The cells of such a row may have slipped out of their columns."""
        is_long = chunk.to_numpy()[:, self.width :].astype(bool).any(axis=1)
        if self.sheet.delimiter and is_long.any():
            row = chunk.iloc[int(is_long.argmax())]
            cure = (
                "Put one row on a line, and quotation marks round a cell with the separator in it"
            )
            if self.sheet.delimiter == SPACES:
                cure = "If names have spaces in them, separate the columns with tabs"
            raise DivancError(
                f"line {row.name} has {filled_width(row.tolist())} cells where the table has "
                f"{counted(self.width, 'column')}. {cure}; start a line that is no data with #."
            )


def distinct_names(header: list[str]) -> list[str]:
    """The names of the columns, all different. One without a name goes by its number."""
    names: dict[str, None] = {}
    for column, cell in enumerate(header, 1):
        name = cell.lstrip("# ") or str(column)
        while name in names:
            name = f"{name} ({column})"
        names[name] = None
    return list(names)


def categorical(codes: np.ndarray, distinct: Iterable[object]) -> pd.Categorical:
    """A column whose row `n` has `distinct[codes[n]]`, or nothing if that code is -1."""
    categories: pd.Index[Any] = pd.Index(np.fromiter(distinct, object), dtype=object)
    return pd.Categorical.from_codes(codes, categories)


def shown_column(name: str) -> str:
    """A column as messages write it: its name in quotation marks, or its bare number."""
    return name if name.isdecimal() else repr(name)


def _shorten(cell: str) -> str:
    return cell if len(cell) <= _LONGEST_CELL_SHOWN else f"{cell[:_LONGEST_CELL_SHOWN]}..."
