"""Making a stored result's scene again, for what an earlier format kept no digest of."""

from collections.abc import Mapping
from typing import Any

import networkx as nx

from divanc_cyto.annotating.place import Place
from divanc_cyto.data.drawings import Canvas
from divanc_cyto.data.graphs import Origin
from divanc_cyto.data.names import LABEL, NAME, label_of, label_with_symbols
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import IgnoreWarnings, listening
from divanc_cyto.scene.content import Content
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.restore import restore


def stored_scene(place: Place) -> Scene | None:
    """The scene, keyed by the place's ids, or None if the result is no longer whole."""
    nodes, edges, ends = place.rows("node"), place.rows("edge"), place.ends()
    labels = labels_of(nodes)
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    Origin(place.network_row().get(NAME, "")).attach(graph)
    graph.add_nodes_from((n, {NAME: "", **row, LABEL: labels[n]}) for n, row in nodes.items())
    graph.add_edges_from((*pair, edges.get(edge, {})) for edge, pair in ends.items())
    try:
        with listening(IgnoreWarnings()):
            findings = restore(graph, place.facts(), place.namespace)
    except DivancError:
        return None
    return Scene(Content(findings), place.namespace, Canvas(labels, ends))


def labels_of(rows: Mapping[Any, dict[str, Any]]) -> dict[Any, str]:
    label_with_symbols(rows.values())
    return {node: label_of("", row) for node, row in rows.items()}
