"""Scoring clusters from any source."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Unpack

from divanc_cyto.analysis.evaluation import Evaluation, compare
from divanc_cyto.analysis.indexing import require_graph
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.conditions import ALL
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.named_sets import NamedSets
from divanc_cyto.data.names import label_of, name_of
from divanc_cyto.jobs.read import read_network
from divanc_cyto.jobs.result import Clustering
from divanc_cyto.options import EvaluateOptions, FilePath, SetSource, resolve, takes
from divanc_cyto.readers.sets import read_sets

Comparable = Clustering | Iterable[Cluster] | SetSource

_SPELLINGS: dict[str, Callable[[Hashable, Mapping[str, Any]], str]] = {
    "names": name_of,
    "display names": label_of,
    "keys": lambda node, _: str(node),
}


@takes(EvaluateOptions)
def evaluate(
    clusters: Comparable,
    reference: Comparable,
    *,
    network: Graph | FilePath | None = None,
    **options: Unpack[EvaluateOptions],
) -> Evaluation:
    """Score clusters against reference complexes with the measures of the DIVANC paper.

    >>> scores = evaluate([{"A", "B", "C"}, {"D", "E"}], {"ABC complex": {"A", "B", "C"}})
    >>> scores["precision"], scores["recall"]
    (0.5, 1.0)

    Args:
        clusters: A file's path, a `Clustering`, sets of identifiers, or a mapping from names to
            such sets. Where there are several kinds of identifier, such as a node's name and its
            key, the kind that the two sides share most of is used.
        reference: The same.
        network: A graph, or a file's path. Each complex is then cut to its members in it, and kept
            if two remain.

    Returns:
        A dictionary with `nmc`, `sn`, `ppv`, `acc`, `mmr`, `precision`, `recall`, `f` and `nmi`.
        Every set that has a member counts: nothing is filtered by size or by organism.
        With a network it also has `complexes`, how many were kept; `triads`, their mean number of
        connected triples against that of random sets; and `density`, their share by density.
    """
    options = resolve(EvaluateOptions, options)
    found = _sets_of(clusters, options, ("cluster_column", "node_column"))
    known = _sets_of(reference, options, ("set_column", "member_column"))
    if isinstance(network, str | os.PathLike):
        network = read_network(network, keep=ALL)
    elif network is not None:
        require_graph(network)
    return compare(found, known, network)


def _sets_of(source: Comparable, options: EvaluateOptions, keywords: tuple[str, str]) -> NamedSets:
    if not isinstance(source, Clustering):
        return read_sets(source, options, keywords)
    nodes = source.graph.nodes
    members = {
        kind: [
            frozenset(spell(node, nodes[node]) for node in cluster.members)
            for cluster in source.clusters
        ]
        for kind, spell in _SPELLINGS.items()
    }
    return NamedSets([f"cluster {cluster.id}" for cluster in source.clusters], members)
