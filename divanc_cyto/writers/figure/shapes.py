"""Nodes, edges and labels, as both the map and the panels draw them."""

from collections.abc import Hashable, Iterable, Sequence, Set
from dataclasses import dataclass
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

from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.look.color_key import Symbol
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.page import SMALL, Page

Floats = NDArray[np.float64]

LARGEST_NODE = 17
SMALLEST_DETAILED_NODE = 4  # below that, squares, pies and dashes could not be made out
_LEAST_BACKING = 9  # a node this wide is background enough for its label
_SQUARE = 0.42 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_DASHES = (2.4, 1.4)  # in line widths
_EDGE_COLOR = "#4A525B"


@dataclass(frozen=True)
class Nodes:
    """Each field has an item for each node."""

    keys: Sequence[Hashable]
    points: Floats
    diameters: Floats
    symbols: Sequence[Symbol]


def nodes_of(
    scene: Scene, keys: Sequence[Hashable], points: Floats, diameters: Floats, attached: Set[Any]
) -> Nodes:
    outer, main = scene.findings.outer_clusters, scene.findings.main_measurement

    def symbol(node: Hashable, is_detailed: bool) -> Symbol:
        is_shared = is_detailed and len(outer.get(node, ())) > 1
        colors: tuple[str, ...] = (scene.node_colors[node],)
        if is_shared and scene.scale is None:
            colors = tuple(scene.entries[id - 1].color for id in outer[node])
        is_significant = main is not None and node in main.significant
        return Symbol("", colors, is_significant, is_shared, is_detailed and node in attached)

    is_detailed = (diameters >= SMALLEST_DETAILED_NODE).tolist()
    return Nodes(keys, points, diameters, [*map(symbol, keys, is_detailed)])


def draw_nodes(page: Page, nodes: Nodes) -> None:
    if not nodes.symbols:
        return
    points, diameters = nodes.points, nodes.diameters
    _, colors, *flags = zip(*nodes.symbols, strict=True)
    significant, shared, square = map(np.array, flags)
    fills = np.array([own[0] for own in colors])
    thin = np.where(shared, 0.4, np.minimum(0.04 * diameters, 0.25))
    lines = np.where(significant, np.minimum(0.17 * diameters, 0.8 + 0.02 * diameters), thin)
    borders = np.where(significant | shared, "#222222", "#777777")

    for is_dashed in (False, True):
        for is_square in (False, True):
            if not (own := (shared == is_dashed) & (square == is_square)).any():
                continue
            look = {"facecolors": fills[own], "edgecolors": borders[own], "linewidths": lines[own]}
            look["linestyles"] = [(0, _DASHES if is_dashed else None)]
            if is_square:
                corners = points[own, None] + diameters[own, None, None] * _SQUARE
                page.add(PolyCollection, "nodes", corners, **look)
            else:
                draw_discs(page, "nodes", points[own], diameters[own], **look)
    radii = diameters * np.where(square, 0.42, 0.5) - lines / 2
    slices = [
        Wedge(points[node], radii[node], turn * part - 90, turn * (part + 1) - 90, facecolor=color)
        for node, own in enumerate(colors)
        if len(own) > 1
        for turn in [360 / len(own)]
        for part, color in enumerate(own)
    ]
    if slices:
        page.add(PatchCollection, "pies", slices, match_original=True)


def draw_discs(page: Page, name: str, centres: Any, diameters: Any, **look: Any) -> None:
    if len(centres):
        page.add(
            EllipseCollection, name, diameters, diameters, 0, units="xy", offsets=centres, **look
        )


def line_area(segments: Floats, width: float) -> float:
    """The area that lines of this width would cover, if none lay on another."""
    return width * float(np.linalg.norm(segments[:, 0] - segments[:, 1], axis=1).sum())


def draw_edges(page: Page, segments: Floats, width: float | Floats, opacity: float) -> None:
    if len(segments):
        look = {"colors": _EDGE_COLOR, "linewidths": width, "alpha": opacity}
        page.add(LineCollection, "edges", segments.round(2), **look)


def label_nodes(
    page: Page, nodes: Nodes, labels: Iterable[tuple[int, str]], within: Box, *, crowd: bool = False
) -> int:
    """Label those that have room, on the node or else beside it, and count them.

    Args:
        labels: Each with its place in `nodes`, the most important first.
        crowd: A label with no room may lie on white over its node's neighbours.
    """
    count = 0
    for place, text in labels:
        box = page.box_around(text, SMALL, *nodes.points[place])
        box = _slid_inside(box, within, nodes.diameters[place] / 2)
        room = _room_for(box, place, page, nodes, within)
        if text.strip() and (room or (crowd and page.is_free(box, within))):
            backing = _backing(room, place, nodes) if room else "white"
            page.write(text, SMALL, room or box, backing=backing)
            count += 1
    return count


def _backing(label: Box, place: int, nodes: Nodes) -> str:
    """The colour to put under a label that its node's border would strike through, if any."""
    symbol, diameter = nodes.symbols[place], nodes.diameters[place]
    if not covered(label, nodes, 0.4)[place]:
        return ""
    if symbol.is_significant and label.width > 0.9 * diameter:
        return symbol.colors[0]
    return "white" if diameter < _LEAST_BACKING else ""


def _slid_inside(label: Box, within: Box, most: float) -> Box:
    """Shift a label sideways, by no more than `most`, so that it does not stick out."""
    rightmost = within.left + within.width - label.width - 0.01
    shift = min(max(label.left, within.left + 0.01), rightmost) - label.left
    return label._replace(left=label.left + min(max(shift, -most), most))


def _room_for(label: Box, place: int, page: Page, nodes: Nodes, within: Box) -> Box | None:
    """Find a place for a label: on its node, or beside it and clear of all other nodes."""
    right, down = (nodes.diameters[place] + np.array([label.width, label.height])) / 2
    line = label.height + 0.01  # to pass the label of a neighbour in the same row
    on = [(0, 0), (0, line), (0, -line)] if nodes.diameters[place] > 2 * line else [(0, 0)]
    beside = [(0, down), (0, -down), (right, 0), (-right, 0)]
    # On a small node, a label would hide the mark of significance.
    would_hide = nodes.symbols[place].is_significant and nodes.diameters[place] < _LEAST_BACKING
    for dx, dy in [*beside, *on] if would_hide else [*on, *beside]:
        box = label._replace(left=label.left + dx, top=label.top + dy)
        reach = 0.25 if (dx, dy) in on else 0.7
        if not np.delete(covered(box, nodes, reach), place).any() and page.is_free(box, within):
            return box
    return None


def covered(box: Box, nodes: Nodes, reach: float = 0.5) -> NDArray[np.bool_]:
    """Which nodes come within `reach` of a box, measured in their diameters from their centres."""
    gaps = np.abs(nodes.points - box.centre) - (box.width / 2, box.height / 2)
    return np.asarray(np.linalg.norm(np.maximum(gaps, 0), axis=1) < reach * nodes.diameters)
