"""Finding the network that is meant, and the result that it holds."""

from dataclasses import replace
from typing import Any

from divanc_cyto.advice import command, option
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.errors import DivancError
from divanc_cyto.stored.schema import UNFINISHED, child_name, parents_in


def find(cytoscape: Cytoscape, network: str | int | None) -> tuple[int, str]:
    """The SUID and name of a network. An unfinished subnetwork stands for its parent.

    Such a one becomes current by itself, and only its name tells whose it is.
    """
    suid, name = networks.find(cytoscape, network)
    if not name.endswith(UNFINISHED):
        return suid, name
    known = networks.names(cytoscape)
    parents = [
        parent
        for parent, title in known.items()
        for namespace in Place(cytoscape, parent, "").other_logs()
        if name.removesuffix(UNFINISHED).endswith(child_name("", title, namespace))
    ]
    if len(parents) > 1:
        raise DivancError(
            f"{name!r} is what an interrupted run left. Click the network that you mean, or give "
            f"{option('network')} its SUID: {' or '.join(map(str, parents))}."
        )
    return (parents[0], known[parents[0]]) if parents else (suid, name)


def locate(cytoscape: Cytoscape, network: str | int | None, namespace: str) -> tuple[Place, str]:
    """Where the result is, and that network's name. From one of its subnetworks, go up to it."""
    suid, name = find(cytoscape, network)
    place = Place(cytoscape, suid, namespace)
    if "format" not in place.facts():
        known = networks.names(cytoscape)
        for parent in parents_in(place.network_row()):
            if parent in known:
                return replace(place, network=parent), known[parent]
    return place, name


def no_result(place: Place, name: str) -> str:
    others = ", ".join(place.other_logs())
    cure = (
        f"Give {option('name')} one of: {others}."
        if others
        else f"Run {command('annotate')} first."
    )
    return f"{name!r} holds no result called {place.namespace!r}. {cure}"


def whole_facts(place: Place, name: str) -> dict[str, Any]:
    """The network table's cells, if they are those of a result that was written to the end."""
    facts = place.facts()
    if "format" not in facts:
        raise DivancError(no_result(place, name))
    if "cluster table" not in facts or not {"clusters", "role"} <= place.columns("node"):
        raise DivancError(
            f"The result in {name!r} is incomplete: a run was interrupted, or its columns were "
            f"deleted. Run {command('annotate')} again."
        )
    return facts
