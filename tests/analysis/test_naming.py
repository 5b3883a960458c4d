import logging
import random
from math import comb

import networkx as nx
import pytest
from scipy.stats import false_discovery_control

from divanc_cyto import DivancError, DivancWarning, read_network
from divanc_cyto.analysis.naming import Reference
from divanc_cyto.readers.sets import read_sets


def load(source, graph, **options):
    return Reference(read_sets(source), graph, **options)


def chance(shared, population, first, second):
    ways = (
        comb(first, k) * comb(population - first, second - k) for k in range(shared, second + 1)
    )
    return sum(ways) / comb(population, second)


def annotated(**columns):
    graph = nx.path_graph(3)
    for column, values in columns.items():
        nx.set_node_attributes(graph, dict(enumerate(values)), column.replace("_", " "))
    return graph


def test_the_complex_of_highest_affinity_names_the_cluster():
    complexes = {"loose": range(6), "tight": range(3), "twin": range(3), "far": range(10, 15)}
    reference = load(complexes, nx.empty_graph(20))
    match, nothing = reference.best_matches([{0, 1, 2}, {13, 14, 15, 16}])
    assert (match.name, match.affinity) == ("tight", 1.0)
    assert nothing is None  # at an affinity of exactly 0.2


def test_two_isoforms_of_a_gene_count_once():
    genes, others = ["P04637", "Q00987", "P38398"], [*"abcdefg"]
    forms = ["P04637-2", "P04637-3", *genes[1:]]
    matches = [
        load({"x": {*genes, "O15151"}}, nx.empty_graph([*nodes, *others])).best_matches([nodes])
        for nodes in (genes, forms)
    ]
    assert matches[0] == matches[1]
    assert matches[0][0].affinity == 3 / 4


def test_members_outside_the_network_lower_the_affinity_but_not_the_p_value():
    (match,) = load([{0, 1, "x", "y"}], nx.empty_graph(10)).best_matches([{0, 1}])
    assert match.affinity == 0.5
    assert match.p_value == pytest.approx(1 / comb(10, 2))


def test_q_values_correct_for_every_pair_of_a_cluster_and_a_complex():
    generator = random.Random(0)
    complexes = [set(generator.sample(range(60), 6)) for _ in range(9)]
    clusters = [set(sorted(members)[: generator.randint(2, 6)]) for members in complexes[:5]]
    p_values = [chance(len(x & y), 60, len(y), len(x)) for x in clusters for y in complexes]
    q_values = false_discovery_control(p_values)

    named = {str(position): members for position, members in enumerate(complexes)}
    matches = load(named, nx.empty_graph(60)).best_matches(clusters)
    for position, match in enumerate(matches):
        test = position * len(complexes) + int(match.name)
        assert (match.p_value, match.q_value) == pytest.approx((p_values[test], q_values[test]))


@pytest.mark.parametrize(
    ("graph", "column"),
    [
        (annotated(name="ABC", display_name="xyz"), "name"),
        (annotated(name="xyz", display_name="ABC"), "display name"),
        (annotated(name=["4932.A", "4932.B", "4932.C"]), "name"),
        (annotated(name="xyz", aliases=[["A", "a"], ["uniprot:B"], ["C"]]), "aliases"),
    ],
)
def test_the_column_that_fits_is_chosen_and_named(graph, column, caplog):
    with caplog.at_level(logging.INFO):
        assert load([{"A", "B"}], graph).complexes == [{0, 1}]
    assert f"Matched 2 of 3 nodes by {column!r}" in caplog.text


def test_a_column_of_numbers_is_used_only_when_asked_for():
    graph = annotated(name="xyz", entrez=[604, 9759, 7])
    assert load([{"604", "9759"}], graph, column="entrez").complexes == [{0, 1}]
    with pytest.warns(DivancWarning, match="hardly any"):
        assert load([{"604", "9759"}], graph).best_matches([{0, 1}]) == [None]


def test_an_unknown_column_lists_the_usable_ones():
    with pytest.raises(DivancError, match=r"one of: 'name', 'symbol'\.$"):
        load([{"A"}], annotated(symbol="ABC", score=[0.5] * 3), column="gene")


def test_corum_names_a_human_cluster_and_warns_of_a_yeast_network(data):
    corum = data / "userfiles/corum_allComplexes.txt"
    human = load(corum, read_network(data / "userfiles/string_interactions.tsv"))
    (match,) = human.best_matches([{"ARID1A", "CREBBP", "EP300"}])
    assert (match.name, match.affinity) == ("p300-CBP-p270 complex", 1.0)
    with pytest.warns(DivancWarning, match="organism"):
        load(corum, read_network(data / "userfiles/galFiltered.cys"))
