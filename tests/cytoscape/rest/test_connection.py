import socket
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import divanc_cyto as dc
from divanc_cyto.cytoscape.rest import connection, transport
from tests.samples import three_clusters


@contextmanager
def stranger(greeting):
    """A server that answers one request with these bytes."""
    with socket.create_server(("127.0.0.1", 0)) as server:

        def answer():
            with server.accept()[0] as client:
                client.recv(4096)
                client.sendall(greeting)

        threading.Thread(target=answer, daemon=True).start()
        yield f"http://127.0.0.1:{server.getsockname()[1]}/v1"


def test_when_nothing_answers_the_error_names_the_url_and_the_cure(dead_url):
    with pytest.raises(dc.DivancError, match=f"does not answer at {dead_url}. Start Cytoscape"):
        dc.annotate()


@pytest.mark.parametrize(
    "greeting",
    [
        b"HTTP/1.0 200 OK\r\n\r\n<html>hello</html>",
        b"HTTP/1.0 404 Not Found\r\n\r\n",
        b"HTTP/1.0 302 Found\r\nLocation: /elsewhere\r\n\r\n",
        b"SSH-2.0-OpenSSH\r\n",
    ],
)
def test_another_program_on_the_port_is_told_apart(greeting):
    with stranger(greeting) as url, pytest.raises(dc.DivancError, match="it is not Cytoscape"):
        dc.pull(base_url=url)


@pytest.mark.parametrize("url", ["1234", "ftp://127.0.0.1", "http://127.0.0.1:port", "http://"])
def test_a_malformed_url_is_refused(url):
    with pytest.raises(dc.DivancError, match="Write it like"):
        dc.pull(base_url=url)


@pytest.mark.parametrize("spelling", ["localhost:{}", "http://localhost:{}/v1/", "127.0.0.1:{}/v1"])
def test_any_spelling_of_the_url_saves_to_the_true_path(standin, tmp_path, spelling):
    standin.add(three_clusters())
    url = spelling.format(standin.standin.port)
    dc.annotate(base_url=url, session=tmp_path / "out.cys", subnetworks=0)
    assert [path.name for path in tmp_path.iterdir()] == ["out.cys"]


def test_a_proxy_is_not_asked_for_this_computer(standin, monkeypatch, dead_url):
    standin.add(three_clusters())
    monkeypatch.setenv("http_proxy", dead_url)
    monkeypatch.delenv("no_proxy", raising=False)
    assert dc.pull().name == "net"


def test_a_write_that_loses_the_connection_is_not_repeated(standin):
    standin.add(three_clusters())

    def hang_up(route):
        if route == "POST commands/network/create":
            raise ConnectionError

    standin.standin.intercept = hang_up
    with pytest.raises(dc.DivancError, match=r"Lost the connection.*run again"):
        dc.annotate()
    assert standin.standin.log.count("POST commands/network/create") == 1


@pytest.mark.parametrize(
    ("stuck", "limits"),
    [
        ("GET networks/{n}", {"_TO_FINISH": 0.3}),
        ("GET ", {"_BETWEEN_HEARTBEATS": 0.1, "_WITHOUT_A_SIGN_OF_LIFE": 0.5}),
    ],
)
def test_no_wait_is_endless(standin, monkeypatch, stuck, limits):
    standin.add(three_clusters())
    cytoscape, released = connection.connect(None), threading.Event()
    for name, seconds in limits.items():
        monkeypatch.setattr(connection, name, seconds)
    standin.standin.intercept = lambda route: route.startswith(stuck) and released.wait()
    with pytest.raises(dc.DivancError, match="Lost the connection"):
        cytoscape.get(f"networks/{standin.standin.session.current}")
    released.set()


def test_a_request_that_is_open_outlasts_missed_heartbeats_and_the_user_is_told(
    standin, monkeypatch, caplog
):
    net, cytoscape = standin.add(three_clusters()), connection.connect(None)
    monkeypatch.setattr(connection, "_BETWEEN_HEARTBEATS", 0)
    monkeypatch.setattr(connection, "_BEFORE_A_HINT", 0)
    missed = threading.Semaphore(0)

    def too_busy(route):
        if route == "GET version":
            missed.release()
            raise ConnectionError
        assert missed.acquire(timeout=30)
        assert missed.acquire(timeout=30)

    standin.standin.intercept = too_busy
    assert cytoscape.get("networks") == [net]
    assert "still busy" in caplog.text


def test_a_large_request_waits_for_a_cytoscape_that_is_too_busy_to_read_it():
    class Busy(BaseHTTPRequestHandler):
        def do_POST(self):
            time.sleep(6)  # longer than a greeting may take
            received = len(self.rfile.read(int(self.headers["Content-Length"])))
            self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n%d" % received)

    with HTTPServer(("127.0.0.1", 0), Busy) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/v1"
        text = "x" * 40_000_000  # more than the sockets' buffers hold
        assert connection.Cytoscape(url, False, transport.direct()).post("", text) == len(text) + 2


def test_an_open_port_that_is_silent_is_called_busy(monkeypatch):
    monkeypatch.setattr(connection, "_TO_SAY_HELLO", 0.1)
    with (
        socket.create_server(("127.0.0.1", 0)) as server,
        pytest.raises(dc.DivancError, match="busy"),
    ):
        dc.pull(base_url=f"127.0.0.1:{server.getsockname()[1]}")
