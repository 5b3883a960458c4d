"""The web application: its guard, the panel and the service, and errors as JSON."""

from flask import Flask
from werkzeug.exceptions import HTTPException

from divanc_cyto.cytoscape.rest.connection import NotRunningError
from divanc_cyto.errors import DivancError
from divanc_cyto.options import ServeOptions
from divanc_cyto.server.guard import Guard
from divanc_cyto.server.panel import Panel
from divanc_cyto.server.service import Service
from divanc_cyto.server.sources import Sources

_LARGEST_REQUEST = 64 * 1024  # except where a network or a table is sent


class App(Flask):
    def __init__(self, options: ServeOptions) -> None:
        super().__init__(__name__, static_folder=None)
        self.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
        self.url_map.strict_slashes = False  # neither Service App client follows a redirect
        guard = Guard(options["allow_origin"] or [])
        self.before_request(guard.check_request)
        self.after_request(guard.add_headers)
        self.sources = Sources(options)
        self.panel = Panel(self, options, self.sources, guard.secret)
        self.service = Service(self)
        self.errorhandler(HTTPException)(lambda error: ({"message": error.description}, error.code))
        self.errorhandler(DivancError)(lambda error: ({"message": str(error)}, 400))
        self.errorhandler(NotRunningError)(lambda error: ({"message": str(error)}, 503))
