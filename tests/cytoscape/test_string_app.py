"""Beside stringApp, which writes into each new network of a collection that it made."""

import json

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.stored.schema import digest
from tests.cytoscape.user_edits import WORK
from tests.samples import three_clusters

NAME = "STRING network - yeast"
FIRST = f"cluster 1 ({NAME})"
YEAST = "Saccharomyces cerevisiae"


@pytest.fixture
def string(desktop):
    """A network from an older stringApp, whose data version and address are not today's."""
    graph = nx.Graph(three_clusters().edges)
    scores = {edge: 0.5 + number / 100 for number, edge in enumerate(graph.edges)}
    nx.set_edge_attributes(graph, scores, "stringdb::score")
    net = desktop.add(graph, NAME)
    attributes = {"database": "string", "species": YEAST, "data version": "11", "uri": "old"}
    for name, value in attributes.items():
        desktop.add_column(net, "network", name, "String", {net: value})
    desktop.add_column(net, "network", "confidence score", "Double", {net: 0.4})
    nodes = [row["SUID"] for row in desktop.rows(net)]
    desktop.add_column(net, "node", "@id", "String", {node: str(node) for node in nodes})
    desktop.add_column(net, "node", "stringdb::species", "String", dict.fromkeys(nodes, YEAST))
    return net


def annotate(desktop, subnetworks, *, as_released=False):
    """The release of format 2 left the network table's values out of its fingerprints."""
    dc.annotate(NAME, subnetworks=subnetworks)
    desktop.pause()
    if "confidence score" not in desktop.attributes(desktop.find(FIRST)):
        pytest.skip("needs stringApp in the real Cytoscape")
    for child in [desktop.find(name) for name in desktop.names() if name != NAME] * as_released:
        made = json.loads(desktop.attributes(child)["divanc::fingerprint"])
        made["columns"] |= {key: digest([]) for key in made["columns"] if "network " in key}
        desktop.set_cells(child, "network", "divanc::fingerprint", {child: json.dumps(made)})


@pytest.mark.parametrize(("subnetworks", "as_released"), [(1, False), (3, False), (3, True)])
def test_what_it_writes_is_no_work(desktop, string, tmp_path, subnetworks, as_released):
    annotate(desktop, subnetworks, as_released=as_released)
    desktop.reopen(tmp_path)
    annotate(desktop, subnetworks, as_released=as_released)
    assert len(desktop.names()) == 1 + subnetworks
    dc.clear(NAME)
    assert desktop.names() == [NAME]


@pytest.mark.parametrize("as_released", [False, True])
@pytest.mark.parametrize(
    "work",
    [
        WORK["rearranged"],
        lambda d, n: d.add_column(n, "network", "note", "String", {n: "for figure 3"}),
        lambda d, n: d.set_cells(n, "network", "confidence score", {n: 0.95}),
    ],
    ids=["moved", "noted", "raised"],
)
def test_work_beside_it_is_kept(desktop, string, work, as_released):
    annotate(desktop, 3, as_released=as_released)
    work(desktop, desktop.find(FIRST))
    dc.clear(NAME)
    assert desktop.names() == [NAME, FIRST]


def test_the_same_note_in_every_subnetwork_is_kept(desktop, string):
    annotate(desktop, 2)
    before = desktop.names()
    for child in map(desktop.find, before[1:]):
        desktop.add_column(child, "network", "checked", "String", {child: "yes"})
    dc.clear(NAME)
    assert desktop.names() == before


def test_an_empty_score_column_is_called_empty(desktop, net):
    desktop.add_column(net, "edge", "stringdb::score", "Double", {})
    with pytest.raises(dc.DivancError, match=r"'stringdb::score' is empty.* are 'score'\.$"):
        dc.annotate(weight="stringdb::score")


def test_edges_without_a_score_go_with_the_keep_that_the_error_gives(desktop, string):
    edges = desktop.rows(string, "edge")
    desktop.set_cells(string, "edge", "stringdb::score", {edges[0]["SUID"]: None})
    assert dc.status().confidence is None  # or the panel's first run would fail
    with pytest.raises(dc.DivancError, match=r'1 missing.*--keep "stringdb::score>0"'):
        dc.annotate(weight="stringdb::score")
    dc.annotate(weight="stringdb::score", keep="stringdb::score>0", subnetworks=0)
    assert desktop.attributes(string)["divanc::edges"] == len(edges) - 1
