"""Making a stored result's scene again, for what an earlier format kept no digest of."""

from collections.abc import Mapping
from typing import Any

from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.data.drawings import TargetNetwork
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.names import LABEL, NAME, label_of, label_with_symbols
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import IgnoreWarnings, listening
from divanc_cyto.scene.cache import SceneCache
from divanc_cyto.scene.scene import Scene


def stored_scene(store: ResultStore) -> Scene | None:
    """The scene, keyed by the store's ids, or None if the result is no longer whole."""
    import networkx as nx  # slow to import, and `clear` seldom needs it

    from divanc_cyto.stored.restore import restore

    nodes, edges, ends = store.rows("node"), store.rows("edge"), store.ends()
    labels = labels_of(nodes)
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    NetworkMetadata(store.network_row().get(NAME, "")).attach(graph)
    graph.add_nodes_from((n, {NAME: "", **row, LABEL: labels[n]}) for n, row in nodes.items())
    graph.add_edges_from((*pair, edges.get(edge, {})) for edge, pair in ends.items())
    try:
        with listening(IgnoreWarnings()):
            findings = restore(graph, store.attributes(), store.namespace)
    except DivancError:
        return None
    return Scene(SceneCache(findings), store.namespace, TargetNetwork(labels, ends))


def labels_of(rows: Mapping[Any, dict[str, Any]]) -> dict[Any, str]:
    label_with_symbols(rows.values())
    return {node: label_of("", row) for node, row in rows.items()}
