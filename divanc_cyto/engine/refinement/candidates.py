"""Find the wide and tight sets of each core, and keep those worth reporting."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.graph.groups import Groups, groups_from_pairs
from divanc_cyto.engine.jit import Advance, Counts, part
from divanc_cyto.engine.refinement.affinity import Affinity
from divanc_cyto.engine.refinement.clubs import are_two_clubs
from divanc_cyto.engine.refinement.pairs import best_partners
from divanc_cyto.engine.refinement.support import Evidence, weigh
from divanc_cyto.engine.refinement.tight import tighten
from divanc_cyto.engine.refinement.wide import widen

SMALLEST_LUMP = 30  # a smaller 2-club may well be one complex, and the network little else
_SMALLEST = 3
_LEAST_SUPPORT = 0.75
_LEAST_OF_A_PAIR = 0.5  # half of the most that a pair can have
_NO_CORE = -1


class Candidate(NamedTuple):
    """A 2-club that may become a cluster."""

    members: tuple[int, ...]  # their numbers, rising
    core: int
    is_tight: bool
    support: float
    stands_alone: bool
    is_enclosed: bool

    @property
    def is_supported(self) -> bool:
        return self.support > _LEAST_SUPPORT


class Search(NamedTuple):
    """What the search starts from. Cores come best first, and ties go to the lower `number`."""

    graph: Adjacency
    affinity: Affinity
    cores: Groups
    number: Counts


def find_candidates(search: Search, advance: Advance) -> list[Candidate]:
    """The supported sets, and the plausible wide ones of cores that do not fall apart.

    The latter are stars, and complexes whose edges are few or among the least confident.
    """
    wide = _wide(search, part(advance, 0.0, 0.4))
    every_core = np.arange(len(search.cores.sizes))
    found = wide + _tight(search, every_core, part(advance, 0.4, 0.8), beyond_chance=False)

    # In a large dense set the first climbs all end among the hubs, which chance explains.
    large = [one.core for one in wide if len(one.members) >= SMALLEST_LUMP and not one.is_supported]
    lumps = np.setdiff1d(large, list(_fallen_apart(found))).astype(np.int64)
    found += _tight(search, lumps, part(advance, 0.8, 1.0), beyond_chance=True)

    fallen_apart = _fallen_apart(found)
    bar = search.affinity.mean_rank / 2  # ranks discount the edges, so the threshold too

    def is_spared(one: Candidate) -> bool:
        is_plausible = one.is_enclosed or one.support > bar
        return is_plausible and not one.is_tight and one.core not in fallen_apart

    return [one for one in _first_findings(found) if one.is_supported or is_spared(one)]


def find_pairs(search: Search, pulse: Advance) -> list[Candidate]:
    """Mutual best partners that are strongly joined or have no other edge, in any cores."""
    sets = best_partners(search.graph, search.affinity)
    evidence = weigh(search.graph, search.affinity, sets, pulse)
    kept = evidence.is_enclosed | (evidence.support > _LEAST_OF_A_PAIR)
    core = np.full(len(kept), _NO_CORE)
    return _candidates(search, sets, evidence, core, np.flatnonzero(kept), tight=True)


def _wide(search: Search, advance: Advance) -> list[Candidate]:
    """The wide candidates that grow from the cores.

    A set's centre is the members that touch most of the others. It replaces the set if it stands
    alone and has the better support. That separates a complex that fills the network from loosely
    attached nodes, which are within two steps of all of it.
    """
    graph, affinity, cores, number = search
    sets, core = widen(graph, affinity, cores, number, advance), np.arange(len(cores.sizes))
    pulse = part(advance, 1.0, 1.0)
    evidence = weigh(graph, affinity, sets, pulse)
    by_core = {one.core: one for one in _clubs(search, sets, evidence, core, pulse, tight=False)}

    central = 2 * evidence.partners >= sets.sizes[sets.group]
    centres = groups_from_pairs(sets.group[central], sets.node[central], len(core))
    evidence = weigh(graph, affinity, centres, pulse)
    for centre in _clubs(search, centres, evidence, core, pulse, tight=False):
        if (
            centre.stands_alone
            and centre.is_supported
            and centre.support > by_core[centre.core].support
        ):
            by_core[centre.core] = centre
    return list(by_core.values())


def _tight(
    search: Search, chosen: Counts, advance: Advance, *, beyond_chance: bool
) -> list[Candidate]:
    graph, affinity, cores, number = search
    cores = cores.select(chosen)
    sets, core = tighten(graph, affinity, cores, number, advance, beyond_chance=beyond_chance)
    pulse = part(advance, 1.0, 1.0)
    evidence = weigh(graph, affinity, sets, pulse)
    return _clubs(search, sets, evidence, chosen[core], pulse, tight=True)


def _clubs(
    search: Search, sets: Groups, evidence: Evidence, core: Counts, pulse: Advance, *, tight: bool
) -> list[Candidate]:
    chosen = np.flatnonzero(sets.sizes >= _SMALLEST)
    chosen = chosen[are_two_clubs(search.graph, sets.select(chosen), pulse)]
    return _candidates(search, sets, evidence, core, chosen, tight=tight)


def _candidates(
    search: Search, sets: Groups, evidence: Evidence, core: Counts, chosen: Counts, *, tight: bool
) -> list[Candidate]:
    sets = sets.select(chosen)
    columns = (core, evidence.support, evidence.stands_alone, evidence.is_enclosed)
    rows = zip(
        sets.split(search.number[sets.node].tolist()),
        *(column[chosen].tolist() for column in columns),
        strict=True,
    )
    return [Candidate(tuple(sorted(nodes)), origin, tight, *rest) for nodes, origin, *rest in rows]


def _fallen_apart(found: list[Candidate]) -> set[int]:
    """The cores that gave supported sets, with no node in all of them, as a star's hub would be."""
    in_all: dict[int, set[int]] = {}
    for one in found:
        if one.is_supported:
            in_all.setdefault(one.core, set(one.members)).intersection_update(one.members)
    return {core for core, nodes in in_all.items() if not nodes}


def _first_findings(found: list[Candidate]) -> list[Candidate]:
    first: dict[tuple[int, ...], Candidate] = {}
    for one in sorted(found, key=lambda one: one.core):
        first.setdefault(one.members, one)
    return list(first.values())
