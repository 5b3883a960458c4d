"""The whole network, with its best clusters outlined and numbered."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba
from numpy.typing import ArrayLike

from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.groups import MOST_OUTLINES
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.labels import BESIDE, FAR, NEAR, label_nodes
from divanc_cyto.writers.figure.map_edges import LeftOut, Lines, edges_of
from divanc_cyto.writers.figure.map_places import MOST_LABELLED_WHOLE, Places
from divanc_cyto.writers.figure.page import SMALL_BOLD, Page
from divanc_cyto.writers.figure.shapes import Floats, Nodes

_BORDER = 8  # for the numbers and labels at the rim
_WIDEST_SPACING = 26
_UNCLUSTERED_NODE = 0.7  # of a clustered one
_SPACING_FOR_HUBS, _SPACING_FOR_ALL = 4, 9  # from which labels are tried
_LARGE_CLUSTER = 10  # its hub is labelled even if it has no number
_NUMBER_ANGLES = np.radians([-125, -55, -90, -160, -20, 125, 55, 90, 160, 20])
_NUMBER_GAPS = (0.4, 1, 1.5, 2)  # from its centre to the outline, in its diameters


@dataclass(frozen=True)
class NetworkMap:
    """The largest map that fits the `room`, at its top."""

    scene: Scene
    page: Page
    places: Places
    room: Box

    def at(self, left: float, top: float) -> Self:
        return replace(self, room=self.room._replace(left=left, top=top))

    @cached_property
    def spacing(self) -> float:
        """The distance between neighbouring nodes."""
        inside = np.subtract(self.room[2:], 2 * _BORDER)
        return float(min(_WIDEST_SPACING, *inside / np.maximum(self.places.size, 1)))

    @property
    def height(self) -> float:
        return float(self.spacing * self.places.size[1] + 2 * _BORDER)

    @property
    def left_out(self) -> LeftOut:
        return self._edges[1]

    @cached_property
    def nodes(self) -> Nodes:
        findings, keys = self.scene.findings, self.places.keys
        is_clustered = np.array([key in findings.outer_clusters for key in keys], bool)
        diameters = np.where(is_clustered, 1, _UNCLUSTERED_NODE) * shapes.diameter_for(self.spacing)
        points = self._on_page(self.places.points[self.places.is_drawn])
        attached = findings.outer_clusters.keys() - findings.core_nodes
        return shapes.nodes_of(self.scene, keys, points, diameters, attached)

    def draw(self, wanted: list[ClusterEntry]) -> tuple[list[ClusterEntry], int]:
        """Draw the map. Return the `wanted` clusters that got a number, and the count of labels."""
        page, badges = self.page, {}
        for entry in wanted:
            if badge := self._badge(entry.cluster.id):
                page.write(str(entry.cluster.id), SMALL_BOLD, badge)
                badges[entry.cluster.id] = badge
        numbered = [entry for entry in wanted if entry.cluster.id in badges]
        colors = [*map(self.scene.outline_color, numbered)]
        rim = {"edgecolors": colors, "linewidths": 0.6}

        for ends, width, opacity in self._edges[0]:
            shapes.draw_edges(page, self._on_page(ends), width, opacity)
        circles = [*map(self._circle, badges)]
        centres, diameters = [at for at, _ in circles], [2 * radius for _, radius in circles]
        fills = [to_rgba(color, 0.1) for color in colors]
        dashes = [(0, (5, 3) if entry.doubtful else None) for entry in numbered]
        look = {"facecolors": fills, "linestyles": dashes}
        shapes.draw_discs(page, "outlines", centres, diameters, **look, **rim)
        self._draw_ties(numbered)
        shapes.draw_nodes(page, self.nodes)
        middles, sides = [b.centre for b in badges.values()], [b.width for b in badges.values()]
        stalks = [[self._rim(id, badge.centre), badge.centre] for id, badge in badges.items()]
        page.add(LineCollection, "stalks", stalks, colors="black", linewidths=0.5)
        shapes.draw_discs(page, "numbers", middles, sides, facecolors="white", **rim)
        return numbered, self._label(numbered)

    @cached_property
    def _edges(self) -> tuple[list[Lines], LeftOut]:
        return edges_of(self.scene, self.places, self.spacing)

    @property
    def _box(self) -> Box:
        return self.room._replace(height=self.height)

    def _on_page(self, points: Floats) -> Floats:
        return np.asarray((points - self.places.size / 2) * self.spacing + self._box.centre)

    def _circle(self, id: int) -> tuple[Floats, float]:
        centre, radius = self.places.circles[id]
        return self._on_page(centre), radius * self.spacing

    def _rim(self, id: int, toward: ArrayLike) -> Floats:
        """The point of a cluster's outline that is nearest to another point."""
        centre, radius = self._circle(id)
        way = np.subtract(toward, centre)
        return np.asarray(centre + way * radius / np.linalg.norm(way))

    def _draw_ties(self, numbered: list[ClusterEntry]) -> None:
        """Draw a dotted line from each outline to each member that lies outside it."""
        scene, lines = self.scene, []
        for entry in numbered:
            for node in scene.compact_layout.elsewhere[entry.cluster.id]:
                end = self._on_page(self.places.points[scene.findings.numbers[node]])
                lines.append([self._rim(entry.cluster.id, end), end])
        look = {"colors": "#333333", "linewidths": 0.5, "linestyles": [(0, (1.2, 2))]}
        self.page.add(LineCollection, "ties", lines, **look)

    def _badge(self, id: int) -> Box | None:
        """Find a free place for a cluster's number, on its outline or near, that hides least."""
        (centre, radius), nodes = self._circle(id), self.nodes
        side = max(self.page.box_around(str(id), SMALL_BOLD).width + 1.2, 8)
        gaps = np.repeat(_NUMBER_GAPS, len(_NUMBER_ANGLES))
        angles = np.resize(_NUMBER_ANGLES, len(gaps))
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        middles = centre + (radius + gaps * side)[:, None] * directions
        hidden = shapes.clearances(middles, 0, nodes.points, nodes.diameters) < side / 2 - 0.5
        is_free = self.page.are_free(middles - side / 2, side, self._box)
        costs = np.where(is_free, gaps + hidden @ (nodes.diameters / side * 2) ** 2, np.inf)
        left, top = middles[costs.argmin()] - side / 2
        return Box(left, top, side, side) if is_free.any() else None

    def _label(self, numbered: list[ClusterEntry]) -> int:
        """Label the network's hubs at any cost, then baits, clusters' hubs, and more by degree."""
        findings = self.scene.findings
        baits, hubs = findings.ordered(findings.baits), [entry.cluster.hub for entry in numbered]
        rounds = [(findings.hubs, FAR), (baits, FAR if len(baits) <= MOST_OUTLINES else NEAR)]
        if self.spacing >= _SPACING_FOR_HUBS:
            large = [c.hub for c in findings.clusters if len(c.members) >= _LARGE_CLUSTER]
            rounds += [(hubs, FAR), (large, NEAR)]
        else:  # labels may lie on nodes this small, but must not hide a whole outline
            for centre, radius in (self._circle(entry.cluster.id) for entry in numbered):
                if radius < NEAR:
                    self.page.take(centre - radius, 2 * radius)
        if self.spacing >= _SPACING_FOR_ALL:
            by_degree = np.argsort(-findings.indexed.degrees, kind="stable")
            nodes = [findings.indexed.nodes[number] for number in by_degree]
            members = {node for entry in numbered for node in entry.members}
            is_small = len(self.places.keys) <= MOST_LABELLED_WHOLE
            rounds += [(nodes, NEAR) if is_small else ([n for n in nodes if n in members], BESIDE)]
        waiting, count = {key: place for place, key in enumerate(self.places.keys)}, 0
        for keys, reach in rounds:
            labels = ((waiting.pop(key), findings.label(key)) for key in keys if key in waiting)
            count += label_nodes(self.page, self.nodes, labels, self._box, reach)
        return count
