"""Lettered panels, each with one cluster drawn large. A larger cluster gets a wider panel."""

import math
from typing import NamedTuple

import numpy as np

from divanc_cyto.analysis.measurements.verdicts import verdict
from divanc_cyto.data.drawings import Box
from divanc_cyto.feedback import counted
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.number_text import number_text
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.labels import FAR, NEAR, label_nodes
from divanc_cyto.writers.figure.page import BOLD, GAP, INDENT, NORMAL, SMALL, Page
from divanc_cyto.writers.figure.shapes import Floats, Nodes

_TITLE_HEIGHT = 3 * BOLD.line
_HEIGHTS = (50, 150)  # the least and the most that a drawing asks for
_ROW_SPACING, _WIDEST_SPACING = 20, 36
_MOST_STRETCH = 3  # labels are wider than high, so a crowded cluster is drawn as an oval
_MOST_SQUEEZE = 1.1  # of a row
_HEAD_AND_FOOT = shapes.LARGEST_NODE + 2 * SMALL.line  # for the nodes and labels at the rim
_MOST_LABELS = 400  # more could not fit, and each try takes time


class _ClusterLayout(NamedTuple):
    """A cluster laid out from (0, 0), with its nearest nodes 1 apart."""

    entry: ClusterEntry
    points: Floats
    edges: list[tuple[int, int]]
    label_width: float

    @property
    def wanted_size(self) -> tuple[float, float]:
        across, down = self.points.max(axis=0) + 1
        height = min(max(down * _ROW_SPACING, _HEIGHTS[0]), _HEIGHTS[1])
        return across * (self.label_width + 2) + GAP, height + _TITLE_HEIGHT


