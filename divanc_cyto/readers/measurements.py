"""Read a table of the user's values, with genes in its rows, from a file or a DataFrame."""

import os
import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.analysis.measurements.conditions import first_unused
from divanc_cyto.analysis.measurements.fold_changes import DIRECTION, direction_of
from divanc_cyto.data.data_table import DataSheet, DataTable
from divanc_cyto.data.names import one_line, shortened
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.files import InputFile, opened
from divanc_cyto.readers.layouts import Block, blocks_of, share_genes
from divanc_cyto.readers.table import (
    Sheet,
    Table,
    find_table,
    frame_table,
    is_workbook,
    read_sheets,
)
from divanc_cyto.readers.table.table import distinct_names
from divanc_cyto.runtime import without_garbage_collection

_NUMBERING = re.compile(r"table\W*s?\d+[a-z]?|\bn ?= ?\d+", re.IGNORECASE)


class _Part(NamedTuple):
    """A table of a file. Its name has the sheet's and its own title, as far as they are needed."""

    name: str
    block: Block
    sheet: Sheet


def read_measurements(source: FilePath | InputFile | DataTable | pd.DataFrame) -> DataTable:
    """Read every column as text. A DataFrame's index comes first, as R's row names do."""
    if isinstance(source, DataTable):
        return source
    with feedback.recorded() as said, without_garbage_collection():
        if isinstance(source, str | os.PathLike | InputFile):
            with opened(source) as file:
                name, parts = file.name, _parts_of_file(file)
        else:
            name, parts = "the DataFrame", _parts(_frame_table(source), "")
        parts = _rejoined(parts, name)
    sheets: list[DataSheet] = []
    for part in parts:
        label = first_unused([shortened(part.name) or "table"], (one.name for one in sheets))
        sheets.append(_data_sheet(part, label, f"table {label!r} of {name}" if parts[1:] else name))
    return DataTable(name, tuple(sheets), tuple(said))


def _parts_of_file(file: InputFile) -> list[_Part]:
    if file.is_zip and not is_workbook(file):
        raise DivancError("it is an archive of several files. Give the table alone.")
    skipped: list[str] = []
    sheets = read_sheets(file, skipped.append)
    sheets, parts = [sheet for sheet in sheets if len(sheet.head) > 1], []
    for name in skipped:
        feedback.note(f"Left out sheet {name!r} of {file.name}, which is hidden or holds no table.")
    for sheet in sheets:
        try:
            parts += _parts(find_table(sheet, uses_titles=True), sheet.name if sheets[1:] else "")
        except DivancError as error:
            if not sheets[1:]:
                raise
            feedback.warn(f"Left out sheet {sheet.name!r} of {file.name}: {error}")
    if not parts:
        raise DivancError("it has no rows of data. Check that the export finished.")
    return parts


def _parts(table: Table, name: str) -> list[_Part]:
    if not (blocks := blocks_of(table)):
        raise DivancError("it has only titles and headers. Check that the export finished.")
    titles = [one_line(block.title) if blocks[1:] else "" for block in blocks]
    return [
        _Part(", ".join(filter(None, [name, title])), block, table.sheet)
        for title, block in zip(titles, blocks, strict=True)
    ]


def _rejoined(parts: list[_Part], source: str) -> list[_Part]:
    """Put together the parts of one list: its pages, or the genes that went up and down."""
    joined: list[_Part] = []
    for part in parts:
        for place, other in enumerate(joined):
            if whole := _as_one(other, part):
                joined[place] = whole
                if whole.name != other.name:
                    feedback.note(f"Took {other.name!r} and {part.name!r} in {source} as one list.")
                break
        else:
            joined.append(part)
    return joined


def _as_one(first: _Part, second: _Part) -> _Part | None:
    pair = (first, second)
    stems = [re.findall(r"[^\W_]+", DIRECTION.sub("", _NUMBERING.sub("", p.name))) for p in pair]
    names, ways = first.block.names, [direction_of(part.name) for part in pair]
    if stems[0] != stems[1] or names != second.block.names:
        return None
    if set(ways) == {"up", "down"}:
        rows = pd.concat(part.block.rows for part in pair)
        rows[len(names)] = np.repeat(np.array(ways, object), [len(p.block.rows) for p in pair])
        block = Block([], [*names, "up or down"], rows)
        return _Part(f"{first.name} and {second.name.rpartition(', ')[2]}", block, first.sheet)
    if first.name == second.name:
        block = replace(first.block, rows=pd.concat([first.block.rows, second.block.rows]))
        return None if share_genes([first.block, second.block]) else first._replace(block=block)
    return None


def _frame_table(source: object) -> Table:
    if not isinstance(source, pd.DataFrame | pd.Series):
        raise DivancError(f"Give the data as a path or a DataFrame, not {type(source).__name__}.")
    frame = pd.DataFrame(source)
    if frame.empty:
        raise DivancError("The DataFrame has no values. Give one with a column of numbers.")
    if frame.columns.nlevels > 1:
        frame = frame.set_axis([" ".join(map(str, name)).strip() for name in frame.columns], axis=1)
    return frame_table(frame.reset_index(allow_duplicates=True))


def _data_sheet(part: _Part, name: str, source: str) -> DataSheet:
    header, rows = part.block.names, part.block.rows
    frame = pd.DataFrame(rows.to_numpy(), columns=distinct_names(header), dtype=object, copy=False)
    return DataSheet(name, source, frame, part.sheet.decimal)
