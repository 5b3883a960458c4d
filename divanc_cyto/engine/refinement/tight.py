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
    beats,
    climb_all,
    excess,
    finish,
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
    total = float(affinity.total) if beyond_chance else np.inf  # makes the expectation 0
    seeds = _seeds(graph, affinity, cores, number)
    used_in = np.full(len(number), -1, np.int64)
    work_on = partial(_tighten, graph, affinity, seeds, total, used_in)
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
    graph: Adjacency, affinity: Affinity, seeds: Counts, total: float, used_in: Counts, climb: Climb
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
        best = _best_move(climb, total)
        if best == NO_MOVE:
            for node in climb.near[: tally.near]:
                if climb.nodes[node].is_member:
                    used_in[node] = core
            finish(climb)
        else:
            toggle(graph, affinity, climb, best)


@step
def _best_move(climb: Climb, total: float) -> int:
    """The node to add or take out that makes the set tightest, or NO_MOVE.

    An edge must first close a triangle: by itself it is denser than most sets around it.
    """
    tally = climb.tally[0]
    tally.budget -= tally.near
    best, highest = NO_MOVE, _tightness(tally.inside, tally.volume, tally.size, total)
    least_contacts = 1
    if tally.size == 2:
        highest, least_contacts = -np.inf, 2
    for node in climb.near[: tally.near]:
        state = climb.nodes[node]
        may_move = tally.size > 3 if state.is_member else state.contacts >= least_contacts
        if may_move:
            sign = -1 if state.is_member else 1
            inside = tally.inside + sign * 2 * state.link
            volume = tally.volume + sign * state.volume
            value = _tightness(inside, volume, tally.size + sign, total)
            if beats(climb, node, value, best, highest):
                best, highest = node, value
    return best


@step
def _tightness(inside: int, volume: int, size: int, total: float) -> float:
    density = inside / (size * (size - 1))
    return excess(inside, volume, size, total) * density * density
