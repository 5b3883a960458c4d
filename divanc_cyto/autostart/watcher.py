"""Wait for Cytoscape, run a server while it answers, and keep the log of both."""

import logging
import os
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path
from typing import IO

from filelock import Timeout

from divanc_cyto.autostart.installation import POLL_SECONDS, Installation, Settings
from divanc_cyto.autostart.probes import Presence, is_in_use, look_for_cytoscape

_MOST_FAILURES = 3  # each costs seconds of imports, so they must not go on all day
_LOG_CHARACTERS = 250_000  # in the log, and in one older file
_LONGEST_LINE = 2000
_log = logging.getLogger(__name__)


def watch(installation: Installation) -> None:
    """Watch until `uninstall`, unless another watcher does so already."""
    if installation.settings_file.exists():
        with suppress(Timeout), installation.lock("watcher"), _logging_to(installation.log):
            while settings := installation.settings():
                _keep_serving(installation, settings)
                time.sleep(POLL_SECONDS)


def _keep_serving(installation: Installation, settings: Settings) -> None:
    """Keep a server running while Cytoscape answers. A new `install` resets the failures."""
    saved_at, failures, port_is_logged = installation.saved_at(), 0, False
    while look_for_cytoscape(settings.base_url) is Presence.ANSWERS:
        if (installation.settings(), installation.saved_at()) != (settings, saved_at):
            return
        if failures == _MOST_FAILURES or installation.runs("users-server"):
            pass
        elif is_in_use(settings.port):
            if not port_is_logged:
                _log.warning(
                    f"Waiting for port {settings.port}, which is in use. To take another, run "
                    "`divanc-cyto install --port N`."
                )
            port_is_logged = True
        elif not _server_succeeds(installation, settings):
            failures += 1
            if failures == _MOST_FAILURES:
                _log.error("To try again, restart Cytoscape or run `divanc-cyto install`.")
        time.sleep(POLL_SECONDS)


def _server_succeeds(installation: Installation, settings: Settings) -> bool:
    """Run a server until it ends itself. A separate process frees its memory on exit."""
    environment = {
        "MPLCONFIGDIR": str(installation.folder / "matplotlib"),  # where `uninstall` removes it
        **os.environ,
        **settings.environment,
        "PYTHONIOENCODING": "utf-8",
    }
    try:
        server = subprocess.Popen(
            [settings.python, "-Pum", "divanc_cyto.autostart.serving", installation.folder],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=Path.home(),
            env=environment,
        )
    except OSError as error:
        _log.error(f"Cannot run {settings.python} ({error.strerror}). Run `divanc-cyto install`.")
        return False
    # A browser that the server opened inherits the pipe, so the pipe may never close.
    copying = threading.Thread(target=_copy_to_log, args=(server.stdout,), daemon=True)
    copying.start()
    status = server.wait()
    copying.join(POLL_SECONDS)
    _log.info(f"The server has failed with status {status}." if status else "The server has ended.")
    return status == 0


def _copy_to_log(output: IO[bytes]) -> None:
    with output:
        while line := output.readline(_LONGEST_LINE):
            _log.info(line.decode(errors="replace").rstrip())


@contextmanager
def _logging_to(path: Path) -> Iterator[None]:
    """Only the watcher opens the log, as Windows cannot rotate a file that two processes hold."""
    handler = RotatingFileHandler(
        path, maxBytes=_LOG_CHARACTERS, backupCount=1, encoding="utf-8", errors="backslashreplace"
    )
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    _log.addHandler(handler)
    _log.setLevel(logging.INFO)
    with closing(handler):
        try:
            _log.info("Watching for Cytoscape.")
            yield
        except Exception:
            _log.exception("The watcher has failed. Run `divanc-cyto install` again.")
        finally:
            _log.removeHandler(handler)
