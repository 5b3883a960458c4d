"""Waiting for Cytoscape in another thread."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from divanc_cyto.feedback import in_background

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
