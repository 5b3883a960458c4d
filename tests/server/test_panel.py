import gzip
import json
import socket

import networkx as nx
import pytest
from playwright.sync_api import expect

import divanc_cyto as dc
from tests import ontology
from tests.autostart.conftest import until
from tests.desktop import Desktop
from tests.samples import (
    AWKWARD_NAMES,
    CLUSTERS,
    STAR,
    A,
    B,
    awkward_clique,
    lump_and_nest,
    string_like,
    three_clusters,
)
from tests.server.conftest import follow, press, unfold
from tests.server.test_data_sources import results, upload
from tests.standin.server import StandIn


def options(desktop, network):
    return json.loads(desktop.attributes(network)["divanc::options"])


def test_from_run_to_clear(desktop, net, panel, tmp_path):
    before, page = desktop.everything(), panel()
    page.select_option("#weight", "score")
    page.uncheck("#refine")
    page.uncheck("#layout")
    press(page, "Run", "14 nodes, 24 edges: 3 clusters")
    expect(page.locator("tbody tr")).to_have_count(3)
    assert desktop.clusters(net) == CLUSTERS
    assert '"weight": "score"' in desktop.attributes(net)["divanc::options"]
    assert page.evaluate("document.documentElement.scrollWidth") <= 350

    page.fill("input[type=search]", "hub")
    page.click("tbody tr")
    press(page, "Open as subnetwork", "Showing cluster 3")
    assert desktop.selected(net) == STAR
    assert set(desktop.nodes(desktop.current())) == STAR
    press(page, "Lay out by cluster")
    assert desktop.positions(net) != before["net"]["positions"]
    press(page, "Overview")
    assert "overview (net)" in desktop.names()

    for button, file in [
        ("figure", "net-divanc.pdf"),
        ("report", "net-divanc.html"),
        ("report", "net-divanc-2.html"),
        ("tables", "net-divanc.xlsx"),
        ("session", "net-divanc.cys"),
    ]:
        press(page, f"Export {button}", file)
        assert (tmp_path / file).exists()
    press(page, "Clear", "Cleared")
    expect(page.locator("#result")).to_be_hidden()
    assert desktop.everything() == before


def test_it_follows_the_network_and_shows_a_stored_result_as_text(desktop, panel):
    annotated = desktop.add(awkward_clique(), "<b>bold</b>")
    dc.annotate(subnetworks=0)
    desktop.add(nx.path_graph(3), "plain")
    page = panel()
    expect(page.locator("#name")).to_have_text("plain")
    expect(page.locator("#result")).to_be_hidden()
    desktop.click(annotated)
    expect(page.locator("#name")).to_have_text("<b>bold</b>")
    expect(page.locator("tbody tr")).to_contain_text(AWKWARD_NAMES[-1])


def test_cancel_changes_nothing_and_a_second_run_is_turned_away(desktop, net, server, panel, held):
    before, page = desktop.everything(), panel()
    page.click("#run")
    expect(page.locator("#stage")).to_contain_text("Holding")
    assert server.with_secret("POST", f"/api/run/{net}", {}).status_code == 409
    press(page, "Cancel", "Cancelled")
    assert desktop.everything() == before


def test_a_run_can_be_cancelled_after_a_reload(desktop, net, panel, held):
    page = panel()
    page.click("#run")
    expect(page.locator("#stage")).to_contain_text("Holding")
    page.reload()
    press(page, "Cancel", "Cancelled")


@pytest.mark.parametrize(("refine", "layout"), [(False, True), (True, False)])
def test_after_a_reload_run_keeps_the_view_as_it_was(desktop, net, panel, refine, layout):
    page = panel()
    page.set_checked("#refine", refine)
    page.set_checked("#layout", layout)
    press(page, "Run", "clusters")
    before = desktop.texts(net), desktop.positions(net)
    assert bool(before[0]) == layout
    page.reload()
    expect(page.locator("#result")).to_be_visible()
    press(page, "Run", "clusters")
    assert (desktop.texts(net), desktop.positions(net)) == before

    press(page, "Lay out by cluster")
    press(page, "Run", "clusters")
    assert desktop.texts(net)


