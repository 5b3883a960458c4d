"""The measures of Jia et al., each a function of the overlap table.

Sn, PPV and Acc are from Brohée and van Helden (2006), MMR from Nepusz, Yu and Paccanaro (2012),
and NMI from McDaid, Greene and Hurley (2011).
"""

import math
from dataclasses import replace
from typing import TypedDict

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import connected_components
from scipy.special import entr

from divanc_cyto.analysis.contingency import Integers, Overlap


class Scores(TypedDict):
    """The measures of a clustering. `nmc` is a count; all others run from 0 to 1, best at 1."""

    nmc: int
    sn: float
    ppv: float
    acc: float
    mmr: float
    precision: float
    recall: float
    f: float
    nmi: float


def score(overlap: Overlap) -> Scores:
    """Work out every measure. One whose denominator is zero is 0."""
    matches = overlap.is_match
    matched_clusters = len(np.unique(overlap.cluster[matches]))
    precision = _share(matched_clusters, len(overlap.cluster_sizes))
    recall = _share(len(np.unique(overlap.complex[matches])), len(overlap.complex_sizes))
    sensitivity = _share(_sum_of_best(overlap.swapped()), overlap.complex_sizes.sum())
    predictive_value = _share(_sum_of_best(overlap), overlap.shared.sum())
    return Scores(
        nmc=matched_clusters,
        sn=sensitivity,
        ppv=predictive_value,
        acc=math.sqrt(sensitivity * predictive_value),
        mmr=_share(_best_matching(overlap), len(overlap.complex_sizes)),
        precision=precision,
        recall=recall,
        f=_share(2 * precision * recall, precision + recall),
        nmi=_overlapping_nmi(overlap),
    )


def _share(part: float | np.int64, whole: float | np.int64) -> float:
    return float(part / whole) if whole else 0.0


def _sum_of_best(overlap: Overlap) -> int:
    """The sum, over clusters, of the most members shared with one complex."""
    best = np.zeros_like(overlap.cluster_sizes)
    np.maximum.at(best, overlap.cluster, overlap.shared)
    return int(best.sum())


def _best_matching(overlap: Overlap) -> float:
    """The highest total affinity of matching pairs in which no set comes twice."""
    matches = overlap.is_match
    if not matches.any():
        return 0.0
    affinity = overlap.affinity[matches]
    left = overlap.cluster[matches]
    right = overlap.complex[matches] + len(overlap.cluster_sizes)
    size = int(right.max()) + 1
    links = sparse.coo_array((affinity, (left, right)), shape=(size, size))
    component = connected_components(links, directed=False)[1][left]

    # Matches fall into small groups that do not compete, and each is a small dense problem.
    order = np.argsort(component)
    totals = []
    for pairs in np.split(order, np.flatnonzero(np.diff(component[order])) + 1):
        rows = np.unique(left[pairs], return_inverse=True)[1]
        columns = np.unique(right[pairs], return_inverse=True)[1]
        weights = np.zeros((rows.max() + 1, columns.max() + 1))
        weights[rows, columns] = affinity[pairs]
        totals.append(weights[linear_sum_assignment(weights, maximize=True)].sum())
    return math.fsum(totals)


def _overlapping_nmi(overlap: Overlap) -> float:
    """Mutual information over the larger entropy, among the members of either side."""
    if not overlap.shared.size:
        return 0.0
    overlap = _with_large_disjoint_pairs(overlap)
    first_entropy, first_explained = _information(overlap)
    second_entropy, second_explained = _information(overlap.swapped())
    larger = max(first_entropy, second_entropy)
    if larger == 0:  # every set on both sides is the whole population
        return 1.0
    return min(1.0, (first_explained + second_explained) / 2 / larger)


def _information(overlap: Overlap) -> tuple[float, float]:
    """The clusters' entropy, and how much of it each one's most telling complex explains."""

    def h(count: Integers) -> NDArray[np.float64]:
        return entr(count / overlap.population)

    def entropy(sizes: Integers) -> NDArray[np.float64]:
        return h(sizes) + h(overlap.population - sizes)

    both = overlap.shared
    cluster_only = overlap.cluster_sizes[overlap.cluster] - both
    complex_only = overlap.complex_sizes[overlap.complex] - both
    agreeing = h(both) + h(overlap.population - both - cluster_only - complex_only)
    differing = h(cluster_only) + h(complex_only)
    conditional = agreeing + differing - entropy(overlap.complex_sizes)[overlap.complex]

    own = entropy(overlap.cluster_sizes)
    remaining = own.copy()
    is_alike = agreeing >= differing  # a set is not explained by its complement
    np.minimum.at(remaining, overlap.cluster[is_alike], conditional[is_alike])
    return float(own.sum()), float((own - remaining).sum())


def _with_large_disjoint_pairs(overlap: Overlap) -> Overlap:
    """Add the pairs without a shared member that can still count for NMI.

    Such a pair passes the test of likeness only if its sets cover half of the population between
    them, so one of the two has a quarter. That spares going through every pair.
    """
    clusters, complexes = len(overlap.cluster_sizes), len(overlap.complex_sizes)
    large_clusters = np.flatnonzero(4 * overlap.cluster_sizes >= overlap.population)
    large_complexes = np.flatnonzero(4 * overlap.complex_sizes >= overlap.population)
    candidates = np.union1d(
        np.add.outer(large_clusters * complexes, np.arange(complexes)),
        np.add.outer(np.arange(clusters) * complexes, large_complexes),
    )
    added = np.setdiff1d(candidates, overlap.cluster * complexes + overlap.complex)
    return replace(
        overlap,
        cluster=np.concatenate([overlap.cluster, added // complexes]),
        complex=np.concatenate([overlap.complex, added % complexes]),
        shared=np.concatenate([overlap.shared, np.zeros_like(added)]),
    )
