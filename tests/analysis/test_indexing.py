import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from divanc_cyto import DivancError, DivancWarning, divanc
from divanc_cyto.analysis.indexing import index_graph
from divanc_cyto.data.names import natural_key
from divanc_cyto.jobs.result import findings_of

KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


@pytest.mark.parametrize("letters", ["129", "0129", "01a-²٣\n", "01a\0", "01a\1"])
@given(drawn=st.data())
def test_nodes_are_numbered_in_natural_order(letters, drawn):
    name = st.text(letters, max_size=3) | st.text(letters, min_size=9, max_size=22)
    names = drawn.draw(st.lists(name, unique=True))
    assert index_graph(nx.empty_graph(names)).nodes == sorted(names, key=natural_key)


@pytest.mark.parametrize("names", [("10", "2", "2"), ("p10", "p2", "p2")])
def test_names_come_before_keys_and_equal_names_keep_their_order(names):
    graph = nx.Graph()
    graph.add_nodes_from((key, {"name": name}) for key, name in zip("acb", names, strict=True))
    assert index_graph(graph).nodes == ["c", "b", "a"]


@pytest.mark.parametrize("kind", KINDS)
def test_loops_are_dropped_and_repeated_edges_merged(kind):
    graph = kind([(2, 1), (1, 2), (2, 1), (1, 1), (3, 0)])
    assert index_graph(graph).edges.tolist() == [[0, 3], [1, 2]]


@pytest.mark.parametrize("kind", KINDS)
def test_a_view_is_read_like_a_copy(kind):
    view = kind(nx.karate_club_graph()).subgraph([33, 2, 8, 30, 1])
    assert index_graph(view).edges.tolist() == index_graph(view.copy()).edges.tolist()


@pytest.mark.parametrize("keys", [[-2, -1, 5], [0, 1024, 2048], [0.5, "a", ("b",)]])
def test_keys_whose_hashes_collide_stay_apart(keys):
    indexed = index_graph(nx.path_graph(keys))
    edges = {frozenset(indexed.nodes[end] for end in edge) for edge in indexed.edges}
    assert edges == {frozenset(keys[:2]), frozenset(keys[1:])}


def test_merged_edges_take_their_highest_weight_before_the_threshold():
    graph = nx.MultiDiGraph([(0, 0)])
    graph.add_weighted_edges_from([(0, 1, 0.2), (1, 0, 0.9), (0, 1, 0.5), (1, 2, 0.7), (2, 3, 0.6)])
    indexed = index_graph(graph, weight="weight", min_weight=0.7)
    assert indexed.nodes == [0, 1, 2, 3]
    assert indexed.edges.tolist() == [[0, 1], [1, 2]]
    assert indexed.weights.tolist() == [0.9, 0.7]


def test_a_threshold_above_every_weight_gives_the_range():
    graph = nx.Graph([(0, 1, {"score": 0.4}), (1, 2, {"score": 0.9})])
    with pytest.warns(DivancWarning, match=r"700 drops every edge.*from 0\.4 to 0\.9"):
        assert len(index_graph(graph, weight="score", min_weight=700).edges) == 0


def test_a_threshold_needs_a_column():
    with pytest.raises(DivancError, match="--weight"):
        index_graph(nx.path_graph(3), min_weight=0.5)


def test_indexing_imports_nothing_heavy():
    script = "import sys, divanc_cyto.analysis.indexing; print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numba", "pandas", "scipy"} & set(imported)


def test_a_threshold_below_every_weight_gives_the_range():
    graph = nx.Graph([(0, 1, {"score": 200}), (1, 2, {"score": 900})])
    with pytest.warns(DivancWarning, match=r"0\.7 drops nothing.*from 200 to 900"):
        assert len(index_graph(graph, weight="score", min_weight=0.7).edges) == 2


def evidence(kind=nx.MultiGraph):
    rows = [(0, 1, "genetic", 0.9), (1, 0, "physical", 0.2), (1, 2, "genetic", 0.5)]
    return kind([(u, v, {"Type": name, "score": score}) for u, v, name, score in rows])


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_conditions_apply_to_each_edge_before_parallel_ones_are_merged(kind):
    indexed = findings_of(divanc(evidence(kind), weight="score", keep="type=physical")).indexed
    assert indexed.nodes == [0, 1, 2]
    assert (indexed.edges.tolist(), indexed.weights.tolist()) == ([[0, 1]], [0.2])


@pytest.mark.parametrize(
    ("keep", "warning", "edges"),
    [
        (["Type=phys"], "drops every edge.*'genetic', 'physical'", 0),
        (["score<1"], r"drops nothing.*from 0\.2 to 0\.9", 2),
        (["Type=physical", "score>0.5"], "Together, .* drop every edge", 0),
    ],
)
def test_conditions_that_drop_all_or_nothing_are_warned_of(keep, warning, edges):
    with pytest.warns(DivancWarning, match=warning):
        assert len(findings_of(divanc(evidence(), keep=keep)).indexed.edges) == edges


def test_a_condition_on_an_unknown_column_lists_the_known_ones():
    with pytest.raises(DivancError, match=r"no column 'FDR'.*'Type', 'score'"):
        divanc(evidence(), keep="FDR<0.1")


@pytest.mark.parametrize(
    ("column", "values"), [("BFDR", [0.01, 0.5]), ("adj.P.Val", [0.2]), ("3", [1e-30, 1e-5])]
)
def test_a_weight_where_low_is_good_is_warned_of(column, values):
    graph = nx.Graph([(0, node, {column: value}) for node, value in enumerate(values, 1)])
    with pytest.warns(DivancWarning, match="looks like a p-value"):
        index_graph(graph, weight=column)
