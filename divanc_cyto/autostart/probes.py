"""Check what answers on a port. `http.client` is light, and never goes through a proxy."""

import socket
from contextlib import closing
from enum import Enum, auto
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

_SECONDS_TO_ANSWER = 5


class Presence(Enum):
    ANSWERS = auto()
    BUSY = auto()  # the port is open but silent, as Cytoscape's can be for minutes
    GONE = auto()


def look_for_cytoscape(base_url: str) -> Presence:
    parts = urlsplit(base_url)
    kind = HTTPSConnection if parts.scheme == "https" else HTTPConnection
    try:
        with closing(kind(parts.netloc, timeout=_SECONDS_TO_ANSWER)) as connection:
            connection.connect()
            try:
                connection.request("GET", f"{parts.path}/version")
                reply = connection.getresponse().read(4096)
            except TimeoutError:
                return Presence.BUSY
    except (OSError, HTTPException):
        return Presence.GONE
    return Presence.ANSWERS if b'"cytoscapeVersion"' in reply else Presence.GONE


def is_in_use(port: int) -> bool:
    try:
        with socket.create_connection(("127.0.0.1", port), timeout=1):
            return True
    except OSError:
        return False
