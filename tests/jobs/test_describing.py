"""A measurement reaches every destination, and leaves with the result."""

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.scene.look.color_scale import UNMEASURED
from tests.cytoscape.user_edits import WORK
from tests.samples import STAR, A, B, three_clusters

FC = "Ratio H/L (a::b)"
VALUES = dict.fromkeys(A, 2.0) | dict.fromkeys(B, -2.0) | dict.fromkeys(STAR - {"S1"}, 0.0)
RED, WHITE, BLUE = "#E8542B", "#FFFFFF", "#3A87CE"
LEGEND = {FC, "≥ 2", "0", "not measured"}


@pytest.fixture
def graph():
    graph = three_clusters()
    nx.set_node_attributes(graph, VALUES, FC)
    nx.set_node_attributes(graph, {node: 2**value for node, value in VALUES.items()}, "fold")
    return graph


@pytest.fixture
def net(desktop, net):
    nodes = desktop.nodes(net)
    desktop.add_column(net, "node", FC, "Double", {nodes[n]["SUID"]: x for n, x in VALUES.items()})
    return net


def fills(desktop, network, *names):
    desktop.pause()
    return [desktop.look(network, "NODE_FILL_COLOR")[name] for name in names]


def test_the_tables_have_it_and_the_clusters_stay(graph):
    result = dc.divanc(graph, measurement=[FC, "fold", "log2(fold)"])
    assert [c.members for c in result.clusters] == [c.members for c in dc.divanc(graph).clusters]
    table = result.cluster_table()
    assert list(table["log2(fold)_median"]) == [2, -2, 0]
    assert ("log2(fold)_up" in table, "fold_up" in table) == (True, False)
    assert result.node_table()["value_fold"]["A1"] == 4
    assert result.options["measurement"] == [FC, "fold", "log2(fold)"]


def test_the_figure_shows_it_with_a_legend_unless_told_otherwise(graph, tmp_path):
    result = dc.divanc(graph, measurement=FC)
    figure = dc.write(result, tmp_path / "a.svg").read_text(encoding="utf-8")
    assert all(part in figure for part in (RED.lower(), BLUE.lower(), UNMEASURED.lower(), *LEGEND))
    by_cluster = dc.write(result, tmp_path / "b.svg", color_by="cluster").read_text("utf-8")
    assert (RED.lower() in by_cluster, "not measured" in by_cluster) == (False, False)
    assert dc.write(dc.divanc(graph), tmp_path / "c.svg", color_by=FC).read_text("utf-8") == figure


def test_the_users_table_is_never_written_over(graph, tmp_path):
    pd.Series(VALUES, name="logFC").to_csv(path := tmp_path / "mine.csv")
    with pytest.raises(dc.DivancError, match="is an input"):
        dc.write(dc.divanc(graph, data=path), path)


def test_a_column_of_a_table_needs_the_table(graph):
    with pytest.raises(dc.DivancError, match=r"--data-key .* Give that with --data"):
        dc.divanc(graph, data_key="gene")


def test_a_session_without_it_keeps_nothing_of_an_earlier_one(graph, tmp_path):
    first = dc.write(dc.divanc(graph, measurement=FC), tmp_path / "a.cys")
    measured = dc.read_network(first)
    assert measured.nodes["A1"][f"divanc::value {FC}"] == 2
    assert measured.graph["attributes"]["divanc::format"] == 4
    for name in ("b.cys", "b.cx2"):
        again = dc.read_network(dc.write(dc.divanc(measured), tmp_path / name))
        assert f"divanc::value {FC}" not in again.nodes["A1"]
        assert "divanc::measurements" not in again.graph["attributes"]
        assert "legend" not in str(again.graph["attributes"])


