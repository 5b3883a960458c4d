"""A collection's XGMML: which nodes and edges each of its networks has.

A node or edge is defined once in the file, and referred to everywhere else.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Self

from divanc_cyto.cys.xml_part import CY, XLINK, Element, XmlPart, add_child, children, new_xgmml

_LINK = f"{XLINK}href"
_REGISTERED = f"{CY}registered"


class Collection(XmlPart):
    """A collection's file. `graphs`, `nodes` and `edges` have the definitions by id, in order."""

    def __init__(self, content: bytes | Element) -> None:
        super().__init__(content)
        self.id = self.root.get("id", "")
        self.graphs, self.nodes, self.edges = map(self._defined, ("graph", "node", "edge"))

    @classmethod
    def new(
        cls, id: str, network: str, nodes: Iterable[str], ends: Mapping[str, tuple[str, str]]
    ) -> Self:
        """A collection of one network. It has no labels, as XML cannot hold every name."""
        root = new_xgmml({"id": id, f"{CY}view": "0", _REGISTERED: "0"})
        graph = _add_graph(root, network)
        for node in nodes:
            add_child(graph, "node", {"id": node})
        for edge, (u, v) in ends.items():
            add_child(graph, "edge", {"id": edge, "source": u, "target": v, f"{CY}directed": "1"})
        return cls(root)

    def networks(self) -> list[str]:
        """The ids of the networks that users see. Others hold a group's members, or an app's."""
        return [
            id
            for id, graph in self.graphs.items()
            if graph is not self.root
            and graph.get(_REGISTERED, "1").strip().lower() in ("1", "true", "yes")
        ]

    def members(self, graph: str, name: str) -> list[str]:
        """The ids of a graph's elements of one `name`: "node" or "edge"."""
        return [*map(_id_of, children(self.graphs[graph], name))]

    def in_order(self, ids: Iterable[str], name: str) -> list[str]:
        """Sort the ids of nodes or edges as the file defines them."""
        return sorted(ids, key=self._positions[name].__getitem__)

    def ends(self, edge: str) -> tuple[str, str]:
        attributes = self.edges[edge].attrib
        return attributes["source"], attributes["target"]

    def inner_graph(self, node: str) -> str | None:
        """The network that a node stands for: that of a group's members, or a nested one."""
        graphs = (graph for att in self.nodes[node] for graph in children(att, "graph"))
        return next(map(_id_of, graphs), None)

    def add_network(self, id: str, nodes: Iterable[str], edges: Iterable[str]) -> None:
        self.graphs[id] = graph = _add_graph(self.root, id)
        for name, members in (("node", nodes), ("edge", edges)):
            for member in members:
                add_child(graph, name, {_LINK: f"#{member}"})

    def remove_network(self, id: str) -> None:
        """Remove a network, but keep the nodes and edges it defines, which others may refer to."""
        graph = self.graphs.pop(id)
        att = next(graph.iterancestors())
        for element in graph.findall("*[@id]"):
            att.addprevious(element)
        self.root.remove(att)

    @cached_property
    def nested(self) -> set[str]:
        """The networks, of any collection, that a node of this one stands for."""
        return {*filter(None, map(self.inner_graph, self.nodes))}

    @cached_property
    def _positions(self) -> dict[str, dict[str, int]]:
        defined = {"node": self.nodes, "edge": self.edges}
        return {name: {id: at for at, id in enumerate(ids)} for name, ids in defined.items()}

    def _defined(self, name: str) -> dict[str, Element]:
        found: dict[str, Element] = {}
        for element in self.root.iter(f"{{*}}{name}"):
            if id := element.get("id"):
                found.setdefault(id, element)
        return found


def _add_graph(root: Element, id: str) -> Element:
    return add_child(add_child(root, "att"), "graph", {"id": id, _REGISTERED: "1"})


def _id_of(element: Element) -> str:
    return element.get("id") or element.get(_LINK, "").rpartition("#")[2]
