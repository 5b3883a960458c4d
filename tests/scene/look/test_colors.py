import networkx as nx
import numpy as np
import pytest

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.scene.links import cluster_links
from divanc_cyto.scene.look import color_distance
from divanc_cyto.scene.look.colors import PALETTE
from divanc_cyto.scene.look.style import UNCLUSTERED

JUST_VISIBLE = 0.02


def contrast_with_black(colors):
    """WCAG's contrast ratio of black text on each colour; 4.5 counts as legible."""
    linear = np.where(colors <= 0.04045, colors / 12.92, ((colors + 0.055) / 1.055) ** 2.4)
    return (linear @ [0.2126, 0.7152, 0.0722] + 0.05) / 0.05


def test_red_and_green_are_alike_to_some_eye_and_black_and_white_to_none():
    red, green, black, white = (
        color_distance.from_hex([c]) for c in ("#D24B3C", "#6E8228", "#000000", "#FFFFFF")
    )
    assert color_distance.distances(red, green) < 2 * JUST_VISIBLE
    assert (
        np.linalg.norm(color_distance.appearance(red)[0] - color_distance.appearance(green)[0])
        > 0.15
    )
    assert color_distance.distances(black, white) == pytest.approx(1, abs=0.01)
    assert contrast_with_black(white) == pytest.approx(21)


def test_the_best_colours_and_the_grey_differ_clearly_to_every_eye():
    colors = color_distance.from_hex([*PALETTE[:10], UNCLUSTERED])
    assert (
        color_distance.distances(colors, colors)[np.triu_indices(len(colors), 1)].min()
        > 4 * JUST_VISIBLE
    )


def test_black_labels_are_legible_on_every_colour():
    assert len(set(PALETTE)) == len(PALETTE)
    assert contrast_with_black(color_distance.from_hex(PALETTE)).min() >= 4.5


def test_no_colour_repeats_while_there_are_unused_ones():
    colors = dc.divanc(nx.caveman_graph(len(PALETTE), 3)).cluster_table()["color"]
    assert sorted(colors) == sorted(PALETTE)


def test_clusters_that_touch_differ_among_hundreds():
    result = dc.divanc(nx.connected_watts_strogatz_graph(3500, 8, 0.2, seed=1))
    colors = color_distance.from_hex(list(result.cluster_table()["color"]))
    apart = color_distance.distances(colors, colors)
    links = cluster_links(scene_of(result).findings)
    gaps = np.array([apart[link.first - 1, link.second - 1] for link in links])
    assert len(colors) > 500
    assert gaps.min() > 2 * JUST_VISIBLE
    assert gaps[[link.shared > 0 for link in links]].min() > 3 * JUST_VISIBLE


def test_the_clusters_of_a_key_all_differ():
    result = dc.divanc(nx.powerlaw_cluster_graph(700, 6, 0.8, seed=1))
    assert result.cluster_table()["color"][:24].is_unique
