"""In Cytoscape, a text box has the focus only while the panel is in a window without menus."""

import pytest
from playwright.sync_api import expect

import divanc_cyto as dc
from tests.samples import A, three_clusters
from tests.server.conftest import unfold
from tests.standin import routing


@pytest.fixture
def west(page, monkeypatch):
    """The state of Cytoscape's left panel, in which the page believes itself to be."""
    page.add_init_script("Object.defineProperty(navigator, 'userAgent', {value: 'CyBrowser/1.3'})")
    west = {"name": "WEST", "state": "DOCK"}
    monkeypatch.setattr(routing, "ROUTES", [*routing.ROUTES])
    routing.route("GET", "ui/panels")(lambda request: [{"name": "SOUTH", "state": "FLOAT"}, west])
    routing.route("PUT", "ui/panels")(lambda request: west.update(*request.body))
    return west


@pytest.mark.parametrize("box", ["input[type=search]", "#min_size", "#keep input", "#genes"])
def test_a_box_floats_the_panel_and_loses_the_focus_when_that_is_docked(standin, west, panel, box):
    net = standin.add(three_clusters())
    dc.annotate(subnetworks=0)
    standin.select(net, A)
    before, page = standin.everything(), panel()
    unfold(page)
    page.click("#more summary")
    page.click("#add")
    if box == "#genes":
        page.click("#start")
    assert west["state"] == "DOCK"

    page.click(box)
    expect(page.locator("#floating")).to_be_visible()
    expect(page.locator(box)).not_to_be_focused()
    assert west == {"name": "WEST", "state": "FLOAT"}

    page.click(box)
    with page.expect_response("**/api/window"):
        expect(page.locator("#floating")).to_be_hidden()
    expect(page.locator(box)).to_be_focused()

    west["state"] = "DOCK"
    expect(page.locator(box)).not_to_be_focused()
    assert standin.everything() == before


@pytest.mark.parametrize("state", ["DOCK", "FLOAT"])
def test_the_panel_goes_back_to_where_it_was_when_the_user_leaves_it(standin, west, panel, state):
    west["state"], page = state, panel()
    with page.expect_response("**/api/window/FLOAT"):
        page.click("#genes")
    expect(page.locator("#floating")).to_be_visible(visible=state == "DOCK")
    page.click("#genes")
    page.evaluate("document.hasFocus = function () { return false; }")
    for _ in range(3):
        page.wait_for_event("response", lambda reply: reply.url.endswith("/api/network"))
    assert west["state"] == state


def test_a_box_takes_no_text_if_the_panel_cannot_float(standin, west, panel):
    standin.standin.intercept = lambda route: west.update(state="DOCK")
    page = panel()
    page.click("#genes")
    expect(page.locator("#genes")).not_to_be_focused()
