"""The web application: its guard, its two routes, and errors as JSON."""

from collections.abc import Iterable
from pathlib import Path

from flask import Flask, Response, jsonify
from werkzeug.exceptions import HTTPException

from divanc_cyto.cytoscape.rest.connection import NotRunningError
from divanc_cyto.errors import DivancError
from divanc_cyto.server.data_sources import DataSources
from divanc_cyto.server.guard import Guard
from divanc_cyto.server.name_sources import NameSources
from divanc_cyto.server.panel import Panel
from divanc_cyto.server.service import Service

_LARGEST_REQUEST = 64 * 1024  # except where a network or a table is sent


def create_app(
    base_url: str | None,
    export_dir: Path,
    origins: Iterable[str] = (),
    names: NameSources | None = None,
    data: DataSources | None = None,
) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    app.url_map.strict_slashes = False  # neither Service App client follows a redirect
    guard = Guard(origins)
    app.before_request(guard.check_request)
    app.after_request(guard.add_headers)
    names, data = names or NameSources({}), data or DataSources({})
    parts = Panel(base_url, export_dir, guard.secret, names, data), Service()
    for part in parts:
        part.add_routes(app)
    app.extensions["tasks"] = [part.tasks for part in parts]
    app.register_error_handler(HTTPException, _as_json)
    app.register_error_handler(DivancError, lambda error: (jsonify(message=str(error)), 400))
    app.register_error_handler(NotRunningError, lambda error: (jsonify(message=str(error)), 503))
    return app


def finish_tasks(app: Flask) -> None:
    """Wait until no task runs or can start, so that ending leaves nothing half written."""
    for tasks in app.extensions["tasks"]:
        tasks.finish()


def _as_json(error: HTTPException) -> tuple[Response, int]:
    return jsonify(message=error.description), error.code or 500
