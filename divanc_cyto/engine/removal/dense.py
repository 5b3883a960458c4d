"""Update the rim of a removed edge without visiting it. This serves the dense part of a graph.

That part is the nodes of highest degree, from `first` on, with the edges that they own. A
neighbour's term comes from its row of a bit matrix. The change to a rim edge depends only on the
sides of its ends, so each node notes its side in one bit per removal, and the edges are brought up
to date for 64 removals at a time.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Counts, Records, step
from divanc_cyto.engine.jit.intrinsics import (
    VECTOR,
    choose,
    count_bits,
    count_shared_bits,
    signed,
    unsigned,
)
from divanc_cyto.engine.removal.neighbourhood import A, B, C, Neighbourhood
from divanc_cyto.engine.removal.remaining import Remaining

_WORD = 64
_BLOCK = _WORD * VECTOR  # rows grow by this many bits
_MOST_WORDS_PER_EDGE = 16  # keeps the memory linear
_WORDS_PER_RIM_EDGE = 6  # as many can be counted in the time that one takes from a list
# By a neighbour's side, the two sides on which its own neighbours make up its term.
_COUNTED = np.array([[0, 0], [B, C], [A, C], [A, B]], np.uint8)
_HISTORY = np.dtype([("a", np.int64), ("b", np.int64)], align=True)


class Bits(NamedTuple):
    """The dense part's 64-bit words. Node `first + k` has row k, and bit k in the others' rows."""

    first: int
    adjacent: Counts  # by row: its neighbours
    on_side: Counts  # by side: its nodes, for the current removal
    history: Records  # by row: the unsettled removals at which it was beside a, and beside b
    unsettled: Counts  # one cell: how many of those there are


def words_per_row(rows: int) -> int:
    return -(-rows // _BLOCK) * VECTOR


def count_dense_nodes(graph: Adjacency, triangles: NDArray[np.integer]) -> int:
    """How many nodes the dense part should have. `triangles` is by slot, before any removal.

    A node in the matrix costs its row for each of its edges. In the lists it costs a rim edge for
    each triangle on the edges that it owns. So more rows save more, but make every row longer.
    """
    node_count = len(graph.degree)
    rows = np.minimum(np.arange(0, node_count + _BLOCK, _BLOCK), node_count)
    words = np.arange(len(rows)) * VECTOR
    slots = _totals_of_last(graph.start[1:] - graph.middle, rows)
    spared, counted = _totals_of_last(triangles, slots), words * _totals_of_last(graph.degree, rows)
    fits = rows * words <= _MOST_WORDS_PER_EDGE * len(graph.ends)
    return int(rows[np.argmax((_WORDS_PER_RIM_EDGE * spared - counted)[fits])])


def _totals_of_last(values: NDArray[np.integer], counts: NDArray[np.integer]) -> Counts:
    return np.cumsum(np.append(0, values[::-1]), dtype=np.int64).take(counts)


def new_bits(graph: Adjacency, rows: int) -> Bits:
    first, words = len(graph.degree) - rows, words_per_row(rows)
    lower, upper = graph.ends.compress(graph.ends[:, 0] >= first, axis=0).astype(np.int64).T - first
    adjacent = np.zeros((rows, words), np.int64)
    for row, column in ((lower, upper), (upper, lower)):
        np.add.at(adjacent.ravel(), row * words + column // _WORD, 1 << column % _WORD)
    return Bits(
        first=first,
        adjacent=adjacent,
        on_side=np.zeros((C + 1, words), np.int64),
        history=np.zeros(rows, _HISTORY),
        unsettled=np.zeros(1, np.int64),
    )


@step
def unsettled_change(bits: Bits, u: int, v: int) -> int:
    """What has yet to be added to the `rest` of edge uv."""
    of_u, of_v = bits.history[unsigned(u - bits.first)], bits.history[unsigned(v - bits.first)]
    return _change(of_u.a, of_u.b, of_v.a, of_v.b)


@step
def _change(u_a: int, u_b: int, v_a: int, v_b: int) -> int:
    """Each time on the rim, an edge gains 2 if no end is in C, and 1 if their sides differ."""
    return 2 * count_bits((u_a ^ u_b) & (v_a ^ v_b)) + count_bits((u_a & v_b) ^ (u_b & v_a))


@step
def update_dense_rim(
    graph: Remaining, near: Neighbourhood, bits: Bits, a: int, b: int, count: int
) -> int:
    """Note the change to the rim among the `count` dense neighbours, and fill in their terms.

    Returns the work it took.
    """
    work = count * (bits.adjacent.shape[1] + VECTOR)
    if bits.unsettled[0] == _WORD:
        work += _settle(graph, bits)
    now = 1 << bits.unsettled[0]
    bits.unsettled[0] += 1

    if a >= bits.first:
        _sides_from_rows(bits, a - bits.first, b - bits.first)
    else:
        _sides_from_list(bits, near, count)
    for place in range(count):
        node = near.dense[place]
        row, side = unsigned(node - bits.first), near.side[node]
        one, other = count_shared_bits(
            bits.adjacent, row, bits.on_side, _COUNTED[side, 0], _COUNTED[side, 1]
        )
        near.rim[node].term = choose(side == C, -one, 3 * one) - other
        near.rim[node].may_own_crossing = (one > 0) & (side != C)
        bits.history[row].a |= now * (side != B)
        bits.history[row].b |= now * (side != A)
    return int(work)


@step
def _sides_from_rows(bits: Bits, a: int, b: int) -> None:
    """Take the edge between two rows out of the matrix, and compare what is left of them."""
    bits.adjacent[a, b // _WORD] ^= 1 << b % _WORD
    bits.adjacent[b, a // _WORD] ^= 1 << a % _WORD
    for word in range(bits.adjacent.shape[1]):
        of_a, of_b = bits.adjacent[a, word], bits.adjacent[b, word]
        bits.on_side[A, word], bits.on_side[B, word] = of_a & ~of_b, of_b & ~of_a
        bits.on_side[C, word] = of_a & of_b


@step
def _sides_from_list(bits: Bits, near: Neighbourhood, count: int) -> None:
    for word in range(bits.adjacent.shape[1]):
        bits.on_side[A, word] = bits.on_side[B, word] = bits.on_side[C, word] = 0
    for place in range(count):
        node = near.dense[place]
        row = node - bits.first
        bits.on_side[near.side[node], unsigned(row // _WORD)] |= 1 << row % _WORD


@step
def _settle(graph: Remaining, bits: Bits) -> int:
    """Add the unsettled changes to the edges, and return the work it took."""
    history, work = bits.history, len(bits.history)
    for row in range(len(history)):  # upward, so no history is cleared before its last use
        beside_a, beside_b = history[row].a, history[row].b
        if beside_a | beside_b:
            owner = graph.nodes[bits.first + row]
            for slot in range(owner.first_slot, owner.stop_slot):
                upper = history[unsigned(graph.upper[slot] - bits.first)]
                graph.slots[slot].rest += _change(beside_a, beside_b, upper.a, upper.b)
            work += signed(owner.stop_slot) - signed(owner.first_slot)
            history[row].a = history[row].b = 0
    bits.unsettled[0] = 0
    return work
