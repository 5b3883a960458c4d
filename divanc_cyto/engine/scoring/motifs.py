"""Count the triangles and induced four-node paths (P4) on every edge, without listing paths.

For an edge uv with t common neighbours c, and with A = d(u) - 1 - t and B = d(v) - 1 - t,

    P4(uv) = reach(u) + reach(v) + rest(uv)
    rest(uv) = A B - A - B - 4 t - 3 squares(uv) - 6 cliques(uv)
               + the sum over c of (4 tri(uc) + 4 tri(vc) - 2 d(c))

where reach(u) counts the induced three-node paths that start at u, squares(uv) the four-cycles
through uv, chords or not, and cliques(uv) the four-cliques that hold it.
"""

from concurrent.futures import Executor, Future, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.graph.adjacency import Adjacency, totals, upper_neighbours
from divanc_cyto.engine.jit import (
    Advance,
    Counts,
    Indices,
    Reals,
    Records,
    kernel,
    part,
    slices,
    step,
)
from divanc_cyto.engine.jit.intrinsics import count_bits, unsigned

# The positions of a triangle's two upper nodes, from 0, and the edge between them.
_TRIANGLE = np.dtype([("i", np.uint32), ("j", np.uint32), ("rim", np.uint32)], align=True)


class Motifs(NamedTuple):
    """The counts before any removal: `reach` by node, the others by edge."""

    triangles: Counts
    rest: Counts
    reach: Counts


class _Fan(NamedTuple):
    """Scratch space for the triangles whose lowest node is the current one."""

    place: Indices  # of each node among that node's upper neighbours, from 1; else 0
    found: Records
    joined: NDArray[np.int64]  # which of those neighbours are adjacent, as a bit matrix


