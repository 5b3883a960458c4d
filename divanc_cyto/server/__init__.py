"""The server behind `divanc-cyto serve`: the panel at / and the Service App at /service."""

import gc
import logging
import os
import socket
import threading
from typing import Unpack

from waitress.server import create_server

from divanc_cyto import feedback
from divanc_cyto.disk import check_folder
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.warm_up import warm_up
from divanc_cyto.options import ServeOptions, resolve
from divanc_cyto.server.app import App
from divanc_cyto.server.docking import keep_docked
from divanc_cyto.server.service import LARGEST_REQUEST
from divanc_cyto.server.tasks import Task

_HOST = "127.0.0.1"  # local only: this server can change the user's work and write files


def serve(**options: Unpack[ServeOptions]) -> None:
    """Serve the panel and the Service App until Ctrl-C."""
    options = resolve(ServeOptions, options)
    options["export_dir"] = folder = check_folder(options["export_dir"])
    server = Server(options, is_attended=True)
    feedback.note(f"Exports go to {folder}. Keep this window open; Ctrl-C stops the server.")
    gc.set_threshold(700)  # Python's own: with the command line's, old networks would pile up
    server.run()


class Server:
    """Opens the port and keeps the panel docked. `run` answers requests until the process ends."""

    def __init__(self, options: ServeOptions, *, is_attended: bool) -> None:
        self._app, self._stop = App(options), threading.Event()
        self._app.sources.check()
        listener = _listen(options["port"])
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns of any wait
        # Let requests of up to twice the limit reach the app, whose error clients can show.
        self.run = create_server(
            self._app,
            sockets=[listener],
            max_request_body_size=2 * LARGEST_REQUEST,
            connection_limit=50,
        ).run
        url = f"http://{_HOST}:{listener.getsockname()[1]}"
        feedback.note(f"The panel is at {url}/ and the Service App at {url}/service")
        feedback.in_background(
            keep_docked, url, options["base_url"], options["browser"], self._stop, is_attended
        )
        with feedback.listening(Task()):  # discards the messages
            feedback.in_background(warm_up)

    def finish(self) -> None:
        """Wait until no task runs or can start, so that ending leaves nothing half written."""
        self._stop.set()
        self._app.panel.queue.finish()
        self._app.service.queue.finish()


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
