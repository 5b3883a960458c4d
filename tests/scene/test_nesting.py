"""Two wide clusters share X. One holds two tight ones, and OUT is only in a tight one."""

import math
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_for, scene_of
from divanc_cyto.options import WriteOptions, resolve
from tests.scene.conftest import with_clusters

SETS = [
    ("tight", 2, "A1 A2 A3"),
    ("wide", None, "A1 A2 A3 B1 B2 B3 LOOSE X"),
    ("wide", None, "C1 C2 C3 X"),
    ("tight", 2, "B1 B2 B3 OUT"),
]


@pytest.fixture
def nested():
    graph = nx.Graph(pair for *_, nodes in SETS for pair in combinations(nodes.split(), 2))
    result = dc.divanc(graph, refine=True)
    clusters = []
    for id, (kind, parent, names) in enumerate(SETS, start=1):
        nodes = frozenset(names.split())
        own = {"core": nodes, "members": nodes, "hub": min(nodes), "_supports": {id: 2.0}}
        clusters.append(replace(result.clusters[0], id=id, kind=kind, parent=parent, **own))
    return with_clusters(result, clusters)


def test_nesting_is_no_overlap(nested):
    table = nested.node_table()
    assert table.index[table["overlap"]].tolist() == ["X"]
    assert table.loc["A1", ["cluster", "tight", "clusters"]].tolist() == [2, 1, [1, 2]]
    assert scene_of(nested).counts["overlapping nodes"] == 1


def test_a_node_has_the_colour_of_its_wide_cluster_and_the_id_of_one_that_it_is_in(nested):
    table = nested.node_table()
    assert table["color"]["A1"] == table["color"]["OUT"] != table["color"]["C1"]
    assert table["cluster"]["OUT"] == 4


def test_lists_put_tight_clusters_under_their_wide_one(nested):
    assert [entry.cluster.id for entry in scene_of(nested).listed] == [2, 1, 4, 3]


def test_tight_clusters_stay_together_inside_the_wide_one(nested):
    scene = replace(scene_of(nested), laid_out=True)
    inside = {
        outline.cluster: {
            node
            for node, xy in scene.positions.items()
            if math.dist(xy, outline.box.centre) < outline.box.width / 2
        }
        for outline in scene.outlines
    }
    members = {cluster.id: cluster.members for cluster in nested.clusters}
    assert inside == members | {3: members[3] - {"X"}, 4: members[4] - {"OUT"}}
    assert [tag.text for tag in scene.tags] == ["in 3", "in 4"]


def test_only_the_edges_of_what_is_drawn_together_stand_out(nested):
    scene = scene_of(nested)
    [column] = [column for column in scene.edge_columns if column.name == "divanc::together"]
    together = {frozenset(scene.whole.ends[edge]) for edge, is_so in column.values.items() if is_so}
    groups = ["A1 A2 A3", "B1 B2 B3", "C1 C2 C3"]
    assert together == {frozenset(p) for group in groups for p in combinations(group.split(), 2)}


def test_the_overview_ties_a_tight_cluster_to_its_wide_one_only(nested):
    overview = replace(scene_of(nested), with_overview=True).overview
    assert sorted(overview.ends.values()) == [(2, 1), (2, 3), (2, 4)]


@pytest.mark.parametrize(
    ("count", "ids"), [(None, [2, 3, 4]), (3, [1, 2, 3]), ("all", [1, 2, 3, 4]), (0, [])]
)
def test_by_default_the_wide_clusters_open_first_and_no_nested_triangle(nested, count, ids):
    assert scene_for(nested, resolve(WriteOptions, {"subnetworks": count})).opened == ids
