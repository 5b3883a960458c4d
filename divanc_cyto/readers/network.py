"""A network as a file has it: what the reader of every format hands back."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.names import BOOKKEEPING, LABEL, NAME, is_label, label_with_symbols
from divanc_cyto.data.non_interactions import Filter
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed
from divanc_cyto.readers.values import Attributes, plain

Edge = tuple[str, str, Attributes]
Places = NDArray[np.integer[Any]]  # in a list of names


class Ends(NamedTuple):
    """The two nodes of each edge, as places in a list of names, so that millions stay small."""

    names: list[str]
    sources: Places
    targets: Places

    def as_index(self) -> pd.MultiIndex:
        levels: list[Any] = [pd.Index(np.fromiter(self.names, object), dtype=object)] * 2
        codes: list[Any] = [self.sources, self.targets]
        return pd.MultiIndex(levels, codes, verify_integrity=False)


class Organisms(NamedTuple):
    """Where a table says which organism each end is of.

    Attributes:
        attribute: The node attribute that has its id.
        columns: The two that this came from.
        names: By id, as far as the file gives them.
    """

    attribute: str
    columns: Sequence[str]
    names: dict[str, str]


@dataclass
class RawNetwork:
    """Nodes and edges, before any edge is filtered out or merged with another.

    Attributes:
        description: Completes "Read the file as ...".
        nodes: The attributes of every node, by key.
        edges: A row for each edge, indexed by its `Ends`.
        only_for_filters: The columns of `edges` that become no attributes of the edges.
        filters: For the rows that are no interactions, where only the format tells which.
        drop_mirrors: Whether B-A after an equal A-B is only the same edge listed again.
        advice_if_too_large: Set for a matrix, whose limit on edges applies after the filters.
    """

    description: str
    nodes: dict[str, Attributes]
    edges: pd.DataFrame
    metadata: NetworkMetadata = field(default_factory=NetworkMetadata)
    only_for_filters: set[str] = field(default_factory=set)
    filters: Sequence[Filter] = ()
    drop_mirrors: bool = False
    advice_if_too_large: Callable[[], str] | None = None
    organisms: Organisms | None = None

    @property
    def ends(self) -> Ends:
        index: Any = self.edges.index
        return Ends(index.levels[0].tolist(), *index.codes)

    @property
    def edge_columns(self) -> list[str]:
        return [name for name in self.edges.columns if name not in self.only_for_filters]


def edge_frame(nodes: Iterable[str], edges: Sequence[Edge]) -> pd.DataFrame:
    """A row for each of these edges."""
    place = {node: number for number, node in enumerate(nodes)}
    sources = np.array([place[source] for source, _, _ in edges], np.int32)
    targets = np.array([place[target] for _, target, _ in edges], np.int32)
    index = Ends(list(place), sources, targets).as_index()
    return pd.DataFrame([row for _, _, row in edges], index, dtype=object)


class NetworkBuilder:
    """Collects a network from a format whose nodes have ids apart from their names."""

    def __init__(self, description: str) -> None:
        self._description = description
        self._nodes: dict[str, Attributes] = {}
        self._edges: list[Edge] = []
        self._positions: dict[str, tuple[float, float]] = {}

    def __contains__(self, node_id: str) -> bool:
        return node_id in self._nodes

    def add_node(self, node_id: object, attributes: Attributes, *, label: object = None) -> None:
        """Add a node. `label` names it, unless it has a name: then it is what to show."""
        if node_id is None:
            raise DivancError(f"node number {len(self._nodes) + 1} has no id. Give it one.")
        key = _text(node_id)
        if key in self._nodes:
            raise DivancError(f"two nodes have the id {key!r}. Give each its own.")
        kept = tidy(attributes)
        label = _text(label) if is_label(_text(label)) else ""
        kept[NAME] = _text(kept.get(NAME)) or label or key
        if label and label not in (kept[NAME], key):
            kept.setdefault(LABEL, label)
        self._nodes[key] = kept

    def place(self, node_id: object, x: Any, y: Any) -> None:
        point = plain(x, "double"), plain(y, "double")
        if isinstance(point[0], float) and isinstance(point[1], float):
            self._positions[_text(node_id)] = point[0], point[1]

    def add_edge(self, source: object, target: object, attributes: Attributes) -> None:
        self._edges.append((_text(source), _text(target), tidy(attributes)))

    def build(self, name: object, attributes: Attributes) -> RawNetwork:
        """Key the nodes by name, or by id if two of them share a name."""
        names = {node_id: node[NAME] for node_id, node in self._nodes.items()}
        key = names if len(set(names.values())) == len(names) else {id_: id_ for id_ in names}
        try:
            edges = [(key[source], key[target], data) for source, target, data in self._edges]
        except KeyError as unknown:
            raise DivancError(
                f"an edge ends at {unknown}, but no node has that id. "
                "Add the node, or export the network again."
            ) from None
        nodes = {key[node_id]: node for node_id, node in self._nodes.items()}
        label_with_symbols(nodes.values())
        kept = tidy(attributes)
        metadata = NetworkMetadata(
            name=_text(kept.get(NAME)) or _text(name),
            attributes=kept,
            positions={key[id_]: point for id_, point in self._positions.items() if id_ in key},
        )
        return RawNetwork(self._description, nodes, edge_frame(nodes, edges), metadata)


@dataclass(frozen=True)
class Candidate:
    """One of the networks, sheets or files in a file. `size` helps to tell it from the others."""

    name: str
    load: Callable[[], RawNetwork]
    id: str | None = None
    is_current: bool = False
    size: str = ""

    def __str__(self) -> str:
        details = "; ".join(filter(None, [self.id and f"id {self.id}", self.size]))
        return f"{self.name!r} ({details})" if details else repr(self.name)


def sized(nodes: int, edges: int) -> str:
    return f"{counted(nodes, 'node')}, {counted(edges, 'edge')}"


def choose(candidates: Sequence[Candidate], wanted: str | int | None) -> Candidate:
    """The candidate asked for by name or id, else the only one, else the current one."""
    if not candidates:
        raise DivancError("it holds no network. Check that it is the right file.")
    listing = listed(list(map(str, candidates)))
    if wanted is not None:
        text = str(wanted)
        found = (
            [one for one in candidates if one.id == text]
            or [one for one in candidates if one.name == text]
            or [one for one in candidates if one.name.casefold() == text.casefold()]
        )
        if len(found) != 1:
            problem = "several networks" if found else "no network"
            raise DivancError(
                f"it holds {problem} called {text!r}. Give {option('network')} one of: {listing}."
            )
        return found[0]
    if len(candidates) == 1:
        return candidates[0]
    current = [one for one in candidates if one.is_current]
    if len(current) != 1:
        raise DivancError(f"it holds several networks. Give {option('network')} one of: {listing}.")
    feedback.note(
        f"Took {current[0].name!r}, which the file marks as current. "
        f"{option('network')} picks among: {listing}.",
        important=True,
    )
    return current[0]


def is_bookkeeping(column: str) -> bool:
    return column in BOOKKEEPING or column.startswith("__") or column.endswith(".SUID")


def tidy(attributes: Mapping[str, object]) -> Attributes:
    """The attributes as plain values, without those that Cytoscape keeps for itself."""
    kept = {}
    for column, value in attributes.items():
        if not is_bookkeeping(column) and (value := plain(value)) is not None:
            kept[_text(column)] = value
    for column in (NAME, "interaction"):
        if column not in kept and (shared := plain(attributes.get(f"shared {column}"))):
            kept[column] = shared
    return kept


@contextmanager
def expecting(kind: str) -> Iterator[None]:
    """Report a part that is missing or has the wrong shape, wherever the reader meets it."""
    try:
        yield
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        detail = f"{error} is missing" if isinstance(error, KeyError) else error
        raise DivancError(f"it is not valid {kind} ({detail}). Export it again.") from error


def _text(value: object) -> str:
    if type(value) is str and value.isascii():  # as nearly every id and column name is
        return value
    if isinstance(value, float) and value.is_integer():  # igraph declares gene ids as doubles
        value = int(value)
    text = plain(value, "string")
    return "" if text is None else str(text)
