"""Check a path before the work starts, and write a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import NoReturn

from platformdirs import user_cache_path

from divanc_cyto.advice import option
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath

CACHE_VARIABLE = "DIVANC_CYTO_CACHE"


def check_destination(file: FilePath, inputs: Iterable[object], *, overwrite: bool) -> Path:
    """Check that a file can be written and is none of the `inputs`. Return its full path."""
    path = full_path(file)
    if _nearest_existing(path) == path:
        if not path.is_file():
            raise DivancError(f"{path} is a folder or a device. Give the name of a file.")
        if _is_standard_input(path) or any(_is_same_file(path, source) for source in inputs):
            raise DivancError(f"{path} is an input, which is never replaced. Choose another name.")
        if not overwrite:
            refuse_existing(path)
        if not os.access(path, os.W_OK):
            raise DivancError(f"{path} is read-only. Choose another name.")
        _try_replacing(path)
    if not path.parent.is_dir():
        raise DivancError(f"There is no folder {path.parent}. Create it, or choose another.")
    _try_writing_in(path.parent)
    return path


def check_folder(folder: FilePath) -> Path:
    """Check that a folder can be written in, without making it yet. Return its full path."""
    path = full_path(folder)
    nearest = _nearest_existing(path)
    if not nearest.is_dir():
        raise DivancError(f"{nearest} is a file, not a folder. Choose another name.")
    _try_writing_in(nearest)
    return path


def unused_path(wanted: Path) -> Path:
    return next(path for path in numbered(wanted) if not os.path.lexists(path))


def numbered(wanted: Path) -> Iterator[Path]:
    """The paths to try in turn: "report.html", "report-2.html", "report-3.html" and so on."""
    return chain([wanted], (wanted.with_stem(f"{wanted.stem}-{number}") for number in count(2)))


def cache_folder() -> Path:
    if chosen := os.environ.get(CACHE_VARIABLE):
        return Path(chosen).expanduser()
    return user_cache_path("divanc-cyto", appauthor=False)


def refuse_existing(path: FilePath) -> NoReturn:
    raise DivancError(
        f"{path} already exists. Choose another name, or give {option('overwrite', True)}."
    )


def write_whole(path: Path, content: bytes, *, private: bool = False) -> None:
    """Write a file whole or not at all. Only its owner can read a `private` one."""
    partial = path.with_name(f".divanc-{secrets.token_hex(4)}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.touch(0o600 if private else 0o666)
        partial.write_bytes(content)
        if not private:
            with suppress(OSError):
                shutil.copymode(path, partial)
        partial.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            partial.unlink()


@contextmanager
def probe_in(folder: Path) -> Iterator[Path]:
    """A temporary empty file. On Windows, `tempfile` would retry a forbidden folder for hours."""
    probe = folder / f".divanc-{secrets.token_hex(8)}.probe"
    probe.touch(exist_ok=False)
    try:
        yield probe
    finally:
        with suppress(OSError):
            probe.unlink()


def full_path(path: FilePath) -> Path:
    try:
        return Path(path).expanduser().resolve()
    except (OSError, ValueError, RuntimeError) as error:
        raise DivancError(f"{path!r} is not a usable path ({error}). Choose another.") from None


def _nearest_existing(path: Path) -> Path:
    """The path itself or the nearest folder above it that exists. A forbidden name is an error."""
    for candidate in (path, *path.parents):
        try:
            candidate.stat()
        except (FileNotFoundError, NotADirectoryError):
            continue
        except (OSError, ValueError) as error:
            raise DivancError(
                f"Cannot write to {path}: {getattr(error, 'strerror', error)}. Choose another name."
            ) from None
        return candidate
    raise DivancError(f"There is no drive {path.drive}. Connect it, or choose another place.")


def _is_same_file(path: Path, source: object) -> bool:
    try:
        return isinstance(source, str | os.PathLike) and path.samefile(Path(source).expanduser())
    except (OSError, ValueError):
        return False


def _is_standard_input(path: Path) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(0))
    except OSError:
        return False


def _try_replacing(path: Path) -> None:
    """Neither step changes the file. Windows refuses one or both while a program holds it open."""
    try:
        path.replace(path)
        os.close(os.open(path, os.O_WRONLY))  # under WSL, the first step never reaches Windows
    except PermissionError as error:
        raise _unwritable(path, error) from None
    except OSError:
        pass  # a network drive may refuse these steps and still accept the file


def _try_writing_in(folder: Path) -> None:
    try:
        with probe_in(folder):
            pass
    except OSError as error:
        raise _unwritable(folder, error) from None


def _unwritable(path: Path, error: OSError) -> DivancError:
    return DivancError(
        f"Cannot write to {path}: {error.strerror}. Close it if another program has it open, or "
        "choose another place."
    )
