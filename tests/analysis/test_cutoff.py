import shlex
from itertools import combinations

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.jobs.read import read_for_clustering
from tests.samples import correlations


def outer(result):
    return {c.members for c in result.clusters if c.parent is None and len(c.members) > 2}


def complete(matrix, column):
    return nx.Graph((u, v, {column: matrix.at[u, v]}) for u, v in combinations(matrix, 2))


@pytest.mark.parametrize(("count", "size"), [(10, 20), (4, 8), (2, 30)])
@pytest.mark.parametrize("column", ["cor", "weight"])
def test_planted_modules_are_found_without_a_warning(count, size, column):
    matrix, modules = correlations(count, size, strength=0.9)
    assert outer(dc.divanc(complete(matrix, column), auto=True)) == modules


def test_a_file_gets_the_same_cutoff_as_its_graph_and_builds_no_weak_edge(save):
    matrix = correlations(10)[0].abs() ** 6
    rows = matrix.stack().rename_axis(["fromNode", "toNode"]).rename("weight")  # in both directions
    path = save(rows.to_csv())
    small = read_for_clustering(path, None, {"auto": True}, every_edge=False).graph
    early, late = dc.divanc(small, auto=True), dc.divanc(dc.read_network(path), auto=True)
    assert small.size() < 2500
    assert (early.options, early.clusters) == (late.options, late.clusters)


def test_same_as_gives_the_clusters_of_a_matrix_again(save, capsys):
    matrix, modules = correlations(10)
    path = str(save(matrix.to_csv()))
    assert main(["cluster", path, "--auto"]) == 0
    clusters, messages = capsys.readouterr()
    assert modules <= {frozenset(line.split()) for line in clusters.splitlines()}
    assert "Warning" not in messages
    flags = shlex.split(messages.partition("Same as: ")[2].splitlines()[0])
    assert main(["cluster", path, *flags]) == 0
    assert capsys.readouterr().out == clusters


@pytest.mark.parametrize(
    "matrix",
    [correlations(5, strength=0)[0], 1 - correlations(5)[0]],
    ids=["noise", "distances"],
)
def test_weights_that_form_no_groups_are_warned_of(matrix, said):
    dc.divanc(complete(matrix, "weight"), auto=True)
    assert any("At no minimum weight" in warning for warning in said.warnings)


def test_a_dense_network_that_is_divided_already_loses_no_edge():
    graph = nx.disjoint_union(nx.complete_graph(20), nx.complete_graph(20))
    nx.set_edge_attributes(graph, {(u, v): 1 + u * v % 11 for u, v in graph.edges}, "weight")
    assert dc.divanc(graph, auto=True).options["min_weight"] is None


def test_a_signed_score_that_is_no_correlation_gets_no_cutoff(said):
    graph = complete(5 * correlations(3)[0], "score")
    assert dc.divanc(graph, auto=True).options["min_weight"] is None


def test_the_users_minimum_stands():
    graph = complete(correlations(3)[0], "cor")
    assert dc.divanc(graph, auto=True, weight="cor", min_weight=0.7).options["min_weight"] == 0.7
