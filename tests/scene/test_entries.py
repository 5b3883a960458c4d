from dataclasses import replace

import networkx as nx

import divanc_cyto as dc
from divanc_cyto.data.clusters import Term
from divanc_cyto.jobs.result import scene_of
from tests.samples import B, three_clusters
from tests.scene.conftest import with_clusters


def titles(result):
    return [entry.title for entry in scene_of(result).entries]


def test_a_name_that_may_be_chance_gets_a_question_mark():
    result = dc.divanc(three_clusters(), reference={"sure": B, "weak": {"HUB"}})
    assert titles(result) == ["cluster 1", "cluster 2: sure", "cluster 3: weak?"]


def test_a_known_complex_comes_before_a_term_unless_it_may_be_chance():
    result = dc.divanc(three_clusters(), reference={"sure": B, "weak": {"HUB"}})
    terms = (Term("transport", "GO:1", (), 0.001, 0.01),)
    result = with_clusters(result, [replace(c, terms=terms) for c in result.clusters])
    assert titles(result) == ["cluster 1: transport", "cluster 2: sure", "cluster 3: transport"]


def test_a_complex_without_a_name_comes_after_a_term(save):
    for reference in ([B], save("\t".join(B) + "\nx\ty\n", "complexes.txt")):
        result = dc.divanc(three_clusters(), reference=reference)
        assert titles(result)[1] in ("cluster 2: set 1", "cluster 2: complexes line 1")
        terms = (Term("transport", "GO:1", (), 0.001, 0.01),)
        result = with_clusters(result, [replace(c, terms=terms) for c in result.clusters])
        assert titles(result)[1] == "cluster 2: transport"


def test_lists_lead_with_the_centre_of_the_core_and_end_with_attached_nodes(result, tmp_path):
    assert result.cluster_table()["members"][1] == ["B1", "B2", "B3", "B4", "A1"]
    assert "A1\tB1\tB2" in dc.write(result, tmp_path / "clusters.txt").read_text()
    star = dc.divanc(nx.Graph([("Z", "A"), ("Z", "B"), ("Z", "C"), ("Z", "D"), ("C", "D")]))
    assert star.cluster_table()["members"][0] == ["Z", "C", "D", "A", "B"]
