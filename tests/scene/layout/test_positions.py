import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

import divanc_cyto as dc
from divanc_cyto.data.drawings import TargetNetwork
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.scene.layout.packing import pack_circles
from divanc_cyto.scene.links import cluster_links
from divanc_cyto.scene.look.style import NODE_SIZE

pytestmark = pytest.mark.filterwarnings("ignore::divanc_cyto.DivancWarning")
graphs = st.builds(
    nx.gnm_random_graph, st.integers(0, 70), st.integers(0, 200), st.integers(0, 999)
)


def closest(positions):
    return pdist([*positions.values()]).min() if len(positions) > 1 else math.inf


@settings(max_examples=40)
@given(graphs)
def test_every_node_has_a_place_of_its_own(graph):
    result = dc.divanc(graph)
    scene = scene_of(result)
    positions = replace(scene, target_network=TargetNetwork({"other": ""}, {})).positions
    assert positions.keys() == {*graph, "other"}
    assert closest(positions) > NODE_SIZE
    for cluster in result.clusters:
        alone, _ = scene.cache.cluster_layout(cluster.id)
        assert alone.keys() == cluster.members
        assert closest(alone) > NODE_SIZE


@settings(max_examples=40)
@given(st.lists(st.floats(20, 2000), max_size=30))
def test_circles_of_any_sizes_never_overlap(radii):
    centres = pack_circles(np.array(radii), [], {})
    for i, j in zip(*np.triu_indices(len(radii), 1), strict=True):
        assert math.dist(centres[i], centres[j]) >= radii[i] + radii[j] - 0.01


@pytest.mark.parametrize("leaves", [3, 8, 40, 500])
def test_a_star_has_its_hub_in_the_middle(leaves):
    result = dc.divanc(nx.relabel_nodes(nx.star_graph(leaves), {0: "hub"}))
    alone, _ = scene_of(result).cache.cluster_layout(1)
    for positions in (scene_of(result).positions, alone):
        assert positions["hub"] == pytest.approx(np.mean([*positions.values()], axis=0), abs=1)


def test_three_in_a_row_take_no_more_room_than_a_triangle():
    graphs = nx.path_graph(3), nx.complete_graph(3)
    row, triangle = (scene_of(dc.divanc(graph)).compact_layout.circles for graph in graphs)
    assert row == triangle


def test_clusters_are_separate_and_the_unclustered_lie_below(result):
    positions = scene_of(result).positions
    core_of = {node: cluster.core for cluster in result.clusters for node in cluster.core}
    for node, core in core_of.items():
        nearest = min(
            positions.keys() - {node}, key=lambda n: math.dist(positions[n], positions[node])
        )
        assert nearest in core
    assert positions["LONE"][1] > max(positions[node][1] for node in core_of) + NODE_SIZE


def test_related_clusters_are_near_each_other():
    ring = nx.ring_of_cliques(60, 4)
    names = np.random.default_rng(0).permutation(len(ring)).tolist()
    result = dc.divanc(nx.relabel_nodes(ring, dict(enumerate(names))))
    scene = replace(scene_of(result), with_overview=True)
    centres = scene.overview.positions
    linked = [
        math.dist(centres[link.first], centres[link.second])
        for link in cluster_links(scene.findings)
    ]
    assert np.mean(linked) < 0.4 * pdist([*centres.values()]).mean()
