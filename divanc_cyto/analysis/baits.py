"""Find the baits of a pull-down, from what the network's node columns say."""

import re
from collections.abc import Hashable
from typing import Any

from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.names import name_of

_BAIT_COLUMN = re.compile(r"(is[ _.]?)?bait(s|\?|[ _.]?(boolean|gene|name|id))?", re.IGNORECASE)
_ROLE_COLUMN = re.compile(r"[^:]*(type|role|class|category|group|kind|bait)[^:]*", re.IGNORECASE)
_ROLE = re.compile(r"(prey\W+(and )?)?bait(\W+(and )?prey)?", re.IGNORECASE)
_YES = {"true", "yes", "y", "1", "1.0", "+", "x"}


def baits_in(graph: Graph) -> frozenset[Hashable]:
    """The nodes whose role is "bait", or that a column of baits ticks or names."""
    columns = [name for name in set().union(*graph.nodes.values()) if isinstance(name, str)]
    baits: set[Hashable] = set()
    for column in filter(_ROLE_COLUMN.fullmatch, columns):
        cells = {node: _text(row.get(column)) for node, row in graph.nodes.items()}
        baits.update(node for node, cell in cells.items() if _ROLE.fullmatch(cell))
        if _BAIT_COLUMN.fullmatch(column):
            named = set(cells.values()) - _YES - {"", "0"}
            baits.update(
                node
                for node, row in graph.nodes.items()
                if cells[node] in _YES or _text(name_of(node, row)) in named
            )
    # A mark on every node would tell nothing.
    return frozenset(baits if len(baits) < len(graph) else ())


def _text(cell: Any) -> str:
    return "" if cell is None else str(cell).strip().lower()
