"""Finding the network that is meant, and the result that it holds."""

from dataclasses import replace
from typing import Any

from divanc_cyto.advice import command, option
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.errors import DivancError
from divanc_cyto.stored.schema import UNFINISHED, parents_in, subnetwork_name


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
        for namespace in LiveStore(cytoscape, parent, "").other_logs()
        if name.removesuffix(UNFINISHED).endswith(subnetwork_name("", title, namespace))
    ]
    if len(parents) > 1:
        raise DivancError(
            f"{name!r} is what an interrupted run left. Click the network that you mean, or give "
            f"{option('network')} its SUID: {' or '.join(map(str, parents))}."
        )
    return (parents[0], known[parents[0]]) if parents else (suid, name)


def locate(
    cytoscape: Cytoscape, network: str | int | None, namespace: str
) -> tuple[LiveStore, str]:
    """Where the result is, and that network's name. From one of its subnetworks, go up to it."""
    suid, name = find(cytoscape, network)
    store = LiveStore(cytoscape, suid, namespace)
    if "format" not in store.attributes():
        known = networks.names(cytoscape)
        for parent in parents_in(store.network_row()):
            if parent in known:
                return replace(store, network=parent), known[parent]
    return store, name


def no_result(store: LiveStore, name: str) -> str:
    others = ", ".join(store.other_logs())
    cure = (
        f"Give {option('name')} one of: {others}."
        if others
        else f"Use {command('annotate')} first."
    )
    return f"{name!r} holds no result called {store.namespace!r}. {cure}"


def whole_attributes(store: LiveStore, name: str) -> dict[str, Any]:
    """The network table's cells, if they are those of a result that was written to the end."""
    attributes = store.attributes()
    if "format" not in attributes:
        raise DivancError(no_result(store, name))
    if "cluster table" not in attributes or not {"clusters", "role"} <= store.columns("node"):
        raise DivancError(
            f"The result in {name!r} is incomplete: a run was interrupted, or its columns were "
            f"deleted. Use {command('annotate')} again."
        )
    return attributes


def needed_view(store: LiveStore, name: str) -> View:
    if (view := store.view()) is None:
        raise DivancError(f"{name!r} has no view. Select it and press Create View.")
    return view
