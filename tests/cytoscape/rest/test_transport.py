"""py4cytoscape acts when it is imported, so each test runs a script in a process of its own."""

import json
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from textwrap import dedent
from types import SimpleNamespace

import networkx as nx
import pytest
import requests

import divanc_cyto as dc
from tests.samples import CLUSTERS, three_clusters


class Bridge(BaseHTTPRequestHandler):
    """Jupyter-Bridge and the browser behind it in one: it passes requests to the stand-in."""

    def do_POST(self):
        call = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.calls.append(call)
        url = f"{self.server.target}{call['url'].partition('/v1')[2]}"
        reply = requests.request(call["command"], url, params=call["params"], json=call["data"])
        self.server.reply = {"status": reply.status_code, "reason": "", "text": reply.text}
        if self.server.is_blocked:
            self.server.reply = {"status": 0, "reason": "", "text": ""}
        self.do_GET()

    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        # As JSON.stringify has it, with the server's padding.
        self.wfile.write(json.dumps(self.server.reply, ensure_ascii=False).encode() + b" " * 1500)

    def log_message(self, *_):
        pass


@pytest.fixture
def bridge(standin, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Bridge) as server:
        server.target, server.calls, server.is_blocked = standin.url, [], False
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("JUPYTER_BRIDGE_URL", f"http://127.0.0.1:{server.server_port}")
        yield server
        server.shutdown()


def run(script, folder):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PY4CYTOSCAPE")}
    command = [sys.executable, "-c", dedent(script)]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_no_log_folder_appears_until_the_script_uses_py4cytoscape(standin, bridge, tmp_path):
    standin.add(three_clusters())
    script = """
        import os
        import divanc_cyto as dc
        dc.annotate(subnetworks=1)
        assert os.listdir() == [] and not [v for v in os.environ if "PY4CYTOSCAPE" in v]
        import py4cytoscape as p4c
        p4c.cyrest_get("version", base_url=os.environ["DIVANC_CYTO_URL"], raw_get=True)
    """
    run(script, tmp_path)
    log = (tmp_path / "logs" / "py4cytoscape.log").read_text()
    assert ("cyrest_get" in log, "divanc::" in log, bridge.calls) == (True, False, [])


def test_what_py4cytoscape_needs_for_other_jobs_waits_until_a_script_uses_it(standin, tmp_path):
    script = """
        import os, sys
        import divanc_cyto as dc
        dc.clear()
        assert not {"pandas", "igraph", "numba", "networkx"} & sys.modules.keys()
        dc.annotate(refine=True, layout=True, subnetworks=1)
        assert "pandas" not in sys.modules
        import py4cytoscape as p4c
        from pandas import DataFrame
        assert p4c.tables.pd.DataFrame is DataFrame and p4c.networks.ig.Graph(2).vcount() == 2
    """
    standin.add(three_clusters())
    run(script, tmp_path)


def test_a_script_keeps_its_own_settings(standin, bridge, tmp_path):
    standin.add(three_clusters())
    script = """
        import py4cytoscape as p4c
        from py4cytoscape import py4cytoscape_logger as log, py4cytoscape_notebook as notebook
        import divanc_cyto as dc

        def settings():
            logger = log.detail_logger
            return (notebook.execution_environment(), p4c.get_sandbox_reinitialize(),
                    dict(p4c.get_default_sandbox()), logger.level, list(logger.handlers))

        before = settings()
        dc.annotate(subnetworks=1)
        assert settings() == before
    """
    run(script, tmp_path)
    assert (tmp_path / "logs" / "py4cytoscape.log").read_text() == ""


def test_no_body_is_turned_into_text_for_the_log(standin, tmp_path):
    script = """
        import os
        from divanc_cyto.cytoscape.rest.transport import direct

        class Unprintable(dict):
            __repr__ = None

        direct()("GET", os.environ["DIVANC_CYTO_URL"], json=Unprintable(a=1), timeout=60)
    """
    run(script, tmp_path)


def test_the_bridge_is_not_tried_unless_the_notebook_set_it_up(bridge, dead_url, tmp_path):
    script = f"""
        import py4cytoscape
        import divanc_cyto as dc
        try:
            dc.annotate(base_url="{dead_url}")
        except dc.DivancError as error:
            print(error)
    """
    assert "does not answer" in run(script, tmp_path)
    assert bridge.calls == []


def test_a_notebook_reaches_cytoscape_through_its_bridge(standin, bridge, dead_url, tmp_path):
    net = standin.add(three_clusters())
    script = f"""
        from py4cytoscape import py4cytoscape_notebook as notebook
        import divanc_cyto as dc
        notebook._CHANNEL = "channel"  # as get_browser_client_js sets it, after a download
        dc.annotate(base_url="{dead_url}", subnetworks=1, images="pictures", image_format="svg")
    """
    run(script, tmp_path)
    assert standin.clusters(net) == CLUSTERS
    assert (tmp_path / "pictures" / "cluster-1.svg").exists()
    assert bridge.calls


@pytest.fixture
def notebook(bridge, dead_url, monkeypatch):
    """As py4cytoscape is once a notebook has set the bridge up."""
    module = SimpleNamespace(
        execution_environment=lambda: "bridge",
        ExecutionEnvironment=SimpleNamespace(REMOTE_JUPYTER_BRIDGE="bridge"),
        get_browser_client_channel=lambda: "channel",
        get_jupyter_bridge_url=lambda: os.environ["JUPYTER_BRIDGE_URL"],
    )
    monkeypatch.setitem(sys.modules, "py4cytoscape.py4cytoscape_notebook", module)
    monkeypatch.setenv("DIVANC_CYTO_URL", dead_url)


def test_a_greek_letter_late_in_a_long_reply_survives_the_bridge(standin, notebook):
    standin.add(nx.path_graph(["NF-κB", "x" * 300_000]))  # the rows come last first
    assert "NF-κB" in dict(dc.pull().graph.nodes("name")).values()


def test_a_bridge_that_the_browser_blocks_is_reported_as_such(bridge, notebook):
    bridge.is_blocked = True
    with pytest.raises(dc.DivancError, match="the browser blocks it"):
        dc.pull()
