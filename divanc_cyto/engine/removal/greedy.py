"""Remove the edge of highest score, repeatedly, and keep every score exact.

With the sides A, B and C of `neighbourhood`, O for all other nodes, and nX(x) for the neighbours of
x in X, removing ab changes the counts of P4 by

    a-x, x in A            2 nB(x) - nO(x) - nC(x) - |B| + |C|     (and likewise for b)
    a-c and b-c, c in C    |A| + |B| - nA(c) - nB(c)
    A-B                    +1
    A-O and B-O            -1

The last row has most of the edges, and none of them is visited. As P4(uv) is reach(u) + reach(v)
+ rest(uv), lowering `reach` by 1 at each node of A and B takes care of them all. On the spokes and
the rim, `rest` makes up the difference.

The queue holds, for each node, an upper bound on the scores of the edges that it owns. A fall in a
score is noticed only when that node comes out on top. A crossing edge gains 1 at a time, so a bound
is raised by several such steps at once: its *headroom*. The first bounds are infinite.
"""

from typing import NamedTuple

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Indices, Records, kernel, step
from divanc_cyto.engine.jit.intrinsics import as_index, choose, prefetch, signed, unsigned
from divanc_cyto.engine.removal import neighbourhood, tournament
from divanc_cyto.engine.removal.dense import (
    Bits,
    count_dense_nodes,
    new_bits,
    unsettled_change,
    update_dense_rim,
)
from divanc_cyto.engine.removal.hubs import owed_by_hubs
from divanc_cyto.engine.removal.neighbourhood import LOOKAHEAD, A, B, C, Neighbourhood
from divanc_cyto.engine.removal.remaining import Remaining, unlink
from divanc_cyto.engine.removal.sparse import Lists, new_lists, update_sparse_rim
from divanc_cyto.engine.removal.tournament import ROOT, beats, key_of, leaf_of, score_of

_ROUND_UP = 1 + 2.0**-50  # keeps a bound above the score, however either was rounded
_HEADROOM = 1 / 16  # of the way to the top: more would bring the node there too early
_MOST_HEADROOM = 64
_WORK_PER_SPOKE = 16
_WORK_PER_REFRESH = 100


class Removals(NamedTuple):
    """The whole state of a run, so that it can pause and resume."""

    niche: bool  # whether a score is the niche centrality, or the count of P4 alone
    graph: Remaining
    queue: Records
    near: Neighbourhood
    lists: Lists
    bits: Bits


def start_removals(original: Adjacency, graph: Remaining, *, niche: bool) -> Removals:
    node_count = len(graph.nodes)
    bits = new_bits(original, count_dense_nodes(original, graph.slots["triangles"]))
    return Removals(
        niche=niche,
        graph=graph,
        queue=tournament.new_tournament(node_count),
        near=neighbourhood.new(node_count),
        lists=new_lists(original, bits.first),
        bits=bits,
    )


def is_exhausted(state: Removals) -> bool:
    """Whether no score is above 0, which means that no P4 is left."""
    return bool(state.queue[ROOT]["key"] == 0)


@kernel
def remove_edges(state: Removals, log: Indices, budget: int) -> int:
    """Remove edges until the budget of work is spent or no score is above 0.

    Writes them to `log` in order, and returns their number.
    """
    best, count = state.queue[ROOT], 0
    while budget > 0 and best.key > 0:
        owner = best.node
        slot = _refresh(state, owner)
        budget -= _WORK_PER_REFRESH + state.graph.nodes[owner].degree
        if best.key > 0 and best.node == owner:
            log[count] = best.edge
            count += 1
            budget -= _remove(state, owner, slot)
    return count


@step
def _score(state: Removals, u: int, v: int, slot: int) -> float:
    """The score of u's edge to v, in one division, so that equal fractions give the same float."""
    graph = state.graph
    paths = graph.nodes[u].reach + graph.nodes[v].reach + graph.slots[slot].rest
    if u >= state.bits.first:
        paths += unsettled_change(state.bits, u, v)
    else:
        paths += owed_by_hubs(state.lists.hubs, u, v)
    numerator, denominator = float(paths), 1.0
    if state.niche:
        denominator += graph.slots[slot].triangles
        numerator = numerator * denominator + min(graph.nodes[u].degree, graph.nodes[v].degree) - 1
    if len(graph.divisor):
        denominator *= graph.divisor[slot]
    return numerator / denominator


