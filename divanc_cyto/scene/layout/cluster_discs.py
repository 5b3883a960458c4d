"""Arrange a cluster's nodes in a disc: in rings, or as smaller discs."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.layout.groups import LARGEST_PLAIN_RING, Groups, Path
from divanc_cyto.scene.layout.overlap_removal import Room
from divanc_cyto.scene.layout.packing import pack_tightly
from divanc_cyto.scene.layout.rings import Edges, radius_for, rings_of

MARGIN = 0.8  # around a cluster, in node spacings
_INNER_MARGIN = 0.72


@dataclass(frozen=True)
class Disc:
    """Lengths are in node spacings, and points are relative to the disc's centre.

    Attributes:
        radius: To the centres of the outermost nodes.
        rings: The centre, radius and nodes of each.
        circles: The centre and radius of its own group, and of each group inside it.
    """

    radius: float
    rings: list[tuple[complex, float, list[Hashable]]]
    circles: Mapping[Path, tuple[complex, float]]


def split(groups: Groups, path: Path, nodes: Iterable[Hashable]) -> dict[Path, list[Hashable]]:
    """Divide a group's nodes among the groups right inside it. The others stay under `path`."""
    parts: dict[Path, list[Hashable]] = {}
    for node in nodes:
        parts.setdefault(groups.paths[node][: len(path) + 1], []).append(node)
    return dict(sorted(parts.items()))


def disc_of(
    findings: Findings,
    groups: Groups,
    path: Path,
    nodes: list[Hashable],
    edges: Edges,
    rooms: Mapping[Path, Room],
) -> Disc:
    """Arrange a group's nodes, given the edges among them. `rooms` stay free above inner groups."""
    parts = split(groups, path, nodes)
    loose = parts.pop(path, [])
    if not parts:
        degree = Counter(node for edge in edges for node in edge)
        rings = rings_of(findings.clusters[path[-1] - 1], nodes, degree, LARGEST_PLAIN_RING)
        if len(nodes) <= 3 and not groups.of_format3:  # in a row, they would need twice the area
            rings = [(radius_for(len(nodes)), nodes)]
        return Disc(rings[-1][0], [(0j, *ring) for ring in rings], {path: (0j, rings[-1][0])})

    discs = []
    for inner, own in parts.items():
        inside = [*filter(set(own).issuperset, edges)]
        discs.append(disc_of(findings, groups, inner, own, inside, rooms))
    radii = [disc.radius + _INNER_MARGIN for disc in discs] + [0.52] * len(loose)
    discs += [Disc(0, [(0j, 0, [node])], {}) for node in loose]
    above = {place: rooms[inner] for place, inner in enumerate(parts) if inner in rooms}
    centres, radius = pack_tightly(np.array(radii), above)
    placed = [*zip(centres, discs, strict=True)]
    radius -= 0.45
    return Disc(
        radius,
        [(centre + at, r, own) for centre, disc in placed for at, r, own in disc.rings],
        {path: (0j, radius)}
        | {p: (centre + at, r) for centre, disc in placed for p, (at, r) in disc.circles.items()},
    )
