"""Tell the format of a file from its content, and hand it to the reader for that format."""

import json
import re
from dataclasses import replace
from functools import partial

import pandas as pd

from divanc_cyto.advice import option
from divanc_cyto.cys.archive import lists_a_session
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted
from divanc_cyto.readers import limits
from divanc_cyto.readers.edge_tables.edge_list import read_edge_list
from divanc_cyto.readers.edge_tables.matrix import find_matrix, frame_matrix, read_matrix
from divanc_cyto.readers.edge_tables.mitab import is_mitab, read_mitab
from divanc_cyto.readers.edge_tables.networkx_list import is_networkx_list, networkx_list_table
from divanc_cyto.readers.edge_tables.sif import is_sif, read_sif
from divanc_cyto.readers.files import Archive, InputFile, unpack
from divanc_cyto.readers.go.gaf import is_gaf
from divanc_cyto.readers.graphs.cx import cx_networks, is_cx
from divanc_cyto.readers.graphs.cyjs import cyjs_networks
from divanc_cyto.readers.graphs.gml import gml_networks, is_gml
from divanc_cyto.readers.graphs.node_link import is_node_link, read_node_link
from divanc_cyto.readers.network import Candidate, RawNetwork, choose
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.table import Sheet, find_table, frame_table, is_workbook, read_sheets
from divanc_cyto.readers.table.text import TAB, TextSheet, first_lines

_XML = re.compile(rb"[\s\x80-\xff]*<(\?xml|!--|!DOCTYPE|graph(ml)?[\s>]|[\w:]+\s+[\w:]+=)")
_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{\]])')


def read_file(file: InputFile, request: Request) -> RawNetwork:
    if is_workbook(file):
        candidates = _in_workbook(file, request)
    else:
        candidates = _in_zip(file, request) if file.is_zip else _in_text(file, request)
    network = choose(candidates, request.network).load()
    if request.names_columns and not network.metadata.columns:
        raise DivancError(
            f"it is {network.description}, which has no columns. Leave out {option('source')} and "
            f"{option('target')}."
        )
    network.metadata = replace(network.metadata, name=network.metadata.name or file.stem)
    return network


def read_frame(frame: pd.DataFrame, request: Request) -> RawNetwork:
    matrix = None if request.names_columns else frame_matrix(frame)
    network = (
        read_matrix(matrix, request) if matrix else read_edge_list(frame_table(frame), request)
    )
    network.metadata = replace(network.metadata, name="network")
    return network


def _in_workbook(file: InputFile, request: Request) -> list[Candidate]:
    return [
        Candidate(
            sheet.name,
            partial(_read_sheet, sheet, file, request),
            is_current=sheet.is_active,
            size=counted(sheet.line_count, "row"),
        )
        for sheet in read_sheets(file)
    ]


def _in_zip(file: InputFile, request: Request) -> list[Candidate]:
    archive = Archive(file)
    if lists_a_session(archive.names):
        from divanc_cyto.readers.graphs.session import session_networks  # which loads lxml

        return session_networks(archive)
    if {"mimetype", "[Content_Types].xml"} & set(archive.names):
        raise DivancError("it is an office document but no workbook. Save its table as CSV.")

    def read_member(name: str) -> RawNetwork:
        return read_file(unpack(archive.extract(name)), request._replace(network=None))

    return [
        Candidate(name, partial(read_member, name), size=f"{archive.size_of(name):,} bytes")
        for name in archive.names
    ]


def _in_text(file: InputFile, request: Request) -> list[Candidate]:
    if _XML.match(file.head.replace(b"\0", b"")):  # in any encoding, after any byte-order mark
        return _in_xml(file.content)
    if _JSON.match(file.opening):
        return _in_json(file.text, request)
    if is_gml(file.opening):
        return gml_networks(file.text)
    if file.suffix == ".gmt" or is_gaf(file):
        raise DivancError(f"it holds gene sets, not a network. Give it as {option('reference')}.")
    lines = first_lines(file)
    if is_networkx_list(lines):
        return [Candidate(file.stem, lambda: read_edge_list(networkx_list_table(file), request))]
    # In SIF a single tab settles the delimiter, and lets names have spaces.
    sheet = TextSheet(file, TAB if file.suffix == ".sif" and TAB in "".join(lines) else None)
    return [Candidate(sheet.name, partial(_read_sheet, sheet, file, request))]


def _in_xml(content: bytes) -> list[Candidate]:
    from divanc_cyto.readers.graphs import gexf, graphml, xgmml, xml_tree  # which load lxml

    root = xml_tree.parse_xml(content)
    if root.tag == "graphml":
        return graphml.graphml_networks(root)
    if root.tag == "graph":
        return [Candidate(root.get("label", ""), partial(xgmml.read_xgmml, root))]
    if root.tag == "gexf":
        return [Candidate("", partial(gexf.read_gexf, graph)) for graph in root.iterfind("graph")]
    raise DivancError(
        f"it is XML of the kind <{root.tag!s}>. Export it as GraphML, XGMML or PSI-MITAB."
    )


def _in_json(text: str, request: Request) -> list[Candidate]:
    limits.check_size(len(text), limits.MAX_TREE_BYTES)
    try:
        content = json.loads(text, strict=False)
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deeply" if isinstance(error, RecursionError) else error
        raise DivancError(
            f"its JSON is broken ({cause}). Correct that place, or export the file again."
        ) from None
    if networks := cx_networks(content) if is_cx(content) else cyjs_networks(content):
        return networks
    if is_node_link(content):
        return [Candidate("", partial(read_node_link, content))]
    if isinstance(content, list) and content and all(isinstance(row, dict) for row in content):
        table = frame_table(pd.DataFrame(content, dtype=object), "JSON records")
        return [Candidate("", partial(read_edge_list, table, request))]
    raise DivancError(
        "it is JSON, but not CX, Cytoscape.js, networkx's or a list of edges with named fields. "
        "Export it as one of them."
    )


def _read_sheet(sheet: Sheet, file: InputFile, request: Request) -> RawNetwork:
    if not request.names_columns:
        if is_mitab(sheet):
            return read_mitab(find_table(sheet), request.keep)
        if matrix := find_matrix(sheet):
            return read_matrix(matrix, request)
        if is_sif(sheet, named_sif=file.suffix == ".sif"):
            return read_sif(sheet)
    return read_edge_list(find_table(sheet, [request.source, request.target]), request)
