"""GraphML, with the input's attributes and the result's columns."""

import io
from collections.abc import Hashable, Iterable, Iterator, Mapping
from copy import copy
from typing import Any

from lxml.etree import Element, SubElement, _Element, xmlfile

from divanc_cyto.data.drawings import as_text, with_names
from divanc_cyto.data.tables import NETWORK, Column, each_row
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.xml_text import xml_safe


def graphml(scene: Scene) -> bytes:
    """Written here, as networkx declares one attribute twice if its values differ in type."""
    network, content = with_names(scene.whole), io.BytesIO()
    ids = _ids(network.nodes)
    # An element at a time, as a tree of them all would take ten times the file's size.
    with xmlfile(content, encoding="UTF-8") as file:
        file.write_declaration()
        with file.element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns"):
            file.write(
                "\n",
                *_declarations("graph", network.network_columns),
                *_declarations("node", network.node_columns),
                *_declarations("edge", network.edge_columns),
                pretty_print=True,
            )
            with file.element("graph", edgedefault="undirected"):
                [(_, graph)] = _elements("graph", network.network_columns, [NETWORK])
                file.write(*graph, pretty_print=True)
                for node, element in _elements("node", network.node_columns, ids):
                    element.set("id", ids[node])
                    file.write(element, pretty_print=True)
                for edge, element in _elements("edge", network.edge_columns, network.ends):
                    source, target = network.ends[edge]
                    element.attrib.update({"source": ids[source], "target": ids[target]})
                    file.write(element, pretty_print=True)
    return content.getvalue()


def _ids(names: Mapping[Hashable, str]) -> Mapping[Hashable, str]:
    """Many programs show the id, so it is the name wherever names can tell nodes apart."""
    if len({name for name in names.values() if name and name.isprintable()}) == len(names):
        return names
    return {node: f"n{number}" for number, node in enumerate(names)}


def _declarations(tag: str, columns: list[Column]) -> Iterator[_Element]:
    for number, column in enumerate(columns):
        kind = "string" if column.is_list else column.type.lower()  # GraphML has no lists
        what = {"attr.name": xml_safe(column.name), "attr.type": kind.replace("integer", "int")}
        yield Element("key", {"id": f"{tag}{number}", "for": tag, **what})


def _elements(
    tag: str, columns: list[Column], keys: Iterable[Any]
) -> Iterator[tuple[Any, _Element]]:
    """Each key, and an element with the filled cells of its row."""
    blank = Element(tag)  # copying this is twice as fast as making each child
    for number in range(len(columns)):
        SubElement(blank, "data", key=f"{tag}{number}")
    for key, *cells in each_row([column.values for column in columns], keys):
        element = copy(blank)
        for data, cell in zip([*element], cells, strict=True):
            if cell is None or cell == []:
                element.remove(data)
            else:
                text = "|".join(map(as_text, cell)) if isinstance(cell, list) else as_text(cell)
                data.text = xml_safe(text)
        yield key, element
