"""Give each column of an edge table one type: booleans, numbers or text."""

import math
import re
from collections.abc import Collection, Iterable

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.cells import DecimalMark, is_missing, parse_numbers
from divanc_cyto.readers.table.table import categorical
from divanc_cyto.readers.values import BOOLEANS

_INTEGER = re.compile(r"[+-]?[0-9]+")
# A leading zero or a very long run of digits marks an identifier, not a quantity.
_IDENTIFIER = re.compile(r"[+-]?(0[0-9][0-9.]*|[0-9]{19,})")
_MOST_STRAY_WORDS = 0.1


def with_values(column: "pd.Series[str]", values: Iterable[object]) -> pd.Categorical:
    """Give each category a value in its place. Values may repeat, and None is missing."""
    places, distinct = pd.factorize(np.fromiter(values, object))
    return categorical(places.astype(np.int32)[column.cat.codes.to_numpy()], distinct)


def text_column(column: "pd.Series[str]") -> pd.Categorical:
    cells = column.cat.categories.tolist()
    return with_values(column, (None if is_missing(x, among_names=True) else x for x in cells))


def typed_column(column: "pd.Series[str]", decimal: DecimalMark) -> pd.Categorical:
    """Type a column of categories by all its rows. A few words among numbers count as missing."""
    cells, codes = column.cat.categories.tolist(), column.cat.codes.to_numpy()
    if all(cell.lower() in BOOLEANS or is_missing(cell) for cell in cells):
        return with_values(column, (BOOLEANS.get(cell.lower()) for cell in cells))
    values, unreadable, ambiguous = parse_numbers(cells, decimal)
    words = {*unreadable, *filter(_IDENTIFIER.fullmatch, cells)}
    is_word = np.array([cell in words for cell in cells])
    values[is_word] = math.nan
    if ambiguous and len(ambiguous) == len(words):
        feedback.warn(
            f"In column {column.name!r}, {_first(column, ambiguous)}, and nothing shows whether "
            "the comma separates decimals or thousands, so the column stays text. To use it, "
            "save it with decimal points and no separators of thousands."
        )
        return text_column(column)
    if words:
        counts = np.bincount(codes, minlength=len(cells))
        if counts[is_word].sum() > _MOST_STRAY_WORDS * counts[is_word | ~np.isnan(values)].sum():
            return text_column(column)
        feedback.warn(
            f"Column {column.name!r} holds numbers, but {_first(column, words)}. "
            "Such cells count as empty; correct them if you need their values."
        )
    numbers = {x: n for x, n in zip(cells, values.tolist(), strict=True) if not math.isnan(n)}
    if all(map(_INTEGER.fullmatch, numbers)):
        numbers = {cell: int(cell) for cell in numbers}
    return with_values(column, map(numbers.get, cells))


def _first(column: "pd.Series[str]", cells: Collection[str]) -> str:
    row = int(column.isin(cells).argmax())
    return f"line {column.index[row]} has {column.iloc[row][:40]!r}"
