"""Read a column of measurements, and say which cells count as not measured."""

import math
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.analysis.measurements.fold_changes import is_change
from divanc_cyto.data.cells import LARGEST, DecimalMark, parse_numbers
from divanc_cyto.feedback import counted

# MaxQuant and DIA-NN write 0 for what they did not see. DIA-NN calls a column by its raw file.
_INTENSITY = re.compile(r"intensit|lfq|ibaq|quantity|\.(raw|d|dia|mzml|wiff)$", re.IGNORECASE)
_DERIVED = re.compile(r"ratio(?!n)|[pq].?val", re.IGNORECASE)


class Parsed(NamedTuple):
    """A column as numbers.

    Attributes:
        numbers: NaN for a row that has no value. Only a fold change can be infinite.
        remarks: What to tell a user who chooses the column.
        ambiguous: The cells, such as "1,234", whose comma may or may not be a decimal one.
    """

    numbers: NDArray[np.float64]
    remarks: list[str]
    ambiguous: list[str]


class Columns:
    """The columns of a sheet or of the node table. Each is parsed once, when it is needed.

    Attributes:
        cells, values, p_values: Give a column by its name: as it is, or as numbers.
        source, title: A sheet's `source` and `name`.
    """

    def __init__(
        self,
        names: list[str],
        cells: Callable[[str], Sequence[object]],
        decimal: DecimalMark = None,
        source: str | None = None,
        title: str = "",
    ) -> None:
        self.names, self.cells, self.source, self.title = names, cells, source, title
        self.values = cache(lambda name: parse(name, cells(name), decimal))
        self.p_values = cache(lambda name: _parse_p_values(cells(name), decimal))


def parse(name: str, cells: Sequence[object], decimal: DecimalMark = None) -> Parsed | None:
    """The numbers of a column, unless it is empty or mostly text."""
    numbers, unread, ambiguous = parse_numbers(cells, decimal)
    if (~np.isnan(numbers)).sum() + len(ambiguous) <= len(unread) - len(ambiguous):
        return None

    left_out = {f"no number, such as {unread[0][:40]!r},": len(unread)} if unread else {}
    is_infinite = np.abs(numbers) >= LARGEST
    numbers[is_infinite] = np.copysign(math.inf, numbers[is_infinite])
    if not is_change(name):
        left_out["an infinite value"] = int(is_infinite.sum())
        numbers[is_infinite] = math.nan
    if _INTENSITY.search(name) and not _DERIVED.search(name) and not (numbers < 0).any():
        left_out["an intensity of zero"] = int((numbers == 0).sum())
        numbers[numbers == 0] = math.nan
    remarks = [
        f"In {name!r}, {counted(count, 'cell')} with {fault} counted as not measured."
        for fault, count in left_out.items()
        if count
    ]
    return Parsed(numbers, remarks, ambiguous)


def _parse_p_values(cells: Sequence[object], decimal: DecimalMark) -> NDArray[np.float64]:
    """A bound such as "<0.001" gives 0.001."""
    numbers, unread, _ = parse_numbers(cells, decimal)
    if not unread:
        return numbers
    bare = [cell.lstrip("<≤ ") if isinstance(cell, str) else cell for cell in cells]
    return parse_numbers(bare, decimal).values
