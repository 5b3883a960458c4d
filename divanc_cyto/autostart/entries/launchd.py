"""macOS: a LaunchAgent, which launchd loads at each login."""

import plistlib
from pathlib import Path

from divanc_cyto.autostart.entries.base import FileEntry
from divanc_cyto.autostart.installation import Installation
from divanc_cyto.errors import DivancError

_LABEL = "divanc-cyto.panel"
# macOS lets a program into these only with the user's consent. Terminal has it, but an agent does
# not inherit that, so trying a path during `install` would prove nothing.
_PROTECTED = (
    "~/Documents",
    "~/Desktop",
    "~/Downloads",
    "~/Library/Mobile Documents",  # iCloud Drive
    "~/Library/CloudStorage",
    "/Volumes",
)


class LaunchAgent(FileEntry):
    def __init__(self) -> None:
        super().__init__(Path.home() / "Library" / "LaunchAgents" / f"{_LABEL}.plist")

    def export_dir(self) -> Path:
        return Path.home() / "DIVANC"

    def check_access(self, path: Path, cure: str) -> None:
        for folder in (Path(name).expanduser() for name in _PROTECTED):
            if _is_inside(path, folder) and not _is_inside(Path.home(), folder):
                raise DivancError(
                    f"macOS keeps programs that start at login out of {folder}, so the panel could "
                    f"not use {path}. {cure}"
                )

    def content(self, command: list[str]) -> bytes:
        """With no KeepAlive, launchd never retries a package that has been removed."""
        return plistlib.dumps(
            {
                "Label": _LABEL,
                "ProgramArguments": command,
                "RunAtLoad": True,
                "StandardErrorPath": str(Installation().login_errors),
                "ProcessType": "Interactive",  # or launchd throttles the clustering
            }
        )

    def write(self, command: list[str]) -> None:
        super().write(command)
        self.file.chmod(0o644)  # launchd refuses a file that others may write


def _is_inside(path: Path, folder: Path) -> bool:
    """Compare as macOS does: through links, and in any case."""
    return Path(str(path.resolve()).lower()).is_relative_to(str(folder.resolve()).lower())
