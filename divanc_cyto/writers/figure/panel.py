"""One cluster drawn large, under its title."""

import numpy as np

from divanc_cyto.analysis.measurements.verdicts import verdict
from divanc_cyto.feedback import counted
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.number_text import number_text
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.fonts import BOLD, NORMAL, SMALL
from divanc_cyto.writers.figure.labels import FAR, NEAR, Labels
from divanc_cyto.writers.figure.sheet import GAP, INDENT, PADDING, Sheet

TITLE_HEIGHT = 3 * BOLD.line
LOWEST, HIGHEST = 50, 150  # what a drawing asks for
_ROW_SPACING, _WIDEST_SPACING = 20, 36
_MOST_STRETCH = 3  # labels are wider than high, so a crowded cluster is drawn as an oval
_HEAD_AND_FOOT = shapes.LARGEST_NODE + 2 * SMALL.line  # for the nodes and labels at the rim
_MOST_LABELS = 400  # more could not fit, and each try takes time


class Panel:
    def __init__(self, scene: Scene, entry: ClusterEntry) -> None:
        self._scene, self.entry = scene, entry
        positions, edges = scene.cache.cluster_layout(entry.cluster.id, compact=True)
        places = {node: place for place, node in enumerate(entry.central_first)}
        self._edges = np.array([(places[u], places[v]) for u, v in edges], int).reshape(-1, 2)
        points = np.array([positions[node] for node in places])
        spots = points @ [1, 1j]
        nearest = min((np.abs(spots[:n] - spots[n]).min() for n in range(1, len(spots))), default=1)
        self._points = (points - points.min(axis=0)) / nearest

        self._labels = [*map(scene.findings.label, places)]
        widest = np.quantile([*map(SMALL.width, self._labels[:_MOST_LABELS])], 0.9) + 2 * PADDING
        self._label_width = min(max(widest, _ROW_SPACING), _WIDEST_SPACING)
        across, down = self._points.max(axis=0) + 1
        self.wanted_width: float = across * (self._label_width + 2) + GAP
        self.wanted_height: float = min(max(down * _ROW_SPACING, LOWEST), HIGHEST) + TITLE_HEIGHT

    def fit(self, width: float, height: float) -> None:
        self._sheet = _title(self.entry, width)
        self._drawing = Sheet(width, height - self._sheet.height - 2)
        size, extent = np.array([width, self._drawing.height]), self._points.max(axis=0)
        room = size - (self._label_width, _HEAD_AND_FOOT)
        across, down = np.minimum(room / np.maximum(extent, 0.1), _WIDEST_SPACING)
        # It stays round unless its labels need the width.
        across = min(across, max(down, self._label_width + 4), _MOST_STRETCH * down)
        down = min(down, across)
        points = (self._points - extent / 2) * (across, down) + size / 2
        diameters = np.full(len(points), shapes.diameter_for(down))
        keys, attached = (
            self.entry.central_first,
            self.entry.cluster.members - self.entry.cluster.core,
        )
        self.nodes = shapes.nodes_of(self._scene, keys, points, diameters, attached)

    def draw(self, letter: str) -> tuple[Sheet, int]:
        """Draw it, and count the nodes that have no room for a label."""
        drawing, ends = self._drawing, self.nodes.points[self._edges]
        ink = shapes.line_area(ends, 0.4) / (drawing.width * drawing.height)
        opacity = max(0.6 / (1 + 10 * ink), 0.02)
        drawing.add_lines("edges", ends, shapes.EDGE_COLOR, 0.4, alpha=opacity)
        shapes.draw_nodes(drawing, self.nodes)
        labels = Labels(drawing, self.nodes)
        is_marked = np.array([*map(shapes.is_marked, self.nodes.symbols)])
        for which, reach in ((is_marked, FAR), (~is_marked, NEAR)):
            labels.add(((n, self._labels[n]) for n in np.flatnonzero(which)[:_MOST_LABELS]), reach)
        self._sheet.write_letter(letter)
        self._sheet.paste(drawing, 0, self._sheet.height + 2)
        return self._sheet, len(self._labels) - labels.count


def _title(entry: ClusterEntry, width: float) -> Sheet:
    """A cluster's name, and then its verdict, size and median."""
    figures, change = counted(len(entry.members), "node"), entry.change
    figures += " (may be chance)" * entry.doubtful
    said = verdict(change) if change else ""
    if change and change.median is not None:
        figures += f", median {number_text(change.median)}".replace(" -", " \N{MINUS SIGN}")
        if change.q_value is not None and not said:
            figures += f", q = {number_text(change.q_value, is_chance=True)}"
    sheet, room = Sheet(width), width - INDENT - 2
    name = BOLD.wrapped(f"Cluster {entry.cluster.id}: {entry.name}", room, 3)
    sheet.write_lines(name, BOLD, INDENT, 0)
    details = NORMAL.wrapped(said, room, 2) + NORMAL.wrapped(figures, room, 2)
    sheet.write_lines(details, NORMAL, INDENT, sheet.height, "#444444")
    return sheet
