"""A networkx graph as the flat arrays that the algorithm works on."""

import re
from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.weights import read_weights
from divanc_cyto.data.conditions import Values, at_least, warn_of_idle_threshold
from divanc_cyto.data.graphs import Graph, IndexedGraph, NetworkMetadata
from divanc_cyto.data.names import name_of, natural_key
from divanc_cyto.errors import DivancError

_PLAIN_NUMBER = re.compile("0|[1-9][0-9]{0,17}")
_DIGIT_RUNS = re.compile("([0-9]+)")


def index_graph(
    graph: Graph, *, weight: str | int | None = None, min_weight: float | None = None
) -> IndexedGraph:
    require_graph(graph)
    return index_edges(EdgeList.of(graph), weight, min_weight)


def index_edges(
    edges: EdgeList, weight: str | int | None, min_weight: float | None
) -> IndexedGraph:
    """Number the nodes, and merge parallel and opposite edges.

    Merged edges take their highest `weight`, and those below `min_weight` are left out. All nodes
    stay.
    """
    if weight is None and min_weight is not None:
        raise DivancError(
            f"A minimum weight needs a column of weights. Name it with {option('weight')}."
        )
    nodes, ends = numbered(edges)
    if weight is None:
        codes = np.sort(_encode(ends))
        return IndexedGraph(nodes, _decode(codes[_starts_of_runs(codes)]))
    weights = read_weights(edges, weight, min_weight)
    if min_weight is not None and len(weights):
        reached, metadata = weights >= min_weight, edges.metadata
        was_applied = str(at_least(weight, min_weight)) in (metadata.threshold, *metadata.kept)
        if not reached.any() or (reached.all() and not was_applied):
            threshold = f"A minimum weight of {min_weight:g}"
            warn_of_idle_threshold(threshold, Values(weights), drops_all=not reached.any())
        ends, weights = ends[reached], weights[reached]
    return IndexedGraph(nodes, *heaviest_edges(ends, weights))


def numbered(edges: EdgeList) -> tuple[list[Hashable], NDArray[np.intp]]:
    """The nodes in the natural order of their names, and each edge's ends by their places in it."""
    keys = list(edges.graph)
    sort_keys = _sort_keys([name_of(*node) for node in edges.graph.nodes(data=True)])
    order = sorted(range(len(keys)), key=sort_keys.__getitem__)
    return [keys[place] for place in order], np.argsort(order)[edges.ends]


def heaviest_edges(
    ends: NDArray[np.integer], weights: NDArray[np.float64]
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    """Merge parallel and opposite edges, which take their highest weight."""
    codes = _encode(ends)
    order = np.argsort(codes)
    codes, weights = codes[order], weights[order]
    starts = _starts_of_runs(codes)
    return _decode(codes[starts]), np.maximum.reduceat(weights, starts)


def require_graph(graph: object) -> None:
    if not isinstance(graph, nx.Graph):
        raise DivancError(
            f"Expected a networkx graph, not {type(graph).__name__}. Use read_network(path) for "
            "a file, pull().graph for a network in Cytoscape, or networkx.Graph(edges) for pairs."
        )


def require_edges(graph: Graph) -> None:
    """Refuse a graph without edges: its result would replace an earlier one, and be all grey."""
    if all(u == v for u, v in graph.edges()):
        part = "The selection in " if NetworkMetadata.of(graph).selected else ""
        raise DivancError(
            f"{part}{graph.name!r} has no edges between two nodes, so there is nothing to "
            "cluster. Choose nodes that interact, or import the file again as a network."
        )


def _sort_keys(names: list[str]) -> list[Any]:
    """Keys that sort as those of `natural_key` do, in a fraction of the time for usual names."""
    if all(map(_PLAIN_NUMBER.fullmatch, names)):
        return list(map(int, names))
    text = "\0".join(names)
    if text.count("\0") >= len(names) or "\1" in text:
        return list(map(natural_key, names))
    # Each number becomes a mark that sorts before any text, then its length, then its digits.
    parts = _DIGIT_RUNS.split(text)
    numbers = [digits.lstrip("0") for digits in parts[1::2]]
    parts[1::2] = [f"\1{len(digits):010}{digits}" for digits in numbers]
    return list(map("\0".join, zip("".join(parts).split("\0"), names, strict=True)))


def _encode(ends: NDArray[np.integer]) -> NDArray[np.int64]:
    """One integer per edge, which sorts like the pair (lower number, higher number)."""
    u, v = ends.astype(np.int64, copy=False).T
    codes: NDArray[np.int64] = np.minimum(u, v) << 32 | np.maximum(u, v)
    return codes


def _decode(codes: NDArray[np.int64]) -> NDArray[np.int32]:
    return np.column_stack((codes >> 32, codes & 0xFFFFFFFF)).astype(np.int32)


def _starts_of_runs(codes: NDArray[np.int64]) -> NDArray[np.intp]:
    """Where each run of equal codes has its first."""
    return np.flatnonzero(np.diff(codes, prepend=-1))
