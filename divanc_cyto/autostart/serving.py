"""The process that the watcher starts: a server that ends itself. It prints to the log."""

import logging
import os
import sys
import time
from pathlib import Path

from divanc_cyto.autostart.installation import POLL_SECONDS, Installation, Settings
from divanc_cyto.autostart.probes import Presence, look_for_cytoscape
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import in_background
from divanc_cyto.options import ServeOptions, resolve
from divanc_cyto.runtime import explaining_imports


def _serve(installation: Installation, settings: Settings) -> None:
    with explaining_imports():
        from divanc_cyto.server import Server
        from divanc_cyto.server.docking import undock

    def is_wanted() -> bool:
        return (
            installation.settings() == settings
            and not installation.runs("users-server")
            and look_for_cytoscape(settings.base_url) is not Presence.GONE
        )

    if not is_wanted():  # the imports took seconds
        return
    server = Server(resolve(ServeOptions, vars(settings)), is_attended=False)
    in_background(server.run)
    while is_wanted():
        time.sleep(POLL_SECONDS)
    server.finish()
    if installation.settings() is None:
        undock(settings.base_url)


def main(installation: Installation) -> None:
    logging.basicConfig(format="%(message)s")
    logging.getLogger("divanc_cyto").setLevel(logging.INFO)
    if settings := installation.settings():
        with installation.lock("server"):
            try:
                _serve(installation, settings)
            except DivancError as error:
                sys.exit(f"Error: {error}")
            # This frees lock and port together. A normal exit would wait for the compiler.
            os._exit(0)


if __name__ == "__main__":
    main(Installation(Path(sys.argv[1])))
