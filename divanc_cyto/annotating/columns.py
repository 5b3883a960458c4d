"""Writing a result's columns in place of any earlier result's, and deleting them."""

from collections.abc import Iterable
from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.annotating import layout
from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.data.tables import NETWORK, Column, Kind
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import (
    EARLIER_POSITION,
    EDGE_COLUMNS,
    MEASUREMENTS,
    OVERVIEW,
    RESULT_ATTRIBUTES,
    made_for,
)
from divanc_cyto.stored.undo_log import UndoLog


def check(store: ResultStore, node_columns: Iterable[str], *, laid_out: bool) -> UndoLog | None:
    """Stop if a result with these columns would harm the user's. Give any earlier result's log."""
    row = store.network_row()
    if (origin := made_for(row, store.namespace)) and origin[1] == OVERVIEW:
        raise DivancError(
            f"{row.get('name')!r} is the overview of a result. Choose the network that you want "
            f"to cluster, or, to cluster the overview itself, give another {option('name')}."
        )
    log = store.undo_log()
    store.refuse_clashes(log, "node", node_columns)
    store.refuse_clashes(log, "edge", EDGE_COLUMNS)
    store.refuse_clashes(log, "network", RESULT_ATTRIBUTES)
    if laid_out:
        layout.check(store, log)
    return layout.with_digest(store, log)


def note_if_a_subnetwork(store: ResultStore) -> None:
    """One of our subnetworks is current after `show`, but is seldom what the user means."""
    if origin := made_for(store.network_row(), store.namespace):
        parent, shows = origin
        note(
            f"This network is only {shows}. For the whole, give {option('network', parent)}.",
            important=True,
        )


def write(
    store: ResultStore, earlier: UndoLog | None, scene: Scene, of_edges: Iterable[Column] = ()
) -> UndoLog:
    """Write the scene's columns, and with those of the edges any others that are still due."""

    def by_id(kind: Kind, columns: list[Column]) -> list[Column]:
        return [replace(column, values=store.by_id(kind, column.values)) for column in columns]

    # First claim the names, and mark any earlier result as no longer whole.
    new = scene.undo_log
    log = (earlier or new).claiming(new.node_columns, new.edge_columns)
    store.save(log, *(replace(c, values={NETWORK: None}) for c in scene.network_columns))

    # The user's own positions outlive a rerun, unless they are a copy from a parent.
    kept = [name for name in EARLIER_POSITION if name in log.node_columns and log.earlier_camera]
    # Deleted, not overwritten: that also empties the cells of nodes hidden in a group.
    store.delete("node", [name for name in log.node_columns if name not in kept])
    store.delete("edge", log.edge_columns)
    if earlier and not scene.findings.measurements:
        store.delete("network", [MEASUREMENTS])
    store.write("node", by_id("node", scene.node_columns))
    store.write("edge", [*of_edges, *by_id("edge", scene.edge_columns)])
    log = replace(log, node_columns=new.node_columns + kept, imported=False)
    store.save(log, *scene.network_columns)
    return log


def delete(store: ResultStore, log: UndoLog) -> None:
    store.delete("node", log.node_columns)
    store.delete("edge", log.edge_columns)
    store.delete("network", RESULT_ATTRIBUTES)
