"""Hubs and baits, in every place that shows them."""

import json
from collections import ChainMap

import networkx as nx
import openpyxl
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from tests.samples import string_like, three_clusters

SHAPE = "NODE_SHAPE"
BY_MCC = ["A1", "A5", "A2", "A3", "A4", "B1", "B2", "B3", "B4", "HUB"]


def with_shape(desktop, network, shape):
    return {name for name, its in desktop.look(network, SHAPE).items() if its == shape}


def test_marks_are_drawn_kept_by_show_and_dropped_by_a_rerun(desktop, net, said, tmp_path):
    desktop.add_column(net, "node", "type", "String", {desktop.nodes(net)["HUB"]["SUID"]: "bait"})
    table = dc.annotate(hubs="mcc", subnetworks=0).hub_table().reset_index(drop=True)
    assert set(table["name"][:10]) == set(BY_MCC)
    assert with_shape(desktop, net, "HEXAGON") == set(BY_MCC) - {"HUB"}
    assert with_shape(desktop, net, "DIAMOND") == {"HUB"}
    shared = desktop.nodes(net)["A1"]
    assert (shared["divanc::overlap"], shared.get("divanc::pie")) == (True, None)
    desktop.reopen(tmp_path)
    net = desktop.find("net")
    assert dc.show(network=net, label="name").hub_table().reset_index(drop=True).equals(table)

    desktop.set_cells(net, "node", "type", {desktop.nodes(net)["HUB"]["SUID"]: "prey"})
    dc.annotate(net, subnetworks=0)
    assert set(desktop.look(net, SHAPE).values()) == {"ELLIPSE"}
    assert not [c for c in desktop.columns(net, "node") if c.endswith(("rank", "bait", "mark"))]
    assert desktop.our_styles() == ["DIVANC"]


def test_show_adds_hubs_to_subnetworks_too_and_clear_leaves_nothing(desktop, said, capsys):
    graph = nx.union(three_clusters(), nx.complete_graph([f"K{n}" for n in range(10)]))
    net = desktop.add(graph, "net")
    before = desktop.everything()
    dc.annotate(net, subnetworks=3)
    assert main(["show", "--network", "net", "--hubs", "mcc"]) == 0
    assert "362880" in capsys.readouterr().out
    clique, attaching = (desktop.find(f"cluster {id} (net)") for id in (1, 3))
    assert set(desktop.look(clique, SHAPE).values()) == {"HEXAGON"}
    assert with_shape(desktop, attaching, "ROUND_RECTANGLE") == {"A1"}
    dc.show(network=net, hubs="betweenness")
    assert desktop.look(attaching, SHAPE)["A1"] == "HEXAGON"
    assert "betweenness centrality" in desktop.attributes(net)["divanc::methods"]
    dc.clear(net)
    assert desktop.everything() == before


def test_a_shape_that_the_user_chose_for_hubs_stays(desktop, net, said):
    dc.annotate(hubs="degree", subnetworks=0)
    mapping = desktop.mapping("DIVANC", SHAPE)
    mapping["map"] = [{"key": "hub", "value": "TRIANGLE"}]
    desktop.call("POST", "styles/DIVANC/mappings", [mapping])
    dc.annotate(hubs="mcc", subnetworks=0)
    assert with_shape(desktop, net, "TRIANGLE") == set(BY_MCC)
    dc.clear()
    assert "Kept the style 'DIVANC', which has been edited." in said.notes


def test_a_loaded_pull_down_has_its_baits(desktop, said, save):
    result = dc.annotate(file=save("Bait\tPrey\nX\ta\nX\tb\nX\tY\nY\tc\n", "pulled.tsv"))
    assert with_shape(desktop, desktop.find(result.graph.name), "DIAMOND") == {"X", "Y"}


def test_cx2_has_the_shapes_by_its_own_names(said, tmp_path):
    path = dc.write(dc.divanc(three_clusters(), hubs="mcc"), tmp_path / "net.cx2")
    [look] = ChainMap(*json.loads(path.read_text()))["visualProperties"]
    shapes = look["nodeMapping"][SHAPE]["definition"]
    assert shapes["attribute"] == "divanc::mark"
    assert {one["vp"] for one in shapes["map"]} == {"round-rectangle", "hexagon", "diamond"}


@pytest.fixture
def command(tmp_path):
    nx.write_graphml(string_like(), tmp_path / "net.graphml")
    return ["cluster", str(tmp_path / "net.graphml"), "--hubs", "mcc", "--measurement", "logFC"]


def test_the_terminal_and_the_workbook_list_ten_with_clusters_and_values(command, tmp_path, capsys):
    assert main([*command, "-o", str(tmp_path / "out.xlsx")]) == 0
    heading, *rows = map(str.split, capsys.readouterr().out.strip().splitlines())
    assert heading == ["hub", "MCC", "logFC", "clusters"]
    assert (rows[2], len(rows)) == (["BXG1", "121", "-1.00", "2"], 10)
    heading, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["hubs"].values
    third = dict(zip(heading, rows[2], strict=True))
    assert [third[c] for c in ("name", "score", "cluster", "value logFC")] == ["BXG1", 121, 2, -1]
    assert len(rows) == 10


def test_hubs_stay_out_of_clusters_that_are_piped(command, capsys):
    assert main(command) == 0
    printed = capsys.readouterr()
    assert (len(printed.out.splitlines()), "MCC" in printed.err) == (3, True)
