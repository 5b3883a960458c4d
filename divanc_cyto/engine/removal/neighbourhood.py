"""The neighbourhood of an edge ab that is being removed.

The other edges of a and b are *spokes*. They lead to the neighbours, each of which has a *side*:
A if it is adjacent to a alone, B if to b alone, C if to both. The edges among the neighbours are
the *rim*, and those between A and B *cross*.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.jit import Indices, Records, step
from divanc_cyto.engine.jit.intrinsics import as_index, prefetch, unsigned
from divanc_cyto.engine.removal.remaining import Remaining

OUTSIDE, A, B, C = 0, 1, 2, 3  # as bits, C is both A and B
LOOKAHEAD = 24  # how many spokes ahead to prefetch their counts

_RIM = np.dtype(
    [
        ("term", np.int32),  # 3 for each crossing edge, -1 for each between C and not
        ("may_own_crossing", np.int32),  # 1 or 0
    ],
    align=True,
)
_Counts = tuple[int, int, int]  # of the spokes, the sparse neighbours and the dense ones so far


class Neighbourhood(NamedTuple):
    """Scratch space. What is kept by node is all zero between removals."""

    node: Indices  # by spoke, those of a first
    slot: Indices  # by spoke
    rising: Indices  # the spokes whose score may rise
    sparse: Indices  # the neighbours outside the graph's dense part, each once, those of a first
    dense: Indices  # the other neighbours
    side: NDArray[np.uint8]  # by node
    rim: Records  # by node


def new(node_count: int) -> Neighbourhood:
    node, slot, rising, sparse, dense = np.zeros((5, 2 * node_count + LOOKAHEAD), np.uint32)
    return Neighbourhood(
        node,
        slot,
        rising,
        sparse,
        dense,
        side=np.zeros(node_count, np.uint8),
        rim=np.zeros(node_count, _RIM),
    )


@step
def mark(
    graph: Remaining, near: Neighbourhood, end: int, side: int, first_dense: int, counts: _Counts
) -> _Counts:
    """Add the spokes and the new neighbours of one end to the lists, and give each its side."""
    for slot in range(graph.nodes[end].first_slot, graph.nodes[end].stop_slot):
        upper = graph.upper[slot]
        counts = _add_spoke(graph, near, upper, as_index(slot), side, first_dense, counts)
    for backlink in range(graph.nodes[end].first_backlink, graph.nodes[end].stop_backlink):
        link = graph.backlinks[backlink]
        counts = _add_spoke(graph, near, link.owner, link.slot, side, first_dense, counts)
    return counts


@step
def _add_spoke(
    graph: Remaining,
    near: Neighbourhood,
    node: int,
    slot: int,
    side: int,
    first_dense: int,
    counts: _Counts,
) -> _Counts:
    spokes, sparse, dense = counts
    prefetch(graph.nodes, node)
    near.node[unsigned(spokes)], near.slot[unsigned(spokes)] = node, slot
    near.sparse[unsigned(sparse)] = near.dense[unsigned(dense)] = node
    before = near.side[node]
    near.side[node] = before | side
    is_new, is_dense = before == OUTSIDE, node >= first_dense
    return spokes + 1, sparse + (is_new > is_dense), dense + (is_new & is_dense)


@step
def clear(near: Neighbourhood, spokes: int) -> None:
    for spoke in range(spokes):
        node = near.node[spoke]
        near.side[node] = OUTSIDE
        near.rim[node].term = near.rim[node].may_own_crossing = 0
