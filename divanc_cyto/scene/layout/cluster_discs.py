"""Arrange a cluster's nodes in a disc: in rings, or grouped by its tight clusters."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

import numpy as np

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.layout.overlap_removal import Room
from divanc_cyto.scene.layout.packing import pack_tightly
from divanc_cyto.scene.layout.rings import Edges, Rings, rings_of

MARGIN = 0.8  # around a cluster, in node spacings
_INNER_MARGIN = 0.72
_LARGEST_PLAIN_RING = 9  # where room is short


@dataclass(frozen=True)
class Disc:
    """Lengths are in node spacings, and points are relative to the disc's centre.

    Attributes:
        radius: To the centres of the outermost nodes.
        groups: Rings, each with its own centre.
        inner: The centre and radius of each nested cluster, by id.
    """

    radius: float
    groups: list[tuple[complex, Rings]]
    inner: Mapping[int, tuple[complex, float]] = field(default_factory=dict)


def disc_of(
    findings: Findings,
    cluster: Cluster,
    nodes: list[Hashable],
    edges: Edges,
    rooms: Mapping[int, Room],
) -> Disc:
    """Arrange `nodes`, given the edges among them. `rooms` stay free above nested clusters."""
    tight = split_by_tight_cluster(findings, cluster, nodes)
    if not tight:
        rings = _rings(cluster, nodes, edges)
        return Disc(rings[-1][0], [(0j, rings)])

    home = {node: id for id, own in tight.items() for node in own}
    loose = [node for node in nodes if node not in home]
    inside = [(u, v) for u, v in edges if u in home and home[u] == home.get(v)]
    groups = [_rings(findings.clusters[id - 1], own, inside) for id, own in tight.items()]
    groups += [[(0, [node])] for node in loose]
    radii = [rings[-1][0] + _INNER_MARGIN for rings in groups[: len(tight)]] + [0.52] * len(loose)
    above = {place: rooms[id] for place, id in enumerate(tight) if id in rooms}
    centres, radius = pack_tightly(np.array(radii), above)
    return Disc(
        radius - 0.45,
        list(zip(centres, groups, strict=True)),
        {id: (centres[i], groups[i][-1][0]) for i, id in enumerate(tight)},
    )


def split_by_tight_cluster(
    findings: Findings, cluster: Cluster, nodes: list[Hashable]
) -> dict[int, list[Hashable]]:
    """Group nodes by their best tight cluster. Groups of a single node are dropped."""
    groups: dict[int, list[Hashable]] = {id: [] for id in findings.nested.get(cluster.id, ())}
    for node in nodes if groups else ():
        if own := [id for id in findings.memberships[node] if id in groups]:
            groups[own[0]].append(node)
    return {id: own for id, own in groups.items() if len(own) > 1}


def _rings(cluster: Cluster, nodes: list[Hashable], edges: Edges) -> Rings:
    degree = Counter(node for edge in edges for node in edge)
    return rings_of(cluster, nodes, degree, _LARGEST_PLAIN_RING)
