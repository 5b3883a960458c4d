"""Test each cluster's core for terms that it has more of than chance would give it."""

from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Self

import numpy as np

from divanc_cyto import feedback
from divanc_cyto.analysis import significance
from divanc_cyto.analysis.contingency import Overlap
from divanc_cyto.analysis.matching import Fit
from divanc_cyto.analysis.terms.choice import NEAR_MISS, SIGNIFICANT, Candidate, choose
from divanc_cyto.analysis.terms.genes import genes_of_nodes
from divanc_cyto.data.clusters import Term
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.names import natural_key
from divanc_cyto.data.terms import Annotations, GeneSet
from divanc_cyto.errors import DivancError

FEWEST_GENES = 2
MOST_GENES = 500


class Enriched(NamedTuple):
    """A core's significant terms: those that describe it, best first, and the others by p-value."""

    terms: tuple[Term, ...]
    others: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Enrichment:
    """Terms, ready for testing on the clusters of one network.

    Attributes:
        terms: Those that are tested: they have two or more genes in the background.
        in_background: For each, its genes in the background.
        background: The genes that a core is compared with.
        genome: How many genes have a term, of any size, in the network or not.
    """

    gene_of: dict[Hashable, str]
    terms: list[GeneSet]
    in_background: list[frozenset[str]]
    background: frozenset[str]
    genome: int
    background_name: str

    @classmethod
    def load(
        cls,
        annotations: Annotations,
        graph: Graph,
        *,
        background: str = "network",
        fit: Fit | None = None,
    ) -> Self:
        usable = [t for t in annotations.terms if FEWEST_GENES <= len(t.genes) <= MOST_GENES]
        if not usable:
            raise DivancError(
                f"No term has from {FEWEST_GENES} to {MOST_GENES} genes, and others name nothing. "
                "Check that it is the right file."
            )
        if broad := sum(len(term.genes) > MOST_GENES for term in annotations.terms):
            feedback.note(f"Left out {feedback.counted(broad, 'term')} of over {MOST_GENES} genes.")
        genome = annotations.genes
        gene_of = genes_of_nodes(graph, annotations, fit)
        genes = genome if background == "genome" else frozenset(gene_of.values())
        tested = {t: inside for t in usable if len(inside := t.genes & genes) >= FEWEST_GENES}
        return cls(gene_of, list(tested), list(tested.values()), genes, len(genome), background)

    def test(
        self, cores: Sequence[Collection[Hashable]], label: Callable[[Hashable], str] = str
    ) -> list[Enriched]:
        """Find each core's significant terms. q-values are for that core alone."""
        genes = [{self.gene_of[node] for node in core if node in self.gene_of} for core in cores]
        overlap = Overlap.between(genes, self.in_background)
        # One gene is no theme, however rare its term.
        pairs = np.flatnonzero(overlap.shared >= FEWEST_GENES)
        pairs = pairs[np.argsort(overlap.cluster[pairs], kind="stable")]
        cluster, term = overlap.cluster[pairs], overlap.complex[pairs]
        sizes = overlap.cluster_sizes[cluster], overlap.complex_sizes[term]
        chances = significance.p_values(overlap.shared[pairs], *sizes, len(self.background))
        starts = np.searchsorted(cluster, np.arange(len(cores) + 1))

        found = []
        for core, own, start, end in zip(cores, genes, starts, starts[1:], strict=False):
            p_values = chances[start:end]
            q_values = significance.q_values(p_values, tests=len(self.terms))
            candidates = [
                self._candidate(own, term[start + row], p_values[row], q_values[row])
                for row in np.flatnonzero(q_values <= NEAR_MISS)
            ]
            chosen = choose(candidates, len(own))
            others = [each for each in candidates if each.q_value <= SIGNIFICANT]
            others = sorted(set(others) - set(chosen), key=lambda c: (c.p_value, c.term.id))
            as_term = partial(self._as_term, core, len(own), label)
            found.append(Enriched(tuple(map(as_term, chosen)), tuple(map(as_term, others))))
        return found

    def _candidate(self, core: set[str], term: int, p_value: float, q_value: float) -> Candidate:
        whole, inside = self.terms[term], self.in_background[term]
        frequency = len(whole.genes) / self.genome
        return Candidate(whole, inside & core, len(inside), frequency, p_value, q_value)

    def _as_term(
        self,
        core: Collection[Hashable],
        size: int,
        label: Callable[[Hashable], str],
        chosen: Candidate,
    ) -> Term:
        nodes = [node for node in core if self.gene_of.get(node) in chosen.shared]
        labels = sorted({*map(label, nodes)}, key=natural_key)
        name, identifier, _ = chosen.term
        return Term(
            name,
            identifier,
            tuple(labels),
            float(chosen.p_value),
            float(chosen.q_value),
            len(chosen.shared),
            size,
            chosen.in_background,
            len(self.background),
            self.background_name,
        )
