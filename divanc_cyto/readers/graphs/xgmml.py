"""XGMML, as Cytoscape 2 and 3 export it."""

from collections.abc import Iterator

from divanc_cyto import feedback
from divanc_cyto.cys.xml_part import Element
from divanc_cyto.feedback import counted
from divanc_cyto.readers.network import NetworkBuilder, RawNetwork
from divanc_cyto.readers.values import Attributes, plain

_GROUP_MARKS = {"__isGroup", "__groupState", "NumChildren"}
_VIEW_SETTINGS = ("GRAPH_VIEW_", "NODE_SIZE_LOCKED", "backgroundColor", "documentVersion")


def read_xgmml(graph: Element) -> RawNetwork:
    """Read the network with its groups expanded: a group is a way of drawing, not a protein."""
    builder = NetworkBuilder("XGMML")
    graphs = list(_with_groups(graph))
    groups = set()
    for node in (node for part in graphs for node in _defined_in(part, "node")):
        node_id = node.get("id", node.get("label"))
        if _group_graph(node) is not None:
            groups.add(node_id)
        else:
            label = node.get("label", node.get("name"))
            builder.add_node(node_id, _attributes(node), label=label)
            if (graphics := node.find("graphics")) is not None:
                builder.place(node_id, graphics.get("x"), graphics.get("y"))
    for edge in _edges(graphs):
        if groups.isdisjoint((edge.get("source"), edge.get("target"))):
            weight = {"weight": plain(edge.get("weight"), "real")}
            builder.add_edge(edge.get("source"), edge.get("target"), weight | _attributes(edge))
    if groups:
        feedback.note(f"Replaced {counted(len(groups), 'group')} with the nodes inside.")
    attributes = {
        name: value
        for name, value in _attributes(graph).items()
        if not name.startswith(_VIEW_SETTINGS)
    }
    return builder.build(graph.get("label"), attributes)


def _with_groups(graph: Element) -> Iterator[Element]:
    yield graph
    for node in graph.iterfind("node"):
        if (inner := _group_graph(node)) is not None:
            yield from _with_groups(inner)


def _group_graph(node: Element) -> Element | None:
    """The graph inside a group's node. Any other is a nested network, and no part of this one."""
    inner = node.find("att/graph")
    if inner is None or _GROUP_MARKS.isdisjoint(att.get("name") for att in node.iterfind("att")):
        return None
    return inner


def _defined_in(graph: Element, tag: str) -> Iterator[Element]:
    """The nodes or edges that are no references to others."""
    return (element for element in graph.iterfind(tag) if not _prefixed(element, "href"))


def _edges(graphs: list[Element]) -> Iterator[Element]:
    """Each edge once, though a group repeats the edges of its members."""
    seen: set[tuple[str | None, ...]] = set()
    for graph in graphs:
        edges = [
            ((edge.get("source"), edge.get("target"), edge.get("id"), edge.get("label")), edge)
            for edge in _defined_in(graph, "edge")
        ]
        yield from (edge for identity, edge in edges if identity not in seen)
        seen.update(identity for identity, _ in edges)


def _attributes(element: Element) -> Attributes:
    return {
        att.attrib["name"]: _value(att)
        for att in element.iterfind("att[@name]")
        if not plain(_prefixed(att, "hidden"), "boolean")
    }


def _value(att: Element) -> object:
    if att.get("type") == "list":
        return [_value(item) for item in att.iterfind("att")]
    return plain(att.get("value"), _prefixed(att, "type") or "string")


def _prefixed(element: Element, name: str) -> str | None:
    """An attribute with any prefix, such as `xlink:href`. One without a prefix comes first."""
    alike = (value for key, value in element.items() if key.endswith(f"}}{name}"))
    return element.get(name) or next(alike, None)
