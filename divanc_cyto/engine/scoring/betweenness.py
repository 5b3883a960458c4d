"""Each node's betweenness, by Brandes's algorithm."""

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, neighbours
from divanc_cyto.engine.jit import Advance, Indices, Reals, Records, kernel, slices

# Seen from one source. `onward` is what each shortest path to the node is worth further on.
_SEARCH = np.dtype([("steps", np.int64), ("paths", np.float64), ("onward", np.float64)])


def betweenness(graph: Adjacency, advance: Advance) -> Reals:
    """By given number: the sum, over all pairs of others, of the share of shortest paths."""
    count = len(graph.degree)
    totals, search, queue = np.zeros(count), np.zeros(count, _SEARCH), np.empty(count, np.uint32)
    for start, stop in slices(np.full(count, 4 * len(graph.ends)), advance):
        _add_sources(graph, start, stop, search, queue, totals)
    return totals[np.argsort(graph.given_number)] / 2  # each pair was counted from both ends


@kernel
def _add_sources(
    graph: Adjacency, start: int, stop: int, search: Records, queue: Indices, totals: Reals
) -> None:
    for source in range(start, stop):
        search[source].steps, search[source].paths = 1, 1.0  # no steps means not reached
        queue[0], done, reached = source, 0, 1
        while done < reached:
            here = search[queue[done]]
            for node in neighbours(graph, queue[done]):
                if search[node].steps == 0:
                    search[node].steps, search[node].paths = here.steps + 1, 0.0
                    queue[reached] = node
                    reached += 1
                search[node].paths += here.paths * (search[node].steps > here.steps)
            done += 1
        for place in range(reached - 1, 0, -1):
            here, onward = search[queue[place]], 0.0
            for node in neighbours(graph, queue[place]):
                onward += search[node].onward * (search[node].steps > here.steps)
            totals[queue[place]] += here.paths * onward
            here.onward = onward + 1 / here.paths
        for place in range(reached):
            search[queue[place]].steps = 0
