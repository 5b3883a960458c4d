"""Read a column of measurements, and say which cells count as not measured."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.cells import DecimalMark, parse_numbers
from divanc_cyto.feedback import counted

# MaxQuant and DIA-NN write 0 for what they did not see. DIA-NN calls a column by its raw file.
_INTENSITY = re.compile(r"intensit|lfq|ibaq|quantity|\.(raw|d|dia|mzml|wiff)$", re.IGNORECASE)
_DERIVED = re.compile(r"ratio(?!n)|[pq].?val", re.IGNORECASE)


class Parsed(NamedTuple):
    """A column as numbers.

    Attributes:
        numbers: Finite, or NaN for a row that has no value.
        remarks: What to tell a user who chooses the column.
        ambiguous: The cells, such as "1,234", whose comma may or may not be a decimal one.
    """

    numbers: NDArray[np.float64]
    remarks: list[str]
    ambiguous: list[str]

    @property
    def has_negatives(self) -> bool:
        return bool((self.numbers < 0).any())


def parse(name: str, cells: Sequence[object], decimal: DecimalMark = None) -> Parsed | None:
    """The numbers of a column, unless it is empty or mostly text."""
    numbers, unread, ambiguous = parse_numbers(cells, decimal)
    if np.isfinite(numbers).sum() + len(ambiguous) <= len(unread) - len(ambiguous):
        return None

    left_out = {f"no number, such as {unread[0][:40]!r},": len(unread)} if unread else {}
    left_out["an infinite value"] = int(np.isinf(numbers).sum())
    numbers[np.isinf(numbers)] = math.nan
    if _INTENSITY.search(name) and not _DERIVED.search(name) and not (numbers < 0).any():
        left_out["an intensity of zero"] = int((numbers == 0).sum())
        numbers[numbers == 0] = math.nan
    remarks = [
        f"In {name!r}, {counted(count, 'cell')} with {fault} counted as not measured."
        for fault, count in left_out.items()
        if count
    ]
    return Parsed(numbers, remarks, ambiguous)
