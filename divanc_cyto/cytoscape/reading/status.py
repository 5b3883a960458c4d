"""A quick look at Cytoscape, cheap enough to repeat every second."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field

import networkx as nx

from divanc_cyto.analysis.measurements.choice import evident_changes, node_columns
from divanc_cyto.analysis.terms.organism import about_the_ends, suggest_organism
from divanc_cyto.analysis.weights import usable_confidence
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.data.graphs import Graph, Origin
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import qualified
from divanc_cyto.stored.schema import EDGE_COLUMNS

_NUMERIC = ("Integer", "Long", "Double")
_OUR_EDGE_COLUMNS = tuple(qualified("", name) for name in EDGE_COLUMNS)
# The latest guesses, under all that is likely to change them: making them reads whole columns.
_guesses: dict[tuple[object, ...], tuple[str | None, str | None, list[str]]] = {}


@dataclass(frozen=True)
class Status:
    """The current network or, if that is one of a result's own, the network with the result.

    Attributes:
        weight_columns: The user's numeric edge columns.
        fingerprint: Of the stored result, or None if there is none.
        confidence: One of `weight_columns` that is a confidence by its name, and every edge has.
        edge_columns: The type of each of the user's edge columns that `keep` can test.
        organism: The one that the network tells of, as `terms` takes it.
        measurement_columns: The user's numeric node columns, with those of apps last.
        fold_changes: The node columns that are log fold changes by their names.
    """

    suid: int
    name: str
    nodes: int
    edges: int
    weight_columns: list[str]
    fingerprint: str | None
    confidence: str | None = None
    edge_columns: dict[str, str] = field(default_factory=dict)
    organism: str | None = None
    measurement_columns: list[str] = field(default_factory=list)
    fold_changes: list[str] = field(default_factory=list)


def status_of(place: Place, name: str) -> Status:
    columns = {
        column: kind
        for column, kind in place.table("edge").types().items()
        if kind != "List"
        and column not in (NAME, *BOOKKEEPING)
        and not column.endswith(("SUID", *_OUR_EDGE_COLUMNS))
    }
    weights = [column for column, kind in columns.items() if kind in _NUMERIC]
    facts = place.facts()
    fingerprint = None
    if "cluster table" in facts:
        described = f"{facts.get('options')}{facts['cluster table']}"
        fingerprint = hashlib.sha256(described.encode()).hexdigest()[:16]
    nodes, edges = (networks.count(place.cytoscape, place.network, k) for k in ("nodes", "edges"))
    node_types = place.table("node").types()
    key = (place.cytoscape.url, place.network, nodes, edges, *weights, *node_types)
    guesses = _guesses.get(key) or _evident(place, [*columns], weights)
    _guesses.clear()
    _guesses[key] = confidence, organism, fold_changes = guesses
    return Status(
        place.network,
        name,
        nodes,
        edges,
        weights,
        fingerprint,
        confidence,
        columns,
        organism,
        _measurable(node_types, place.namespace),
        fold_changes,
    )


def _measurable(types: Mapping[str, str], namespace: str) -> list[str]:
    ours = qualified(namespace, "")
    names = [
        name
        for name, kind in types.items()
        if kind in _NUMERIC and not name.endswith("SUID") and not name.startswith(ours)
    ]
    return sorted(names, key=lambda name: "::" in name)


def _evident(
    place: Place, columns: list[str], weights: list[str]
) -> tuple[str | None, str | None, list[str]]:
    """The confidence, organism and fold changes, as `auto` finds them."""
    graph: Graph = nx.Graph()
    graph.add_nodes_from(place.table("node").rows().items())
    Origin(attributes=place.network_row()).attach(graph)
    cells = place.table("edge").cells
    edges = ({name: cell} for name in about_the_ends(columns) for cell in cells(name))
    organism = suggest_organism(graph, edges)
    confidence = usable_confidence(weights, cells)
    return confidence, organism.name if organism else None, evident_changes(node_columns(graph))