@pytest.mark.parametrize("layout", [False, True])
def test_it_colours_the_view_survives_a_save_and_is_cleared(desktop, net, tmp_path, layout):
    before = desktop.everything()
    result = dc.annotate(measurement=FC, layout=layout, subnetworks=1, overview=True)
    assert fills(desktop, net, "A1", "B2", "S2", "S1") == [RED, BLUE, WHITE, UNMEASURED]
    assert fills(desktop, desktop.find("overview (net)"), "cluster 2") == [BLUE]
    desktop.reopen(tmp_path)
    assert set(desktop.texts(desktop.find("net"))) > LEGEND
    pd.testing.assert_frame_equal(dc.show(network="net").cluster_table(), result.cluster_table())
    dc.clear("net")
    assert desktop.everything() == before


def test_a_rerun_without_it_is_as_if_it_had_never_been(desktop, net):
    dc.annotate(subnetworks=1)
    plain = desktop.everything()
    dc.annotate(measurement=FC, subnetworks=1)
    dc.annotate(subnetworks=1)
    assert (desktop.everything(), desktop.attributes(net)["divanc::format"]) == (plain, 4)


def test_show_adds_it_to_all_that_is_still_ours(desktop, net):
    before = desktop.everything()
    dc.annotate(layout=True, subnetworks=2, overview=True)
    first, second = (desktop.find(f"cluster {id} (net)") for id in (1, 2))
    WORK["rearranged"](desktop, second)
    captions, theirs = desktop.texts(net), fills(desktop, second, "B2")
    by_cluster = fills(desktop, net, "A2")
    dc.show(measurement=FC)
    result = dc.show(data=pd.DataFrame({"logFC": {node: -x for node, x in VALUES.items()}}))
    assert list(result.clusters[0].measurements) == [FC, "logFC"]
    assert fills(desktop, net, "A2") == fills(desktop, first, "A2") == [BLUE]
    assert fills(desktop, desktop.find("overview (net)"), "cluster 1") == [BLUE]
    assert fills(desktop, second, "B2") == theirs
    assert set(desktop.texts(net)) > {*captions, "logFC (the DataFrame)"}
    assert FC not in desktop.texts(net)

    dc.show(color_by="cluster")
    assert (fills(desktop, net, "A2"), desktop.texts(net)) == (by_cluster, captions)
    dc.clear(net)
    assert (desktop.names(), desktop.everything()["net"]) == (
        ["cluster 2 (net)", "net"],
        before["net"],
    )


def test_a_subnetwork_of_the_users_takes_it_too(desktop, net):
    dc.annotate(measurement=FC, subnetworks=0)
    mine = desktop.add_subnetwork(net, A | B, "mine")
    dc.annotate(mine, measurement=FC, subnetworks=0)
    dc.clear(mine)
    assert not [name for name in desktop.columns(mine) if "divanc" in name]


@pytest.mark.parametrize("column", ["missing", "text", "empty"])
def test_a_bad_column_lists_the_usable_ones_and_changes_nothing(desktop, net, column):
    desktop.add_column(net, "node", "text", "String", {desktop.nodes(net)["A1"]["SUID"]: "up"})
    desktop.add_column(net, "node", "empty", "Double", {})
    before = desktop.everything()
    with pytest.raises(dc.DivancError, match=r"one of: 'Ratio H/L \(a::b\)'\.$"):
        dc.annotate(measurement=column)
    assert desktop.everything() == before


def test_a_column_with_groups_colours_by_its_first(graph):
    rows = [(node, cells, x) for cells, x in (("T", 1), ("B", -1)) for node in graph]
    table = pd.DataFrame(rows, columns=["gene", "cell type", "logFC"])
    result = dc.divanc(graph, data=table, data_group="cell type", color_by="logFC")
    assert list(result.clusters[0].measurements) == ["logFC (T)", "logFC (B)"]
    assert set(result.node_table()["color"]) == {RED}


def test_show_tells_of_bypasses_that_hide_it(desktop, net):
    dc.annotate(subnetworks=0)
    desktop.bypass(net, [desktop.nodes(net)["A2"]["SUID"]], "NODE_FILL_COLOR", "#00FF00")
    with pytest.warns(dc.DivancWarning, match="hide the measured colours of 1 node"):
        dc.show(measurement=FC)
