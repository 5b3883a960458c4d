"""Convert a graph's own attributes to typed columns, so that outputs keep them."""

import math
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from typing import Any

import numpy as np

from divanc_cyto.data.drawings import Drawing
from divanc_cyto.data.graphs import Ends, Graph, NetworkMetadata, node_column_names
from divanc_cyto.data.names import BOOKKEEPING, NAME, name_of
from divanc_cyto.data.tables import NETWORK, Column, ColumnType, qualified
from divanc_cyto.stored.schema import (
    EARLIER_POSITION,
    EDGE_COLUMNS,
    MEASUREMENT_PREFIXES,
    NODE_COLUMNS,
    RESULT_ATTRIBUTES,
)

PYTHON_TYPES: dict[ColumnType, type] = {
    "String": str,
    "Boolean": bool,
    "Integer": int,
    "Long": int,
    "Double": float,
}


def drawing_of(graph: Graph, namespace: str) -> Drawing:
    """Convert a graph to tables. The columns of an earlier result of this name are left out."""
    metadata = NetworkMetadata.of(graph)
    names = (*NODE_COLUMNS, *EARLIER_POSITION, *EDGE_COLUMNS, *RESULT_ATTRIBUTES)
    ours = [qualified(namespace, name) for name in names]
    values = tuple(qualified(namespace, prefix) for prefix in MEASUREMENT_PREFIXES)
    ours += [name for name in node_column_names(graph) if str(name).startswith(values)]
    edges = dict(enumerate(row for _, _, row in graph.edges(data=True)))
    return Drawing(
        metadata.name or "network",
        nodes={node: name_of(node, row) for node, row in graph.nodes.items()},
        ends=numbered_ends(graph),
        node_columns=_columns(graph.nodes, [NAME, *ours]),
        edge_columns=_columns(edges, ours),
        network_columns=_columns({NETWORK: metadata.attributes}, [NAME, *ours]),
        positions={node: xy for node, xy in metadata.positions.items() if node in graph},
    )


def numbered_ends(graph: Graph) -> Ends:
    sources = NetworkMetadata.of(graph).sources
    return {
        number: (u, v) if sources.get(row.get("SUID"), u) == u else (v, u)
        for number, (u, v, row) in enumerate(graph.edges(data=True))
    }


def _columns(table: Mapping[Any, Mapping[Any, Any]], without: Iterable[str]) -> list[Column]:
    """Give each attribute the narrowest type that holds all of its values."""
    cells: dict[str, dict[Any, Any]] = {}
    for key, attributes in table.items():
        for name, value in attributes.items():
            if _is_filled(value):
                cells.setdefault(str(name), {})[key] = value

    left_out = {*BOOKKEEPING, *without}
    taken = {name.lower() for name in left_out}
    columns = []
    for name, values in cells.items():
        if name in left_out:
            continue
        while name.lower() in taken:  # Cytoscape's column names ignore case
            name += "_"
        taken.add(name.lower())
        columns.append(_typed(name, values))
    return columns


def _is_filled(value: Any) -> bool:
    """JSON has no NaN or infinity, so they become empty cells."""
    return value is not None and not (isinstance(value, float) and not math.isfinite(value))


def _typed(name: str, values: dict[Any, Any]) -> Column:
    if not any(isinstance(value, list | tuple) for value in values.values()):
        kind = _type_of(list(values.values()))
        return Column(name, kind, {key: PYTHON_TYPES[kind](value) for key, value in values.items()})
    lists = {
        key: [*filter(_is_filled, value)] if isinstance(value, list | tuple) else [value]
        for key, value in values.items()
    }
    kind = _type_of([item for items in lists.values() for item in items])
    converted = {key: [*map(PYTHON_TYPES[kind], items)] for key, items in lists.items()}
    return Column(name, kind, converted, is_list=True)


def _type_of(values: list[Any]) -> ColumnType:
    types = set(map(type, values))
    booleans = types & {bool, np.bool_}
    if booleans or not types or not all(issubclass(kind, Real) for kind in types):
        return "Boolean" if types and types == booleans else "String"
    if not all(issubclass(kind, Integral) for kind in types):
        return "Double"
    largest = max(abs(int(value)) for value in values)
    return "Integer" if largest < 2**31 else "Long" if largest < 2**63 else "String"