def test_clear_leaves_a_selection_of_the_users(desktop, net, panel):
    dc.annotate(subnetworks=0)
    page = panel()
    page.click("tr.doubtful")
    expect(page.locator("#run")).to_be_enabled()
    desktop.select(net, B)
    press(page, "Clear", "Cleared")
    assert desktop.selected(net) == B


def finish(server, action, network, **body):
    assert server.with_secret("POST", f"/api/{action}/{network}", body).ok
    task = until(lambda: (now := server.with_secret("GET", "/api/task").json())["ended"] and now)
    assert not task["error"]


@pytest.mark.parametrize("refine", [False, True])
def test_a_new_result_is_listed_without_reading_it_back_and_looks_the_same(standin, server, refine):
    net = standin.add(lump_and_nest())
    changes = {row["SUID"]: place % 7 - 2.5 for place, row in enumerate(standin.rows(net))}
    standin.add_column(net, "node", "logFC", "Double", changes)
    for action, body in [
        ("run", {"refine": refine, "hubs": "mcc", "stability": 2, "layout": True}),
        ("measure", {"measurement": ["logFC"]}),
    ]:
        finish(server, action, net, **body)
        standin.standin.log.clear()
        fresh = server.with_secret("GET", f"/api/result/{net}").json()
        assert "GET networks/{n}/groups" not in standin.standin.log
        assert server.with_secret("GET", f"/api/result/{net}").json() == fresh
        assert "GET networks/{n}/groups" in standin.standin.log


def test_a_result_that_changed_before_it_was_listed_is_read_back(desktop, net, server):
    finish(server, "run", net)
    dc.annotate(subnetworks=0, min_size=5)
    assert server.with_secret("GET", f"/api/result/{net}").json()["options"]["min_size"] == 5
    finish(server, "run", net)
    desktop.call("DELETE", f"networks/{net}/nodes/{desktop.rows(net)[0]['SUID']}")
    assert "edited" in server.with_secret("GET", f"/api/result/{net}").json()["warnings"][0]


def test_a_node_that_was_added_since_is_clustered_too(desktop, net, panel):
    dc.annotate(subnetworks=0)
    desktop.call("POST", f"networks/{net}/nodes", ["NEW"])
    page = panel()
    expect(page.locator("#result")).to_be_visible()
    press(page, "Run", "15 nodes")


def test_another_network_starts_with_the_usual_settings(desktop, net, panel):
    desktop.select(net, A)
    dc.annotate(subnetworks=0, selected=True, min_size=3, overlap=False)
    page = panel()
    expect(page.locator("#settings > summary")).to_have_text("Settings: selected nodes only")
    desktop.add(three_clusters(), "other")
    expect(page.locator("#name")).to_have_text("other")
    expect(page.locator("#changed")).to_have_text("")
    press(page, "Run", "14 nodes")


def test_what_clear_says_outlasts_a_moment_without_a_network(desktop, net, panel):
    dc.annotate(subnetworks=0)
    page = panel()
    press(page, "Clear", "Cleared")
    page.route("**/api/network", lambda route: route.fulfill(json={"problem": "none"}), times=1)
    expect(page.locator("#problem")).to_be_visible()
    expect(page.locator("#name")).to_have_text("net")
    assert "Cleared" in page.inner_text("#messages")
    desktop.add(nx.path_graph(3), "other")
    expect(page.locator("#messages")).to_be_empty()


def test_it_says_when_cytoscape_is_not_running_and_recovers(panel, monkeypatch):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        monkeypatch.setenv("DIVANC_CYTO_URL", f"127.0.0.1:{port}")
        page = panel()
        expect(page.locator("#problem")).to_contain_text("not running")
    with StandIn(port) as standin:
        expect(page.locator("#genes")).to_be_visible()
        Desktop(standin.url, standin).add(three_clusters())
        expect(page.locator("#name")).to_have_text("net")
        page.goto("about:blank")


