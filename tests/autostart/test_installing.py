"""With a real watcher and real servers, in a home folder of their own."""

import re
import socket
import subprocess
import sys
import threading
from pathlib import Path
from unittest.mock import Mock

import pytest
import requests

import divanc_cyto as dc
from divanc_cyto.autostart import installing
from divanc_cyto.autostart.entries.launchd import LaunchAgent
from divanc_cyto.autostart.probes import is_in_use
from divanc_cyto.cli import main
from tests.autostart.conftest import until
from tests.conftest import missing
from tests.samples import CLUSTERS, three_clusters

# The watcher is meant to outlive the call that starts it.
pytestmark = pytest.mark.filterwarnings("ignore:subprocess .* is still running:ResourceWarning")


@pytest.fixture
def cytoscape(standin):
    standin.standin.installed = {"cybrowser", "serviceapps"}
    return standin.standin


@pytest.fixture
def run(home, cytoscape, capsys):
    if sys.platform == "win32" and not Path(sys.executable).with_name("pythonw.exe").exists():
        missing("pythonw.exe")

    def run(*words, status=0):
        ended = main(list(map(str, words)))
        said = capsys.readouterr().err
        assert ended == status, said
        return said

    yield run
    main(["uninstall"])


def close(cytoscape):
    """It keeps its port, so that no other program can answer there."""
    cytoscape.intercept = Mock(side_effect=ConnectionError)


def left_in(home):
    """What remains, apart from the system's own folders."""
    return [path.name for path in home.rglob("*") if path.is_file() or "divanc" in path.name]


def docked(cytoscape):
    return [body["url"] for name, body in cytoscape.commands if name == "cybrowser show"]


def press(url, action, network):
    secret = re.search('data-secret="(.*?)"', requests.get(url, timeout=60).text)[1]
    headers = {"X-Divanc-Secret": secret}
    reply = requests.post(f"{url}api/{action}/{network}", json={}, headers=headers, timeout=60)
    assert reply.status_code == 202


def test_the_panel_comes_and_goes_with_cytoscape_and_leaves_no_trace(
    run, cytoscape, port, home, installation
):
    close(cytoscape)
    said = run("install", "--port", port)
    assert str(installation.log) in said
    assert str(home / ("DIVANC" if sys.platform == "darwin" else "Documents/DIVANC")) in said
    until(lambda: len(cytoscape.log) >= 2)
    assert not installation.runs("server")

    for starts in (1, 2):
        close(cytoscape)
        until(lambda: not is_in_use(port))
        cytoscape.intercept = Mock()
        until(lambda starts=starts: len(docked(cytoscape)) == starts)
    assert run("install", "--port", port) == said
    assert docked(cytoscape) == [f"http://127.0.0.1:{port}/"] * 2
    assert installation.log.read_text(encoding="utf-8").count("Watching") == 1

    assert str(installation.folder) in run("uninstall")
    assert not is_in_use(port)
    assert [name for name, _ in cytoscape.commands[-2:]] == [
        "serviceapps uninstall",
        "cybrowser close",
    ]
    assert not left_in(home)
    assert "not installed" in run("uninstall")


def test_uninstall_lets_a_run_finish_its_writing(run, cytoscape, standin, port, monkeypatch):
    net, writing, release = standin.add(three_clusters()), threading.Event(), threading.Event()

    def hold_the_writing(route):
        if route.startswith("PUT"):
            writing.set()
            release.wait()

    cytoscape.intercept = hold_the_writing
    run("install", "--port", port)
    press(until(lambda: docked(cytoscape))[0], "run", net)
    until(writing.is_set)
    with monkeypatch.context() as impatient:
        impatient.setattr(installing, "_SECONDS_TO_WAIT", 6)
        try:
            assert "still finishing a task" in run("uninstall", status=1)
        finally:
            release.set()
    until(lambda: not is_in_use(port))
    assert "Uninstalled" in run("uninstall")
    assert (standin.clusters(net), len(dc.show().clusters)) == (CLUSTERS, 3)


