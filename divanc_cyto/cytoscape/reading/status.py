"""A quick look at Cytoscape, cheap enough to repeat every second."""

from dataclasses import dataclass

import networkx as nx

from divanc_cyto.analysis.evident import Evident, evident_in
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import qualified
from divanc_cyto.stored.schema import EDGE_COLUMNS, digest

_NUMERIC = ("Integer", "Long", "Double")
_OUR_EDGE_COLUMNS = tuple(qualified("", name) for name in EDGE_COLUMNS)
# Finding what is evident reads whole columns, so it is kept until the network changes.
_guesses: dict[tuple[object, ...], Evident] = {}


@dataclass(frozen=True)
class Status:
    """The current network or, if that is one of a result's own, the network with the result.

    Attributes:
        weight_columns: The user's numeric edge columns.
        fingerprint: Of the stored result, or None if there is none.
        confidence: One of `weight_columns` that is a confidence by its name, and every edge has.
        edge_columns: The type of each of the user's edge columns that `keep` can test.
        organism: The one that its identifiers suggest, as `terms` takes it.
        measurement_columns: The user's numeric node columns, with those of apps last.
        fold_changes: The node columns that are log fold changes by their names.
    """

    suid: int
    name: str
    nodes: int
    edges: int
    weight_columns: list[str]
    fingerprint: str | None
    confidence: str | None
    edge_columns: dict[str, str]
    organism: str | None
    measurement_columns: list[str]
    fold_changes: list[str]


def status_of(store: LiveStore, name: str) -> Status:
    columns = {
        column: kind
        for column, kind in store.table("edge").types().items()
        if kind != "List"
        and column not in (NAME, *BOOKKEEPING)
        and not column.endswith(("SUID", *_OUR_EDGE_COLUMNS))
    }
    weights = [column for column, kind in columns.items() if kind in _NUMERIC]
    attributes = store.attributes()
    table = attributes.get("cluster table")
    fingerprint = digest([attributes.get("options"), table]) if table else None
    nodes, edges = (networks.count(store.cytoscape, store.network, k) for k in ("nodes", "edges"))
    ours = qualified(store.namespace, "")
    node_types = {n: t for n, t in store.table("node").types().items() if not n.startswith(ours)}
    numeric = [n for n, kind in node_types.items() if kind in _NUMERIC and not n.endswith("SUID")]
    key = (store.cytoscape.url, store.network, nodes, edges, *weights, *node_types)
    guesses = _guesses.get(key) or evident_in(
        _nodes_of(store), [*columns], store.table("edge").cells
    )
    _guesses.clear()
    _guesses[key] = confidence, organism, fold_changes = guesses
    return Status(
        store.network,
        name,
        nodes,
        edges,
        weights,
        fingerprint,
        confidence if confidence in weights else None,
        columns,
        organism.name if organism else None,
        sorted(numeric, key=lambda column: "::" in column),
        fold_changes,
    )


def _nodes_of(store: LiveStore) -> Graph:
    graph: Graph = nx.Graph()
    graph.add_nodes_from(store.table("node").rows().items())
    NetworkMetadata(attributes=store.network_row()).attach(graph)
    return graph