@step
def _refresh(state: Removals, owner: int) -> int:
    """Make a node's entry in the queue exact, and return the slot of its best edge."""
    graph = state.graph
    best_key, best_edge, best_slot = 0, as_index(0), as_index(0)
    for slot in range(graph.nodes[owner].first_slot, graph.nodes[owner].stop_slot):
        key, edge = key_of(_score(state, owner, graph.upper[slot], slot)), graph.slots[slot].edge
        better = beats(key, edge, best_key, best_edge)
        best_key = max(best_key, key)
        best_edge, best_slot = choose(better, edge, best_edge), choose(better, slot, best_slot)
    tournament.replace(state.queue, owner, best_key, best_edge)
    graph.nodes[owner].headroom = 0
    return best_slot


@step
def _remove(state: Removals, a: int, slot: int) -> int:
    """Remove the edge in one of a's slots, and return the work it took."""
    graph, near = state.graph, state.near
    b, common = graph.upper[slot], graph.slots[slot].triangles
    unlink(graph, a, slot)

    first_dense = state.bits.first
    of_a = neighbourhood.mark(graph, near, a, signed(A), first_dense, (0, 0, 0))
    spokes, sparse, dense = neighbourhood.mark(graph, near, b, signed(B), first_dense, of_a)
    spokes_of_a, sparse_of_a, _ = of_a
    work = 0
    if dense > 1 or a >= first_dense:  # else the dense part has neither a rim edge nor ab
        work = update_dense_rim(graph, near, state.bits, a, b, dense)
    work += update_sparse_rim(graph, near, state.lists, a, b, sparse_of_a, sparse)
    rising = 0  # listing these first is faster than an unpredictable branch
    for end, first, stop in ((a, 0, spokes_of_a), (b, spokes_of_a, spokes)):
        reach_change = 2 * common - (spokes - (stop - first))
        graph.nodes[end].reach += reach_change
        for spoke in range(first, stop):
            prefetch(graph.slots, near.slot[unsigned(spoke + LOOKAHEAD)])
            near.rising[unsigned(rising)] = spoke
            rising += _update_spoke(state, unsigned(spoke), reach_change, spokes - 2 * common)
    for spoke in near.rising[:rising]:
        end, node = choose(spoke < spokes_of_a, a, b), near.node[spoke]
        owner, upper = min(node, end), max(node, end)
        _raise_bound(state, owner, _score(state, owner, upper, unsigned(near.slot[spoke])))
    neighbourhood.clear(near, spokes)
    return work + _WORK_PER_SPOKE * spokes


@step
def _update_spoke(state: Removals, spoke: int, reach_change: int, unshared: int) -> bool:
    """Update a spoke and the neighbour that it leads to, and tell whether its score may rise."""
    graph, near = state.graph, state.near
    node = near.node[spoke]
    counts, neighbour = graph.slots[near.slot[spoke]], graph.nodes[node]
    shared, outward = near.side[node] == C, neighbour.degree - 1 - counts.triangles
    term, may_own_crossing = near.rim[node].term, near.rim[node].may_own_crossing
    change = term + choose(shared, unshared - reach_change, 1 - outward)
    counts.rest += change
    counts.triangles -= shared
    neighbour.reach -= 1 - shared
    neighbour.headroom -= may_own_crossing
    if neighbour.headroom < 0:
        _make_headroom(state, node)
    return bool(shared | (change + reach_change > 1))


@step
def _make_headroom(state: Removals, owner: int) -> None:
    """Raise a bound by one P4 and some to spare, so that most removals need not touch the queue."""
    queue, worth = state.queue, state.graph.path_worth[owner]
    bound, top = score_of(queue[unsigned(leaf_of(queue, owner))].key), score_of(queue[ROOT].key)
    state.graph.nodes[owner].headroom = min((top - bound) * _HEADROOM / worth, _MOST_HEADROOM)
    _raise_bound(state, owner, bound + worth)


@step
def _raise_bound(state: Removals, owner: int, score: float) -> None:
    """Let a node's bound cover this score, with its headroom on top."""
    headroom = state.graph.nodes[owner].headroom * state.graph.path_worth[owner]
    tournament.offer(state.queue, owner, key_of((score + headroom) * _ROUND_UP), 0)
