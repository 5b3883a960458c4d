"""The node columns that can hold identifiers, and what each holds."""

import re
from collections.abc import Hashable, Set
from functools import cached_property
from itertools import chain

from divanc_cyto.analysis.matching.pairing import Hit, Side, Translator
from divanc_cyto.analysis.matching.spellings import PREFIX, Way
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.names import LABEL, NAME, name_of

KEY = "node key"
USUAL = (NAME, LABEL, KEY)

_INTERACTOR = re.compile(r"(?<=^Alias\(es\) interactor )[AB]$")


class NodeColumn:
    """The identifiers in one column. `cells` has those of each node that has any."""

    def __init__(self, graph: Graph, name: str, ids: Translator | None) -> None:
        self.cells = _cells(graph, name)
        self.side = Side(set(chain.from_iterable(self.cells.values())), ids)
        self.has_only_numbers = all(map(str.isdecimal, self.side.identifiers))

    def exact(self, known: Set[str]) -> dict[Hashable, Hit]:
        """The nodes that have a known identifier, if only after a prefix or between bars."""
        return {
            node: Hit(Way.EXACT if found[0] in self.cells[node] else Way.PART, found)
            for node, spellings in self._spellings.items()
            if not known.isdisjoint(spellings)
            and (found := _among(known, self.cells[node]) or _among(known, spellings))
        }

    @cached_property
    def _spellings(self) -> dict[Hashable, tuple[str, ...]]:
        return {
            node: cell if len(cell) == 1 and cell[0].isalnum() else _with_parts(cell)
            for node, cell in self.cells.items()
        }


def usable_columns(graph: Graph) -> dict[str, bool]:
    """The node columns that can hold identifiers, and whether each holds text."""
    columns = {NAME: True}
    for attributes in graph.nodes.values():
        for name, value in attributes.items():
            if isinstance(name, str) and name not in columns and (items := _identifiers(value)):
                columns[name] = isinstance(items[0], str)
    # A result of ours, under whichever namespace, gives every node a role.
    ours = ("divanc::", *(name.removesuffix("role") for name in columns if name.endswith("::role")))
    return {name: is_text for name, is_text in columns.items() if not name.startswith(ours)}


def _cells(graph: Graph, column: str) -> dict[Hashable, tuple[str, ...]]:
    if column == KEY:
        return {node: (str(node),) for node in graph}
    if column == NAME:
        return {node: (name_of(node, row),) for node, row in graph.nodes(data=True)}
    # Cytoscape's import of IntAct's table fills one column for sources, and another for targets.
    twin = _INTERACTOR.sub(lambda end: "B" if end[0] == "A" else "A", column)
    return {
        node: tuple(map(str, items))
        for node, row in graph.nodes(data=True)
        if (column in row or twin in row)
        and (items := _identifiers(row.get(column)) or _identifiers(row.get(twin)))
    }


def _among(known: Set[str], identifiers: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(sorted(known & set(identifiers)))


def _with_parts(cell: tuple[str, ...]) -> tuple[str, ...]:
    # BioGRID puts bars between the accessions of one gene.
    parts = {part for value in cell for part in (value, *value.split("|"))}
    return tuple(sorted(parts.union(PREFIX.sub("", part) for part in parts)))


def _identifiers(value: object) -> list[str | int]:
    if isinstance(value, str):
        return [value] if value else []
    items = value if isinstance(value, list | tuple | set) else [value]
    return [item for item in items if isinstance(item, str | int) and not isinstance(item, bool)]
