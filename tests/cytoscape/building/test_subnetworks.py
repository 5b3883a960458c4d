"""A network of ours that the user has worked on becomes theirs. The others go."""

import pytest

import divanc_cyto as dc
from tests.cytoscape.test_stored import store
from tests.cytoscape.user_edits import WORK, first
from tests.samples import STAR, A, B, three_clusters

CHILDREN = ("cluster 2 (net)", "overview (net)")


def look(desktop, network):
    desktop.apply(desktop.style(network), network)  # or a view off screen would show no change
    names = ("NODE_FILL_COLOR", "NODE_SIZE") * (desktop.style(network) != "Ripple")
    looks = [desktop.look(network, name) for name in names]
    return desktop.style(network), desktop.positions(network), desktop.nodes(network), looks


@pytest.mark.parametrize("work", WORK)
def test_work_outlasts_a_save_a_rerun_and_clear(desktop, net, tmp_path, caplog, work):
    dc.annotate(subnetworks=2, overview=True)
    for name in CHILDREN:
        WORK[work](desktop, desktop.find(name))
    desktop.reopen(tmp_path)
    theirs = [desktop.find(n) for n in desktop.names() if n not in ("net", "cluster 1 (net)")]
    before = [look(desktop, network) for network in theirs]
    dc.annotate("net", min_size=5, subnetworks=1)
    assert caplog.text.count(f"which was {work}") == 2
    dc.clear("net")
    assert caplog.text.count("Kept") == 2
    assert set(desktop.get("networks")) == {desktop.find("net"), *theirs}
    assert [look(desktop, network) for network in theirs] == before


def test_all_subnetworks_are_made_before_any_is_restyled(standin):
    """The Style panel is rebuilt each time that the style in front changes, which is slow."""
    part = standin.add_subnetwork(standin.add(three_clusters()), A | B | STAR, "part")
    (log := standin.standin.log).clear()
    dc.annotate(part)
    steps = [route.split()[-1] for route in log if route.endswith(("create", "apply"))]
    assert [step.rpartition("/")[2] for step in steps] == ["apply", *["create"] * 3, *["apply"] * 3]


def test_a_kept_network_is_no_longer_ours_to_clear(desktop, net):
    dc.annotate(subnetworks=2)
    kept = desktop.find(CHILDREN[0])
    WORK["renamed"](desktop, kept)
    before = look(desktop, kept)
    dc.clear(kept)  # goes up to the parent
    dc.clear(kept)
    assert (desktop.names(), look(desktop, kept)) == (["Figure A1", "net"], before)
    assert not [name for name in desktop.columns(kept, "network") if "divanc" in name]


@pytest.mark.parametrize("style", [True, False])
@pytest.mark.parametrize("reopen", [True, False])
def test_looking_around_and_working_on_the_parent_is_no_work(desktop, net, tmp_path, style, reopen):
    a1 = desktop.nodes(net)["A1"]["SUID"]
    desktop.add_column(net, "node", "note", "String", {a1: "one\r\ntwo"})
    desktop.bypass(net, [a1], "NODE_SIZE", 99)
    dc.annotate(subnetworks=1, overview=True, style=style)
    dc.show(2)
    for network in map(desktop.find, CHILDREN):
        desktop.click(network)
        desktop.select(network, [first(desktop, network)[0]])
        zoom = {"visualProperty": "NETWORK_SCALE_FACTOR", "value": 3.0}
        desktop.call("PUT", f"{desktop.view(network)}/network", [zoom])
    shared = {"name": "fold change", "type": "Double"}
    desktop.call("POST", f"networks/{net}/tables/defaultnode/columns", shared)
    desktop.set_cells(net, "node", "fold change", {a1: 2.5})
    desktop.set_cells(net, "node", "note", {a1: "changed"})
    desktop.set_cells(net, "network", "name", {net: "renamed"})
    if reopen:
        desktop.reopen(tmp_path)
    dc.clear("renamed")
    assert desktop.names() == ["renamed"]


def test_taking_our_advice_on_bypasses_is_no_work(desktop, net):
    a1 = desktop.nodes(net)["A1"]["SUID"]
    desktop.bypass(net, [a1], "NODE_FILL_COLOR", "#FF0000")
    with pytest.warns(dc.DivancWarning, match="Bypasses hide the cluster colours of 1 node"):
        dc.annotate(subnetworks=1)
    dc.show(2)
    desktop.call("DELETE", f"{desktop.view(net)}/nodes/{a1}/NODE_FILL_COLOR/bypass")
    dc.annotate(net, subnetworks=0)
    assert desktop.names() == ["net"]


@pytest.mark.filterwarnings("ignore:The network has 1 collapsed group")
def test_beside_groups_clusters_open_as_copies_that_can_be_closed(desktop, net):
    group = desktop.group(net, B - {"B4"})
    desktop.command("group collapse", groupList=f"SUID:{group}", network=f"SUID:{net}")
    before = desktop.everything(), desktop.get(f"networks/{net}/groups")
    result = dc.annotate(subnetworks="all")
    dc.show(reference={"Sun": STAR})
    copy = desktop.find(next(name for name in desktop.names() if "Sun" in name))
    assert desktop.nodes(copy)["HUB"]["divanc::complex"] == "Sun"
    assert desktop.look(copy, "NODE_FILL_COLOR")["S3"] == desktop.look(net, "NODE_FILL_COLOR")["S3"]
    assert {row["score"] for row in desktop.rows(copy, "edge")} >= {0.8}
    assert len(desktop.names()) == 1 + len(result.clusters)
    dc.clear(net)
    assert (desktop.everything(), desktop.get(f"networks/{net}/groups")) == before


def test_a_subnetwork_is_not_closed_at_the_cost_of_a_group(desktop, net):
    dc.annotate(subnetworks=1, overview=True)
    desktop.group(net, B)
    with pytest.warns(dc.DivancWarning, match="cluster 1 were left open"):
        dc.clear(net)
    assert desktop.names() == ["cluster 1 (net)", "net"]
    assert desktop.get(f"networks/{net}/groups")[0]["external_edges"]


@pytest.mark.filterwarnings("ignore::divanc_cyto.DivancWarning")
@pytest.mark.parametrize("name", ["affinity_purification.cys", "groups.cys"])
def test_an_untidy_session_is_as_before_after_clear(live, data, name):
    """One has shared columns that only subnetworks show; the other, groups that could break."""
    live.get("session", file=str(data / f"userfiles/{name}"))
    before, net = live.everything(), live.current()
    edges = live.rows(net, "edge")
    dc.annotate(subnetworks=2, layout=True)
    dc.clear()
    assert (live.everything(), live.rows(net, "edge")) == (before, edges)


def test_a_kept_network_keeps_the_columns_that_it_shared(desktop, net):
    store(desktop, net, local=False)
    desktop.set_cells(net, "network", "divanc::record", {net: None})  # a .cx2 has none
    dc.show(2)
    kept = desktop.current()
    WORK["renamed"](desktop, kept)
    before = look(desktop, kept)
    dc.clear(net)
    assert look(desktop, kept) == before


def test_a_subnetwork_that_was_clustered_keeps_its_own_result(desktop, net):
    dc.annotate(subnetworks=2)
    child = desktop.find(CHILDREN[0])
    dc.annotate(child, subnetworks=0)
    dc.clear(net)
    assert len(dc.show(network=child).clusters) == 1


def test_a_parent_that_is_not_drawn_yet_is_waited_for(standin):
    standin.add(three_clusters())
    standin.standin.undrawn_for = 2
    dc.annotate(subnetworks=1)
    assert standin.names() == ["cluster 1 (net)", "net"]
