"""The whole network, with its best clusters outlined and numbered."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from matplotlib.colors import to_rgba

from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.map_edges import LeftOut, Lines, edges_of
from divanc_cyto.writers.figure.map_places import Places, places_of
from divanc_cyto.writers.figure.page import BOLD, MARGIN, Page
from divanc_cyto.writers.figure.shapes import Floats, Nodes

_BORDER = 6  # for the numbers and labels at the rim
_WIDEST_SPACING = 26
_NODE, _UNCLUSTERED_NODE = 0.75, 0.5  # in spacings
_ONE_COLUMN = 300  # on a page narrower than this, a large layout does better upright
_HIGHEST = 380
# The spacings from which labels are tried: the numbered clusters' hubs, all hubs, and all nodes.
_SPACINGS_FOR_LABELS = (6.5, 8, 9)
_NUMBER_ANGLES = np.radians([-125, -55, -90, -160, -20, 125, 55, 90, 160, 20])


@dataclass(frozen=True)
class NetworkMap:
    """The map on a page, where neighbouring nodes are `spacing` apart."""

    scene: Scene
    page: Page
    places: Places
    spacing: float = _WIDEST_SPACING
    top: float = 0

    @classmethod
    def of(cls, scene: Scene, page: Page) -> Self:
        """The largest map that the page's width allows."""
        places = places_of(scene, upright=False)
        if page.width < min(places.size[0] * _WIDEST_SPACING, _ONE_COLUMN):
            places = places_of(scene, upright=True)
        return cls(scene, page, places).within(min(1.35 * page.width, _HIGHEST))

    def within(self, height: float) -> Self:
        room = np.array([self.page.width, height]) - 2 * _BORDER
        return replace(self, spacing=min(self.spacing, *room / np.maximum(self.places.size, 1)))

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
        diameters = np.where(is_clustered, _NODE, _UNCLUSTERED_NODE) * self.spacing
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
        shapes.draw_discs(page, "outlines", centres, diameters, facecolors=fills, **rim)
        shapes.draw_nodes(page, self.nodes)
        middles, sides = [b.centre for b in badges.values()], [b.width for b in badges.values()]
        shapes.draw_discs(page, "numbers", middles, sides, facecolors="white", **rim)
        return numbered, self._label(numbered)

    @cached_property
    def _edges(self) -> tuple[list[Lines], LeftOut]:
        return edges_of(self.scene, self.places, self.spacing)

    @property
    def _box(self) -> Box:
        return Box(MARGIN, self.top, self.page.width, self.height)

    def _on_page(self, points: Floats) -> Floats:
        return np.asarray((points - self.places.size / 2) * self.spacing + self._box.centre)

    def _circle(self, id: int) -> tuple[Floats, float]:
        centre, radius = self.places.circles[id]
        return self._on_page(centre), radius * self.spacing

    def _badge(self, id: int) -> Box | None:
        """Find the free place on a cluster's outline where its number hides the fewest nodes."""
        centre, radius = self._circle(id)
        side = max(self.page.box_around(str(id), BOLD).width + 1.5, 8.5)
        directions = np.column_stack([np.cos(_NUMBER_ANGLES), np.sin(_NUMBER_ANGLES)])
        corners = centre + (radius + 0.25 * side) * directions - side / 2
        boxes = (Box(left, top, side, side) for left, top in corners)
        free = [box for box in boxes if self.page.is_free(box, self._box)]
        return min(free, key=lambda box: shapes.covered(box, self.nodes).sum(), default=None)

    def _label(self, numbered: list[ClusterEntry]) -> int:
        """Label hubs, which may lie over their neighbours, and then other nodes by degree."""
        findings = self.scene.findings
        degrees = np.bincount(findings.indexed.edges.ravel(), minlength=len(findings.numbers))
        rounds = (
            (entry.cluster.hub for entry in numbered),
            (entry.cluster.hub for entry in self.scene.entries),
            (findings.indexed.nodes[number] for number in np.argsort(-degrees, kind="stable")),
        )
        waiting, count = {key: place for place, key in enumerate(self.places.keys)}, 0
        for number, (keys, least) in enumerate(zip(rounds, _SPACINGS_FOR_LABELS, strict=True)):
            if self.spacing >= least:
                labels = ((waiting.pop(key), findings.label(key)) for key in keys if key in waiting)
                crowd = number == 0
                count += shapes.label_nodes(self.page, self.nodes, labels, self._box, crowd=crowd)
        return count
