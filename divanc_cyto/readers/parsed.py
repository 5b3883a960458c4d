"""Keep what was parsed from a download beside it, in a form that loads at once and runs no code."""

import io
import zipfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from divanc_cyto.disk import write_whole
from divanc_cyto.errors import DivancError
from divanc_cyto.version import __version__

# Each is a NumPy array, a list of texts, or a dictionary from texts to texts or to lists of them.
Parts = dict[str, Any]

_END = "\0"  # of each text
# zipfile checks each array's CRC. A damaged directory may seem to ask for a password or a codec.
_DAMAGE = (OSError, EOFError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile)


def parsed_once(files: Sequence[Path], kind: str, parse: Callable[[], Parts]) -> Parts:
    """What `parse` makes of these files. It runs again if they change, or this package does."""
    path = files[0].with_name(f"{files[0].name}.{kind}.npz")
    stats = [(file.name, file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    stamp = f"{__version__} {stats}"
    with suppress(*_DAMAGE), path.open("rb") as stream, np.lib.npyio.NpzFile(stream) as kept:
        kept_stamp, *keys = _texts(kept["index"])
        if kept_stamp == stamp:
            arrays: dict[str, Parts] = {}
            for key in keys:
                name, _, role = key.partition(".")
                arrays.setdefault(name, {})[role] = kept[key]
            return {name: _unpacked(own) for name, own in arrays.items()}
    parts, content = parse(), io.BytesIO()
    packed = {f"{n}.{role}": x for n, part in parts.items() for role, x in _packed(part).items()}
    np.savez(content, index=_bytes([stamp, *packed]), **packed)
    with suppress(DivancError):  # a cache that cannot be written to only costs time
        write_whole(path, content.getvalue())
    return parts


def _packed(part: Any) -> Parts:
    if not isinstance(part, dict):
        return {"numbers": part} if isinstance(part, np.ndarray) else {"texts": _bytes(part)}
    arrays, values = {"texts": _bytes(part)}, [*part.values()]
    if values and isinstance(values[0], list):
        arrays["sizes"] = np.array([*map(len, values)])
        values = [*chain.from_iterable(values)]
    codes, distinct = pd.factorize(np.array(values, object))
    return arrays | {"codes": codes.astype(np.int32), "values": _bytes(distinct)}


def _unpacked(arrays: Parts) -> Any:
    if "codes" not in arrays:
        return arrays["numbers"] if "numbers" in arrays else _texts(arrays["texts"])
    values = np.array(_texts(arrays["values"]), object)[arrays["codes"]]
    if "sizes" in arrays:
        bounds = pairwise(accumulate(arrays["sizes"].tolist(), initial=0))
        values = [values[start:stop].tolist() for start, stop in bounds]
    return dict(zip(_texts(arrays["texts"]), values, strict=True))


def _bytes(texts: Iterable[str]) -> Any:
    return np.frombuffer(_END.join([*texts, ""]).encode(), np.uint8)


def _texts(array: Any) -> list[str]:
    return str(array.data, "utf-8").split(_END)[:-1]
