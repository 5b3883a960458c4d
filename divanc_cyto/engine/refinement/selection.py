"""From cores to refined clusters: find the candidates, then rank, deduplicate and nest them."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.graph.groups import Groups, groups_from_pairs
from divanc_cyto.engine.jit import Advance, Counts, Reals, part
from divanc_cyto.engine.refinement.affinity import measure_affinity
from divanc_cyto.engine.refinement.candidates import Candidate, Search, find_candidates, find_pairs


class Limits(NamedTuple):
    """The user's limits on the clusters."""

    min_size: int
    overlap: bool


class Refined(NamedTuple):
    """The refined clusters, best first and pairs last, with what is known of each."""

    members: Groups
    support: list[float]
    is_tight: list[bool]
    parent: list[int | None]  # the position of the wide cluster that a tight one lies in


def refine(
    graph: Adjacency,
    confidence: Reals | None,
    cores: Groups,
    number: Counts,
    limits: Limits,
    advance: Advance,
) -> Refined:
    """Refine cores that come best first. Ties go to the node with the lower `number`."""
    affinity = measure_affinity(graph, confidence, part(advance, 0.0, 0.1))
    search = Search(graph, affinity, cores, number)
    found = find_candidates(search, part(advance, 0.1, 0.9))
    kept = _distinct(_ranked(found), part(advance, 0.9, 1.0))
    kept += _ranked(find_pairs(search, part(advance, 1.0, 1.0)))  # last, so they displace nothing
    kept = [one for one in kept if len(one.members) >= limits.min_size]
    if not limits.overlap:
        kept = _disjoint(kept)
    advance(1.0)

    sizes = np.array([len(one.members) for one in kept], np.int64)
    numbers = np.fromiter(chain.from_iterable(one.members for one in kept), np.int64)
    group = np.repeat(np.arange(len(kept)), sizes)
    members = groups_from_pairs(group, np.argsort(number)[numbers], len(kept))
    supports, kinds = [one.support for one in kept], [one.is_tight for one in kept]
    return Refined(members, supports, kinds, _parents(kept))


def _ranked(found: list[Candidate]) -> list[Candidate]:
    return sorted(found, key=lambda one: (-one.support, one.members))


def _distinct(ranked: list[Candidate], advance: Advance) -> list[Candidate]:
    """Drop a set that is nearly a better one, or is wide and lies mostly in better wide ones."""
    kept: list[Candidate] = []
    holders = _Holders()
    in_wide: set[int] = set()
    for position, one in enumerate(ranked):
        if position % 1000 == 0:
            advance(position / len(ranked))
        size = len(one.members)
        is_covered = not one.is_tight and 2 * len(in_wide.intersection(one.members)) > size
        is_near_copy = any(
            5 * shared**2 > 4 * size * len(kept[other].members)  # neighbourhood affinity above 4/5
            for other, shared in holders.shared_with(one.members).items()
        )
        if is_covered or is_near_copy:
            continue
        holders.add(len(kept), one.members)
        kept.append(one)
        if not one.is_tight:
            in_wide.update(one.members)
    return kept


def _disjoint(ranked: list[Candidate]) -> list[Candidate]:
    kept: list[Candidate] = []
    taken: set[int] = set()
    for one in ranked:
        if taken.isdisjoint(one.members):
            taken.update(one.members)
            kept.append(one)
    return kept


def _parents(ranked: list[Candidate]) -> list[int | None]:
    """For a tight set, the wide one with the most of its members, if that is over half of them."""
    wide = _Holders()
    for position, one in enumerate(ranked):
        if not one.is_tight:
            wide.add(position, one.members)

    def parent(members: tuple[int, ...]) -> int | None:
        shares = wide.shared_with(members).items()
        options = [(-shared, other) for other, shared in shares if 2 * shared > len(members)]
        return min(options)[1] if options else None

    return [parent(one.members) if one.is_tight else None for one in ranked]


class _Holders:
    """Which of the sets so far hold each node."""

    def __init__(self) -> None:
        self._of: defaultdict[int, list[int]] = defaultdict(list)

    def add(self, position: int, members: Iterable[int]) -> None:
        for node in members:
            self._of[node].append(position)

    def shared_with(self, members: Iterable[int]) -> Counter[int]:
        return Counter(chain.from_iterable(self._of[node] for node in members))
