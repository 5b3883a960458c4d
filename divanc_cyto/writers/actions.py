"""A scene as the actions of Cytoscape's Service App protocol."""

from collections.abc import Mapping
from typing import Any

from divanc_cyto.data.tables import Column, as_literal, keyed_by, qualified
from divanc_cyto.scene.attributes import PYTHON_TYPES
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import NODE_COLUMNS
from divanc_cyto.writers.cx2 import subnetwork_document, type_name

Action = dict[str, Any]
_Rows = Mapping[int, Mapping[str, Any]]


def actions(scene: Scene, *, is_web: bool) -> list[Action]:
    """List the actions, the most important first, as a client may run only one.

    The graph's node and edge keys must be the client's ids.
    """
    graph: Any = scene.findings.graph
    edges = {edge: values for _, _, edge, values in graph.edges(keys=True, data=True)}
    answer = [
        _update("node", scene.node_columns + _left_over(scene, graph.nodes), graph.nodes, is_web),
        _update("edge", keyed_by(dict(enumerate(edges)), scene.edge_columns), edges, is_web),
    ]
    if documents := [subnetwork_document(scene, part) for part in scene.subnetworks]:
        answer.append({"action": "addNetworks", "data": documents})
    return answer


def _left_over(scene: Scene, nodes: _Rows) -> list[Column]:
    """Empty the columns that only an earlier run had, as no action can delete a column."""
    made = {column.name for column in scene.node_columns}
    columns = []
    for name in (qualified(scene.namespace, name) for name in NODE_COLUMNS):
        found = set() if name in made else {type(row.get(name)) for row in nodes.values()}
        if kinds := [kind for kind, python in PYTHON_TYPES.items() if python in found]:
            columns.append(Column(name, kinds[0], {}))
    return columns


def _update(table: str, columns: list[Column], sent: _Rows, is_web: bool) -> Action:
    data = {
        "id": table,
        "columns": [{"id": column.name, "type": type_name(column)} for column in columns],
        "rows": {str(id): _row(columns, id, before, is_web) for id, before in sent.items()},
    }
    return {"action": "updateTables", "data": data}


def _row(columns: list[Column], id: int, before: Mapping[str, Any], is_web: bool) -> dict[str, Any]:
    """A cell that is left out would keep an earlier run's value, so an empty one is sent as null.

    But Cytoscape Web saves a null into its files and then refuses to open them. It gets nothing,
    or a blank where there is a value to replace.
    """
    row = {}
    for column in columns:
        value = column.values.get(id)
        if value is not None or not is_web:
            row[column.name] = as_literal(value)
        elif column.name in before:
            row[column.name] = [] if column.is_list else PYTHON_TYPES[column.type]()
    return row
