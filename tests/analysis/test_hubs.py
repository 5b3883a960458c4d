import math
import random

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.analysis import hubs
from divanc_cyto.jobs.result import findings_of, scene_of
from tests.samples import three_clusters


def scores(graph, measure):
    return dc.divanc(graph, hubs=measure).hub_table()["score"].to_dict()


@pytest.mark.parametrize("seed", range(20))
def test_mcc_is_the_sum_over_maximal_cliques(said, seed):
    graph = nx.gnp_random_graph(25, random.Random(seed).uniform(0.05, 0.9), seed)
    cliques = [clique for clique in nx.find_cliques(graph) if len(clique) > 1]
    assert scores(graph, "mcc") == {
        node: sum(math.factorial(len(clique) - 1) for clique in cliques if node in clique)
        for node in graph
    }


@pytest.mark.parametrize("seed", range(10))
def test_betweenness_is_that_of_networkx(said, seed):
    graph = nx.gnp_random_graph(40, random.Random(seed).uniform(0.02, 0.3), seed)
    expected = nx.betweenness_centrality(graph, normalized=False)
    assert scores(graph, "betweenness") == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("measure", "expected"),
    [
        ("mcc", {"c": 3, "d": 3, "a": 2, "b": 2, "e": 1, "f": 1, "alone": 0}),
        ("degree", {"c": 3, "d": 3, "a": 2, "b": 2, "e": 1, "f": 1, "alone": 0}),
        ("betweenness", {"d": 7, "c": 6, "a": 0, "b": 0, "e": 0, "f": 0, "alone": 0}),
    ],
)
def test_a_triangle_with_a_fork_is_ranked_as_by_hand(measure, expected):
    graph = nx.MultiDiGraph(["ab", "ba", "bc", "ca", "cd", "de", "df", "ff"])
    graph.add_node("alone")
    assert [*scores(graph, measure).items()] == [*expected.items()]
    marked = findings_of(dc.divanc(graph, hubs=measure)).hubs
    assert marked == [node for node, score in expected.items() if score]


def test_only_the_edges_that_were_clustered_count():
    result = dc.divanc(three_clusters(), hubs="mcc", weight="score", min_weight=0.6)
    assert result.hub_table()["score"]["A1"] == math.factorial(4)
    assert scores(three_clusters(), "mcc")["A1"] == math.factorial(4) + math.factorial(3)


def test_a_tie_for_the_last_place_goes_by_name_and_is_told(said):
    result = dc.divanc(nx.cycle_graph(range(13, 0, -1)), hubs="degree")
    assert findings_of(result).hubs == [*range(1, 11)]
    assert "The last hub has the same score as 3 unmarked nodes." in said.notes
    assert scene_of(result).methods.endswith("shared its score with 3 further nodes.")


def test_scores_that_no_float_tells_apart_are_still_ranked(said):
    graph = nx.complete_graph(25)
    graph.add_edges_from([(3, "x"), (3, "y"), (3, "z"), (7, "p"), (7, "q"), ("p", "q")])
    graph.add_edges_from([(9, "r"), (9, "s"), (9, "t"), ("r", "s"), ("s", "t"), ("r", "t")])
    assert findings_of(dc.divanc(graph, hubs="mcc")).hubs[:3] == [9, 3, 7]


@pytest.fixture
def little_patience(monkeypatch):
    monkeypatch.setattr(hubs, "_MOST_CLIQUE_STEPS", 100_000)
    monkeypatch.setattr(hubs, "_MOST_PATH_STEPS", 10_000)


DENSE = nx.complete_multipartite_graph(*[3] * 15)  # which has 3¹⁵ maximal cliques


@pytest.mark.parametrize(("measure", "problem"), [("mcc", "cliques"), ("betweenness", "paths")])
def test_a_measure_that_was_asked_for_is_never_replaced(little_patience, said, measure, problem):
    with pytest.raises(dc.DivancError, match=f"too many {problem}.*degree"):
        dc.divanc(DENSE, auto=True, hubs=measure)
    assert set(scores(DENSE, "degree").values()) == {42}


def test_auto_falls_back_to_the_degree_and_says_so(little_patience, said):
    result = dc.divanc(DENSE, auto=True)
    assert "The network has too many cliques for MCC, so hubs are ranked by degree." in said.notes
    assert any(note.startswith("Same as:") and "--hubs degree" in note for note in said.notes)
    assert "Nodes were ranked by degree," in scene_of(result).methods


def test_a_clique_whose_factorial_no_table_holds_is_refused(said):
    with pytest.raises(dc.DivancError, match="too large a clique"):
        dc.divanc(nx.complete_graph(175), hubs="mcc")


def test_the_table_needs_the_option(result):
    with pytest.raises(dc.DivancError, match="hubs"):
        result.hub_table()


def test_a_graph_without_edges_has_no_hubs(said):
    assert findings_of(dc.divanc(nx.empty_graph(3), hubs="mcc")).hubs == []
