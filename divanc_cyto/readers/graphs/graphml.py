"""GraphML.

networkx's reader stops at what Cytoscape writes (keys declared twice or for the wrong kind of
element), drops the edges of nested graphs without a word, and would expand entities.
"""

from functools import partial

from divanc_cyto.cys.xml_part import Element
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.network import Candidate, NetworkBuilder, RawNetwork, sized
from divanc_cyto.readers.values import Attributes, Declaration, as_declared, plain

_ANONYMOUS_IDS = ("G", "")


def graphml_networks(root: Element) -> list[Candidate]:
    of_graphs = _declarations(root, "graph")
    return [
        Candidate(
            str(_attributes(graph, of_graphs).get("name") or graph.get("id", "")),
            partial(_read, graph, root),
            id=graph.get("id"),
            size=sized(len(graph.findall(".//node")), len(graph.findall(".//edge"))),
        )
        for graph in root.iterfind("graph")
    ]


def _declarations(root: Element, domain: str) -> dict[str, Declaration]:
    """The keys for one kind of element. Those for other kinds serve too, without their defaults."""
    own: dict[str, Declaration] = {}
    others: dict[str, Declaration] = {}
    for key in root.iterfind("key[@id]"):
        is_own = key.get("for", "all") in (domain, "all")
        name, default = key.get("attr.name") or key.attrib["id"], key.findtext("default") or None
        declared = Declaration(name, key.get("attr.type"), default if is_own else None)
        (own if is_own else others)[key.attrib["id"]] = declared
    return others | own


def _attributes(element: Element, declarations: dict[str, Declaration]) -> Attributes:
    values = (data for data in element.iterfind("data") if len(data) == 0)  # not yEd's drawing
    return as_declared({x.get("key", ""): (x.text or "").strip() for x in values}, declarations)


def _read(graph: Element, root: Element) -> RawNetwork:
    if graph.find(".//hyperedge") is not None:
        raise DivancError("it has hyperedges. Replace each with edges between two nodes.")
    builder = NetworkBuilder("GraphML")
    of_nodes, of_edges = _declarations(root, "node"), _declarations(root, "edge")
    for node in graph.iter("node"):  # nested graphs are flattened
        attributes = _attributes(node, of_nodes)
        label = attributes.get("label") or node.findtext("data//NodeLabel", "").strip()
        builder.add_node(node.get("id"), attributes, label=label)
        builder.place(node.get("id"), *_centre(node, attributes))
    for edge in graph.iter("edge"):
        builder.add_edge(edge.get("source"), edge.get("target"), _attributes(edge, of_edges))
    name = graph.get("id", "")
    attributes = _attributes(graph, _declarations(root, "graph"))
    return builder.build(None if name in _ANONYMOUS_IDS else name, attributes)


def _centre(node: Element, attributes: Attributes) -> tuple[object, object]:
    box = node.find("data//Geometry")
    if box is None:
        return attributes.get("x"), attributes.get("y")
    x, y, width, height = (
        plain(box.get(measure), "double") or 0.0 for measure in ("x", "y", "width", "height")
    )
    return x + width / 2, y + height / 2
