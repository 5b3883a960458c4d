"""Read a network from any file that a biologist is likely to have.

`files` unpacks and decodes it, and `formats` picks a reader from `graphs` or `edge_tables`. That
gives a `RawNetwork`, whose edges `request` filters and `building` makes a graph of.
"""

import os
import zipfile
from dataclasses import replace
from pathlib import Path

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import run
from divanc_cyto.cys.archive import lists_a_session
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.building import build_graph
from divanc_cyto.readers.files import STANDARD_INPUT, InputFile, opened
from divanc_cyto.readers.formats import read_file, read_frame
from divanc_cyto.readers.network import RawNetwork
from divanc_cyto.readers.organisms import note_mixed_organisms
from divanc_cyto.readers.request import Request, filter_edges
from divanc_cyto.readers.suspect_names import warn_of_suspect_names
from divanc_cyto.readers.table.columns import WrongColumnsError
from divanc_cyto.runtime import without_garbage_collection

__all__ = ["is_session", "read_requested"]


@without_garbage_collection()
def read_requested(file: FilePath | pd.DataFrame, request: Request, *, merge_edges: bool) -> Graph:
    path = None
    if isinstance(file, str | os.PathLike):
        with opened(file) as content:
            network, kept = _filtered(_network_in(content, file, request), content.name, request)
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
    replace(kept, path=path).attach(graph)
    warn_of_suspect_names(network.nodes, graph)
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


def _network_in(content: InputFile, file: FilePath, request: Request) -> RawNetwork:
    try:
        return read_file(content, request)
    except WrongColumnsError as error:
        command = run("annotate", "string:human", {"genes": os.fspath(file), "auto": True})
        raise DivancError(
            f"{error}\nFor a list of genes or a table of results, take the network from STRING, "
            f"with your organism in place of human:\n  {command}"
        ) from None


def _filtered(
    network: RawNetwork, name: str, request: Request
) -> tuple[RawNetwork, NetworkMetadata]:
    if not network.nodes:
        raise DivancError("the network has no nodes. Check that the export finished.")
    feedback.note(f"Read {name} as {network.description}.")
    return filter_edges(network, request)
