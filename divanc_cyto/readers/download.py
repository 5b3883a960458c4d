"""Download an organism's files once, and keep them. No gene name is ever sent.

pooch would not do: it writes through `tempfile`, which on Windows retries a forbidden folder for
hours, and without a known hash it keeps a login page or half a file as if it were the real one.
"""

import os
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, TypeVar

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.disk import CACHE_VARIABLE, cache_folder
from divanc_cyto.errors import DivancError
from divanc_cyto.version import __version__

if TYPE_CHECKING:
    import requests

_SECONDS_OF_SILENCE = 30
_CHUNK_BYTES = 2**16
_NOT_FOUND = 404
_PROXY_VARIABLES = "the variables HTTPS_PROXY, HTTP_PROXY and ALL_PROXY"

_Content = TypeVar("_Content")
_deadline: ContextVar[float] = ContextVar("deadline", default=_SECONDS_OF_SILENCE)


@dataclass(frozen=True)
class Provider:
    """A server of files.

    Attributes:
        title: Its files, as the subject of a sentence.
        variable: The environment variable that gives a mirror in place of `home`.
        folder: The cache's subfolder for its files.
        keyword: The option that also takes such files. They are then of the latest release.
    """

    title: str
    home: str
    variable: str
    folder: str
    keyword: str | None = None

    @property
    def noun(self) -> str:
        return self.keyword or "files"

    def folder_of(self, subject: str) -> Path:
        return cache_folder() / self.folder / subject


class NotOnServerError(DivancError):
    """The server answers that it has no such file."""


def read_downloaded(
    provider: Provider,
    subject: str,
    paths: list[str],
    read: Callable[[list[Path]], _Content],
    extras: Iterable[str] = (),
) -> _Content:
    """Read files from the cache's folder `subject`. Download them if absent or damaged.

    `extras` are downloaded beside them. One that the server lacks is left empty.
    """
    folder, noun = provider.folder_of(subject), provider.noun
    files = [folder / PurePosixPath(path).name for path in paths]
    if all(map(os.path.isfile, files)):
        try:
            content = read(files)
        except DivancError:
            feedback.note(f"The {noun} kept in {folder} are damaged.", important=True)
        else:
            if provider.keyword:
                feedback.note(f"Using the {noun} kept in {folder}. Delete it to get the latest.")
            return content
    return _download(provider, paths, folder, read, extras)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Give up any download in this block whose server does not begin to answer in time."""
    token = _deadline.set(seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def _download(
    provider: Provider,
    paths: list[str],
    folder: Path,
    read: Callable[[list[Path]], _Content],
    extras: Iterable[str],
) -> _Content:
    """Download and read the files, and only then cache them, so that no broken file is kept."""
    home = (os.environ.get(provider.variable) or provider.home).rstrip("/")
    addresses, noun = [f"{home}/{path}" for path in paths], provider.noun
    with _staging(folder, noun) as staged:
        what = f"the {noun}" if provider.keyword else PurePosixPath(paths[0]).name
        feedback.aside(f"Downloading {what} from {home} to {folder}.")
        try:
            files = [_fetch(address, staged, provider.variable) for address in addresses]
            for path in extras:
                with suppress(DivancError):
                    _fetch(f"{home}/{path}", staged, provider.variable)
            return read(files)
        except DivancError as error:
            them, keyword = "it" if len(paths) == 1 else "both", provider.keyword
            use = f"give {them} to {option(keyword)}" if keyword else f"put {them} in {folder}"
            raise type(error)(
                f"{provider.title} could not be downloaded. {error} Try again, or get "
                f"{' and '.join(addresses)} another way, and {use}."
            ) from error


@contextmanager
def _staging(folder: Path, noun: str) -> Iterator[Path]:
    """Make a temporary folder, whose files move to `folder` if the block succeeds."""
    staged = folder.with_name(f".partial-{secrets.token_hex(4)}")
    try:
        staged.mkdir(parents=True)
        yield staged
        folder.mkdir(exist_ok=True)
        for file in list(staged.iterdir()):
            file.replace(folder / file.name)
    except OSError as error:
        raise DivancError(
            f"Cannot keep the {noun} in {folder}: {error.strerror}. "
            f"Name another folder in the variable {CACHE_VARIABLE}."
        ) from error
    finally:
        shutil.rmtree(staged, ignore_errors=True)


def _fetch(address: str, folder: Path, variable: str) -> Path:
    import requests

    path = folder / address.rpartition("/")[2]
    try:
        with (
            feedback.progress(f"Downloading {path.name}") as advance,
            path.open("wb") as file,
            _answer(address) as got,
        ):
            got.raise_for_status()
            size = int(got.headers.get("Content-Length", 0))
            for chunk in got.iter_content(_CHUNK_BYTES):
                file.write(chunk)
                advance(min(1.0, file.tell() / size) if size else 0.0)
    except (requests.RequestException, ValueError, TimeoutError) as error:
        is_absent = isinstance(error, requests.HTTPError) and got.status_code == _NOT_FOUND
        kind = NotOnServerError if is_absent else DivancError
        raise kind(_cause(error, path.name, variable)) from error
    except OSError as error:
        if "CA certificate bundle" not in str(error):  # requests has no class for it
            raise
        raise DivancError(
            f"There is no file of certificates at {str(error).rpartition('path: ')[2]}. "
            "Correct or unset the variables REQUESTS_CA_BUNDLE and CURL_CA_BUNDLE."
        ) from error
    return path


def _answer(address: str) -> "requests.Response":
    """Send the request in a thread: requests' own time-out omits DNS, and restarts for each IP."""
    import requests

    answer: Future[requests.Response] = Future()
    headers = {"User-Agent": f"divanc-cyto/{__version__}"}

    def ask() -> None:
        try:
            got = requests.get(address, headers=headers, stream=True, timeout=_SECONDS_OF_SILENCE)
        except BaseException as error:
            answer.set_exception(error)
        else:
            answer.set_result(got)

    feedback.in_background(ask)
    return answer.result(_deadline.get())


def _cause(error: Exception, file: str, variable: str) -> str:
    from requests import exceptions

    match error:
        case exceptions.HTTPError():
            return f"The server refused {file} with status {error.response.status_code}."
        case exceptions.SSLError():
            return (
                "The server's certificate could not be verified. If your institute inspects "
                "traffic, name its file of certificates in the variable REQUESTS_CA_BUNDLE."
            )
        case _ if "SOCKS" in str(error):
            return (
                "The SOCKS proxy cannot be used. It needs the package PySocks, and must be "
                f"running; or unset {_PROXY_VARIABLES}."
            )
        case exceptions.ProxyError() | ValueError() if "proxy" in str(error).lower():
            return f"The proxy gives no connection. Check {_PROXY_VARIABLES}."
        case ValueError():
            return f"{variable} is not an http or https address."
    return "There is no connection, or it broke off."
