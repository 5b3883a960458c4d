"""Messages and progress on standard error, and advice in terms of flags."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from time import monotonic

from divanc_cyto.advice import Wording
from divanc_cyto.feedback import Advance, Listener
from divanc_cyto.options import as_flag, as_flags

_SECONDS_TO_THE_FIRST_LINE = 2


class Flags(Wording):
    def option(self, keyword: str, value: object) -> str:
        return as_flag(keyword, value)

    def options(self, options: Mapping[str, object]) -> str:
        return as_flags(options)

    def command(self, name: str) -> str:
        return f"`divanc-cyto {name}`"

    def run(self, name: str, file: str, options: Mapping[str, object]) -> str:
        return f"divanc-cyto {name} {file} {as_flags(options)}"


class Terminal(Listener):
    def note(self, text: str, *, important: bool) -> None:
        print(text, file=sys.stderr)

    def warn(self, text: str) -> None:
        print(f"Warning: {text}", file=sys.stderr)

    @contextmanager
    def progress(self, stage: str) -> Iterator[Advance]:
        """Show a bar on a screen. In a log file, print lines at growing intervals instead."""
        if sys.stderr.isatty():
            with super().progress(stage) as advance_bar:
                yield advance_bar
            return
        started, due = monotonic(), float(_SECONDS_TO_THE_FIRST_LINE)

        def advance(fraction: float) -> None:
            nonlocal due
            if (elapsed := monotonic() - started) > due and 0 < fraction < 1:
                due = 1.5 * elapsed + _SECONDS_TO_THE_FIRST_LINE
                print(f"{stage}: {fraction:.0%}", file=sys.stderr)

        yield advance
