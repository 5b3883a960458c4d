"""The rows that one measurement is taken from, and how several rows give a node one value."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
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


Reading = tuple[float, float | None]  # a gene's value, and its p-value if it has one


def number_reader(
    cells: Callable[[str], Sequence[object]], decimal: DecimalMark = None
) -> Callable[[str], Reals]:
    """Parse each column of p-values once for all sections of a table. "<0.001" gives 0.001."""

    @cache
    def numbers(name: str) -> Reals:
        bare = [cell.lstrip("<≤ ") if isinstance(cell, str) else cell for cell in cells(name)]
        return parse_numbers(bare, decimal).values

    return numbers


def readings_of(genes: Iterable[Sequence[int]], values: Reals, p_values: Reals) -> list[Reading]:
    """Read each gene from its rows. The value of one that was not measured is NaN."""
    tested = [None if math.isnan(p_value) else p_value for p_value in p_values.tolist()]
    rows = [*zip(values.tolist(), tested, strict=True)]
    return [_combined([rows[row] for row in own]) if own[1:] else rows[own[0]] for own in genes]


def _combined(rows: list[Reading]) -> Reading:
    """Combine the rows of a gene, such as its probes or sites.

    The value is their median. The p-value is the smallest level at which over half of the tested
    rows are significant with the sign of that median. So more rows are no advantage, and a row of
    the other sign never makes a gene significant.
    """
    if not (measured := [row for row in rows if not math.isnan(row[0])]):
        return math.nan, None
    middle = median([value for value, _ in measured])
    tested = sorted(
        p_value if _sign(value) == _sign(middle) else 1.0
        for value, p_value in measured
        if p_value is not None
    )
    return middle, tested[len(tested) // 2] if tested else None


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
