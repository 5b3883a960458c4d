"""What the panel says: it is true now, leaves room for the list, and its advice can be followed."""

import threading

from playwright.sync_api import expect

import divanc_cyto as dc
from tests.samples import CLUSTERS, A, string_like, three_clusters
from tests.server.conftest import follow, press, unfold
from tests.server.test_data_sources import LONG_TABLE, results, upload


def hang_up(route):
    raise ConnectionError


def test_the_finding_and_the_list_are_in_sight_and_the_command_line_is_not(net, panel, monkeypatch):
    def chatter(findings):
        for number in range(12):
            dc.feedback.warn(f"Warning {number}. " + "It is long. " * 12)

    monkeypatch.setattr("divanc_cyto.analysis.run_messages.warn_of_idle_reruns", chatter)
    page = panel()
    page.set_viewport_size({"width": 380, "height": 900})
    upload(page, "deseq2.csv", results(A, 2))
    press(page, "Run", "Warning 11")
    for part in ("#finding p", "#size", "#list tbody tr"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    assert "Same as" not in page.inner_text("body")
    page.click("text=What was done")
    assert "Same as" in page.inner_text("body")


def test_a_choice_that_leaves_no_edge_is_refused_and_the_result_stays(desktop, net, panel):
    dc.annotate(subnetworks=0, weight="score")
    before, page = desktop.everything(), panel()
    unfold(page)
    page.click("#more summary")
    page.fill("#min_weight", "700")
    page.set_viewport_size({"width": 350, "height": 400})
    press(page, "Run", "from 0.2 to 0.9")
    expect(page.locator("#messages .error")).to_be_in_viewport()
    page.click("#more summary")
    assert desktop.everything() == before
    follow(page, "Drop edges below").fill("0.3")
    press(page, "Run", "22 edges")


def test_an_empty_selection_has_its_cure(net, panel):
    page = panel()
    page.check("#selected")
    press(page, "Run", "No node is selected")
    follow(page, "Selected nodes only").uncheck()
    press(page, "Run", "14 nodes, 24 edges: ")


def test_an_edited_network_has_its_cure(desktop, net, panel):
    dc.annotate(subnetworks=0)
    desktop.call("DELETE", f"networks/{net}/nodes/{desktop.rows(net)[0]['SUID']}")
    page = panel()
    expect(page.locator("#messages")).to_contain_text("Use “Run” to renew them")
    press(page, "Run", "13 nodes")
    expect(page.locator("#messages .warning")).to_have_count(0)


def test_a_table_that_another_window_displaced_has_its_cure(net, server, panel):
    page = panel()
    upload(page, "deseq2.csv", results(A, 2))
    expect(page.locator("#data option")).to_have_count(2)
    headers = {"X-Divanc-Secret": server.secret}
    page.request.post(f"{server.url}/api/tables", data=LONG_TABLE, headers=headers)
    press(page, "Run", "Choose it again")
    with page.expect_file_chooser() as dialog:
        follow(page, "File…").click()
    dialog.value.set_files({"name": "a.csv", "mimeType": "text/csv", "buffer": results(A, 2)})
    expect(page.locator("#data")).to_contain_text("a.csv")
    press(page, "Run", "14 nodes measured")


def test_a_lost_connection_is_not_mentioned_once_cytoscape_is_back(standin, panel, held):
    net, page = standin.add(three_clusters()), panel()
    page.uncheck("#refine")
    page.click("#run")
    expect(page.locator("#stage")).to_contain_text("Holding")
    standin.standin.intercept = hang_up
    held.set()
    expect(page.locator("#messages")).to_contain_text("Lost the connection")
    expect(page.locator("#problem")).to_contain_text("not running")
    standin.standin.intercept = lambda route: None
    expect(page.locator("#messages")).to_be_empty()
    page.uncheck("#refine")
    press(page, "Run", "3 clusters")
    assert standin.clusters(net) == CLUSTERS


def test_a_result_that_could_not_be_fetched_is_asked_for_again(standin, panel):
    standin.add(three_clusters())
    dc.annotate(subnetworks=0)

    def once(route):
        if route.endswith("/groups"):  # only a whole reading asks for these
            standin.standin.intercept = lambda route: None
            dropped.append(route)
            raise ConnectionError

    standin.standin.intercept, dropped = once, []
    page = panel()
    expect(page.locator("#list tbody tr")).to_have_count(3)
    assert dropped
    expect(page.locator("#messages")).to_be_empty()


def test_a_busy_cytoscape_is_called_busy_and_the_settings_stay(standin, panel, monkeypatch):
    standin.add(three_clusters())
    page, free = panel(), threading.Event()
    page.uncheck("#refine")
    monkeypatch.setattr("divanc_cyto.cytoscape.rest.connection._TO_SAY_HELLO", 0.3)
    standin.standin.intercept = lambda route: route.endswith("version") and free.wait()
    expect(page.locator("#problem")).to_contain_text("is busy")
    expect(page.locator("#name")).to_have_text("net")
    free.set()
    expect(page.locator("#problem")).to_be_hidden()
    expect(page.locator("#refine")).not_to_be_checked()


def test_a_download_that_failed_is_not_said_to_go_on(desktop, net, panel, monkeypatch, tmp_path):
    species = {row["SUID"]: "Saccharomyces cerevisiae" for row in desktop.rows(net)}
    desktop.add_column(net, "node", "species", "String", species)
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    page = panel()
    press(page, "Run", "Going on without names")
    assert "Downloading" not in page.inner_text("#messages")


def test_what_a_task_said_stays_with_its_network_and_its_result(desktop, panel, held):
    held.set()
    other = desktop.add(string_like(), "other")
    dc.annotate(subnetworks=0)
    held.clear()
    net, page = desktop.add(three_clusters()), panel()
    page.click("#run")
    expect(page.locator("#stage")).to_contain_text("Holding")
    desktop.click(other)
    held.set()
    expect(page.locator("#size")).to_contain_text("18 nodes, 48 edges: 3 clusters")
    expect(page.locator("#messages")).to_be_empty()
    desktop.click(net)
    expect(page.locator("#messages")).to_contain_text("14 nodes, 24 edges")
    dc.clear(net)
    expect(page.locator("#messages")).to_be_empty()
