import random
import re
from dataclasses import replace

import networkx as nx
import pytest
from scipy.stats import false_discovery_control, hypergeom

import divanc_cyto as dc
from divanc_cyto.analysis.terms.enrichment import Enrichment
from divanc_cyto.data.terms import Annotations, GeneSet
from tests.ontology import terms_of


def best_terms(enrichment, *arguments, **options):
    return [found.terms for found in enrichment.test(*arguments, **options)]


def genes(*numbers):
    return frozenset(f"G{number}" for number in range(*numbers))


def annotations(*sets):
    return Annotations.of("", [GeneSet(f"term {n}", f"T:{n}", each) for n, each in enumerate(sets)])


@pytest.fixture(scope="module")
def go(data):
    return terms_of([data / "terms/go_human_2022.gmt.gz"])


@pytest.mark.parametrize(("background", "universe"), [("network", 50), ("genome", 200)])
def test_p_and_q_are_those_of_a_plain_test_among_annotated_genes(background, universe):
    sets = [genes(6) | genes(100, 110), genes(3, 30), genes(30, 200), genes(49, 60), genes(1)]
    graph = nx.empty_graph([*genes(50), "unknown", "also unknown"])
    enrichment = Enrichment(annotations(*sets), graph)
    ((term,),) = best_terms(enrichment, [genes(5) | {"unknown"}], background=background)

    tested = [inside for each in sets if len(inside := each & genes(universe)) > 1]
    plain = [hypergeom.sf(len(each & genes(5)) - 1, universe, len(each), 5) for each in tested]
    assert (term.name, term.id, set(term.genes)) == ("term 0", "T:0", genes(5))
    assert term.p_value == pytest.approx(plain[0], rel=1e-9, abs=0)
    assert term.q_value == pytest.approx(false_discovery_control(plain)[0], rel=1e-9, abs=0)


@pytest.mark.parametrize(("background", "universe"), [("network", 50), ("genome", 600)])
def test_genes_that_have_only_a_broad_term_are_in_the_background(background, universe):
    source = annotations(genes(5), genes(600))
    enrichment = Enrichment(source, nx.empty_graph(genes(50)))
    ((term,),) = best_terms(enrichment, [genes(6)], background=background)
    assert term.p_value == pytest.approx(hypergeom.sf(4, universe, 5, 6), rel=1e-9, abs=0)


def test_genes_are_listed_by_their_labels_and_count_once_each():
    graph = nx.empty_graph(genes(40))
    graph.add_node("twin", name="G0")
    labels = {"G0": "G0", "twin": "G0", "G1": "first", "G2": "G2"}
    enrichment = Enrichment(annotations(genes(3), genes(40)), graph)
    (trio,), twins = best_terms(enrichment, [genes(3) | {"twin"}, {"G0", "twin"}], labels.get)
    assert (trio.genes, twins) == (("G0", "G2", "first"), ())
    assert trio.p_value == pytest.approx(hypergeom.sf(2, 40, 3, 3))


@pytest.mark.parametrize(
    ("twins", "same"),
    [(["A", "B", "C"], {"B": "A", "C": "A"}), (["CALM1", "CALM2", "CALM3"], {})],
    ids=["by accession", "calmodulin"],
)
def test_genes_of_one_protein_count_once_and_are_all_listed(twins, same):
    source = replace(annotations(genes(2) | {*twins}, genes(40)), same_protein=same)
    enrichment = Enrichment(source, nx.empty_graph([*genes(40), *twins]))
    (term,), alone = best_terms(enrichment, [genes(2) | {*twins}, twins])
    assert (len(term.genes), term.core_count, term.background_total, alone) == (5, 3, 41, ())
    assert term.p_value == pytest.approx(hypergeom.sf(2, 41, 3, 3))


def test_a_cluster_with_the_networks_theme_is_named_by_the_genome():
    source = annotations(genes(30), genes(26, 30), genes(9000))
    enrichment = Enrichment(source, nx.empty_graph(genes(40)))
    found = best_terms(enrichment, [genes(10), genes(26, 30), genes(24, 27)])
    (theme,), (own,), too_few = found
    assert (theme.name, theme.background, theme.background_total) == ("term 0", "genome", 9000)
    assert theme.p_value == pytest.approx(hypergeom.sf(9, 9000, 30, 10), rel=1e-9, abs=0)
    assert (own.name, own.background, too_few) == ("term 1", "network", ())


def test_the_exosomes_clusters_are_named_after_what_their_members_do(data, go):
    graph = dc.read_network(data / "studies/exosome/string_interactions.tsv")
    clusters = dc.divanc(graph, weight="combined_score", refine=True).clusters
    found = best_terms(Enrichment(go, graph), [cluster.core for cluster in clusters])
    names = {terms[0].name for terms in found if terms}
    assert {"integrin-mediated signaling pathway", "basement membrane"} <= names
    assert not [name for name in names if re.search("potassium|lumen|satellite", name)]


def test_no_clusters_and_no_shared_genes_give_no_terms():
    with pytest.warns(dc.DivancWarning, match="hardly any"):
        enrichment = Enrichment(annotations(genes(3)), nx.path_graph("abc"))
    assert best_terms(enrichment, []) == []
    assert best_terms(enrichment, [{"a", "b"}]) == [()]


def test_a_source_with_no_term_of_a_usable_size_is_refused():
    with pytest.raises(dc.DivancError, match="from 2 to 500 genes"):
        Enrichment(annotations(genes(1), genes(501)), nx.empty_graph(genes(5)))


@pytest.mark.filterwarnings("ignore:Cluster 1 holds")
def test_raf_mek_erk_is_a_cascade_and_not_a_gland(data, go):
    graph = dc.read_network(data / "userfiles/string_lung_cancer.tsv")
    cores = [cluster.core for cluster in dc.divanc(graph, weight="combined_score").clusters]
    (terms,) = best_terms(Enrichment(go, graph), [core for core in cores if "RAF1" in core])
    assert terms[0].name == "ERK1 and ERK2 cascade"
    assert not any("development" in term.name for term in terms)


def test_refined_parts_of_the_cascade_are_called_so_or_not_at_all(data, go):
    graph = dc.read_network(data / "userfiles/string_lung_cancer.tsv")
    clusters = dc.divanc(graph, weight="combined_score", refine=True).clusters
    found = best_terms(Enrichment(go, graph), [c.core for c in clusters if "RAF1" in c.core])
    assert {terms[0].name for terms in found if terms} == {"ERK1 and ERK2 cascade"}


def test_most_real_cores_are_named_and_hardly_any_of_shuffled_genes(data, go):
    graph = dc.read_network(data / "userfiles/string_cystic_fibrosis.tsv")
    cores = [cluster.core for cluster in dc.divanc(graph).clusters if len(cluster.core) >= 4]
    other = dict(zip(graph, random.Random(0).sample(list(graph), len(graph)), strict=True))
    shuffled = [{other[node] for node in core} for core in cores]
    enrichment = Enrichment(go, graph)
    assert sum(map(bool, best_terms(enrichment, cores))) > 0.5 * len(cores)
    assert sum(map(bool, best_terms(enrichment, shuffled))) < 0.05 * len(cores)
