"""What a release stored in a session opens in every later one. Never renew a file in `stored/`."""

import json
import math
import re
from pathlib import Path

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.jobs.result import scene_of
from tests.cytoscape.user_edits import WORK
from tests.samples import CLUSTERS, A


def stored(name):
    return json.loads((Path(__file__).parent / "stored" / name).read_text(encoding="utf-8"))


def fill(desktop, network, tables, *, local=True):
    for kind, table in tables.items():
        path = f"networks/{network}/tables/default{kind}"
        there = desktop.columns(network, kind)
        columns = [
            {"name": name, "type": "".join(its), "list": isinstance(its, list), "local": local}
            for name, its in table["columns"].items()
            if name not in there
        ]
        desktop.call("POST", f"{path}/columns", columns)
        rows = [
            {"SUID": r["SUID"], **table["rows"][r["name"]]} for r in desktop.rows(network, kind)
        ]
        desktop.call("PUT", path, {"data": rows})


def store(desktop, net, *, local=True):
    """The tables of a run with a layout, stability and a reference."""
    tables = stored("format-1.json")
    fill(desktop, net, tables, local=local)
    return tables


def rebuild(desktop, net, name):
    """All that a run left, with its styles, annotations, subnetwork and overview."""
    session = stored(name)
    for style in session["styles"]:
        desktop.call("POST", "styles", style)
    for title, made in session["networks"].items():
        tables, suid = made["tables"], net
        if title.startswith("cluster"):
            suid = desktop.add_subnetwork(net, made["positions"], title)
        elif title.startswith("overview"):
            edges = (edge.split(" (interacts with) ") for edge in tables["edge"]["rows"])
            suid = desktop.add(nx.DiGraph(edges), title, "interacts with")
        if suid != net:
            tables["network"]["rows"][title] |= {
                "divanc::self.SUID": suid,
                "divanc::parent.SUID": net,
            }
        fill(desktop, suid, tables)
        for node, (x, y) in made["positions"].items():
            desktop.move(suid, node, x, y)
        desktop.apply(made["style"], suid)
        for verb, arguments in made["annotations"]:
            desktop.annotate(verb, suid, **arguments)
    desktop.click(net)


@pytest.fixture
def format_1(desktop, net):
    return store(desktop, net)


def test_format_1_is_shown_whole(desktop, format_1):
    result = dc.show(1, 2)
    table = result.cluster_table()
    assert [set(members) for members in table["members"]] == CLUSTERS
    assert (table["hub"][2], table["complex"][1], table["color"][0]) == ("HUB", "Bee", "#69D2FF")
    assert result.options["stability"] == 3
    assert desktop.names() == ["cluster 1 (net)", "cluster 2: Bee (net)", "net"]


def test_format_1_is_replaced_and_cleared(desktop, net, format_1):
    desktop.move(net, "HUB", -900, 750)
    dc.annotate(net, layout=True, subnetworks=0)
    dc.clear(net)
    earlier = {
        name: (row["divanc::earlier x"], row["divanc::earlier y"])
        for name, row in format_1["node"]["rows"].items()
    }
    assert desktop.positions(net) == earlier
    left = set(re.findall(r"divanc::[^']+", str(desktop.everything())))
    assert (desktop.names(), left) == (["net"], {"divanc::saved positions 1"})


def test_columns_that_an_import_shares_are_not_changed_through_a_subnetwork(desktop, net):
    store(desktop, net, local=False)
    desktop.set_cells(net, "network", "divanc::record", {net: None})  # a .cx2 has none
    before = desktop.nodes(net)
    dc.show(2)
    mine = desktop.add_subnetwork(net, A, "mine")
    with pytest.raises(dc.DivancError, match="--name"):
        dc.annotate(mine)
    dc.clear(mine)
    assert desktop.nodes(net) == before


WHOLE = ["format-1-whole.json", "format-2.json", "format-3.json", "format-4.json"]


@pytest.mark.parametrize("name", WHOLE)
def test_all_of_an_untouched_result_is_cleared(desktop, net, tmp_path, name):
    rebuild(desktop, net, name)
    desktop.reopen(tmp_path)
    dc.clear("net")
    left = desktop.everything()
    assert (left.pop("styles"), list(left), "divanc" in str(left)) == ([], ["net"], False)


@pytest.mark.parametrize("name", WHOLE)
@pytest.mark.parametrize("work", ["renamed", "rearranged", "restyled", "edited"])
def test_work_on_a_stored_result_is_kept(desktop, net, caplog, name, work):
    rebuild(desktop, net, name)
    children = [suid for suid in desktop.get("networks") if suid != net]
    for child in children:
        WORK[work](desktop, child)
    dc.annotate(net, subnetworks=0)
    assert set(desktop.get("networks")) == {net, *children}
    assert caplog.text.count(f"which was {work}.") == 2


