"""Medians and ranks of many sets of values at once: the rows of genes, or the nodes of clusters."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.analysis.contingency import Integers
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.data.measurements import NodeValues, Ranking


def pairs(first: NDArray[Any], second: NDArray[Any]) -> NDArray[np.complex128]:
    """Two columns as one, which NumPy sorts by the first and then by the second."""
    return np.column_stack((first, second)).astype(float).view(complex).ravel()


def middles(sets: Integers, values: Reals, count: int) -> tuple[Reals, Reals]:
    """The lower and the upper middle value of each of `count` sets, or NaN if it has none.

    Args:
        sets: The number of the set that each value is in.
    """
    known = ~np.isnan(values)
    ordered = np.append(np.sort(pairs(sets[known], values[known]), kind="stable").imag, np.nan)
    sizes = np.bincount(sets[known], minlength=count)
    starts = np.cumsum(sizes) - sizes
    lower, upper = np.where(sizes > 0, [starts + (sizes - 1) // 2, starts + sizes // 2], -1)
    return ordered[lower], ordered[upper]


def medians(sets: Integers, values: Reals, count: int) -> Reals:
    """The median of each set, which is zero midway between the two infinities."""
    lower, upper = middles(sets, values, count)
    with np.errstate(invalid="ignore", over="ignore"):
        return np.select([lower == upper, lower == -upper], [lower, 0], (lower + upper) / 2)


def rank(nodes: Mapping[Hashable, int], values: Reals, among: Reals) -> Ranking:
    """Rank the values of these nodes among all distinct measurements, which include theirs."""
    levels, ties = np.unique(among, return_counts=True)
    ranks = np.append(np.cumsum(ties) - (ties - 1) / 2, np.nan)[np.searchsorted(levels, values)]
    correction = float((ties.astype(float) ** 3 - ties).sum())
    return Ranking(NodeValues(nodes, ranks), total=len(among), ties=correction)