def test_a_lump_is_refined_with_one_click_and_listed_as_it_nests(desktop, panel):
    net = desktop.add(lump_and_nest())
    page = panel()
    expect(page.locator("#weight")).to_have_value("combined_score")
    page.uncheck("#refine")
    press(page, "Run", "Use “Refine” to find")
    expect(page.locator("#messages button")).to_have_count(1)
    assert page.locator("#messages .warning").count() == 1
    assert "--" not in page.text_content("#messages")

    page.reload()  # the stored result has the warning too
    page.click("#messages button:text-is('Refine')")
    expect(page.locator("tr.nested").first).to_be_visible()
    expect(page.locator("#messages .warning")).to_have_count(0)
    assert options(desktop, net).items() >= {"refine": True, "weight": "combined_score"}.items()

    clusters, wide = dc.show().clusters, None
    for row in page.locator("tbody tr").all():
        cluster = clusters[int(row.locator("td").first.inner_text()) - 1]
        is_nested = "nested" in (row.get_attribute("class") or "")
        assert cluster.parent == (wide if is_nested else None)
        wide = wide if is_nested else cluster.id
    assert page.evaluate("document.documentElement.scrollWidth") <= 350


def test_a_cluster_of_low_support_is_marked_and_its_hub_leads(desktop, net, panel):
    dc.annotate(subnetworks=0)
    page = panel()
    expect(page.locator("td .mark")).to_have_text(["", "", "?"])
    expect(page.locator("td .genes").nth(1)).to_have_text("B1, B2, B3, B4, A1")
    page.click("tr.doubtful")
    expect(page.locator("#about")).to_contain_text("Possibly chance")


def test_the_tab_of_changes_marks_a_doubtful_cluster_too(net, panel):
    page = panel()
    upload(page, "deseq2.csv", results(STAR, 2))
    page.uncheck("#refine")
    press(page, "Run", "3 clusters")
    expect(page.locator(".tabs [aria-pressed=true]")).to_have_text("Changes")
    expect(page.locator("#list td .mark")).to_have_text(["?", "", ""])


def test_the_hubs_are_listed_with_their_values_and_lead_to_their_clusters(desktop, net, panel):
    page = panel()
    upload(page, "deseq2.csv", results(A, 2))
    press(page, "Run", "14 nodes measured")
    page.click("text=Hubs by MCC: A1, A5")
    expect(rows := page.locator("#best tr:has(td)")).to_have_count(10)
    expect(rows.first).to_contain_text("2.01")
    page.fill("input[type=search]", "LONE")
    rows.first.locator("button").first.click()
    expect(page.locator("#run")).to_be_enabled()
    assert desktop.selected(net) == desktop.clusters(net)[0]
    assert page.evaluate("document.documentElement.scrollWidth") <= 350

    unfold(page)
    page.click("#more summary")
    page.select_option("#hubs", "degree")
    press(page, "Run")
    expect(page.locator("#best")).to_contain_text("Hubs by degree")
    page.reload()
    expect(page.locator("#hubs")).to_have_value("degree")


def test_conditions_and_noise_reach_the_run_and_come_back_with_the_result(desktop, net, panel):
    rows = desktop.rows(net, "edge")
    kinds = {row["SUID"]: "weak" if row["score"] < 0.5 else "firm" for row in rows}
    desktop.add_column(net, "edge", "a=b", "String", kinds)
    page = panel()
    page.click("#more summary")
    page.check("#stability")
    for column, value in [("a=b", "firm"), ("score", "5")]:
        page.click("#add")
        page.locator("#keep .column").last.select_option(column)
        page.locator("#keep input").last.fill(value)
    page.locator("#keep .sign").last.select_option("<=")
    press(page, "Run", "“Keep edges where” (score<=5) drops nothing")
    expected = {"keep": ['"a=b"=firm', "score<=5"], "stability": 20, "noise": 0.1}
    assert options(desktop, net).items() >= expected.items()

    page.reload()
    expect(page.locator("#changed")).to_have_text("(2 set)")
    press(page, "Run", "22 edges")
    assert options(desktop, net).items() >= expected.items()


def test_rows_that_are_no_interactions_are_left_out_until_every_row_is_asked_for(
    desktop, net, panel
):
    failed = {row["SUID"]: 0.9 for row in desktop.rows(net, "edge") if row["score"] < 0.5}
    desktop.add_column(net, "edge", "BFDR", "Double", failed)
    page = panel()
    press(page, "Run", "give “Cluster every row”")
    expect(page.locator("#messages .message")).to_contain_text("Left out 2 of 24 rows")
    follow(page, "Cluster every row").check()
    press(page, "Run", f"{three_clusters().size()} edges")
    assert options(desktop, net)["keep"] == ["all"]

    unfold(page)
    page.uncheck("#every_row")
    press(page, "Run", "22 edges")
    page.reload()
    expect(page.locator("#keep .sign")).to_have_value("!>")


