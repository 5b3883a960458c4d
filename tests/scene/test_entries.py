from dataclasses import replace

import networkx as nx
from matplotlib.text import Text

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
    assert titles(result) == [
        "cluster 1: transport",
        "cluster 2: sure",
        "cluster 3: transport (HUB)",
    ]


def test_a_complex_without_a_name_comes_after_a_term(save):
    for reference in ([B], save("\t".join(B) + "\nx\ty\n", "complexes.txt")):
        result = dc.divanc(three_clusters(), reference=reference)
        assert titles(result)[1] in ("cluster 2: set 1", "cluster 2: complexes line 1")
        terms = (Term("transport", "GO:1", (), 0.001, 0.01),)
        result = with_clusters(result, [replace(c, terms=terms) for c in result.clusters])
        assert titles(result)[1] == "cluster 2: transport (B1)"


def test_clusters_with_one_hub_add_a_member_and_at_last_their_id(result):
    star = result.clusters[2]
    scene = scene_of(with_clusters(result, [replace(star, id=id) for id in range(1, 6)]))
    particulars = ["HUB", "HUB, S1", "HUB, S2", "HUB, S3", "HUB, no. 5"]
    assert [entry.name for entry in scene.entries] == [f"around {text}" for text in particulars]


def test_a_name_from_the_genome_is_marked_unless_that_was_asked_for(desktop, net, save):
    others = "\t".join(f"G{number}" for number in range(9000))
    gmt = save("\t".join(["theme", "", *three_clusters()]) + f"\nrest\t\t{others}\n", "terms.gmt")
    for result in (dc.annotate(net, terms=gmt), dc.show()):
        assert titles(result)[:2] == [
            "cluster 1: theme (vs genome)",
            "cluster 2: theme (vs genome; B1)",
        ]
        assert result.cluster_table()["function_background"][0] == "genome"
        assert "marked “vs genome”" in scene_of(result).methods
    assert titles(dc.show(terms=gmt, background="genome"))[0] == "cluster 1: theme"


def test_a_mark_or_a_capital_does_not_tell_two_names_apart(result):
    term = Term("Ino80", "GO:1", (), 0.001, 0.01)
    terms = [term, term._replace(name="INO80"), term._replace(background="genome")]
    clusters = [replace(c, terms=(t,)) for c, t in zip(result.clusters, terms, strict=True)]
    captions = [entry.caption for entry in scene_of(with_clusters(result, clusters)).entries]
    assert captions == ["Ino80", "INO80 (B1)", "Ino80 (vs genome; HUB)"]


def test_a_long_name_that_is_cut_keeps_what_tells_it_apart(result):
    terms = (Term("regulation of a very long process " * 9, "GO:1", (), 0.001, 0.01),)
    result = with_clusters(result, [replace(c, terms=terms) for c in result.clusters])
    scene = replace(scene_of(result), laid_out=True)
    assert any(line.text.endswith("… (B1)") for line in scene.captions if line.cluster == 2)
    texts = [text.get_text() for text in result.plot().findobj(Text)]
    assert any(text.endswith("… (B1)") for text in texts)


def test_lists_lead_with_the_centre_of_the_core_and_end_with_attached_nodes(result, tmp_path):
    assert result.cluster_table()["members"][1] == ["B1", "B2", "B3", "B4", "A1"]
    assert "A1\tB1\tB2" in dc.write(result, tmp_path / "clusters.txt").read_text()
    star = dc.divanc(nx.Graph([("Z", "A"), ("Z", "B"), ("Z", "C"), ("Z", "D"), ("C", "D")]))
    assert star.cluster_table()["members"][0] == ["Z", "C", "D", "A", "B"]
