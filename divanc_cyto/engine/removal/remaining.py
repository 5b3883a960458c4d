"""The graph as it stands during the removals.

An edge is stored once, in a *slot* in the list of its lower end, its *owner*. Its upper end has
a *backlink* to that slot. Both kinds of list stay free of gaps, so they shorten as edges go.
Values that are read together share a record, because the time goes into waiting for memory.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Counts, Indices, Reals, Records, step
from divanc_cyto.engine.scoring.motifs import Motifs

_NODE = np.dtype(
    [
        ("reach", np.int64),
        ("degree", np.int32),
        ("headroom", np.int32),  # its edges may gain this many P4 and stay within its bound
        ("first_slot", np.uint32),
        ("stop_slot", np.uint32),
        ("first_backlink", np.uint32),
        ("stop_backlink", np.uint32),
    ],
    align=True,
)
_SLOT = np.dtype([("rest", np.int64), ("triangles", np.int32), ("edge", np.uint32)], align=True)
_BACKLINK = np.dtype([("owner", np.uint32), ("slot", np.uint32)], align=True)


class Remaining(NamedTuple):
    """The edges that are left, with their counts.

    `reach` and `triangles` are as in `Motifs`, and current. `rest` may have deferred updates.
    """

    nodes: Records
    slots: Records
    backlinks: Records
    upper: Indices  # by slot; apart from the record, because it is often read alone
    backlink: Indices  # by slot
    divisor: Reals  # by slot: the square of the weight; empty without weights
    path_worth: Reals  # by node: the most that one more P4 adds to the score of an edge it owns


def whole_graph(
    graph: Adjacency, motifs: Motifs, divisors: Reals | None, tie_order: Counts
) -> Remaining:
    """The state before any removal. From here on, edge k is row `tie_order[k]` of `graph.ends`."""
    points_up = graph.neighbour > np.repeat(np.arange(len(graph.degree)), graph.degree)
    by_slot, by_backlink = graph.edge[points_up], graph.edge[~points_up]

    nodes = np.zeros(len(graph.degree), _NODE)
    nodes["reach"], nodes["degree"] = motifs.reach, graph.degree
    for kind, lengths in (
        ("slot", graph.start[1:] - graph.middle),
        ("backlink", graph.middle - graph.start[:-1]),
    ):
        nodes[f"stop_{kind}"] = np.cumsum(lengths)
        nodes[f"first_{kind}"] = nodes[f"stop_{kind}"] - lengths

    slots = np.empty(len(by_slot), _SLOT)
    slots["rest"], slots["triangles"] = motifs.rest[by_slot], motifs.triangles[by_slot]
    slots["edge"] = _inverse(tie_order)[by_slot]
    backlinks = np.empty(len(by_backlink), _BACKLINK)
    backlinks["owner"] = graph.neighbour[~points_up]
    backlinks["slot"] = _inverse(by_slot)[by_backlink]

    divisor, path_worth = np.empty(0), np.ones(len(nodes))
    if divisors is not None:
        divisor, path_worth = divisors[by_slot], np.zeros(len(nodes))
        np.maximum.at(path_worth, graph.ends[:, 0], 1 / divisors)
    upper, backlink = graph.neighbour[points_up], _inverse(backlinks["slot"])
    return Remaining(nodes, slots, backlinks, upper, backlink, divisor, path_worth)


def retire(graph: Remaining, nodes: NDArray[np.bool_]) -> None:
    """Exclude the edges of whole components from removal."""
    graph.nodes["stop_slot"][nodes] = graph.nodes["first_slot"][nodes]
    graph.nodes["degree"][nodes] = 0


def _inverse(permutation: NDArray[np.integer]) -> Indices:
    inverse = np.empty(len(permutation), np.uint32)
    inverse[permutation] = np.arange(len(permutation), dtype=np.uint32)
    return inverse


@step
def unlink(graph: Remaining, owner: int, slot: int) -> None:
    """Take an edge out of both lists, and move the last entry of each into the gap."""
    upper, backlink = graph.nodes[graph.upper[slot]], graph.backlink[slot]
    upper.degree -= 1
    upper.stop_backlink -= 1
    graph.backlinks[backlink] = graph.backlinks[upper.stop_backlink]
    graph.backlink[graph.backlinks[backlink].slot] = backlink

    lower = graph.nodes[owner]
    lower.degree -= 1
    lower.stop_slot -= 1
    last = lower.stop_slot
    if last != slot:
        graph.slots[slot] = graph.slots[last]
        graph.upper[slot] = graph.upper[last]
        graph.backlink[slot] = graph.backlink[last]
        graph.backlinks[graph.backlink[slot]].slot = slot
        if len(graph.divisor):
            graph.divisor[slot] = graph.divisor[last]
