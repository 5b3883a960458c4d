import os
import shutil
import socket
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from hypothesis import settings

import divanc_cyto as dc
from divanc_cyto import feedback
from divanc_cyto.advice import worded_by
from divanc_cyto.autostart.installation import Installation
from divanc_cyto.cli.terminal import Flags
from tests import ontology
from tests.desktop import Desktop
from tests.samples import three_clusters
from tests.standin.server import StandIn

# Names a real Cytoscape for the bridge tests. They discard whatever is open in it.
LIVE_URL = os.environ.get("DIVANC_CYTO_LIVE_URL")
SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def missing(what):
    """Skip a test that cannot run here. In CI nothing may be missing."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")


class Downloads:
    """A folder that is no part of the clone. Asking it for a file that it lacks skips the test."""

    def __init__(self, folder):
        self._folder = folder

    def __truediv__(self, name):
        path = self._folder / name
        if not path.exists():
            missing(f"../{path.relative_to(SHARED.parent).as_posix()}; see docs/development.md")
        return path


@pytest.fixture(scope="session")
def shared():
    return Downloads(SHARED)


@pytest.fixture(scope="session")
def data():
    return Downloads(SHARED / "data")


@pytest.fixture(scope="session")
def dead_url():
    """A port that is ours, and where nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/v1"


@pytest.fixture(autouse=True)
def _stay_on_this_computer(monkeypatch, dead_url, tmp_path_factory):
    """No test may reach the developer's own Cytoscape, or py4cytoscape's public host."""
    monkeypatch.setenv("DIVANC_CYTO_URL", dead_url)
    monkeypatch.setenv("JUPYTER_BRIDGE_URL", dead_url)
    monkeypatch.setenv("DIVANC_CYTO_GO_URL", dead_url)
    monkeypatch.setenv("DIVANC_CYTO_IDS_URL", dead_url)
    monkeypatch.setenv("DIVANC_CYTO_STRING_URL", dead_url)
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path_factory.getbasetemp() / "cache"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state"))
    look_up = socket.getaddrinfo
    # waitress parses its default address, 0.0.0.0, even when it is handed a socket.
    allowed = ("127.0.0.1", "localhost", "0.0.0.0", urlsplit(LIVE_URL or dead_url).hostname)

    def only_ours(host, *args, **keywords):
        if host not in allowed:
            pytest.fail(f"tried to reach {host}")
        return look_up(host, *args, **keywords)

    monkeypatch.setattr(socket, "getaddrinfo", only_ours)


@pytest.fixture(autouse=True)
def _advice_as_flags():
    """Tests quote messages as the command line words them. test_advice.py has the other ways."""
    with worded_by(Flags()):
        yield


class Recorder(feedback.Listener):
    def __init__(self):
        self.notes, self.warnings, self.fractions = [], [], []

    def note(self, text, *, important):
        self.notes.append(text)

    def warn(self, text):
        self.warnings.append(text)

    @contextmanager
    def progress(self, stage):
        yield self.fractions.append


@pytest.fixture
def said():
    """What the code under test tells the user. Without this fixture, a warning fails the test."""
    recorder = Recorder()
    with feedback.listening(recorder):
        yield recorder


@pytest.fixture
def save(tmp_path):
    def save(content, name="network.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def string_mirror(tmp_path, monkeypatch):
    """A server in STRING's place, to be given `string_files.release`, and an empty cache."""
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path / "cache"))
    with ontology.serving({}) as server:
        monkeypatch.setenv("DIVANC_CYTO_STRING_URL", server.url)
        yield server


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty home folder with an awkward name, for this process and those that it starts."""
    folder = tmp_path / "Zoë's 100% $HOME"
    folder.mkdir()
    for variable in ("HOME", "USERPROFILE", "WIN_PD_OVERRIDE_LOCAL_APPDATA"):
        monkeypatch.setenv(variable, str(folder))
    monkeypatch.setenv("WIN_PD_OVERRIDE_PERSONAL", str(folder / "Documents"))
    for variable in [name for name in os.environ if name.startswith("XDG_")]:
        monkeypatch.delenv(variable)
    if not Installation().folder.is_relative_to(folder):
        missing("a platformdirs whose folders can be moved")
    return folder


@pytest.fixture
def standin(monkeypatch):
    """For tests that count requests or cause failures, which only the stand-in allows."""
    with StandIn() as server:
        monkeypatch.setenv("DIVANC_CYTO_URL", server.url)
        # It lags by requests, not by time, so waiting between them gains nothing.
        monkeypatch.setattr("divanc_cyto.cytoscape.rest.views.sleep", lambda seconds: None)
        yield Desktop(server.url, server)


@pytest.fixture
def live(monkeypatch):
    if not LIVE_URL:
        pytest.skip("needs a real Cytoscape, named in DIVANC_CYTO_LIVE_URL")
    monkeypatch.setenv("DIVANC_CYTO_URL", LIVE_URL)
    desktop = Desktop(LIVE_URL)
    desktop.new_session()
    return desktop


@pytest.fixture
def desktop(request):
    """An empty Cytoscape that the package will find: the real one if one is named."""
    return request.getfixturevalue("live" if LIVE_URL else "standin")


@pytest.fixture
def net(desktop):
    """The SUID of the current network, which has three clusters."""
    return desktop.add(three_clusters())


@pytest.fixture
def result():
    return dc.divanc(three_clusters())


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    executable = os.environ.get("DIVANC_CYTO_BROWSER") or next(
        filter(None, map(shutil.which, names)), None
    )
    if not executable:
        missing("Chromium or Chrome, on the PATH or named in DIVANC_CYTO_BROWSER")
    with sync_playwright() as playwright:
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=executable, args=[offline])


@pytest.fixture
def page(browser):
    """A browser tab. A script error, or a dialog that injected text opened, fails the test."""
    page, faults = browser.new_page(), []
    page.on("pageerror", faults.append)
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    yield page
    page.close()
    assert not faults
