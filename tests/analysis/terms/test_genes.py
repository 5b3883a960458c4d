from dataclasses import replace

import networkx as nx
import pytest

from divanc_cyto import DivancWarning
from divanc_cyto.analysis.terms.genes import genes_of_nodes
from divanc_cyto.data.terms import Annotations, GeneSet


def yeast(genes):
    aliases = {"YCR012W": "PGK1", "YGR254W": "ENO1"}
    return replace(Annotations.of("", [GeneSet("x", "x", genes)], aliases), organism="yeast")


GENES = {"PGK1", "ENO1", "HXK1"}
YEAST = yeast(GENES)


def test_symbols_and_aliases_match_side_by_side():
    graph = nx.empty_graph(["4932.YCR012W", "HXK1", "other"])
    assert genes_of_nodes(graph, YEAST) == {"4932.YCR012W": "PGK1", "HXK1": "HXK1"}


def test_an_alias_does_not_stand_for_a_gene_that_is_there_under_its_symbol():
    assert genes_of_nodes(nx.empty_graph(["ENO1", "YGR254W"]), YEAST) == {"ENO1": "ENO1"}


def test_a_node_of_several_genes_counts_once():
    assert genes_of_nodes(nx.empty_graph(["PGK1|ENO1"]), YEAST) == {"PGK1|ENO1": "ENO1"}


def test_the_numbers_of_named_nodes_do_not_pass_for_entrez_ids():
    graph = nx.empty_graph(100)
    nx.set_node_attributes(graph, {node: f"GENE{node}" for node in graph}, "name")
    entrez = set(map(str, range(0, 1000, 2)))
    with pytest.warns(DivancWarning, match="the terms share hardly any"):
        assert not genes_of_nodes(graph, yeast(entrez))


def test_a_difference_of_case_alone_is_bridged_with_a_warning():
    with pytest.warns(DivancWarning, match="only if case is ignored"):
        assert genes_of_nodes(nx.empty_graph(["Pgk1", "x"]), YEAST) == {"Pgk1": "PGK1"}


def test_terms_of_another_organism_are_warned_of_even_if_symbols_agree():
    graph = nx.empty_graph(["PGK1", "ENO1"])
    nx.set_node_attributes(graph, "Homo sapiens", "species")
    with pytest.warns(DivancWarning, match=r"Homo sapiens, but .* Give --terms human"):
        genes_of_nodes(graph, YEAST)


def test_matching_few_nodes_is_warned_of_only_if_the_terms_cover_a_genome():
    graph = nx.empty_graph(["PGK1", "a", "b", "c", "d"])
    assert genes_of_nodes(graph, YEAST)
    with pytest.warns(DivancWarning, match="Only 1 of the 5 nodes"):
        genes_of_nodes(graph, yeast(GENES | {f"G{number}" for number in range(5000)}))
