"""A network in Cytoscape, as a networkx graph."""

from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx

from divanc_cyto.advice import option
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.styles import Styles
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.cytoscape.rest.views import view_of
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.drawings import TargetNetwork
from divanc_cyto.data.graphs import Graph, NetworkMetadata, Origin
from divanc_cyto.data.names import NAME, label_of, label_with_symbols
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, progress, warn
from divanc_cyto.stored.restore import parse_origin
from divanc_cyto.stored.schema import ORIGIN
from divanc_cyto.stored.undo_log import users_style


@dataclass(frozen=True, eq=False)
class Pulled:
    cytoscape: Cytoscape
    suid: int
    name: str
    graph: Graph  # all of it, or the selection
    target_network: TargetNetwork

    def store(self, namespace: str) -> LiveStore:
        return LiveStore(self.cytoscape, self.suid, namespace)


class Rows(NamedTuple):
    """The rows of nodes and edges, and the ends of the edges, by SUID."""

    nodes: dict[int, dict[str, Any]]
    edges: dict[int, dict[str, Any]]
    ends: dict[int, tuple[int, int]]


def read(cytoscape: Cytoscape, network: str | int | None, *, selected: bool = False) -> Pulled:
    suid, name = lookup.find(cytoscape, network)
    with progress("Reading the network") as advance:
        members, ends = networks.structure(cytoscape, suid)
        advance(0.6)
        nodes, _ = _rows(LiveTable(cytoscape, suid, "node"), members)
        advance(0.7)
        edges, edge_columns = _rows(LiveTable(cytoscape, suid, "edge"), ends)
        advance(0.95)
    if len(nodes) < len(members) or len(edges) < len(ends):
        raise DivancError(f"{name!r} was edited while it was being read. Run again.")
    _handle_groups(networks.groups(cytoscape, suid), nodes)
    if selected and not any(row.get("selected") for row in nodes.values()):
        raise DivancError(
            f"No node is selected in {name!r}. Select some in Cytoscape, or leave out "
            f"{option('selected', True)}."
        )
    pulled = assemble(cytoscape, suid, name, Rows(nodes, edges, ends), selected=selected)
    empty = sorted(edge_columns.difference(*edges.values()))
    row = LiveTable(cytoscape, suid, "network").rows()[suid]
    labelled_by = _labelled_by(cytoscape, suid, row)
    NetworkMetadata(empty=empty, labelled_by=labelled_by, origin=_origin(row)).attach(pulled.graph)
    return pulled


def assemble(
    cytoscape: Cytoscape, suid: int, name: str, rows: Rows, *, selected: bool = False
) -> Pulled:
    nodes, edges, ends = rows
    label_with_symbols(nodes.values())
    taken = {node: row for node, row in nodes.items() if row.get("selected") or not selected}
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    NetworkMetadata(name, selected=selected, sources={e: uv[0] for e, uv in ends.items()}).attach(
        graph
    )
    graph.add_nodes_from(taken.items())
    for edge, (u, v) in ends.items():
        if u in taken and v in taken:
            graph.add_edge(u, v, edge)
            graph.get_edge_data(u, v)[edge] = edges[edge]  # the row itself, to save a copy
    labels = {node: label_of(node, row) for node, row in nodes.items()}
    return Pulled(cytoscape, suid, name, graph, TargetNetwork(labels, ends))


def _origin(row: dict[str, Any]) -> Origin | None:
    """How an earlier run made the network. Its genes may no longer be those that are clustered."""
    for name, cell in row.items():
        with suppress(ValueError, TypeError):
            if name.endswith(f"::{ORIGIN}"):
                return parse_origin(cell)._replace(genes={})
    return None


def _labelled_by(cytoscape: Cytoscape, network: int, row: dict[str, Any]) -> str | None:
    """The column that the user's own style labels by, if that is not the name."""
    if (view := view_of(cytoscape, network)) is None:
        return None
    style = users_style(row, view.style())
    column = Styles(cytoscape).mapped_columns(style).get("NODE_LABEL")
    return None if column == NAME else column


def _rows(table: LiveTable, members: Container[int]) -> tuple[dict[int, dict[str, Any]], set[str]]:
    """The members' rows, and the names of all columns."""
    types = table.types()
    rows = {suid: row for suid, row in table.rows().items() if suid in members}
    doubles = [name for name, kind in types.items() if kind == "Double"]
    for row in rows.values():
        for name in doubles:
            if isinstance(row.get(name), str):  # "NaN" and "Infinity" come as text
                row[name] = float(row[name])
    return rows, set(types)


def _handle_groups(groups: list[dict[str, Any]], nodes: dict[int, dict[str, Any]]) -> None:
    collapsed = [group for group in groups if group["collapsed"]]
    if collapsed:
        hidden = {node for group in collapsed for node in group["nodes"]} - nodes.keys()
        warn(
            f"The network has {counted(len(collapsed), 'collapsed group')}. Each is clustered as "
            f"one node, and the {counted(len(hidden), 'node')} hidden inside get no cluster. To "
            "cluster those, expand the groups in Cytoscape and run again."
        )
    for group in groups:
        if not group["collapsed"]:
            nodes.pop(group["SUID"], None)  # the frame that "Compound Node" draws is no protein
