"""A network as the user has it, where it came from, and the arrays that are clustered."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from itertools import islice
from types import UnionType
from typing import TYPE_CHECKING, Any, NamedTuple, Self, TypeAlias, get_origin

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.organisms import Organism

if TYPE_CHECKING:  # networkx takes long to import, and `clear` needs none of it
    import networkx as nx

    Graph: TypeAlias = nx.Graph[Any]
else:
    Graph = Any

Ends = Mapping[Any, tuple[Any, Any]]  # source and target, by edge
Positions = Mapping[Any, tuple[float, float]]  # by node, with y growing downward

STRING_SCORE = "combined_score"  # the edge column of a network from STRING, from 0 to 1


class SavedNetwork(NamedTuple):
    """Which network of a session file a graph is, so that a result can be added to that session."""

    digest: str  # of the file as it was read
    id: str | None  # None in a session of Cytoscape 2
    nodes: Mapping[Hashable, str]  # their ids, by key


class Origin(NamedTuple):
    """How a network was made, if it was downloaded or cut to the user's genes.

    Attributes:
        sentences: For the methods paragraph.
        genes: The names of each gene's nodes. One that was not found has none.
        taxon: STRING's id of the organism, if the network is from there.
    """

    sentences: Sequence[str] = ()
    genes: Mapping[str, Sequence[str]] = {}
    taxon: int | None = None


@dataclass(frozen=True)
class NetworkMetadata:
    """What a source knows besides nodes and edges. It rides on the graph that users pass around.

    Attributes:
        path: Of the file that was read, which must never be written over.
        columns: The header of a table, for a column that is given by number.
        empty: The edge columns that hold no value, and so are on no edge.
        attributes: The network's own.
        labelled_by: The node column that the user's style takes its labels from.
        selected: The graph is only the selected part of a network.
        sources: By SUID, the end that each edge starts from, which an undirected graph forgets.
        kept: The user's conditions that each row had to pass when the file was read.
        kept_by_default: Those that then left out the rows that are no interactions.
        threshold: The minimum weight that it was read with, as a condition.
        merged: The edge columns in which parallel edges differed before they were merged.
        string: The organism whose network was downloaded from STRING.
    """

    name: str = ""
    path: str | None = None
    columns: Sequence[str] = ()
    empty: Sequence[str] = ()
    attributes: Mapping[str, Any] = field(default_factory=dict)
    positions: Positions = field(default_factory=dict)
    labelled_by: str | None = None
    selected: bool = False
    sources: Mapping[Any, Hashable] = field(default_factory=dict)
    kept: Sequence[str] = ()
    kept_by_default: Sequence[str] = ()
    threshold: str | None = None
    merged: Sequence[str] = ()
    session: SavedNetwork | None = None
    string: Organism | None = None
    origin: Origin | None = None

    @classmethod
    def of(cls, graph: Graph) -> Self:
        """Read it from `graph.graph`, where a user's own keys may hold other things."""
        values = ((one, graph.graph.get(one.name)) for one in fields(cls))
        known: dict[str, Any] = {one.name: x for one, x in values if _is_of_type(x, one.type)}
        known["name"] = str(graph.graph.get("name") or "")
        return cls(**known)

    def attach(self, graph: Graph) -> None:
        """Set those keys of `graph.graph` for which there is something to say."""
        graph.graph.update({f.name: v for f in fields(self) if (v := getattr(self, f.name))})


def _is_of_type(value: object, declared: Any) -> bool:
    kind = declared if isinstance(declared, UnionType) else get_origin(declared) or declared
    return isinstance(value, list | tuple if kind is Sequence else kind)


@dataclass(frozen=True, eq=False)
class IndexedGraph:
    """A simple undirected graph whose nodes are numbered in natural order of name.

    Attributes:
        nodes: The networkx key of each number.
        edges: Rows of (lower number, higher number), sorted: the order in which ties fall.
        weights: The confidence of each edge, or None.
    """

    nodes: list[Hashable]
    edges: NDArray[np.int32]
    weights: NDArray[np.float64] | None = None

    @property
    def degrees(self) -> NDArray[np.intp]:
        return np.bincount(self.edges.ravel(), minlength=len(self.nodes))


def sample_of(graph: Graph, size: int = 200) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Nodes from all over, with their rows: enough to tell what kind of identifier they have."""
    return ((node, graph.nodes[node]) for node in islice(graph, 0, None, len(graph) // size + 1))


def node_column_names(graph: Graph) -> list[Any]:
    """The keys of the nodes' attributes, in the order in which they first occur."""
    return [*dict.fromkeys(key for _, row in graph.nodes(data=True) for key in row)]
