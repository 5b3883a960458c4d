"""Digests of a subnetwork or overview as we made it, so that later edits can be seen.

No fingerprint holds an id, as those change when a session is opened. Panning, zooming and selecting
leave no trace in it.
"""

import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, Self

from divanc_cyto.data.drawings import Drawing, Subnetwork
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import NETWORK, Column, as_literal
from divanc_cyto.stored.schema import SUBNETWORK_ATTRIBUTES, digest, in_tenths

Cells = Mapping[str, Mapping[Any, Any]]  # by column, then by id

INTERACTION = "interacts with"  # of the edges that we make
BYPASS, OF_NETWORK = "bypass of ", "network "  # how the keys of such columns start
# Cytoscape keeps these itself, as it does those that start with two underscores.
_BOOKKEEPING = ("suid", "selected", "shared name", "shared interaction")
_MARKS = {name.lower() for name in SUBNETWORK_ATTRIBUTES}


@dataclass(frozen=True)
class Contents:
    """What a network holds, with its empty columns. A subnetwork has the ids of its parent.

    Attributes:
        nodes, edges: The ids of the members. Cells of other ids are ignored.
        network_cells: Under the id `NETWORK`.
        bypasses: By visual property, then by the id of a node or an edge, or `NETWORK`.
        groups: The ids of their nodes.
    """

    nodes: Collection[Any] = ()
    edges: Collection[Any] = ()
    node_cells: Cells = field(default_factory=dict)
    edge_cells: Cells = field(default_factory=dict)
    network_cells: Cells = field(default_factory=dict)
    bypasses: Cells = field(default_factory=dict)
    groups: Collection[Any] = ()

    @cached_property
    def filled(self) -> dict[str, dict[Any, str]]:
        """The members' filled cells as text, under keys such as "node degree"."""
        columns = {}
        for prefix, ids, table in (
            ("node ", self.nodes, self.node_cells),
            ("edge ", self.edges, self.edge_cells),
            (OF_NETWORK, [NETWORK], self.network_cells),
            (BYPASS, [NETWORK, *self.nodes, *self.edges], self.bypasses),
        ):
            for name, cells in table.items():
                if _counts(prefix, name.lower()):
                    filled = {id: text for id in ids if (text := _as_saved(cells.get(id)))}
                    if filled or prefix != BYPASS:
                        columns[prefix + name.lower()] = filled
        return columns

    def names(self, kind: str) -> Mapping[Any, str]:
        """What stands for each row's id. A bypass goes by the name of a node."""
        return self.filled.get(f"{'node' if kind == 'bypass' else kind} {NAME}", {})


@dataclass(frozen=True)
class Observed:
    """A network of ours as it is now. `positions` and `style` are those of its first view."""

    name: str
    contents: Contents
    positions: Positions
    style: str | None
    views: int = 1
    annotations: int = 0

    @property
    def network_row(self) -> dict[str, Any]:
        return {name: cells.get(NETWORK) for name, cells in self.contents.network_cells.items()}


@dataclass(frozen=True)
class Fingerprint:
    """Stored as JSON, so a change here, or in what is digested, is a change of the format."""

    name: str
    style: str | None
    nodes: int
    edges: int
    positions: str
    columns: dict[str, str]

    @classmethod
    def parse(cls, text: Any) -> Self | None:
        try:
            return cls(**json.loads(text))
        except (TypeError, ValueError):
            return None

    def as_json(self) -> str:
        return json.dumps(asdict(self), separators=(",", ":"))


def fingerprint(network: Observed) -> Fingerprint:
    contents, columns = network.contents, {}
    for key, cells in contents.filled.items():
        names = contents.names(key.split()[0])
        columns[key] = digest(sorted((names.get(id, ""), text) for id, text in cells.items()))
    names = contents.names("node")
    positions = sorted(
        (names.get(node, ""), *map(in_tenths, network.positions.get(node, ())))
        for node in contents.nodes
    )
    sizes = len(contents.nodes), len(contents.edges)
    return Fingerprint(network.name, network.style, *sizes, digest(positions), columns)


def new_subnetwork(part: Subnetwork, parent: Contents, style: str | None) -> Observed:
    """A subnetwork that has just been made. `parent` holds the result's columns already."""
    contents = Contents(
        part.nodes,
        part.edges,
        {**parent.node_cells, **cells_of(part.node_columns)},
        parent.edge_cells,
        {name: {} for name in parent.network_cells},
        {
            name: {id: value for id, value in cells.items() if id != NETWORK}
            for name, cells in parent.bypasses.items()
        },
    )
    return Observed(part.name, contents, part.positions, style)


def new_overview(overview: Drawing, style: str | None) -> Observed:
    """An overview that has just been made, with its edges named as Cytoscape names them."""
    names, ends = overview.nodes, overview.ends
    edge_names = {e: f"{names[u]} ({INTERACTION}) {names[v]}" for e, (u, v) in ends.items()}
    own = {NAME: edge_names, "interaction": dict.fromkeys(ends, INTERACTION)}
    node_cells = {NAME: names, **cells_of(overview.node_columns)}
    contents = Contents(names, ends, node_cells, own | cells_of(overview.edge_columns))
    return Observed(overview.name, contents, overview.positions, style)


def cells_of(columns: Iterable[Column]) -> dict[str, Mapping[Any, Any]]:
    """The values by column name, as Cytoscape will hold them once they are written."""
    return {c.name: {id: as_literal(v) for id, v in c.values.items()} for c in columns}


def _counts(prefix: str, name: str) -> bool:
    if prefix == OF_NETWORK and (name == NAME or name.partition("::")[2] in _MARKS):
        return False
    return name not in _BOOKKEEPING and not name.startswith("__")


def _as_saved(value: Any) -> str:
    """One text for all the values that a save and an open can turn into each other."""
    if isinstance(value, str):
        return value.replace("\r\n", "\n").replace("\r", "\n")
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else repr(float(value))
    if isinstance(value, (list, tuple)):
        return "\n".join(map(_as_saved, value)).rstrip("\n")
    return "" if value is None else str(value)
