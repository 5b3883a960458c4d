"""Adding a result to the user's own session."""

import json
import re

import pytest
from lxml import etree

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.cys import session as sessions
from divanc_cyto.cys.table import SavedTable
from tests.cys.editing import edit, replacing, save, set_cells
from tests.cys.rules import open_session, parts_of

PPI = "HIV-human PPI"


def without_our_columns(content):
    table = SavedTable.parse(content)
    for field in table.fields:
        if field.name.startswith("divanc::"):
            table.drop(field.name)
    return bytes(table)


def canonical(xml):
    return etree.tostring(etree.fromstring(xml), method="c14n")


def is_within(words, more):
    rest = iter(more)
    return all(word in rest for word in words)


def test_all_that_was_there_is_kept(theirs, add):
    before, after = parts_of(theirs), parts_of(add(theirs, overview=True))
    changed = {name for name in before if after[name] != before[name]}
    assert len(changed) == 9  # four tables, XGMML, links, styles, the view and the panel's order
    for name in changed:
        old, new = before[name], after[name]
        if name.startswith("views/"):
            restyled = re.sub(rb'visualStyle="[^"]*"', b'visualStyle="DIVANC"', old)
            assert canonical(restyled) == canonical(new)
        elif "LOCAL_ATTRS" in name:
            assert without_our_columns(new) == old
        elif name.endswith(".cytable"):
            assert new.startswith(old)
        else:
            assert is_within(*(re.findall(rb"<[^>]*>", canonical(xml)) for xml in (old, new)))


def test_subnetworks_get_the_shared_columns_and_no_ghost_row(theirs, add):
    networks = open_session(add(theirs))
    whole, part = networks[PPI], networks[f"cluster 1 ({PPI})"]
    assert part.linked == whole.linked > {"shared name"}
    assert {row["divanc::within"] for row in part.edges.values()} == {"true"}
    assert all(row["divanc::niche"] for row in whole.edges.values())


def test_a_layout_keeps_the_users_own_for_clear_through_a_rerun(theirs, add):
    out = add(theirs, style=False)
    own = open_session(out)[PPI]
    twice = open_session(add(add(out, layout=True), layout=True))[PPI]
    record = json.loads(twice.row["divanc::record"])
    kept = {
        id: (float(row["divanc::earlier x"]), float(row["divanc::earlier y"]))
        for id, row in twice.nodes.items()
    }
    assert kept == own.positions != twice.positions
    assert record["earlier_styles"] == [own.style]
    assert all(float(own.camera[name]) == value for name, value in record["earlier_camera"].items())


def test_a_part_of_the_graph_may_be_clustered(ours, tmp_path):
    graph = dc.read_network(ours)
    graph.remove_nodes_from(["HUB", "S1"])
    net = open_session(dc.write(dc.divanc(graph), tmp_path / "part.cys"))["net"]
    assert (net.by_name("divanc::role")["HUB"], len(net.edges)) == ("", 24)


def test_a_network_without_a_view_gets_one(ours, add):
    edit(ours, f"views/{open_session(ours)['net'].id}-", lambda text: None)
    net = open_session(add(ours))["net"]
    assert (net.style, len(net.positions)) == ("DIVANC", len(net.nodes))


def test_our_columns_come_after_the_users_in_the_table_panel(ours, add):
    parts = parts_of(ours)
    [nodes] = (name for name in parts if re.match("tables/2-.*CyNode", name))
    parts["tables/cytables.xml"] = (
        f'<cyTables><tableViews><tableView table="{nodes.removeprefix("tables/")}">'
        '<columnView columnName="name"><bypassValue name="COLUMN_GRAVITY" value="7.0"/>'
        "</columnView></tableView></tableViews></cyTables>"
    )
    shown = parts_of(add(add(save(ours, parts))))["tables/cytables.xml"].decode()
    places = re.findall(r'columnName="(.+?)".+?value="(.+?)"', shown)
    assert places[:3] == [("name", "7.0"), ("divanc::cluster", "8.0"), ("divanc::clusters", "9.0")]
    assert len(dict(places)) == len(places)


def test_new_networks_come_last_in_the_network_panel(theirs, add):
    out = add(theirs, subnetworks=2)
    order = parts_of(out)["apps/org.cytoscape.swing-application/network_list.xml"].decode()
    places = {id: int(place) for id, place in re.findall(r'id="(\d+)" order="(\d+)"', order)}
    assert sorted(places, key=places.get) == [n.id for n in open_session(out).values()]


