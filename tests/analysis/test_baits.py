import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.analysis.baits import baits_in


def pull_down():
    return nx.Graph([("STK3", "SAV1"), ("STK3", "MOB1"), ("YAP1", "AMOT"), ("YAP1", "MOB1")])


def with_column(column, of_baits, of_preys):
    graph = pull_down()
    nx.set_node_attributes(graph, of_preys, column)
    nx.set_node_attributes(graph, dict(zip(("STK3", "YAP1"), of_baits, strict=True)), column)
    return graph


@pytest.mark.parametrize(
    ("column", "of_baits", "of_preys"),
    [
        ("is_bait", (True, True), False),
        ("Bait_Boolean", (1, 1), 0),
        ("Bait", ("Yes", "yes"), "no"),
        ("Bait", ("STK3", "YAP1"), "STK3"),
        ("Node Type", ("Bait", "bait/prey"), "Prey"),
        ("bait or prey", ("bait", "bait"), None),
    ],
)
def test_a_column_says_which_nodes_are_baits(column, of_baits, of_preys):
    assert baits_in(with_column(column, of_baits, of_preys)) == {"STK3", "YAP1"}


@pytest.mark.parametrize(
    ("column", "of_baits", "of_preys"),
    [
        ("number of baits", (1, 1), 2),
        ("type", ("binds a bait", "non-bait"), "prey"),
        ("divanc::bait", (True, True), False),
        ("is bait", (True, True), True),
    ],
)
def test_other_columns_mark_nothing(column, of_baits, of_preys):
    assert not baits_in(with_column(column, of_baits, of_preys))


@pytest.mark.parametrize(
    ("score", "pattern", "expected"),
    [
        ("BFDR", "{0} (interacts with) {1}", {"STK3", "YAP1"}),
        ("BFDR", "{1} (interacts with) {0}", set()),
        ("weight", "{0} (interacts with) {1}", set()),
    ],
)
def test_saints_results_as_cytoscape_imports_them(score, pattern, expected):
    graph = pull_down()
    for bait, prey, row in graph.edges(["STK3", "YAP1"], data=True):
        row |= {"name": pattern.format(bait, prey), score: 0.01}
    assert baits_in(graph) == expected


@pytest.mark.parametrize(
    ("case", "expected"),
    [("saint_list", {"AAA1", "BBB1"}), ("saint_inter", {"BAIT1", "BAIT2"}), ("hippie", set())],
)
def test_a_table_of_baits_and_preys_says_so(data, said, case, expected):
    assert baits_in(dc.read_network(data / "cases" / f"net_{case}.txt")) == expected
