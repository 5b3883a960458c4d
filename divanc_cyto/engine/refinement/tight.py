"""Hill-climb from the strongest edges of each core to dense sets with few outside edges."""

from functools import partial

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.graph.groups import Groups
from divanc_cyto.engine.jit import Advance, Counts, kernel, step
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


def tighten(
    graph: Adjacency,
    affinity: Affinity,
    cores: Groups,
    number: Counts,
    advance: Advance,
    *,
    beyond_chance: bool,
) -> tuple[Groups, Counts]:
    """The tight sets, in order of finding, and the core that each started in."""
    goal = Goal(float(affinity.total) if beyond_chance else np.inf, is_tight=True)
    seeds = _seeds(graph, affinity, cores, number)
    used_in = np.full(len(number), -1, np.int64)
    work_on = partial(_tighten, graph, affinity, seeds, goal, used_in)
    sets = climb_all(work_on, len(seeds), affinity, number, advance)
    taken = np.flatnonzero(sets.sizes)
    return sets.select(taken), seeds[taken, 0]


def _seeds(graph: Adjacency, affinity: Affinity, cores: Groups, number: Counts) -> Counts:
    """Rows of (core, end, end): core by core, the edges inside by falling affinity."""
    core_of = np.full(len(number), -1, np.int64)
    core_of[cores.node] = cores.group
    lower, upper = core_of[graph.ends.T]
    inner = np.flatnonzero((lower == upper) & (lower >= 0))
    core, ends = lower[inner], graph.ends[inner]
    u, v = number[ends.T]
    order = np.lexsort((np.minimum(u, v) << 32 | np.maximum(u, v), -affinity.edge[inner], core))
    return np.column_stack((core, ends))[order]


@kernel
def _tighten(
    graph: Adjacency, affinity: Affinity, seeds: Counts, goal: Goal, used_in: Counts, climb: Climb
) -> None:
    """Climb from one seed after another, until the climb must pause.

    `used_in` is the last core in which a node was an end of a seed, or in a finished set.
    """
    tally = climb.tally[0]
    while may_go_on(climb, len(seeds)):
        core, u, v = seeds[tally.turn, 0], seeds[tally.turn, 1], seeds[tally.turn, 2]
        if tally.size == 0:
            if core in (used_in[u], used_in[v]):
                tally.turn += 1
                continue
            for end in (u, v):
                used_in[end] = core
                toggle(graph, affinity, climb, end)
        best, highest = _best_move(climb, goal)
        if not confirm(climb, goal, highest):
            continue
        if best == NO_MOVE:
            for node in climb.near[: tally.near]:
                if climb.nodes[node].is_member:
                    used_in[node] = core
            finish(climb)
        else:
            toggle(graph, affinity, climb, best)


@step
def _best_move(climb: Climb, goal: Goal) -> tuple[int, float]:
    """The listed node to add or take out that makes the set tightest, or NO_MOVE, and the height.

    An edge must first close a triangle: by itself it is denser than most sets around it.
    """
    tally = climb.tally[0]
    tally.budget -= tally.listed
    best, highest = NO_MOVE, height(climb, goal, 0, 0, 0)
    least_contacts = 1
    if tally.size == 2:
        highest, least_contacts = -np.inf, 2
    for node in climb.shortlist[: tally.listed]:
        state = climb.nodes[node]
        may_move = tally.size > 3 if state.is_member else state.contacts >= least_contacts
        if may_move:
            value = height(climb, goal, -1 if state.is_member else 1, state.link, state.volume)
            if beats(climb, node, value, best, highest):
                best, highest = node, value
    return best, highest
