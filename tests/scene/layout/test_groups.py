"""An outline is a claim of membership. These tests read it off the drawing, as a reader would."""

import math
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import divanc_cyto as dc
from divanc_cyto.jobs.result import findings_of
from divanc_cyto.scene.layout.groups import groups_of
from divanc_cyto.scene.look.style import NODE_SIZE
from tests.engine.graphs import random_weights
from tests.scene.conftest import with_clusters
from tests.scene.look.test_captions import assert_clear, laid_out

pytestmark = pytest.mark.filterwarnings("ignore::divanc_cyto.DivancWarning")


def missing_from(cluster, centre, radius, positions):
    """Check one outline, and give the members that are outside it."""
    distances = {node: math.dist(xy, centre) for node, xy in positions.items()}
    touched = {node for node in distances if distances[node] < radius + NODE_SIZE / 2}
    assert all(distances[node] < radius - NODE_SIZE / 2 for node in touched)
    assert cluster.hub in touched <= cluster.members
    assert 3 * len(touched) >= 2 * len(cluster.members)
    return cluster.members - touched


def assert_true(result):
    """Check the layouts of Cytoscape and of the figure. Give the ids that the first outlines."""
    scene = laid_out(result)
    missing = set()
    for outline in scene.outlines:
        cluster, box = result.clusters[outline.cluster - 1], outline.box
        outside = missing_from(cluster, box.centre, box.width / 2, scene.positions)
        missing |= {(node, cluster.id) for node in outside}
    tagged = {
        (min(scene.positions, key=lambda n: math.dist(scene.positions[n], tag.box.centre)), int(id))
        for tag in scene.tags
        for id in tag.text.removeprefix("in ").split(",")
    }
    assert tagged == missing
    assert_clear(scene)

    layout = scene.compact_layout
    drawn = {node: layout.positions[node] for node in scene.findings.memberships}
    for id, (at, radius) in layout.circles.items():
        outside = missing_from(result.clusters[id - 1], (at.real, at.imag), radius, drawn)
        assert outside == set(layout.elsewhere[id])
    return {outline.cluster for outline in scene.outlines}


def made_of(sets):
    """A result with these clusters, each a list that starts with its hub."""
    graph = nx.Graph((hub, node) for hub, *others in sets for node in others)
    result = dc.divanc(graph)
    clusters = []
    for id, nodes in enumerate(sets, start=1):
        own = frozenset(nodes)
        holding = [i for i, wide in enumerate(sets, 1) if 2 * len(own & {*wide}) > len(own)]
        parent = next((i for i in holding if len(sets[i - 1]) > 6), None) if len(own) <= 6 else None
        kind = "tight" if len(own) <= 6 else "wide"
        known = {"core": own, "members": own, "hub": nodes[0], "_supports": {id: 2.0}}
        first = replace(result.clusters[0], shape="coterie", **known)
        clusters.append(replace(first, id=id, kind=kind, parent=parent))
    return with_clusters(result, clusters)


@settings(max_examples=30)
@given(st.integers(8, 70), st.integers(2, 6), st.integers(0, 999), st.booleans())
def test_outlines_are_true_in_random_networks(size, edges, seed, refine):
    graph = nx.powerlaw_cluster_graph(size, edges, 0.8, seed)
    nx.set_edge_attributes(graph, random_weights(graph, seed), "w")
    result = dc.divanc(graph, weight="w", refine=refine)
    best = [cluster.id for cluster in result.clusters if len(cluster.members) > 2][:1]
    assert assert_true(result) >= {*best}


@settings(max_examples=40)
@given(st.lists(st.lists(st.integers(0, 24), min_size=3, unique=True), min_size=1, max_size=8))
def test_and_however_clusters_overlap(sets):
    assert 1 in assert_true(made_of(sets))


@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("name", ["interactions", "lung_cancer", "cystic_fibrosis"])
def test_and_in_real_networks_whose_best_clusters_keep_theirs(data, name, refine):
    graph = dc.read_network(data / f"userfiles/string_{name}.tsv")
    result = dc.divanc(graph, weight="combined_score", refine=refine)
    assert assert_true(result) >= {c.id for c in result.clusters[:6] if len(c.members) > 2}


def test_a_better_cluster_gives_up_what_it_can_spare_but_not_its_hub():
    assert assert_true(made_of(["ABCDEF", "EFGH"])) == {1, 2}
    assert assert_true(made_of(["ABCDEF", "AGHI"])) == {1}
    assert assert_true(made_of(["ABCD", "EFGBC", "HIJCD"])) == {1, 2}


def test_a_tight_cluster_may_lie_in_another_one():
    assert assert_true(made_of(["ABCDEFGH", "ABCDEF", "ABC"])) == {1, 2, 3}


def test_a_better_cluster_replaces_what_it_gives_up():
    assert assert_true(made_of(["ABCDEF", "GHIEFJ", "KHI"])) == {1, 2, 3}


def test_of_two_with_one_hub_the_one_that_is_wanted_first_is_outlined():
    findings = findings_of(made_of(["ABCD", "AEFG"]))
    assert [*groups_of(findings, findings.clusters).outlined] == [1]
    assert [*groups_of(findings, findings.clusters[::-1]).outlined] == [2]
