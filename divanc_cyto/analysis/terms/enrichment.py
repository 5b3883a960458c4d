"""Test each cluster's core for terms that it has more of than chance would give it."""

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Self

import numpy as np

from divanc_cyto import feedback
from divanc_cyto.analysis import significance
from divanc_cyto.analysis.contingency import Integers, Overlap
from divanc_cyto.analysis.matching import Fit
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.analysis.terms.choice import NEAR_MISS, SIGNIFICANT, Candidate, choose
from divanc_cyto.analysis.terms.genes import genes_of_nodes
from divanc_cyto.analysis.terms.proteins import by_protein, same_protein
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


class Background(NamedTuple):
    """The genes that a core is compared with.

    Attributes:
        counts: For each of `Enrichment.terms`, its genes among them.
        tests: How many terms have two or more, and so are tested.
    """

    name: str
    size: int
    counts: Integers
    tests: int


@dataclass(frozen=True, eq=False)
class Enrichment:
    """Terms, ready for testing on the clusters of one network. A protein's genes are one gene.

    Attributes:
        counted_as: For each node with a term, the gene that stands for its protein.
        terms: Those with two or more genes in the network.
        in_network: For each, those genes.
        asked: The background of the option.
    """

    gene_of: dict[Hashable, str]
    counted_as: dict[Hashable, str]
    terms: list[GeneSet]
    in_network: list[frozenset[str]]
    asked: Background
    genome: Background

    @classmethod
    def load(
        cls,
        annotations: Annotations,
        graph: Graph,
        *,
        background: str = "network",
        fit: Fit | None = None,
    ) -> Self:
        same = same_protein(annotations)
        may_fit = (t for t in annotations.terms if len(t.genes) - len(same) <= MOST_GENES)
        narrow = [term for term in by_protein(may_fit, same) if len(term.genes) <= MOST_GENES]
        usable = [term for term in narrow if len(term.genes) >= FEWEST_GENES]
        if not usable:
            raise DivancError(
                f"No term has from {FEWEST_GENES} to {MOST_GENES} genes, and others name nothing. "
                "Check that it is the right file."
            )
        if broad := len(annotations.terms) - len(narrow):
            feedback.note(f"Left out {feedback.counted(broad, 'term')} of over {MOST_GENES} genes.")
        gene_of = genes_of_nodes(graph, annotations, fit)
        counted_as = {node: same.get(gene, gene) for node, gene in gene_of.items()}
        genes = frozenset(counted_as.values())
        shared = ((term, genes.intersection(term.genes)) for term in usable)
        tested = {term: inside for term, inside in shared if len(inside) >= FEWEST_GENES}
        everyone = {same.get(gene, gene) for gene in annotations.genes}
        network = Background("network", len(genes), _sizes(tested.values()), len(tested))
        genome = Background("genome", len(everyone), _sizes(t.genes for t in tested), len(usable))
        asked = genome if background == "genome" else network
        return cls(gene_of, counted_as, list(tested), list(tested.values()), asked, genome)

    def test(
        self, cores: Sequence[Collection[Hashable]], label: Callable[[Hashable], str] = str
    ) -> list[Enriched]:
        """Find each core's significant terms. q-values are for that core alone.

        A core that the network's background leaves without a name may get one from the genome's.
        """
        genes = [{self.counted_as[n] for n in core if n in self.counted_as} for core in cores]
        overlap = Overlap.between(genes, self.in_network)
        # One gene is no theme, however rare its term.
        pairs = np.flatnonzero(overlap.shared >= FEWEST_GENES)
        pairs = pairs[np.argsort(overlap.cluster[pairs], kind="stable")]
        cluster, term = overlap.cluster[pairs], overlap.complex[pairs]
        drawn = overlap.shared[pairs], overlap.cluster_sizes[cluster]
        in_asked, in_genome = (
            significance.p_values(*drawn, background.counts[term], background.size)
            for background in (self.asked, self.genome)
        )
        starts = np.searchsorted(cluster, np.arange(len(cores) + 1))

        found = []
        for core, own, rows in zip(cores, genes, map(slice, starts, starts[1:]), strict=True):
            candidates = self._candidates(own, term[rows], in_asked[rows], self.asked)
            chosen = choose(candidates, len(own))
            if not chosen and self.asked is not self.genome and len(core) > 2:
                wider = self._candidates(own, term[rows], in_genome[rows], self.genome)
                tested = [self.terms[number] for number in term[rows].tolist()]
                in_network = dict(zip(tested, in_asked[rows], strict=True))
                if chosen := choose(wider, len(own), in_network):
                    candidates = wider
            others = [c for c in candidates if c.q_value <= SIGNIFICANT and c not in chosen]
            others.sort(key=lambda each: (each.p_value, each.term.id))
            as_term = partial(self._as_term, core, len(own), label)
            found.append(Enriched(tuple(map(as_term, chosen)), tuple(map(as_term, others))))
        return found

    def _candidates(
        self, core: set[str], terms: Integers, p_values: Reals, background: Background
    ) -> list[Candidate]:
        q_values = significance.q_values(p_values, tests=background.tests)
        near = q_values <= NEAR_MISS
        columns = terms, background.counts[terms], p_values, q_values
        return [
            Candidate(
                self.terms[term],
                self.in_network[term] & core,
                count,
                len(self.terms[term].genes) / self.genome.size,
                p_value,
                q_value,
                background.name,
            )
            for term, count, p_value, q_value in zip(
                *(column[near].tolist() for column in columns), strict=True
            )
        ]

    def _as_term(
        self,
        core: Collection[Hashable],
        size: int,
        label: Callable[[Hashable], str],
        chosen: Candidate,
    ) -> Term:
        nodes = [node for node in core if self.counted_as.get(node) in chosen.shared]
        background = self.genome if chosen.background == "genome" else self.asked
        return Term(
            chosen.term.name,
            chosen.term.id,
            tuple(sorted({*map(label, nodes)}, key=natural_key)),
            chosen.p_value,
            chosen.q_value,
            len(chosen.shared),
            size,
            chosen.in_background,
            background.size,
            background.name,
        )


def _sizes(sets: Iterable[Collection[str]]) -> Integers:
    return np.fromiter(map(len, sets), np.int64)
