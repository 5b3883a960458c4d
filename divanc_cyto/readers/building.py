"""Build a networkx graph from the nodes and edges of a file."""

from collections.abc import Iterable, Iterator
from itertools import chain, compress
from typing import Any, cast

import networkx as nx
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.feedback import counted
from divanc_cyto.readers.network import Edge, RawNetwork
from divanc_cyto.readers.values import Attributes

_EDGES_AT_ONCE = 50_000


def build_graph(network: RawNetwork, *, merge_edges: bool) -> Graph:
    """A simple undirected graph, or without `merge_edges` one with every edge as it came.

    It fills networkx's dictionaries, as `add_edge` would take several times as long.
    """
    edges = network.edges.drop(columns=list(network.only_for_filters))
    with feedback.progress("Building the network") as advance:
        rows = chain.from_iterable(_as_dictionaries(edges, advance))
        graph = (_simple_graph if merge_edges else _multigraph)(network, rows)
    network.metadata.attach(graph)
    return graph


def _as_dictionaries(edges: pd.DataFrame, advance: feedback.Advance) -> Iterator[list[Attributes]]:
    """The attributes of each edge, without its empty cells, some edges at a time."""
    for start in range(0, len(edges), _EDGES_AT_ONCE):
        advance(start / len(edges))
        part = edges.iloc[start : start + _EDGES_AT_ONCE]
        rows: list[Attributes] = [{} for _ in range(len(part))]
        for name in edges.columns:
            column = part[name]
            cells = zip(rows, column.to_numpy(object).tolist(), strict=True)
            for row, cell in compress(cells, column.notna().tolist()):
                row[name] = cell
        yield rows


def _simple_graph(network: RawNetwork, rows: Iterator[Attributes]) -> Graph:
    nodes, (names, sources, targets) = network.nodes, network.ends
    neighbours: list[dict[str, Attributes]] = [{} for _ in names]
    differing: set[str] = set()
    loops = parallel = 0
    for u, v, row in zip(sources.data, targets.data, rows, strict=True):
        if u == v:
            loops += 1
        elif (first := neighbours[u].setdefault(names[v], row)) is row:
            neighbours[v][names[u]] = row
        else:
            parallel += 1
            if first != row:
                differing.update(name for name in first | row if first.get(name) != row.get(name))
                _merge(first, row)
    if parallel:
        feedback.note(f"Merged {counted(parallel, 'parallel or opposite edge')}.")
    if loops:
        feedback.note(f"Dropped {counted(loops, 'self-loop')}.")
    adjacency = dict(zip(names, neighbours, strict=True))
    if len(adjacency) > len(nodes):
        adjacency = {node: adjacency[node] for node in nodes}
    graph: Graph = nx.Graph()
    graph._node, graph._adj = nodes, adjacency  # type: ignore[attr-defined]  # noqa: SLF001
    NetworkMetadata(merged=sorted(differing)).attach(graph)
    return graph


def _multigraph(network: RawNetwork, rows: Iterator[Attributes]) -> Graph:
    graph: Any = nx.MultiDiGraph()
    graph.add_nodes_from(network.nodes.items())
    successors, predecessors = graph._succ, graph._pred  # noqa: SLF001
    edges = ((u, v, row) for (u, v), row in zip(network.edges.index, rows, strict=True))
    for source, target, row in _without_mirrors(edges) if network.drop_mirrors else edges:
        parallel = predecessors[target][source] = successors[source].setdefault(target, {})
        parallel[len(parallel)] = row
    return cast(Graph, graph)


def _merge(kept: Attributes, other: Attributes) -> None:
    """Merge the rows of parallel edges: the highest number stays, and else the first value."""
    for column, value in other.items():
        first = kept.setdefault(column, value)
        if type(first) in (int, float) and type(value) in (int, float) and value > first:
            kept[column] = value


def _without_mirrors(edges: Iterable[Edge]) -> Iterator[Edge]:
    unmirrored: set[tuple[object, ...]] = set()
    for source, target, attributes in edges:
        cells = (*attributes, *attributes.values())
        mirror = (target, source, cells)
        if source != target and mirror in unmirrored:
            unmirrored.remove(mirror)
        else:
            unmirrored.add((source, target, cells))
            yield source, target, attributes
