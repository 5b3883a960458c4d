"""Lettered panels, each with one cluster drawn large. A larger cluster gets a wider panel."""

from functools import cached_property
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from divanc_cyto.analysis.measurements.verdicts import verdict
from divanc_cyto.data.drawings import Box
from divanc_cyto.feedback import counted
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import MOST_ROWS, most_in_a_row
from divanc_cyto.scene.number_text import number_text
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.page import BOLD, LETTER, MARGIN, NORMAL, SMALL, Page
from divanc_cyto.writers.figure.shapes import Floats, Nodes

MAP_LETTER, *_LETTERS = *ascii_uppercase, *(f"A{letter}" for letter in ascii_uppercase)
_GAP = 7
_INDENT = 15  # of a title, past its letter
_TITLE_HEIGHT = 3 * BOLD.line
_HEIGHTS = (72, 150)  # the least and the most that a drawing asks for
_ROW_SPACING, _WIDEST_SPACING = 19, 46
_MOST_STRETCH = 1.9  # labels are wider than high, so a crowded cluster is drawn as an oval
_MOST_SQUEEZE = 1.15  # of a row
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
        return across * (self.label_width + 2) + _GAP, height + _TITLE_HEIGHT


class Panels:
    """Rows of panels. They are at most `room` high, or `most_room` if the user chose them."""

    def __init__(self, scene: Scene, page: Page, room: float, most_room: float) -> None:
        self._scene, self._page = scene, page
        layouts = [self._lay_out(entry) for entry in scene.panel_entries]
        if scene.panels is None:
            rows = _as_many_as_fit(self._in_rows(layouts, 1), room)
        else:
            tries = (self._in_rows(layouts, share) for share in (1, 0.8, 0.6, 0.4, 0))
            rows, room = next(rows for rows in tries if len(rows) <= MOST_ROWS), most_room
        wanted = sum(map(_height_of, rows))
        self.height = min(wanted, room)
        self._boxes: list[tuple[_ClusterLayout, Box]] = []
        top = 0.0
        for row in rows:
            height, left = _height_of(row) * self.height / wanted, float(MARGIN)
            widths = np.array([self._width_of(layout, 1) for layout in row])
            for layout, width in zip(row, widths * (page.width + _GAP) / widths.sum(), strict=True):
                self._boxes.append((layout, Box(left, top, width - _GAP, height - _GAP / 2)))
                left += width
            top += height
        self.entries = [layout.entry for layout, _ in self._boxes]
        self.letters = _LETTERS[: len(self.entries)]
        self.unlabelled = 0

    @cached_property
    def nodes(self) -> list[Nodes]:
        return [self._nodes(layout, self._below_title(layout, box)) for layout, box in self._boxes]

    def draw(self, top: float) -> float:
        """Draw the panels, and return the y of their bottom."""
        page = self._page
        for letter, (layout, box) in zip(self.letters, self._boxes, strict=True):
            box = box._replace(top=top + box.top)
            page.write_lines([letter], LETTER, box.left, box.top - 1.5)
            name, figures = self._title(layout.entry, box.width)
            below = page.write_lines(name, BOLD, box.left + _INDENT, box.top)
            page.write_lines(figures, NORMAL, box.left + _INDENT, below, "#444444")

            nodes = self._nodes(layout, drawing := self._below_title(layout, box))
            segments = nodes.points[np.array(layout.edges, int).reshape(-1, 2)]
            ink = shapes.line_area(segments, 0.4) / (drawing.width * drawing.height)
            shapes.draw_edges(page, segments, 0.4, max(0.6 / (1 + 10 * ink), 0.02))
            shapes.draw_nodes(page, nodes)
            labels = enumerate(map(self._scene.findings.label, nodes.keys[:_MOST_LABELS]))
            self.unlabelled += len(nodes.keys) - shapes.label_nodes(page, nodes, labels, drawing)
        return top + self.height

    def _lay_out(self, entry: ClusterEntry) -> _ClusterLayout:
        positions, edges = self._scene.cache.cluster_layout(entry.cluster.id, compact=True)
        places = {node: place for place, node in enumerate(entry.central_first)}
        points = np.array([positions[node] for node in places]).reshape(-1, 2)
        nearest = np.min(KDTree(points).query(points, k=[2])[0])
        labels = map(self._scene.findings.label, entry.central_first[:_MOST_LABELS])
        widths = [self._page.box_around(label, SMALL).width for label in labels]
        return _ClusterLayout(
            entry,
            (points - points.min(axis=0)) / nearest,
            [(places[u], places[v]) for u, v in edges],
            min(max(float(np.quantile(widths, 0.9)), shapes.LARGEST_NODE), _WIDEST_SPACING),
        )

    def _width_of(self, layout: _ClusterLayout, share: float) -> float:
        whole = self._page.width + _GAP
        least = whole / most_in_a_row(self._scene.width)
        return min(max(share * layout.wanted_size[0], least), whole)

    def _in_rows(self, layouts: list[_ClusterLayout], share: float) -> list[list[_ClusterLayout]]:
        """Fill rows in order, giving each panel about this share of the width that it asks for."""
        rows: list[list[_ClusterLayout]] = []
        most = most_in_a_row(self._scene.width)
        for layout in layouts:
            row = [*rows[-1], layout] if rows else []
            width = sum(self._width_of(one, share) for one in row)
            if not 0 < len(row) <= most or width > _MOST_SQUEEZE * self._page.width:
                rows.append([])
            rows[-1].append(layout)
        return rows

    def _title(self, entry: ClusterEntry, width: float) -> tuple[list[str], list[str]]:
        """The lines with a cluster's name, and those with its verdict, size and median."""
        figures, change = counted(len(entry.members), "node"), entry.change
        said = verdict(change) if change else ""
        if change and change.median is not None:
            figures += f", median {number_text(change.median)}".replace(" -", " \N{MINUS SIGN}")
            if change.q_value is not None and not said:
                figures += f", q = {number_text(change.q_value, is_chance=True)}"
        wrapped, room = self._page.fonts.wrapped, width - _INDENT - 2
        name = wrapped(f"Cluster {entry.cluster.id}: {entry.name}", BOLD, room, 3)
        return name, wrapped(said, NORMAL, room, 2) + wrapped(figures, NORMAL, room, 2)

    def _below_title(self, layout: _ClusterLayout, box: Box) -> Box:
        height = BOLD.line * sum(map(len, self._title(layout.entry, box.width))) + 2
        return box._replace(top=box.top + height, height=box.height - height)

    def _nodes(self, layout: _ClusterLayout, box: Box) -> Nodes:
        extent = layout.points.max(axis=0)
        room = np.array([box.width - layout.label_width, box.height - shapes.LARGEST_NODE])
        across, down = np.minimum(room / np.maximum(extent, 0.1), _WIDEST_SPACING)
        # It stays round unless its labels need the width.
        across = min(across, max(down, layout.label_width + 4), _MOST_STRETCH * down)
        steps = np.array([across, min(down, across)])
        points = (layout.points - extent / 2) * steps + box.centre
        diameters = np.full(len(points), min(0.8 * steps.min(), shapes.LARGEST_NODE))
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
