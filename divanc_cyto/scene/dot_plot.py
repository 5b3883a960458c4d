"""The columns and rows of the dot plot of clusters by their terms."""

from itertools import islice

from divanc_cyto.data.clusters import Cluster, Term
from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.featured import distinct, in_turn, to_number

_MOST_TERMS = 5  # of a cluster


def named_clusters(findings: Findings) -> list[Cluster]:
    """List the clusters that have terms, the main ones first."""
    ranked = distinct(to_number(findings), findings.clusters)
    return [cluster for cluster in ranked if cluster.significant_terms]


def best_terms(named: list[Cluster], columns: int, rows: int) -> tuple[list[Cluster], list[Term]]:
    """Choose the first clusters, and then the best terms of each in turn."""
    clusters = sorted(named[: min(columns, (rows + 1) // 2)], key=lambda cluster: cluster.id)
    best = [cluster.significant_terms[:_MOST_TERMS] for cluster in clusters]
    chosen = {*islice(dict.fromkeys(term[:2] for term in in_turn(best)), rows)}
    terms = {term[:2]: term for own in best for term in own if term[:2] in chosen}
    return clusters, [*terms.values()]
