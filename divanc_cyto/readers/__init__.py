"""Read a network from any file that a biologist is likely to have.

`files` unpacks and decodes it, and `formats` picks a reader from `graphs` or `edge_tables`. That
gives a `RawNetwork`, whose edges `request` filters and `building` makes a graph of.
"""

import os
import zipfile
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.data.conditions import Condition, parse_conditions
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.building import build_graph, without_garbage_collection
from divanc_cyto.readers.files import STANDARD_INPUT, opened
from divanc_cyto.readers.formats import read_file, read_frame
from divanc_cyto.readers.graphs.session import lists_a_session
from divanc_cyto.readers.network import RawNetwork
from divanc_cyto.readers.organisms import note_mixed_organisms
from divanc_cyto.readers.request import Request, filter_edges
from divanc_cyto.readers.suspect_names import warn_of_suspect_names

__all__ = ["is_session", "read_network", "read_requested"]


def read_network(
    file: FilePath | pd.DataFrame,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    network: str | int | None = None,
    keep: str | Iterable[str] | None = None,
    merge_edges: bool = True,
) -> Graph:
    """Read a network, in a format that is recognised by content.

    >>> graph = read_network("string_interactions.tsv")  # doctest: +SKIP

    Args:
        file: A path, "-" for standard input, or a DataFrame of edges or of a matrix.
        source: The column of a table that holds one end: its name, or its number from 1.
        target: The column that holds the other end.
        network: Which network, sheet or packed file to take, by name or id, if there are several.
        keep: Conditions such as "BFDR<=0.05", which each edge has to meet before any are merged.
            A node that loses all its edges is left out.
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
    request = Request(source, target, network, parse_conditions(keep))
    return read_requested(file, request, merge_edges=merge_edges)


@without_garbage_collection()
def read_requested(file: FilePath | pd.DataFrame, request: Request, *, merge_edges: bool) -> Graph:
    path = None
    if isinstance(file, str | os.PathLike):
        with opened(file) as content:
            network, kept = _filtered(read_file(content, request), content.name, request)
        del content  # frees a large file's bytes before the graph takes its memory
        path = None if file == STANDARD_INPUT else str(Path(file).expanduser().resolve())
    elif isinstance(file, pd.DataFrame):
        try:
            network, kept = _filtered(read_frame(file, request), "the table", request)
        except DivancError as error:
            raise DivancError(f"Cannot read the DataFrame: {error}") from None
    else:
        raise DivancError(f"Give a path or a DataFrame, not {type(file).__name__}.")
    note_mixed_organisms(network)
    graph = build_graph(network, merge_edges=merge_edges)
    NetworkMetadata(path=path, kept=list(map(str, kept))).attach(graph)
    warn_of_suspect_names(graph)
    return graph


def is_session(path: FilePath) -> bool:
    """Whether the file is a Cytoscape session, whatever it is called."""
    try:
        file = Path(path).expanduser()
        if not file.is_file():  # looking into a pipe would use it up
            return False
        with zipfile.ZipFile(file) as archive:
            return lists_a_session(archive.namelist())
    except (OSError, ValueError, RuntimeError, zipfile.BadZipFile):
        return False


def _filtered(
    network: RawNetwork, name: str, request: Request
) -> tuple[RawNetwork, list[Condition]]:
    if not network.nodes:
        raise DivancError("the network has no nodes. Check that the export finished.")
    feedback.note(f"Read {name} as {network.description}.")
    return filter_edges(network, request)
