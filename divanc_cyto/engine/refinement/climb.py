"""A set that changes by one node at a time, with the sums that score its next move.

A large set has thousands of neighbours, and few of them are linked to it strongly enough to be its
next member. So a move is chosen from a *shortlist*: the members, and those with a link above a bar.
"""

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
        ("volume", np.int64),
        ("number", np.int64),  # of two equal moves, that of the lower number is made
        ("contacts", np.int32),  # the number of its edges to members
        ("touched", np.int32),  # the size of the set when that number last changed
        ("reached", np.int32),  # how many of the first members are known to be within two steps
        ("refused", np.int32),  # the size of the set when the next member was not
        ("is_member", np.bool_),
        ("is_near", np.bool_),
        ("is_listed", np.bool_),
    ],
    align=True,
)
_TALLY = np.dtype(
    [
        ("size", np.int64),
        ("inside", np.int64),  # twice the affinity of the edges between members
        ("volume", np.int64),
        ("near", np.int64),
        ("listed", np.int64),
        ("bar", np.int64),
        ("turn", np.int64),  # which of the starting points is being climbed from
        ("found", np.int64),
        ("budget", np.int64),  # the work left before a pause
    ]
)


class Goal(NamedTuple):
    """What a climb raises."""

    total: float  # the network's volume; infinite, it makes the affinity expected by chance 0
    is_tight: bool


class Climb(NamedTuple):
    """All of a climb's state, so that it can pause between any two moves."""

    nodes: Records
    tally: Records  # one record
    near: Indices  # the first `tally.near`: every node that has been in the set or beside it
    shortlist: Indices  # the first `tally.listed`
    found: Counts  # the first `tally.found`: rows of (turn, member) for the finished sets


def climb_all(
    work_on: Callable[[Climb], None], turns: int, affinity: Affinity, number: Counts, tell: Advance
) -> Groups:
    """Call a kernel until it has climbed from every starting point, and collect the sets."""
    nodes = np.zeros(len(number), _NODE)
    nodes["volume"], nodes["number"] = affinity.volume, number
    near, shortlist = np.empty((2, len(nodes) + 1), np.uint32)
    found = np.empty((2 * len(nodes), 2), np.int64)
    climb = Climb(nodes, np.zeros(1, _TALLY), near, shortlist, found)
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
        neighbour.touched = tally.size
        if not neighbour.is_near:
            neighbour.is_near = True
            climb.near[tally.near] = graph.neighbour[place]
            tally.near += 1
        if not neighbour.is_listed:
            _list_if_above_bar(climb, graph.neighbour[place])


@step
def _list_if_above_bar(climb: Climb, node: int) -> None:
    tally, state = climb.tally[0], climb.nodes[node]
    state.is_listed = state.is_member | (state.link > tally.bar)
    climb.shortlist[tally.listed] = node
    tally.listed += state.is_listed


@step
def height(climb: Climb, goal: Goal, sign: int, link: int, volume: int) -> float:
    """The set's value with one such node more (1) or less (-1), or as it is (0).

    That is the share of its volume that stays inside beyond chance, at a fixed price per member.
    A tight set's is multiplied by the square of its density.
    """
    tally = climb.tally[0]
    size, inside = tally.size + sign, tally.inside + sign * 2 * link
    volume = tally.volume + sign * volume
    excess = (inside - float(volume) * volume / goal.total) / (volume + FULL * size)
    density = inside / (size * (size - 1)) if goal.is_tight else 1.0
    return float(excess * density * density)


@step
def confirm(climb: Climb, goal: Goal, highest: float) -> bool:
    """Whether no node off the shortlist can reach this height. Moves the bar so that none can."""
    tally = climb.tally[0]
    before = bar = tally.bar
    while bar > 0 and not _falls_short(climb, goal, bar, highest):
        bar //= 2
    while bar >= before and _falls_short(climb, goal, 3 * bar + 1, highest):
        bar = 2 * bar + 1
    if bar != before:
        tally.bar, tally.listed = bar, 0
        tally.budget -= tally.near
        for node in climb.near[: tally.near]:
            _list_if_above_bar(climb, node)
    return bool(bar >= before)


@step
def _falls_short(climb: Climb, goal: Goal, link: int, highest: float) -> bool:
    """Whether every node with at most this link does. Volume only lowers a positive height."""
    return max(height(climb, goal, 1, link, 0), 0.0) < highest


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
        state.link = state.contacts = state.reached = state.refused = 0
        state.is_member = state.is_near = state.is_listed = False
    tally.size = tally.inside = tally.volume = tally.near = tally.listed = tally.bar = 0
    tally.turn += 1
