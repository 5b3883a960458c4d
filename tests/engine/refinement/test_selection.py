import random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divanc_cyto import divanc, read_network
from tests.engine import twin
from tests.engine.graphs import METHODS, random_weights, small_graphs
from tests.engine.refinement.twin import Twin


def refined(graph, **options):
    return divanc(graph, refine=True, **options).clusters


def rows(clusters):
    return [(one.members, one.kind, one.support, one.parent) for one in clusters]


def with_pendants(graph, count):
    size = len(graph)
    graph.add_edges_from((node % size, size + node) for node in range(count))
    return graph


def without(graph, *edges):
    graph.remove_edges_from(edges)
    return graph


@settings(max_examples=150)
@given(small_graphs(most_nodes=24), st.sampled_from(METHODS), st.booleans())
def test_refined_clusters_are_those_of_the_definition(graph, method, weighted):
    weights = random_weights(graph, 0) if weighted else None
    nx.set_edge_attributes(graph, weights or {}, "w")
    options = {"method": method, "weight": "w" if weighted else None}
    cores = [cluster.core for cluster in divanc(graph, **options).clusters]
    clusters = refined(graph, **options)
    assert rows(clusters) == Twin(graph, weights).clusters(cores)
    for rank, cluster in enumerate(clusters, 1):
        inside = graph.subgraph(cluster.members)
        assert (cluster.id, cluster.core) == (rank, cluster.members)
        assert cluster.score == pytest.approx(nx.density(inside) * len(inside))
        assert cluster.shape == twin.shape(graph, cluster.members)


@pytest.mark.filterwarnings("ignore:Cluster . holds")
def test_a_lump_is_climbed_again_as_in_the_definition():
    graph = nx.expected_degree_graph([18] * 18 + [9] * 18, seed=1, selfloops=False)
    graph.add_edges_from((0, node) for node in range(1, 36))
    [lump] = divanc(graph).clusters
    twin = Twin(graph)
    clusters = refined(graph)
    assert rows(clusters) == twin.clusters([lump.core])
    first_climbs = {lump.core, twin.centre(lump.core), *twin.tight(lump.core, beyond_chance=False)}
    assert {cluster.members for cluster in clusters} - first_climbs - set(twin.pairs())


@pytest.mark.filterwarnings("ignore:Cluster . holds")
@pytest.mark.parametrize(
    ("graph", "complexes"),
    [
        (nx.complete_graph(3), [range(3)]),
        (nx.complete_graph(40), [range(40)]),
        (without(nx.complete_graph(4), (0, 1)), [range(4)]),
        (with_pendants(nx.complete_graph(3), 1), [range(3)]),
        (with_pendants(nx.complete_graph(4), 4), [range(4)]),
        (with_pendants(without(nx.complete_graph(10), (0, 1), (2, 3)), 6), [range(10)]),
        (
            nx.disjoint_union(nx.complete_graph(20), nx.complete_graph(3)),
            [range(20), range(20, 23)],
        ),
        (nx.disjoint_union(nx.complete_graph(5), nx.complete_graph(5)), [range(5), range(5, 10)]),
    ],
)
def test_a_network_or_component_that_is_one_complex_is_reported_as_no_chance(graph, complexes):
    supported = [cluster.members for cluster in refined(graph) if cluster.support > 1]
    assert supported == list(map(frozenset, complexes))


@pytest.mark.filterwarnings("ignore:Cluster . holds")
def test_a_complex_that_fills_a_weighted_network_is_freed_from_its_hangers_on():
    rng = random.Random(0)
    graph = nx.gnp_random_graph(60, 0.9, seed=0)
    graph.add_edges_from((node, u) for node in range(60, 85) for u in rng.sample(range(60), 6))
    nx.set_edge_attributes(graph, {edge: rng.uniform(0.4, 1) for edge in graph.edges}, "w")
    best = refined(graph, weight="w")[0]
    assert (best.members, best.kind) == (set(range(60)), "wide")
    assert best.support > 5


def test_a_star_that_keeps_to_itself_is_kept():
    graph = nx.disjoint_union(nx.star_graph(40), nx.ring_of_cliques(10, 5))
    graph.add_edge(1, 41)
    [star] = [cluster for cluster in refined(graph) if cluster.shape == "star"]
    assert star.members == set(range(41))
    assert star.support < 0.5


def test_a_star_is_kept_though_some_of_its_leaves_are_joined():
    graph = nx.disjoint_union(nx.star_graph(40), nx.ring_of_cliques(10, 5))
    graph.add_edges_from([(1, 2), (3, 4), (5, 6)])
    found = [cluster.members for cluster in refined(graph) if 0 in cluster.members]
    assert found == [{0, 1, 2}, {0, 3, 4}, {0, 5, 6}, set(range(41))]


