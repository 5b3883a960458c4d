"""`install` and `uninstall`."""

import os
import shlex
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Unpack, get_args

from divanc_cyto.advice import command, option
from divanc_cyto.autostart.entries import LoginEntry, login_entry
from divanc_cyto.autostart.installation import Installation, Process, Settings
from divanc_cyto.autostart.options import InstallOptions
from divanc_cyto.autostart.probes import is_in_use
from divanc_cyto.cytoscape.rest.connection import address
from divanc_cyto.disk import CACHE_VARIABLE, check_folder, full_path
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note, warn
from divanc_cyto.options import resolve

_SECONDS_TO_WAIT = 30
# Variables that the panel needs and a login does not set, besides our own.
_PROXY_VARIABLES = ("HTTPS_PROXY", "HTTP_PROXY", "ALL_PROXY", "NO_PROXY")  # in any case
_PATH_VARIABLES = ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", CACHE_VARIABLE)


def install(**options: Unpack[InstallOptions]) -> None:
    options = resolve(InstallOptions, options)
    installation, entry = Installation(), login_entry()
    settings = Settings(
        python=entry.python(),
        base_url=address(options["base_url"]),
        port=options["port"],
        export_dir=str(check_folder(options["export_dir"] or entry.export_dir())),
        environment=_variables_to_keep(),
    )
    _check_access(entry, settings)
    import_module("divanc_cyto.server")  # report a missing library here, not only in the log
    if is_in_use(settings.port) and not installation.runs("server"):
        warn(
            f"Port {settings.port} is in use, and the panel waits until it is free. Unless that is "
            f"your own {command('serve')}, install again with another {option('port')}."
        )
    # -P keeps a stray module in the folder where the login starts from being imported.
    watcher = [settings.python, "-Pm", "divanc_cyto.autostart", str(installation.folder)]
    check_folder(installation.folder)
    entry.write(watcher)
    installation.save(settings)
    _start(watcher, installation)
    note(
        "Installed. From now on, the tab DIVANC appears on the left whenever Cytoscape runs.\n"
        f"  Starts at login:  {entry.place}\n"
        f"  Settings:         {installation.settings_file}\n"
        f"  Log:              {installation.log}\n"
        f"  Exports go to:    {settings.export_dir}\n"
        f"  Variables kept:   {', '.join(sorted(settings.environment)) or 'none'}\n"
        f"To undo this, run {command('uninstall')}."
    )


def uninstall() -> None:
    installation, entry = Installation(), login_entry()
    try:
        removed = [entry.place] if entry.remove() else []
        if installation.folder.exists():
            _stop(installation)
            shutil.rmtree(installation.folder)
            with suppress(OSError):  # unless it holds something else
                installation.folder.parent.rmdir()
            removed.append(str(installation.folder))
    except OSError as error:
        raise DivancError(
            f"Cannot remove {error.filename or entry.place}: {error.strerror}. Close any program "
            f"that has it open, check that it is yours, and run {command('uninstall')} again."
        ) from None
    if removed:
        note("\n  ".join(["Uninstalled. Your exports are kept. Removed:", *removed]))
    else:
        note("The panel is not installed, so there is nothing to remove.")


def _variables_to_keep() -> dict[str, str]:
    """Paths are made absolute, as the panel runs in another folder."""
    return {
        name: str(full_path(value)) if value and name in _PATH_VARIABLES else value
        for name, value in os.environ.items()
        if name.startswith("DIVANC_CYTO_") or name.upper() in _PROXY_VARIABLES + _PATH_VARIABLES
    }


def _check_access(entry: LoginEntry, settings: Settings) -> None:
    entry.check_access(Path(sys.base_prefix), "Use a Python from python.org, and install again.")
    for code in (Path(sys.prefix), Path(__file__).parents[1]):
        entry.check_access(
            code,
            "In the folder that you installed divanc-cyto from, run these lines:\n"
            f"  {shlex.quote(settings.python)} -m venv ~/.divanc-cyto\n"
            "  ~/.divanc-cyto/bin/python -m pip install .\n"
            "  ~/.divanc-cyto/bin/divanc-cyto install",
        )
    entry.check_access(
        Path(settings.export_dir),
        f"Give another {option('export_dir')}, or leave that out to use {entry.export_dir()}.",
    )
    for name in _PATH_VARIABLES:
        if path := settings.environment.get(name):
            cure = f"Move that into {Path.home()}, set {name} to the new path, and install again."
            entry.check_access(Path(path), cure)


def _start(watcher: list[str], installation: Installation) -> None:
    """Start the watcher, detached from this terminal. A running one reads the new settings."""
    if installation.runs("watcher"):
        return
    subprocess.Popen(
        watcher,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        cwd=Path.home(),
        start_new_session=True,
        creationflags=getattr(subprocess, "DETACHED_PROCESS", 0),
    )
    if not _comes_true(lambda: installation.runs("watcher")):
        raise DivancError(
            f"The login entry is written, but its program does not start. To see why, read "
            f"{installation.log}, or run: {subprocess.list2cmdline(watcher)}"
        )


def _stop(installation: Installation) -> None:
    installation.settings_file.unlink(missing_ok=True)
    if not _comes_true(lambda: not any(map(installation.runs, get_args(Process)))):
        raise DivancError(
            "The panel will not start again, but it is still finishing a task. Wait for that, or "
            f"cancel it in the panel. Then run {command('uninstall')} again, to remove the rest."
        )


def _comes_true(condition: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + _SECONDS_TO_WAIT
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.1)
    return True
