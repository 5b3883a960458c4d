"""Update the rim of a removed edge by reading the neighbours' lists. This serves sparse nodes.

Each rim edge is in the short list of its owner. Where b is a hub, not even the lists of its many
neighbours need be read: it can defer the change to the edges within B, and the other edges that B
owns are among the backlinks of a's few neighbours.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Counts, step
from divanc_cyto.engine.jit.intrinsics import prefetch, signed, unsigned
from divanc_cyto.engine.removal.hubs import OWED_PER_REMOVAL, Hubs, new_hubs, part_from
from divanc_cyto.engine.removal.neighbourhood import OUTSIDE, B, C, Neighbourhood
from divanc_cyto.engine.removal.remaining import Remaining

# For a rim edge, by the sides of its two ends: OUTSIDE, A, B, C.
_REST_CHANGE = np.array([[0, 0, 0, 0], [0, 2, 3, 1], [0, 3, 2, 1], [0, 1, 1, 0]], np.int8)
_RIM_TERM = np.array([[0, 0, 0, 0], [0, 0, 3, -1], [0, 3, 0, -1], [0, -1, -1, 0]], np.int8)
_REST_CHANGE_ON_CREDIT = _REST_CHANGE.copy()
_REST_CHANGE_ON_CREDIT[B:, B:] -= OWED_PER_REMOVAL

_BACKLINKS_PER_LIST = 32  # as many can be read in the time that one neighbour's list takes
_LISTS_AHEAD, _EDGES_AHEAD = 8, 32  # how far ahead to prefetch a list, and a rim edge
_SLOTS_PER_CACHE_LINE = 16


class Lists(NamedTuple):
    """The state of the sparse updates."""

    first_dense: int  # the edges of this node and later ones are left to `dense`
    hubs: Hubs
    found: Counts  # scratch space: the rim, with an edge's owner and slot in one word


def new_lists(graph: Adjacency, first_dense: int) -> Lists:
    return Lists(first_dense, new_hubs(graph), np.empty(len(graph.ends) + 1, np.int64))


@step
def update_sparse_rim(
    graph: Remaining, near: Neighbourhood, lists: Lists, a: int, b: int, of_a: int, owners: int
) -> int:
    """Update the rim edges that the sparse neighbours own, and add to the terms of their ends.

    There are `owners` such neighbours, and the first `of_a` are a's. Returns the work it took.
    """
    hubs, spokes_of_a = lists.hubs, signed(graph.nodes[a].degree)
    _pay_shared_spokes(graph, near, lists, a, b, signed(0))
    _pay_shared_spokes(graph, near, lists, b, a, spokes_of_a)

    most_backlinks = _BACKLINKS_PER_LIST * (owners - of_a) if b >= hubs.first else 0
    backlinks = _count_backlinks(graph, near, spokes_of_a, most_backlinks)
    on_credit = backlinks < most_backlinks
    count, work = _list_owned(graph, near, lists.found, of_a if on_credit else owners)
    if on_credit:
        hubs.owed[b - hubs.first] += OWED_PER_REMOVAL
        count = _list_owned_by_b(graph, near, lists, count, spokes_of_a)
        work += backlinks
    rest_change = _REST_CHANGE_ON_CREDIT if on_credit else _REST_CHANGE
    _update_listed(graph, near, lists.found[:count], rest_change)
    return work + 2 * count


@step
def _pay_shared_spokes(
    graph: Remaining, near: Neighbourhood, lists: Lists, end: int, other_end: int, first: int
) -> None:
    """Apply the other end's deferred updates to the sparse-owned spokes from `first` on."""
    due = part_from(lists.hubs, end, other_end)
    if due:
        for spoke in range(first, first + graph.nodes[end].degree):
            node = near.node[spoke]
            is_owed = (near.side[node] == C) & (min(node, end) < lists.first_dense)
            graph.slots[near.slot[spoke]].rest += due * is_owed


@step
def _count_backlinks(graph: Remaining, near: Neighbourhood, spokes: int, enough: int) -> int:
    count = 0
    for spoke in range(spokes):
        if count >= enough:
            break
        node = graph.nodes[near.node[spoke]]
        count += signed(node.stop_backlink) - signed(node.first_backlink)
    return count


@step
def _list_owned(
    graph: Remaining, near: Neighbourhood, found: Counts, owners: int
) -> tuple[int, int]:
    """List the rim edges that the first neighbours own. Returns their number, and slots read."""
    count, work = 0, 0
    for place in range(owners):
        coming = graph.nodes[near.sparse[place + _LISTS_AHEAD]].first_slot
        prefetch(graph.upper, coming)
        prefetch(graph.upper, coming + _SLOTS_PER_CACHE_LINE)
        owner = near.sparse[place]
        first, stop = signed(graph.nodes[owner].first_slot), signed(graph.nodes[owner].stop_slot)
        work += stop - first
        for slot in range(first, stop):
            # Writing always and keeping sometimes is faster than an unpredictable branch.
            found[unsigned(count)] = (signed(owner) << 32) + slot
            count += near.side[graph.upper[unsigned(slot)]] != OUTSIDE
    return count, work


@step
def _list_owned_by_b(
    graph: Remaining, near: Neighbourhood, lists: Lists, count: int, spokes_of_a: int
) -> int:
    """List the edges from a sparse owner in B to a neighbour of a, and return the new `count`."""
    for spoke in range(spokes_of_a):
        coming = graph.nodes[near.node[spoke + _LISTS_AHEAD]]
        prefetch(graph.backlinks, coming.first_backlink)
        node = graph.nodes[near.node[spoke]]
        for backlink in range(node.first_backlink, node.stop_backlink):
            owner, slot = graph.backlinks[backlink].owner, graph.backlinks[backlink].slot
            lists.found[unsigned(count)] = signed(owner) << 32 | signed(slot)
            count += (near.side[owner] == B) & (owner < lists.first_dense)
    return count


@step
def _update_listed(
    graph: Remaining, near: Neighbourhood, rim: Counts, rest_change: NDArray[np.int8]
) -> None:
    for row in range(min(len(rim), _EDGES_AHEAD)):
        _prefetch_edge(graph, rim[row])
    for row in range(len(rim)):
        _prefetch_edge(graph, rim[unsigned(min(row + _EDGES_AHEAD, len(rim) - 1))])
        owner, slot = unsigned(rim[row] >> 32), unsigned(rim[row] & 0xFFFFFFFF)
        upper = graph.upper[slot]
        sides = near.side[owner], near.side[upper]
        graph.slots[slot].rest += rest_change[sides]
        term = _RIM_TERM[sides]
        near.rim[owner].term += term
        near.rim[upper].term += term
        near.rim[owner].may_own_crossing |= term > 0


@step
def _prefetch_edge(graph: Remaining, link: int) -> None:
    prefetch(graph.slots, link & 0xFFFFFFFF)
    prefetch(graph.upper, link & 0xFFFFFFFF)
