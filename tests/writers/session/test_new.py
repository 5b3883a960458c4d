import json

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.annotating.captions import _unsigned
from divanc_cyto.cli import main
from divanc_cyto.scene.look.caption_annotations import mark_of
from tests.cys.rules import open_session
from tests.samples import AWKWARD_NAMES, CLUSTERS, three_clusters


def test_it_holds_what_annotate_would_make(ours):
    networks = open_session(ours)
    net, overview = networks.pop("net"), networks.pop("overview (net)")
    assert (net.style, net.row["selected"], len(net.edges)) == ("DIVANC", "true", 24)
    assert net.by_name("divanc::clusters")["A1"].split() == ["1", "2"]
    assert {row["score"] for row in net.edges.values()} == {"0.9", "0.5", "0.8", "0.2"}
    assert json.loads(net.row["divanc::record"])["earlier_styles"] == ["default"]
    assert (overview.style, len(overview.positions)) == ("DIVANC overview", 3)
    assert [set(part.by_name("name")) for part in networks.values()] == CLUSTERS
    assert networks["cluster 2 (net)"].by_name("divanc::role")["A1"] == "attached"
    for part in [overview, *networks.values()]:
        assert (part.row["divanc::self.SUID"], part.row["divanc::parent.SUID"]) == (part.id, net.id)
        assert part.positions.keys() == part.nodes.keys()
        assert not part.row.get("divanc::format")


def test_a_network_without_positions_is_laid_out_with_captions_that_clear_will_know(ours):
    net = open_session(ours)["net"]
    assert len(set(net.positions.values())) == len(net.nodes)
    assert len({one["uuid"] for one in net.annotations}) == 8
    marks = json.loads(net.row["divanc::record"])["annotations"]
    assert sorted(marks) == sorted(mark_of(_unsigned(one)) for one in net.annotations)


@pytest.mark.parametrize("layout", [False, True])
def test_positions_of_the_file_stay_or_are_kept_for_clear(layout, tmp_path):
    graph = three_clusters()
    graph.graph["positions"] = {node: (5.0, 9.0 * y) for y, node in enumerate(graph)}
    net = open_session(dc.write(dc.divanc(graph), tmp_path / "x.cys", layout=layout))["net"]
    assert ({x for x, _ in net.positions.values()} == {5}) != layout
    assert bool(net.annotations) == layout
    assert {row.get("divanc::earlier x") for row in net.nodes.values()} == {
        "5.0" if layout else None
    }


def test_the_command_takes_the_options_of_annotate(tmp_path):
    (tmp_path / "net.txt").write_text("\n".join(nx.generate_edgelist(three_clusters(), data=False)))
    flags = ["--subnetworks", "1", "--no-style", "--no-captions", "--name", "mine"]
    assert main(["cluster", str(tmp_path / "net.txt"), "-o", str(tmp_path / "x.cys"), *flags]) == 0
    net, part = open_session(tmp_path / "x.cys").values()
    assert (net.style, part.style, net.annotations) == ("default", "default", [])
    assert part.row["mine::shows"] == "cluster 1"


def test_awkward_names_stay_text(tmp_path):
    names = [*AWKWARD_NAMES, "a|b=c", "two\r\nlines", "nul\0\x01", "half\udc80", " back\\"]
    graph = nx.complete_graph(names)
    graph.name = '=50% a-b/c\n"d" >'
    nx.set_node_attributes(graph, ["=x", "y"], 'a "list",\n')
    nx.set_node_attributes(graph, 1, "Name")
    nx.set_edge_attributes(graph, 3, "Interaction")
    path = dc.write(dc.divanc(graph), tmp_path / "x.cys", overview=True, name="a-b c")
    net = open_session(path)['\'=50% a-b/c "d" >']
    written = set(net.by_name("name"))
    assert written - set(names) == {"'=1+1", "nul\ufffd\x01", "half\ufffd"}
    assert set(net.by_name('a "list",\n').values()) == {"'=x\ry"}
    assert {row["interaction"] for row in net.edges.values()} == {"3"}


def test_a_network_without_clusters_is_written(tmp_path):
    path = dc.write(dc.divanc(nx.path_graph(2), min_size=3), tmp_path / "x.cys", overview=True)
    assert [len(network.nodes) for network in open_session(path).values()] == [2]


def test_the_same_result_gives_the_same_file(ours, result, tmp_path):
    assert dc.write(result, tmp_path / "again.cys", overview=True).read_bytes() == ours.read_bytes()


def test_an_existing_session_is_replaced_only_on_request(ours, result):
    with pytest.raises(dc.DivancError, match=r"already exists.*--overwrite"):
        dc.write(result, ours)
    assert len(open_session(dc.write(result, ours, subnetworks=0, overwrite=True))) == 1


def test_a_file_with_an_earlier_measured_result_is_clustered_again(said, tmp_path):
    table = pd.DataFrame({"logFC": [1, 1, 2], "padj": 0.01}, index=["A1", "A2", "A3"])
    measured = dc.write(dc.divanc(three_clusters(), data=table), tmp_path / "first.cx2")
    again = dc.divanc(dc.read_network(measured), data=table.assign(padj=0.5))
    net = open_session(dc.write(again, tmp_path / "again.cys"))["net"]
    assert net.by_name("divanc::padj logFC")["A1"] == "0.5"
