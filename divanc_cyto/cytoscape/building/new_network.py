"""Making a new network in Cytoscape, in a collection of its own."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import Any

from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.cytoscape.rest.views import View, ensure_view
from divanc_cyto.data.drawings import Drawing
from divanc_cyto.data.tables import as_literal, keyed_by
from divanc_cyto.stored.fingerprints import INTERACTION
from divanc_cyto.stored.schema import UNFINISHED


def free_name(wanted: str, taken: Iterable[str]) -> str:
    used = {name.casefold() for name in taken}
    candidates = (f"{wanted} ({number})" if number > 1 else wanted for number in count(1))
    return next(name for name in candidates if name.casefold() not in used)


def start_network(cytoscape: Cytoscape, name: str) -> View:
    """Make an empty, unfinished network in a collection of its own, and give its view.

    It is filled in steps. In one request, which is no faster, its columns would be shared.
    """
    collection = free_name(name, networks.collection_names(cytoscape))
    view = ensure_view(cytoscape, networks.create_empty(cytoscape, name + UNFINISHED, collection))
    # With a column filter open, Cytoscape freezes for good if it gets a column as a view appears.
    view.catch_up()
    return view


def add_nodes(cytoscape: Cytoscape, network: int, drawing: Drawing) -> dict[Any, int]:
    """Add the nodes with their columns, and give the SUID of each."""
    made = networks.add_nodes(cytoscape, network, [*map(as_literal, drawing.nodes.values())])
    nodes = dict(zip(drawing.nodes, made, strict=True))
    LiveTable(cytoscape, network, "node").write(keyed_by(nodes, drawing.node_columns))
    LiveTable(cytoscape, network, "network").write(drawing.network_columns)
    return nodes


def add_edges(
    cytoscape: Cytoscape, network: int, drawing: Drawing, nodes: Mapping[Any, int]
) -> dict[Any, int]:
    """Add the edges without their columns, and give the SUID of each."""
    kinds = interactions(drawing)
    wanted = [(nodes[u], nodes[v], kinds[edge]) for edge, (u, v) in drawing.ends.items()]
    return dict(zip(drawing.ends, networks.add_edges(cytoscape, network, wanted), strict=True))


def interactions(drawing: Drawing) -> dict[Any, str]:
    given = next((c.values for c in drawing.edge_columns if c.name == "interaction"), {})
    return {edge: str(given.get(edge) or INTERACTION) for edge in drawing.ends}
