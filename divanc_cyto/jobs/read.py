"""Read a network. If it is about to be clustered, the edges that will go are not built."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from divanc_cyto.data.conditions import ALL, at_least, keep_texts, parse_conditions
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.jobs.genes import cut_to_genes
from divanc_cyto.jobs.sources import Sources
from divanc_cyto.options import ClusterOptions, FilePath, ReadOptions, resolve
from divanc_cyto.readers import is_session, read_requested
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.string import StringNetwork

if TYPE_CHECKING:
    import pandas as pd


class Input(NamedTuple):
    """A network, and what was read to cut it to the user's genes."""

    graph: Graph
    cut: Sources | None


def read_network(
    file: "FilePath | pd.DataFrame",
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    network: str | int | None = None,
    keep: str | Iterable[str] | None = None,
    genes: Any = None,
    merge_edges: bool = True,
) -> Graph:
    """Read a network, in a format that is recognised by content.

    >>> graph = read_network("string_interactions.tsv")  # doctest: +SKIP

    Args:
        file: A path, "-" for standard input, or a DataFrame of edges or of a matrix. Or
            "string:ORGANISM" or "string-physical:ORGANISM", which download STRING's network once.
        source: The column of a table that holds one end: its name, or its number from 1.
        target: The column that holds the other end.
        network: Which network, sheet or packed file to take, by name or id, if there are several.
        keep: Conditions such as "BFDR<=0.05", which each edge has to meet before any are merged.
            A node that loses all its edges is left out. Rows that the file marks as no interactions
            go too, unless a condition is on that column, or is "all".
        genes: Take only these: a list, or a path or DataFrame with a list or a table of results.
        merge_edges: Drop self-loops, and merge parallel and opposite edges; numbers take their
            highest value. If false, every edge stays as the file has it.

    Returns:
        A `networkx.Graph`, or without `merge_edges` a `networkx.MultiDiGraph`. Node keys are
        text: the names, or the file's ids if two nodes share a name. Gene symbols are in the
        node attribute `display name`. `graph.graph` has `name` and, where there are any, `path`,
        `columns`, `attributes` and `positions`.

    Raises:
        DivancError: If the file is missing, damaged, ambiguous or past a limit.
    """
    request = _keeping(Request(source, target, network), keep)
    graph = _read(file, request, resolve(ClusterOptions, {"genes": genes}), merge_edges).graph
    if request.every_row:  # the clustering is to leave out none either
        NetworkMetadata(kept=[*NetworkMetadata.of(graph).kept, ALL]).attach(graph)
    return graph


def read_for_clustering(
    file: "FilePath | pd.DataFrame",
    network: str | int | None,
    options: Mapping[str, Any],
    *,
    every_edge: bool,
) -> Input:
    """Read a network. `every_edge` keeps weak and parallel ones, for a file that shows them."""
    columns, chosen = resolve(ReadOptions, options), resolve(ClusterOptions, options)
    request = Request(columns["source"], columns["target"], network)
    if isinstance(file, str | os.PathLike) and is_session(file):
        # A result goes back into the whole session, so the conditions wait for the clustering.
        return _read(file, _keeping(request, ALL), chosen, merge_edges=False)
    weight, min_weight = chosen["weight"], chosen["min_weight"]
    # Below a threshold of zero, weights can be at fault, which the clustering has to count.
    if weight is not None and min_weight is not None and min_weight > 0 and not every_edge:
        request = request._replace(threshold=at_least(weight, min_weight))
    elif chosen["auto"] and min_weight is None and not chosen["genes"]:
        from divanc_cyto.analysis.cutoff import choose_cutoff  # which starts the compiler

        request = request._replace(choose_threshold=partial(choose_cutoff, weight=weight))
    return _read(file, _keeping(request, chosen["keep"]), chosen, merge_edges=not every_edge)


def cut_if_asked(graph: Graph, options: ClusterOptions) -> Input:
    cut = cut_to_genes(graph, options) if options["genes"] else None
    return Input(cut.graph if cut else graph, cut)


def _keeping(request: Request, keep: str | Iterable[str] | None) -> Request:
    texts = keep_texts(keep)
    return request._replace(keep=parse_conditions(texts), every_row=ALL in texts)


def _read(
    file: "FilePath | pd.DataFrame", request: Request, options: ClusterOptions, merge_edges: bool
) -> Input:
    if (string := StringNetwork.named_by(file)) is None:
        return cut_if_asked(read_requested(file, request, merge_edges=merge_edges), options)
    proteins, cut = cut_if_asked(string.proteins(), options)
    return Input(string.linked(proteins, request.keep, options["min_weight"]), cut)
