import copy
import json
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divanc_cyto import DivancError, DivancWarning, divanc, evaluate, feedback
from divanc_cyto.analysis import clustering
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.options import ClusterOptions, declared
from tests.engine import twin
from tests.engine.graphs import (
    METHODS,
    Recorder,
    edges_of,
    random_weights,
    recording,
    small_graphs,
)

STAGES = ["Scoring edges", "Removing edges", "Completing clusters", "Measuring stability"]


def rows_of(path):
    return [line.split() for line in path.read_text().splitlines()]


def cores_of(graph, **options):
    return [cluster.core for cluster in divanc(graph, **options).clusters]


@pytest.mark.parametrize("network", ["SceDIP", "HsaHPRD"])
def test_the_papers_networks_give_the_clusters_of_the_definition(data, network):
    clusters = divanc(nx.Graph(rows_of(data / f"paper/{network}.txt"))).clusters
    for field, kind in [("core", "clusters"), ("members", "overlapping")]:
        expected = rows_of(data / f"paper/{network}.expected.{kind}.txt")
        found = [getattr(cluster, field) for cluster in clusters]
        assert Counter(found) == Counter(map(frozenset, expected))


@pytest.mark.parametrize("network", ["SceDIP", "HsaHPRD"])
def test_the_papers_clusters_come_out_in_any_order_of_rows(data, network):
    rows, rng = rows_of(data / f"paper/{network}.txt"), random.Random(1)
    shuffled = [rng.sample(row, 2) for row in rng.sample(rows, len(rows))]
    assert divanc(nx.Graph(shuffled)).clusters == divanc(nx.Graph(rows)).clusters


@pytest.mark.parametrize(
    ("network", "method", "overlap", "count", "total_size"),
    [
        ("SceDIP", "divanc", False, 1128, 4856),
        ("SceDIP", "divanc", True, 1128, 5129),
        ("SceDIP", "epd2", False, 1015, 4723),
        ("SceDIP", "epd2", True, 1015, 4986),
        ("SceDIP", "epca", False, 1019, 4687),
        ("HsaHPRD", "divanc", False, 2151, 9077),
        ("HsaHPRD", "divanc", True, 2151, 9626),
        ("HsaHPRD", "epd2", False, 1942, 8855),
        ("HsaHPRD", "epd2", True, 1942, 9300),
        ("HsaHPRD", "epca", False, 1946, 8807),
    ],
)
def test_each_method_gives_the_papers_counts(data, network, method, overlap, count, total_size):
    graph = nx.Graph(rows_of(data / f"paper/{network}.txt"))
    clusters = divanc(graph, method=method, overlap=overlap).clusters
    assert len(clusters) == count
    assert sum(len(cluster.members) for cluster in clusters) == total_size


def test_football_falls_into_the_papers_twelve_clusters(data):
    graph = nx.read_gml(data / "paper/football.gml", label="id")
    clusters = divanc(graph).clusters
    assert len(clusters) == 12
    assert all(cluster.members == cluster.core for cluster in clusters)
    assert graph.size() - sum(cluster.edges_inside for cluster in clusters) == 190
    conferences = nx.utils.groups(dict(graph.nodes(data="value"))).values()
    scores = evaluate([cluster.members for cluster in clusters], list(conferences))
    assert round(scores["nmi"], 4) == 0.8332


@settings(max_examples=60)
@given(small_graphs(most_nodes=22), st.sampled_from(METHODS))
def test_clusters_are_the_ranked_two_clubs_of_the_definition(graph, method):
    result = divanc(graph, method=method)
    assert {cluster.core for cluster in result.clusters} == twin.cores(graph, method)
    for rank, cluster in enumerate(result.clusters, 1):
        inside = graph.subgraph(cluster.members)
        assert cluster.id == rank
        assert twin.is_two_club(graph, cluster.core)
        assert twin.is_two_club(graph, cluster.members)
        assert cluster.members == twin.with_overlap(graph, cluster.core)
        assert cluster.score == pytest.approx(
            nx.density(graph.subgraph(cluster.core)) * len(cluster.core)
        )
        assert cluster.edges_inside == inside.size()
        assert cluster.edges_leaving == nx.cut_size(graph, cluster.members)
        assert cluster.hub == max(sorted(cluster.core), key=inside.degree)
        assert cluster.shape == twin.shape(graph, cluster.members)
    order = [(-cluster.score, -len(cluster.core), min(cluster.core)) for cluster in result.clusters]
    assert order == sorted(order)


@settings(max_examples=60)
@given(small_graphs(), st.sampled_from([1, 0.1, 0.001, 1 / 3, 7e20]))
def test_weights_divide_the_scores_whatever_their_scale(graph, scale):
    weights = random_weights(graph, 0)
    nx.set_edge_attributes(graph, {edge: value * scale for edge, value in weights.items()}, "w")
    assert set(cores_of(graph, weight="w")) == twin.cores(graph, weights=weights)


@pytest.mark.parametrize("options", [{}, {"method": "epca"}, {"weight": "weight"}])
def test_niche_is_that_of_the_unweighted_graph_before_any_removal(options):
    graph = nx.karate_club_graph()
    scores = twin.scores(graph)
    expected = [float(scores[edge]) for edge in edges_of(graph)]
    assert scene_of(divanc(graph, **options)).findings.niche.tolist() == expected


