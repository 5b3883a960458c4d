"""The zip: its parts by their paths below the one top folder, each parsed when first needed."""

import hashlib
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable
from typing import Self, SupportsBytes, TypeVar

from divanc_cyto.errors import DivancError

_Part = TypeVar("_Part", bound=SupportsBytes)

_VERSION_FILE = re.compile(r"([^/]+/)(\d[\d.]*\.version|cysession\.xml)")
_NEW_VERSION_FILE = "CytoscapeSession-divanc/3.0.0.version"
_FASTEST = 1  # of zlib's levels: a third of the default's time, for a file a fifth larger


def lists_a_session(names: Iterable[str]) -> bool:
    """Whether these are the names of the files in a session."""
    return any(map(_VERSION_FILE.fullmatch, names))


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Archive:
    """A session's zip. What lies beside the top folder, such as __MACOSX, is kept as it is."""

    def __init__(self, content: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(content))
        self._stored = {entry.filename: entry for entry in self._zip.infolist()}
        versions = [found for found in map(_VERSION_FILE.fullmatch, self._stored) if found]
        self._top = versions[0][1]
        self._parts: dict[str, SupportsBytes | None] = dict.fromkeys(self._stored)
        self.is_of_cytoscape_2 = not any(found[2].endswith(".version") for found in versions)

    @classmethod
    def empty(cls) -> Self:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            archive.writestr(zipfile.ZipInfo(_NEW_VERSION_FILE), b"")
        return cls(content.getvalue())

    def __contains__(self, path: str) -> bool:
        return self._top + path in self._parts

    def matching(self, pattern: str) -> list[re.Match[str]]:
        """The matches of a pattern among the parts' paths."""
        paths = (name[len(self._top) :] for name in self._parts if name.startswith(self._top))
        return [*filter(None, map(re.compile(pattern).fullmatch, paths))]

    def get(self, path: str, parse: Callable[[bytes], _Part]) -> _Part:
        """The parsed part at a path. It is always the same object, so edits to it are saved."""
        name = self._top + path
        if self._parts[name] is None:
            try:
                self._parts[name] = parse(self._read(name))
            except ValueError as error:
                raise _damaged(name, error) from None
        return self._parts[name]  # type: ignore[return-value]

    def put(self, path: str, part: SupportsBytes) -> None:
        self._parts[self._top + path] = part

    def remove(self, path: str) -> None:
        del self._parts[self._top + path]

    def __bytes__(self) -> bytes:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for name, part in self._parts.items():
                # A new entry gets no time, so that the same result gives the same file.
                entry = zipfile.ZipInfo(name)
                if name in self._stored:
                    entry.date_time = self._stored[name].date_time
                data = self._read(name) if part is None else bytes(part)
                archive.writestr(entry, data, zipfile.ZIP_DEFLATED, _FASTEST)
        return content.getvalue()

    def _read(self, name: str) -> bytes:
        try:
            return self._zip.read(name)
        except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
            raise _damaged(name, error) from None


def _damaged(name: str, error: Exception) -> DivancError:
    return DivancError(
        f"its part {name!r} is damaged ({error}). Save the session again in Cytoscape."
    )
