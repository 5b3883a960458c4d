"""The networks that belong to a result: a subnetwork per opened cluster, and the overview."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from divanc_cyto.cytoscape.building import new_network
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading import inspection
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.data.tables import Column
from divanc_cyto.feedback import listed, note, warn
from divanc_cyto.stored import ownership
from divanc_cyto.stored.fingerprints import Observed, fingerprint
from divanc_cyto.stored.schema import child_marks, made_for
from divanc_cyto.stored.undo_log import UndoLog


def origin(place: Place) -> tuple[int, str] | None:
    return made_for(place.network_row(), place.namespace)


def find(place: Place) -> dict[int, str]:
    """The result's networks, with what each shows."""
    others = networks.names(place.cytoscape).keys() - {place.network}
    origins = {suid: origin(replace(place, network=suid)) for suid in sorted(others)}
    return {
        suid: found[1] for suid, found in origins.items() if found and found[0] == place.network
    }


def endangering_groups(place: Place) -> set[int]:
    """The networks of the collection if it has groups, else none.

    To destroy any one makes Cytoscape drop all nodes and edges that no network shows. In a
    session that was opened, those are a group's own node and the edges that it hides.
    """
    family = networks.collection_of(place.cytoscape, place.network)
    return family if any(networks.groups(place.cytoscape, suid) for suid in family) else set()


@contextmanager
def dismissed(place: Place) -> Iterator[int]:
    """Destroy the result's networks and count them, but give the user those that they worked on.

    Within, the parent's columns may be deleted.
    """
    new_network.remove_unfinished(place.cytoscape, but=place.network)
    shown = find(place)
    work = inspection.work_on_children(place, shown)
    stuck = endangering_groups(place) if shown else set()
    doomed = [suid for suid, done in work.items() if not done and suid not in stuck]
    are_shared = len(doomed) < len(work) and (place.record() or UndoLog()).imported
    rescued: list[tuple[Place, ownership.Kind, list[Column]]] = []
    for suid, done in work.items():
        child = replace(place, network=suid)
        if suid in doomed:
            networks.destroy(place.cytoscape, suid)
            continue
        if are_shared:
            rescued += [
                (child, "node", _ours(child, "node")),
                (child, "edge", _ours(child, "edge")),
            ]
        row = child.network_row()
        child.delete("network", ownership.facts_to_give_up(row, place.namespace))
        if done:
            note(ownership.kept_notice(row.get("name", ""), done), important=True)
    if left := [shows for suid, shows in shown.items() if suid in stuck and not work[suid]]:
        warn(
            f"The earlier subnetworks of {listed(left)} were left open, and are yours now. When "
            "Cytoscape closes a subnetwork, it can lose edges of the groups in that collection. "
            "Expand and ungroup those first if you want to close them."
        )
    try:
        yield len(doomed)
    finally:
        for child, kind, columns in rescued:
            there = child.table(kind).names()
            child.write(kind, [column for column in columns if column.name.lower() not in there])


def _ours(place: Place, kind: ownership.Kind) -> list[Column]:
    return [c for c in place.table(kind).columns() if ownership.names_in(place.namespace, [c.name])]


def mark(parent: Place, suid: int, shows: str, made: Observed) -> None:
    """Name a child, and note whose it is and how it looks, all in one request."""
    # Apps write into the table of a new network, and that is not to pass for the user's work.
    written = inspection.network_cells(replace(parent, network=suid))
    made = replace(made, contents=replace(made.contents, network_cells=written))
    marks = child_marks(parent.namespace, suid, parent.network, shows)
    marks.append(fingerprint(made).column(parent.namespace))
    networks.rename(parent.cytoscape, suid, made.name, *marks)
