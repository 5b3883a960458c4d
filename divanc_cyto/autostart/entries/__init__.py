"""Each system's own way to run a command at login, for one user and with no administrator."""

import sys

from divanc_cyto.autostart.entries.base import LoginEntry as LoginEntry


def login_entry() -> LoginEntry:
    if sys.platform == "win32":
        from divanc_cyto.autostart.entries.run_key import RunValue as Entry
    elif sys.platform == "darwin":
        from divanc_cyto.autostart.entries.launchd import LaunchAgent as Entry
    else:
        from divanc_cyto.autostart.entries.xdg import DesktopEntry as Entry
    return Entry()
