"""The JSON of networkx's `node_link_data` and `adjacency_data`, which D3 uses too."""

from typing import Any

from divanc_cyto.readers.network import NetworkBuilder, RawNetwork, expecting

_FORMAT = "node-link JSON"


def is_node_link(content: Any) -> bool:
    has_nodes = isinstance(content, dict) and isinstance(content.get("nodes"), list)
    return has_nodes and not {"links", "edges", "adjacency"}.isdisjoint(content)


@expecting(_FORMAT)
def read_node_link(content: dict[str, Any]) -> RawNetwork:
    builder = NetworkBuilder(_FORMAT)
    nodes = [dict(node) for node in content["nodes"]]
    edges = [dict(edge) for edge in content.get("links") or content.get("edges") or ()]
    ids = [node.pop("id", node.get("name", place)) for place, node in enumerate(nodes)]
    for source, neighbours in zip(ids, content.get("adjacency", ()), strict=False):
        edges += [{"source": source, "target": edge.pop("id"), **edge} for edge in neighbours]
    for node_id, node in zip(ids, nodes, strict=True):
        builder.add_node(str(node_id), node, label=node.get("label"))
    # D3 and the first networkx give an end as its place in the list of nodes.
    ends = [edge[side] for edge in edges for side in ("source", "target")]
    are_places = all(type(end) is int for end in ends) and all(type(id_) is str for id_ in ids)
    are_places = are_places and not all(str(end) in builder for end in ends)
    for edge in edges:
        pair = edge.pop("source"), edge.pop("target")
        source, target = (str(ids[end] if are_places else end) for end in pair)
        if content.get("multigraph"):
            edge.pop("key", None)
        builder.add_edge(source, target, edge)
    raw = builder.build(None, dict(content.get("graph", {})))
    raw.drop_mirrors = "adjacency" in content and not content.get("directed")
    return raw
