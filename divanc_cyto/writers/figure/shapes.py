"""Nodes and edges, as both the map and the panels draw them."""

from collections.abc import Hashable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from matplotlib.collections import (
    EllipseCollection,
    LineCollection,
    PatchCollection,
    PolyCollection,
)
from matplotlib.patches import Wedge
from numpy.typing import NDArray

from divanc_cyto.scene.look.color_key import POLYGONS, Symbol, mark_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.page import Page

Floats = NDArray[np.float64]

LARGEST_NODE = 11
_SMALLEST_DETAILED_NODE = 4  # below that, squares, pies and dashes could not be made out
_SMALLEST_MARK = 5.5  # of a hub or a bait
_DASHES = (2.4, 1.4)  # in line widths
_EDGE_COLOR = "#4A525B"


@dataclass(frozen=True)
class Nodes:
    """Each field has an item for each node."""

    keys: Sequence[Hashable]
    points: Floats
    diameters: Floats
    symbols: Sequence[Symbol]

    @cached_property
    def is_marked(self) -> list[bool]:
        """Whether each is a hub or a bait."""
        return [symbol.shape not in ("circle", "square") for symbol in self.symbols]


def diameter_for(spacing: float) -> float:
    """The size of nodes that are so far apart. Where labels could fit, it leaves them room."""
    return min(0.75 * spacing, 3 + 0.27 * spacing, LARGEST_NODE)


def nodes_of(
    scene: Scene, keys: Sequence[Hashable], points: Floats, diameters: Floats, attached: Set[Any]
) -> Nodes:
    findings = scene.findings
    outer, main = findings.outer_clusters, findings.main_measurement
    marks = [mark_of(findings, node) for node in keys]

    def symbol(node: Hashable, mark: str | None, is_detailed: bool) -> Symbol:
        is_shared = is_detailed and len(outer.get(node, ())) > 1
        colors: tuple[str, ...] = (scene.node_colors[node],)
        if is_shared and scene.scale is None and not mark:
            colors = tuple(scene.entries[id - 1].color for id in outer[node])
        is_significant = main is not None and node in main.significant
        shape = mark or ("square" if is_detailed and node in attached else "circle")
        return Symbol("", colors, is_significant, is_shared, shape)

    symbols = [*map(symbol, keys, marks, (diameters >= _SMALLEST_DETAILED_NODE).tolist())]
    enlarged = np.maximum(1.2 * diameters, _SMALLEST_MARK)
    return Nodes(keys, points, np.where(np.array(marks, bool), enlarged, diameters), symbols)


def draw_nodes(page: Page, nodes: Nodes) -> None:
    if not nodes.symbols:
        return
    points, diameters, is_marked = nodes.points, nodes.diameters, np.array(nodes.is_marked)
    _, colors, *flags = zip(*nodes.symbols, strict=True)
    significant, shared, shapes = map(np.array, flags)
    fills = np.array([own[0] for own in colors])
    thin = np.where(shared | is_marked, 0.4, np.minimum(0.04 * diameters, 0.25))
    lines = np.where(significant, np.minimum(0.17 * diameters, 0.8 + 0.02 * diameters), thin)
    borders = np.where(significant | shared | is_marked, "#222222", "#777777")

    radii = diameters / 2  # of the largest circle inside
    for shape, is_dashed in product(["circle", *POLYGONS], (False, True)):
        if not (own := (shared == is_dashed) & (shapes == shape)).any():
            continue
        look = {"facecolors": fills[own], "edgecolors": borders[own], "linewidths": lines[own]}
        look["linestyles"] = [(0, _DASHES if is_dashed else None)]
        if shape in POLYGONS:
            corners = np.array(POLYGONS[shape])
            outlines = points[own, None] + diameters[own, None, None] * corners
            page.add(PolyCollection, "nodes", outlines, **look)
            radii[own] = diameters[own] * np.linalg.norm(corners[:2].mean(axis=0))
        else:
            draw_discs(page, "nodes", points[own], diameters[own], **look)
    radii -= lines / 2
    slices = [
        Wedge(points[node], radii[node], turn * part - 90, turn * (part + 1) - 90, facecolor=color)
        for node, own in enumerate(colors)
        if len(own) > 1
        for turn in [360 / len(own)]
        for part, color in enumerate(own)
    ]
    page.add(PatchCollection, "pies", slices, match_original=True)


def draw_discs(page: Page, name: str, centres: Any, diameters: Any, **look: Any) -> None:
    page.add(EllipseCollection, name, diameters, diameters, 0, units="xy", offsets=centres, **look)


def line_area(segments: Floats, width: float) -> float:
    """The area that lines of this width would cover, if none lay on another."""
    return width * float(np.linalg.norm(segments[:, 0] - segments[:, 1], axis=1).sum())


def draw_edges(page: Page, segments: Floats, width: float | Floats, opacity: float) -> None:
    look = {"colors": _EDGE_COLOR, "linewidths": width, "alpha": opacity}
    page.add(LineCollection, "edges", segments.round(2), **look)


def clearances(corners: Floats, size: float | Floats, points: Floats, diameters: Floats) -> Floats:
    """How far each box, given by its top left corner, lies from the border of each node."""
    centres, halves = corners + size / 2, np.broadcast_to(size / 2, 2)
    # NumPy is ten times as slow along a last axis of two.
    across, along = (
        np.maximum(np.abs(points[:, axis] - centres[..., axis, None]) - halves[axis], 0)
        for axis in (0, 1)
    )
    return np.asarray(np.sqrt(across**2 + along**2) - diameters / 2)
