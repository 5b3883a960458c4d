"""Read the genes that a network is cut to: a plain list, or a table of results."""

import os
import re
from typing import Any

import pandas as pd

from divanc_cyto.analysis.matching import members
from divanc_cyto.data.cells import is_missing, whole_ids
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.gene_list import GeneList
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.files import InputFile, opened
from divanc_cyto.readers.lists import (
    are_identifiers,
    are_numbers_mostly,
    are_phrases,
    are_values,
    mostly,
)
from divanc_cyto.readers.measurements import read_measurements
from divanc_cyto.readers.table import Sheet, read_sheets
from divanc_cyto.readers.table.headings import is_heading
from divanc_cyto.readers.table.sheet import column_cells, counts_rows
from divanc_cyto.readers.values import most

_BETWEEN = re.compile(r"\s+|,(?!\d\b)")  # ARG5,6 is one gene of yeast
_OF_ENTREZ = re.compile(r"entrez|ncbi|gene.?id", re.IGNORECASE)
_LONG_NUMBER = re.compile(r"\d{4,}")
_MOST_COLUMNS_OF_NUMBERS = 2  # row numbers and Entrez ids; more are counts


def read_genes(
    source: "FilePath | InputFile | DataTable | pd.DataFrame | tuple[Any, ...]",
) -> GeneList | DataTable:
    """A table that has values is one of results. Any other is a list, however it is arranged."""
    if isinstance(source, tuple):
        return _gene_list("the given list", [[str(one) for one in source if not pd.isna(one)]])
    if isinstance(source, str | os.PathLike | InputFile):
        with opened(source) as file:
            sheets = read_sheets(file)
            if not any(_has_values(_columns(sheet)) for sheet in sheets):
                return _gene_list(file.name, [one for s in sheets for one in _whole_columns(s)])
        return read_measurements(file)
    table = read_measurements(source)
    columns = [[name, *sheet.cells(name)] for sheet in table.sheets for name in sheet.columns]
    return table if _has_values(columns) else _gene_list(table.source, columns)


def _columns(sheet: Sheet) -> list[list[str]]:
    width = max((len(cells) for _, cells in sheet.head), default=0)
    return [column_cells(sheet.head, place) for place in range(width)] if sheet.head[1:] else []


def _whole_columns(sheet: Sheet) -> list[list[str]]:
    is_text = sheet.delimiter == " " or most(len(cells) == 1 for _, cells in sheet.head)
    if is_text or len(sheet.head) < 2:  # its commas or spaces make no columns
        return [[(sheet.delimiter or " ").join(cells) for _, cells in sheet.rows()]]
    return [column.tolist() for _, column in sheet.grid().items()]


def _has_values(columns: list[list[str]]) -> bool:
    numeric = sum(are_numbers_mostly(cells[1:]) for cells in columns)
    return numeric > _MOST_COLUMNS_OF_NUMBERS or any(are_values(cells[1:]) for cells in columns)


def _gene_list(source: str, columns: list[list[str]]) -> GeneList:
    columns = [cells[_has_a_title(cells) :] for cells in columns]
    first = [cells[0] for cells in columns if cells]
    if columns[1:]:
        columns = [cells for cells in columns if not counts_rows(cells[1:])]
        columns = [cells for cells in columns if _may_hold_genes(cells, columns[0])]
    found = [*map(_identifiers, columns)]
    if not any(found):
        raise DivancError(f"{source} lists no genes. Put one on each line.")
    may_head = len(first) > 1 or is_heading(first[0])
    return GeneList(source, [*filter(None, found)], {*_identifiers(first if may_head else [])})


def _has_a_title(cells: list[str]) -> bool:
    """Such as "TP53 targets", above single names."""
    return (
        len(cells) > 2
        and are_phrases(cells[:1])
        and not are_identifiers(cells[:1])
        and not are_phrases(cells[1:])
    )


def _may_hold_genes(cells: list[str], first: list[str]) -> bool:
    """Words of a description would match by chance, and so would counts."""
    if mostly(str.isdecimal, cells[1:]):
        are_both_ids = all(mostly(_LONG_NUMBER.fullmatch, own[1:]) for own in (cells, first))
        return cells is first or are_both_ids or bool(_OF_ENTREZ.search(cells[0]))
    return are_identifiers(cells)


def _identifiers(cells: list[str]) -> list[str]:
    words = [one.strip("\"'") for cell in cells for x in _BETWEEN.split(cell) for one in members(x)]
    whole = whole_ids(words)
    genes = (whole.get(one, one) for one in words if not is_missing(one, among_names=True))
    return [one for one in dict.fromkeys(genes) if one != "NA"]
