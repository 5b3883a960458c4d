"""Arrange nodes in concentric rings.

Points are complex numbers, x + yj, with y growing downward as on screen.
"""

import cmath
import math
from collections.abc import Hashable, Mapping

from divanc_cyto.data.clusters import Cluster

Edges = list[tuple[Hashable, Hashable]]


def rings_of(
    cluster: Cluster, nodes: list[Hashable], degree: Mapping[Hashable, int], largest_ring: int
) -> list[tuple[float, list[Hashable]]]:
    """Split nodes into rings, as (radius in spacings, nodes), the best connected innermost."""
    if len(nodes) < 2:  # the others are drawn in better clusters, or were deleted
        return [(0, nodes)]
    nodes = sorted(nodes, key=lambda n: (n != cluster.hub, n not in cluster.core, -degree[n]))
    touching_all = sum(degree[node] == len(nodes) - 1 for node in nodes)
    has_centre = len(nodes) > 3 and touching_all == 1 and degree[nodes[0]] == len(nodes) - 1
    if cluster.shape == "star" or has_centre:
        if len(nodes) - 1 <= largest_ring:
            return [(0, nodes[:1]), (max(1, radius_for(len(nodes) - 1)), nodes[1:])]
    elif len(nodes) <= largest_ring:
        return [(radius_for(len(nodes)), nodes)]

    # Rings one spacing apart hold 6, 12, 18... nodes. Fill as few as will do, all equally.
    depth = math.ceil((math.sqrt(1 + 4 * (len(nodes) - 1) / 3) - 1) / 2)
    ends = [
        1 + math.ceil((len(nodes) - 1) * ring * (ring + 1) / (depth * (depth + 1)))
        for ring in range(depth + 1)
    ]
    outer = [(ring, nodes[ends[ring - 1] : ends[ring]]) for ring in range(1, depth + 1)]
    return [(0, nodes[:1]), *outer]


def radius_for(count: int) -> float:
    return 0.5 / math.sin(math.pi / count) if count > 1 else 0


def turned_toward(
    facing: Mapping[Hashable, complex], nodes: list[Hashable], centre: complex, radius: float
) -> dict[Hashable, complex]:
    """Order and turn a ring so that each node lies on the side that it is `facing`."""
    ring, step = sorted(nodes, key=lambda n: cmath.phase(facing[n])), 2 * math.pi / len(nodes)
    turn = cmath.phase(sum(facing[n] * cmath.rect(1, -i * step) for i, n in enumerate(ring)))
    if len(ring) == 2:  # level, so that the labels of a pair read as one line
        turn = 0 if facing[ring[0]].real >= facing[ring[1]].real else math.pi
    return on_circle(ring, centre, radius, turn)


def on_circle(
    ring: list[Hashable], centre: complex, radius: float, turn: float, places: int = 0
) -> dict[Hashable, complex]:
    return {
        node: centre + cmath.rect(radius, turn + i * (2 * math.pi / (places or len(ring))))
        for i, node in enumerate(ring)
    }
