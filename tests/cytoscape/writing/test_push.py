import json
import math
from itertools import combinations

import networkx as nx
import pytest

import divanc_cyto as dc
from tests.samples import CLUSTERS, STAR, A, B, three_clusters
from tests.standin.model import RefusalError

SUBNETWORKS = [f"cluster {id} (net)" for id in (1, 2, 3)]


def test_columns_are_typed_and_hold_the_result(desktop, net):
    dc.annotate(subnetworks=0)
    assert desktop.clusters(net) == CLUSTERS
    assert (
        desktop.columns(net).items()
        >= {
            "divanc::cluster": "Integer",
            "divanc::overlap": "Boolean",
            "divanc::color": "String",
        }.items()
    )
    assert desktop.columns(net)["divanc::clusters"] == ["Integer"]
    nodes = desktop.nodes(net)
    assert [name for name, row in nodes.items() if row["divanc::overlap"]] == ["A1"]
    assert (nodes["A1"]["divanc::cluster"], nodes["A1"]["divanc::clusters"]) == (1, [1, 2])
    assert "divanc::cluster" not in nodes["LONE"]
    between = {row["name"] for row in desktop.rows(net, "edge") if not row["divanc::within"]}
    assert between == {"B4 (pp) S1", "A5 (pp) S2"}
    assert desktop.columns(net, "edge")["divanc::niche"] == "Double"


def test_the_network_table_has_what_a_methods_section_needs(desktop, net):
    dc.annotate(subnetworks=0, weight="score", min_weight=0.3)
    attributes = desktop.attributes(net)
    assert attributes["divanc::version"] == dc.__version__
    assert json.loads(attributes["divanc::options"])["min_weight"] == 0.3
    assert [attributes[f"divanc::{name}"] for name in ("nodes", "edges", "clusters")] == [14, 22, 3]
    assert "extension of the published method" in attributes["divanc::methods"]


def test_the_view_shows_colours_overlaps_faint_edges_and_display_names(desktop, net):
    hub = desktop.nodes(net)["HUB"]["SUID"]
    desktop.add_column(net, "node", "display name", "String", {hub: "TP53"})
    dc.annotate(subnetworks=0)
    fills, borders = (desktop.look(net, name) for name in ("NODE_FILL_COLOR", "NODE_BORDER_STROKE"))
    colors = [{fills[name] for name in names} for names in (A, B, STAR, {"LONE"})]
    assert [len(own) for own in colors] == [1] * 4
    assert len(set.union(*colors)) == 4
    assert (borders["A1"], borders["A2"]) == ("EQUAL_DASH", "SOLID")
    labels = desktop.look(net, "NODE_LABEL")
    assert (labels["HUB"], labels["S1"]) == ("TP53", "S1")
    opacity = desktop.look(net, "EDGE_TRANSPARENCY")
    by_kind = {row["divanc::within"]: opacity[row["SUID"]] for row in desktop.rows(net, "edge")}
    assert by_kind[False] < by_kind[True]


def test_subnetworks_are_styled_laid_out_and_set_attached_nodes_apart(desktop, net):
    dc.annotate(subnetworks=2)
    assert desktop.names() == [*SUBNETWORKS[:2], "net"]
    second = desktop.find(SUBNETWORKS[1])
    assert (set(desktop.nodes(second)), len(desktop.rows(second, "edge"))) == (CLUSTERS[1], 9)
    assert desktop.style(second) == "DIVANC"
    shapes = desktop.look(second, "NODE_SHAPE")
    assert shapes["A1"] != shapes["B1"] == desktop.look(net, "NODE_SHAPE")["A1"]
    assert (
        min(math.dist(*pair) for pair in combinations(desktop.positions(second).values(), 2)) > 46
    )


def test_the_users_work_stays_as_it_was(desktop, net):
    desktop.add_subnetwork(net, A, "mine")
    desktop.select(net, {"S1", "B2"})
    other = desktop.add(nx.path_graph(3), "other")
    before = desktop.everything()
    dc.annotate("net", overview=True)
    after = desktop.everything()
    assert desktop.current() == other
    assert (after["mine"], after["other"]) == (before["mine"], before["other"])
    assert after["net"]["positions"] == before["net"]["positions"]
    assert desktop.selected(net) == {"S1", "B2"}


def test_their_network_is_current_again(desktop, net):
    dc.annotate()
    assert desktop.current() == net


