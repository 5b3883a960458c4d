"""Nodes and edges, as both the map and the panels draw them."""

from collections.abc import Hashable, Sequence, Set
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike, NDArray

from divanc_cyto.scene.look.color_key import POLYGONS, Symbol, mark_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.sheet import Sheet

Floats = NDArray[np.float64]

LARGEST_NODE = 11
EDGE_COLOR = "#4A525B"
_SMALLEST_DETAILED_NODE = 4  # below that, squares, pies and dashes could not be made out
_SMALLEST_MARK = 5.5  # of a hub or a bait
_DASHES = (2.4, 1.4)  # in line widths

_ARC = Path.arc(0, 360, n=4)
CIRCLE = Path(np.divide(_ARC.vertices, 2), _ARC.codes)
_SHAPES = {name: Path([*own, own[0]], closed=True) for name, own in POLYGONS.items()}


class Nodes(NamedTuple):
    """Each field has an item for each node."""

    points: Floats
    diameters: Floats
    symbols: Sequence[Symbol]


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
    return Nodes(points, np.where(np.array(marks, bool), enlarged, diameters), symbols)


def is_marked(symbol: Symbol) -> bool:
    """Whether it is that of a hub or a bait."""
    return symbol.shape not in ("circle", "square")


def draw_nodes(sheet: Sheet, nodes: Nodes) -> None:
    """Small nodes that look alike share a path, as there may be tens of thousands of them."""
    alike: dict[tuple[Symbol, float, int], list[int]] = {}
    for place, look in enumerate(zip(nodes.symbols, nodes.diameters.tolist(), strict=True)):
        alike.setdefault((*look, place * (look[1] >= _SMALLEST_DETAILED_NODE)), []).append(place)
    rows, slices, slice_colors = [], [], list[str]()
    for key in sorted(alike, key=lambda key: is_marked(key[0])):
        (symbol, diameter, _), centres = key, nodes.points[alike[key]]
        color, width = _border(symbol, diameter)
        path = stamp(_SHAPES.get(symbol.shape, CIRCLE), centres, diameter)
        dashes = _DASHES if symbol.is_shared else None
        rows.append((path, symbol.colors[0], color, width, (0, dashes)))
        if len(symbol.colors) > 1:
            radius = diameter * (POLYGONS["square"][2][0] if symbol.shape == "square" else 0.5)
            slices += [stamp(one, centres, radius - width / 2) for one in _pie(len(symbol.colors))]
            slice_colors += symbol.colors
    if rows:
        paths, *looks = map(list, zip(*rows, strict=True))
        names = "facecolors", "edgecolors", "linewidths", "linestyles"
        sheet.add("nodes", paths, **dict(zip(names, looks, strict=True)))
    sheet.add("pies", slices, facecolors=slice_colors, edgecolors="none")


def stamp(shape: Path, centres: ArrayLike, size: ArrayLike) -> Path:
    """One path with a copy of a shape at each of the centres."""
    copies = np.reshape(centres, (-1, 1, 2)) + np.multiply(shape.vertices, size)
    return Path(copies.reshape(-1, 2).round(2), np.tile(np.asarray(shape.codes), len(copies)))


def line_area(segments: Floats, width: float) -> float:
    """The area that lines of this width would cover, if none lay on another."""
    return width * float(np.linalg.norm(segments[:, 0] - segments[:, 1], axis=1).sum())


def _border(symbol: Symbol, diameter: float) -> tuple[str, float]:
    """The colour and the width of a node's border."""
    if symbol.is_significant:
        return "#222222", min(0.17 * diameter, 0.8 + 0.02 * diameter)
    if symbol.is_shared or is_marked(symbol):
        return "#222222", 0.4
    return "#777777", min(0.04 * diameter, 0.25)


@cache
def _pie(count: int) -> list[Path]:
    """So many equal slices of a circle with a radius of 1, clockwise from the top."""
    return [Path.wedge(*angles) for angles in pairwise(np.linspace(-90, 270, count + 1))]
