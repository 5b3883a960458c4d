"""A cluster, and what is known of it."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from divanc_cyto.data.measurements import Changes, none_for_nan

CHANCE_SUPPORT = 1.0  # a rewired network has many clusters up to here, and few above
HIGHEST_SURE_Q_VALUE = 0.05


class Match(NamedTuple):
    """The known complex that a cluster resembles most.

    Attributes:
        name: What the reference calls it.
        affinity: Shared proteins squared, over the product of the two sizes.
        p_value: Hypergeometric chance of sharing as many, among the network's nodes.
        q_value: The p-value corrected for testing every cluster against every complex.
    """

    name: str
    affinity: float
    p_value: float
    q_value: float


class Term(NamedTuple):
    """A function that a cluster's core has more often than chance would give.

    Attributes:
        id: Such as "GO:0006986".
        genes: The labels of the core's nodes that have it.
        q_value: The p-value corrected for multiple testing.
        core_count: How many of the core's genes have it. Genes of one protein count once.
            The four counts are 0 in a result that an earlier release stored.
        core_total: How many annotated genes the core has.
        background_count: How many genes of the background have it.
        background_total: How many genes the background has.
        background: "network" or "genome". A cluster that only the genome can name has that.
    """

    name: str
    id: str
    genes: tuple[str, ...]
    p_value: float
    q_value: float
    core_count: int = 0
    core_total: int = 0
    background_count: int = 0
    background_total: int = 0
    background: str = "network"

    @property
    def fold_enrichment(self) -> float:
        """Its share of the core, over its share of the background. NaN without the counts."""
        if not self.core_count:
            return math.nan
        return self.core_count * self.background_total / (self.core_total * self.background_count)


@dataclass(frozen=True, slots=True)
class Cluster:
    """A set of nodes, any two of which are neighbours or have a neighbour in the set.

    Attributes:
        id: The rank, from 1 for the best.
        core: The nodes that stayed together. Cores do not overlap. A refined cluster is all core,
            and may share nodes with any other, of either kind, unless `overlap` is off.
        members: The core, and the nodes that the overlap step attached.
        score: Density × size of the core.
        edges_inside: Edges between members.
        edges_leaving: Edges from a member to a node outside.
        hub: The core node with the most neighbours among the members.
        shape: Of the members: pair, clique, star, coterie, social circle or hamlet.
        stability: From 0 to 1, with the option `stability`.
        match: With the option `reference`, if a known complex matches.
        terms: With the option `terms`: up to three that describe it, best first.
        other_terms: Its other significant terms, the lowest p-value first. None if it was not
            tested, or was stored by an earlier release, which kept only `terms`.
        kind: With the option `refine`: "wide" or "tight". Pairs are tight, and come last.
        parent: Of a tight cluster: the id of the wide one that holds the most of its members,
            if that is over half of them. It need not hold all, and may rank lower.
        measurements: With the option `measurement` or `data`: the figures of each, by its name.
    """

    id: int
    core: frozenset[Hashable]
    members: frozenset[Hashable]
    score: float
    edges_inside: int
    edges_leaving: int
    hub: Hashable
    shape: str
    stability: float | None = None
    match: Match | None = None
    terms: tuple[Term, ...] = ()
    kind: Literal["wide", "tight"] | None = None
    parent: int | None = None
    # By id. One mapping serves all clusters of a run, and may put off the work until it is read.
    _supports: Mapping[int, float] | None = field(default=None, repr=False, compare=False)
    measurements: Changes = field(default_factory=Changes, repr=False, hash=False)
    other_terms: tuple[Term, ...] | None = field(default=None, repr=False)

    @property
    def support(self) -> float:
        """Roughly, a member's number of firm partners in it. At 1 or below, it may be chance."""
        return self._supports[self.id] if self._supports is not None else math.nan

    @property
    def significant_terms(self) -> tuple[Term, ...]:
        """Its `terms`, and then its `other_terms`."""
        return *self.terms, *(self.other_terms or ())

    @property
    def density(self) -> float:
        """The share of pairs of members that are joined by an edge."""
        size = len(self.members)
        return 2 * self.edges_inside / (size * (size - 1)) if size > 1 else 0.0


def is_tight_pair(cluster: Cluster) -> bool:
    """Whether it was found by the refinement as a cluster of two."""
    return cluster.kind == "tight" and cluster.shape == "pair"


def figures_of(clusters: Sequence[Cluster], measurement: str, figure: str) -> list[Any]:
    """One field of the clusters' `Change` in a measurement, such as "median", all at once."""
    if not clusters:
        return []
    column = clusters[0].measurements.tables[measurement][figure]
    return none_for_nan(column[[cluster.measurements.row for cluster in clusters]].tolist())
