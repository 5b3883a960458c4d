"""Arrangements of the user's that would else be lost: a node column each, outliving the result."""

import re
from collections.abc import Mapping
from typing import Any

from divanc_cyto.advice import command, option
from divanc_cyto.annotating import captions
from divanc_cyto.annotating.store import ResultStore, View
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.tables import Column, qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.options import DEFAULT_NAMESPACE
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.stored.undo_log import UndoLog

_NAME = qualified(DEFAULT_NAMESPACE, "saved positions")


def save(store: ResultStore, positions: Positions, what: str) -> None:
    """Save the positions unless they are saved already, and say how to get them back."""
    saved = _read(store)
    last = max(saved, default=0)
    number = next((number for number in saved if saved[number] == positions), last + 1)
    cells = {node: [*xy] for node, xy in positions.items()}
    store.write("node", [Column(f"{_NAME} {number}", "Double", cells, is_list=True)])
    which = f" with {option('positions', number)}" if number < last else ""
    note(
        f"{what} are saved in the node column {_NAME} {number}. To get them back, select the "
        f"network and run {command('restore')}{which}.",
        important=True,
    )


def restore(store: ResultStore, view: View, number: int | None) -> None:
    """Move the nodes to saved positions, by default the last, and save those that they leave."""
    saved = _read(store)
    if not saved:
        raise DivancError(
            f"This network has no column {_NAME}. Select the network that has, or give "
            f"{option('network')}."
        )
    if (wanted := saved.get(number or max(saved))) is None:
        raise DivancError(f"Give {option('positions')} one of: {', '.join(map(str, saved))}.")
    save(store, view.positions(), "The positions that the nodes leave")
    captions.erase(store, store.undo_log() or UndoLog())
    captions.erase_those_of_others(store)
    view.move(wanted)
    view.frame(frame_of(wanted))


def _read(store: ResultStore) -> dict[int, Positions]:
    matches = [
        m for name in store.column_names("node") if (m := re.fullmatch(rf"{_NAME} (\d+)", name))
    ]
    rows = store.rows("node") if matches else {}
    return {int(match[1]): _positions(rows, match[0]) for match in matches}


def _positions(rows: Mapping[Any, dict[str, Any]], column: str) -> Positions:
    cells = ((node, row.get(column)) for node, row in rows.items())
    return {node: (xy[0], xy[1]) for node, xy in cells if isinstance(xy, list) and len(xy) == 2}
