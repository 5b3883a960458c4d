"""Typed columns, as Cytoscape has them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from divanc_cyto.data.cells import LARGEST

ColumnType = Literal["String", "Integer", "Long", "Double", "Boolean"]
Kind = Literal["node", "edge", "network"]  # of a table

NETWORK = 0  # the key of a network table's one row, until the network has an id


@dataclass(frozen=True)
class Column:
    """Values by node, edge or cluster. A key that is absent, or holds None, is an empty cell."""

    name: str
    type: ColumnType
    values: Mapping[Any, Any]
    is_list: bool = False


def qualified(namespace: str, name: str) -> str:
    return f"{namespace}::{name}"


def in_namespace(namespace: str, columns: Iterable[Column]) -> list[Column]:
    return [replace(finite(column), name=qualified(namespace, column.name)) for column in columns]


def finite(column: Column) -> Column:
    """The column as a network can hold it. JSON and Cytoscape's formats have no infinity."""
    stand_ins = {math.inf: LARGEST, -math.inf: -LARGEST}
    if (
        column.type != "Double"
        or column.is_list
        or stand_ins.keys().isdisjoint(column.values.values())
    ):
        return column
    return replace(column, values={key: stand_ins.get(x, x) for key, x in column.values.items()})


def keyed_by(ids: Mapping[Any, Any], columns: Iterable[Column]) -> list[Column]:
    """The columns with their cells under the ids that a destination gave to their rows."""
    return [replace(c, values={ids[key]: v for key, v in c.values.items()}) for c in columns]


def rows(columns: list[Column], keys: Iterable[Any]) -> dict[Any, dict[str, Any]]:
    """The columns turned into rows, without their empty cells."""
    return {
        key: {c.name: value for c in columns if (value := c.values.get(key)) is not None}
        for key in keys
    }


def as_literal(value: Any) -> Any:
    """Quote a cell that starts with "=", which Cytoscape would evaluate on opening a session."""
    if isinstance(value, list):
        return [*map(as_literal, value[:1]), *value[1:]]
    return f"'{value}" if isinstance(value, str) and value.startswith("=") else value
