"""The columns and rows of the dot plot of clusters by their terms."""

from itertools import chain, islice, zip_longest

from divanc_cyto.data.clusters import Cluster, Term
from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.featured import clusters_to_label

_MOST_TERMS = 5  # of a cluster


def best_terms(findings: Findings, columns: int, rows: int) -> tuple[list[Cluster], list[Term]]:
    """Choose the main clusters that have terms, and then the best terms of each in turn."""
    named = [cluster.id for cluster in findings.clusters if cluster.significant_terms]
    ids = [*dict.fromkeys([*clusters_to_label(findings, [], {*named}), *named])]
    clusters = [findings.clusters[id - 1] for id in sorted(ids[: min(columns, (rows + 1) // 2)])]
    best = [cluster.significant_terms[:_MOST_TERMS] for cluster in clusters]
    in_turn = filter(None, chain.from_iterable(zip_longest(*best)))
    chosen = {*islice(dict.fromkeys(term[:2] for term in in_turn), rows)}
    terms = {term[:2]: term for own in best for term in own if term[:2] in chosen}
    return clusters, [*terms.values()]
