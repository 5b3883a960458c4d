import json
import re

import networkx as nx
import pytest

import divanc_cyto as dc
from tests.samples import lump_and_nest

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:ndex2")


def load(path):
    from ndex2.cx2 import RawCX2NetworkFactory

    return RawCX2NetworkFactory().get_cx2network(json.loads(path.read_text()))


def test_the_ndex_client_reads_the_result_the_layout_and_the_style(result, tmp_path):
    network = load(dc.write(result, tmp_path / "out.cx2"))
    nodes = {node["v"]["name"]: node for node in network.get_nodes().values()}
    assert nodes["A1"]["v"]["divanc::clusters"] == [1, 2]
    assert len({(node["x"], node["y"]) for node in nodes.values()}) == 14
    assert {edge["v"]["score"] for edge in network.get_edges().values()} == {0.2, 0.5, 0.8, 0.9}

    mappings = network.get_visual_properties()["nodeMapping"]
    declared = network.get_attribute_declarations()["nodes"]
    for mapping in mappings.values():
        assert declared[mapping["definition"]["attribute"]]["d"] == mapping["definition"]["type"]
    assert mappings["NODE_BACKGROUND_COLOR"]["definition"]["attribute"] == "divanc::color"
    [pie] = mappings["NODE_CUSTOMGRAPHICS_1"]["definition"]["map"]
    assert pie["v"] == nodes["A1"]["v"]["divanc::pie"]
    assert pie["vp"]["properties"]["cy_colors"] == list(result.cluster_table()["color"][:2])


def test_every_edge_and_attribute_of_the_input_is_kept(tmp_path):
    names, ends = ["WNT1", "FZD1", "DVL1"], [(0, 1), (0, 1), (1, 0), (1, 2), (2, 2)]
    nodes = [{"@id": id, "n": name, "r": f"hgnc:{name}"} for id, name in enumerate(names)]
    edges = [{"@id": id, "s": s, "t": t, "i": f"kind {id}"} for id, (s, t) in enumerate(ends, 10)]
    cells = [
        {"po": 10, "n": "citation", "v": ["pubmed:1", "pubmed:2"], "d": "list_of_string"},
        {"po": 11, "n": "direct", "v": "true", "d": "boolean"},
        {"po": 12, "n": "score", "v": "0.5", "d": "double"},
    ]
    source = tmp_path / "in.cx"
    source.write_text(json.dumps([{"nodes": nodes}, {"edges": edges}, {"edgeAttributes": cells}]))
    graph = dc.read_network(source, merge_edges=False)
    assert graph.size() == len(ends)
    again = dc.read_network(dc.write(dc.divanc(graph), tmp_path / "out.cx2"), merge_edges=False)
    assert sorted(again.edges) == sorted(graph.edges)
    assert all(again.nodes[node].items() >= values.items() for node, values in graph.nodes.items())
    assert all(again.edges[edge].items() >= values.items() for edge, values in graph.edges.items())


def test_edges_from_cytoscape_keep_their_direction(standin, tmp_path):
    net = standin.add(nx.DiGraph(["ba", "cb", "ac"]))
    dc.annotate(net, output=tmp_path / "out.cx2", subnetworks=0)
    edges = dc.read_network(tmp_path / "out.cx2", merge_edges=False).edges()
    assert sorted(edges) == [("a", "c"), ("b", "a"), ("c", "b")]


def test_a_layout_carries_captions_in_place_of_earlier_ones(result, tmp_path):
    def texts(path):
        lines = load(path).get_network_attributes().get("__Annotations", [])
        return sorted(re.findall(r"text=([^|]*)", "|".join(lines)))

    first = dc.write(result, tmp_path / "first.cx2", layout=True)
    assert texts(first) == ["1: A1", "2: B1", "3: HUB", "in 2", "may be chance"]
    again = dc.divanc(dc.read_network(first), min_size=5)
    assert texts(dc.write(again, tmp_path / "second.cx2", layout=True)) == ["1: A1"]
    assert texts(dc.write(again, tmp_path / "third.cx2")) == []


def test_cytoscape_opens_a_nested_result_and_clears_its_captions(live, tmp_path):
    result = dc.divanc(lump_and_nest(), weight="combined_score", refine=True)
    path = dc.write(result, tmp_path / "nested.cx2", layout=True)
    [net] = live.command("network load file", file=str(path))["networks"]
    live.pause()
    view = f"SUID:{live.get(f'networks/{net}/views')[0]}"
    drawn = load(path).get_network_attributes()["__Annotations"]
    assert len(live.command("annotation list", view=view)) == len(drawn)
    assert [one.parent for one in dc.show().clusters] == [one.parent for one in result.clusters]
    dc.clear()
    assert not live.command("annotation list", view=view)
