"""The Python process: its garbage collector, and imports that fail for lack of a C++ library."""

import ctypes
import gc
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager

from divanc_cyto.errors import DivancError

# numba needs this, and Python's installer does not bring it.
_LIBRARIES = ("msvcp140.dll",) if os.name == "nt" else ()
# Python's message, and that of older releases of llvmlite.
_NOT_LOADED = re.compile("DLL load failed|load shared object file")
_DOWNLOAD = "https://aka.ms/vs/17/release/vc_redist.x64.exe"


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Pause the collector, which would go through millions of new dictionaries and free none."""
    if not gc.isenabled():  # another thread may be about to turn it on again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@contextmanager
def explaining_imports() -> Iterator[None]:
    """Look for the library only after an import fails, so that no working setup is refused."""
    try:
        yield
    except (ImportError, OSError) as error:
        missing = [name for name in _LIBRARIES if _NOT_LOADED.search(str(error)) and _lacks(name)]
        if not missing:
            raise
        raise DivancError(
            f"This computer lacks the Microsoft Visual C++ Redistributable ({', '.join(missing)}). "
            f"Install it from {_DOWNLOAD}, and run again."
        ) from error


def _lacks(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return True
    return False