def test_overlap_changes_no_id_and_min_size_counts_the_core():
    graph = nx.powerlaw_cluster_graph(300, 3, 0.8, seed=1)
    clusters = divanc(graph).clusters
    assert any(len(cluster.core) < 4 <= len(cluster.members) for cluster in clusters)
    plain = divanc(graph, overlap=False).clusters
    assert [cluster.members for cluster in plain] == [cluster.core for cluster in clusters]
    large = [cluster for cluster in clusters if len(cluster.core) >= 4]
    renumbered = [replace(cluster, id=rank) for rank, cluster in enumerate(large, 1)]
    assert divanc(graph, min_size=4).clusters == renumbered


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_any_graph_will_do_and_is_left_unchanged(kind):
    keys = [1, "1", (2, 3), 2.5, frozenset("x"), b"y", "é", -7]
    graph = kind((keys[u], keys[v]) for u, v in nx.barbell_graph(4, 0).edges)
    graph.add_edges_from([(1, 1), ("1", 1), (1, "1")], kind="extra")
    graph.add_node("alone")
    before = copy.deepcopy(graph)
    assert set(cores_of(graph)) == {frozenset(keys[:4]), frozenset(keys[4:])}
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize("options", [{}, {"method": "epca"}, {"stability": 2, "weight": "w"}])
@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.Graph([(0, 0)])])
def test_a_graph_without_edges_has_no_clusters(graph, options):
    assert divanc(graph, **options).clusters == []


@pytest.mark.parametrize("thing", [None, "network.tsv", [(0, 1)], nx.Graph])
def test_what_is_not_a_graph_is_refused_with_the_way_to_one(thing):
    with pytest.raises(DivancError, match="read_network"):
        divanc(thing)


def test_counts_do_not_overflow_between_two_huge_hubs():
    leaves = 100_000
    graph = nx.star_graph(leaves)
    nx.add_star(graph, range(leaves + 1, 2 * leaves + 2))
    graph.add_edge(0, leaves + 1)
    result = divanc(graph)
    assert scene_of(result).findings.niche.max() == leaves**2 + leaves
    assert [(cluster.hub, len(cluster.members)) for cluster in result.clusters] == [
        (0, leaves + 1),
        (leaves + 1, leaves + 1),
    ]


@pytest.mark.parametrize(
    ("build", "size", "shape"),
    [(nx.star_graph, 50_000, "star"), (nx.complete_graph, 500, "clique")],
)
def test_a_star_or_a_clique_is_one_cluster(build, size, shape):
    graph = build(size)
    with pytest.warns(DivancWarning, match="Cluster 1 holds"):
        [cluster] = divanc(graph).clusters
    assert (cluster.members, cluster.shape) == (set(graph), shape)


def test_a_reference_names_the_clusters_and_only_its_base_name_is_kept(tmp_path):
    path = tmp_path / "known.gmt"
    path.write_text("Left\t-\t0\t1\t2\t3\nRight\t-\t4\t5\t6\t7\n")
    result = divanc(nx.barbell_graph(4, 0), reference=path)
    assert [cluster.match.name for cluster in result.clusters] == ["Left", "Right"]
    assert result.options["reference"] == "known.gmt"


def test_a_bad_reference_fails_before_any_work(tmp_path):
    with recording() as heard, pytest.raises(DivancError, match="absent"):
        divanc(nx.path_graph(5), reference=tmp_path / "absent.gmt")
    assert not heard.shares


def test_all_options_are_kept_as_plain_values():
    graph = nx.Graph([("a", "b", {"3": 1})])
    options = divanc(graph, weight=np.int64(3), seed=np.int8(4), reference=[{"a", "b"}]).options
    assert options.keys() == declared(ClusterOptions).keys()
    assert json.loads(json.dumps(options)) == options
    assert (options["weight"], options["reference"]) == (3, "given in Python")


def test_a_long_wait_is_announced_before_the_work(monkeypatch):
    monkeypatch.setattr(clustering, "seconds_to_divide", lambda *_: 600)
    heard = Recorder("Scoring edges")
    with feedback.listening(heard), pytest.raises(KeyboardInterrupt):
        divanc(nx.path_graph(9))
    [notice] = heard.important
    assert "about 10 minutes" in notice
    assert "--min-weight" in notice


def test_every_stage_moves_forward_to_its_end():
    with recording() as heard:
        divanc(nx.powerlaw_cluster_graph(2000, 12, 0.5, seed=1), stability=2)
    assert list(heard.shares) == STAGES
    for shares in heard.shares.values():
        assert shares == sorted(shares)
        assert 0 <= shares[0] <= shares[-1] == 1
    assert any(0.2 < share < 0.8 for share in heard.shares["Removing edges"])


@pytest.mark.parametrize("stage", STAGES)
def test_every_stage_can_be_interrupted(stage):
    heard = Recorder(interrupt=stage)
    with feedback.listening(heard), pytest.raises(KeyboardInterrupt):
        divanc(nx.karate_club_graph(), stability=2)
    assert list(heard.shares)[-1] == stage