def test_the_twin_agrees_on_a_weighted_network_with_every_kind_of_cluster():
    graph = nx.powerlaw_cluster_graph(150, 3, 0.6, seed=1)
    weights = random_weights(graph, 0)
    nx.set_edge_attributes(graph, weights, "w")
    cores = [cluster.core for cluster in divanc(graph, weight="w").clusters]
    clusters = refined(graph, weight="w")
    assert rows(clusters) == Twin(graph, weights).clusters(cores)
    open_wide = [c for c in clusters if c.kind == "wide" and c.edges_inside <= c.edges_leaving]
    assert min(cluster.support for cluster in open_wide) < 0.5  # the bar that ranks lower
    assert {len(c.members) > 2 for c in clusters if c.kind == "tight"} == {True, False}


def test_no_wide_cluster_lies_mostly_in_better_ones():
    graph = nx.powerlaw_cluster_graph(300, 6, 0.9, seed=1)
    wide = [cluster.members for cluster in refined(graph) if cluster.kind == "wide"]
    shares = [len(one & set().union(*wide[:rank])) / len(one) for rank, one in enumerate(wide)]
    assert 0 < max(shares) <= 0.5


def test_equal_weights_are_as_good_as_none():
    graph = nx.powerlaw_cluster_graph(300, 4, 0.5, seed=1)
    nx.set_edge_attributes(graph, 0.4, "w")
    assert rows(refined(graph, weight="w")) == rows(refined(graph))


def test_a_network_with_half_of_its_pairs_joined_is_not_taken_for_one_complex():
    clusters = refined(nx.gnp_random_graph(60, 0.5, seed=1))
    assert max(len(cluster.members) for cluster in clusters) < 30


def test_two_huge_hubs_overflow_nothing():
    graph = nx.star_graph(50_000)
    nx.add_star(graph, range(50_001, 100_002))
    graph.add_edge(0, 50_001)
    clusters = refined(graph)
    assert [(one.hub, len(one.members)) for one in clusters] == [(0, 50_001), (50_001, 50_001)]
    affinity = 2 / (2 * 50_002) ** 0.5
    assert clusters[0].support == pytest.approx(affinity, rel=0.01)


def test_min_size_counts_the_refined_cluster_and_parents_follow():
    graph = nx.powerlaw_cluster_graph(300, 4, 0.9, seed=1)
    everything, large = refined(graph), refined(graph, min_size=5)
    assert [one.members for one in large] == [
        one.members for one in everything if len(one.members) >= 5
    ]
    nested = [(one.members, large[one.parent - 1]) for one in large if one.parent]
    assert nested
    assert all(2 * len(nodes & wide.members) > len(nodes) for nodes, wide in nested)


def test_without_overlap_a_cluster_gives_way_to_a_better_one_that_it_touches():
    graph = nx.powerlaw_cluster_graph(300, 4, 0.9, seed=1)
    expected = []
    for cluster in refined(graph):
        if all(map(cluster.members.isdisjoint, expected)):
            expected.append(cluster.members)
    assert [cluster.members for cluster in refined(graph, overlap=False)] == expected
    assert len(expected) < len(refined(graph))


@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3)])
def test_a_graph_without_edges_has_no_clusters(graph):
    assert refined(graph, stability=2) == []


def test_the_lung_cancer_lump_falls_into_pathways_in_any_order_of_rows(data):
    graph = read_network(data / "userfiles/string_lung_cancer.tsv")
    clusters = refined(graph, weight="combined_score")
    tight = [cluster.members for cluster in clusters if cluster.kind == "tight"]
    for pathway in ("CDK4 CDK6 RB1", "PIK3CA AKT1", "RAF1 MAP2K1 MAPK1", "JAK3 STAT3"):
        assert any(members >= set(pathway.split()) for members in tight), pathway

    edges = [(v, u, row) for u, v, row in graph.edges(data=True)]
    random.Random(0).shuffle(edges)
    assert rows(refined(nx.Graph(edges), weight="combined_score")) == rows(clusters)


def test_the_lung_cancer_lump_falls_apart_without_weights_too(data):
    clusters = refined(read_network(data / "userfiles/string_lung_cancer.tsv"))
    assert max(len(cluster.members) for cluster in clusters) < 20
    assert any(cluster.members >= {"RAF1", "MAP2K1", "MAPK1"} for cluster in clusters)


def test_a_rewired_network_has_few_clusters_above_chance(data):
    graph = read_network(data / "ppi/krogan2006_core.txt")
    real = sum(cluster.support > 1 for cluster in refined(graph))
    nx.double_edge_swap(graph, 3 * graph.size(), 100 * graph.size(), seed=0)
    assert sum(cluster.support > 1 for cluster in refined(graph)) < 0.1 * real
