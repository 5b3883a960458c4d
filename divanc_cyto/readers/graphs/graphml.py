"""GraphML.

networkx's reader stops at what Cytoscape writes (keys declared twice or for the wrong kind of
element), drops the edges of nested graphs without a word, and would expand entities.
"""

from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from divanc_cyto.errors import DivancError
from divanc_cyto.readers.network import Candidate, NetworkBuilder, RawNetwork, sized
from divanc_cyto.readers.values import Attributes, plain

_ANONYMOUS_IDS = ("G", "")


class _Key(NamedTuple):
    name: str
    kind: str
    domain: str
    default: str | None


def graphml_networks(root: Element) -> list[Candidate]:
    keys = [(element.get("id", ""), _key(element)) for element in root.iterfind("key")]
    return [
        Candidate(
            str(_Keys(keys, "graph").attributes(graph).get("name") or graph.get("id", "")),
            partial(_read, graph, keys),
            id=graph.get("id"),
            size=sized(len(graph.findall(".//node")), len(graph.findall(".//edge"))),
        )
        for graph in root.iterfind("graph")
    ]


class _Keys:
    """The attributes declared for one kind of element."""

    def __init__(self, keys: list[tuple[str, _Key]], domain: str) -> None:
        own = {key_id: key for key_id, key in keys if key.domain in (domain, "all")}
        self._keys = dict(keys) | own
        self._defaults = {
            key.name: plain(key.default, key.kind) for key in own.values() if key.default
        }

    def attributes(self, element: Element) -> Attributes:
        attributes = dict(self._defaults)
        for data in element.iterfind("data"):
            key_id = data.get("key", "")
            key = self._keys.get(key_id) or _Key(key_id, "string", "all", None)
            if len(data) == 0:  # yEd keeps its drawing in child elements
                attributes[key.name] = plain((data.text or "").strip(), key.kind)
        return attributes


def _key(element: Element) -> _Key:
    return _Key(
        element.get("attr.name") or element.get("id", ""),
        element.get("attr.type", "string"),
        element.get("for", "all"),
        element.findtext("default"),
    )


def _read(graph: Element, keys: list[tuple[str, _Key]]) -> RawNetwork:
    if graph.find(".//hyperedge") is not None:
        raise DivancError("it has hyperedges. Replace each with edges between two nodes.")
    builder = NetworkBuilder("GraphML")
    node_keys, edge_keys = _Keys(keys, "node"), _Keys(keys, "edge")
    for node in graph.iter("node"):  # nested graphs are flattened
        attributes = node_keys.attributes(node)
        label = attributes.get("label") or node.findtext("data//NodeLabel", "").strip()
        builder.add_node(node.get("id"), attributes, label=label)
        builder.place(node.get("id"), *_centre(node, attributes))
    for edge in graph.iter("edge"):
        builder.add_edge(edge.get("source"), edge.get("target"), edge_keys.attributes(edge))
    name = graph.get("id", "")
    attributes = _Keys(keys, "graph").attributes(graph)
    return builder.build(None if name in _ANONYMOUS_IDS else name, attributes)


def _centre(node: Element, attributes: Attributes) -> tuple[object, object]:
    box = node.find("data//Geometry")
    if box is None:
        return attributes.get("x"), attributes.get("y")
    x, y, width, height = (
        plain(box.get(measure), "double") or 0.0 for measure in ("x", "y", "width", "height")
    )
    return x + width / 2, y + height / 2
