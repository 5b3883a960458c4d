import math
import re
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

import divanc_cyto as dc
from divanc_cyto import DivancError
from divanc_cyto.analysis.indexing import index_graph


def weights_of(rows, weight, min_weight=None, header=()):
    graph = nx.Graph([(0, node, row) for node, row in enumerate(rows, 1)], columns=header)
    return index_graph(graph, weight=weight, min_weight=min_weight).weights.tolist()


def read(values, min_weight=None):
    return weights_of([{"w": value} for value in values], "w", min_weight)


def test_any_kind_of_number_will_do_and_so_will_its_text():
    assert read([1, " 0.5", "2e1", np.float32(0.25), Decimal("1.5")]) == [1, 0.5, 20, 0.25, 1.5]


@pytest.mark.parametrize("weight", [3, "3", np.int64(3)])
@pytest.mark.parametrize("columns", [["a", "b", "score"], ["1", "2", "3"]])
def test_a_number_picks_a_column_of_the_table(weight, columns):
    assert weights_of([{columns[2]: 0.5}], weight, header=columns) == [0.5]


def test_an_unknown_column_lists_the_numeric_ones():
    edges = [{"kind": "pp", "score": 1, "seen": True}, {"evidence": "0.5"}]
    with pytest.raises(DivancError, match=r"'scor'.* numeric columns are 'score', 'evidence'\."):
        weights_of(edges, "scor")
    with pytest.raises(DivancError, match="no numeric column"):
        weights_of([{"kind": "pp"}], 3)


@pytest.mark.parametrize("weight", [True, 0.5, ["w"]])
def test_a_column_is_a_name_or_a_number(weight):
    with pytest.raises(DivancError, match="name or number"):
        weights_of([{"w": 1}], weight)


def test_each_kind_of_bad_weight_is_counted():
    values = [1, None, "", 0, -1, -2, -3, "high", [1], math.nan, math.inf, 10**400]
    with pytest.raises(DivancError, match=r'11 of 12 edges.*--keep "w>0" --keep "w<inf"') as raised:
        read(values)
    for count in ("2 missing", "1 zero", "3 negative", "2 non-numeric", "1 NaN", "2 infinite"):
        assert count in str(raised.value)


def test_weights_that_the_threshold_drops_may_be_zero_or_negative():
    assert read([0, -1, 2], min_weight=0.1) == [2]
    with pytest.raises(DivancError, match=r"1 of 3 edges: 1 zero\."):
        read([0, -1, 2], min_weight=0)
    with pytest.raises(DivancError, match="1 missing"):
        read([None, 2], min_weight=1)


@pytest.mark.parametrize("column", ["score", "a>b"])
@pytest.mark.parametrize("fault", [None, "high", math.nan, math.inf])
def test_the_keep_that_an_error_gives_drops_just_the_bad_edges(column, fault):
    graph = nx.complete_graph(4)
    nx.set_edge_attributes(graph, 0.5, column)
    graph.add_edges_from([(3, 4, {column: fault}), (4, 5, {column: 0})])
    with pytest.raises(DivancError) as raised:
        dc.divanc(graph, weight=column)
    keep = re.findall(r'--keep "(.+?)"', str(raised.value))
    assert [c.members for c in dc.divanc(graph, weight=column, keep=keep).clusters] == [
        {0, 1, 2, 3}
    ]


def test_a_weight_in_another_case_is_found_unless_the_very_name_is_empty():
    assert weights_of([{"score": 2}], "Score") == [2]
    with pytest.raises(DivancError, match="'Score' is empty"):
        weights_of([{"score": 2}], "Score", header=["Score", "score"])
