"""What the user changes in our style stays, and what they leave follows the result."""

import re
import zipfile
from xml.etree.ElementTree import fromstring

import networkx as nx
import pytest

import divanc_cyto as dc
from tests.cytoscape.user_edits import WORK
from tests.samples import three_clusters

FILL = "NODE_FILL_COLOR"


@pytest.fixture
def measured(desktop, net):
    """The network, with two log fold changes that only A1 and HUB have."""
    nodes = desktop.nodes(net)
    for column, sign in (("logFC early", 1), ("logFC late", -1)):
        cells = {nodes["A1"]["SUID"]: 3.0 * sign, nodes["HUB"]["SUID"]: 0.0}
        desktop.add_column(net, "node", column, "Double", cells)
    return net


def recolor(desktop, style):
    mapping = desktop.mapping(style, FILL)
    mapping["points"][-1] |= dict.fromkeys(("lesser", "equal", "greater"), "#00FF00")
    desktop.call("POST", f"styles/{style}/mappings", [mapping])


def remap_labels(desktop, style):
    mapping = desktop.mapping(style, "NODE_LABEL") | {"mappingColumn": "shared name"}
    desktop.call("POST", f"styles/{style}/mappings", [mapping])


EDITS = {
    "a default of ours": lambda desktop, style: desktop.set_default(style, "NODE_SIZE", 80),
    "another default": lambda d, style: d.set_default(style, "EDGE_TARGET_ARROW_SHAPE", "DELTA"),
    "the colours": recolor,
    "a mapping": remap_labels,
}


def test_a_measurement_is_a_continuous_mapping_on_its_column(desktop, measured, said):
    dc.annotate(measurement="logFC early", color_limit=2, subnetworks=1)
    mapping = desktop.mapping("DIVANC", FILL)
    assert mapping["mappingType"] == "continuous"
    assert mapping["mappingColumn"] == "divanc::value logFC early"
    assert [point["value"] for point in mapping["points"]] == [-2, -1, 0, 1, 2]
    assert desktop.look(measured, FILL) == {
        name: row["divanc::color"] for name, row in desktop.nodes(measured).items()
    }
    dc.clear()
    assert desktop.our_styles() == []


@pytest.mark.parametrize("edit", EDITS)
def test_an_edited_style_outlives_a_rerun_and_clear(desktop, measured, said, edit):
    dc.annotate(measurement="logFC early", subnetworks=0)
    EDITS[edit](desktop, "DIVANC")
    edited = [desktop.get(f"styles/DIVANC/{part}") for part in ("defaults", "mappings")]
    dc.annotate(measurement="logFC early", subnetworks=0)
    assert desktop.style(measured) == "DIVANC"
    dc.clear()
    assert (desktop.style(measured), desktop.our_styles()) == ("default", ["DIVANC"])
    assert [desktop.get(f"styles/DIVANC/{part}") for part in ("defaults", "mappings")] == edited
    assert "Kept the style 'DIVANC', which has been edited." in said.notes


def test_other_colours_go_into_the_style_beside_the_users_adjustments(desktop, measured, said):
    dc.annotate(measurement=["logFC early", "logFC late"], subnetworks=1)
    desktop.set_default("DIVANC", "NODE_LABEL_FONT_SIZE", 20)
    for color_by in ("logFC late", "cluster", "logFC early"):
        dc.show(color_by=color_by, network=measured)
        for network in (measured, desktop.find("cluster 1 (net)")):
            wanted = {name: row["divanc::color"] for name, row in desktop.nodes(network).items()}
            assert desktop.look(network, FILL) == wanted
    assert desktop.our_styles() == ["DIVANC"]
    assert desktop.default("DIVANC", "NODE_LABEL_FONT_SIZE") == 20


def test_the_users_own_colours_are_not_overwritten_for_another_measurement(desktop, measured, said):
    desktop.apply("Ripple", measured)
    dc.annotate(measurement=["logFC early", "logFC late"], subnetworks=0)
    recolor(desktop, "DIVANC")
    mine = desktop.mapping("DIVANC", FILL)
    dc.show(color_by="logFC late")
    assert desktop.mapping(desktop.style(measured), FILL)["mappingColumn"].endswith("late")
    dc.clear()
    assert (desktop.mapping("DIVANC", FILL), desktop.our_styles()) == (mine, ["DIVANC"])
    assert desktop.style(measured) == "Ripple"


def test_a_kept_subnetwork_and_another_network_keep_their_colours(desktop, measured, said):
    other = desktop.add(three_clusters(), "other")
    dc.annotate(other, subnetworks=0)
    dc.annotate(measured, measurement="logFC early", subnetworks=1)
    kept = desktop.find("cluster 1 (net)")
    WORK["renamed"](desktop, kept)
    before = [desktop.look(network, FILL) for network in (other, kept)]
    dc.annotate(measured, measurement="logFC late", subnetworks=0)
    for network in (other, kept):
        desktop.apply(desktop.style(network), network)
    assert [desktop.look(network, FILL) for network in (other, kept)] == before
    assert desktop.look(measured, FILL)["A1"] != before[1]["A1"]


def test_a_network_that_inherits_the_style_has_names_and_edges_and_loses_it_on_clear(desktop, net):
    desktop.apply("Ripple", net)
    dc.annotate(subnetworks=0)
    heir = desktop.add(nx.path_graph("xyz"), "next")
    desktop.apply("DIVANC", heir)  # as Cytoscape does on importing a table
    assert desktop.look(heir, "NODE_LABEL") == {name: name for name in "xyz"}
    assert min(desktop.look(heir, "EDGE_TRANSPARENCY").values()) > 128
    dc.clear(net)
    assert (desktop.style(heir), desktop.our_styles()) == ("Ripple", [])


def test_a_session_file_is_recoloured_in_the_same_style(said, tmp_path):
    graph = three_clusters()
    nx.set_node_attributes(graph, {"A1": 2e-5, "B1": 1e-5, "HUB": 3e-5}, "amount")
    first = dc.write(dc.divanc(graph), tmp_path / "1.cys")
    again = dc.divanc(dc.read_network(first, network="net"), measurement="amount")
    with zipfile.ZipFile(dc.write(again, tmp_path / "2.cys")) as session:
        [text] = (session.read(name) for name in session.namelist() if "vizmap" in name)
    [style] = fromstring(text)
    [mapping] = style.find(f".//*[@name='{FILL}']")
    assert mapping.get("attributeName") == "divanc::value amount"
    assert all(re.fullmatch(r"[\d.]+", point.get("attrValue")) for point in mapping)
    assert len(mapping) > 0


def test_an_heir_that_has_no_labels_loses_an_edited_style_too(desktop, net):
    desktop.add_column(
        net, "node", "display name", "String", {desktop.nodes(net)["A1"]["SUID"]: "x"}
    )
    dc.annotate(subnetworks=0)
    heir = desktop.add(nx.path_graph("xyz"), "next")
    desktop.apply("DIVANC", heir)
    desktop.set_default("DIVANC", "NODE_SIZE", 80)
    dc.clear(net)
    assert (desktop.style(heir), desktop.our_styles()) == ("default", ["DIVANC"])
