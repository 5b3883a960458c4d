"""Requests to one Cytoscape: waited for as long as there is hope, or a clear error."""

import json
import os
from concurrent.futures import Future, wait
from dataclasses import dataclass
from time import monotonic
from typing import Any
from urllib.parse import urlsplit

import requests

from divanc_cyto.advice import option
from divanc_cyto.cytoscape.rest import transport
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import aside, started
from divanc_cyto.options import DEFAULT_URL, URL_VARIABLE

# All in seconds.
_TO_SAY_HELLO = 5
_TO_SAY_HELLO_BY_BRIDGE = 20
_BETWEEN_HEARTBEATS = 10
_BEFORE_A_HINT = 30
_WITHOUT_A_SIGN_OF_LIFE = 600  # a busy Cytoscape can ignore all else for minutes, and then finish
_TO_FINISH = 3600

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_HEADERS = {"Content-Type": "application/json"}
_RUN_AGAIN = "Check that Cytoscape is running, then run again: that mends a half-written result."


class NotRunningError(DivancError):
    """Nothing answers at the URL, or no longer."""

    @property
    def is_busy(self) -> bool:
        """The port is open, but the answer takes too long."""
        return isinstance(self.__cause__, requests.ReadTimeout | TimeoutError)


class RefusedError(DivancError):
    """Cytoscape answered a request with an error."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


@dataclass(eq=False)
class Cytoscape:
    """A Cytoscape that has answered. Paths are relative to `url`, and already percent-encoded."""

    url: str
    bridged: bool
    _send: transport.Send
    shows_its_progress: bool = True  # until waiting for the desktop has once been in vain

    @property
    def is_on_loopback(self) -> bool:
        """Whether it seems to run here. Under WSL, Docker or a tunnel, its disk is another."""
        return not self.bridged and urlsplit(self.url).hostname in _LOOPBACK

    def get(self, path: str, **query: str) -> Any:
        return self._json("GET", path, None, query)

    def post(self, path: str, body: Any = None, **query: str) -> Any:
        return self._json("POST", path, body, query)

    def put(self, path: str, body: Any, **query: str) -> None:
        self._request("PUT", path, body, query)

    def delete(self, path: str) -> None:
        self._request("DELETE", path, None, {})

    def command(self, name: str, /, **arguments: str) -> Any:
        """Run a command such as "network create". As JSON, its arguments need no quoting."""
        namespace, verb = name.split(" ", 1)
        return self.post(f"commands/{namespace}/{verb.replace(' ', '%20')}", arguments)["data"]

    def download(self, path: str, **query: str) -> bytes:
        return bytes(self._request("GET", path, None, query).content)

    def _json(self, method: str, path: str, body: Any, query: dict[str, str]) -> Any:
        reply = self._request(method, path, body, query)
        try:
            return json.loads(reply.content or "null", strict=False)
        except ValueError:
            raise DivancError(
                f"Cytoscape's answer to {method} {path} was cut short or is not JSON. {_RUN_AGAIN}"
            ) from None

    def _request(self, method: str, path: str, body: Any, query: dict[str, str]) -> Any:
        try:
            reply = self._await(self.start(method, path, _TO_FINISH, json=body, params=query))
        except (requests.RequestException, TimeoutError) as error:
            raise NotRunningError(
                f"Lost the connection to Cytoscape at {self.url} during {method} {path}. "
                f"{_RUN_AGAIN}"
            ) from error
        if reply.status_code >= 300:
            raise RefusedError(
                f"Cytoscape refused {method} {path}: {_complaint(reply)} If the network or the "
                "session was changed meanwhile, run again.",
                reply.status_code,
            )
        return reply

    def start(self, method: str, path: str, seconds: float, **request: Any) -> Future[Any]:
        """Send from a thread: the caller goes on watching, and on Windows Ctrl-C must work."""
        return started(
            lambda: self._send(
                method,
                f"{self.url}/{path}".rstrip("/"),
                headers=_HEADERS,
                timeout=seconds,  # a shorter one to connect would also limit the sending
                allow_redirects=False,
                proxies={"no_proxy": ",".join(_LOOPBACK)} if self.is_on_loopback else None,
                **request,
            )
        )

    def _await(self, reply: Future[Any]) -> Any:
        """Wait while the request is open. The bridge carries one at a time, so no heartbeats."""
        sent = asked = heard = monotonic()
        heartbeat: Future[Any] | None = None
        hinted = False
        while not wait([reply], timeout=0.2).done:
            now = monotonic()
            if self.bridged or (heartbeat and heartbeat.done() and not heartbeat.exception()):
                heard, heartbeat = now, None
            if now - sent > _TO_FINISH or now - heard > _WITHOUT_A_SIGN_OF_LIFE:
                raise TimeoutError
            if now - sent > _BEFORE_A_HINT and not hinted:
                hinted = True
                aside(
                    "Cytoscape is still busy, so the wait goes on. If it seems idle, look for a "
                    "dialog in its window."
                )
            is_due = now - asked > _BETWEEN_HEARTBEATS and (not heartbeat or heartbeat.done())
            if is_due and not self.bridged:
                asked, heartbeat = now, self.start("GET", "version", _WITHOUT_A_SIGN_OF_LIFE)
        return reply.result()


def connect(base_url: str | None) -> Cytoscape:
    """Find Cytoscape at the URL, or through Jupyter-Bridge if the notebook has set that up."""
    url = address(base_url)
    try:
        # Asked without py4cytoscape, which takes seconds to import, so that an error comes at once.
        _greet(Cytoscape(url, False, requests.request), _TO_SAY_HELLO)
    except DivancError:
        bridge = transport.jupyter_bridge()
        if bridge is None:
            raise
        return _greet(Cytoscape(url, True, bridge), _TO_SAY_HELLO_BY_BRIDGE)
    return Cytoscape(url, False, transport.direct())


def _greet(cytoscape: Cytoscape, seconds: float) -> Cytoscape:
    elsewhere = f"If it uses another port, give {option('base_url')} or set {URL_VARIABLE}."
    stranger = DivancError(
        f"Something answers at {cytoscape.url}, but it is not Cytoscape. Close that program, or "
        "change rest.port under Edit > Preferences > Properties in Cytoscape and restart it. "
        + elsewhere
    )
    try:
        reply = cytoscape.start("GET", "version", seconds).result(2 * seconds)
    except (requests.RequestException, TimeoutError) as error:
        if "BadStatusLine" in repr(error):  # it spoke, but not HTTP
            raise stranger from None
        raise NotRunningError(f"{_why_silent(cytoscape, error)} {elsewhere}") from error
    if reply.status_code != 200 or '"cytoscapeVersion"' not in reply.text:
        raise stranger
    return cytoscape


def _why_silent(cytoscape: Cytoscape, error: Exception) -> str:
    if isinstance(error, transport.BlockedError):
        return (
            f"Jupyter-Bridge works, but the notebook's browser cannot reach {cytoscape.url}. If "
            "Cytoscape is open, the browser blocks it: allow this site to reach the local "
            "network, or use another browser than Safari."
        )
    if cytoscape.bridged:
        return (
            "Jupyter-Bridge gives no answer. Keep the notebook's tab open, run its cell with "
            "get_browser_client_js() again, and check that nothing blocks the bridge's site."
        )
    if isinstance(error, requests.ReadTimeout):
        return (
            f"Cytoscape does not answer at {cytoscape.url}, though the port is open. It may be "
            "busy: wait until its window responds, and run again."
        )
    return (
        f"Cytoscape does not answer at {cytoscape.url}. Start Cytoscape 3.10 or later (from "
        "cytoscape.org), wait until its window is open, and run again."
    )


def address(base_url: str | None) -> str:
    """Where to look. It takes "localhost:1234" and "http://localhost:1234/v1/" alike."""
    given = (base_url or os.environ.get(URL_VARIABLE) or DEFAULT_URL).strip()
    try:
        parts = urlsplit(given if "://" in given else f"http://{given}")
        is_url = parts.scheme in ("http", "https") and parts.port != 0 and parts.hostname
    except ValueError:
        is_url = False
    if not is_url or given.isdecimal():
        raise DivancError(f"{given!r} is not a URL of Cytoscape. Write it like {DEFAULT_URL}.")
    return f"{parts.scheme}://{parts.netloc}{parts.path.rstrip('/') or '/v1'}"


def _complaint(reply: Any) -> str:
    try:
        message = str(json.loads(reply.text)["errors"][0]["message"])
    except (ValueError, LookupError, TypeError):
        is_a_sentence = 0 < len(reply.text) < 200 and "<" not in reply.text  # as the bridge's are
        message = reply.text if is_a_sentence else f"HTTP status {reply.status_code}"
    return message.split("]: ", 1)[-1].rstrip(".") + "."  # without Java's thread name
