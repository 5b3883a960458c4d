"""GEXF, Gephi's format.

networkx's reader refuses a mix of directed and undirected edges, ignores default values, knows
only some spellings of the namespace, and would expand entities.
"""

from divanc_cyto.cys.xml_part import Element
from divanc_cyto.readers.network import NetworkBuilder, RawNetwork
from divanc_cyto.readers.values import Attributes, Declaration, as_declared, plain


def read_gexf(graph: Element) -> RawNetwork:
    """Read every node and edge that the graph ever has, even if it changes with time."""
    builder = NetworkBuilder("GEXF")
    of_nodes, of_edges = _declarations(graph, "node"), _declarations(graph, "edge")
    for node in graph.iter("node"):  # a hierarchy is flattened
        builder.add_node(node.get("id"), _attributes(node, of_nodes), label=node.get("label"))
        if (point := node.find("position")) is not None and (
            height := plain(point.get("y"), "double")
        ) is not None:
            builder.place(node.get("id"), point.get("x"), -height)  # Gephi's y grows upward
    for edge in graph.iter("edge"):
        own = {name: edge.get(name) for name in ("label", "kind")}
        weight = {"weight": plain(edge.get("weight"), "double")}
        builder.add_edge(
            edge.get("source"), edge.get("target"), own | weight | _attributes(edge, of_edges)
        )
    return builder.build(graph.get("name"), {})


def _declarations(graph: Element, owner: str) -> dict[str, Declaration]:
    return {
        (key := one.get("id", "")): Declaration(
            one.get("title", key), one.get("type"), one.findtext("default")
        )
        for one in graph.iterfind(f"attributes[@class='{owner}']/attribute")
    }


def _attributes(element: Element, declarations: dict[str, Declaration]) -> Attributes:
    values = element.iterfind("attvalues/attvalue[@value]")
    texts = {one.get("for") or one.get("id", ""): one.get("value") for one in values}
    return as_declared(texts, declarations)
