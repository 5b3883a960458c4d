"""Grow each core for as long as a neighbour makes it stand out more, and leaves it a 2-club."""

from functools import partial
from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, neighbours
from divanc_cyto.engine.graph.groups import Groups, nodes_of
from divanc_cyto.engine.jit import Advance, Counts, Indices, kernel, step
from divanc_cyto.engine.refinement.affinity import Affinity
from divanc_cyto.engine.refinement.climb import (
    NO_MOVE,
    Climb,
    Goal,
    beats,
    climb_all,
    confirm,
    finish,
    height,
    may_go_on,
    toggle,
)


class _Scratch(NamedTuple):
    members: Indices  # in order of joining
    beside: Counts  # by node: the last of its neighbours to be tested as a candidate


def widen(
    graph: Adjacency, affinity: Affinity, cores: Groups, number: Counts, advance: Advance
) -> Groups:
    """Grow one wide set from each core."""
    scratch = _Scratch(np.empty(len(number), np.uint32), np.full(len(number), -1, np.int64))
    goal = Goal(float(affinity.total), is_tight=False)
    work_on = partial(_widen, graph, affinity, cores, goal, scratch)
    return climb_all(work_on, len(cores.sizes), affinity, number, advance)


@kernel
def _widen(
    graph: Adjacency, affinity: Affinity, cores: Groups, goal: Goal, scratch: _Scratch, climb: Climb
) -> None:
    tally = climb.tally[0]
    while may_go_on(climb, len(cores.start) - 1):
        if tally.size == 0:
            for node in nodes_of(cores, tally.turn):
                scratch.members[tally.size] = node
                toggle(graph, affinity, climb, node)
        best, highest = _best_addition(graph, goal, climb, scratch)
        if not confirm(climb, goal, highest):
            continue
        if best == NO_MOVE:
            finish(climb)
        else:
            scratch.members[tally.size] = best
            toggle(graph, affinity, climb, best)


@step
def _best_addition(
    graph: Adjacency, goal: Goal, climb: Climb, scratch: _Scratch
) -> tuple[int, float]:
    tally = climb.tally[0]
    tally.budget -= tally.listed
    best, highest = NO_MOVE, height(climb, goal, 0, 0, 0)
    for node in climb.shortlist[: tally.listed]:
        state = climb.nodes[node]
        if state.is_member:
            continue
        value = height(climb, goal, 1, state.link, state.volume)
        if beats(climb, node, value, best, highest) and _reaches_all(graph, climb, node, scratch):
            best, highest = node, value
    return best, highest


@step
def _reaches_all(graph: Adjacency, climb: Climb, candidate: int, scratch: _Scratch) -> bool:
    """Whether every member is within two steps, along paths inside the set.

    The set only grows, so the test goes on from the member at which it last stopped. If that one
    was too far, it still is until both it and the candidate have a new neighbour in the set.
    """
    tally, state = climb.tally[0], climb.nodes[candidate]
    if state.reached == tally.size:
        return True
    if min(state.touched, climb.nodes[scratch.members[state.reached]].touched) <= state.refused:
        return False

    tally.budget -= graph.degree[candidate]
    for node in neighbours(graph, candidate):
        scratch.beside[node] = candidate
        if climb.nodes[node].is_member & (climb.nodes[node].contacts == tally.size - 1):
            return True  # avoids reading the lists of all a bait's preys
    for member in scratch.members[state.reached : tally.size]:
        if not _reaches(graph, climb, candidate, member, scratch.beside):
            state.refused = tally.size
            return False
        state.reached += 1
    state.refused = 0
    return True


@step
def _reaches(graph: Adjacency, climb: Climb, candidate: int, member: int, beside: Counts) -> bool:
    if beside[member] == candidate:
        return True
    for node in neighbours(graph, member)[::-1]:  # hubs come last in a list, and touch the most
        climb.tally[0].budget -= 1
        if (beside[node] == candidate) & climb.nodes[node].is_member:
            return True
    return False
