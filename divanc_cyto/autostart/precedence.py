"""A `serve` that the user starts replaces the watcher's server, whatever its port."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from filelock import BaseFileLock

from divanc_cyto.autostart.installation import POLL_SECONDS, Installation
from divanc_cyto.feedback import note


@contextmanager
def taking_precedence() -> Iterator[None]:
    """Keep the watcher's server stopped meanwhile. Without an installation, nothing is written."""
    installation, stop = Installation(), threading.Event()
    lock = installation.lock("users-server")

    def follow() -> None:  # as `install` and `uninstall` may be run meanwhile
        while not stop.wait(POLL_SECONDS / 4):
            _hold_if_installed(lock, installation)

    _hold_if_installed(lock, installation)
    following = threading.Thread(target=follow, daemon=True)
    following.start()
    try:
        if lock.is_locked and installation.runs("server"):
            note("The installed panel makes way for this one, as soon as it has no task running.")
            while installation.runs("server"):
                time.sleep(0.1)
        yield
    finally:
        stop.set()
        following.join()
        lock.release()


def _hold_if_installed(lock: BaseFileLock, installation: Installation) -> None:
    with suppress(OSError):  # such as the time-out, while another `serve` holds it
        if not installation.settings_file.exists():
            lock.release()
        elif not lock.is_locked:
            lock.acquire()
