"""Test each cluster's core for terms that it has more of than chance would give it."""

from collections.abc import Callable, Collection, Hashable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from divanc_cyto import feedback
from divanc_cyto.analysis import significance
from divanc_cyto.analysis.contingency import Integers, Overlap
from divanc_cyto.analysis.matching import Fit
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.analysis.terms.choice import NEAR_MISS, SIGNIFICANT, Candidate, choose
from divanc_cyto.analysis.terms.genes import genes_of_nodes
from divanc_cyto.analysis.terms.proteins import same_protein
from divanc_cyto.data.clusters import Term
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.names import natural_key
from divanc_cyto.data.terms import Annotations
from divanc_cyto.errors import DivancError

FEWEST_GENES = 2
MOST_GENES = 500


class Enriched(NamedTuple):
    """A core's significant terms: those that describe it, best first, and the others by p-value."""

    terms: tuple[Term, ...]
    others: tuple[Term, ...]


class _Background(NamedTuple):
    """The genes that a core is compared with.

    Attributes:
        counts: For each term that is tested in the network, its genes among them.
        tests: How many terms have two or more.
    """

    size: int
    counts: Integers
    tests: int


class Enrichment:
    """Terms, ready for testing on the clusters of one network. A protein's genes are one gene.

    Attributes:
        gene_of: The gene of each node that has a term.
        terms: The name and the id of those with two or more genes in the network.
    """

    def __init__(self, annotations: Annotations, graph: Graph, fit: Fit | None = None) -> None:
        same = same_protein(annotations)
        sizes = _sizes(annotations, same)
        is_usable = ((sizes >= FEWEST_GENES) & (sizes <= MOST_GENES)).tolist()
        if not any(is_usable):
            raise DivancError(
                f"No term has from {FEWEST_GENES} to {MOST_GENES} genes, and others name nothing. "
                "Check that it is the right file."
            )
        if broad := int((sizes > MOST_GENES).sum()):
            feedback.note(f"Left out {feedback.counted(broad, 'term')} of over {MOST_GENES} genes.")
        self.gene_of = genes_of_nodes(graph, annotations, fit)
        self._protein_of = {node: same.get(gene, gene) for node, gene in self.gene_of.items()}
        proteins = set(self._protein_of.values())
        genes = proteins | {gene for gene in same if same[gene] in proteins}
        tested = {
            term: tuple(inside)
            for term, own in enumerate(annotations.among(genes))
            if is_usable[term] and len(inside := {*map(same.get, own, own)}) >= FEWEST_GENES
        }
        self.terms = [(annotations.names[term], annotations.ids[term]) for term in tested]
        self._members = list(tested.values())
        in_genome = len({same.get(gene, gene) for gene in annotations.genes})
        counts = np.fromiter(map(len, self._members), np.int64)
        self._backgrounds = {
            "network": _Background(len(proteins), counts, len(tested)),
            "genome": _Background(in_genome, sizes[list(tested)], sum(is_usable)),
        }

    def test(
        self,
        cores: Sequence[Collection[Hashable]],
        label: Callable[[Hashable], str] = str,
        background: str = "network",
    ) -> list[Enriched]:
        """Find each core's significant terms. q-values are for that core alone.

        A core that the network's background leaves without a name may get one from the genome's.
        """
        protein_of = self._protein_of
        proteins = [frozenset(protein_of[n] for n in core if n in protein_of) for core in cores]
        overlap = Overlap.between(proteins, self._members)
        pairs = overlap.shared >= FEWEST_GENES  # one gene is no theme, however rare its term
        cluster, term = overlap.cluster[pairs], overlap.complex[pairs]
        drawn = overlap.shared[pairs], overlap.cluster_sizes[cluster]
        p_values = {
            name: significance.p_values(*drawn, each.counts[term], each.size)
            for name, each in self._backgrounds.items()
        }
        starts = np.searchsorted(cluster, np.arange(len(cores) + 1))

        found = []
        for core, own, rows in zip(cores, proteins, map(slice, starts, starts[1:]), strict=True):
            tests = own, term[rows], {name: each[rows] for name, each in p_values.items()}
            candidates = self._candidates(*tests, background)
            chosen = choose(candidates, len(own))
            if not chosen and background == "network" and len(core) > 2:
                wider = self._candidates(*tests, "genome")
                if chosen := choose(wider, len(own), is_second_try=True):
                    candidates = wider
            others = [c for c in candidates if c.q_value <= SIGNIFICANT and c not in chosen]
            others.sort(key=lambda each: (each.p_value, each.id))
            terms = self._as_terms(chosen + others, core, len(own), label)
            found.append(Enriched(terms[: len(chosen)], terms[len(chosen) :]))
        return found

    def _candidates(
        self, core: frozenset[str], terms: Integers, p_values: dict[str, Reals], background: str
    ) -> list[Candidate]:
        """The terms that are significant, and if there are any, those that nearly are."""
        asked, genome = self._backgrounds[background], self._backgrounds["genome"]
        q_values = significance.q_values(p_values[background], tests=asked.tests)
        if not (q_values <= SIGNIFICANT).any():
            return []
        near = q_values <= NEAR_MISS
        columns = [terms, asked.counts[terms], genome.counts[terms] / genome.size]
        columns += [p_values[background], q_values, p_values["network"]]
        return [
            Candidate(*self.terms[term], core.intersection(self._members[term]), background, *rest)
            for term, *rest in zip(*(column[near].tolist() for column in columns), strict=True)
        ]

    def _as_terms(
        self,
        candidates: list[Candidate],
        core: Collection[Hashable],
        size: int,
        label: Callable[[Hashable], str],
    ) -> tuple[Term, ...]:
        nodes = [(label(n), self._protein_of[n]) for n in core if n in self._protein_of]
        nodes.sort(key=lambda node: natural_key(node[0]))

        @cache  # many terms have the same genes
        def labels(shared: frozenset[str]) -> tuple[str, ...]:
            return tuple(dict.fromkeys(text for text, protein in nodes if protein in shared))

        return tuple(
            Term(
                each.name,
                each.id,
                labels(each.shared),
                each.p_value,
                each.q_value,
                len(each.shared),
                size,
                each.in_background,
                self._backgrounds[each.background].size,
                each.background,
            )
            for each in candidates
        )


def _sizes(annotations: Annotations, same: dict[str, str]) -> Integers:
    """How many proteins each term has."""
    sizes = np.diff(annotations.starts)
    for term, twins in enumerate(annotations.among({*same, *same.values()})):
        if twins:
            sizes[term] -= len(twins) - len({*map(same.get, twins, twins)})
    return sizes
