"""GraphML, with the input's attributes and the result's columns."""

import io
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from lxml.etree import Element, SubElement, _Element, xmlfile

from divanc_cyto.data.drawings import Drawing, as_text, with_names
from divanc_cyto.data.tables import NETWORK, Column
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.xml_text import xml_safe

_Keys = dict[str, Column]  # by their ids

_TYPES = {
    "String": "string",
    "Integer": "int",
    "Long": "long",
    "Double": "double",
    "Boolean": "boolean",
}


def graphml(scene: Scene) -> bytes:
    """Written here, as networkx declares one attribute twice if its values differ in type."""
    network, content = with_names(scene.whole), io.BytesIO()
    columns = network.network_columns, network.node_columns, network.edge_columns
    keys = {
        domain: {f"{domain}{number}": column for number, column in enumerate(own)}
        for domain, own in zip(("graph", "node", "edge"), columns, strict=True)
    }
    # An element at a time, as a tree of them all would take ten times the file's size.
    with xmlfile(content, encoding="UTF-8") as file:
        file.write_declaration()
        with file.element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns"):
            file.write("\n", *_declarations(keys), pretty_print=True)
            with file.element("graph", edgedefault="undirected"):
                for element in _contents(network, keys):
                    file.write(element, pretty_print=True)
    return content.getvalue()


def _contents(network: Drawing, keys: dict[str, _Keys]) -> Iterator[_Element]:
    yield from _with_data(Element("graph"), keys["graph"], NETWORK)
    ids = _ids(network.nodes)
    for node in network.nodes:
        yield _with_data(Element("node", id=ids[node]), keys["node"], node)
    for edge, (u, v) in network.ends.items():
        yield _with_data(Element("edge", source=ids[u], target=ids[v]), keys["edge"], edge)


def _ids(names: Mapping[Hashable, str]) -> Mapping[Hashable, str]:
    """Many programs show the id, so it is the name wherever names can tell nodes apart."""
    if len({name for name in names.values() if name and name.isprintable()}) == len(names):
        return names
    return {node: f"n{number}" for number, node in enumerate(names)}


def _declarations(keys: dict[str, _Keys]) -> Iterator[_Element]:
    for domain, own in keys.items():
        for key, column in own.items():
            kind = "string" if column.is_list else _TYPES[column.type]  # GraphML has no lists
            name = xml_safe(column.name)
            yield Element("key", {"id": key, "for": domain, "attr.name": name, "attr.type": kind})


def _with_data(element: _Element, keys: _Keys, row: Any) -> _Element:
    for key, column in keys.items():
        if (value := column.values.get(row)) not in (None, []):
            text = "|".join(map(as_text, value)) if column.is_list else as_text(value)
            SubElement(element, "data", key=key).text = xml_safe(text)
    return element
