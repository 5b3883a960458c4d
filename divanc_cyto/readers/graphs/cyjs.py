"""Cytoscape.js JSON (.cyjs)."""

from functools import partial
from typing import Any

from divanc_cyto.readers.network import Candidate, NetworkBuilder, RawNetwork, expecting, sized
from divanc_cyto.readers.values import Attributes

_FORMAT = "Cytoscape.js JSON"
# Cytoscape's export turns the spaces in column names into underscores.
_TRUE_NAMES = {
    "shared_name": "shared name",
    "shared_interaction": "shared interaction",
    "display_name": "display name",
    "id_original": "id",
    "source_original": "source",
    "target_original": "target",
}


def cyjs_networks(content: Any) -> list[Candidate]:
    """The networks in JSON that has one, a list of them, or a mapping from their names."""
    if _is_network(content):
        networks = [("", content)]
    elif _are_elements(content):
        networks = [("", {"elements": content})]
    elif isinstance(content, dict):
        networks = list(content.items())
    else:
        networks = [("", network) for network in content]
    with expecting(_FORMAT):
        return [
            Candidate(
                str(_data(network).get("name", name)),
                partial(_read, network),
                size=sized(*map(len, _nodes_and_edges(network["elements"]))),
            )
            for name, network in networks
            if _is_network(network)
        ]


def _is_network(content: object) -> bool:
    return isinstance(content, dict) and "elements" in content


def _are_elements(content: object) -> bool:
    items = content.get("nodes") if isinstance(content, dict) else content
    first = items[0] if isinstance(items, list) and items else None
    return isinstance(first, dict) and "data" in first and not _is_network(first)


@expecting(_FORMAT)
def _read(network: dict[str, Any]) -> RawNetwork:
    builder = NetworkBuilder(_FORMAT)
    nodes, edges = _nodes_and_edges(network["elements"])
    for node in nodes:
        data = node["data"]
        builder.add_node(data["id"], _attributes(data, {"id"}), label=data.get("label"))
        position = node.get("position") or {}
        builder.place(data["id"], position.get("x"), position.get("y"))
    for edge in edges:
        data = edge["data"]
        attributes = _attributes(data, {"id", "source", "target"})
        builder.add_edge(data["source"], data["target"], attributes)
    return builder.build(None, _attributes(_data(network), set()))


def _data(network: dict[str, Any]) -> Attributes:
    return dict(network.get("data", {}))  # networkx writes a list of pairs


def _nodes_and_edges(elements: Any) -> tuple[list[Any], list[Any]]:
    if isinstance(elements, dict):
        return elements.get("nodes", []), elements.get("edges", [])
    nodes: list[Any] = []
    edges: list[Any] = []
    for element in elements:
        has_ends = {"source", "target"} <= element["data"].keys()
        group = element.get("group", "edges" if has_ends else "nodes")
        (edges if group == "edges" else nodes).append(element)
    return nodes, edges


def _attributes(data: Attributes, structure: set[str]) -> Attributes:
    return {_TRUE_NAMES.get(key, key): value for key, value in data.items() if key not in structure}