def test_an_organism_that_was_declined_is_downloaded_only_on_a_click(
    desktop, panel, monkeypatch, tmp_path
):
    graph = three_clusters()
    net = desktop.add(graph)
    species = {row["SUID"]: "Saccharomyces cerevisiae" for row in desktop.rows(net)}
    desktop.add_column(net, "node", "species", "String", species)
    rows = [ontology.row(gene, 3 if gene in A else 4) for gene in graph]
    files = ontology.release() | {ontology.GAF_PATH: gzip.compress(ontology.gaf(*rows).encode())}
    with ontology.serving(files) as mirror:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", mirror.url)
        monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
        page = panel()
        page.select_option("#terms", "")
        page.uncheck("#refine")
        press(page, "Run", "3 clusters")
        expect(page.locator("#rename")).to_contain_text("yeast")
        assert mirror.asked == []

        monkeypatch.delattr("divanc_cyto.analysis.clustering.divide")  # so nothing reclusters
        press(page, "Name by yeast gene functions", "1 named")
        expect(page.locator("td .caption")).to_have_count(1)
        expect(page.locator("#offer")).to_be_hidden()
        assert options(desktop, net)["terms"] == ["yeast"]


@pytest.mark.parametrize("is_online", [True, False])
def test_run_alone_gives_what_auto_gives(desktop, panel, monkeypatch, tmp_path, said, is_online):
    net = desktop.add(string_like())
    for name, kind in (("species", "String"), ("logFC", "Double")):
        cells = {row["SUID"]: string_like().nodes[row["name"]][name] for row in desktop.rows(net)}
        desktop.add_column(net, "node", name, kind, cells)
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    with ontology.serving(ontology.release_for(string_like()) if is_online else {}) as mirror:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", mirror.url)
        before, page = desktop.positions(net), panel()
        expect(page.locator("#terms")).to_have_value("yeast")
        expect(page.locator("#measurement")).to_have_value('["logFC"]')
        press(page, "Run", "3 named" if is_online else "Going on without names")
        by_panel = options(desktop, net), desktop.clusters(net), desktop.positions(net)
        dc.annotate(net, auto=True, subnetworks=0)
    assert by_panel == (options(desktop, net), desktop.clusters(net), desktop.positions(net))
    assert desktop.positions(net) != before


class TestWithFilesFromServe:
    @pytest.fixture
    def served_options(self, tmp_path):
        others = sorted(set(three_clusters()) - A)
        sets = {"terms": {"<i>alpha</i>": A, "rest": others}, "reference": {"Bee complex": B}}
        for option, own in sets.items():
            lines = ["\t".join([name, "", *genes]) + "\n" for name, genes in own.items()]
            (tmp_path / f"{option}.gmt").write_text("".join(lines))
        return {option: tmp_path / f"{option}.gmt" for option in sets}

    def test_a_run_is_named_and_the_chosen_cluster_shows_its_terms(self, desktop, net, panel):
        page = panel()
        page.uncheck("#refine")
        press(page, "Run", "2 named")
        expect(page.locator("td .caption")).to_have_text(["<i>alpha</i>", "Bee complex"])
        expect(page.locator("#offer")).to_be_hidden()
        page.click("tbody tr")
        expect(page.locator("#about .genes").first).to_have_text("A1, A2, A3, A4, A5")

    def test_a_stored_result_is_named_as_the_controls_ask(self, desktop, net, panel):
        dc.annotate(subnetworks=0)
        page = panel()
        unfold(page)
        page.select_option("#terms", "")
        press(page, "Name these clusters", "1 named")
        expect(page.locator("td .caption")).to_have_text(["Bee complex"])


def test_it_names_the_folder_for_exports_and_tells_if_that_is_unusable(panel, net, tmp_path):
    dc.annotate(subnetworks=0)
    page = panel()
    expect(page.locator("#export-dir")).to_have_text(f"Exports go to {tmp_path}")
    tmp_path.rmdir()
    tmp_path.touch()
    press(page, "Export report", "Make that a folder")
    tmp_path.unlink()
    tmp_path.mkdir()
    press(page, "Export report", "net-divanc.html")
