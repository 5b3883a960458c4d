"""Each node's betweenness, by Brandes's algorithm."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Advance, Indices, Reals, kernel, slices, step
from divanc_cyto.engine.jit.intrinsics import as_index, unsigned

_UNREACHED = 2**32 - 1


class _Search(NamedTuple):
    """Scratch space for the shortest paths from one source."""

    queue: Indices
    steps: Indices  # by node
    paths: Reals  # by node: how many lead to it
    onward: Reals  # by node: what each of them is worth further on
    edges: Indices  # those on the paths, as (nearer end, further end), the nearest first


def betweenness(graph: Adjacency, advance: Advance) -> Reals:
    """By given number: the sum, over all pairs of others, of the share of shortest paths."""
    count = len(graph.degree)
    search = _Search(
        queue=np.empty(count + 1, np.uint32),
        steps=np.full(count, _UNREACHED, np.uint32),
        paths=np.zeros(count),
        onward=np.zeros(count),
        edges=np.empty((len(graph.ends) + 1, 2), np.uint32),
    )
    totals = np.zeros(count)
    for start, stop in slices(np.full(count, 4 * len(graph.ends)), advance):
        _add_sources(graph, start, stop, search, totals)
    return totals[np.argsort(graph.given_number)] / 2  # each pair was counted from both ends


@kernel
def _add_sources(graph: Adjacency, start: int, stop: int, search: _Search, totals: Reals) -> None:
    paths, onward, edges = search.paths, search.onward, search.edges
    for source in range(start, stop):
        reached, count = _search_from(graph, source, search)
        paths[source] = 1
        for edge in range(count):
            paths[edges[edge, 1]] += paths[edges[edge, 0]]
        for edge in range(count):
            nearer, further = edges[unsigned(count - 1 - edge)]
            onward[nearer] += onward[further] + 1 / paths[further]
        onward[source] = 0
        for node in search.queue[:reached]:
            totals[node] += paths[node] * onward[node]
            search.steps[node], paths[node], onward[node] = _UNREACHED, 0, 0


@step
def _search_from(graph: Adjacency, source: int, search: _Search) -> tuple[int, int]:
    """Search breadth first, and return how many nodes were reached and how many edges listed."""
    search.queue[0], search.steps[source] = source, 0
    done, reached, count = 0, 1, 0
    while done < reached:
        here = search.queue[unsigned(done)]
        further = as_index(search.steps[here] + 1)
        for place in range(unsigned(graph.start[here]), unsigned(graph.start[here + 1])):
            node = graph.neighbour[place]
            # Writing always and keeping sometimes is faster than an unpredictable branch.
            steps = search.steps[node]
            search.steps[node] = min(steps, further)
            search.queue[unsigned(reached)] = node
            search.edges[unsigned(count), 0], search.edges[unsigned(count), 1] = here, node
            reached += steps > further
            count += steps >= further
        done += 1
    return reached, count
