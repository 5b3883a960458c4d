"""Keep what was parsed from a download beside it, in a form that loads at once and runs no code."""

import io
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from divanc_cyto.disk import write_whole
from divanc_cyto.errors import DivancError
from divanc_cyto.version import __version__

Arrays = dict[str, Any]  # each a NumPy array of numbers other than bytes, or a list of texts

_STAMP = "stamp"
_END = "\0"  # of each text
# zipfile checks each array's CRC. A damaged directory may seem to ask for a password or a codec.
_DAMAGE = (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile)


def parsed_once(files: Sequence[Path], parse: Callable[[], Arrays]) -> Arrays:
    """What `parse` makes of these files. It runs again if they change, or this package does."""
    path = files[0].with_name(f"{files[0].name}.{len(files)}.npz")
    stats = [(file.name, file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    stamp = f"{__version__} {stats}"
    with suppress(*_DAMAGE), path.open("rb") as stream, np.lib.npyio.NpzFile(stream) as kept:
        *names, kept_stamp = _unpacked(kept[_STAMP])
        if kept_stamp == stamp:
            return {name: _unpacked(kept[name]) for name in names}
    arrays, content = parse(), io.BytesIO()
    stamped = arrays | {_STAMP: [*arrays, stamp]}
    np.savez(content, **{name: _packed(array) for name, array in stamped.items()})
    with suppress(DivancError):  # a cache that cannot be written to only costs time
        write_whole(path, content.getvalue())
    return arrays


def _packed(array: Any) -> Any:
    if isinstance(array, list):
        return np.frombuffer(_END.join([*array, ""]).encode(), np.uint8)
    return array


def _unpacked(array: Any) -> Any:
    return array.tobytes().decode().split(_END)[:-1] if array.dtype == np.uint8 else array
