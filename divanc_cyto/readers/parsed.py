"""Keep what was parsed from a download beside it, in a form that loads at once and runs no code."""

import io
import json
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from divanc_cyto.disk import write_whole
from divanc_cyto.errors import DivancError
from divanc_cyto.version import __version__

Parts = dict[str, Any]  # each is a NumPy array, or anything that JSON can hold

# zipfile checks each array's CRC. A damaged directory may seem to ask for a password or a codec.
_DAMAGE = (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile)


def parsed_once(path: Path, files: Sequence[Path], parse: Callable[[], Parts]) -> Parts:
    """What `parse` makes of these files. It runs again if they change, or this package does."""
    stats = [(file.name, file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    stamp = f"{__version__} {stats}"
    with suppress(*_DAMAGE), path.open("rb") as stream, np.lib.npyio.NpzFile(stream) as kept:
        if kept["stamp"] == stamp:
            return _unpacked(kept)
    parts, content = parse(), io.BytesIO()
    np.savez(content, stamp=stamp, **_packed(parts))
    with suppress(DivancError):  # a cache that cannot be written to only costs time
        write_whole(path, content.getvalue())
    return parts


def _packed(parts: Parts) -> Parts:
    """A million aliases have few genes among them. So those are kept once, and numbered."""
    arrays = {name: part for name, part in parts.items() if isinstance(part, np.ndarray)}
    plain, numbered = {name: parts[name] for name in parts if name not in arrays}, {}
    for name, part in [*plain.items()]:
        if isinstance(part, dict) and all(isinstance(value, str) for value in part.values()):
            codes, values = pd.factorize(np.array([*plain.pop(name).values()], object))
            arrays[name], numbered[name] = codes.astype(np.int32), ([*part], [*values])
    text = json.dumps([[*arrays], plain, numbered], separators=(",", ":"))
    return arrays | {"json": np.frombuffer(text.encode(), np.uint8)}


def _unpacked(kept: Any) -> Parts:
    arrays, plain, numbered = json.loads(str(kept["json"].data, "ascii"))
    parts: Parts = plain | {name: kept[name] for name in arrays}
    for name, (keys, values) in numbered.items():
        parts[name] = dict(zip(keys, np.array(values, object)[parts[name]], strict=True))
    return parts
