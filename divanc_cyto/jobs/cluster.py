"""Clustering a graph."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Unpack

from divanc_cyto import advice, feedback
from divanc_cyto.analysis.baits import baits_in
from divanc_cyto.analysis.clustering import find_clusters
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.indexing import require_graph
from divanc_cyto.analysis.kept_edges import conditions_for
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import STRING_SCORE, Graph, NetworkMetadata
from divanc_cyto.data.measurements import Measured
from divanc_cyto.jobs.describing import prepare_describing
from divanc_cyto.jobs.genes import cut_to_genes, with_genes
from divanc_cyto.jobs.result import Clustering, as_result
from divanc_cyto.jobs.sources import Sources, read_sources
from divanc_cyto.options import ClusterOptions, departures, resolve, takes


@takes(ClusterOptions)
def divanc(graph: Graph, **options: Unpack[ClusterOptions]) -> Clustering:
    """Find clusters in which any two nodes are neighbours or have a neighbour in common.

    DIVANC removes the edge of highest niche centrality until every component is such a set, a
    2-club. Then it attaches to each of these cores the outside nodes that touch most of it.

    Any networkx graph will do, and is left unchanged. Directions, self-loops and repeated edges
    are ignored. Ties follow the nodes' `name` attribute, else their keys, in natural order.

    >>> import networkx as nx
    >>> [sorted(cluster.members) for cluster in divanc(nx.barbell_graph(4, 0)).clusters]
    [[0, 1, 2, 3], [4, 5, 6, 7]]

    Jia, Gao, Gao, Nastos, Wen, Zhang and Wang, "Exploring triad-rich substructures by
    graph-theoretic characterizations in complex networks".
    """
    return cluster_graph(graph, options)


def cluster_graph(
    graph: Graph,
    given: Mapping[str, Any],
    earlier: Measured | None = None,
    cut: Sources | None = None,
) -> Clustering:
    """Read the sources, choose the options, cluster, and describe the clusters.

    Args:
        given: A job's options. Of those that are not for clustering, `layout` is reported.
        earlier: The measurements of an earlier result, to keep.
        cut: What `cut_to_genes` gave, if the graph is that part already.
    """
    options = resolve(ClusterOptions, given)
    require_graph(graph)
    if cut is None and options["genes"]:
        cut = cut_to_genes(graph, options)
        graph = cut.graph
    if cut:
        options = resolve(ClusterOptions, cut.options)
    if NetworkMetadata.of(graph).string and options["min_weight"] is not None:
        options["weight"] = options["weight"] or STRING_SCORE
    edges = EdgeList.of(graph)
    options["keep"] = conditions_for(edges, options) or None
    sources = read_sources(graph, options, cut)
    if options["auto"]:
        from divanc_cyto.jobs.auto import with_choices

        options, sources = with_choices(options, sources, edges)
    measurements, shown = earlier or Measured()
    describe = prepare_describing(graph, options, sources, measurements, is_rerun=True)
    del sources  # a genome's terms take more memory than the clustering
    findings = find_clusters(edges, options)
    findings = describe(replace(findings, colored_by=shown, baits=baits_in(graph)))
    if cut:
        findings = with_genes(findings, cut)
    if options["auto"]:
        findings = replace(findings, asks_for_layout=bool(given.get("layout")))
        _say_the_choices(findings, options)
    return as_result(findings)


def _say_the_choices(findings: Findings, given: Mapping[str, Any]) -> None:
    """Files go by the paths that were given, where the findings have only their names."""
    files = {keyword: given[keyword] for keyword in ("terms", "reference", "ids", "data", "genes")}
    same = departures(findings.same_options | files)
    feedback.aside(f"Same as: {advice.options(same)}")
