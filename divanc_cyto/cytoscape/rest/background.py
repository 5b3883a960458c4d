"""Waiting for Cytoscape in another thread."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from divanc_cyto.feedback import in_background, progress

_Result = TypeVar("_Result")


def started(work: Callable[[], _Result]) -> Future[_Result]:
    """Unlike an executor's thread, this one does not keep the program from ending."""
    future: Future[_Result] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    in_background(run)
    return future


def awaited(future: Future[_Result], stage: str) -> _Result:
    """Wait in short steps, so that Cancel works, and Ctrl-C on Windows."""
    with progress(stage) as advance:
        while not wait([future], timeout=0.2).done:
            advance(0)
    return future.result()
