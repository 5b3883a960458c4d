"""Which text labels a node: that of the column asked for, or a symbol in place of an id."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from divanc_cyto.advice import option
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph, NetworkMetadata, node_column_names, sample_of
from divanc_cyto.data.names import (
    BOOKKEEPING,
    NAME,
    UNIPROT_ACCESSION,
    gene_name_in,
    is_label,
    name_of,
)
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note

Labels = Mapping[Hashable, str]

# Database ids have long numbers or a prefix. UniProt's accessions and yeast's ORFs have neither.
_ID = re.compile(
    r"^\d+$|\d{4}|^[a-z][\w .-]*:\S|^(sp|tr)\||^Y[A-P][LR]\d{3}[CW]"
    rf"|^({UNIPROT_ACCESSION})\b"
)
_OF_SYMBOLS = re.compile(r"symbol|gene.?name|^genes?$|alias", re.IGNORECASE)


def labels_from(graph: Graph, column: str) -> Labels:
    """The labels in a column that the user named. A node with an empty cell keeps its own."""
    columns = [NAME, *(name for name in _columns(graph) if name not in (NAME, *BOOKKEEPING))]
    alike = [name for name in _columns(graph) if name.casefold() == column.casefold()]
    if column == NAME:
        return {node: name_of(node, row) for node, row in graph.nodes.items()}
    if labels := _texts(graph, column if column in alike or not alike else alike[0]):
        return labels
    raise DivancError(
        f"No node has a label in a column {column!r}. Give {option('label')} one of: "
        f"{listed([repr(name) for name in columns if name == NAME or _texts(graph, name)])}."
    )


def with_symbols_of_columns(findings: Findings) -> Findings:
    """Try the column that the user's style labels by, then those whose name tells of symbols."""
    graph = findings.graph
    if _wants_symbols(findings):
        names = [
            NetworkMetadata.of(graph).labelled_by,
            *filter(_OF_SYMBOLS.search, _columns(graph)),
        ]
        for name in filter(None, names):
            findings = with_symbols(findings, repr(name), partial(_texts, graph, name))
    return findings


def with_symbols(findings: Findings, source: str, read: Callable[[], Labels]) -> Findings:
    """If most nodes are labelled by database ids, give those the symbols that `read` has."""
    if not _wants_symbols(findings):
        return findings
    offered = {node: text for node, text in read().items() if _ID.search(findings.label(node))}
    # Symbols tell nodes apart, as a column of types or species would not.
    if _are_ids(offered.values()) or 2 * len(set(offered.values())) <= len(offered):
        return findings
    note(
        f"Labelled {counted(len(offered), 'node')} with symbols from {source}. "
        f"{option('label', NAME)} keeps their names."
    )
    return replace(findings, labels={**findings.labels, **offered})


def _wants_symbols(findings: Findings) -> bool:
    sample = (node for node, _ in sample_of(findings.graph))
    return findings.options["label"] is None and _are_ids(map(findings.label, sample))


def _are_ids(labels: Iterable[str]) -> bool:
    found = [bool(_ID.search(label)) for label in labels]
    return 2 * sum(found) > len(found)


def _columns(graph: Graph) -> list[str]:
    return [name for name in node_column_names(graph) if isinstance(name, str)]


def _texts(graph: Graph, column: str) -> dict[Hashable, str]:
    texts = {n: _text(row[column]) for n, row in graph.nodes.items() if row.get(column) is not None}
    if [*texts.values()].count("NA") > 1:  # as R writes a missing symbol
        texts = {node: text for node, text in texts.items() if text != "NA"}
    return {node: text for node, text in texts.items() if is_label(text)}


def _text(cell: Any) -> str:
    """A cell as a label: a list's first item, or the gene name among IntAct's aliases."""
    items = [*map(str, cell)] if isinstance(cell, list | tuple) else [str(cell)]
    if isinstance(cell, float):
        return f"{cell:.15g}" if math.isfinite(cell) else ""
    return gene_name_in("|".join(items)) or next(iter(items), "")