def test_what_the_view_hides_or_covers_is_told(ours, add, caplog):
    locks = '<att name="NODE_VISIBLE" value="false"/><att name="NODE_FILL_COLOR" value="#000000"/>'
    locked = rf'\1><att name="lockedVisualProperties">{locks}</att></graphics>'
    edit(ours, "views/2-", replacing("(<graphics x=[^/]*)/>", locked))
    with pytest.warns(dc.DivancWarning, match="Bypasses hide the cluster colours of 1 node"):
        add(ours)
    assert "1 hidden node too" in caplog.text


def test_views_of_different_styles_keep_them(ours, add):
    parts = parts_of(ours)
    [view] = (name for name in parts if name.startswith("views/2-"))
    parts["views/2-999-b.xgmml"] = parts[view].replace(b'"DIVANC"', b'"default"')
    with pytest.warns(dc.DivancWarning, match="different styles"):
        assert open_session(add(save(ours, parts)))["net"].style == "default"


def test_a_style_of_the_users_keeps_its_title(ours, add):
    mine = '<visualStyle name="divanc (B)"/></vizmap>'
    edit(ours, "session_vizmap", replacing("</vizmap>", mine))
    assert open_session(add(add(ours, name="b"), name="b"))["net"].style == "DIVANC (b)_0"


@pytest.mark.parametrize(
    ("kind", "column", "text", "cause"),
    [
        ("Node", "Mine::Cluster", "x", "already has mine::cluster"),
        ("Network", "divanc::format", "99", "newer than this one"),
    ],
)
def test_what_is_in_the_way_is_refused_before_the_clustering(
    kind, column, text, cause, ours, tmp_path, capsys
):
    set_cells(ours, open_session(ours)["net"], kind, column, text)
    name = column.split("::")[0].lower()
    assert main(["cluster", str(ours), "-o", str(tmp_path / "x.cys"), "--name", name]) == 1
    said = capsys.readouterr().err
    assert cause in said
    assert "3 clusters" not in said


def test_a_result_in_shared_columns_is_not_replaced(ours, add):
    net, parts = open_session(ours)["net"], parts_of(ours)
    [edges] = (name for name in parts if re.match(f"tables/{net.id}-.*CyEdge", name))
    parts["tables/1-x/SHARED_ATTRS-org.cytoscape.model.CyEdge-x.cytable"] = parts.pop(edges)
    with pytest.raises(dc.DivancError, match=r"shares its column divanc::niche.*--name"):
        add(save(ours, parts))


def test_the_overview_is_not_taken_for_the_network(ours, add):
    with pytest.raises(dc.DivancError, match="is the overview"):
        add(ours, "overview (net)")


def test_a_session_of_cytoscape_2_is_refused(tmp_path, add):
    network = '<graph><node id="1"/><node id="2"/><edge source="1" target="2"/></graph>'
    old = save(tmp_path / "old.cys", {"cysession.xml": "<cysession/>", "a.xgmml": network})
    with pytest.raises(dc.DivancError, match=r"old\.cys.*Cytoscape 2"):
        add(old)


def test_a_session_that_has_changed_since_it_was_read_is_refused(ours, tmp_path):
    result = dc.divanc(dc.read_network(ours))
    set_cells(ours, open_session(ours)["net"], "Node", "new", "work")
    with pytest.raises(dc.DivancError, match="changed since it was read"):
        dc.write(result, tmp_path / "x.cys")
    assert not (tmp_path / "x.cys").exists()


def test_a_node_that_the_session_lacks_is_refused_with_a_way_out(ours, tmp_path):
    graph = dc.read_network(ours)
    graph.add_edge("A1", "NEW")
    with pytest.raises(dc.DivancError, match="no node 'NEW'") as refusal:
        dc.write(dc.divanc(graph), tmp_path / "x.cys")
    assert "del graph.graph['session']" in str(refusal.value)
    del graph.graph["session"]
    net = open_session(dc.write(dc.divanc(graph), tmp_path / "x.cys"))["net"]
    assert "NEW" in net.by_name("name")


def test_the_input_is_never_written_over(ours):
    with pytest.raises(dc.DivancError, match="is an input"):
        dc.write(dc.divanc(dc.read_network(ours)), ours, overwrite=True)


def test_a_command_parses_the_session_once_and_each_output_gets_it_unedited(
    ours, tmp_path, monkeypatch
):
    parsed, parse = [], sessions.Session
    monkeypatch.setattr(sessions, "Session", lambda archive: parsed.append(1) or parse(archive))
    one, two, three = (str(tmp_path / f"{name}.cys") for name in ("one", "two", "three"))
    assert (main(["cluster", str(ours), "-o", one]), len(parsed)) == (0, 1)
    assert main(["cluster", str(ours), "-o", two, "-o", three]) == 0
    assert parts_of(tmp_path / "three.cys") == parts_of(tmp_path / "one.cys")
