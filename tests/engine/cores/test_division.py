from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divanc_cyto.engine.cores import division
from tests.engine import twin
from tests.engine.graphs import (
    METHODS,
    adjacency_of,
    as_sets,
    ignore,
    problem_of,
    random_weights,
    small_graphs,
)


def cores(graph, method="divanc", weights=None):
    problem = problem_of(graph, method, weights)
    return set(as_sets(problem.graph, division.divide(problem, np.arange(graph.size()), ignore)))


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=60)
@given(small_graphs(most_nodes=20), st.none() | st.integers(0, 99))
def test_cores_are_those_of_the_definition_however_often_it_checks(method, graph, seed):
    weights = None if seed is None else random_weights(graph, seed)
    expected = twin.cores(graph, method, weights)
    assert cores(graph, method, weights) == expected
    with patch.object(division, "_WORK_BETWEEN_CHECKS", 1):
        assert cores(graph, method, weights) == expected


@pytest.mark.parametrize(
    ("graph", "largest_share"),
    [(nx.gnp_random_graph(200, 0.4, seed=1), 0), (nx.lollipop_graph(200, 5), 0.5)],
)
def test_finished_components_are_not_taken_apart(graph, largest_share, monkeypatch):
    counts, remove_edges = [], division.remove_edges

    def counting(*arguments):
        counts.append(remove_edges(*arguments))
        return counts[-1]

    monkeypatch.setattr(division, "remove_edges", counting)
    assert max(map(len, cores(graph))) >= 200
    assert sum(counts) <= largest_share * graph.size()


def test_no_time_is_foreseen_for_a_finished_graph():
    adjacency = adjacency_of(nx.gnp_random_graph(100, 0.5, seed=1))
    assert division.seconds_to_divide(adjacency, "divanc", ignore) == 0
    assert division.seconds_to_divide(adjacency, "epca", ignore) > 0
