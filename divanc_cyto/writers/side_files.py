"""Side files: those that come with an output under a name we chose, such as a figure's legend.

The user never named them, so one is replaced only while it is as we wrote it, for the same output.
The record of what we wrote is in the cache folder. Without it, every existing file is kept.
"""

import hashlib
import json
import os
from collections.abc import Collection
from contextlib import suppress
from itertools import chain
from pathlib import Path

from divanc_cyto.disk import cache_folder, check_destination, numbered, write_whole
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note


def write_side_file(usual: Path, spare: Path, text: str, outputs: Collection[Path]) -> Path:
    """Write the text that goes with `outputs`, and return its path.

    That is `usual`, or `spare` if `usual` must be kept. Outputs with the same text share a file.
    """
    content, record = text.encode(), _Record(usual)
    outdated = [path for path in record.outputs if record.is_outdated(path, outputs)]
    path = next(
        path
        for path in chain([usual], numbered(spare))
        if path in outdated or not os.path.lexists(path) or _digest_of(path) == _digest(content)
    )
    if _digest_of(path) != _digest(content):
        write_whole(path, content)
    for other in set(outdated) - {path}:
        other.unlink(missing_ok=True)
    record.save(path, outputs)
    if path != usual:
        note(
            f"Kept {usual.name}, which you may have edited or which belongs to another file. "
            f"The new one is {path.name}.",
            important=True,
        )
    return path


class _Record:
    """The side files of one usual name that are as we wrote them, and the outputs of each."""

    def __init__(self, usual: Path) -> None:
        name = _digest(os.fsencode(os.path.normcase(usual)))
        self._file = cache_folder() / "side-files" / f"{name}.json"
        self.outputs: dict[Path, set[Path]] = {}
        with suppress(OSError, ValueError):
            for path, digest, outputs in json.loads(self._file.read_bytes()):
                if _digest_of(Path(path)) == digest:
                    self.outputs[Path(path)] = set(map(Path, outputs))

    def is_outdated(self, path: Path, rewritten: Collection[Path]) -> bool:
        """Whether a side file belongs only to the rewritten outputs, and can be replaced."""
        others = self.outputs[path].difference(rewritten)
        if others == self.outputs[path] or any(map(os.path.exists, others)):
            return False
        try:
            check_destination(path, inputs=[], overwrite=True)
        except DivancError:  # it is read-only, or open in another program
            return False
        return True

    def save(self, path: Path, outputs: Collection[Path]) -> None:
        """Record that these outputs now have this side file, and no other."""
        served = {one: others.difference(outputs) for one, others in self.outputs.items()}
        served.setdefault(path, set()).update(outputs)
        rows = [(one, _digest_of(one), sorted(own)) for one, own in served.items() if own]
        with suppress(DivancError):
            write_whole(self._file, json.dumps(rows, default=str).encode())


def _digest_of(path: Path) -> str | None:
    try:
        return _digest(path.read_bytes()) if path.is_file() else None
    except OSError:
        return None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
