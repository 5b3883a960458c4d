"""Add networks and views to a session, and remove networks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from divanc_cyto.cys.annotation_cell import ensure_annotations
from divanc_cyto.cys.collection import Collection
from divanc_cyto.cys.network import Network
from divanc_cyto.cys.session import HIDDEN, KINDS, LOCAL, SHARED, Session
from divanc_cyto.cys.table import Field, SavedTable, writable
from divanc_cyto.cys.view import View
from divanc_cyto.data.drawings import Box, Drawing, with_names
from divanc_cyto.data.graphs import Ends, Positions
from divanc_cyto.data.names import BOOKKEEPING, NAME, one_line
from divanc_cyto.data.tables import NETWORK, Column, as_literal, keyed_by

_INTERACTION = "interaction"
_SELECTED = "selected"


class Ids(NamedTuple):
    """The session's id for each key of a drawing or a scene."""

    nodes: Mapping[Any, str]
    edges: Mapping[Any, str]

    def placed(self, positions: Positions) -> Positions:
        return {self.nodes[key]: position for key, position in positions.items()}


def add_collection(session: Session, drawing: Drawing) -> tuple[Network, Ids]:
    """Add a collection of one network with its tables, and no view. Local columns need no links."""
    network, ids = _add_bare(session, drawing.name, drawing.nodes, drawing.ends)
    network.write("node", keyed_by(ids.nodes, with_names(drawing).node_columns))
    network.write("edge", keyed_by(ids.edges, _edge_columns(drawing)))
    network.write("network", drawing.network_columns)
    return network, ids


def add_copy(
    parent: Network, name: str, nodes: Sequence[str], edges: Sequence[str]
) -> tuple[Network, Ids]:
    """Copy a part of a network into a collection of its own. The keys are the parent's ids."""
    network, ids = _add_bare(parent.session, name, nodes, {e: parent.ends[e] for e in edges})
    for kind, own in zip(KINDS, ids, strict=False):
        table = SavedTable(dict.fromkeys(own.values()))
        for field in parent.fields(kind):
            if field.name not in BOOKKEEPING:
                cells = {own[id]: cell for id, cell in field.texts(own)}
                table.put(Field(field.name, field.java_type, cells))
        parent.session.put_table(network.id, LOCAL, kind, table)
    return network, ids


def _add_bare(session: Session, name: str, nodes: Iterable[Any], ends: Ends) -> tuple[Network, Ids]:
    root, id = session.new_id(), session.new_id()
    ids = Ids({key: session.new_id() for key in nodes}, {key: session.new_id() for key in ends})
    edges = {ids.edges[key]: (ids.nodes[u], ids.nodes[v]) for key, (u, v) in ends.items()}
    collection = Collection.new(root, id, ids.nodes.values(), edges)
    session.archive.put(f"networks/{root}-network.xgmml", collection)
    session.list_last(id)
    for owner in (root, id):
        Network(session, collection, owner).write("network", [_name(name)])
    return Network(session, collection, id), ids


def add_subnetwork(
    parent: Network, name: str, nodes: Sequence[str], edges: Sequence[str]
) -> Network:
    """Add a subnetwork as Cytoscape does: with the local cells, but none of the network's own."""
    session, id = parent.session, parent.session.new_id()
    parent.collection.add_network(id, nodes, edges)
    session.list_last(id)
    for kind, keys in zip(KINDS, (nodes, edges, [id]), strict=True):
        session.put_table(id, LOCAL, kind, parent.table(kind).excerpt(keys, without=[_SELECTED]))
        session.links.repeat(*(session.table_path(one, LOCAL, kind) for one in (parent.id, id)))
    indented = SavedTable()
    indented.put(Field("__parentNetwork.SUID", "java.lang.Long", {id: parent.id}))
    session.put_table(id, HIDDEN, "network", indented)
    network = Network(session, parent.collection, id)
    network.write("network", [_name(name)])
    shared = session.table(parent.collection.id, SHARED, "network")
    if names := shared.find("shared name"):
        shared.put(replace(names, cells={**names.cells, id: as_literal(writable(one_line(name)))}))
    return network


def add_view(network: Network, style: str, positions: Positions, frame: Box) -> None:
    id = network.session.new_id()
    view = View.new(id, network.id, style, positions, frame)
    path = f"views/{network.id}-{id}-view.xgmml"
    network.session.archive.put(path, view)
    network.session.view_paths[network.id].append(path)
    ensure_annotations(network)


def make_current(network: Network) -> None:
    network.write("network", [Column(_SELECTED, "Boolean", {NETWORK: True})])


def is_needed(network: Network) -> bool:
    """Whether a node stands for the network, or another table takes a column from it."""
    session = network.session
    is_nested = any(network.id in one.nested for one in session.collections.values())
    tables = (session.table_path(network.id, LOCAL, kind) for kind in KINDS)
    return is_nested or any(map(session.links.taken_from, tables))


def remove_networks(session: Session, networks: Sequence[Network]) -> None:
    """Remove networks with their tables and views, and any collection that then holds nothing."""
    owners = {network.id for network in networks}
    for path, collection in [*session.collections.items()]:
        doomed = [id for id in collection.networks() if id in owners]
        if doomed and doomed == collection.networks():
            owners.update(collection.graphs)
            session.archive.remove(path)
            del session.collections[path]
            continue
        for id in doomed:
            collection.remove_network(id)
            session.table(collection.id, SHARED, "network").drop_row(id)
    parts = session.archive.matching(r"(?:tables|views)/(\d+)-.+")
    paths = {found[0] for found in parts if found[1] in owners}
    session.links.forget(paths)
    for path in paths:
        session.archive.remove(path)


def _name(name: str) -> Column:
    return Column(NAME, "String", {NETWORK: one_line(name)})


def _edge_columns(drawing: Drawing) -> list[Column]:
    """The edges' columns, starting with name and interaction, which must be text."""
    given = {column.name.lower(): column for column in drawing.edge_columns}
    empty = Column("", "String", {})
    kinds, names = given.pop(_INTERACTION, empty).values, given.pop(NAME, empty).values
    kinds = {edge: kinds.get(edge, "interacts with") for edge in drawing.ends}
    names = {
        edge: names.get(edge, f"{drawing.nodes[u]} ({kinds[edge]}) {drawing.nodes[v]}")
        for edge, (u, v) in drawing.ends.items()
    }
    return [Column(NAME, "String", names), Column(_INTERACTION, "String", kinds), *given.values()]
