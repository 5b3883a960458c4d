import math
import pickle

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import divanc_cyto as dc
from divanc_cyto.analysis.measurements.verdicts import verdict

SIZES = (6, 5, 4, 3, 2)
VALUES = st.one_of(st.none(), st.just(math.nan), st.integers(-2, 2), st.floats(-5, 5))


def measured(values):
    graph = nx.disjoint_union_all(map(nx.complete_graph, SIZES))
    nx.set_node_attributes(graph, dict(enumerate(values)), "x")
    return dc.divanc(graph, measurement="x")


@settings(max_examples=60)
@given(st.lists(VALUES, min_size=sum(SIZES) - 2, max_size=sum(SIZES) - 2))
def test_the_figures_are_scipys(values):
    values = [*values, 1, -1]
    known = {node: x for node, x in enumerate(values) if x is not None and not math.isnan(x)}
    tested = []
    for cluster in measured(values).clusters:
        change = cluster.measurements["x"]
        own = [x for node, x in known.items() if node in cluster.members]
        rest = [x for node, x in known.items() if node not in cluster.members]
        assert (change.n, change.up, change.down) == (
            len(own),
            sum(x > 0 for x in own),
            sum(x < 0 for x in own),
        )
        assert change.median == (pytest.approx(stats.scoreatpercentile(own, 50)) if own else None)
        if min(len(own), len(rest)) < 3:
            assert change.p_value is change.q_value is None
        else:
            expected = stats.mannwhitneyu(own, rest, method="asymptotic").pvalue
            assert change.p_value == pytest.approx(expected)
            tested.append(change)
    if tested:
        expected = stats.false_discovery_control([change.p_value for change in tested])
        assert [change.q_value for change in tested] == pytest.approx(expected)


def test_in_a_constant_column_nothing_stands_out():
    changes = [c.measurements["x"] for c in measured([7] * sum(SIZES)).clusters]
    assert [change.q_value for change in changes] == [1, 1, 1, 1, None]


def change_of(rows, members):
    """The change of a clique of `members`, from rows of gene, fold change and adjusted p-value."""
    table = pd.DataFrame(rows, columns=["gene", "logFC", "padj"])
    return dc.divanc(nx.complete_graph(members), data=table).clusters[0].measurements["logFC"]


@pytest.mark.parametrize(
    ("signs", "direction", "words"),
    [
        ("++0", "up", "2 of 3 significantly up"),
        ("++-", "up", "2 of 3 significantly up"),
        ("--", "down", "2 of 2 significantly down"),
        ("++00", None, "2 of 4 significant"),
        ("++-00", "mixed", "3 of 5 significant: 2 up, 1 down"),
        ("+-", "mixed", "2 of 2 significant: 1 up, 1 down"),
        ("+", None, "1 of 1 significant"),
        ("000", None, "0 of 3 significant"),
    ],
)
def test_the_verdict_needs_over_half_and_at_least_two(signs, direction, words):
    rows = [
        ("ABCDE"[n], (n + 1) * (-1 if sign == "-" else 1), 0.9 if sign == "0" else 0.01)
        for n, sign in enumerate(signs)
    ]
    change = change_of(rows, "ABCDE")
    assert (change.direction, verdict(change)) == (direction, words)


def test_one_measurement_counts_once():
    rows = [("A;B", 3, 0.01), ("C", 2, 0.02), ("D", 2, 0.02), ("E", 2, 0.9), ("F", -1, 0.8)]
    change = change_of(rows, "ABCDEF")
    assert (change.n, change.distinct, change.significant_up, change.direction) == (6, 4, 2, None)


def test_without_p_values_only_one_row_makes_copies():
    table = pd.DataFrame({"gene": ["A;B", "C", "D"], "logFC": [3, 2, 2]})
    change = dc.divanc(nx.complete_graph("ABCD"), data=table).clusters[0].measurements["logFC"]
    assert (change.distinct, change.median) == (3, 2)
    assert change.significant_up is change.significant_down is change.direction is None


def test_the_test_is_against_all_other_distinct_rows_of_the_table():
    own = [("A", 3, 0.1), ("B", 3, 0.1), ("C", 2, 0.2), ("D", 0.5, 0.3)]
    rest = [("W", 1, 0.4), ("X", 1, 0.4), ("Y", 0.5, 0.5), (None, -1, 0.6), (None, -2, 0.7)]
    expected = stats.mannwhitneyu([3, 2, 0.5], [1, 0.5, -1, -2], method="asymptotic").pvalue
    assert change_of(own + rest, "ABCD").p_value == pytest.approx(expected)


def test_the_figures_print_compare_and_travel_as_a_dictionary_does():
    result = measured(range(sum(SIZES)))
    own = result.clusters[1].measurements
    assert (repr(own), own["x"].median) == (repr(dict(own)), 8)
    assert pd.DataFrame(result.clusters)["measurements"][1] == dict(own)
    assert pickle.loads(pickle.dumps(result.clusters[1].measurements)) == own
