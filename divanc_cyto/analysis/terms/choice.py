"""Choose the significant terms that describe a cluster's core best.

The lowest p-value goes to small terms that a few much-studied genes share: RAF, MEK and ERK are
all needed for "thyroid gland development". So significance only admits a term, and fit ranks it.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from math import log, prod
from typing import NamedTuple

SIGNIFICANT = 0.05
NEAR_MISS = 0.25  # the q-value up to which a term is a candidate

_MOST_TERMS = 3
_LEAST_COVER = 1 / 2  # of the core, by the first term
# A large core's theme, such as the cell cycle, is too broad to be tested. Its parts are no corners.
_MANY_GENES, _LEAST_COVER_BY_MANY = 10, 1 / 3
_LEAST_FIT_OF_FIRST = 0.8  # of the best candidate's
_LEAST_FIT_OF_OTHERS = 0.5  # of the first term's
# The genome has a tiny term for any two relatives: "satellite cell migration" for RHOA and RHOC.
_FEWEST_IN_GENOME = 3
_STANDS_OUT = 1e-9  # a term's q-value in the genome, times the square of its p-value in the network
_OUTCOME = re.compile(
    r"development|differentiation|regeneration|(morpho|organo|neuro|axono)genesis|behavior|learning"
)

# Genes that interact are most often a complex or a pathway. What they regulate, and what a mutant
# lacks, is further from what they do together. Words decide, since GMT files have no hierarchy.
_PREFERENCES = {
    re.compile(r"(complex|signaling)$|pathway|cascade"): 1.25,
    re.compile(r"regulation[ _]of"): 0.8,
    _OUTCOME: 0.4,
    # Where a protein is made or degraded: the syndecans all pass through the "lysosomal lumen".
    re.compile(r"(?<!thylakoid.)lumen$"): 0,
}


class Candidate(NamedTuple):
    """A term that is significant for a core, or nearly so.

    Attributes:
        shared: Its genes in the core, as the numbers of their proteins.
        in_background: How many genes it has in the background.
        frequency: The share of all annotated genes that have it.
    """

    name: str
    id: str
    shared: frozenset[int]
    background: str
    in_background: int
    frequency: float
    p_value: float
    q_value: float
    p_in_network: float

    @property
    def fit(self) -> float:
        """How well the term names the core.

        What counts most is how much of the core it covers; then how little else, and how rare it
        is.
        """
        sharpness = len(self.shared) / self.in_background * -log(self.frequency)
        fit: float = len(self.shared) * sharpness**0.25
        return fit * _preference(self.name)

    def may_describe(self, core_size: int) -> bool:
        is_slight = len(self.shared) < min(_FEWEST_IN_GENOME, core_size)
        return _preference(self.name) > 0 and not (is_slight and self.background == "genome")

    def repeats(self, other: "Candidate") -> bool:
        return 2 * len(self.shared & other.shared) > len(self.shared)


def choose(
    candidates: Iterable[Candidate], core_size: int, *, is_second_try: bool = False
) -> list[Candidate]:
    """Pick the best term, then terms for other genes. In a tie, the shorter name wins.

    Args:
        is_second_try: The network gave no name, and the candidates are the genome's. Any genes of
            a network on one theme are significant there, so the first term then needs more.
    """

    def may_lead(each: Candidate) -> bool:
        if not is_second_try:
            cover = _LEAST_COVER if len(each.shared) < _MANY_GENES else _LEAST_COVER_BY_MANY
            return len(each.shared) >= cover * core_size
        stands_out = each.q_value * each.p_in_network**2 <= _STANDS_OUT
        is_outcome = _OUTCOME.search(each.name.lower())
        return stands_out and not is_outcome and len(each.shared) > _LEAST_COVER * core_size

    ranked = [each for each in candidates if each.may_describe(core_size)]
    ranked.sort(key=lambda each: (-each.fit, len(each.name), each.name))
    significant = [each for each in ranked if each.q_value <= SIGNIFICANT]
    first = next(filter(may_lead, significant), None)
    # Where the core's theme just misses significance, no name is better than a side issue's.
    if first is None or first.fit < _LEAST_FIT_OF_FIRST * ranked[0].fit:
        return []
    chosen = [first]
    for candidate in significant:
        if len(chosen) == _MOST_TERMS or candidate.fit < _LEAST_FIT_OF_OTHERS * first.fit:
            break
        if not any(map(candidate.repeats, chosen)):
            chosen.append(candidate)
    return chosen


@lru_cache(maxsize=2**15)  # about as many terms as a genome has
def _preference(name: str) -> float:
    return prod(factor for words, factor in _PREFERENCES.items() if words.search(name.lower()))
