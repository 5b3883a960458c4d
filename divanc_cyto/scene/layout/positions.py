"""Where nodes go: the clusters side by side, or one cluster alone."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Positions
from divanc_cyto.scene.edges import Integers
from divanc_cyto.scene.layout.caption_space import CaptionPlace, font_sizes, room_for
from divanc_cyto.scene.layout.cluster_discs import MARGIN, Disc, disc_of, split
from divanc_cyto.scene.layout.groups import Groups, by_tight_cluster
from divanc_cyto.scene.layout.packing import ASPECT, pack_circles
from divanc_cyto.scene.layout.rings import Edges, on_circle, radius_for, rings_of, turned_toward
from divanc_cyto.scene.layout.sizes import spacing_for
from divanc_cyto.scene.links import Link, among, nesting_links

_LARGEST_RING_ALONE = 24  # where there is room, a ring keeps edges off the nodes
_OUTLINE = 0.62  # from the outermost nodes' centres, in node spacings


@dataclass(frozen=True)
class Layout:
    """The positions of nodes, outlines and captions. Clusters are keyed by id.

    Attributes:
        spacing: The distance between neighbouring nodes.
        drawn_in: By node number, the id of the disc that holds it, or 0.
        discs: The centre and radius of each outermost group. It need not be fit for an outline.
        circles: The same of each cluster that may be outlined: it holds no other nodes than
            members, at least two thirds of those, and the hub.
        elsewhere: Those clusters' members that lie outside their circle.
        caption_places: Of the clusters that have a caption.
    """

    positions: Positions
    spacing: float
    drawn_in: Integers
    discs: Mapping[int, tuple[complex, float]]
    circles: Mapping[int, tuple[complex, float]]
    elsewhere: Mapping[int, list[Hashable]]
    caption_places: Mapping[int, CaptionPlace]


def network_layout(
    findings: Findings,
    groups: Groups,
    links: list[Link],
    others: Iterable[Hashable],
    *,
    captioned: bool,
) -> Layout:
    """Lay out each group as a disc. Unclustered nodes and `others` go in rows below."""
    nodes = findings.indexed.nodes
    spacing = spacing_for(map(findings.label, nodes))
    homes = np.array([groups.paths.get(node, [0])[0] for node in nodes], int)
    ends = findings.indexed.edges[homes[findings.indexed.edges].all(axis=1)]
    edges: defaultdict[int, Edges] = defaultdict(list)
    for u, v in ends[homes[ends[:, 0]] == homes[ends[:, 1]]].tolist():
        edges[groups.paths[nodes[u]][0]].append((nodes[u], nodes[v]))

    sizes = font_sizes(groups, spacing) if captioned else {}
    rooms = {path: room_for(size, spacing) for path, size in sizes.items()}
    discs = {
        path[0]: disc_of(findings, groups, path, own, edges[path[0]], rooms)
        for path, own in split(groups, (), groups.paths).items()
    }
    radii = np.array([disc.radius + MARGIN for disc in discs.values()]) * spacing
    above = {i: room_for(sizes[id,], 1) for i, id in enumerate(discs) if (id,) in sizes}
    links = among([*discs], links + nesting_links(findings.clusters, discs))
    level = captioned or not groups.of_format3
    centres = np.zeros(len(findings.clusters) + 1, complex)
    centres[[*discs]] = pack_circles(radii, links, above, level=level) @ [1, 1j]
    facing = dict(zip(nodes, _facing(centres[homes], ends), strict=True))

    points: dict[Hashable, complex] = {}
    circles = {}
    for id, disc in discs.items():
        centre = complex(centres[id])
        points |= _place(disc, centre, spacing, facing)
        for path, (at, radius) in disc.circles.items():
            circles[path] = centre + at * spacing, (radius + _OUTLINE) * spacing
    caption_places = {path[-1]: CaptionPlace(*circles[path], size) for path, size in sizes.items()}
    rims = [place.centre + place.radius * 1j for place in caption_places.values()]
    aside = [node for node in dict.fromkeys([*nodes, *others]) if node not in groups.paths]
    points |= _rows_below([*points.values(), *rims], aside, spacing)
    return Layout(
        _as_positions(points),
        spacing,
        drawn_in=homes,
        discs={id: circles[id,] for id in discs},
        circles={id: circles[path] for id, path in groups.outlined.items()},
        elsewhere=groups.elsewhere,
        caption_places=caption_places,
    )


def cluster_layout(
    findings: Findings, cluster: Cluster, edges: Edges, *, compact: bool
) -> Positions:
    """Lay out one cluster, given the edges among its members. Figures use a `compact` layout."""
    spacing = 1.35 * spacing_for(map(findings.label, cluster.members))
    nodes = findings.ordered(cluster.members)
    paths = by_tight_cluster(findings, dict.fromkeys(nodes, cluster.id))
    if any(path[1:] for path in paths.values()):
        disc = disc_of(findings, Groups(paths, {}), (cluster.id,), nodes, edges, rooms={})
        spread = 1 if compact else 1.5  # with no outlines, the groups need wider gaps
        apart = replace(disc, rings=[(spread * at, r, own) for at, r, own in disc.rings])
        return _as_positions(_place(apart, 0j, spacing / 1.25, dict.fromkeys(nodes, 0j)))

    degree = Counter(node for edge in edges for node in edge)
    largest_ring = _LARGEST_RING_ALONE // (2 if compact else 1)
    walk = _walk_order(cluster, nodes, edges)
    points: dict[Hashable, complex] = {}
    for radius, ring in rings_of(cluster, list(walk), degree, largest_ring):
        ring.sort(key=walk.__getitem__)
        turn = 0 if len(ring) == 2 else -math.pi / 2
        # With an odd number of places, no edge across the ring hides behind a node in the middle.
        places = len(ring) | 1 if points and cluster.shape != "star" else len(ring)
        radius = max(radius, radius_for(places))
        points.update(on_circle(ring, 0j, radius * spacing, turn, places))
    return _as_positions(points)


def _facing(centres: NDArray[np.complex128], ends: Integers) -> list[complex]:
    """Give each node's direction to the clusters that it has edges to, to reduce crossings."""
    direction = centres[ends[:, 1]] - centres[ends[:, 0]]
    direction /= np.where(direction == 0, 1, np.abs(direction))
    facing = np.zeros(len(centres), complex)
    np.add.at(facing, ends.ravel(), np.outer(direction, [1, -1]).ravel())
    return list(facing.tolist())


