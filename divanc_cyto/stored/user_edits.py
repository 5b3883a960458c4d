"""Detect edits to a generated subnetwork or overview. If unsure, keep it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from divanc_cyto.stored.app_cells import written_by_apps
from divanc_cyto.stored.fingerprints import (
    BYPASS,
    OF_NETWORK,
    Contents,
    Fingerprint,
    Observed,
    fingerprint,
)
from divanc_cyto.stored.schema import OVERVIEW

_Key = TypeVar("_Key")


class Generated(NamedTuple):
    """A network of ours as it is now, and its fingerprint if that is known."""

    shows: str
    now: Observed
    made: Fingerprint | None


def edits_to(
    networks: Mapping[_Key, Generated], read_parent: Callable[[], Contents]
) -> dict[_Key, list[str]]:
    """What the user did to each, in words that follow "was". With none, it may be thrown away.

    The parent is read only if a subnetwork has changed, as the change may have come from there.
    """
    edits = {key: _changes(now, made, Contents()) for key, (_, now, made) in networks.items()}
    changed = {
        key: (now, made)
        for key, (shows, now, made) in networks.items()
        if edits[key] and made and shows != OVERVIEW
    }
    if changed:
        parent = read_parent()
        of_apps = written_by_apps([*changed.values()], parent)
        for (key, (now, made)), ignored in zip(changed.items(), of_apps, strict=True):
            edits[key] = _changes(now, made, parent, ignored)
    return edits


def _changes(
    now: Observed, made: Fingerprint | None, parent: Contents, ignored: Collection[str] = ()
) -> list[str]:
    """The kinds of change. A column that the parent holds too, such as a shared one, is none."""
    if made is None:
        return ["perhaps worked on"]
    contents, found = now.contents, fingerprint(now)
    inherited = replace(parent, nodes=contents.nodes, edges=contents.edges).filled
    is_resized = (found.nodes, found.edges) != (made.nodes, made.edges)
    changed = [
        key
        for key, cells in contents.filled.items()
        if found.columns[key] != made.columns.get(key)
        and key not in ignored
        and (cells or key in made.columns or not key.startswith(OF_NETWORK))
        and not (key in inherited and cells.items() <= inherited[key].items())
    ]
    bypassed = [key for key in changed if key.startswith(BYPASS)]
    new = [key for key in changed if key not in [*made.columns, *bypassed]]
    is_moved = now.views and found.positions != made.positions
    done = {
        "renamed": now.name != made.name,
        "annotated": now.annotations,
        "changed in its nodes or edges": is_resized,
        "rearranged": is_moved and not is_resized,
        "restyled": (now.views and now.style != made.style) or bypassed,
        "given a column": new,
        "edited": set(changed) - {*new, *bypassed} and not is_resized,
        "given a group": set(contents.groups) - set(parent.groups),
        "given another view": now.views > 1,
    }
    return [what for what, is_done in done.items() if is_done]
