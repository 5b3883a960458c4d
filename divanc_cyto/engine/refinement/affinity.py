"""An edge's strength: the rank of its weight, times the cosine of its ends' neighbourhoods."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, totals
from divanc_cyto.engine.jit import Advance, Counts, Reals, kernel, slices

# Affinities are whole numbers, so that their sums do not depend on the order of adding.
_TOP_RANK = 1000
FULL = _TOP_RANK**2  # the affinity of a most confident edge whose ends share all their neighbours


class Affinity(NamedTuple):
    edge: Counts
    volume: Counts  # by node: the sum over its edges
    total: int  # the sum of the volumes
    mean_rank: float  # 1 where all edges count alike, and about a half where no two do


def measure_affinity(graph: Adjacency, confidence: Reals | None, advance: Advance) -> Affinity:
    """The affinity of every edge. Only the order of the edges' `confidence` matters."""
    node_count, edge_count = len(graph.degree), len(graph.ends)
    rank = np.full(edge_count, _TOP_RANK, np.int64)
    if confidence is not None and edge_count:
        at_most = np.searchsorted(np.sort(confidence), confidence, side="right").astype(np.int64)
        rank = -(-_TOP_RANK * at_most // edge_count)

    dot = 2 * _TOP_RANK * rank  # each end is in its own neighbourhood, with the top rank
    lower, upper = graph.ends.T
    edge_to = np.full(node_count, -1, np.int64)
    work = totals(lower, (graph.start[1:] - graph.middle)[upper] + 1, node_count)
    for start, stop in slices(work, advance):
        _add_common_neighbours(graph, rank, start, stop, edge_to, dot)

    norm = float(FULL) + _by_node(graph, rank * rank)  # a product of two would overflow an integer
    cosines = float(_TOP_RANK) * rank * dot / np.sqrt(norm[lower] * norm[upper])
    affinity = np.maximum(1, cosines.astype(np.int64))
    volume = _by_node(graph, affinity)
    mean_rank = int(rank.sum()) / (_TOP_RANK * max(edge_count, 1))
    return Affinity(affinity, volume, int(volume.sum()), mean_rank)


def _by_node(graph: Adjacency, by_edge: Counts) -> Counts:
    return totals(graph.ends.ravel(), np.repeat(by_edge, 2), len(graph.degree))


@kernel
def _add_common_neighbours(
    graph: Adjacency, rank: Counts, start: int, stop: int, edge_to: Counts, dot: Counts
) -> None:
    """Visit each triangle from its lowest node. `edge_to` is -1 between nodes."""
    for node in range(start, stop):
        upward = range(graph.middle[node], graph.start[node + 1])
        for place in upward:
            edge_to[graph.neighbour[place]] = graph.edge[place]
        for place in upward:
            second, first_side = graph.neighbour[place], graph.edge[place]
            for onward in range(graph.middle[second], graph.start[second + 1]):
                second_side, third_side = graph.edge[onward], edge_to[graph.neighbour[onward]]
                if third_side >= 0:
                    dot[first_side] += rank[second_side] * rank[third_side]
                    dot[second_side] += rank[first_side] * rank[third_side]
                    dot[third_side] += rank[first_side] * rank[second_side]
        for place in upward:
            edge_to[graph.neighbour[place]] = -1
