"""Parsing a session once for a job that reads it, checks it and then adds to it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # every job on a file gets here, and few need lxml
    from divanc_cyto.cys.archive import Archive
    from divanc_cyto.cys.session import Session

_unedited: ContextVar[dict[str, "Session"]] = ContextVar("unedited")


@contextmanager
def reusing_sessions() -> Iterator[None]:
    """Outside of this, none is kept: a script's graph should not hold a whole session in memory."""
    token = _unedited.set({})
    try:
        yield
    finally:
        _unedited.reset(token)


def parsed(archive: "Archive", digest: str, *, to_edit: bool = False) -> "Session":
    """The session in an archive. One that is taken to be edited is not given out again."""
    from divanc_cyto.cys.session import Session

    known = _unedited.get({})
    session = known.pop(digest, None) or Session(archive)
    if not to_edit:
        known[digest] = session
    return session