def test_installing_again_moves_the_exports_which_uninstall_keeps(
    run, cytoscape, standin, port, home
):
    net = standin.add(three_clusters())
    dc.annotate(subnetworks=0)
    run("install", "--port", port)
    until(lambda: docked(cytoscape))
    run("install", "--port", port, "--export-dir", "~/my figures")
    url = until(lambda: docked(cytoscape)[1:])[0]
    assert "my figures" in requests.get(url, timeout=60).text
    press(url, "report", net)
    run("uninstall")
    # Every command shares the lock on a Cytoscape, so that is not for `uninstall` to delete.
    [lock] = (path.name for path in home.rglob("locks/*.lock"))
    assert sorted(left_in(home)) == sorted(["divanc-cyto", lock, "net-divanc.html"])


def test_the_users_serve_takes_over_and_hands_back(run, cytoscape, port, installation):
    run("install", "--port", port)
    until(lambda: docked(cytoscape))
    command = [sys.executable, "-m", "divanc_cyto", "serve", "--port", str(port)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as own:
        try:
            assert "makes way" in own.stderr.readline()
            assert "The panel is at" in own.stderr.readline()
            until(lambda: docked(cytoscape)[1:])
            assert not installation.runs("server")
            run("uninstall")
            assert "your own" in run("install", "--port", port)
            assert own.poll() is None
        finally:
            own.kill()
    until(lambda: docked(cytoscape)[2:])
    assert installation.runs("server")


def test_a_port_in_use_is_reported(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "another --port" in run("install", "--port", taken.getsockname()[1])


@pytest.mark.parametrize(
    ("words", "message"),
    [(["--url", "1234"], "not a URL"), (["--export-dir", __file__], "is a file")],
)
def test_bad_input_installs_nothing(run, port, home, words, message):
    assert message in run("install", "--port", port, *words, status=1)
    assert not list(home.iterdir())


def test_proxy_and_certificates_are_kept_where_only_the_user_can_read(
    run, cytoscape, port, home, installation, monkeypatch, dead_url
):
    run("install", "--port", port)
    installation.settings_file.chmod(0o644)  # as the first release left it
    proxy = dead_url.replace("//", "//me:secret@").removesuffix("/v1")
    monkeypatch.chdir(home)
    monkeypatch.setenv("HTTPS_PROXY", proxy)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", "campus.pem")
    monkeypatch.setenv("OTHER_TOKEN", "secret")
    said = run("install", "--port", port)
    kept = installation.settings().environment
    assert (kept["HTTPS_PROXY"], kept["REQUESTS_CA_BUNDLE"]) == (proxy, str(home / "campus.pem"))
    assert "OTHER_TOKEN" not in kept
    assert "HTTPS_PROXY" in said
    assert "secret" not in said
    assert sys.platform == "win32" or installation.settings_file.stat().st_mode & 0o077 == 0


@pytest.fixture
def macos(monkeypatch):
    if sys.platform == "win32":
        pytest.skip("needs POSIX paths")
    monkeypatch.setattr(installing, "login_entry", LaunchAgent)
    for name in ("prefix", "base_prefix"):
        monkeypatch.setattr(sys, name, "/opt/python")


@pytest.mark.parametrize("folder", ["Documents", "desktop", "Library/CloudStorage/Dropbox", "link"])
def test_macos_refuses_an_environment_that_a_login_cannot_read(
    macos, run, port, home, monkeypatch, folder
):
    (home / "link").symlink_to(home / "Downloads")
    monkeypatch.setattr(sys, "prefix", str(home / folder / "study" / ".venv"))
    assert "-m venv ~/.divanc-cyto" in run("install", "--port", port, status=1)
    assert not left_in(home)


def test_macos_exports_to_a_folder_that_a_login_can_write(macos, run, port, home):
    said = run("install", "--port", port, "--export-dir", "~/Desktop/figures", status=1)
    assert "leave that out" in said
    assert f"Exports go to:    {home / 'DIVANC'}" in run("install", "--port", port)


def test_macos_refuses_certificates_that_a_login_cannot_read(macos, run, port, home, monkeypatch):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(home / "Downloads" / "campus.pem"))
    assert f"into {home}, set REQUESTS_CA_BUNDLE" in run("install", "--port", port, status=1)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(home / "campus.pem"))
    assert "Installed" in run("install", "--port", port)
