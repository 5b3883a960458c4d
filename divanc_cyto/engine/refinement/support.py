"""How much of the affinity inside a set chance does not explain, per member."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.graph.adjacency import Adjacency, totals
from divanc_cyto.engine.graph.groups import Groups, nodes_of
from divanc_cyto.engine.jit import Advance, Counts, Reals, kernel, slices
from divanc_cyto.engine.refinement.affinity import FULL, Affinity

# At 2, a network on its own has support only if over two thirds of its pairs are joined.
_COST_OF_A_FLAW = 2


class Evidence(NamedTuple):
    """The evidence for each set. All arrays but `partners` are by set."""

    support: Reals
    stands_alone: NDArray[np.bool_]  # so nearly an isolated clique that its flaws set its support
    is_enclosed: NDArray[np.bool_]  # more edges lie inside it than leave it
    partners: Counts  # parallel to the sets' nodes: each member's neighbours in its set


def weigh(graph: Adjacency, affinity: Affinity, sets: Groups, advance: Advance) -> Evidence:
    """Compare sets with a random graph with the same volumes. The sets may overlap.

    The volumes alone explain a set that is most of its network, even a perfect clique. So the
    expected affinity is capped by the set's flaws: the edges that leave it, and those it lacks.
    """
    sizes, group, count = sets.sizes, sets.group, len(sets.sizes)
    partners, inside = np.zeros(len(sets.node), np.int64), np.zeros(count, np.int64)
    entry = np.full(len(graph.degree), -1, np.int64)
    work = totals(group, (graph.start[1:] - graph.middle)[sets.node] + 1, count)
    for start, stop in slices(work, advance):
        _sum_inner_edges(graph, affinity.edge, sets, start, stop, entry, partners, inside)

    volume = totals(group, affinity.volume[sets.node], count).astype(np.float64)
    inner_ends = totals(group, partners, count)
    leaving = totals(group, graph.degree[sets.node], count) - inner_ends
    lacking = inside * (sizes * (sizes - 1.0) - inner_ends) / np.maximum(inner_ends, 1)
    flaws = _COST_OF_A_FLAW * (volume - inside + lacking)
    expected = volume * volume / max(affinity.total, 1)
    support = (inside - np.minimum(expected, flaws)) / (FULL * np.maximum(sizes, 1))
    return Evidence(support, flaws < expected, inner_ends > 2 * leaving, partners)


@kernel
def _sum_inner_edges(
    graph: Adjacency,
    affinity: Counts,
    sets: Groups,
    start: int,
    stop: int,
    entry: Counts,
    partners: Counts,
    inside: Counts,
) -> None:
    """Add up the affinity and the partners inside a range of sets.

    `entry` is a node's place in `sets.node`, and -1 outside the current set.
    """
    for group in range(start, stop):
        for place in range(sets.start[group], sets.start[group + 1]):
            entry[sets.node[place]] = place
        for node in nodes_of(sets, group):
            for place in range(graph.middle[node], graph.start[node + 1]):
                other = entry[graph.neighbour[place]]
                if other >= 0:
                    partners[entry[node]] += 1
                    partners[other] += 1
                    inside[group] += 2 * affinity[graph.edge[place]]
        for node in nodes_of(sets, group):
            entry[node] = -1
