from dataclasses import replace

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.scene.format3 import as_format3


@pytest.mark.parametrize(
    ("refine", "sums"), [(False, [-138141.3, -62869.3]), (True, [272940.8, -505465.4])]
)
def test_the_positions_are_those_of_the_release_that_stored_them(refine, sums):
    """The sums are from version 0.2.0, with and without captions."""
    graph = nx.relabel_nodes(nx.powerlaw_cluster_graph(150, 3, 0.8, seed=1), "G{}".format)
    scene = as_format3(scene_of(dc.divanc(graph, refine=refine)))
    for captioned, expected in zip((True, False), sums, strict=True):
        positions = sorted(replace(scene, laid_out=True, captioned=captioned).positions.items())
        found = sum(number * (x + 2 * y) for number, (_, (x, y)) in enumerate(positions))
        assert found == pytest.approx(expected, abs=0.1)
