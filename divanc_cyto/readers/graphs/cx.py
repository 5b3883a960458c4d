"""CX and CX2, the formats of NDEx and Cytoscape Web.

Both are a list of fragments, each of which adds elements to an "aspect" such as the nodes.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx

from divanc_cyto.data.names import label_with_symbols
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.network import (
    Candidate,
    NetworkBuilder,
    RawNetwork,
    expecting,
    sized,
    tidy,
)
from divanc_cyto.readers.values import Attributes, Declaration, as_declared, plain

_Aspects = defaultdict[str, list[Any]]

_MARKS = {"CXVersion", "numberVerification", "metaData", "nodes", "edges"}


def is_cx(content: Any) -> bool:
    return isinstance(content, list) and any(
        isinstance(fragment, dict) and not _MARKS.isdisjoint(fragment) for fragment in content
    )


@expecting("CX")
def cx_networks(fragments: list[Any]) -> list[Candidate]:
    aspects = _by_aspect(fragments)
    for status in aspects["status"]:
        if status.get("success") is False:
            raise DivancError(
                f"the program that wrote it reported a failure ({status.get('error')}). "
                "Export or download it again."
            )
    if aspects["CXVersion"] or aspects["attributeDeclarations"]:
        raw = _read_cx2(aspects)
        return [Candidate(raw.metadata.name, lambda: raw)]
    return [
        Candidate(
            _cx1_name(aspects, part.get("@id")),
            partial(_read_cx1, aspects, part),
            id=str(part["@id"]) if part else None,
            size=sized(
                *(len(_members(aspects[k], part.get(k, "all"))) for k in ("nodes", "edges"))
            ),
        )
        for part in aspects["cySubNetworks"] or [{}]
    ]


@expecting("CX2")
def cx2_graph_by_id(fragments: Any) -> "nx.MultiDiGraph[int]":
    """Read CX2 with its ids as the keys of nodes and edges, for a client that knows only those."""
    if not is_cx(fragments):
        raise DivancError("it holds no network. Send one as CX2.")
    aspects = _by_aspect(fragments)
    names = [part["name"] for part in aspects["networkAttributes"] if part.get("name")]
    nodes = {node["id"]: tidy(row) for node, row in _cx2_rows(aspects, "nodes")}
    label_with_symbols(nodes.values())
    graph: nx.MultiDiGraph[int] = nx.MultiDiGraph(name=str(names[0]) if names else "network")
    graph.add_nodes_from(nodes.items())
    for edge, row in _cx2_rows(aspects, "edges"):
        u, v, key = edge["s"], edge["t"], edge["id"]
        if u in nodes and v in nodes:  # Cytoscape Web can send an edge without its ends
            graph.add_edge(u, v, key)
            graph.edges[u, v, key].update(tidy(row))
    return graph


def _by_aspect(fragments: list[Any]) -> _Aspects:
    aspects: _Aspects = defaultdict(list)
    for fragment in fragments:
        for aspect, elements in fragment.items():
            aspects[aspect].extend(elements if isinstance(elements, list) else [elements])
    return aspects


def _read_cx2(aspects: _Aspects) -> RawNetwork:
    builder = NetworkBuilder("CX2")
    for node, row in _cx2_rows(aspects, "nodes"):
        builder.add_node(node["id"], row)
        builder.place(node["id"], node.get("x"), node.get("y"))
    for edge, row in _cx2_rows(aspects, "edges"):
        builder.add_edge(edge["s"], edge["t"], row)
    values = {key: value for part in aspects["networkAttributes"] for key, value in part.items()}
    return builder.build(None, as_declared(values, _declarations(aspects, "networkAttributes")))


def _cx2_rows(aspects: _Aspects, aspect: str) -> Iterator[tuple[Any, Attributes]]:
    declared = _declarations(aspects, aspect)
    return ((one, as_declared(one.get("v") or {}, declared)) for one in aspects[aspect])


def _declarations(aspects: _Aspects, aspect: str) -> dict[str, Declaration]:
    """The attributes that CX2 declares for an aspect, by their names and by any short names."""
    return {
        key: Declaration(name, entry.get("d"), entry.get("v") if key == name else None)
        for part in aspects["attributeDeclarations"]
        for name, entry in part.get(aspect, {}).items()
        for key in (name, entry.get("a", name))
    }


@expecting("CX")
def _read_cx1(aspects: _Aspects, part: dict[str, Any]) -> RawNetwork:
    """Read one network of a collection, or with an empty `part` the whole file."""
    builder = NetworkBuilder("CX")
    network = part.get("@id")
    node_values = _cx1_attributes(aspects["nodeAttributes"], network)
    edge_values = _cx1_attributes(aspects["edgeAttributes"], network)
    for node in _members(aspects["nodes"], part.get("nodes", "all")):
        own = {"name": node.get("n"), "represents": node.get("r")}
        builder.add_node(
            node["@id"], own | node_values[node["@id"]], label=node.get("n") or node.get("r")
        )
    for edge in _members(aspects["edges"], part.get("edges", "all")):
        own = {"interaction": edge.get("i")}
        builder.add_edge(edge["s"], edge["t"], own | edge_values[edge["@id"]])
    relations = aspects["cyNetworkRelations"]
    views = {link["c"] for link in relations if link.get("p") == network}
    for point in aspects["cartesianLayout"]:
        if not views or point.get("view") in (None, *views):
            builder.place(point["node"], point.get("x"), point.get("y"))
    attributes = _cx1_attributes(aspects["networkAttributes"], network)[None]
    return builder.build(None, attributes | {"name": _cx1_name(aspects, network)})


def _cx1_name(aspects: _Aspects, network: object) -> str:
    names = [
        *(link.get("name") for link in aspects["cyNetworkRelations"] if link["c"] == network),
        _cx1_attributes(aspects["networkAttributes"], network)[None].get("name"),
    ]
    return str(next(filter(None, names), ""))


def _members(elements: list[Any], ids: Any) -> list[Any]:
    if ids == "all":
        return elements
    wanted = set(ids)
    return [element for element in elements if element["@id"] in wanted]


def _cx1_attributes(elements: list[Any], network: object) -> defaultdict[object, Attributes]:
    """The attributes of each owner. Those local to the network override the shared ones."""
    owners: defaultdict[object, Attributes] = defaultdict(dict)
    for element in sorted(elements, key=lambda element: "s" in element):
        if network is None or element.get("s", network) == network:
            owner = element.get("po")
            for one in owner if isinstance(owner, list) else [owner]:
                owners[one][element["n"]] = plain(element.get("v"), element.get("d"))
    return owners
