"""Which of a graph's edges a run takes. The graph itself loses none."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import chain, compress

import numpy as np

from divanc_cyto.analysis.weights import Attributes
from divanc_cyto.data.conditions import (
    ALL,
    Condition,
    Mask,
    Values,
    column_called,
    find_column,
    keep_texts,
    parse_conditions,
    passing,
)
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.data.non_interactions import leave_out
from divanc_cyto.errors import DivancError
from divanc_cyto.options import ClusterOptions


def conditions_for(graph: Graph, options: ClusterOptions) -> list[str]:
    """Check the user's conditions, and add those that leave out what is no interaction."""
    metadata, given = NetworkMetadata.of(graph), keep_texts(options["keep"])
    read_with = [*metadata.kept, *metadata.kept_by_default]
    fresh = [one for one in parse_conditions(given) if str(one) not in read_with]
    _refuse_if_left_out(given, fresh, metadata)
    texts = [*dict.fromkeys([*given, *metadata.kept_by_default])]
    if not (fresh or _has_cells(graph)) or not (rows := _rows(graph)):
        return texts
    columns, values_of = table_of(rows)
    wanted = np.ones(len(rows), bool)
    if fresh:
        for one in fresh:
            _refuse_if_merged(one, find_column(one, columns, metadata.columns), metadata)
        wanted = passing(fresh, columns, metadata.columns, values_of)
    if ALL in (*given, *read_with):
        return texts
    names: list[object] = [one.column for one in parse_conditions([*given, *read_with])]
    if options["min_weight"] is not None:
        names.append(options["weight"])
    chosen = {column_called(name, columns, metadata.columns) for name in names}
    _, defaults = leave_out(wanted, columns, values_of, {*chosen, *metadata.merged})
    return [*texts, *map(str, defaults)]


def kept_edge_rows(graph: Graph, keep: str | list[str] | None) -> list[Attributes]:
    """The attributes of the edges that meet the conditions and are no self-loops."""
    rows = _rows(graph)
    if conditions := parse_conditions(keep):
        return list(compress(rows, meeting(conditions, rows, NetworkMetadata.of(graph))))
    return rows


def meeting(keep: Sequence[Condition], rows: list[Attributes], metadata: NetworkMetadata) -> Mask:
    """Which rows meet the conditions. One on a column that only the file had was applied there."""
    columns, values_of = table_of(rows)
    wanted = np.ones(len(rows), bool)
    for condition in keep:
        if (column := column_called(condition.column, columns, metadata.columns)) is not None:
            wanted &= condition.test(values_of(column))
    return wanted


def _has_cells(graph: Graph) -> bool:
    """False for a bare edge list, in a fraction of the time that listing its rows takes."""
    return any(chain.from_iterable(edges.values() for _, edges in graph.adjacency()))


def _rows(graph: Graph) -> list[Attributes]:
    return [row for u, v, row in graph.edges(data=True) if u != v]


def table_of(rows: list[Attributes]) -> tuple[dict[Hashable, None], Callable[[Hashable], Values]]:
    """The names of the columns, and a function that reads one."""
    columns = dict.fromkeys(chain.from_iterable(rows))
    return columns, cache(lambda column: Values.of([row.get(column) for row in rows]))


def _refuse_if_merged(condition: Condition, column: Hashable, metadata: NetworkMetadata) -> None:
    if column in metadata.merged:
        raise DivancError(
            f"Parallel edges that differed in {column!r} were merged when the file was read, so "
            f"{condition} can no longer be applied to each of them. Give it to read_network, "
            f"as in read_network(file, keep={str(condition)!r}), or read with merge_edges=False."
        )


def _refuse_if_left_out(
    given: list[str], fresh: list[Condition], metadata: NetworkMetadata
) -> None:
    """Refuse a condition that asks for rows which the reader has left out."""
    for ours in parse_conditions(metadata.kept_by_default):
        wider = [
            str(one)
            for one in fresh
            if column_called(one.column, [ours.column], metadata.columns) and not one.narrows(ours)
        ]
        if wider or ALL in given:
            raise DivancError(
                f"Only the rows with {ours} were taken when the file was read. To have others, "
                f"read it again with read_network(file, keep={[*wider, ALL][0]!r})."
            )
