"""A set that changes by one node at a time, with the sums that score its next move."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.graph.groups import Groups, groups_from_pairs
from divanc_cyto.engine.jit import SLICE, Advance, Counts, Indices, Records, step
from divanc_cyto.engine.refinement.affinity import FULL, Affinity

NO_MOVE = -1

_NODE = np.dtype(
    [
        ("link", np.int64),  # the affinity of its edges to members
        ("contacts", np.int64),  # the number of those edges
        ("volume", np.int64),
        ("number", np.int64),  # of two equal moves, that of the lower number is made
        ("is_member", np.bool_),
        ("is_near", np.bool_),
    ],
    align=True,
)
_TALLY = np.dtype(
    [
        ("size", np.int64),
        ("inside", np.int64),  # twice the affinity of the edges between members
        ("volume", np.int64),
        ("near", np.int64),
        ("turn", np.int64),  # which of the starting points is being climbed from
        ("found", np.int64),
        ("budget", np.int64),  # the work left before a pause
    ]
)


class Climb(NamedTuple):
    """All of a climb's state, so that it can pause between any two moves."""

    nodes: Records
    tally: Records  # one record
    near: Indices  # the first `tally.near`: every node that has been in the set or beside it
    found: Counts  # the first `tally.found`: rows of (turn, member) for the finished sets


def climb_all(
    work_on: Callable[[Climb], None], turns: int, affinity: Affinity, number: Counts, tell: Advance
) -> Groups:
    """Call a kernel until it has climbed from every starting point, and collect the sets."""
    nodes = np.zeros(len(number), _NODE)
    nodes["volume"], nodes["number"] = affinity.volume, number
    near, found = np.empty(len(nodes), np.uint32), np.empty((2 * len(nodes), 2), np.int64)
    climb = Climb(nodes, np.zeros(1, _TALLY), near, found)
    tally, rows = climb.tally[0], [found[:0]]
    while tally["turn"] < turns:
        tally["found"], tally["budget"] = 0, SLICE
        work_on(climb)
        rows.append(found[: tally["found"]].copy())
        tell(int(tally["turn"]) / turns)
    turn, member = np.concatenate(rows).T
    return groups_from_pairs(turn, member, turns)


@step
def may_go_on(climb: Climb, turns: int) -> bool:
    """Whether there is work to do, time for it, and room for a set of any size."""
    tally = climb.tally[0]
    return bool(tally.turn < turns and tally.budget > 0 and tally.found <= len(climb.nodes))


@step
def toggle(graph: Adjacency, affinity: Affinity, climb: Climb, node: int) -> None:
    """Add a node to the set, or take a member out."""
    tally, moved = climb.tally[0], climb.nodes[node]
    sign = -1 if moved.is_member else 1
    moved.is_member = not moved.is_member
    tally.size += sign
    tally.inside += sign * 2 * moved.link
    tally.volume += sign * moved.volume
    tally.budget -= graph.degree[node]
    # A set starts out connected, so each member gets into `near` as the neighbour of another.
    for place in range(graph.start[node], graph.start[node + 1]):
        neighbour = climb.nodes[graph.neighbour[place]]
        neighbour.link += sign * affinity.edge[graph.edge[place]]
        neighbour.contacts += sign
        if not neighbour.is_near:
            neighbour.is_near = True
            climb.near[tally.near] = graph.neighbour[place]
            tally.near += 1


@step
def excess(inside: int, volume: int, size: int, total: float) -> float:
    """The share of the volume that stays inside beyond chance, at a fixed price per member."""
    return (inside - float(volume) * volume / total) / (volume + FULL * size)


@step
def beats(climb: Climb, node: int, value: float, best: int, best_value: float) -> bool:
    """Whether moving `node` is strictly better than the best move, or ties with a lower number.

    Making no move wins any tie.
    """
    if value != best_value or best == NO_MOVE:
        return value > best_value
    return bool(climb.nodes[node].number < climb.nodes[best].number)


@step
def finish(climb: Climb) -> None:
    """Record the set, empty it, and go on to the next starting point."""
    tally = climb.tally[0]
    for node in climb.near[: tally.near]:
        state = climb.nodes[node]
        if state.is_member:
            climb.found[tally.found, 0], climb.found[tally.found, 1] = tally.turn, node
            tally.found += 1
        state.link, state.contacts, state.is_member, state.is_near = 0, 0, False, False
    tally.size, tally.inside, tally.volume, tally.near = 0, 0, 0, 0
    tally.turn += 1
