"""The whole network, with its best clusters outlined and numbered."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba

from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.labels import BESIDE, FAR, NEAR, label_nodes
from divanc_cyto.writers.figure.map_edges import LeftOut, Lines, edges_of
from divanc_cyto.writers.figure.map_places import Places
from divanc_cyto.writers.figure.page import BOLD, Page
from divanc_cyto.writers.figure.shapes import Floats, Nodes

_BORDER = 8  # for the numbers and labels at the rim
_WIDEST_SPACING = 26
_UNCLUSTERED_NODE = 0.7  # of a clustered one
_SPACING_FOR_HUBS, _SPACING_FOR_ALL = 4, 9  # from which labels are tried
_MOST_WITH_POINTERS = 120  # nodes; with more, lines to their labels would be a thicket
_NUMBER_ANGLES = np.radians([-125, -55, -90, -160, -20, 125, 55, 90, 160, 20])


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
                page.write(str(entry.cluster.id), BOLD, badge)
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

    def _draw_ties(self, numbered: list[ClusterEntry]) -> None:
        """Draw a dotted line from each outline to each member that lies outside it."""
        scene, lines = self.scene, []
        for entry in numbered:
            centre, radius = self._circle(entry.cluster.id)
            for node in scene.compact_layout.elsewhere[entry.cluster.id]:
                end = self._on_page(self.places.points[scene.findings.numbers[node]])
                lines.append([centre + (end - centre) * radius / np.linalg.norm(end - centre), end])
        look = {"colors": "#333333", "linewidths": 0.5, "linestyles": [(0, (1.2, 2))]}
        if lines:
            self.page.add(LineCollection, "ties", lines, **look)

    def _badge(self, id: int) -> Box | None:
        """Find the free place on a cluster's outline where its number hides the fewest nodes."""
        centre, radius = self._circle(id)
        side = max(self.page.box_around(str(id), BOLD).width + 1.5, 8.5)
        directions = np.column_stack([np.cos(_NUMBER_ANGLES), np.sin(_NUMBER_ANGLES)])
        corners = centre + (radius + 0.25 * side) * directions - side / 2
        free = corners[self.page.are_free(corners, side, self._box)]
        clearances = shapes.clearances(free, side, self.nodes.points, self.nodes.diameters)
        hidden = (clearances < -1).sum(axis=1)
        if not len(free):
            return None
        left, top = free[hidden.argmin()]
        return Box(left, top, side, side)

    def _label(self, numbered: list[ClusterEntry]) -> int:
        """Label the network's hubs at any cost, then baits, clusters' hubs, and all by degree."""
        findings, nodes = self.scene.findings, self.scene.findings.indexed.nodes
        rounds = [(findings.hubs, FAR), (findings.ordered(findings.baits), NEAR)]
        if self.spacing >= _SPACING_FOR_HUBS:
            rounds.append(([entry.cluster.hub for entry in numbered], NEAR))
        if self.spacing >= _SPACING_FOR_ALL:
            by_degree = np.argsort(-findings.indexed.degrees, kind="stable")
            reach = NEAR if len(self.places.keys) <= _MOST_WITH_POINTERS else BESIDE
            rounds.append(([entry.cluster.hub for entry in self.scene.entries], reach))
            rounds.append(([nodes[number] for number in by_degree], reach))
        waiting, count = {key: place for place, key in enumerate(self.places.keys)}, 0
        for keys, reach in rounds:
            labels = ((waiting.pop(key), findings.label(key)) for key in keys if key in waiting)
            count += label_nodes(self.page, self.nodes, labels, self._box, reach)
        return count
