"""Rank the nodes as hubs, by the measures that cytoHubba made usual.

Chin, Chen, Wu, Ho, Ko and Lin, "cytoHubba: identifying hub objects and sub-networks from complex
interactome", BMC Systems Biology 8, S11 (2014).
"""

import math
from dataclasses import replace

import networkx as nx
import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.data.findings import HUB_COUNT, Findings, HubRank
from divanc_cyto.data.graphs import IndexedGraph
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, note, progress


def with_hubs(findings: Findings, method: str | None) -> Findings:
    """Rank by this method. With none, take MCC or, if that would take long, the degree."""
    indexed, measure = findings.indexed, method or "mcc"
    scores = degrees = indexed.degrees.astype(float)
    if measure != "degree":
        with progress("Ranking hubs"):
            scores = _mcc(indexed) if measure == "mcc" else _betweenness(indexed)
    if scores is None:
        problem = f"The network has too many {'cliques' if measure == 'mcc' else 'paths'}"
        if method:
            raise DivancError(
                f"{problem} for {option('hubs', method)}. Give {option('hubs', 'degree')}, or "
                f"first drop weak edges with {option('min_weight')}."
            )
        note(f"{problem} for MCC, so hubs are ranked by degree.", important=True)
        measure, scores = "degree", degrees
    order = np.lexsort((-degrees, -scores))
    last = scores[order[:HUB_COUNT]].min(initial=math.inf)
    if last and (tied := int((scores[order[HUB_COUNT:]] == last).sum())):
        note(f"The last hub has the same score as {counted(tied, 'node')} below it.")
    ranks = {
        indexed.nodes[number]: HubRank(rank, float(scores[number]))
        for rank, number in enumerate(order.tolist(), 1)
    }
    return replace(findings, hub_ranks=ranks, options={**findings.options, "hubs": measure})


def _mcc(indexed: IndexedGraph):
    scores, work = np.zeros(len(indexed.nodes)), 0
    for clique in nx.find_cliques(nx.Graph(indexed.edges.tolist())):
        scores[clique] += float(math.factorial(min(len(clique) - 1, 170)))
        if (work := work + len(clique)) > 3_000_000:
            return None
    return scores


def _betweenness(indexed: IndexedGraph):
    if len(indexed.nodes) * len(indexed.edges) > 10_000_000:
        return None
    found = nx.betweenness_centrality(nx.Graph(indexed.edges.tolist()), normalized=False)
    return np.array([found.get(number, 0.0) for number in range(len(indexed.nodes))])