class Panels:
    """Rows of panels: all that the user chose, or as many of the best as fit."""

    def __init__(self, scene: Scene, page: Page) -> None:
        self._scene, self._page, plan = scene, page, scene.figure
        self._layouts = [self._lay_out(entry) for entry in scene.panel_entries]
        self._narrowest = (page.width + GAP) / plan.panels_in_a_row
        first = self._layouts[: len(plan.panels or [1])]
        self.least_width = min(sum(self._width_of(one, 0.8) for one in first) - GAP, page.width)
        self.share: float = LEAST_HEIGHTS["panels"] * plan.panel_rows
        self.letters: list[str] = []
        self.unlabelled = 0
        self.fit(page.width, math.inf)

    def fit(self, width: float, height: float) -> None:
        self.width = width
        if self._scene.figure.panels is None:
            rows = _as_many_as_fit(self._in_rows(1), height)
        else:
            most = max(self._scene.figure.panel_rows, height / (_TITLE_HEIGHT + _HEIGHTS[1] / 2))
            tries = [self._in_rows(share) for share in (1, 0.8, 0.6, 0.4, 0)]
            rows = next((rows for rows in tries if len(rows) <= most), tries[-1])
        self.height = min(sum(map(_height_of, rows)), height)
        heights = _TITLE_HEIGHT + np.array([*map(_height_of, rows)])  # so that all keep some room
        self._boxes: list[tuple[_ClusterLayout, Box]] = []
        top = 0.0
        for row, down in zip(rows, heights * (self.height + GAP / 2) / heights.sum(), strict=True):
            widths, left = np.array([self._width_of(layout, 1) for layout in row]), 0.0
            for layout, across in zip(row, widths * (width + GAP) / widths.sum(), strict=True):
                self._boxes.append((layout, Box(left, top, across - GAP, down - GAP / 2)))
                left += across
            top += down
        self.entries = [layout.entry for layout, _ in self._boxes]
        self.clusters = [entry.cluster for entry in self.entries]
        self.nodes = [self._nodes(one, self._below_title(one, box)) for one, box in self._boxes]

    def draw(self, left: float, top: float) -> None:
        page, label = self._page, self._scene.findings.label
        for layout, place in self._boxes:
            box = place._replace(left=left + place.left, top=top + place.top)
            self.letters.append(page.write_letter(box.left, box.top))
            name, figures = self._title(layout.entry, box.width)
            below = page.write_lines(name, BOLD, box.left + INDENT, box.top)
            page.write_lines(figures, NORMAL, box.left + INDENT, below, "#444444")

            nodes = self._nodes(layout, drawing := self._below_title(layout, box))
            segments = nodes.points[np.array(layout.edges, int).reshape(-1, 2)]
            ink = shapes.line_area(segments, 0.4) / (drawing.width * drawing.height)
            shapes.draw_edges(page, segments, 0.4, max(0.6 / (1 + 10 * ink), 0.02))
            shapes.draw_nodes(page, nodes)
            self.unlabelled += len(nodes.keys)
            for are_marked, reach in ((True, FAR), (False, NEAR)):
                places = np.flatnonzero(np.equal(nodes.is_marked, are_marked))[:_MOST_LABELS]
                labels = ((place, label(nodes.keys[place])) for place in places)
                self.unlabelled -= label_nodes(page, nodes, labels, drawing, reach)

    def _lay_out(self, entry: ClusterEntry) -> _ClusterLayout:
        positions, edges = self._scene.cache.cluster_layout(entry.cluster.id, compact=True)
        places = {node: place for place, node in enumerate(entry.central_first)}
        points = np.array([positions[node] for node in places]).reshape(-1, 2)
        spots = points @ [1, 1j]
        nearest = min((np.abs(spots[:n] - spots[n]).min() for n in range(1, len(spots))), default=1)
        labels = map(self._scene.findings.label, entry.central_first[:_MOST_LABELS])
        widths = [self._page.box_around(label, SMALL).width for label in labels]
        return _ClusterLayout(
            entry,
            (points - points.min(axis=0)) / nearest,
            [(places[u], places[v]) for u, v in edges],
            min(max(float(np.quantile(widths, 0.9)), _ROW_SPACING), _WIDEST_SPACING),
        )

    def _width_of(self, layout: _ClusterLayout, share: float) -> float:
        return min(max(share * layout.wanted_size[0], self._narrowest), self._page.width + GAP)

    def _in_rows(self, share: float) -> list[list[_ClusterLayout]]:
        """Fill rows in order, giving each panel about this share of the width that it asks for."""
        rows: list[list[_ClusterLayout]] = []
        for layout in self._layouts:
            row = [*rows[-1], layout] if rows else []
            width = sum(self._width_of(one, share) for one in row)
            if not row or width > _MOST_SQUEEZE * self.width:
                rows.append([])
            rows[-1].append(layout)
        return rows

    def _title(self, entry: ClusterEntry, width: float) -> tuple[list[str], list[str]]:
        """The lines with a cluster's name, and those with its verdict, size and median."""
        figures, change = counted(len(entry.members), "node"), entry.change
        figures += " (may be chance)" * entry.doubtful
        said = verdict(change) if change else ""
        if change and change.median is not None:
            figures += f", median {number_text(change.median)}".replace(" -", " \N{MINUS SIGN}")
            if change.q_value is not None and not said:
                figures += f", q = {number_text(change.q_value, is_chance=True)}"
        wrapped, room = self._page.fonts.wrapped, width - INDENT - 2
        name = wrapped(f"Cluster {entry.cluster.id}: {entry.name}", BOLD, room, 3)
        return name, wrapped(said, NORMAL, room, 2) + wrapped(figures, NORMAL, room, 2)

    def _below_title(self, layout: _ClusterLayout, box: Box) -> Box:
        height = BOLD.line * sum(map(len, self._title(layout.entry, box.width))) + 2
        return box._replace(top=box.top + height, height=box.height - height)

    def _nodes(self, layout: _ClusterLayout, box: Box) -> Nodes:
        extent = layout.points.max(axis=0)
        room = np.array([box.width - layout.label_width, box.height - _HEAD_AND_FOOT])
        across, down = np.minimum(room / np.maximum(extent, 0.1), _WIDEST_SPACING)
        # It stays round unless its labels need the width.
        across = min(across, max(down, layout.label_width + 4), _MOST_STRETCH * down)
        steps = np.array([across, min(down, across)])
        points = (layout.points - extent / 2) * steps + box.centre
        diameters = np.full(len(points), shapes.diameter_for(steps.min()))
        attached = layout.entry.cluster.members - layout.entry.cluster.core
        return shapes.nodes_of(self._scene, layout.entry.central_first, points, diameters, attached)


def _as_many_as_fit(rows: list[list[_ClusterLayout]], room: float) -> list[list[_ClusterLayout]]:
    """Keep the first row, and also the second if it is well filled and there is room."""
    if len(rows) < 2:
        return rows
    first, second = rows[:2]
    if len(second) < min(len(first), 2) or _height_of(first) + _height_of(second) > 1.1 * room:
        return [first]
    return [first[:-1], first[-1:] + second] if len(first) > len(second) + 1 else [first, second]


def _height_of(row: list[_ClusterLayout]) -> float:
    return max(layout.wanted_size[1] for layout in row)
