import networkx as nx
import pytest

from divanc_cyto import divanc
from divanc_cyto.analysis.edge_hints import (
    likely_weight,
    note_unused_evidence,
)
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.weights import evident_confidence
from divanc_cyto.data.conditions import parse_conditions
from tests.engine.graphs import recording


@pytest.fixture
def notes(caplog):
    def notes(graph, keep=None, is_weighted=False):
        caplog.clear()
        note_unused_evidence(EdgeList.of(graph), parse_conditions(keep), is_weighted=is_weighted)
        return caplog.text

    return notes


@pytest.mark.parametrize(
    ("columns", "found"),
    [
        (["name", "stringdb::textmining", "stringdb::score"], "stringdb::score"),
        (["confidence", "combined_score"], "combined_score"),
        (["score", "weight", "BFDR"], None),
        (["ncbiTaxonId", "score", "nscore", "escore"], "score"),
    ],
)
def test_only_a_name_that_says_so_is_an_evident_confidence(columns, found):
    assert evident_confidence(columns) == found


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_an_unweighted_run_is_told_of_the_confidence(kind, notes):
    graph = nx.path_graph(1000, kind)
    nx.set_edge_attributes(graph, 0.9, "combined_score")
    assert "--weight combined_score" in notes(graph)
    assert notes(graph, is_weighted=True) == ""


def test_mixed_kinds_of_edge_are_noted_until_one_is_chosen(notes):
    kinds = ["Co-expression", "Physical Interactions", "Genetic Interactions"]
    graph = nx.Graph([(0, node, {"Network group": kind}) for node, kind in enumerate(kinds, 1)])
    assert "mixes physical, genetic and co-expression edges" in notes(graph)
    assert "Network group=Physical Interactions" in notes(graph)
    assert notes(graph, "network group!=Co-expression") == ""
    assert notes(graph.subgraph([0, 2])) == ""


@pytest.mark.parametrize(
    ("column", "values", "weight", "cure"),
    [
        ("weight", (0.5, -0.5), "sure", "--keep"),
        ("score", (0.5, -0.5, None), None, "--keep"),
        ("score", (0.12345, 0, -0.5), None, "--min-weight 0.123."),
        ("cor", (0.5, 0.7), None, None),
        ("score", (3, -2), None, None),
        ("log ratio", (0.5, -0.5), None, None),
    ],
)
def test_only_what_may_be_a_correlation_of_both_signs_is_warned_of(column, values, weight, cure):
    graph = nx.Graph((0, n, {column: value, "sure": 1}) for n, value in enumerate(values, 1))
    with recording() as heard:
        divanc(graph, weight=weight)
    assert [cure in warning for warning in heard.warnings] == ([True] if cure else [])


@pytest.mark.parametrize(
    ("columns", "found"),
    [
        (["3"], "3"),
        (["year", "weight"], "weight"),
        (["score", "combined_score"], "combined_score"),
        (["year", "papers"], None),
        (["SUID", "pvalue", "divanc::niche"], None),
    ],
)
def test_a_likely_weight_is_named_as_one_or_is_the_only_number(columns, found):
    graph = nx.Graph((0, n, dict.fromkeys(columns, n) | {"same": 1}) for n in (1, 2))
    assert likely_weight(graph) == found


def star(column, values):
    return nx.Graph((0, n, {column: value}) for n, value in enumerate(values, 1))


def test_words_in_a_record_are_no_kinds_and_words_are_no_confidence(notes):
    records = ['{"how":"Physical Interaction"}', '{"how":["a","genetic screen"]}']
    assert notes(star("evidences", records)) == ""
    assert notes(star("confidence", ["high", "low"])) == ""


def test_kinds_are_seen_in_cytoscapes_lists(notes):
    assert '"type=physical"' in notes(star("type", [["physical", "genetic"], ["physical"]]))
