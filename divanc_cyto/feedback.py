"""How work in progress speaks to whoever started it.

Code anywhere calls `note`, `warn` and `progress`. The command line and the server each install a
`Listener` of their own with `listening`. A listener belongs to one thread, so workers leave the
reporting to the thread that started them, unless `in_background` started them.
"""

import logging
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from time import monotonic
from typing import TypeVar

from divanc_cyto.errors import DivancWarning

Advance = Callable[[float], None]
_Result = TypeVar("_Result")

_SECONDS_BEFORE_A_BAR = 1.5
_logger = logging.getLogger("divanc_cyto")


class Listener:
    """What a Python caller gets: log records, warnings, and a bar for work that takes long."""

    def note(self, text: str, *, important: bool) -> None:
        _logger.log(logging.WARNING if important else logging.INFO, text)

    def aside(self, text: str) -> None:
        self.note(text, important=True)

    def warn(self, text: str) -> None:
        warnings.warn(text, DivancWarning, stacklevel=3)

    def about_to_write(self) -> None:
        """The last moment to cancel: to stop while writing would leave half a result."""

    @contextmanager
    def progress(self, stage: str) -> Iterator[Advance]:
        started = monotonic()
        bar = None

        def advance(fraction: float) -> None:
            nonlocal bar
            if bar is not None:
                bar.update(fraction - bar.n)
            elif monotonic() - started > _SECONDS_BEFORE_A_BAR and _someone_watches():
                from tqdm import tqdm

                layout = "{desc} {percentage:3.0f}% {bar:30} {remaining} left"
                bar = tqdm(
                    desc=stage,
                    total=1.0,
                    initial=fraction,
                    bar_format=layout,
                    leave=False,
                    mininterval=0.5,
                    miniters=0,
                )

        try:
            yield advance
        finally:
            if bar is not None:
                bar.close()


class IgnoreWarnings(Listener):
    """A listener with no warnings, for reading a result that is on its way out."""

    def warn(self, text: str) -> None:
        pass


class Silent(IgnoreWarnings):
    """A listener with no notes either, for a step that will be done again."""

    def note(self, text: str, *, important: bool) -> None:
        pass


def _someone_watches() -> bool:
    """Whether the stream is a terminal or a notebook's. In a file or a pipe, a bar is litter."""
    stream = sys.stderr  # None under pythonw
    return stream is not None and (
        stream.isatty() or type(stream).__module__.startswith("ipykernel")
    )


_listener: ContextVar[Listener] = ContextVar("listener", default=Listener())  # noqa: B039
_records: ContextVar[tuple[list[str], ...]] = ContextVar("records", default=())


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send the feedback of this thread to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def recorded() -> Iterator[list[str]]:
    """Collect the notes and warnings of this block. They still reach the listener."""
    said: list[str] = []
    token = _records.set((*_records.get(), said))
    try:
        yield said
    finally:
        _records.reset(token)


def in_background(work: Callable[..., object], *arguments: object) -> None:
    """Run in a thread that has this one's listener, and does not keep the program from ending."""
    threading.Thread(target=copy_context().run, args=(work, *arguments), daemon=True).start()


def started(work: Callable[[], _Result]) -> Future[_Result]:
    """Run `in_background`, for work whose result or error is wanted."""
    future: Future[_Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    in_background(run)
    return future


def note(text: str, *, important: bool = False) -> None:
    """Say what was done. An important note, such as of rows left out, also shows in Python."""
    _record(text)
    _listener.get().note(text, important=important)


def aside(text: str) -> None:
    """Say what is important to whoever watches the run, but not for its result, such as a wait."""
    _listener.get().aside(text)


def warn(text: str) -> None:
    """Say that the result may not be what the user meant, and what to do about it."""
    _record(text)
    _listener.get().warn(text)


def _record(text: str) -> None:
    for said in _records.get():
        said.append(text)


def about_to_write() -> None:
    _listener.get().about_to_write()


@contextmanager
def progress(stage: str) -> Iterator[Advance]:
    """Mark a stage of the work, and yield a function to call with the share done, 0 to 1.

    A listener cancels the work by raising from that function, so call it a few times a second.
    """
    with _listener.get().progress(stage) as advance:
        yield advance


def counted(number: int, noun: str) -> str:
    """Write "1 edge" or "2 edges"."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str], most: int = 30) -> str:
    more = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more
