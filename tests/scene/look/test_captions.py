import math
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.scene.look.style import NODE_SIZE
from tests.samples import B, three_clusters
from tests.scene.conftest import with_clusters

pytestmark = pytest.mark.filterwarnings("ignore::divanc_cyto.DivancWarning")
LONG_NAME = "adenylate cyclase-modulating G protein-coupled receptor signaling pathway, WWWW MMMM"


def laid_out(result, **wishes):
    return replace(scene_of(result), laid_out=True, **wishes)


def named(result, name):
    match = dc.divanc(three_clusters(), reference={name: B}).clusters[1].match
    return with_clusters(result, [replace(c, match=match) for c in result.clusters])


def gap(box, x, y):
    across = max(box.left - x, x - box.left - box.width, 0)
    return math.hypot(across, max(box.top - y, y - box.top - box.height, 0))


def overlap(a, b):
    across = min(a.left + a.width, b.left + b.width) - max(a.left, b.left)
    return min(across, min(a.top + a.height, b.top + b.height) - max(a.top, b.top)) > 0.2


def assert_clear(scene):
    boxes = [caption.box for caption in scene.captions]
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    assert all(gap(b, *xy) > NODE_SIZE / 2 for b in boxes for xy in scene.positions.values())
    assert all(math.dist(a, b) > NODE_SIZE for a, b in combinations(scene.positions.values(), 2))
    assert all(gap(scene.frame, b.left, b.top) == 0 for b in boxes)


@settings(max_examples=25)
@given(st.integers(1, 9), st.integers(3, 14), st.integers(0, 99), st.booleans())
def test_captions_are_clear_of_nodes_and_of_each_other(groups, size, seed, refine):
    graph = nx.planted_partition_graph(groups, size, 0.7, 0.06, seed)
    assert_clear(laid_out(named(dc.divanc(graph, refine=refine), LONG_NAME)))


@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("name", ["string_cystic_fibrosis.tsv", "string_lung_cancer.tsv"])
def test_and_so_they_are_in_real_networks(data, name, refine):
    graph = dc.read_network(data / f"userfiles/{name}")
    scene = laid_out(named(dc.divanc(graph, weight="combined_score", refine=refine), LONG_NAME))
    assert 1 in {caption.cluster for caption in scene.captions}
    assert_clear(scene)


def test_a_hub_that_is_in_a_better_cluster_too_is_drawn_under_its_own_caption(data):
    result = dc.divanc(dc.read_network(data / "cases/results/caption_hub.tsv"), refine=True)
    scene = laid_out(result)
    assert "2: BAIT1" in [caption.text for caption in scene.captions]
    assert gap(scene.outlines[1].box, *scene.positions["BAIT1"]) == 0


def test_a_caption_has_the_number_and_the_name_else_the_hub():
    scene = laid_out(dc.divanc(three_clusters(), reference={"Bee\ncomplex": B}))
    assert [caption.text for caption in scene.captions[:3]] == ["1: A1", "2: Bee complex", "3: HUB"]


def test_a_cluster_that_may_be_chance_says_so(result):
    marked = [line.cluster for line in laid_out(result).captions if line.text == "may be chance"]
    assert marked == [cluster.id for cluster in result.clusters if cluster.support <= 1] == [3]


def test_an_outline_holds_the_nodes_of_its_cluster_and_no_others(result):
    scene = laid_out(result)
    for outline, cluster in zip(scene.outlines, result.clusters, strict=True):
        centre, radius = outline.box.centre, outline.box.width / 2
        within = {n for n, xy in scene.positions.items() if math.dist(xy, centre) < radius}
        assert within == cluster.core


def test_naming_moves_no_node(result):
    assert laid_out(named(result, LONG_NAME)).positions == laid_out(result).positions


@pytest.mark.parametrize("name", [LONG_NAME * 9, "W" * 300, "蛋白" * 40])
def test_a_name_that_cannot_fit_is_cut(result, name):
    scene = laid_out(named(result, name))
    assert scene.captions[-2].text.endswith("… (HUB)")
    assert_clear(scene)


def test_there_are_none_without_a_layout_or_with_the_switch_off(result):
    for scene in (scene_of(result), laid_out(result, captioned=False)):
        assert (scene.captions, scene.outlines) == ([], [])
