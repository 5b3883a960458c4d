"""Writing a result's columns in place of any earlier result's, and deleting them."""

from collections.abc import Iterable
from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.annotating import layout
from divanc_cyto.annotating.place import Place
from divanc_cyto.data.tables import NETWORK, Column, Kind
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import (
    EARLIER_POSITION,
    EDGE_COLUMNS,
    MEASUREMENTS,
    OVERVIEW,
    OWN_FACTS,
    made_for,
)
from divanc_cyto.stored.undo_log import UndoLog


def check(place: Place, node_columns: Iterable[str], *, laid_out: bool) -> UndoLog | None:
    """Stop if a result with these columns would harm the user's. Give any earlier result's log."""
    row = place.network_row()
    if (origin := made_for(row, place.namespace)) and origin[1] == OVERVIEW:
        raise DivancError(
            f"{row.get('name')!r} is the overview of a result. Choose the network that you want "
            f"to cluster, or, to cluster the overview itself, give another {option('name')}."
        )
    log = place.undo_log()
    place.refuse_clashes(log, "node", node_columns)
    place.refuse_clashes(log, "edge", EDGE_COLUMNS)
    place.refuse_clashes(log, "network", OWN_FACTS)
    if laid_out:
        layout.check(place, log)
    return layout.with_digest(place, log)


def note_if_a_subnetwork(place: Place) -> None:
    """One of our subnetworks is current after `show`, but is seldom what the user means."""
    if origin := made_for(place.network_row(), place.namespace):
        parent, shows = origin
        note(
            f"This network is only {shows}. For the whole, give {option('network', parent)}.",
            important=True,
        )


def write(
    place: Place, earlier: UndoLog | None, scene: Scene, of_edges: Iterable[Column] = ()
) -> UndoLog:
    """Write the scene's columns, and with those of the edges any others that are still due."""

    def by_id(kind: Kind, columns: list[Column]) -> list[Column]:
        return [replace(column, values=place.by_id(kind, column.values)) for column in columns]

    # First claim the names, and mark any earlier result as no longer whole.
    new = scene.record
    log = replace(earlier or new, edge_columns=new.edge_columns).claiming(new.node_columns)
    place.save(log, *(replace(c, values={NETWORK: None}) for c in scene.network_columns))

    # The user's own positions outlive a rerun, unless they are a copy from a parent.
    kept = [name for name in EARLIER_POSITION if name in log.node_columns and log.earlier_camera]
    # Deleted, not overwritten: that also empties the cells of nodes hidden in a group.
    place.delete("node", [name for name in log.node_columns if name not in kept])
    place.delete("edge", log.edge_columns)
    if earlier and not scene.findings.measurements:
        place.delete("network", [MEASUREMENTS])
    place.write("node", by_id("node", scene.node_columns))
    place.write("edge", [*of_edges, *by_id("edge", scene.edge_columns)])
    log = replace(log, node_columns=new.node_columns + kept, imported=False)
    place.save(log, *scene.network_columns)
    return log


def delete(place: Place, log: UndoLog) -> None:
    place.delete("node", log.node_columns)
    place.delete("edge", log.edge_columns)
    place.delete("network", OWN_FACTS)
