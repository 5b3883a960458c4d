import networkx as nx
import numpy as np
import pytest

from divanc_cyto.engine.graph.groups import groups_from_pairs
from divanc_cyto.engine.refinement.affinity import measure_affinity
from divanc_cyto.engine.refinement.wide import widen
from tests.engine.graphs import edges_of, ignore, problem_of, random_weights
from tests.engine.refinement.twin import Twin


@pytest.mark.parametrize("seed", [0, 13, 18])  # with the last two, a best move is under the bar
def test_long_climbs_are_those_of_the_definition(seed):
    """In loose modules, the shortlist's bar moves both ways and refused nodes join later."""
    graph = nx.planted_partition_graph(3, 18, 0.4, 0.02, seed=seed)
    weights = random_weights(graph, seed)
    problem, twin = problem_of(graph, "divanc", weights), Twin(graph, weights)
    adjacency, number = problem.graph, problem.graph.given_number
    starts = adjacency.ends[::12]
    cores = groups_from_pairs(np.arange(starts.size) // 2, starts.ravel(), len(starts))
    affinity = measure_affinity(adjacency, problem.divisors, ignore)

    sets = widen(adjacency, affinity, cores, number, ignore)
    expected = [twin.wide(frozenset(edge)) for edge in edges_of(graph)[::12]]
    assert list(map(frozenset, sets.split(number[sets.node].tolist()))) == expected
