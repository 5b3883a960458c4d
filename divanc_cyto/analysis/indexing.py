"""A networkx graph as the flat arrays that the algorithm works on."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain, compress
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.edge_hints import (
    note_unused_evidence,
    warn_of_opposed_edges,
)
from divanc_cyto.analysis.kept_edges import meeting
from divanc_cyto.analysis.weights import Attributes, read_weights
from divanc_cyto.data.conditions import (
    ALL,
    Condition,
    Mask,
    Values,
    at_least,
    keep_texts,
    parse_conditions,
    warn_of_idle_threshold,
)
from divanc_cyto.data.graphs import Graph, IndexedGraph, NetworkMetadata
from divanc_cyto.data.names import name_of, natural_key
from divanc_cyto.errors import DivancError
from divanc_cyto.options import ClusterOptions

_Numbering = Callable[[Iterable[Hashable]], NDArray[np.int64]]

_PLAIN_NUMBER = re.compile("0|[1-9][0-9]{0,17}")
_DIGIT_RUNS = re.compile("([0-9]+)")


def index_for_clustering(graph: Graph, options: ClusterOptions) -> IndexedGraph:
    """Index the edges that the options choose, and say what else their columns offer."""
    weight, keep = options["weight"], parse_conditions(options["keep"])
    indexed = index_graph(graph, weight=weight, min_weight=options["min_weight"], keep=keep)
    note_unused_evidence(graph, keep, is_weighted=weight is not None)
    if ALL not in keep_texts(options["keep"]):
        warn_of_opposed_edges(graph, keep, weight)
    return indexed


def index_graph(
    graph: Graph,
    *,
    weight: str | int | None = None,
    min_weight: float | None = None,
    keep: Sequence[Condition] = (),
) -> IndexedGraph:
    """Number the nodes, drop self-loops and merge parallel and opposite edges.

    Edges that fail `keep` go first. Merged edges take their highest `weight`, and those below
    `min_weight` are left out. All nodes stay.
    """
    require_graph(graph)
    if weight is None and min_weight is not None:
        raise DivancError(
            f"A minimum weight needs a column of weights. Name it with {option('weight')}."
        )
    keys = list(graph)
    sort_keys = _sort_keys([name_of(*node) for node in graph.nodes(data=True)])
    order = sorted(range(len(keys)), key=sort_keys.__getitem__)
    nodes = [keys[position] for position in order]
    numbers_of = _numbering(keys, np.argsort(order))
    if weight is None and not keep:
        return IndexedGraph(nodes, _distinct(_edge_codes(graph, numbers_of)[0]))
    metadata = NetworkMetadata.of(graph)
    codes, rows = _edges_with_rows(graph, numbers_of)
    if keep and rows:
        wanted = meeting(keep, rows, metadata)
        codes, rows = codes[wanted], list(compress(rows, wanted))
    if weight is None:
        return IndexedGraph(nodes, _distinct(codes))
    return IndexedGraph(nodes, *_weighted_edges(codes, rows, weight, min_weight, metadata))


def heaviest_edges(
    ends: NDArray[np.integer], weights: NDArray[np.float64]
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    """Merge parallel and opposite edges, which take their highest weight."""
    return _heaviest(_encode(*ends.astype(np.int64).T), weights)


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


def _numbering(keys: list[Hashable], numbers: NDArray[np.intp]) -> _Numbering:
    """Look up many nodes at once. A large dictionary would miss the cache thrice for each."""
    hashes = np.fromiter(map(hash, keys), np.int64, len(keys))
    by_hash = np.argsort(hashes)
    rising = hashes[by_hash]
    if (rising[1:] == rising[:-1]).any():  # such as -1 and -2
        number = dict(zip(keys, numbers.tolist(), strict=True))
        return lambda nodes: np.fromiter(map(number.__getitem__, nodes), np.int64)

    mask = (1 << (4 * len(keys)).bit_length()) - 1
    table = np.zeros(mask + 1, np.int32)
    table[hashes & mask] = np.arange(len(keys))

    def numbers_of(nodes: Iterable[Hashable]) -> NDArray[np.int64]:
        wanted = np.fromiter(map(hash, nodes), np.int64)
        found = table[wanted & mask]
        displaced = np.flatnonzero(hashes[found] != wanted)
        found[displaced] = by_hash[np.searchsorted(rising, wanted[displaced])]
        return np.asarray(numbers[found], np.int64)

    return numbers_of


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


def _edge_codes(graph: Graph, numbers_of: _Numbering) -> tuple[NDArray[np.int64], Mask]:
    """The edges, and which entries of the adjacency they are, without a Python-level loop."""
    rows = dict(graph.adjacency())
    sources = np.repeat(numbers_of(rows), np.fromiter(map(len, rows.values()), np.int64))
    targets = numbers_of(chain.from_iterable(rows.values()))
    wanted = sources != targets if graph.is_directed() else sources < targets
    return _encode(sources[wanted], targets[wanted]), wanted


def _edges_with_rows(
    graph: Graph, numbers_of: _Numbering
) -> tuple[NDArray[np.int64], list[Attributes]]:
    codes, wanted = _edge_codes(graph, numbers_of)
    entries = chain.from_iterable(row.values() for _, row in graph.adjacency())
    rows: list[Any] = list(compress(entries, wanted.tolist()))
    if graph.is_multigraph():
        codes = np.repeat(codes, np.fromiter(map(len, rows), np.int64))
        rows = [attributes for parallel in rows for attributes in parallel.values()]
    return codes, rows


def _weighted_edges(
    codes: NDArray[np.int64],
    rows: list[Attributes],
    weight: str | int,
    min_weight: float | None,
    metadata: NetworkMetadata,
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    weights = read_weights(rows, weight, min_weight, metadata)
    if min_weight is not None and len(weights):
        reached = weights >= min_weight
        was_applied = str(at_least(weight, min_weight)) in (metadata.threshold, *metadata.kept)
        if not reached.any() or (reached.all() and not was_applied):
            threshold = f"A minimum weight of {min_weight:g}"
            warn_of_idle_threshold(threshold, Values(weights), drops_all=not reached.any())
        codes, weights = codes[reached], weights[reached]
    return _heaviest(codes, weights)


def _heaviest(
    codes: NDArray[np.int64], weights: NDArray[np.float64]
) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
    order = np.argsort(codes)
    codes, weights = codes[order], weights[order]
    starts = _starts_of_runs(codes)
    return _decode(codes[starts]), np.maximum.reduceat(weights, starts)


def _distinct(codes: NDArray[np.int64]) -> NDArray[np.int32]:
    codes = np.sort(codes)
    return _decode(codes[_starts_of_runs(codes)])


def _encode(u: NDArray[np.int64], v: NDArray[np.int64]) -> NDArray[np.int64]:
    """One integer per edge, which sorts like the pair (lower number, higher number)."""
    codes: NDArray[np.int64] = np.minimum(u, v) << 32 | np.maximum(u, v)
    return codes


def _decode(codes: NDArray[np.int64]) -> NDArray[np.int32]:
    return np.column_stack((codes >> 32, codes & 0xFFFFFFFF)).astype(np.int32)


def _starts_of_runs(codes: NDArray[np.int64]) -> NDArray[np.intp]:
    """Where each run of equal codes has its first."""
    return np.flatnonzero(np.diff(codes, prepend=-1))
