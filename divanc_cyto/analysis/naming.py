"""Name clusters after the known complexes that they resemble."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis import significance
from divanc_cyto.analysis.contingency import Overlap
from divanc_cyto.analysis.matching import best_fit, mismatch_of, report
from divanc_cyto.data.clusters import Match
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.named_sets import NamedSets, require_sets


class Reference:
    """The known complexes that have a member in one network. A gene's isoforms count once."""

    def __init__(
        self, named: NamedSets, graph: Graph, column: str | None = None, ids: IdTable | None = None
    ) -> None:
        """Find the complexes' members in a node column: this one or the best."""
        require_sets(named)
        known = {kind: named.identifiers(kind) for kind in named.members}
        fit = best_fit(graph, known, column, ids)
        report(fit, f"the reference's {len(fit.known)} {fit.kind}")
        if fit.is_poor:
            cure = f"{option('reference_column')} picks another node column."
            feedback.warn(f"{mismatch_of(fit, 'the reference')} {cure}")
        firsts: dict[tuple[str, ...], Hashable] = {}  # the node that stands for all of its gene
        self._stand_ins = {n: firsts.setdefault(hit.identifiers, n) for n, hit in fit.hits.items()}
        self._population = len(graph) - fit.found + len(firsts)
        self._names, self.complexes, self._absent = [], [], []
        for name, members in zip(named.names, named.members[fit.kind], strict=True):
            if present := [fit.nodes_of[member] for member in members if member in fit.nodes_of]:
                self._names.append(name)
                self.complexes.append({self._stand_ins[node] for node in chain(*present)})
                self._absent.append(len(members) - len(present))

    def best_matches(self, clusters: Sequence[Collection[Hashable]]) -> list[Match | None]:
        """For each cluster, the matching complex of highest affinity; the first listed on a tie.

        Affinity counts a complex's absent members, as `evaluate` does. The p-value does not,
        since a cluster is drawn from the network. The q-value is Benjamini and Hochberg's.
        """
        genes = [{self._stand_ins.get(node, node) for node in cluster} for cluster in clusters]
        inside = Overlap.between(genes, self.complexes)
        full_sizes = inside.complex_sizes + np.array(self._absent, dtype=np.int64)
        whole = replace(inside, complex_sizes=full_sizes)
        affinity = whole.affinity
        sizes = inside.cluster_sizes[inside.cluster], inside.complex_sizes[inside.complex]
        p_values = significance.p_values(inside.shared, *sizes, self._population)
        q_values = significance.q_values(p_values, tests=len(clusters) * len(self.complexes))

        matches: list[Match | None] = [None] * len(clusters)
        worst_first = np.lexsort((-inside.complex, -p_values, affinity))
        for pair in worst_first[whole.is_match[worst_first]]:
            matches[inside.cluster[pair]] = Match(
                self._names[inside.complex[pair]],
                float(affinity[pair]),
                float(p_values[pair]),
                float(q_values[pair]),
            )
        return matches
