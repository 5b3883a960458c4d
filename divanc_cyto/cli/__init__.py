"""The command line: parse, call the public interface, print."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from typing import Any

from divanc_cyto import advice, feedback
from divanc_cyto.cli.parser import build_parser
from divanc_cyto.cli.terminal import Flags, Terminal
from divanc_cyto.cli.wildcards import expanded
from divanc_cyto.errors import DivancError
from divanc_cyto.runtime import explaining_imports

_INTERRUPTED = 130
_TEXT: dict[str, Any] = {"encoding": "utf-8", "errors": "backslashreplace"}
_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its status. Without `argv`, this is the whole process."""
    if argv is not None or signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        return _run(argv)
    interrupts = []

    def interrupt(number: int, _frame: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    status = _run(argv)
    if interrupts:  # also those that the server takes as its normal end
        os._exit(status)  # a normal exit would wait for the thread that compiles
    return status


def _run(argv: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # on Windows, a pipe would take the code page
            stream.reconfigure(**_TEXT)
    arguments = vars(build_parser().parse_args(argv))
    command, verbose = arguments.pop("run"), arguments.pop("verbose", False)
    inputs = arguments.pop("inputs")
    # A network is millions of objects that all stay alive, so frequent collection wastes time.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)  # the last collection, on exit, would take over half a second
    try:
        with (
            feedback.listening(Terminal()),
            advice.worded_by(Flags()),
            explaining_imports(),
            _checked_output(),
        ):
            command(**expanded(arguments, inputs, command.__name__))
    except (Exception, KeyboardInterrupt) as error:
        if _is_a_closed_pipe(error):  # the reader, such as `head`, has had enough
            return 0
        if verbose:
            traceback.print_exc()
        print(_explain(error), file=sys.stderr)
        return _INTERRUPTED if isinstance(error, KeyboardInterrupt) else 1
    return 0


@contextmanager
def _checked_output() -> Iterator[None]:
    """Print through a buffered stream of our own, so that every failed write raises here.

    Under PYTHONUNBUFFERED, Python's stream ignores a write that a full disk cuts short.
    """
    if sys.__stdout__ is None or sys.stdout is not sys.__stdout__:
        yield
        return
    descriptor = sys.__stdout__.fileno()
    with open(descriptor, "w", closefd=False, **_TEXT) as stream, redirect_stdout(stream):
        yield


def _is_a_closed_pipe(error: BaseException) -> bool:
    """Windows may report a closed pipe as an invalid argument, with no file name."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def _explain(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "Stopped."
    if isinstance(error, DivancError):
        return f"Error: {error}"
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        return f"Error: The output is incomplete: {error.strerror}. Make room, and run again."
    if isinstance(error, MemoryError):
        return "Error: Out of memory. Keep only the confident edges, or use a larger computer."
    return f"Error: Unexpected {error!r}. Run again with --verbose, and report what it prints."