@pytest.mark.parametrize("name", WHOLE[:3])
def test_hubs_can_be_added_to_a_stored_result_in_its_own_style(desktop, net, said, name):
    rebuild(desktop, net, name)
    best = dc.show(hubs="degree").hub_table()["name"].iloc[1]
    assert (desktop.style(net), desktop.look(net, "NODE_SHAPE")[best]) == ("DIVANC", "HEXAGON")
    opacity = desktop.look(net, "EDGE_TRANSPARENCY")
    assert {
        opacity[row["SUID"]] for row in desktop.rows(net, "edge") if not row["divanc::within"]
    } == {70}
    dc.clear(net)
    assert "divanc" not in str(desktop.everything()).lower()


@pytest.mark.parametrize("name", WHOLE[:3])
@pytest.mark.parametrize("edited", [False, True])
def test_a_stored_style_that_a_rerun_took_over_is_kept_only_if_edited(desktop, net, name, edited):
    rebuild(desktop, net, name)
    if edited:
        desktop.set_default("DIVANC", "EDGE_TRANSPARENCY", 33)
    dc.annotate(net, subnetworks=0)
    dc.clear(net)
    assert desktop.our_styles() == ["DIVANC"] * edited


def test_format_2_is_shown_whole(desktop, net):
    rebuild(desktop, net, "format-2.json")
    result = dc.show(1)
    table = result.cluster_table()
    written = stored("format-2.json")["networks"]["overview (net)"]["tables"]["node"]["rows"]
    for column in ("members", "kind", "support", "function", "complex", "stability"):
        expected = {row["divanc::id"]: row.get(f"divanc::{column}") for row in written.values()}
        found = table[column].astype(object).where(table[column].notna(), None)
        assert dict(zip(table["id"], found, strict=True)) == expected
    assert (result.options["refine"], len(desktop.names())) == (True, 3)
    assert "divanc-cyto 0.1.0," in scene_of(result).methods


def test_format_3_is_shown_whole(desktop, net):
    rebuild(desktop, net, "format-3.json")
    result = dc.show(1)
    table = result.cluster_table()
    written = stored("format-3.json")["networks"]["overview (net)"]["tables"]["node"]["rows"]
    for column in ("log2(Ratio) median", "log2(Ratio) up", "log2(Ratio) q value", "Intensity n"):
        expected = {row["divanc::id"]: row[f"divanc::{column}"] for row in written.values()}
        found = dict(zip(table["id"], table[column.replace(" ", "_")], strict=True))
        assert found == pytest.approx(expected)
    assert list(result.node_table()["color"]) == [
        row["divanc::color"] for _, row in sorted(desktop.nodes(net).items())
    ]


def test_format_4_is_shown_whole(desktop, net):
    rebuild(desktop, net, "format-4.json")
    result = dc.show(1)
    early, late = (
        [c.measurements[f"logFC ({n})"] for c in result.clusters] for n in ("early", "late")
    )
    assert [(one.distinct, one.significant_up, one.direction) for one in early] == [
        (4, 3, "up"),
        (5, 1, "down"),
        (3, 0, None),
    ]
    assert [one.significant_up for one in late] == [None] * 3
    written = stored("format-4.json")["networks"]["overview (net)"]["tables"]["node"]["rows"]
    expected = {row["divanc::id"]: row["divanc::logFC (early) q value"] for row in written.values()}
    assert dict(enumerate((one.q_value for one in early), 1)) == pytest.approx(expected)
    assert result.node_table().set_index("name")["value_logFC_(early)"]["A3"] == math.inf
    assert (result.options["color_limit"], len(desktop.names())) == (3, 3)
    hubs = result.hub_table().set_index("name")
    assert [*hubs["score"].items()][:2] == [("A1", 30), ("A5", 25)]
    assert [*hubs.index[hubs["bait"]]] == ["HUB", "S3"]
    assert [*result.term_table()["cluster"]] == [1, 1, 1, 1, 2, 3]
    assert "The network was made for a test." in scene_of(result).methods


@pytest.mark.parametrize("name", WHOLE[1:])
def test_names_renew_the_captions_of_a_stored_layout(desktop, net, name):
    rebuild(desktop, net, name)
    dc.show(reference={"Ay": A})
    assert any(text.endswith(": Ay") for text in desktop.texts(net))
    dc.clear(net)
    assert "divanc" not in str(desktop.everything())


@pytest.mark.parametrize("name", WHOLE[1:])
def test_clear_knows_a_stored_layout_and_goes_back(desktop, net, name):
    rebuild(desktop, net, name)
    rows = desktop.nodes(net).items()
    earlier = {node: (row["divanc::earlier x"], row["divanc::earlier y"]) for node, row in rows}
    dc.clear(net)
    assert desktop.positions(net) == earlier
