"""Test each cluster's core for terms that it has more of than chance would give it."""

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from functools import cache
from itertools import chain, pairwise, starmap
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.analysis import significance
from divanc_cyto.analysis.contingency import Integers
from divanc_cyto.analysis.matching import Fit
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.analysis.terms.choice import NEAR_MISS, SIGNIFICANT, Candidate, choose
from divanc_cyto.analysis.terms.genes import genes_of_nodes
from divanc_cyto.analysis.terms.proteins import number_proteins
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
        counts: For each term, its genes among them.
        tests: How many terms are tested: those that have two or more, and are not too broad.
    """

    size: int
    counts: Integers
    tests: int


class _Tests(NamedTuple):
    """A core's terms, with their p-values by background. Each has `proteins[start:end]` of it."""

    terms: Integers
    p_values: dict[str, Reals]
    proteins: Integers
    starts: Integers
    ends: Integers


class Enrichment:
    """Terms, ready for testing on the clusters of one network. A protein's genes are one gene.

    Attributes:
        gene_of: The gene of each node that has a term.
        backgrounds: That of the "network", and that of the "genome".
    """

    def __init__(self, annotations: Annotations, graph: Graph, fit: Fit | None = None) -> None:
        self.source, self._names, self._ids = annotations.source, annotations.names, annotations.ids
        protein_of = number_proteins(annotations)
        term, protein, sizes = _by_protein(annotations, np.fromiter(protein_of.values(), np.int32))
        is_usable = (sizes >= FEWEST_GENES) & (sizes <= MOST_GENES)
        if not is_usable.any():
            raise DivancError(
                f"No term has from {FEWEST_GENES} to {MOST_GENES} genes, and others name nothing. "
                "Check that it is the right file."
            )
        if broad := int((sizes > MOST_GENES).sum()):
            feedback.note(f"Left out {feedback.counted(broad, 'term')} of over {MOST_GENES} genes.")
        self.gene_of = genes_of_nodes(graph, annotations, fit)
        self._protein_of = {node: protein_of[gene] for node, gene in self.gene_of.items()}
        in_network = [*{*self._protein_of.values()}]
        is_in_network = np.isin(np.arange(len(protein_of)), in_network)
        is_tested = is_usable.take(term) & is_in_network.take(protein)
        self._tested = pd.DataFrame({"term": term[is_tested], "protein": protein[is_tested]})
        counts = np.bincount(term[is_tested], minlength=len(sizes))
        self.backgrounds = {
            "network": _Background(len(in_network), counts, int((counts >= FEWEST_GENES).sum())),
            "genome": _Background(len({*protein_of.values()}), sizes, int(is_usable.sum())),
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
        proteins = [{self._protein_of[n] for n in core if n in self._protein_of} for core in cores]
        found = []
        for core, own, tests in zip(cores, proteins, self._tests(proteins), strict=True):
            candidates = self._candidates(tests, background)
            chosen = choose(candidates, len(own))
            if not chosen and background == "network" and len(core) > 2:
                wider = self._candidates(tests, "genome")
                if chosen := choose(wider, len(own), is_second_try=True):
                    candidates = wider
            others = [c for c in candidates if c.q_value <= SIGNIFICANT and c not in chosen]
            others.sort(key=lambda each: (each.p_value, each.id))
            terms = self._as_terms(chosen + others, core, len(own), label)
            found.append(Enriched(terms[: len(chosen)], terms[len(chosen) :]))
        return found

    def _tests(self, cores: list[set[int]]) -> Iterator[_Tests]:
        """Test all cores at once, for each term that two of their proteins share."""
        sizes = np.fromiter(map(len, cores), np.int64)
        members = {"core": np.repeat(np.arange(len(cores)), sizes), "protein": [*chain(*cores)]}
        joined = pd.DataFrame(members, dtype=np.int32).merge(self._tested, on="protein")
        keys = joined["core"].to_numpy(np.int64) * len(self._ids) + joined["term"].to_numpy()
        proteins = joined["protein"].to_numpy()[np.argsort(keys)]
        pairs, counts = np.unique(keys, return_counts=True)
        is_shared = counts >= FEWEST_GENES  # one gene is no theme, however rare its term
        core, term = np.divmod(pairs[is_shared], len(self._ids))
        shared, ends = counts[is_shared], np.cumsum(counts)[is_shared]
        p_values = {
            name: significance.p_values(shared, sizes[core], each.counts[term], each.size)
            for name, each in self.backgrounds.items()
        }
        for rows in starmap(slice, pairwise(np.searchsorted(core, np.arange(len(cores) + 1)))):
            own = {name: values[rows] for name, values in p_values.items()}
            yield _Tests(term[rows], own, proteins, ends[rows] - shared[rows], ends[rows])

    def _candidates(self, tests: _Tests, background: str) -> list[Candidate]:
        """The terms that are significant, and if there are any, those that nearly are."""
        asked, genome = self.backgrounds[background], self.backgrounds["genome"]
        q_values = significance.q_values(tests.p_values[background], tests=asked.tests)
        if not (q_values <= SIGNIFICANT).any():
            return []
        terms, near = tests.terms, q_values <= NEAR_MISS
        columns: list[Any] = [terms, tests.starts, tests.ends]
        columns += [asked.counts[terms], genome.counts[terms] / genome.size]
        columns += [tests.p_values[background], q_values, tests.p_values["network"]]
        rows = zip(*(column[near].tolist() for column in columns), strict=True)
        return [
            Candidate(
                self._names[term],
                self._ids[term],
                frozenset(tests.proteins[start:end].tolist()),
                background,
                *figures,
            )
            for term, start, end, *figures in rows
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
        def labels(shared: frozenset[int]) -> tuple[str, ...]:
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
                self.backgrounds[each.background].size,
                each.background,
            )
            for each in candidates
        )


def _by_protein(annotations: Annotations, proteins: Any) -> tuple[Any, Any, Integers]:
    """Each distinct pair of a term and a protein, and each term's size in proteins.

    Most pairs are of terms that are too broad however their genes are counted, and are left out.
    """
    genes, sizes = np.bincount(proteins), np.diff(annotations.starts)
    may_fit = sizes - (len(proteins) - len(genes)) <= MOST_GENES
    term = np.repeat(np.flatnonzero(may_fit).astype(np.int32), sizes[may_fit])
    protein = proteins.take(annotations.members[np.repeat(may_fit, sizes)])
    twins = np.flatnonzero((genes > 1).take(protein))
    again = twins[pd.DataFrame({"term": term[twins], "protein": protein[twins]}).duplicated()]
    sizes -= np.bincount(term[again], minlength=len(sizes))
    return np.delete(term, again), np.delete(protein, again), sizes
