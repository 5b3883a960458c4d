"""Run long tasks in the background, one at a time."""

import logging
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

from divanc_cyto import feedback
from divanc_cyto.errors import DivancError
from divanc_cyto.runtime import without_garbage_collection


class _CancelledError(Exception):
    pass


@dataclass(eq=False)
class Task(feedback.Listener):
    """One piece of work, and the listener to its feedback."""

    cancellable: bool = False  # until the work starts to write
    cancelled: bool = False
    id: str = field(default_factory=lambda: secrets.token_hex(16))
    status: Literal["submitted", "processing", "complete", "failed"] = "submitted"
    stage: str = "Waiting"
    fraction: float = 0.0  # of the stage
    remark: str = ""  # the latest note, to show beside the stage
    notes: list[str] = field(default_factory=list)
    important: list[str] = field(default_factory=list)  # the notes that the user should not miss
    warnings: list[str] = field(default_factory=list)
    error: str | None = None
    result: Any = None
    started: float = field(default_factory=time.time)
    ended: float | None = None

    def note(self, text: str, *, important: bool) -> None:
        self.aside(text)
        if important:
            self.important.append(text)

    def aside(self, text: str) -> None:
        self.notes.append(text)
        self.remark = text

    def warn(self, text: str) -> None:
        self.warnings.append(text)

    @contextmanager
    def progress(self, stage: str) -> Iterator[feedback.Advance]:
        def advance(fraction: float) -> None:
            self.stop_if_cancelled()
            self.stage, self.fraction = stage, fraction

        advance(0.0)
        yield advance

    def about_to_write(self) -> None:
        self.stop_if_cancelled()
        self.cancellable, self.remark = False, ""

    def stop_if_cancelled(self) -> None:
        if self.cancelled and self.cancellable:
            raise _CancelledError

    def run(self, work: Callable[[], Any]) -> None:
        """Do the work, and keep its result or its error."""
        try:
            self.stop_if_cancelled()
            self.status, self.stage = "processing", "Starting"
            with feedback.listening(self), without_garbage_collection():
                self.result = work()
        except _CancelledError:
            self.error = "Cancelled. Nothing was changed."
        except DivancError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("A task failed")
            self.error = f"Unexpected {error!r}. Please report the server's output or log."


class TaskQueue:
    def __init__(self, most_unfinished: int) -> None:
        self._most_unfinished = most_unfinished
        self._places = threading.BoundedSemaphore(most_unfinished)
        self._turn = threading.Lock()

    def start(self, work: Callable[[], Any], *, cancellable: bool) -> Task | None:
        """Start a task, unless there is no room for another."""
        if not self._places.acquire(blocking=False):
            return None
        feedback.in_background(self._run, task := Task(cancellable), work)
        return task

    def _run(self, task: Task, work: Callable[[], Any]) -> None:
        with self._turn:
            task.run(work)
        self._places.release()  # first, so that whoever sees the end also finds the place free
        task.ended = time.time()
        task.status = "complete" if task.error is None else "failed"

    def finish(self) -> None:
        """Wait for every task, and accept no more."""
        for _ in range(self._most_unfinished):
            self._places.acquire()
