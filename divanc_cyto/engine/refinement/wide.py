"""Grow each core for as long as a neighbour makes it stand out more, and leaves it a 2-club."""

from functools import partial

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, neighbours
from divanc_cyto.engine.graph.groups import Groups, nodes_of
from divanc_cyto.engine.jit import Advance, Counts, kernel, step
from divanc_cyto.engine.refinement.affinity import Affinity
from divanc_cyto.engine.refinement.climb import (
    NO_MOVE,
    Climb,
    beats,
    climb_all,
    excess,
    finish,
    may_go_on,
    toggle,
)


def widen(
    graph: Adjacency, affinity: Affinity, cores: Groups, number: Counts, advance: Advance
) -> Groups:
    """Grow one wide set from each core."""
    reached = np.zeros(len(number) + 1, np.int64)
    work_on = partial(_widen, graph, affinity, cores, reached)
    return climb_all(work_on, len(cores.sizes), affinity, number, advance)


@kernel
def _widen(
    graph: Adjacency, affinity: Affinity, cores: Groups, reached: Counts, climb: Climb
) -> None:
    tally = climb.tally[0]
    while may_go_on(climb, len(cores.start) - 1):
        if tally.size == 0:
            for node in nodes_of(cores, tally.turn):
                toggle(graph, affinity, climb, node)
        best = _best_addition(graph, affinity.total, climb, reached)
        if best == NO_MOVE:
            finish(climb)
        else:
            toggle(graph, affinity, climb, best)


@step
def _best_addition(graph: Adjacency, total: int, climb: Climb, reached: Counts) -> int:
    tally = climb.tally[0]
    tally.budget -= tally.near
    best, highest = NO_MOVE, excess(tally.inside, tally.volume, tally.size, total)
    for node in climb.near[: tally.near]:
        state = climb.nodes[node]
        if state.is_member:
            continue
        inside, volume = tally.inside + 2 * state.link, tally.volume + state.volume
        value = excess(inside, volume, tally.size + 1, total)
        if beats(climb, node, value, best, highest) and _reaches_all(graph, climb, node, reached):
            best, highest = node, value
    return best


@step
def _reaches_all(graph: Adjacency, climb: Climb, candidate: int, reached: Counts) -> bool:
    """Whether every member is within two steps, along paths inside the set.

    `reached` has, for each node, the last search to get there; its last cell counts the searches.
    """
    tally = climb.tally[0]
    tally.budget -= graph.degree[candidate]
    at_most = 0
    for node in neighbours(graph, candidate):
        if climb.nodes[node].is_member:
            if climb.nodes[node].contacts == tally.size - 1:  # avoids reading a bait's list
                return True
            at_most += climb.nodes[node].contacts + 1
    if at_most < tally.size:
        return False

    reached[-1] += 1
    search, missing = reached[-1], tally.size
    for node in neighbours(graph, candidate):
        if missing and climb.nodes[node].is_member:
            tally.budget -= graph.degree[node]
            missing -= reached[node] != search
            reached[node] = search
            for onward in neighbours(graph, node):
                missing -= climb.nodes[onward].is_member and reached[onward] != search
                reached[onward] = search
    return bool(missing == 0)
