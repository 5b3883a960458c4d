"""The folder with the settings, locks and logs that `install`, watcher and servers share."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

from filelock import BaseFileLock, FileLock, Timeout
from platformdirs import user_state_path

from divanc_cyto.disk import write_whole

# Each holds a lock while it runs. The system releases it if the process dies.
Process = Literal["watcher", "server", "users-server"]

POLL_SECONDS = 2


@dataclass(frozen=True)
class Settings:
    """How the watcher's server is run. `environment` has variables that a login would lack."""

    python: str
    base_url: str
    port: int
    export_dir: str
    environment: dict[str, str]


class Installation:
    """No process is killed: each one ends itself when the settings file is deleted."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or user_state_path("divanc-cyto", appauthor=False) / "autostart"
        self.log = self.folder / "divanc-cyto.log"
        self.login_errors = self.folder / "login-errors.log"  # from before the log is open
        self.settings_file = self.folder / "settings.json"

    def settings(self) -> Settings | None:
        try:
            return Settings(**json.loads(self.settings_file.read_bytes()))
        except FileNotFoundError:
            return None

    def saved_at(self) -> int | None:
        try:
            return self.settings_file.stat().st_mtime_ns
        except FileNotFoundError:
            return None

    def save(self, settings: Settings) -> None:
        content = json.dumps(asdict(settings), indent=2).encode()
        write_whole(self.settings_file, content, private=True)  # a proxy's URL may hold a password

    def lock(self, process: Process) -> BaseFileLock:
        """The lock of a process. It waits a moment, because `runs` takes it briefly."""
        return FileLock(self.folder / f"{process}.lock", timeout=1, thread_local=False)

    def runs(self, process: Process) -> bool:
        if not self.folder.is_dir():  # taking a lock would create it
            return False
        try:
            with self.lock(process).acquire(timeout=0):
                return False
        except Timeout:
            return True