def test_a_network_without_a_view_gets_its_columns(desktop, net):
    desktop.call("DELETE", f"networks/{net}/views")
    desktop.pause()
    with pytest.warns(dc.DivancWarning, match="no view"):
        dc.annotate(net, subnetworks=1, layout=True)
    assert desktop.clusters(net) == CLUSTERS
    assert desktop.style(desktop.find(SUBNETWORKS[0])) == "DIVANC"


def test_no_style_leaves_the_look_alone(desktop, net):
    dc.annotate(style=False, subnetworks=0)
    assert (desktop.style(net), desktop.our_styles()) == ("default", [])


@pytest.mark.parametrize("reopen", [False, True])
def test_running_again_replaces_the_result(desktop, net, tmp_path, reopen):
    dc.annotate(stability=2, overview=True)
    if reopen:
        desktop.reopen(tmp_path)
    dc.annotate("net", min_size=5, overlap=False)
    net = desktop.find("net")
    assert (desktop.names(), desktop.clusters(net)) == ([SUBNETWORKS[0], "net"], [A])
    assert "divanc::stability" not in desktop.columns(net)
    assert not desktop.nodes(net)["A1"].get("divanc::pie")
    assert desktop.our_styles().count("DIVANC") == 1
    assert "DIVANC_0" not in desktop.our_styles()


def test_a_column_of_the_users_is_never_taken(desktop, net):
    desktop.add_column(net, "node", "Divanc::Cluster", "String", {})
    before = desktop.everything()
    with pytest.raises(dc.DivancError, match=r"already has divanc::cluster.*--name"):
        dc.annotate()
    assert desktop.everything() == before


def test_a_column_that_the_user_adds_in_our_namespace_stays(desktop, net):
    dc.annotate(subnetworks=0)
    desktop.add_column(net, "node", "divanc::stability", "String", {})
    dc.annotate(subnetworks=0)
    with pytest.raises(dc.DivancError, match="already has divanc::stability"):
        dc.annotate(stability=2)
    dc.clear()
    assert [name for name in desktop.columns(net) if "::" in name] == ["divanc::stability"]


def test_networks_that_only_look_like_ours_stay(desktop, net, tmp_path):
    dc.annotate(subnetworks=1)
    desktop.add_subnetwork(net, B, SUBNETWORKS[1])
    for original in (SUBNETWORKS[0], "net"):
        desktop.command("network clone", network=f"SUID:{desktop.find(original)}")
        desktop.pause()
    everyone = desktop.names()
    dc.clear("net_1")
    assert desktop.names() == everyone
    dc.clear("net")
    assert desktop.names() == [name for name in everyone if name != SUBNETWORKS[0]]


def test_a_style_of_the_users_with_our_title_stays(desktop, net):
    desktop.call("POST", "styles", {"title": "divanc", "defaults": [], "mappings": []})
    dc.annotate(subnetworks=0)
    dc.annotate(subnetworks=0)
    assert desktop.our_styles() == [desktop.style(net), "divanc"]
    dc.clear()
    assert desktop.our_styles() == ["divanc"]
    assert desktop.get("styles/divanc/mappings") == []


def test_results_with_other_names_stand_side_by_side(desktop, net):
    dc.annotate(subnetworks=1)
    dc.annotate(name="Strict k.5", min_size=5, subnetworks=1)
    assert (desktop.clusters(net), desktop.clusters(net, "Strict k.5")) == (CLUSTERS, [A])
    assert desktop.names() == [SUBNETWORKS[0], "cluster 1 (net, Strict k.5)", "net"]
    assert desktop.style(net) == "DIVANC (Strict k.5)"


def test_only_the_selection_is_clustered_and_it_stays_selected(desktop, net):
    dc.annotate(subnetworks=0)
    desktop.select(net, B | STAR)
    dc.annotate(selected=True, layout=True)
    assert desktop.clusters(net) == [B, STAR]
    assert desktop.selected(net) == B | STAR
    assert len(set(desktop.positions(net).values())) == 14
    assert len(dc.show().graph) == 8


def test_annotating_a_subnetwork_leaves_its_parents_result_alone(desktop, net):
    dc.annotate(layout=True)
    mine = desktop.add_subnetwork(net, B | STAR, "mine")
    before = desktop.everything()
    dc.annotate(mine, subnetworks=1)
    assert desktop.clusters(mine) == [B, STAR]
    dc.clear(mine)
    after = desktop.everything()
    assert after.pop("mine")["positions"] == before.pop("mine")["positions"]
    assert after == before


