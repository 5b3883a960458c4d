"""Adjacency and correlation matrices. A cell is the weight; zero or empty is no edge."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.weights import rounded_down
from divanc_cyto.data.cells import DecimalMark, is_number, parse_numbers
from divanc_cyto.data.conditions import Condition, keeping
from divanc_cyto.data.non_interactions import is_signed, positive_correlations
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.network import Ends, RawNetwork
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.table.sheet import (
    SAMPLE_ROWS,
    TITLE_ROWS,
    CellSheet,
    Row,
    Sheet,
    cell_text,
    column_cells,
    count_filled,
    counts_rows,
    filled_width,
)
from divanc_cyto.readers.values import BOOLEANS, are_numbers, is_fraction

Cells = NDArray[np.float64]

_WEIGHT = "weight"
_SMALLEST = 3
_ROWS_JUDGED = 30
_FULL = 0.9
_SUGGESTED_SHARE = 0.1
_SUGGESTED_EDGES_PER_NODE = 10
_MANGLED = re.compile(r"^X(?=\d)|[\W_]")  # R makes "HLA.A" of "HLA-A", and "X7157" of "7157"


class Matrix(NamedTuple):
    rows: list[str]
    columns: list[str]
    cells: Cells


class _Shape(NamedTuple):
    """Where the numbers of a table would begin, and what its columns would be called."""

    names: list[str]
    first_row: int
    first_column: int
    has_header: bool
    has_row_names: bool


def find_matrix(sheet: Sheet) -> Matrix | None:
    """Read the sheet if it is a matrix, and else leave it as it is."""
    shape = next((shape for shape in _shapes(sheet) if _is_matrix(sheet, shape)), None)
    if shape is None:
        return None
    limits.check_matrix_side(len(shape.names))
    names, values = [], []
    for row in islice(sheet.rows_with_progress(), shape.first_row, None):
        values.append(_read_row(row, shape, sheet.decimal))
        names.append(_row_name(row, shape))
        limits.check_matrix_side(len(names))
    if shape.has_row_names:
        return Matrix(names, shape.names, np.array(values))
    if len(values) == len(shape.names) - 1 and _is_triangle(np.array(values)):
        # Without its diagonal, a triangle has an empty row at its tip, which no table keeps.
        values.insert(len(values) if values[0][1:].any() else 0, np.zeros(len(shape.names)))
    return Matrix(shape.names, shape.names, np.array(values))


def frame_matrix(frame: pd.DataFrame) -> Matrix | None:
    """A DataFrame as a matrix, if it is one. The index or the first column may name its rows."""
    rows = list(map(cell_text, frame.index[: limits.MAX_MATRIX_SIDE + 1]))
    columns = list(map(cell_text, frame.columns))
    is_numbered = isinstance(frame.index, pd.RangeIndex)
    is_named = _name_the_same_nodes(rows, columns) and not is_numbered
    is_square = len(frame) == len(columns) > 2
    if (is_named or is_square) and all(dtype.kind in "biuf" for dtype in frame.dtypes):
        limits.check_matrix_side(max(frame.shape))
        cells = np.nan_to_num(frame.to_numpy(float, na_value=np.nan), posinf=0, neginf=0)
        if is_named or _looks_square(cells):
            return Matrix(columns if is_numbered else rows, columns, cells)
    if len(frame) > 2 * len(columns) and not is_named:  # a long edge list is not converted twice
        return None
    body = (frame.reset_index(allow_duplicates=True) if is_named else frame).to_numpy(object)
    grid = pd.DataFrame(np.vstack([np.array([""] * is_named + columns, object), body]))
    return find_matrix(CellSheet(grid.set_axis(grid.index + 1), "a DataFrame"))


def _name_the_same_nodes(rows: Sequence[str], columns: Sequence[str]) -> bool:
    """Whether rows and columns are named alike. Numbers must all agree, as edges repeat some."""
    keys, known = list(map(_key, rows)), list(map(_key, columns))
    if all(map(is_number, rows)):
        return keys == known[: len(keys)] and len(set(keys)) >= min(len(known), SAMPLE_ROWS // 2)
    return 2 * len(set(keys).intersection(known)) > max(2, min(len(keys), len(known)))


def _looks_square(cells: Cells) -> bool:
    """Whether cells look like a square matrix: symmetric, or with 0 or 1 all down the diagonal."""
    corner = cells[:_ROWS_JUDGED, : min(len(cells), _ROWS_JUDGED)]
    signs = [np.allclose(corner, corner.T), set(corner.diagonal()) in ({0}, {1})]
    return all(signs) if len(corner) <= _SMALLEST else any(signs)


def _is_triangle(cells: Cells) -> bool:
    is_one_sided = not np.tril(cells).any() or not np.triu(cells, 1).any()
    return len(cells) >= _SMALLEST and is_one_sided


def read_matrix(matrix: Matrix, request: Request) -> RawNetwork:
    names, cells = _aligned(matrix)
    is_edge = cells != 0
    for row in range(len(names)):  # not the diagonal, nor what only mirrors a cell above it
        is_edge[row, : row + 1] &= ~np.isclose(cells[row, : row + 1], cells[: row + 1, row], atol=0)
    weights = cells[is_edge]
    is_cut = request.keep or request.threshold or request.choose_threshold
    if not is_cut and len(weights) <= limits.MAX_MATRIX_EDGES:
        _advise(weights, len(names))
    are_correlations = is_signed(weights) and np.isclose(cells.diagonal(), 1).mean() >= _FULL
    ends = Ends(names, *np.array(np.nonzero(is_edge), np.int32))
    return RawNetwork(
        f"a matrix, with its cells in the edge column {_WEIGHT!r}",
        {name: {} for name in names},
        pd.DataFrame({_WEIGHT: weights}, ends.as_index(), copy=False),
        filters=[positive_correlations(_WEIGHT)] if are_correlations else [],
        advice_if_too_large=partial(_threshold, weights, len(names)),
    )


def _shapes(sheet: Sheet) -> Iterator[_Shape]:
    """The ways in which the sheet could be a matrix, the one with most names first."""
    head = sheet.head
    full = (n for n, (_, cells) in enumerate(head[:TITLE_ROWS]) if count_filled(cells) > 2)
    top = next(full, len(head))
    if top + 1 >= len(head):
        return
    left = min(next(n for n, cell in enumerate(cells) if cell) for _, cells in head[top:])
    headers = [(head[top][1], top + 1)]
    headers += [(cells, top) for line, cells in sheet.comments if line < head[top][0]]
    for cells, start in headers:
        names = cells[left : filled_width(cells)]
        if not names or any(map(is_fraction, names[:_ROWS_JUDGED])):
            continue
        lacks_corner = filled_width(head[start][1]) > filled_width(cells) and all(names)  # as in R
        yield _Shape(names if lacks_corner else names[1:], start, left + 1, True, True)
        yield _Shape(names, start, left, True, False)
        if counts_rows(column_cells(head[start:], left)):
            names = names if lacks_corner else names[1:]
            yield _Shape(names[1:], start, left + 2, True, True)
            yield _Shape(names, start, left + 1, True, False)
    if len(head[top][1]) - left == len(head) - top + 1:
        yield _Shape([cells[left] for _, cells in head[top:]], top, left + 1, False, True)
    numbers = range(1, filled_width(head[top][1]) - left + 1)
    yield _Shape(list(map(str, numbers)), top, left, False, False)


def _is_matrix(sheet: Sheet, shape: _Shape) -> bool:
    body, size = sheet.head[shape.first_row :], len(shape.names)
    if size < _SMALLEST or not all(shape.names) or len(set(shape.names)) <= size / 2:
        return False
    rows = []
    for row in body[:_ROWS_JUDGED]:
        with suppress(DivancError):
            rows.append(_read_row(row, shape, sheet.decimal))
    if 2 * len(rows) <= len(body[:_ROWS_JUDGED]):
        return False
    if shape.has_row_names:
        row_names = [_row_name(row, shape) for row in body]
        if shape.has_header and _name_the_same_nodes(row_names, shape.names):
            return True
        if len(set(row_names)) < len(row_names) or are_numbers(row_names):
            return False
    if len(rows) < len(body[:_ROWS_JUDGED]):
        return False
    goes_on = len(sheet.head) == SAMPLE_ROWS and size > len(body)
    may_lack_tip = shape.has_header and not shape.has_row_names
    if may_lack_tip and (goes_on or len(body) == size - 1) and _is_triangle(np.array(rows)):
        return True
    return (goes_on or len(body) == size) and _looks_square(np.array(rows))


def _row_name(row: Row, shape: _Shape) -> str:
    return "".join(row[1][shape.first_column - 1 : shape.first_column])


def _read_row(row: Row, shape: _Shape, decimal: DecimalMark) -> Cells:
    line, cells = row[0], row[1][shape.first_column : filled_width(row[1])]
    if (missing := len(shape.names) - len(cells)) < 0:
        raise DivancError(f"line {line} has more cells than the matrix has columns. Correct it.")
    values, unreadable, _ = parse_numbers(cells, decimal)
    for cell in unreadable:
        if cell.lower() not in BOOLEANS:
            raise DivancError(
                f"it is a matrix, but line {line} has {cell[:40]!r} where a number belongs. "
                "Correct that cell, or empty it."
            )
    if unreadable:
        values[[cell.lower() == "true" for cell in cells]] = 1
    return np.pad(np.nan_to_num(values, posinf=0, neginf=0), (0, missing))


def _aligned(matrix: Matrix) -> tuple[list[str], Cells]:
    """The names of the nodes, and the cells with rows and columns both in that order."""
    rows, columns, cells = matrix
    if len(rows) == cells.shape[0] == len(columns) and set(rows) != set(columns):
        is_in_order = sum(_key(a) == _key(b) for a, b in zip(rows, columns, strict=True))
        if is_in_order > _FULL * len(rows) or not _name_the_same_nodes(rows, columns):
            columns = rows
    for names in (rows, columns):
        name, times = Counter(names).most_common(1)[0]
        if times > 1 or "" in names:
            fault = f"has {name!r} more than once" if times > 1 else "lacks a name"
            raise DivancError(f"its matrix {fault}. Give each row and column a name of its own.")
    if len(rows) != len(cells):
        raise DivancError(
            f"its matrix has {len(columns)} columns, but {len(cells)} rows without names. "
            "Save it with the names of the rows in the first column."
        )
    if rows == columns:
        return rows, cells
    spelling = dict(zip(map(_key, rows), rows, strict=True)) | dict(zip(rows, rows, strict=True))
    columns = [spelling.get(name) or spelling.get(_key(name), name) for name in columns]
    one_sided = set(rows) ^ set(columns)
    place = {name: n for n, name in enumerate(dict.fromkeys(rows + columns))}
    if lonely := [repr(name) for name in place if name in one_sided]:
        feedback.warn(
            f"The matrix has {feedback.listed(lonely, 5)} only as a row or only as a column. Each "
            "was taken for a node: remove those that are none, and spell the others alike."
        )
    square = np.zeros((len(place), len(place)))
    square[: len(rows), [place[name] for name in columns]] = cells
    return list(place), square


def _key(name: str) -> str:
    return _MANGLED.sub("", name)


def _advise(weights: Cells, size: int) -> None:
    if not len(weights) or weights.min() == weights.max():
        return
    if len(weights) >= _FULL * size * (size - 1) / 2:
        near = Condition(_WEIGHT, "<=", str(0 - _cut(-weights, size)))
        feedback.warn(
            "The matrix joins nearly every node to every other, which leaves nothing to divide. "
            f"{_threshold(weights, size)} If its cells are distances, keep the low ones with "
            f"{keeping(near)}."
        )
    elif weights.min() > 0:
        feedback.note(f"To let strong cells count more, give {option('weight', _WEIGHT)}.")


def _threshold(weights: Cells, size: int) -> str:
    cut = _cut(weights, size)
    weighted = f", as does {option('min_weight', cut)} with {option('weight', _WEIGHT)}"
    return (
        f"Choose a threshold: {keeping(Condition(_WEIGHT, '>=', str(cut)))} keeps "
        f"{np.count_nonzero(weights >= cut):,} of {len(weights):,} edges{weighted * (cut > 0)}."
    )


def _cut(weights: Cells, size: int) -> float:
    """A short number that only the highest few weights reach."""
    edges = min(max(size, _SUGGESTED_SHARE * len(weights)), _SUGGESTED_EDGES_PER_NODE * size)
    above = weights[weights > weights.min()]
    exact = np.quantile(weights, max(0.5, 1 - edges / len(weights)), method="higher")
    return rounded_down(max(exact, above.min()) if len(above) else exact)
