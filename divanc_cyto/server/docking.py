"""Add the panel and the menu entry to Cytoscape, each time it starts."""

import threading
import webbrowser
from contextlib import suppress

from divanc_cyto.cytoscape.rest.connection import Cytoscape, NotRunningError, connect
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.server.desktop import PANEL_SIDE

_SECONDS_BETWEEN_LOOKS = 3
_PANEL_ID = "divanc"


def keep_docked(
    url: str, base_url: str | None, show_panel: bool, stop: threading.Event, is_attended: bool
) -> None:
    """Dock the panel whenever Cytoscape starts. If that fails, open it once in the browser.

    A server that was started at login opens no browser until Cytoscape is running.
    """
    was_running = False
    needs_a_window = show_panel
    while True:
        try:
            cytoscape, is_busy = _started(base_url), False
        except DivancError as error:
            cytoscape, is_busy = None, isinstance(error, NotRunningError) and error.is_busy
        if cytoscape and not was_running:
            if _succeeds(cytoscape, "serviceapps install", url=f"{url}/service"):
                note("Added Apps > DIVANC to Cytoscape's menu.")
            dock = {"url": f"{url}/", "id": _PANEL_ID, "title": "DIVANC", "panel": PANEL_SIDE}
            if show_panel and _succeeds(cytoscape, "cybrowser show", **dock):
                note("Docked the panel in Cytoscape, as the tab DIVANC on the left.")
                needs_a_window = False
        if needs_a_window and (cytoscape or is_attended):
            needs_a_window = False
            webbrowser.open(f"{url}/")
        if not is_busy:  # or docking again would reload the panel after each long wait
            was_running = cytoscape is not None
        if stop.wait(_SECONDS_BETWEEN_LOOKS):
            return


def undock(base_url: str | None) -> None:
    """Take the panel and the menu entry out of Cytoscape, if that is running."""
    with suppress(DivancError):
        cytoscape = connect(base_url)
        _succeeds(cytoscape, "serviceapps uninstall", name="DIVANC")
        _succeeds(cytoscape, "cybrowser close", id=_PANEL_ID)


def _started(base_url: str | None) -> Cytoscape | None:
    """A connection to Cytoscape once all its apps have started. CyREST answers before that."""
    cytoscape = connect(base_url)
    return cytoscape if cytoscape.get("").get("allAppsStarted", True) else None


def _succeeds(cytoscape: Cytoscape, command: str, **arguments: str) -> bool:
    """Run a command, and tell whether it worked. The app that offers it may not be installed."""
    try:
        cytoscape.command(command, **arguments)
    except DivancError:
        return False
    return True
