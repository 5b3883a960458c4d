"""How the kernels are compiled and kept interruptible.

Kernels allocate nothing: their callers pass in every array, scratch space included. That lets
numba leave out reference counting, which would otherwise cost more than the small steps do.
"""

import functools
import hashlib
import inspect
import secrets
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray
from platformdirs import user_cache_dir

# Node numbers and positions are unsigned, which avoids numba's test for a negative index.
Indices = NDArray[np.uint32]
Counts = NDArray[np.int64]
Reals = NDArray[np.float64]
Records = NDArray[Any]  # inside kernels, their fields are attributes
Advance = Callable[[float], None]  # takes the share done, from 0 to 1, and raises to cancel

# Work is counted in list entries read. This many take some hundredths of a second.
SLICE = 20_000_000

KERNELS: list[Any] = []  # the numba dispatcher of each

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy"}


def step(function: _Function) -> _Function:
    """Mark a function for use inside kernels."""
    return cast(_Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def view(function: _Function) -> _Function:
    """Mark a step that returns part of an array, which numba allows only if it is inlined."""
    return cast(_Function, numba.njit(inline="always")(function))


def kernel(function: _Function) -> _Function:
    """Compile a function on its first call, cache the code on disk, and release the GIL in it."""
    # numba names a cache file after the function, and checks only that function's own source
    # file. The digest makes it notice a change to the steps in other files too.
    function.__qualname__ += f"_{_source_digest()}"
    configured, folder = numba.config.CACHE_DIR, _cache_setting(Path(inspect.getfile(function)))
    numba.config.CACHE_DIR = folder or ""
    try:
        KERNELS.append(numba.njit(function, cache=folder is not None, nogil=True, **_OPTIONS))
    finally:
        numba.config.CACHE_DIR = configured
    return cast(_Function, KERNELS[-1])


def slices(work: NDArray[Any], advance: Advance) -> Iterator[tuple[int, int]]:
    """Cut items into ranges of about one slice of work each, and report the share done."""
    done = np.cumsum(work)
    start = 0
    while start < len(done):
        stop = min(int(np.searchsorted(done, done[start] + SLICE)) + 1, len(done))
        yield start, stop
        advance(float(done[stop - 1] / done[-1]) if done[-1] else 1.0)
        start = stop


def part(advance: Advance, start: float, stop: float) -> Advance:
    """Report a job's progress as the range from `start` to `stop` of a larger one."""
    return lambda share: advance(start + share * (stop - start))


@functools.cache
def _cache_setting(source: Path) -> str | None:
    """The CACHE_DIR with which numba can write: "" means beside the source, and None nowhere.

    numba's own search uses `tempfile`, which on Windows retries a forbidden folder for hours.
    """
    for setting in (numba.config.CACHE_DIR, "", user_cache_dir("numba", appauthor=False)):
        probe = Path(setting or source.with_name("__pycache__"), f"{secrets.token_hex(8)}.tmp")
        with suppress(OSError):
            probe.parent.mkdir(parents=True, exist_ok=True)
            try:
                probe.write_bytes(b"not full")
            finally:
                probe.unlink()
            return cast(str, setting)
    return None


@functools.cache
def _source_digest() -> str:
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]
