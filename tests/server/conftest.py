import re
import socket
import threading
from dataclasses import dataclass

import pytest
import requests
from playwright.sync_api import expect
from waitress.server import create_server

from divanc_cyto.options import ServeOptions, resolve
from divanc_cyto.server.app import App

expect.set_options(timeout=60_000)


@dataclass
class Client:
    url: str

    def __call__(self, method, path, body=None, **headers):
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        return requests.request(method, self.url + path, json=body, headers=headers, timeout=30)

    @property
    def secret(self):
        return re.search('data-secret="(.*?)"', self("GET", "/").text)[1]

    def with_secret(self, method, path, body=None, **headers):
        return self(method, path, body, X_Divanc_Secret=self.secret, **headers)


@pytest.fixture
def served_options():
    """The options for names and measurements that `serve` was given."""
    return {}


@pytest.fixture
def server(tmp_path, served_options):
    """The application under the web server that `serve` uses. Exports go to `tmp_path`."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        given = {"export_dir": tmp_path, "allow_origin": ["https://Lab.example/cytoscape/"]}
        app = App(resolve(ServeOptions, given | served_options))
        connections = {}
        running = create_server(app, connections, sockets=[listener])
        stop = threading.Event()

        def run():  # waitress ends only by closing its pipe, under whoever is writing to it
            while not stop.is_set():
                running.asyncore.loop(timeout=0.02, map=connections, count=1)

        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        yield Client(f"http://127.0.0.1:{listener.getsockname()[1]}")
        running.task_dispatcher.shutdown()
        stop.set()
        thread.join()
        running.asyncore.close_all(connections)


@pytest.fixture
def panel(page, server):
    page.set_viewport_size({"width": 350, "height": 760})
    page.set_default_timeout(60_000)
    return lambda: (page.goto(server.url), page)[1]


def press(page, text, outcome=None):
    page.click(f"button:text-is('{text}')")
    expect(page.locator("#run")).to_be_enabled()
    if outcome:
        expect(page.locator("#size, #messages").filter(has_text=outcome).first).to_be_visible()


def unfold(page):
    """Open the settings, which a result folds away."""
    expect(page.locator("#result")).to_be_visible()
    page.click("#settings > summary")


def follow(page, label):
    """Click a control's name in the advice, and give the control that this leads to."""
    page.click(f"#messages a:text-is('“{label}”')")
    expect(control := page.locator("#options :focus")).to_be_in_viewport()
    return control


@pytest.fixture
def held(monkeypatch):
    """Keep each run in the middle of clustering until this event is set, or it is cancelled."""
    from divanc_cyto import feedback
    from divanc_cyto.analysis import clustering

    release, divide = threading.Event(), clustering.divide

    def slowly(*args, **keywords):
        with feedback.progress("Holding") as advance:
            while not release.wait(0.01):
                advance(0.5)
        return divide(*args, **keywords)

    monkeypatch.setattr(clustering, "divide", slowly)
    yield release
    release.set()
