"""Tell the format of a file from its content, and hand it to the reader for that format."""

import re
from functools import partial
from typing import Any

from divanc_cyto.advice import option
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted
from divanc_cyto.readers.document import Archive, Document, unpack
from divanc_cyto.readers.draft import Candidate, Draft, choose
from divanc_cyto.readers.edge_tables.edge_list import read_edge_list
from divanc_cyto.readers.edge_tables.matrix import find_matrix, read_matrix
from divanc_cyto.readers.edge_tables.mitab import is_mitab, read_mitab
from divanc_cyto.readers.edge_tables.networkx_list import is_networkx_list, split_networkx_list
from divanc_cyto.readers.edge_tables.sif import is_sif, read_sif, sif_delimiter
from divanc_cyto.readers.graphs.cx import cx_networks, is_cx
from divanc_cyto.readers.graphs.cyjs import cyjs_networks
from divanc_cyto.readers.graphs.gexf import read_gexf
from divanc_cyto.readers.graphs.gml import gml_networks, is_gml
from divanc_cyto.readers.graphs.graphml import graphml_networks
from divanc_cyto.readers.graphs.node_link import is_node_link, read_node_link
from divanc_cyto.readers.graphs.session import lists_a_session, session_networks
from divanc_cyto.readers.graphs.xgmml import read_xgmml
from divanc_cyto.readers.graphs.xml_and_json import parse_json, parse_xml
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.sets.producers import is_complex_table
from divanc_cyto.readers.tables import read_sheets
from divanc_cyto.readers.tables.delimited import even_delimiter, sample_lines
from divanc_cyto.readers.tables.header import find_table, names_node_columns
from divanc_cyto.readers.tables.rows import Sheet
from divanc_cyto.readers.tables.spreadsheet import is_workbook, records_table
from divanc_cyto.readers.terms.gaf import is_gaf

_XML = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|graph(ml)?[\s>]|[\w:]+\s+[\w:]+=)")
_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{\]])')


def read_document(document: Document, request: Request) -> Draft:
    if is_workbook(document):
        candidates = _in_workbook(document, request)
    else:
        candidates = _in_zip(document, request) if document.is_zip else _in_text(document, request)
    draft = choose(candidates, request.network).load()
    if request.names_columns and draft.columns is None:
        raise DivancError(
            f"it is {draft.description}, which has no columns. Leave out {option('source')} and "
            f"{option('target')}."
        )
    draft.name = draft.name or document.stem
    return draft


def _in_workbook(document: Document, request: Request) -> list[Candidate]:
    return [
        Candidate(
            sheet.name,
            partial(_read_sheet, sheet, document, request),
            is_current=sheet.is_active,
            size=counted(sheet.last_line, "row"),
        )
        for sheet in read_sheets(document)
    ]


def _in_zip(document: Document, request: Request) -> list[Candidate]:
    archive = Archive(document)
    if lists_a_session(archive.names):
        return session_networks(archive)
    if {"mimetype", "[Content_Types].xml"} & set(archive.names):
        raise DivancError("it is an office document but no workbook. Save its table as CSV.")

    def read_member(name: str) -> Draft:
        return read_document(unpack(archive.extract(name)), request._replace(network=None))

    return [
        Candidate(name, partial(read_member, name), size=f"{archive.size_of(name):,} bytes")
        for name in archive.names
    ]


def _in_text(document: Document, request: Request) -> list[Candidate]:
    if _XML.match(document.opening):
        return _in_xml(document.text)
    if _JSON.match(document.opening):
        return _in_json(parse_json(document.text), request)
    if is_gml(document.opening):
        return gml_networks(document.text)
    if document.suffix == ".gmt" or is_gaf(document):
        raise DivancError(f"it holds gene sets, not a network. Give it as {option('reference')}.")
    if is_networkx_list(sample_lines(document)):
        sheet = split_networkx_list(document)
    else:
        find_delimiter = sif_delimiter if document.suffix == ".sif" else even_delimiter
        [sheet] = read_sheets(document, find_delimiter)
    return [Candidate(sheet.name, partial(_read_sheet, sheet, document, request))]


def _in_xml(text: str) -> list[Candidate]:
    root = parse_xml(text)
    if root.tag == "graphml":
        return graphml_networks(root)
    if root.tag == "graph":
        return [Candidate(root.get("label", ""), partial(read_xgmml, root))]
    if root.tag == "gexf":
        return [Candidate("", partial(read_gexf, graph)) for graph in root.iterfind("graph")]
    raise DivancError(
        f"it is XML of the kind <{root.tag}>. Export it as GraphML, XGMML or PSI-MITAB."
    )


def _in_json(content: Any, request: Request) -> list[Candidate]:
    if networks := cx_networks(content) if is_cx(content) else cyjs_networks(content):
        return networks
    if is_node_link(content):
        return [Candidate("", partial(read_node_link, content))]
    if isinstance(content, list) and content and all(isinstance(row, dict) for row in content):
        return [Candidate("", lambda: read_edge_list(records_table(content), request))]
    raise DivancError(
        "it is JSON, but not CX, Cytoscape.js, networkx's or a list of edges with named fields. "
        "Export it as one of them."
    )


def _read_sheet(sheet: Sheet, document: Document, request: Request) -> Draft:
    if not request.names_columns:
        if sheet.find_header(lambda row: is_complex_table(row[1])):
            raise DivancError(f"it lists complexes, not edges. Give it as {option('reference')}.")
        if is_mitab(sheet):
            with sheet.rows_with_progress() as rows:
                return read_mitab(sheet, rows, request.keep)
        if matrix := find_matrix(sheet):
            return read_matrix(matrix, request)
        if is_sif(sheet, named_sif=(named_sif := document.suffix == ".sif")):
            with sheet.rows_with_progress() as rows:
                return read_sif(rows, named_sif=named_sif)
    # Only numbers pass for the names of rows: any others may be nodes under a short header.
    table = find_table(sheet, names_node_columns, [request.source, request.target], str.isdecimal)
    return read_edge_list(table, request)
