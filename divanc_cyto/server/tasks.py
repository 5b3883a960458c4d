"""Run long tasks in the background, one at a time, and keep their results for a while."""

import logging
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Literal

from divanc_cyto import feedback
from divanc_cyto.errors import DivancError

Status = Literal["submitted", "processing", "complete", "failed"]


class BusyError(Exception):
    """There is no room for another task."""


class _CancelledError(Exception):
    pass


class Task(feedback.Listener):
    """One piece of work, and the listener to its feedback.

    Attributes:
        stage, fraction: What it is doing, and the share of that which is done.
        remark: The latest note, to show beside the stage.
        cancellable: Until the work starts to write.
        important: Those of the `notes` that the user should not miss.
    """

    def __init__(self, cancellable: bool) -> None:
        self.id = secrets.token_hex(16)
        self.cancellable = cancellable
        self.status: Status = "submitted"
        self.stage = "Waiting"
        self.fraction = 0.0
        self.remark = ""
        self.notes: list[str] = []
        self.important: list[str] = []
        self.warnings: list[str] = []
        self.error: str | None = None
        self.result: Any = None
        self.started = time.time()
        self.ended: float | None = None
        self.cancelled = False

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
            with feedback.listening(self):
                self.result = work()
        except _CancelledError:
            self.error = "Cancelled. Nothing was changed."
        except DivancError as error:
            self.error = str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("A task failed")
            self.error = f"Unexpected {error!r}. Please report the server's output or log."

    def end(self) -> None:
        self.ended = time.time()
        self.status = "complete" if self.error is None else "failed"


class Tasks:
    def __init__(self, most_unfinished: int, most_kept: int) -> None:
        self._most_unfinished = most_unfinished
        self._most_kept = most_kept
        self._places = threading.BoundedSemaphore(most_unfinished)
        self._turn = threading.Lock()
        self._guard = threading.Lock()
        self._tasks: dict[str, Task] = {}

    def start(self, work: Callable[[], Any], *, cancellable: bool = True) -> Task:
        task = Task(cancellable)
        with self._guard:
            if not self._places.acquire(blocking=False):
                raise BusyError
            self._tasks[task.id] = task
            finished = [old for old in self._tasks.values() if old.ended]
            for old in finished[: max(0, len(self._tasks) - self._most_kept)]:
                del self._tasks[old.id]
        feedback.in_background(self._run, task, work)
        return task

    def _run(self, task: Task, work: Callable[[], Any]) -> None:
        with self._turn:
            task.run(work)
        with self._guard:  # in one step: whoever sees that it has ended also finds its place free
            self._places.release()
            task.end()

    def finish(self) -> None:
        """Wait for every task, including discarded ones, and accept no more."""
        for _ in range(self._most_unfinished):
            self._places.acquire()

    def get(self, id: str) -> Task | None:
        return self._tasks.get(id)

    def all(self) -> list[Task]:
        """The tasks that are kept, oldest first."""
        with self._guard:
            return list(self._tasks.values())

    def discard(self, task: Task) -> None:
        """Cancel and forget a task. It counts among the unfinished until it has stopped."""
        task.cancelled = True
        with self._guard:
            self._tasks.pop(task.id, None)
