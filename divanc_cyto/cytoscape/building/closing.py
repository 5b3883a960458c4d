"""Closing a result's subnetworks and overview, and what an interrupted run left."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from divanc_cyto.annotating import subnetworks
from divanc_cyto.cytoscape.focus import make_current
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.tables import Column, Kind, qualified
from divanc_cyto.feedback import listed, warn
from divanc_cyto.stored.schema import UNFINISHED, makers_of
from divanc_cyto.stored.undo_log import UndoLog


def endangering_groups(store: LiveStore) -> set[int]:
    """The networks of the collection if it has groups, else none.

    To destroy any one makes Cytoscape drop all nodes and edges that no network shows. In a
    session that was opened, those are a group's own node and the edges that it hides.
    """
    collection = networks.collection_of(store.cytoscape, store.network)
    return (
        collection if any(networks.groups(store.cytoscape, suid) for suid in collection) else set()
    )


@contextmanager
def subnetworks_closed(store: LiveStore) -> Iterator[int]:
    """Close the result's networks and count them, but hand over those that the user has edited.

    Within, the parent's columns may be deleted.
    """
    remove_unfinished(store.cytoscape, but=store.network)
    shown = subnetworks.find(store)
    edits = subnetworks.edits(store, shown)
    stuck = endangering_groups(store) if shown else set()
    doomed = [suid for suid, done in edits.items() if not done and suid not in stuck]
    are_shared = len(doomed) < len(edits) and (store.undo_log() or UndoLog()).imported
    rescued: list[tuple[LiveStore, Kind, list[Column]]] = []
    for suid, done in edits.items():
        kept = replace(store, network=suid)
        if suid in doomed:
            networks.destroy(store.cytoscape, suid)
            continue
        if are_shared:
            rescued += [(kept, "node", _ours(kept, "node")), (kept, "edge", _ours(kept, "edge"))]
        subnetworks.hand_over(kept, done)
    if left := [shown[suid] for suid, done in edits.items() if suid in stuck and not done]:
        warn(
            f"The earlier subnetworks of {listed(left)} were left open, and are yours now. When "
            "Cytoscape closes a subnetwork, it can lose edges of the groups in that collection. "
            "Expand and ungroup those first if you want to close them."
        )
    try:
        yield len(doomed)
    finally:
        for kept, kind, columns in rescued:
            there = kept.table(kind).names()
            kept.write(kind, [column for column in columns if column.name.lower() not in there])


def remove_unfinished(cytoscape: Cytoscape, but: int | None = None) -> None:
    """Close what an interrupted run left, with the unedited networks that it had made of that."""
    known = networks.names(cytoscape)
    doomed = [suid for suid, name in known.items() if name.endswith(UNFINISHED) and suid != but]
    for suid in known.keys() - {but, *doomed} if doomed else ():
        row = LiveStore(cytoscape, suid, "").network_row()
        for namespace, (parent, shows) in makers_of(row).items():
            store = LiveStore(cytoscape, parent, namespace)
            if parent in doomed and subnetworks.edits(store, {suid: shows}) == {suid: []}:
                networks.destroy(cytoscape, suid)
    for suid in doomed:
        networks.destroy(cytoscape, suid)
    # While a closed network is current, Cytoscape freezes when its session is closed.
    if doomed and (left := networks.names(cytoscape)) and networks.current(cytoscape) not in left:
        make_current(cytoscape, but if but and but in left else max(left))


def _ours(store: LiveStore, kind: Kind) -> list[Column]:
    prefix = qualified(store.namespace, "").lower()
    return [c for c in store.table(kind).columns() if c.name.lower().startswith(prefix)]
