"""Download an organism's files once, parse them once, and keep both. No gene name is ever sent.

pooch would not do: it writes through `tempfile`, which on Windows retries a forbidden folder for
hours, and without a known hash it keeps a login page or half a file as if it were the real one.
"""

import os
import secrets
import shutil
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.disk import CACHE_VARIABLE, cache_folder
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.parsed import Parts, parsed_once
from divanc_cyto.version import __version__

if TYPE_CHECKING:
    import requests

_SECONDS_OF_SILENCE = 30
_CHUNK_BYTES = 2**16
_NOT_FOUND = 404
_FOR_THE_LATEST = "Delete it to get the latest."
_PROXY_VARIABLES = "the variables HTTPS_PROXY, HTTP_PROXY and ALL_PROXY"

_deadline: ContextVar[float] = ContextVar("deadline", default=_SECONDS_OF_SILENCE)


class NotOnServerError(DivancError):
    """The server answers that it has no such file."""


class Provider(NamedTuple):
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

    def folder_of(self, subject: str) -> Path:
        return cache_folder() / self.folder / subject

    def load(
        self,
        subject: str,
        paths: list[str],
        parse: Callable[..., Parts],
        extras: Collection[str] = (),
    ) -> Parts:
        """What `parse` makes of the files. They are downloaded if they are absent or damaged.

        Args:
            subject: The name of their folder.
            extras: Are downloaded beside them. One that the server lacks is left empty.
        """
        folder, noun = self.folder_of(subject), self.keyword or "files"
        names = [Path(path).name for path in paths]

        def read(folder: Path) -> Parts:
            files = [folder / name for name in names]
            others = filter(Path.is_file, (folder / Path(path).name for path in extras))
            kept = folder / f"{'+'.join(names)}.npz"
            return parsed_once(kept, [*files, *others], lambda: parse(*files))

        if all(os.path.isfile(folder / name) for name in names):  # noqa: PTH113 (Path's can raise)
            try:
                parts = read(folder)
            except DivancError:
                feedback.note(f"The {noun} kept in {folder} are damaged.", important=True)
            else:
                if self.keyword:
                    feedback.note(f"Using the {noun} kept in {folder}. {_FOR_THE_LATEST}")
                return parts

        home = (os.environ.get(self.variable) or self.home).rstrip("/")
        with _staging(folder, noun) as staged:  # so that no broken file is kept
            what = f"the {noun}" if self.keyword else names[0]
            feedback.aside(f"Downloading {what} from {home} to {folder}.")
            try:
                for path in paths:
                    _fetch(f"{home}/{path}", staged, self.variable)
                for path in extras:
                    with suppress(DivancError):
                        _fetch(f"{home}/{path}", staged, self.variable)
                return read(staged)
            except DivancError as error:
                them, keyword = "both" if paths[1:] else "it", self.keyword
                use = f"give {them} to {option(keyword)}" if keyword else f"put {them} in {folder}"
                raise type(error)(
                    f"{self.title} could not be downloaded. {error} Try again, or get "
                    f"{' and '.join(f'{home}/{path}' for path in paths)} another way, and {use}."
                ) from error


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Give up any download in this block whose server does not begin to answer in time."""
    token = _deadline.set(seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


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


def _fetch(address: str, folder: Path, variable: str) -> None:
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


def _answer(address: str) -> "requests.Response":
    """Send the request in a thread: requests' own time-out omits DNS, and restarts for each IP."""
    import requests

    headers = {"User-Agent": f"divanc-cyto/{__version__}"}
    return feedback.started(
        lambda: requests.get(address, headers=headers, stream=True, timeout=_SECONDS_OF_SILENCE)
    ).result(_deadline.get())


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
