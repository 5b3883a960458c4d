"""Looking at a saved child for what the user has done to it."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import networkx as nx

from divanc_cyto.cys.annotation_cell import annotations_in
from divanc_cyto.cys.building import is_needed
from divanc_cyto.cys.network import Network
from divanc_cyto.cys.session import Kind
from divanc_cyto.data.drawings import Canvas
from divanc_cyto.data.graphs import Origin
from divanc_cyto.data.names import LABEL, NAME, label_of, label_with_symbols
from divanc_cyto.data.tables import NETWORK
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import IgnoreWarnings, listening
from divanc_cyto.scene.content import Content
from divanc_cyto.scene.format1 import presumed_fingerprint
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import Cells, Contents, Fingerprint, Observed
from divanc_cyto.stored.restore import restore
from divanc_cyto.stored.schema import FINGERPRINT, cells
from divanc_cyto.stored.undo_log import UndoLog
from divanc_cyto.stored.user_edits import Child, work_on
from divanc_cyto.writers.session.place import Place


def work_on_children(place: Place, shown: Mapping[Network, str]) -> dict[Network, list[str]]:
    """What the user did to each child. `shown` has what each shows."""
    parent, stored = cache(lambda: _contents(place.network)), cache(lambda: _stored(place))
    record, view = place.record() or UndoLog(), place.network.view
    styles = [] if record.style else [view.style if view else None, *record.earlier_styles]
    children = {}
    for network, shows in shown.items():
        now, made = observe(network), None
        if text := cells(network.row(), place.namespace).get(FINGERPRINT):
            made = Fingerprint.parse(text)
        elif scene := stored():
            made = presumed_fingerprint(scene, shows, now, parent(), styles)
        children[network] = Child(shows, now, made)
    return {
        network: work + ["used by another network"] * is_needed(network)
        for network, work in work_on(children, parent).items()
    }


def _stored(place: Place) -> Scene | None:
    """The stored result, or None if that is no longer whole."""
    network = place.network
    nodes, edges, labels = network.rows("node"), network.rows("edge"), labels_of(network)
    graph: nx.MultiGraph[Any] = nx.MultiGraph()
    Origin(network.name).attach(graph)
    graph.add_nodes_from((n, {NAME: "", **row, LABEL: labels[n]}) for n, row in nodes.items())
    graph.add_edges_from((*ends, edges[edge]) for edge, ends in network.ends.items())
    try:
        with listening(IgnoreWarnings()):
            findings = restore(graph, place.facts(), place.namespace)
    except DivancError:
        return None
    return Scene(Content(findings), place.namespace, Canvas(labels, network.ends))


def labels_of(network: Network) -> dict[str, str]:
    rows = network.rows("node")
    label_with_symbols(rows.values())
    return {node: label_of("", row) for node, row in rows.items()}


def observe(network: Network) -> Observed:
    view, views = network.view, len(network.views)
    positions, style = (view.positions(), view.style) if view else ({}, None)
    annotations = len(annotations_in(network))
    return Observed(network.name, _contents(network), positions, style, views, annotations)


def _contents(network: Network) -> Contents:
    def table(kind: Kind) -> Cells:
        keys = network.keys(kind)
        return {
            field.name: field.values(keys) | field.formulas(keys) for field in network.fields(kind)
        }

    def rekeyed(columns: Cells) -> Cells:
        return {
            name: {NETWORK if id == network.id else id: value for id, value in own.items()}
            for name, own in columns.items()
        }

    tables = table("node"), table("edge"), rekeyed(table("network"))
    bypasses = rekeyed(network.view.bypasses() if network.view else {})
    return Contents(network.nodes, network.ends, *tables, bypasses, network.groups)
