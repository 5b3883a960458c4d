"""Find the baits of a pull-down, from what the network's columns say."""

import re
from collections.abc import Hashable
from itertools import islice

from divanc_cyto.data.graphs import Graph, node_column_names
from divanc_cyto.data.names import NAME, name_of

# A column with a namespace is an app's, or an earlier result's.
_ROLE_COLUMN = re.compile(r"[^:]*(type|role|class|category|group|kind|bait)[^:]*", re.IGNORECASE)
_BAIT_COLUMN = re.compile(r"(is[ _.]?)?bait(s|\?|[ _.]?(boolean|gene|name|id))?", re.IGNORECASE)
_BAIT_ROLE = re.compile(r"(prey[\W_]+(and )?)?bait([\W_]+(and )?prey)?")
_YES = {"true", "yes", "y", "1", "1.0", "+", "x"}
_SAINT_SCORES = {"BFDR", "SaintScore"}
_EDGES_SAMPLED = 1000


def baits_in(graph: Graph) -> frozenset[Hashable]:
    """The baits, unless every node is one: then a mark would tell nothing."""
    columns = [name for name in node_column_names(graph) if isinstance(name, str)]
    roles = filter(_ROLE_COLUMN.fullmatch, columns)
    baits = {node for column in roles for node in _in_column(graph, column)} or _of_saint(graph)
    return frozenset(baits if len(baits) < len(graph) else ())


def _in_column(graph: Graph, column: str) -> list[Hashable]:
    """The nodes whose role is "bait", or that a column of baits ticks or names."""
    cells = {n: str(row[column]).strip().lower() for n, row in graph.nodes.items() if column in row}
    baits = [node for node, cell in cells.items() if _BAIT_ROLE.fullmatch(cell)]
    if baits or not _BAIT_COLUMN.fullmatch(column):
        return baits
    named = set(cells.values()) - {"", "0", "no"}
    return [node for node, cell in cells.items() if cell in _YES] or [
        node for node, row in graph.nodes.items() if name_of(node, row).lower() in named
    ]


def _of_saint(graph: Graph) -> set[Hashable]:
    """Cytoscape imports SAINT's results without their column of baits, but names edges by them."""
    edges = graph.edges(data=True)
    if all(_SAINT_SCORES.isdisjoint(row) for *_, row in islice(edges, _EDGES_SAMPLED)):
        return set()
    sources = {
        end
        for *ends, row in edges
        for end in ends
        if not _SAINT_SCORES.isdisjoint(row)
        and str(row.get(NAME)).startswith(f"{name_of(end, graph.nodes[end])} (")
    }
    return sources if 2 * len(sources) < len(graph) else set()  # else the preys were put first
