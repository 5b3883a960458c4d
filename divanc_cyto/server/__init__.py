"""The server behind `divanc-cyto serve`: the panel at / and the Service App at /service."""

import logging
import os
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Unpack

from flask import Flask
from waitress.server import create_server

from divanc_cyto import feedback
from divanc_cyto.disk import check_folder
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.warm_up import warm_up
from divanc_cyto.options import ServeOptions, resolve
from divanc_cyto.server.app import create_app, finish_tasks
from divanc_cyto.server.data_sources import DataSources
from divanc_cyto.server.docking import keep_docked
from divanc_cyto.server.name_sources import NameSources
from divanc_cyto.server.service import LARGEST_REQUEST
from divanc_cyto.server.tasks import Task

_HOST = "127.0.0.1"  # local only: this server can change the user's work and write files


def serve(**options: Unpack[ServeOptions]) -> None:
    """Serve the panel and the Service App until Ctrl-C."""
    options = resolve(ServeOptions, options)
    export_dir = check_folder(options["export_dir"])
    names = NameSources(options)
    names.check()
    data = DataSources(options)
    data.check()
    app = create_app(options["base_url"], export_dir, options["allow_origin"] or [], names, data)
    with _serving(app, options["port"], options["base_url"], options["browser"]) as run:
        feedback.note(
            f"Exports go to {export_dir}. Keep this window open; Ctrl-C stops the server."
        )
        run()


@contextmanager
def serving_unattended(base_url: str, port: int, export_dir: Path) -> Iterator[None]:
    """Serve in the background, then wait for tasks on exit. The port closes with the process."""
    app = create_app(base_url, export_dir)
    with _serving(app, port, base_url, show_panel=True, is_attended=False) as run:
        feedback.in_background(run)
        yield
    finish_tasks(app)


@contextmanager
def _serving(
    app: Flask, port: int, base_url: str | None, show_panel: bool, is_attended: bool = True
) -> Iterator[Callable[[], None]]:
    """Open the port and keep the panel docked. Yields the function that answers requests."""
    listener = _listen(port)
    url = f"http://{_HOST}:{listener.getsockname()[1]}"
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of any waiting request
    # Let requests of up to twice the limit reach the app, whose error clients can show.
    server = create_server(
        app, sockets=[listener], max_request_body_size=2 * LARGEST_REQUEST, connection_limit=50
    )
    feedback.note(f"The panel is at {url}/ and the Service App at {url}/service")
    stop = threading.Event()
    feedback.in_background(keep_docked, url, base_url, show_panel, stop, is_attended)
    feedback.in_background(_compile_while_waiting)
    try:
        yield server.run
    finally:
        stop.set()


def _compile_while_waiting() -> None:
    with feedback.listening(Task(cancellable=False)):  # discards the messages
        warm_up()


def _listen(port: int) -> socket.socket:
    listener = socket.socket()
    # On Windows, SO_REUSEADDR would let two servers share the port.
    reuse = "SO_EXCLUSIVEADDRUSE" if os.name == "nt" else "SO_REUSEADDR"
    listener.setsockopt(socket.SOL_SOCKET, getattr(socket, reuse), 1)
    try:
        listener.bind((_HOST, port))
        listener.listen()
    except OSError as error:
        listener.close()
        raise DivancError(
            f"Port {port} is in use or not allowed ({error.strerror}). If `divanc-cyto serve` is "
            f"running already, its panel is at http://{_HOST}:{port}/. If not, give --port another "
            "number."
        ) from None
    return listener
