"""What changed is featured first in every output, and what did not is never called changed."""

from dataclasses import replace

import networkx as nx

import divanc_cyto as dc
from divanc_cyto.jobs.result import findings_of, scene_of
from divanc_cyto.scene.featured import best_panels, to_open
from divanc_cyto.writers.key import color_key
from tests.samples import lump_and_nest
from tests.scene.look.test_captions import LONG_NAME, assert_clear, laid_out, named


def with_significant(graph, nodes, value=2.0):
    for place, node in enumerate(graph):
        change = (value if node in nodes else 0) + place / 1000
        graph.add_node(node, logFC=change, padj=0.001 if node in nodes else 0.9)
    return graph


def last_of_thirty_changed():
    graph = nx.caveman_graph(30, 4)
    return dc.divanc(
        with_significant(graph, dc.divanc(graph).clusters[-1].members), measurement="logFC"
    )


def test_a_changed_cluster_is_opened_drawn_and_captioned_however_low_its_rank():
    result = last_of_thirty_changed()
    assert to_open(findings_of(result), None) == [30, *range(1, 10)]
    assert to_open(findings_of(result), 2) == [1, 2]
    assert best_panels(findings_of(result)) == [30]
    captions = laid_out(result).captions
    assert [line.cluster for line in captions if "significant" in line.text] == [30]
    assert captions[-1].text == "4 of 4 significantly up"


def test_the_subnetworks_are_the_figures_main_clusters(data):
    graph = dc.read_network(data / "studies/exosome/string_interactions.tsv")
    scene = scene_of(dc.divanc(graph, refine=True, weight="combined_score"))
    opened = [scene.entries[id - 1] for id in to_open(scene.findings, None)]
    assert [(one.hub, len(one.members)) for one in opened[:2]] == [("H3C1", 30), ("ITGAV", 15)]
    assert {one.cluster.id for one in opened} <= scene.compact_layout.circles.keys()


def test_the_figure_outlines_the_very_best_though_they_are_nested(data):
    graph = dc.read_network(data / "userfiles/string_lung_cancer.tsv")
    result = dc.divanc(graph, refine=True, weight="combined_score")
    assert result.clusters[0].parent
    assert scene_of(result).compact_layout.circles.keys() >= {1, 2, 3, 4, 5}


def test_a_verdict_fits_under_a_long_name():
    assert_clear(laid_out(named(last_of_thirty_changed(), LONG_NAME)))


def test_a_wide_cluster_stands_for_its_tight_ones_unless_it_did_not_change():
    def panels(letters):
        graph = lump_and_nest()
        graph = with_significant(graph, [node for node in graph if node[0] in letters])
        result = dc.divanc(graph, refine=True, weight="combined_score", measurement="logFC")
        return [len(result.clusters[id - 1].members) for id in best_panels(findings_of(result))]

    assert (panels("AB"), panels("A")) == ([8], [4])


def test_cytoscapes_legend_and_the_key_file_have_the_same_colour_key():
    scene = replace(scene_of(last_of_thirty_changed()), laid_out=True)
    drawn = scene.annotations(dict, in_our_style=True)
    texts = [one["text"] for one in drawn if one["name"] == "divanc legend"]
    assert texts == [scene.color_key.title, *(symbol.text for symbol in scene.color_key.symbols)]
    assert (texts[-1], drawn[-1]["edgeOpacity"]) == ("adjusted p ≤ 0.05", "100.0")
    assert all(f">{text}<" in color_key(scene) for text in [*texts, "4 of 4 significantly up"])