def test_the_overview_is_the_cluster_table(desktop, net):
    dc.annotate(overview=True, subnetworks=0, reference={"the B\ncomplex": B})
    overview = desktop.find("overview (net)")
    rows = {row["divanc::id"]: row for row in desktop.rows(overview)}
    wanted = ("size", "core size", "edges inside", "edges leaving", "density", "score", "members")
    assert [rows[2][f"divanc::{name}"] for name in wanted] == [
        5,
        4,
        9,
        5,
        0.9,
        4,
        [*sorted(B), "A1"],
    ]
    assert (rows[3]["divanc::hub"], rows[2]["divanc::complex"]) == ("HUB", "the B\ncomplex")
    links = [
        (e["divanc::shared nodes"], e["divanc::edges between"])
        for e in desktop.rows(overview, "edge")
    ]
    assert sorted(links) == [(0, 1), (0, 1), (1, 0)]
    sizes, fills = (desktop.look(overview, name) for name in ("NODE_SIZE", "NODE_FILL_COLOR"))
    assert sizes["cluster 1"] > sizes["cluster 3"]
    assert fills["cluster 3"] == desktop.nodes(net)["HUB"]["divanc::color"]
    with pytest.raises(dc.DivancError, match="is the overview"):
        dc.annotate(overview)


def test_a_known_complex_names_its_subnetwork_on_one_line(desktop, net, tmp_path):
    dc.annotate(reference={"the B\ncomplex": B})
    desktop.reopen(tmp_path)
    assert "cluster 2: the B complex (net)" in desktop.names()


def test_a_result_is_not_pushed_into_a_network_that_changed(desktop, net):
    network = dc.pull()
    with pytest.raises(dc.DivancError, match="not one of 'net'"):
        dc.push(dc.divanc(three_clusters()), network)
    desktop.call("DELETE", f"networks/{net}/nodes/{desktop.nodes(net)['S3']['SUID']}")
    with pytest.raises(dc.DivancError, match="was edited"):
        dc.push(dc.divanc(network.graph), network)
    assert "divanc::cluster" not in desktop.columns(net)


def test_the_requests_do_not_grow_with_the_network(standin):
    counts = []
    for cliques in (12, 120):
        standin.new_session()
        standin.add(nx.ring_of_cliques(cliques, 5))
        standin.standin.log.clear()
        dc.annotate(layout=True, captions=False, overview=True, subnetworks=2)
        counts.append(len(standin.standin.log))
    assert counts[0] == counts[1]


@pytest.mark.parametrize("failing", ["annotate", "clear"])
def test_after_a_failure_at_any_write_running_again_mends_it(standin, failing):
    server, options = standin.standin, {"layout": True, "overview": True, "min_size": 5}
    standin.apply("Ripple", standin.add(three_clusters()))
    untouched = standin.everything()
    for _ in range(2):  # from the second run on, subnetworks inherit the earlier positions
        dc.annotate(**options)
    annotated = standin.everything()
    job = {"annotate": lambda: dc.annotate("net", **options), "clear": lambda: dc.clear("net")}[
        failing
    ]

    def is_a_write(route):
        return not route.startswith("GET") and not route.endswith("/network")

    server.log.clear()
    job()
    for doomed in range(1, sum(map(is_a_write, server.log)) + 1):
        dc.annotate("net", **options)
        server.log.clear()

        def fail(route, doomed=doomed):
            if is_a_write(route) and sum(map(is_a_write, server.log)) == doomed:
                raise RefusalError(500, "out of memory")

        server.intercept = fail
        with pytest.raises(dc.DivancError, match="out of memory"):
            job()
        server.intercept = lambda route: None
        job()
        assert standin.everything() == (annotated if failing == "annotate" else untouched), doomed
    dc.clear("net")
    assert standin.everything() == untouched


def test_the_colours_come_first_and_the_captions_behind_a_subnetwork(standin):
    standin.add(three_clusters())
    dc.annotate(layout=True, subnetworks=1)
    steps = ("vizmap/apply", "network/create", "annotation/add")
    log = standin.standin.log
    first = [next(n for n, route in enumerate(log) if step in route) for step in steps]
    assert first == sorted(first)