def _place(
    disc: Disc, centre: complex, spacing: float, facing: Mapping[Hashable, complex]
) -> dict[Hashable, complex]:
    points = {}
    for at, radius, nodes in disc.rings:
        points.update(turned_toward(facing, nodes, centre + at * spacing, radius * spacing))
    return points


def _walk_order(cluster: Cluster, nodes: list[Hashable], edges: Edges) -> dict[Hashable, int]:
    """Number nodes depth first, leaving out the hub's edges, so that neighbours sit together."""
    import networkx as nx  # slow to import, and `clear` needs no layout

    graph: nx.Graph[Hashable] = nx.empty_graph(nodes)
    graph.add_edges_from(edge for edge in edges if cluster.hub not in edge)
    return {node: place for place, node in enumerate(nx.dfs_preorder_nodes(graph))}


def _rows_below(
    above: list[complex], nodes: list[Hashable], spacing: float
) -> dict[Hashable, complex]:
    xs = [point.real for point in above] or [0]
    top = max((point.imag for point in above), default=0) + 2.5 * spacing
    fitting = max((max(xs) - min(xs)) / spacing, math.sqrt(ASPECT * len(nodes)), 1)
    per_row = min(int(fitting), len(nodes))
    left = (min(xs) + max(xs) - (per_row - 1) * spacing) / 2
    return {
        node: complex(left + i % per_row * spacing, top + i // per_row * spacing)
        for i, node in enumerate(nodes)
    }


def _as_positions(points: Mapping[Hashable, complex]) -> Positions:
    return {node: (round(point.real, 1), round(point.imag, 1)) for node, point in points.items()}
