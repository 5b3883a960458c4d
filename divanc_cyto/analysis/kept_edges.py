"""Which of a graph's edges a run takes. The graph itself loses none."""

from collections.abc import Hashable

import numpy as np

from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.data.conditions import (
    ALL,
    Condition,
    column_called,
    find_column,
    keep_texts,
    parse_conditions,
    passing,
)
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.non_interactions import leave_out
from divanc_cyto.errors import DivancError
from divanc_cyto.options import ClusterOptions


def conditions_for(edges: EdgeList, options: ClusterOptions) -> list[str]:
    """Check the user's conditions, and add those that leave out what is no interaction."""
    metadata, columns, given = edges.metadata, edges.columns, keep_texts(options["keep"])
    read_with = [*metadata.kept, *metadata.kept_by_default]
    fresh = [one for one in parse_conditions(given) if str(one) not in read_with]
    _refuse_if_left_out(given, fresh, metadata)
    texts = [*dict.fromkeys([*given, *metadata.kept_by_default])]
    wanted = np.ones(len(edges.rows), bool)
    if fresh and edges.rows:
        for one in fresh:
            _refuse_if_merged(one, find_column(one, columns), metadata)
        wanted = passing(fresh, columns)
    if ALL in (*given, *read_with):
        return texts
    chosen = {columns.called(one.column) for one in parse_conditions([*given, *read_with])}
    if options["min_weight"] is not None:
        chosen.add(columns.called(options["weight"]))
    _, defaults = leave_out(wanted, columns, {*chosen, *metadata.merged})
    return [*texts, *map(str, defaults)]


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
