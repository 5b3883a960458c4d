"""Choose the edges that the map draws. Those that would blur it are only counted in the legend."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.map_places import Places
from divanc_cyto.writers.figure.shapes import Floats, line_area

# The shares of the map that edges may cover: of unclustered nodes, between clusters, and as links.
_INK_OF_UNCLUSTERED, _INK_BETWEEN, _INK_OF_LINKS = 0.06, 0.3, 0.05
_MOST_EDGES = 100_000  # more would only make a large file
_WIDEST_LINK = 3


class Lines(NamedTuple):
    ends: Floats  # as `Places` has them
    width: float | Floats
    opacity: float


class LeftOut(NamedTuple):
    """How many edges of each kind are not drawn."""

    of_unclustered: int
    between: int
    inside: int


def edges_of(scene: Scene, places: Places, spacing: float) -> tuple[list[Lines], LeftOut]:
    """List the lines from back to front, for a map whose nodes are `spacing` points apart."""
    edges = scene.findings.indexed.edges
    first, second = scene.compact_layout.drawn_in[edges].T
    is_loose = (first == 0) | (second == 0)
    width = min(max(0.02 * spacing, 0.12), 0.45)
    area = max(places.size.prod(), 1) * spacing  # of the map, over one spacing
    lines: list[Lines] = []

    def add(which: NDArray[np.bool_], most_ink: float, opacity: float) -> int:
        ends = places.points[edges[which]]
        ink = line_area(ends, width) / area  # NaN if an end is not drawn
        if not ink <= most_ink or len(ends) > _MOST_EDGES:
            return len(ends)
        lines.append(Lines(ends, width, opacity / (1 + 10 * ink)))
        return 0

    loose = add(is_loose, _INK_OF_UNCLUSTERED, 0.22)
    if between := add(~is_loose & (first != second), _INK_BETWEEN, 0.3):
        lines.append(_strongest(scene, places, width, _INK_OF_LINKS * area))
    inside = add(~is_loose & (first == second), math.inf, 0.55)
    return lines, LeftOut(loose, between, inside)


def _strongest(scene: Scene, places: Places, least_width: float, ink: float) -> Lines:
    """Join the pairs of clusters that have the most edges, until the lines cover the area `ink`."""
    placed = places.discs.keys()
    links = [link for link in scene.cache.links if link.edges and placed >= {*link[:2]}]
    links.sort(key=lambda link: -link.edges)
    ends = np.array([[places.discs[id] for id in link[:2]] for link in links]).reshape(-1, 2, 2)
    widths = least_width * np.sqrt([link.edges for link in links])
    widths *= _WIDEST_LINK / widths.max(initial=_WIDEST_LINK)
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    count = np.searchsorted(np.cumsum(widths * lengths), ink) + 1
    return Lines(ends[:count], widths[:count], 0.22)
