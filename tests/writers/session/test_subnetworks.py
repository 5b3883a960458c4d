"""Replacing an earlier result."""

import re

import pytest

from tests.cys.editing import edit, replacing, set_cells
from tests.cys.rules import open_session, parts_of

FIRST = "cluster 1 (net)"
NOTE = "type=org.cytoscape.view.presentation.annotations.TextAnnotation|text=mine|z=0"
LOCK = (
    r'\1><att name="lockedVisualProperties"><att name="NODE_FILL_COLOR" value="#FF0000"/></att>'
    "</graphics>"
)


def in_its_view(old, new):
    return lambda path, part: edit(path, f"views/{part.id}-", replacing(old, new))


def in_its_table(kind, column, text):
    return lambda path, part: set_cells(path, part, kind, column, text)


WORK = {
    "renamed": in_its_table("Network", "name", "Figure 3B"),
    "annotated": in_its_table("Network", "__Annotations", NOTE),
    "given a column": in_its_table("Node", "mine", "=1+1"),
    "edited": in_its_table("Node", "divanc::color", "#FF0000"),
    "rearranged": in_its_view(r' x="[^"]*"', ' x="999"'),
    "restyled": in_its_view(r"(<graphics x=[^/]*)/>", LOCK),
    "changed in its nodes or edges": lambda path, part: edit(
        path, "networks/1-", replacing(f'<edge xlink:href="#{next(iter(part.edges))}"/>', "")
    ),
    "used by another network": lambda path, part: edit(
        path,
        "networks/1-",
        replacing(
            '<node id="3"/>', f'<node id="3"><att><graph xlink:href="#{part.id}"/></att></node>'
        ),
    ),
}


@pytest.fixture(params=["with fingerprints", "format 1"])
def earlier(request, ours):
    """Format 1 had no fingerprints. Its `shared name` is what tells a network was not renamed.

    Its overview had other cells than today's, so that one keeps its fingerprint here.
    """
    for name, network in open_session(ours).items():
        if request.param == "format 1" and name.startswith("cluster"):
            set_cells(ours, network, "Network", "divanc::fingerprint", "")
            set_cells(ours, network, "Network", "shared name", name)
    return ours


def test_untouched_networks_go_and_leave_nothing(earlier, add):
    in_its_view(r'value="[^"]*"', 'value="7"')(earlier, open_session(earlier)[FIRST])  # a pan
    out = add(earlier, subnetworks=0)
    assert [*open_session(out)] == ["net"]
    assert len(parts_of(out)) == 8  # the mark, XGMML, four tables, a view and the styles


@pytest.mark.parametrize("work", WORK)
def test_one_that_was_worked_on_becomes_the_users(work, earlier, add, caplog):
    WORK[work](earlier, open_session(earlier)[FIRST])
    before = next(
        n for n in open_session(earlier).values() if n.row.get("divanc::shows") == "cluster 1"
    )
    _, kept = open_session(add(add(earlier, subnetworks=0), subnetworks=0)).values()
    assert (kept.nodes, kept.positions, kept.style) == (before.nodes, before.positions, "DIVANC")
    assert not any(name.startswith("divanc::") for name in kept.row)
    assert len(re.findall(f"Kept .*, which was {work}\\.", caplog.text)) == 1


def test_a_rerun_in_a_saved_session_leaves_no_link_to_what_it_removed(theirs, add):
    once = add(theirs, overview=True)
    twice = add(once, overview=True)
    assert open_session(twice).keys() == open_session(once).keys()
    assert len(parts_of(twice)) == len(parts_of(once))


def test_a_result_of_another_name_stays_but_for_captions_that_a_layout_outdates(ours, add):
    before, after = open_session(ours), open_session(add(ours, name="b", layout=True))
    assert before.keys() < after.keys()
    assert {one["name"].split()[0] for one in after["net"].annotations} == {"b"}


@pytest.mark.filterwarnings("ignore:The network has 1 collapsed group")
def test_beside_groups_clusters_are_copies_that_cytoscape_can_safely_close(data, add):
    groups = data / "userfiles/groups.cys"
    out = add(add(groups))
    [collection] = (name for name in parts_of(groups) if name.startswith("networks/"))
    assert parts_of(out)[collection] == parts_of(groups)[collection]
    _, first, _ = open_session(out).values()
    assert set(first.by_name("divanc::role").values()) == {"core"}
    assert first.positions.keys() == first.nodes.keys()


def test_our_captions_go_but_not_the_users_or_one_that_they_moved(ours, add):
    net = open_session(ours)["net"]
    drawn = re.sub(r"\|x=[^|]*", "|x=1.0", net.row["__Annotations"], count=1)
    set_cells(ours, net, "Network", "__Annotations", f"{drawn}\r{NOTE}")
    assert len(open_session(add(ours))["net"].annotations) == 2
    again = open_session(add(ours, layout=True, overwrite=True))["net"].annotations
    assert len({one.get("uuid") for one in again}) == len(net.annotations) + 2


def test_a_node_that_a_removed_network_wrote_out_stays_in_the_collection(ours, add):
    node = next(iter(open_session(ours)[FIRST].nodes))
    written, link = f'<node id="{node}"/>', f'<node xlink:href="#{node}"/>'
    swap = {written: link, link: written}
    edit(ours, "networks/1-", lambda t: re.sub("|".join(swap), lambda m: swap[m[0]], t, count=2))
    assert node in open_session(add(ours, subnetworks=0))["net"].nodes


def test_the_network_becomes_current_in_place_of_one_that_went(ours, add):
    networks = open_session(ours)
    set_cells(ours, networks["net"], "Network", "selected", "false")
    set_cells(ours, networks[FIRST], "Network", "selected", "true")
    assert open_session(add(ours, "net"))["net"].row["selected"] == "true"
