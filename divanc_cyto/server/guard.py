"""Check who sent a request, as any page in the user's browser can reach a local port."""

import secrets
from collections.abc import Iterable
from urllib.parse import urlsplit

from flask import Response, request
from werkzeug.exceptions import Forbidden

from divanc_cyto.errors import DivancError

SECRET_HEADER = "X-Divanc-Secret"
CYTOSCAPE_WEB = "https://web.cytoscape.org"

_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
    "connect-src 'self'; frame-ancestors 'none'"
)


class Guard:
    def __init__(self, origins: Iterable[str]) -> None:
        self.secret = secrets.token_urlsafe(32)
        self._service_origins = {CYTOSCAPE_WEB, *map(_origin, origins)}

    def check_request(self) -> None:
        # A site can point its own name at 127.0.0.1, and would then count as the same origin.
        port = request.environ["SERVER_PORT"]
        host = request.headers.get("Host", "").lower()
        if host not in (f"127.0.0.1:{port}", f"localhost:{port}"):
            raise Forbidden(f"Use http://127.0.0.1:{port}/ to reach this server.")
        origin = request.headers.get("Origin")
        if origin not in (None, f"http://{host}") and not self._is_service_client():
            raise Forbidden(
                "Pages from other sites may not use this server. To let one use /service, start "
                "the server with --allow-origin."
            )
        given = request.headers.get(SECRET_HEADER, "").encode()
        is_open = request.path == "/" or _is_for_the_service()
        if not is_open and not secrets.compare_digest(given, self.secret.encode()):
            raise Forbidden("This needs the secret of the panel. Reload the panel.")

    def add_headers(self, response: Response) -> Response:
        response.headers["Cache-Control"] = "no-store"
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Vary"] = "Origin"
        if self._is_service_client():  # on errors too, or Cytoscape Web cannot show them
            response.headers["Access-Control-Allow-Origin"] = request.headers["Origin"]
            response.headers["Access-Control-Allow-Methods"] = "GET, POST, DELETE"
            response.headers["Access-Control-Allow-Headers"] = "Content-Type"
            response.headers["Access-Control-Allow-Private-Network"] = "true"
            response.headers["Access-Control-Expose-Headers"] = "Location"
        return response

    def _is_service_client(self) -> bool:
        return _is_for_the_service() and request.headers.get("Origin") in self._service_origins


def _is_for_the_service() -> bool:
    return f"{request.path}/".startswith("/service/")


def _origin(url: str) -> str:
    try:
        parts = urlsplit(url.strip().lower())
        if parts.scheme in ("http", "https") and parts.hostname and "*" not in url:
            return f"{parts.scheme}://{parts.netloc}"
    except ValueError:
        pass
    raise DivancError(f"{url!r} is not a site. Write --allow-origin like {CYTOSCAPE_WEB}.")
