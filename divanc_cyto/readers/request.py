"""What the user asks for beyond the file: which network, which columns and which edges."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from divanc_cyto.data.conditions import Condition, EdgeColumns, Mask, Values, passing
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.non_interactions import leave_out
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.network import RawNetwork
from divanc_cyto.readers.table import ColumnChoice


class Request(NamedTuple):
    """The user's choices.

    Attributes:
        every_row: Also take the rows that are no interactions.
        threshold: A minimum weight, applied early to save memory.
        choose_threshold: Finds one, given the ends, the columns and which rows are kept.
    """

    source: ColumnChoice = None
    target: ColumnChoice = None
    network: str | int | None = None
    keep: Sequence[Condition] = ()
    every_row: bool = False
    threshold: Condition | None = None
    choose_threshold: Callable[..., Condition | None] | None = None

    @property
    def names_columns(self) -> bool:
        return self.source is not None or self.target is not None


def filter_edges(network: RawNetwork, request: Request) -> tuple[RawNetwork, NetworkMetadata]:
    """The network with only the edges that are asked for, and the conditions that were applied.

    A node that loses all its edges to `keep` is left out. The threshold leaves every node.
    """
    edges, header = network.edges, network.metadata.columns
    of_edges = EdgeColumns(network.edge_columns, header, lambda name: _values(edges[name]))
    columns = of_edges._replace(names=dict.fromkeys([*header, *edges.columns]))
    wanted, defaults = np.ones(len(edges), bool), list[Condition]()
    if request.keep and len(edges):
        wanted = passing(request.keep, columns)
    if not request.every_row:
        chosen = {columns.called(one.column) for one in [*request.keep, request.threshold] if one}
        wanted, defaults = leave_out(wanted, of_edges, chosen, network.filters)
    if not wanted.all():
        network = _without_lost_nodes(network, wanted)
    applied = NetworkMetadata(kept=[*map(str, request.keep)], kept_by_default=[*map(str, defaults)])
    threshold = request.threshold
    if request.choose_threshold:
        threshold = request.choose_threshold(np.column_stack(network.ends[1:]), of_edges, wanted)
    if threshold and (reached := _reaching(network, of_edges, threshold, wanted)) is not None:
        wanted &= reached
        applied = replace(applied, threshold=str(threshold))
    if network.advice_if_too_large and np.count_nonzero(wanted) > limits.MAX_MATRIX_EDGES:
        raise DivancError(
            f"its matrix gives more than {limits.MAX_MATRIX_EDGES:,} edges, which is the limit. "
            + network.advice_if_too_large()
        )
    return replace(network, edges=edges if wanted.all() else edges[wanted]), applied


def _reaching(
    network: RawNetwork, columns: EdgeColumns, threshold: Condition, kept: Mask
) -> Mask | None:
    """Which edges reach a threshold, unless that is better left to the clustering.

    It explains a column with gaps, and a threshold that drops all or nothing, for any graph.
    """
    if (column := columns.called(threshold.column)) is None:
        return None
    values = columns.values(column)
    if not isinstance(values.distinct, np.ndarray):
        is_number = np.array([type(cell) in (int, float) for cell in values.distinct], bool)
        if not is_number[values.codes].all():
            return None
    reached, (_, sources, targets) = threshold.test(values), network.ends
    among_links = reached[kept & (sources != targets)]
    return reached if among_links.any() and not among_links.all() else None


def _values(column: "pd.Series[Any]") -> Values:
    if isinstance(column.dtype, pd.CategoricalDtype):  # a missing cell has the code -1
        return Values([*column.cat.categories, None], column.cat.codes.to_numpy())
    if column.dtype == object:
        return Values.of(column.where(column.notna(), None).tolist())
    return Values(column.to_numpy())


def _without_lost_nodes(network: RawNetwork, kept: Mask) -> RawNetwork:
    if not kept.any():  # to keep no edge is a mistake, which is warned of
        return network
    names, sources, targets = network.ends
    is_lost = np.zeros(len(names), bool)
    is_lost[sources] = is_lost[targets] = True
    is_lost[sources[kept]] = is_lost[targets[kept]] = False
    lost = {names[place] for place in np.flatnonzero(is_lost).tolist()}
    nodes = {node: row for node, row in network.nodes.items() if node not in lost}
    positions = {node: xy for node, xy in network.metadata.positions.items() if node not in lost}
    return replace(network, nodes=nodes, metadata=replace(network.metadata, positions=positions))
