"""One command at a time for each Cytoscape, across processes."""

from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import urlsplit

from filelock import BaseFileLock, FileLock, Timeout
from platformdirs import user_state_path

from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import aside, progress
from divanc_cyto.runtime import without_garbage_collection
from divanc_cyto.stored.schema import digest

_SECONDS_BETWEEN_TRIES = 0.2


@contextmanager
def exclusive(cytoscape: Cytoscape) -> Iterator[Cytoscape]:
    """Wait for any other command, and keep the next waiting. The system frees a dead one's lock."""
    address = urlsplit(cytoscape.url)
    host = "localhost" if cytoscape.is_on_loopback else address.hostname
    folder = user_state_path("divanc-cyto", appauthor=False) / "locks"
    lock = FileLock(folder / f"{digest([host, address.port])}.lock")
    if not _acquire(lock, 0):
        aside(
            "Another divanc-cyto command, or the panel, is at work in this Cytoscape. Waiting for "
            "it to finish, as two at once would undo each other's changes."
        )
        with progress("Waiting for another command") as advance:
            while not _acquire(lock, _SECONDS_BETWEEN_TRIES):
                advance(0)
    try:
        with without_garbage_collection():  # all jobs on a network pass here
            yield cytoscape
    finally:
        lock.release()


def _acquire(lock: BaseFileLock, seconds: float) -> bool:
    try:
        lock.acquire(seconds)
    except Timeout:
        return False
    except OSError as error:
        raise DivancError(
            f"Cannot make the lock file {lock.lock_file}: {error.strerror}. Make that folder "
            "writable or, on Linux, set XDG_STATE_HOME to one that is."
        ) from None
    return True
