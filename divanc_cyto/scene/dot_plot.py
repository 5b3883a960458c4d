"""The columns and rows of the dot plot of clusters by their terms."""

from itertools import chain, islice, zip_longest

from divanc_cyto.data.clusters import Cluster, Term
from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.featured import clusters_to_label


def best_terms(findings: Findings, columns: int, rows: int) -> tuple[list[Cluster], list[Term]]:
    """Choose the main clusters that have terms, and then the best terms of each in turn."""
    named = [cluster.id for cluster in findings.clusters if cluster.terms]
    ids = [*dict.fromkeys([*clusters_to_label(findings, [], {*named}), *named])]
    clusters = [findings.clusters[id - 1] for id in sorted(ids[: min(columns, (rows + 1) // 2)])]
    in_turn = filter(None, chain.from_iterable(zip_longest(*(c.terms for c in clusters))))
    chosen = {*islice(dict.fromkeys(term[:2] for term in in_turn), rows)}
    terms = {term[:2]: term for c in clusters for term in c.terms if term[:2] in chosen}
    return clusters, [*terms.values()]
