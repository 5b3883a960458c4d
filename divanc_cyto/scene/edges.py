"""Which edges lie inside which clusters. Networks can be large, so this works on arrays."""

from collections.abc import Collection, Hashable, Mapping
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.findings import Findings

Integers = NDArray[np.integer]


class Inside(NamedTuple):
    """A row for each edge and each cluster that holds both of its ends, in the order of edges."""

    edge: Integers
    cluster: Integers

    def by_cluster(self, count: int) -> list[Integers]:
        """List the edges of each cluster, indexed by the cluster's id."""
        order = np.argsort(self.cluster, kind="stable")
        return np.split(self.edge[order], np.searchsorted(self.cluster[order], range(1, count + 1)))

    def any(self, count: int) -> NDArray[np.bool_]:
        """For each of the edges, whether it lies in some cluster."""
        return np.bincount(self.edge, minlength=count) > 0


def numbered(findings: Findings, ends: Collection[tuple[Hashable, Hashable]]) -> Integers:
    """Replace each node by its number. Nodes that were not clustered share one extra number."""
    numbers = map(findings.numbers.get, chain.from_iterable(ends), repeat(len(findings.numbers)))
    return np.fromiter(numbers, np.int64, 2 * len(ends)).reshape(-1, 2)


def inside(findings: Findings, ids: Mapping[Hashable, list[int]], ends: Integers) -> Inside:
    """Which edges lie in which clusters, given each node's `ids` and each edge's node numbers."""
    own = [ids.get(node, ()) for node in findings.indexed.nodes] + [()]
    counts = np.fromiter(map(len, own), np.int64)
    clusters = np.fromiter(chain.from_iterable(own), np.int64)
    members = np.sort(_codes(np.repeat(np.arange(len(own)), counts), clusters))

    # Try each cluster of an edge's one end on its other end.
    tries = counts[ends[:, 0]]
    edge = np.repeat(np.arange(len(ends)), tries)
    nth = np.arange(len(edge)) - (np.cumsum(tries) - tries)[edge]
    cluster = clusters[(np.cumsum(counts) - counts)[ends[edge, 0]] + nth]
    _, holds_both = _find(_codes(ends[edge, 1], cluster), members)
    return Inside(edge[holds_both], cluster[holds_both])


def niche_of(findings: Findings, ends: Integers) -> list[float | None]:
    """Each edge's niche centrality; None for a self-loop or an edge that was not clustered."""
    wanted = _codes(ends.min(axis=1), ends.max(axis=1))
    place, is_known = _find(wanted, _codes(*findings.indexed.edges.T))
    values = np.append(findings.niche, 0).astype(object)[place]
    values[~is_known] = None
    return list(values)


def _find(wanted: Integers, known: Integers) -> tuple[Integers, NDArray[np.bool_]]:
    """Look up each code in the sorted `known`. Returns its index, and whether it was found."""
    place = np.searchsorted(known, wanted)
    return place, np.append(known, -1)[place] == wanted


def _codes(first: Integers, second: Integers) -> Integers:
    """Encode each pair as one integer that sorts in the same order."""
    return first.astype(np.int64) << 32 | second
