"""GEXF, Gephi's format.

networkx's reader refuses a mix of directed and undirected edges, ignores default values, knows
only some spellings of the namespace, and would expand entities.
"""

from xml.etree.ElementTree import Element

from divanc_cyto.readers.network import NetworkBuilder, RawNetwork
from divanc_cyto.readers.values import Attributes, plain


def read_gexf(graph: Element) -> RawNetwork:
    """Read every node and edge that the graph ever has, even if it changes with time."""
    builder = NetworkBuilder("GEXF")
    of_nodes, of_edges = _Declarations(graph, "node"), _Declarations(graph, "edge")
    for node in graph.iter("node"):  # a hierarchy is flattened
        builder.add_node(node.get("id"), of_nodes.attributes(node), label=node.get("label"))
        if (point := node.find("position")) is not None and (
            height := plain(point.get("y"), "double")
        ) is not None:
            builder.place(node.get("id"), point.get("x"), -height)  # Gephi's y grows upward
    for edge in graph.iter("edge"):
        own = {name: edge.get(name) for name in ("label", "kind")}
        weight = {"weight": plain(edge.get("weight"), "double")}
        builder.add_edge(
            edge.get("source"), edge.get("target"), own | weight | of_edges.attributes(edge)
        )
    return builder.build(graph.get("name"), {})


class _Declarations:
    """The attributes declared for nodes or for edges."""

    def __init__(self, graph: Element, owner: str) -> None:
        declared = graph.iterfind(f"attributes[@class='{owner}']/attribute")
        self._by_id = {element.get("id", ""): element for element in declared}

    def attributes(self, element: Element) -> Attributes:
        texts = {key: declared.findtext("default") for key, declared in self._by_id.items()}
        for value in element.iterfind("attvalues/attvalue"):
            texts[value.get("for") or value.get("id", "")] = value.get("value")
        attributes = {}
        for key, text in texts.items():
            declared = self._by_id[key].attrib if key in self._by_id else {}
            if text is not None:
                attributes[declared.get("title", key)] = plain(text, declared.get("type", "string"))
        return attributes
