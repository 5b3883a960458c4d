"""The rows that one measurement is taken from, and how several rows give a node one value."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from divanc_cyto.analysis.significance import Reals
from divanc_cyto.data.cells import DecimalMark, parse_numbers

Rows = Mapping[Hashable, Sequence[int]]  # the row numbers of each node or gene


class Section(NamedTuple):
    """A sheet, one group of its rows, or the network's node table.

    Attributes:
        cells: Gives a whole column by its name.
        numbers: The same, as `number_reader` does.
        other_genes: The rows of each gene that is no node. A row without a gene stands alone.
        source: The name of the table. None for the node table.
    """

    columns: Collection[str]
    cells: Callable[[str], Sequence[object]]
    numbers: Callable[[str], Reals]
    nodes: Rows
    other_genes: Sequence[Sequence[int]] = ()
    source: str | None = None

    @property
    def rows(self) -> list[int]:
        return sorted({row for own in (*self.nodes.values(), *self.other_genes) for row in own})


class Reading(NamedTuple):
    """A gene's value, and its p-value if it has one."""

    value: float
    p_value: float | None


def number_reader(
    cells: Callable[[str], Sequence[object]], decimal: DecimalMark = None
) -> Callable[[str], Reals]:
    """Parse each column of p-values once for all sections of a table. "<0.001" gives 0.001."""

    @cache
    def numbers(name: str) -> Reals:
        bare = [cell.lstrip("<≤ ") if isinstance(cell, str) else cell for cell in cells(name)]
        return parse_numbers(bare, decimal).values

    return numbers


def reading_of(rows: Sequence[int], values: list[float], p_values: list[float]) -> Reading | None:
    """Combine the rows of a gene, such as its probes or sites. NaN stands for a missing number.

    The value is their median. The p-value is the smallest level at which over half of the tested
    rows are significant with the sign of that median. So more rows are no advantage, and a row of
    the other sign never makes a gene significant.
    """
    measured = [row for row in rows if not math.isnan(values[row])]
    if not measured:
        return None
    value = median([values[row] for row in measured]) if measured[1:] else values[measured[0]]
    tested = sorted(
        p_values[row] if _sign(values[row]) == _sign(value) else 1.0
        for row in measured
        if not math.isnan(p_values[row])
    )
    return Reading(value, tested[len(tested) // 2] if tested else None)


def median(values: Sequence[float]) -> float:
    """The median, which is zero midway between the two infinities."""
    middle = statistics.median(values)
    return 0.0 if math.isnan(middle) else middle


def copies_among(keys: Mapping[Hashable, Hashable]) -> dict[Hashable, int]:
    """Give each set of nodes that have the same key a number, from 1."""
    shared = [key for key, count in Counter(keys.values()).items() if count > 1]
    numbers = {key: number for number, key in enumerate(shared, 1)}
    return {node: numbers[key] for node, key in keys.items() if key in numbers}


def _sign(value: float) -> int:
    return (value > 0) - (value < 0)
