"""The edges of a networkx graph, listed once for all the steps of a run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain, compress
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.conditions import Condition, EdgeColumns, Values
from divanc_cyto.data.graphs import Graph, NetworkMetadata


@dataclass(frozen=True, eq=False)
class EdgeList:
    """Every edge that is no self-loop, or some of them, in the order of `graph.edges`.

    Attributes:
        ends: A row for each edge, with the places of its two nodes in the graph.
        rows: The attributes of each edge.
    """

    graph: Graph
    ends: NDArray[np.int32]
    rows: list[dict[Any, Any]]

    @classmethod
    def of(cls, graph: Graph) -> Self:
        """List the edges without a Python-level loop, as there may be millions."""
        place_of = {node: place for place, node in enumerate(graph)}.__getitem__
        adjacency = dict(graph.adjacency())
        degrees = np.fromiter(map(len, adjacency.values()), np.intp)
        sources = np.fromiter(map(place_of, adjacency), np.int32).repeat(degrees)
        targets = np.fromiter(map(place_of, chain.from_iterable(adjacency.values())), np.int32)
        wanted = sources != targets if graph.is_directed() else sources < targets
        ends = np.column_stack((sources[wanted], targets[wanted]))
        entries = chain.from_iterable(neighbours.values() for neighbours in adjacency.values())
        rows: list[Any] = list(compress(entries, wanted.tolist()))
        if graph.is_multigraph():
            ends = ends.repeat(np.fromiter(map(len, rows), np.intp), axis=0)
            rows = [row for parallel in rows for row in parallel.values()]
        return cls(graph, ends, rows)

    @cached_property
    def metadata(self) -> NetworkMetadata:
        return NetworkMetadata.of(self.graph)

    @cached_property
    def columns(self) -> EdgeColumns:
        rows = self.rows
        values = cache(lambda column: Values.of([row.get(column) for row in rows]))
        names = dict.fromkeys(chain.from_iterable(filter(None, rows)))
        return EdgeColumns(names, self.metadata.columns, values)

    def cells(self, column: Any) -> list[Any]:
        return [row.get(column) for row in self.rows]

    def meeting(self, conditions: Sequence[Condition]) -> Self:
        """The edges that pass. A condition on a column that only the file had was applied there."""
        wanted = np.ones(len(self.rows), bool)
        for condition in conditions:
            if (column := self.columns.called(condition.column)) is not None:
                wanted &= condition.test(self.columns.values(column))
        if wanted.all():
            return self
        return replace(self, ends=self.ends[wanted], rows=[*compress(self.rows, wanted.tolist())])
