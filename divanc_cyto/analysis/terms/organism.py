"""Infer a network's organism from its identifiers and columns."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from divanc_cyto.data.graphs import Graph, NetworkMetadata, sample_of
from divanc_cyto.data.names import name_of
from divanc_cyto.data.organisms import Organism, find_organism

_SAMPLE = 200
_STRING_ID = re.compile(r"(?:string(?:db)?:)?([0-9]+)\.[A-Za-z]\w\w")
_OWN_IDS = {
    "human": r"ENS[GPT]\d{11}",
    "mouse": r"ENSMUS[GPT]\d{11}",
    "rat": r"ENSRNO[GPT]\d{11}",
    "zebrafish": r"ENSDAR[GPT]\d{11}",
    "fly": r"FBgn\d{7}",
    "worm": r"WBGene\d{8}",
    "yeast": r"Y[A-P][LR]\d{3}[CW]",
    "arabidopsis": r"A[Tt][1-5CM][Gg]\d{5}",
}
_OWN_ID = re.compile("|".join(rf"(?P<{name}>{ids})\b" for name, ids in _OWN_IDS.items()))
_ORGANISM_COLUMN = re.compile(r"species|organism|tax(on|[ _]?id)", re.IGNORECASE)
_OF_THE_ENDS = re.compile(r"string_id|(taxid|organism( id| name)?) interactor", re.IGNORECASE)
_APP_SETTING = "EnrichmentTable::organism"  # that app fills in "hsapiens" for any network
# The start of "Saccharomyces cerevisiae (S288c)", "taxid:9606(human)" or "Human, 9606".
_LEADING_NAME = re.compile(r"[A-Z][a-z]+ [a-z]+|[\w:]+")


def suggest_organism(
    graph: Graph, edges: Iterable[Mapping[Any, Any]] | None = None
) -> Organism | None:
    """Infer the organism from most nodes, else from the network's table, else from most edges.

    Args:
        edges: The edges' attributes, if the graph has only the nodes.
    """
    nodes = sample_of(graph)
    rows = islice(edges or (row for *_, row in graph.edges(data=True)), _SAMPLE)
    return (
        NetworkMetadata.of(graph).string
        or _of_most(
            _named_in({"": node} | row) or _of_id(name_of(node, row)) for node, row in nodes
        )
        or _named_in(NetworkMetadata.of(graph).attributes)
        or _of_most(_named_in({name: row[name] for name in about_the_ends(row)}) for row in rows)
    )


def about_the_ends(edge_columns: Iterable[Any]) -> list[str]:
    """The edge columns that name the nodes' organism, as Cytoscape's table import leaves them."""
    return [name for name in edge_columns if _OF_THE_ENDS.search(str(name))]


def _of_most(votes: Iterable[Organism | None]) -> Organism | None:
    counts = Counter(votes)
    return next((one for one, count in counts.items() if 2 * count > counts.total()), None)


def _of_id(name: str) -> Organism | None:
    found = _OWN_ID.match(name.strip('"'))
    return find_organism(found.lastgroup or "") if found else None


def _named_in(attributes: Mapping[Any, Any]) -> Organism | None:
    for column, value in attributes.items():
        if not isinstance(value, str | int) or column == _APP_SETTING:
            continue
        text = str(value)
        if string_id := _STRING_ID.match(text):
            return find_organism(string_id[1])
        start = _ORGANISM_COLUMN.search(str(column)) and _LEADING_NAME.match(text)
        if start and (organism := find_organism(text) or find_organism(start[0])):
            return organism
    return None
