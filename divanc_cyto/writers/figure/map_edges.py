"""Draw the map's edges. Those that would blur it are only counted in the legend."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.map_places import Places
from divanc_cyto.writers.figure.shapes import EDGE_COLOR, line_area
from divanc_cyto.writers.figure.sheet import Sheet
from divanc_cyto.writers.figure.words import many

# The shares of the map that edges may cover: of unclustered nodes, between clusters, and as links.
_INK_OF_UNCLUSTERED, _INK_BETWEEN, _INK_OF_LINKS = 0.06, 0.3, 0.05
_MOST_EDGES = 100_000  # more would only make a large file
_WIDEST_LINK = 3


def draw_edges(sheet: Sheet, scene: Scene, places: Places, spacing: float) -> None:
    """Draw them from back to front, on a map whose nodes are `spacing` points apart."""
    edges = scene.findings.indexed.edges
    first, second = scene.compact_layout.drawn_in[edges].T
    is_loose = (first == 0) | (second == 0)
    width = min(max(0.02 * spacing, 0.12), 0.45)
    area = max(places.size.prod(), spacing**2)

    def draw(which: NDArray[np.bool_], most_ink: float, opacity: float) -> int:
        """Draw all or none, and count those left out."""
        ends = places.points[edges[which]]
        ink = line_area(ends, width) / area  # NaN if an end is not drawn
        if not ink <= most_ink or len(ends) > _MOST_EDGES:
            return len(ends)
        sheet.add_lines("edges", ends, EDGE_COLOR, width, alpha=opacity / (1 + 10 * ink))
        return 0

    sheet.legend += _unclustered(scene, places, draw(is_loose, _INK_OF_UNCLUSTERED, 0.22))
    if between := draw(~is_loose & (first != second), _INK_BETWEEN, 0.3):
        _draw_links(sheet, scene, places, width, _INK_OF_LINKS * area)
        sheet.legend.append(
            f"In place of the {many(between, 'edge')} between clusters, lines join the clusters "
            "that have the most, and are wider for more."
        )
    if inside := draw(~is_loose & (first == second), math.inf, 0.55):
        sheet.legend.append(f"The {many(inside, 'edge')} inside clusters are not drawn.")


def _draw_links(sheet: Sheet, scene: Scene, places: Places, least_width: float, ink: float) -> None:
    """Join the pairs of clusters that have the most edges, until the lines cover the area `ink`."""
    links = np.array([link[:3] for link in scene.cache.links if link.edges], int).reshape(-1, 3)
    links = links[np.argsort(-links[:, 2], kind="stable")]
    links = links[~np.isnan(places.discs[links[:, :2]]).any(axis=(1, 2))]
    ends, widths = places.discs[links[:, :2]], least_width * np.sqrt(links[:, 2])
    widths *= _WIDEST_LINK / widths.max(initial=_WIDEST_LINK)
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    widths = widths[: np.searchsorted(np.cumsum(widths * lengths), ink) + 1]
    for width in np.unique(widths):
        sheet.add_lines(
            "links", ends[np.flatnonzero(widths == width)], EDGE_COLOR, width, alpha=0.22
        )


def _unclustered(scene: Scene, places: Places, edges_left_out: int) -> Iterator[str]:
    count = scene.counts["nodes"] - scene.counts["clustered nodes"]
    if missing := np.isnan(places.points[:, 0]).sum():
        but = ", but for the hubs and baits at the bottom" if missing < count else ""
        yield (
            f"The {many(count, 'node')} in no cluster and their {many(edges_left_out, 'edge')} are "
            f"not drawn{but}."
        )
    elif count:
        yield f"The small nodes at the bottom ({count:,}) are in no cluster."
        if edges_left_out:
            yield f"Their edges ({edges_left_out:,}) are not drawn."
