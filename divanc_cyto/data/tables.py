"""Typed columns, as Cytoscape has them."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal, cast

import numpy as np

from divanc_cyto.data.cells import LARGEST
from divanc_cyto.data.measurements import NodeValues

ColumnType = Literal["String", "Integer", "Long", "Double", "Boolean"]
Kind = Literal["node", "edge", "network"]  # of a table

NETWORK = 0  # the key of a network table's one row, until the network has an id

_ROWS_AT_ONCE = 1000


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
    values, stand_ins = column.values, {math.inf: LARGEST, -math.inf: -LARGEST}
    if isinstance(values, NodeValues):
        values = replace(values, array=values.array.clip(-LARGEST, LARGEST))
    elif column.type == "Double" and not column.is_list:
        values = {key: stand_ins.get(x, x) for key, x in values.items()}
    return replace(column, values=values)


def keyed_by(ids: Mapping[Any, Any], columns: Iterable[Column]) -> list[Column]:
    """The columns with their cells under the ids that a destination gave to their rows."""
    return [replace(c, values={ids[key]: v for key, v in c.values.items()}) for c in columns]


def cells_at(values: Mapping[Any, Any], keys: Iterable[Any]) -> list[Any]:
    """A column's cells in these rows, with None for the empty ones."""
    if not isinstance(values, NodeValues):
        return [*map(values.get, keys)]
    numbers = values.at(keys)
    cells = numbers.astype(object)
    cells[np.isnan(numbers)] = None
    return cast(list[Any], cells.tolist())


def each_row(table: list[Mapping[Any, Any]], keys: Iterable[Any]) -> Iterator[tuple[Any, ...]]:
    """Each key and its cell in each column. The cells of a large table never exist all at once."""
    rest = iter(keys)
    while batch := [*islice(rest, _ROWS_AT_ONCE)]:
        yield from zip(batch, *(cells_at(values, batch) for values in table), strict=True)


def filled_cells(columns: list[Column], keys: Iterable[Any]) -> Iterator[dict[str, Any]]:
    """Each row by the columns' names, without its empty cells."""
    names = [column.name for column in columns]
    for _, *cells in each_row([column.values for column in columns], keys):
        yield {name: cell for name, cell in zip(names, cells, strict=True) if cell is not None}


def rows(columns: list[Column], keys: Collection[Any]) -> dict[Any, dict[str, Any]]:
    return dict(zip(keys, filled_cells(columns, keys), strict=True))


def as_literal(value: Any) -> Any:
    """Quote a cell that starts with "=", which Cytoscape would evaluate on opening a session."""
    if isinstance(value, list):
        return [*map(as_literal, value[:1]), *value[1:]]
    return f"'{value}" if isinstance(value, str) and value.startswith("=") else value