def count_motifs(graph: Adjacency, advance: Advance) -> Motifs:
    """Count what the scores are made of, in time of the order of edges × arboricity."""
    node_count, edge_count = len(graph.degree), len(graph.ends)
    lower, upper = graph.ends.T
    up_degree = graph.start[1:] - graph.middle
    in_clique = _in_clique_component(graph)
    nodes = np.flatnonzero(~in_clique)
    widest = int(up_degree[nodes].max(initial=0))
    fan = _Fan(
        place=np.zeros(node_count, np.uint32),
        found=np.empty(min(edge_count, widest * widest) + 1, _TRIANGLE),
        joined=np.zeros((widest, widest // 64 + 1), np.int64),
    )
    triangles, rest = np.zeros(edge_count, np.int64), np.zeros(edge_count, np.int64)

    work = totals(lower, up_degree[upper], node_count)[nodes] * 4
    with ThreadPoolExecutor(1) as helper:
        squares = np.zeros(edge_count, np.int64)
        pending = _start_squares(helper, graph, nodes, squares)
        try:
            for start, stop in slices(work, part(advance, 0.0, 0.4)):
                _count_triangles_and_cliques(graph, nodes[start:stop], fan, triangles, rest)
            for start, stop in slices(work, part(advance, 0.4, 0.6)):
                _add_common_neighbour_terms(graph, nodes[start:stop], fan, triangles, rest)
            for done, job in enumerate(pending, start=1):
                job.result()
                advance(0.6 + 0.4 * done / len(pending))
        finally:
            helper.shutdown(cancel_futures=True)
    rest += squares

    only_lower = graph.degree[lower] - 1 - triangles
    only_upper = graph.degree[upper] - 1 - triangles
    rest += only_lower * only_upper - only_lower - only_upper - 4 * triangles
    skipped = in_clique[lower]
    triangles[skipped] = only_lower[skipped]
    rest[skipped] = only_lower[skipped] = only_upper[skipped] = 0
    reach = totals(lower, only_upper, node_count) + totals(upper, only_lower, node_count)
    return Motifs(triangles, rest, reach)


def _start_squares(
    helper: Executor, graph: Adjacency, nodes: NDArray[np.intp], rest: Counts
) -> list[Future[None]]:
    """Start counting the squares on another core, as they need nothing from the triangles."""
    lower, upper = graph.ends.T
    work = totals(upper, graph.degree[lower], len(graph.degree))[nodes] * 3
    routes = np.zeros(len(graph.degree), np.int64)
    return [
        helper.submit(_subtract_squares, graph, nodes[start:stop], routes, rest)
        for start, stop in slices(work, lambda _: None)
    ]


def niche_centrality(graph: Adjacency, motifs: Motifs) -> Reals:
    """The unweighted score of every edge before any removal."""
    lower, upper = graph.ends.T
    paths = motifs.reach[lower] + motifs.reach[upper] + motifs.rest
    shares = motifs.triangles + 1.0
    return np.asarray((paths * shares + (graph.degree[lower] - 1)) / shares)


def _in_clique_component(graph: Adjacency) -> NDArray[np.bool_]:
    """Whether each node's component is complete: it holds no P4, and is the slowest to count."""
    lower, upper = graph.ends.T
    leader = np.arange(len(graph.degree))  # the lowest of a node and its neighbours
    has_lower = graph.middle > graph.start[:-1]
    leader[has_lower] = graph.neighbour[graph.start[:-1][has_lower]]
    complete = np.ones(len(leader), np.bool_)
    complete[leader[graph.degree != np.bincount(leader)[leader] - 1]] = False
    leaving = leader[lower] != leader[upper]
    complete[leader[lower[leaving]]] = complete[leader[upper[leaving]]] = False
    return complete[leader]


@step
def _list_triangles(graph: Adjacency, node: int, fan: _Fan) -> int:
    seconds = upper_neighbours(graph, node)
    for i in range(len(seconds)):
        fan.place[seconds[i]] = i + 1
    count = 0
    for i in range(len(seconds)):
        second = seconds[i]
        for onward in range(unsigned(graph.middle[second]), unsigned(graph.start[second + 1])):
            # Writing always and keeping sometimes is faster than an unpredictable branch.
            place, found = fan.place[graph.neighbour[onward]], fan.found[unsigned(count)]
            found.i, found.j, found.rim = i, place - 1, graph.edge[onward]
            count += place != 0
    for i in range(len(seconds)):
        fan.place[seconds[i]] = 0
    return count


@kernel
def _count_triangles_and_cliques(
    graph: Adjacency, nodes: NDArray[np.intp], fan: _Fan, triangles: Counts, rest: Counts
) -> None:
    found, joined = fan.found, fan.joined
    for node in nodes:
        count = _list_triangles(graph, node, fan)
        spokes = graph.edge[graph.middle[node] : graph.start[node + 1]]
        words = len(spokes) // 64 + 1
        for row in range(count):
            i, j = found[row].i, found[row].j
            joined[i, j >> 6] |= 1 << (j & 63)
            joined[j, i >> 6] |= 1 << (i & 63)
        for row in range(count):
            i, j, rim = found[row].i, found[row].j, found[row].rim
            cliques = 0
            for word in range(words):
                cliques += count_bits(joined[i, word] & joined[j, word])
            # A spoke meets each of its cliques in two triangles, the rim in one.
            rest[rim] -= 6 * cliques
            rest[spokes[i]] -= 3 * cliques
            rest[spokes[j]] -= 3 * cliques
            triangles[rim] += 1
        for row in range(len(spokes)):
            for word in range(words):
                triangles[spokes[row]] += count_bits(joined[row, word])
                joined[row, word] = 0


@kernel
def _add_common_neighbour_terms(
    graph: Adjacency, nodes: NDArray[np.intp], fan: _Fan, triangles: Counts, rest: Counts
) -> None:
    for u in nodes:
        first = unsigned(graph.middle[u])
        for row in range(_list_triangles(graph, u, fan)):
            i, j = first + fan.found[row].i, first + fan.found[row].j
            v, w = graph.neighbour[i], graph.neighbour[j]
            uv, uw, vw = graph.edge[i], graph.edge[j], fan.found[row].rim
            on_uv, on_uw, on_vw = triangles[uv], triangles[uw], triangles[vw]
            rest[uv] += 4 * (on_uw + on_vw) - 2 * graph.degree[w]
            rest[uw] += 4 * (on_uv + on_vw) - 2 * graph.degree[v]
            rest[vw] += 4 * (on_uv + on_uw) - 2 * graph.degree[u]


@kernel
def _subtract_squares(
    graph: Adjacency, nodes: NDArray[np.intp], routes: Counts, rest: Counts
) -> None:
    """Find each four-cycle from its highest node, as two routes to the opposite corner.

    The lists are sorted and each one read holds `top`, which therefore ends the loops.
    """
    for top in nodes:
        sides = range(graph.start[top], graph.middle[top])
        for side in sides:
            position = unsigned(graph.start[graph.neighbour[side]])
            while graph.neighbour[position] != top:
                routes[graph.neighbour[position]] += 1
                position += unsigned(1)
        for side in sides:
            position = unsigned(graph.start[graph.neighbour[side]])
            through_side = 0
            while graph.neighbour[position] != top:
                squares = routes[graph.neighbour[position]] - 1
                rest[graph.edge[position]] -= 3 * squares
                through_side += squares
                position += unsigned(1)
            rest[graph.edge[side]] -= 3 * through_side
        for side in sides:
            position = unsigned(graph.start[graph.neighbour[side]])
            while graph.neighbour[position] != top:
                routes[graph.neighbour[position]] = 0
                position += unsigned(1)
