"""The one module that touches py4cytoscape.

Only its direct request function is used, and its channel to Jupyter-Bridge. Everything above
them changes process-wide settings, switches to a sandbox, waits without end, or calls a
public host when Cytoscape does not answer.
"""

import inspect
import json
import logging
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from io import BytesIO
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import ModuleType
from typing import Any

import requests

from divanc_cyto.runtime import explaining_imports

Send = Callable[..., Any]

_LOG_FOLDER_VARIABLE = "PY4CYTOSCAPE_DETAIL_LOGGER_DIR"
_importing = threading.Lock()
_sending: ContextVar[bool] = ContextVar("sending", default=False)


class BlockedError(requests.ConnectionError):
    """The notebook's browser got no answer from Cytoscape, and cannot tell why."""


@explaining_imports()
def direct() -> Send:
    """py4cytoscape's plain HTTP call, without the ten retries that could repeat a write."""
    with _importing:
        if "py4cytoscape" not in sys.modules:
            with _imported_on_use("igraph", "networkx", "pandas"):
                _import_without_a_log_folder()
    commands = import_module("py4cytoscape.commands")
    return _unlogged(inspect.unwrap(getattr(commands, "_do_request_local", requests.request)))


def jupyter_bridge() -> Send | None:
    """The call through Jupyter-Bridge, only if this notebook has set the bridge up itself."""
    notebook = sys.modules.get("py4cytoscape.py4cytoscape_notebook")
    if notebook is None:
        return None
    chosen = notebook.execution_environment() == notebook.ExecutionEnvironment.REMOTE_JUPYTER_BRIDGE
    if not chosen and notebook.get_browser_client_channel() is None:
        return None
    return partial(_relay, notebook.get_jupyter_bridge_url(), notebook.get_browser_client_channel())


def _relay(bridge: str, channel: str, method: str, url: str, **request: Any) -> requests.Response:
    """Send through the bridge, and read UTF-8; py4cytoscape would guess the encoding."""
    call = {
        "command": method,
        "url": url,
        "params": request.get("params"),
        "data": request.get("json"),
        "headers": request["headers"],
    }
    send = partial(requests.request, params={"channel": channel}, timeout=request["timeout"])
    send("POST", f"{bridge}/queue_request", json=call).raise_for_status()
    while (relayed := send("GET", f"{bridge}/dequeue_reply")).status_code == 408:
        pass  # which is how the bridge says "not yet"
    relayed.raise_for_status()
    try:
        answer = json.loads(relayed.content)
        status, content = answer["status"], answer["text"].encode()
    except (ValueError, LookupError, TypeError) as error:
        raise requests.ConnectionError("Jupyter-Bridge's reply was cut short.") from error
    if status == 0:
        raise BlockedError
    reply = requests.Response()
    reply.status_code, reply.raw, reply.encoding = status, BytesIO(content), "utf-8"
    return reply


def _detail_logger() -> logging.Logger:
    logger: logging.Logger = import_module("py4cytoscape.py4cytoscape_logger").detail_logger
    return logger


def _unlogged(send: Send) -> Send:
    """Keep our requests, which hold whole networks, out of the log. A script's own stay in.

    A filter would come too late: by then each body has been turned into text.
    """
    logger = _detail_logger()

    def is_enabled_for(level: int) -> bool:
        return not _sending.get() and logging.Logger.isEnabledFor(logger, level)

    logger.isEnabledFor = is_enabled_for  # type: ignore[method-assign]

    def call(*args: Any, **keywords: Any) -> Any:
        token = _sending.set(True)
        try:
            return send(*args, **keywords)
        finally:
            _sending.reset(token)

    return call


@contextmanager
def _imported_on_use(*names: str) -> Iterator[None]:
    """Within, importing these gives a proxy. Requests need none of them.

    They take over a second to import. Even with pandas loaded, igraph takes most of one.
    """

    class Proxy(ModuleType):
        def __getattr__(self, attribute: str) -> Any:
            withdraw(self.__name__)
            return getattr(import_module(self.__name__), attribute)

    def withdraw(name: str) -> None:
        if isinstance(sys.modules.get(name), Proxy):
            del sys.modules[name]

    for name in names:
        sys.modules.setdefault(name, Proxy(name))
    try:
        yield
    finally:
        for name in names:
            withdraw(name)


class _LogOnFirstUse(RotatingFileHandler):
    def _open(self) -> Any:
        Path(self.baseFilename).parent.mkdir(parents=True, exist_ok=True)
        return super()._open()


def _import_without_a_log_folder() -> None:
    """The import opens a log in the working directory. Put that off until the script logs."""
    wanted = os.environ.get(_LOG_FOLDER_VARIABLE)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.environ[_LOG_FOLDER_VARIABLE] = scratch
        try:
            settings = import_module("py4cytoscape.py4cytoscape_logger")
        finally:
            del os.environ[_LOG_FOLDER_VARIABLE]
            if wanted is not None:
                os.environ[_LOG_FOLDER_VARIABLE] = wanted
        eager = settings.detail_handler
        _detail_logger().removeHandler(eager)
        eager.close()

    lazy = _LogOnFirstUse(
        Path(wanted or "logs", Path(eager.baseFilename).name),
        maxBytes=eager.maxBytes,
        backupCount=eager.backupCount,
        encoding=eager.encoding,
        delay=True,
    )
    lazy.setFormatter(eager.formatter)
    _detail_logger().addHandler(lazy)
