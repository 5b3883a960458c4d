"""What the login entries share."""

import sys
from abc import ABC, abstractmethod
from pathlib import Path

from platformdirs import user_documents_path

from divanc_cyto.disk import write_whole
from divanc_cyto.errors import DivancError


class LoginEntry(ABC):
    place: str  # where the user finds it

    def python(self) -> str:
        """The interpreter to run. Resolving its links would leave the virtual environment."""
        return sys.executable

    def export_dir(self) -> Path:
        """The default folder for the panel's exports."""
        return user_documents_path() / "DIVANC"

    def check_access(self, path: Path, cure: str) -> None:  # noqa: B027
        """Refuse a path that a program started at login could not use."""

    @abstractmethod
    def write(self, command: list[str]) -> None: ...

    @abstractmethod
    def remove(self) -> bool:
        """Remove the entry, and return whether it existed."""


class FileEntry(LoginEntry):
    def __init__(self, file: Path) -> None:
        self.file, self.place = file, str(file)

    @abstractmethod
    def content(self, command: list[str]) -> bytes: ...

    def write(self, command: list[str]) -> None:
        for word in command:
            if any(character < " " or "\ud800" <= character <= "\udfff" for character in word):
                raise DivancError(
                    f"A login entry cannot hold the path {word!r}, which is not plain text. "
                    "Rename that folder, and install again."
                )
        write_whole(self.file, self.content(command))

    def remove(self) -> bool:
        was_there = self.file.exists()
        self.file.unlink(missing_ok=True)
        return was_there
