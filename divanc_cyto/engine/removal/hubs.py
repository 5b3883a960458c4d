"""Defer the updates to the edges among the neighbours of the largest hubs.

When a hub loses an edge, `rest` must rise by 2 on every edge among its neighbours. The hub only
sums what it owes them. An edge that is scored adds the sums of the hubs adjacent to both its ends.
Edges of the dense part do not: their updates are deferred in `dense`.
"""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Counts, step
from divanc_cyto.engine.jit.intrinsics import count_bits

OWED_PER_REMOVAL = 2
_HUB_COUNT = 64  # the bits of a word


class Hubs(NamedTuple):
    """What is kept for the largest hubs.

    Nodes are numbered by degree, so the hubs are the last ones. Hub k is node `first + k`.
    """

    first: int
    beside: Counts  # by node: bit k is set while it is adjacent to hub k
    owed: Counts  # by hub: what it owes each edge among its neighbours


def new_hubs(graph: Adjacency) -> Hubs:
    node_count = len(graph.degree)
    first = max(node_count - _HUB_COUNT, 0)
    hub = np.repeat(np.arange(node_count - first, dtype=np.int64), graph.degree[first:])
    beside = np.zeros(node_count, np.int64)
    np.add.at(beside, graph.neighbour[graph.start[first] :], 1 << hub)
    return Hubs(first, beside, np.zeros(_HUB_COUNT, np.int64))


@step
def owed_by_hubs(hubs: Hubs, u: int, v: int) -> int:
    """What has yet to be added to the `rest` of edge uv."""
    shared, owed = hubs.beside[u] & hubs.beside[v], 0
    while shared:
        lowest = shared & -shared
        owed += hubs.owed[count_bits(lowest - 1)]
        shared ^= lowest
    return owed


@step
def part_from(hubs: Hubs, node: int, former_neighbour: int) -> int:
    """Note that the edge between the two is gone.

    Returns the deferred amount, which must now be added to the edges from `node` to their common
    neighbours.
    """
    hub = former_neighbour - hubs.first
    if hub < 0:
        return 0
    hubs.beside[node] ^= 1 << hub
    return int(hubs.owed[hub])
