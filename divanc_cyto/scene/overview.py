"""The overview: a network with a node for each cluster. Nested ones lie next to their wide one."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from divanc_cyto.data.drawings import Box, Drawing
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.names import shortened
from divanc_cyto.data.tables import Column, in_namespace
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.packing import pack_circles, pack_tightly
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.links import Link, among, nesting_links
from divanc_cyto.scene.look.style import overview_style

_DIAMETER_OF_ONE = 36  # a node's area is in proportion to the size of its cluster
_GAP = 26


def overview_of(
    entries: list[ClusterEntry],
    table: Iterable[Column],
    all_links: list[Link],
    name: str,
    namespace: str,
) -> Drawing:
    """Build the overview. Its nodes are cluster ids, and `table` gives their columns."""
    by_id = {entry.cluster.id: entry for entry in entries}
    outer_links = [link for link in all_links if link.first in by_id and link.second in by_id]
    nested = nesting_links([entry.cluster for entry in entries], by_id)
    links = dict(enumerate(outer_links + nested))
    diameters = {
        id: round(_DIAMETER_OF_ONE * math.sqrt(len(e.members)), 1) for id, e in by_id.items()
    }
    positions = _positions(entries, diameters, outer_links)
    labels = {id: f"{id}\n{shortened(e.short_name)}" for id, e in by_id.items()}
    widths = {e: round(min(1.3 * math.sqrt(link.strength), 16), 2) for e, link in links.items()}
    colors = {id: entry.color for id, entry in by_id.items()}

    def own_cells(column: Column) -> dict[int, object]:
        return {id: column.values[id] for id in by_id if id in column.values}

    node_columns = [
        *(replace(c, values=colors if c.name == "color" else own_cells(c)) for c in table),
        Column("label", "String", labels),
        Column("diameter", "Double", diameters),
    ]
    edge_columns = [
        Column("edges between", "Integer", {e: link.edges for e, link in links.items()}),
        Column("shared nodes", "Integer", {e: link.shared for e, link in links.items()}),
        Column("overlap", "Boolean", {e: link.shared > 0 for e, link in links.items()}),
        Column("width", "Double", widths),
    ]
    discs = [
        Box(x - diameters[id] / 2, y - diameters[id] / 2, diameters[id], diameters[id])
        for id, (x, y) in positions.items()
    ]
    return Drawing(
        name,
        nodes={id: entry.title for id, entry in by_id.items()},
        ends={edge: (link.first, link.second) for edge, link in links.items()},
        node_columns=in_namespace(namespace, node_columns),
        edge_columns=in_namespace(namespace, edge_columns),
        network_columns=[],
        positions=positions,
        style=overview_style(namespace),
        frame=frame_of(positions, {id: label[:14] for id, label in labels.items()}, discs),
    )


def _positions(
    entries: list[ClusterEntry], diameters: dict[int, float], links: list[Link]
) -> Positions:
    groups = [[e.cluster.id, *e.nested] for e in entries if e.cluster.parent is None]
    offsets: dict[int, complex] = {}
    reaches = []
    for ids in groups:
        radii = np.array([diameters[id] for id in ids]) / 2 + _GAP
        centres, reach = pack_tightly(radii, {}) if len(ids) > 1 else ([0j], radii[0])
        offsets.update(zip(ids, centres, strict=True))
        reaches.append(reach)
    middles = pack_circles(np.array(reaches), among([ids[0] for ids in groups], links), {})
    return {
        id: (x + offsets[id].real, y + offsets[id].imag)
        for ids, (x, y) in zip(groups, middles.tolist(), strict=True)
        for id in ids
    }
