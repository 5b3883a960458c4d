"""Put labels beside their nodes. One that has no room there may stand apart, on a line."""

from collections.abc import Iterable

import numpy as np
from matplotlib.collections import LineCollection

from divanc_cyto.data.drawings import Box
from divanc_cyto.writers.figure.page import SMALL, SMALL_BOLD, Page
from divanc_cyto.writers.figure.shapes import LARGEST_NODE, Nodes, clearances

BESIDE, NEAR, FAR = 0, 15, 60  # how far a label may be from its node
_ANGLES = np.radians([90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])  # the most legible first
_STEP = 3
_SPECK = 2  # a smaller node gets no label, and is in the way of none
_BORDER = 0.6  # past a node's radius
_CLEAR = 1.5  # a label that is nearer to another node needs a line to tell whose it is
_ALONG_A_LINE = np.linspace(0.1, 0.9, 9)[:, None, None]
_COST_OF_HIDING, _COST_OF_CROSSING = 100, 8  # a node, as a distance


def label_nodes(
    page: Page, nodes: Nodes, labels: Iterable[tuple[int, str]], within: Box, reach: float
) -> int:
    """Label those that have room, and count them. Only at `FAR` may anything be in the way.

    Args:
        labels: Each with its place in `nodes`, the most important first.
    """
    gaps = np.repeat(np.arange(0, reach + 1, _STEP), len(_DIRECTIONS))
    directions = np.resize(_DIRECTIONS, (len(gaps), 2))
    sides = np.sign(directions.round(3))
    rounding = _BORDER * sides.all(axis=1, keepdims=True)  # the corners of a label are blank
    count, lines = 0, []
    is_visible = nodes.diameters >= _SPECK
    for place, text in labels:
        if not (text.strip() and is_visible[place]):
            continue
        font = SMALL_BOLD if nodes.is_marked[place] else SMALL
        size = np.array(page.box_around(text, font)[2:])
        starts = nodes.points[place] + directions * (nodes.diameters[place] / 2 + _BORDER)
        ends = starts + directions * gaps[:, None]
        corners = ends + sides * (size / 2 - rounding) - size / 2
        paths = starts + _ALONG_A_LINE * (ends - starts)
        distances = np.abs(nodes.points - nodes.points[place]).max(axis=1)
        is_near = is_visible & (distances < reach + 2 * LARGEST_NODE + size[0])
        is_near[place] = False
        near = nodes.points[is_near], nodes.diameters[is_near]
        clearance = clearances(corners, size, *near)
        hidden = (clearance < _BORDER / 2).sum(axis=1)
        crossed = (clearances(paths, 0, *near) < 0).any(axis=0).sum(axis=1) * (gaps > 0)
        hidden += ~page.are_free(paths, 0, within).all(axis=0)  # the line would cross a text
        is_free = page.are_free(corners, size, within)
        is_free &= (hidden + crossed == 0) | (reach == FAR)
        is_free &= (gaps > 0) | (clearance >= _CLEAR).all(axis=1)
        if not is_free.any():
            continue
        costs = gaps + _COST_OF_HIDING * hidden + _COST_OF_CROSSING * crossed
        best = np.argmin(np.where(is_free, costs, np.inf))
        page.write(text, font, Box(*corners[best], *size), backing=True)
        count += 1
        if gaps[best]:
            lines.append([starts[best] - _BORDER * directions[best], ends[best]])
            page.take(paths[:, best] - 0.5, 1)
    page.add(LineCollection, "pointers", lines, colors="black", linewidths=0.35)
    return count
