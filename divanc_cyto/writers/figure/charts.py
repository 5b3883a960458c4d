"""Charts with a row or a column for each cluster: the heat map, and the dot plot of terms."""

import math
from abc import ABC, abstractmethod

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from divanc_cyto.advice import option
from divanc_cyto.data.clusters import Cluster, Term
from divanc_cyto.data.drawings import Box
from divanc_cyto.data.measurements import Change
from divanc_cyto.feedback import warn
from divanc_cyto.scene.dot_plot import best_terms
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.heat_map import by_pattern, headings, main_rows, onset
from divanc_cyto.scene.look.color_key import NOT_MEASURED, Symbol
from divanc_cyto.scene.look.color_scale import ColorScale
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.key import SymbolKey, number_of
from divanc_cyto.writers.figure.page import BOLD, INDENT, NORMAL, SMALL, SMALL_BOLD, Page
from divanc_cyto.writers.figure.shapes import Floats, draw_discs

_ROW = 8.4
_SPACE = 3
_NARROWEST, _LONGEST_HEADING = 170, 45
_MOST_ROWS = 40
_MOST_SCALES = 3
_CELL_WITH_COUNTS = 27
_MARKS = {"up": "▲", "down": "▼", "mixed": "◆"}
_DOT_COLUMN, _LARGEST_DOT = 12, 7.6
_NARROWEST_DOT_PLOT, _MOST_DOT_COLUMNS = 220, 16
# On -log10 q. It is the same in every figure, and unlike the colours of a measurement.
_Q_SCALE = ColorScale("q", 2, 8, ("#D9D4EA", "#A99FD0", "#7558AC", "#3F007D"))


class Chart(ABC):
    """A title, a grid with labelled rows and columns, and keys. It has as many rows as fit."""

    share: float = LEAST_HEIGHTS["changes"]
    title: str
    clusters: list[Cluster]
    _widest_label = 140

    def __init__(self, scene: Scene, page: Page) -> None:
        self.scene, self.page = scene, page
        self.letters: list[str] = []
        self.fit(page.width, math.inf)
        self.least_width = self.width

    @abstractmethod
    def fit(self, width: float, height: float) -> None: ...

    @abstractmethod
    def _draw_cells(self, centres: Floats) -> None:
        """Draw into the cells, whose centres are given by row and column."""

    @abstractmethod
    def _keys(self) -> list[SymbolKey]: ...

    def _set_grid(self, width: float, labels: list[str], columns: list[str], cell: float) -> None:
        """Size all but the rows. Headings are upright if the cells cannot be as wide as they."""
        fonts = self.page.fonts
        self._labels, self._columns = labels, columns
        longest = max((fonts.width(label, SMALL) for label in labels), default=0)
        self._label_width = min(longest + 2 * _SPACE, self._label_room(width))
        room = (width - self._label_width) / max(len(columns), 1)
        heading = max((fonts.width(one, SMALL_BOLD) for one in columns), default=0) + _SPACE
        self._are_upright = heading > min(room, _LONGEST_HEADING)
        self._cell = min(cell if self._are_upright else max(cell, heading), room)
        self._heading = min(heading, _LONGEST_HEADING) if self._are_upright else _ROW
        self.width = min(max(self._label_width + self._cell * len(columns), _NARROWEST), width)
        self._title = fonts.wrapped(self.title, BOLD, self.width - INDENT - _SPACE, 2)
        self._frame = BOLD.line * len(self._title) + self._heading + 2 * _SPACE
        self._frame += sum(key.height for key in self._keys())
        self.height = self._frame + _ROW * len(labels)

    @property
    def _entries(self) -> list[ClusterEntry]:
        return [self.scene.entries[cluster.id - 1] for cluster in self.clusters]

    @property
    def _doubt(self) -> list[Symbol]:
        is_needed = any(entry.doubtful for entry in self._entries)
        return [Symbol("? cluster may be chance", ())] * is_needed

    def _label_room(self, width: float) -> float:
        return min(self._widest_label, 0.6 * width)

    def _rows_within(self, height: float) -> int:
        return int(np.clip((height - self._frame) / _ROW, 1, _MOST_ROWS))

    def draw(self, left: float, top: float) -> None:
        page = self.page
        self.letters.append(page.write_letter(left, top))
        top = page.write_lines(self._title, BOLD, left + INDENT, top) + _SPACE + self._heading
        xs = left + self._label_width + self._cell * (np.arange(len(self._columns)) + 0.5)
        ys = top + _ROW * (np.arange(len(self._labels)) + 0.5)
        for x, heading in zip(xs, self._columns, strict=True):
            text = page.fonts.cut(heading, SMALL_BOLD, _LONGEST_HEADING - _SPACE)
            box = page.box_around(text, SMALL_BOLD, x, top - _ROW / 2)
            if self._are_upright:
                box = Box(x - box.height / 2, top - box.width - 1, box.height, box.width)
            page.write(text, SMALL_BOLD, box, upright=self._are_upright)
        for y, label in zip(ys, self._labels, strict=True):
            text = page.fonts.cut(label, SMALL, self._label_width - 1.5 * _SPACE)
            page.write_lines([text], SMALL, left, y - SMALL.line / 2)
        if self._labels:
            self._draw_cells(np.dstack(np.meshgrid(xs, ys)))
        top += _ROW * len(self._labels) + _SPACE
        for key in self._keys():
            top = key.draw(left, top)


class HeatMap(Chart):
    """The medians of clusters by condition, with their verdicts."""

    def __init__(self, scene: Scene, page: Page) -> None:
        everything, scales = scene.findings.measurements, scene.cache.scales
        self._scales: dict[tuple[tuple[str, str], ...], list[str]] = {}
        for one in everything:
            self._scales.setdefault((*scales[one.name].steps.items(),), []).append(one.name)
        keyed = {name for names in [*self._scales.values()][:_MOST_SCALES] for name in names}
        most = int((page.width - self._label_room(page.width)) // NORMAL.line)
        self.conditions = [one for one in everything if one.name in keyed][:most]
        if len(self.conditions) < len(everything):
            warn(
                f"The figure's heat map has room for {len(self.conditions)} of the "
                f"{len(everything)} measurements. Choose among them with {option('measurement')}."
            )
        self.candidates, self.chosen_as = main_rows(scene.findings)
        quantity, self._headings = headings(self.conditions)
        self.title = f"{self.chosen_as}: median {quantity}".strip()
        self.clusters = []
        super().__init__(scene, page)

    def fit(self, width: float, height: float) -> None:
        count = _MOST_ROWS
        for _ in range(3):  # the rows decide the keys, and those the room for rows
            self.clusters = sorted(by_pattern(self.candidates[:count]), key=onset)
            labels = [f"{number_of(entry)}: {entry.name}" for entry in self._entries]
            self._set_grid(width, labels, self._headings, _CELL_WITH_COUNTS)
            count = min(count, self._rows_within(height))

    @property
    def changes(self) -> list[tuple[str, Change]]:
        pairs = ((one.name, c) for c in self.clusters for one in self.conditions)
        return [(name, cluster.measurements[name]) for name, cluster in pairs]

    @property
    def has_counts(self) -> bool:
        """Whether some cluster changed, and all cells have room for the counts beside the marks."""
        texts = [_MARKS[c.direction] + _counts(c) for _, c in self.changes if c.direction]
        return bool(texts) and all(self.page.fonts.width(t, SMALL) < self._cell for t in texts)

    def _draw_cells(self, centres: Floats) -> None:
        page, scales, points = self.page, self.scene.cache.scales, centres.reshape(-1, 2)
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (self._cell / 2, _ROW / 2)
        fills = [scales[name].colors_of([change.median])[0] for name, change in self.changes]
        look = {"facecolors": fills, "edgecolors": "#D0D0D0", "linewidths": 0.3}
        page.add(PolyCollection, "cells", points[:, None] + corners, **look)
        for point, (_, change) in zip(points, self.changes, strict=True):
            if change.direction:
                text = _MARKS[change.direction] + _counts(change) * self.has_counts
                page.write(text, SMALL, page.box_around(text, SMALL, *point))

    def _keys(self) -> list[SymbolKey]:
        changes, keys = [change for _, change in self.changes], []
        grey = [NOT_MEASURED] * any(change.median is None for change in changes)
        for steps, names in [*self._scales.items()][:_MOST_SCALES]:
            title = ", ".join(names) if len(self._scales) > 1 else ""
            symbols = [Symbol(text, (color,), shape="square") for text, color in steps]
            keys.append((title, symbols + [one._replace(shape="square") for one in grey]))
        used = {change.direction for change in changes}
        marks = [Symbol(f"{mark} {word}", ()) for word, mark in _MARKS.items() if word in used]
        if self.has_counts:
            marks.append(Symbol("significant/measured", ()))
        keys.append(("", marks + self._doubt))
        return [SymbolKey(self.page, self.width, *key) for key in keys]


class DotPlot(Chart):
    """Clusters by their best terms. A dot marks each of those terms that is significant in one."""

    _widest_label = 240

    def __init__(self, scene: Scene, page: Page) -> None:
        is_named = any(cluster.significant_terms for cluster in scene.findings.clusters)
        self.title = "Terms by cluster" if is_named else "No cluster has a significant term"
        super().__init__(scene, page)
        self.least_width = min(self.width, _NARROWEST_DOT_PLOT)

    def fit(self, width: float, height: float) -> None:
        columns = min(int((width - self._label_room(width)) // _DOT_COLUMN), _MOST_DOT_COLUMNS)
        count, by_genome = _MOST_ROWS, self.scene.findings.is_named_by_genome
        for _ in range(3):  # fewer rows leave fewer columns, and a narrower key has more lines
            self.clusters, self._terms = best_terms(self.scene.findings, columns, count)
            numbers = [number_of(e) + "†" * by_genome(e.cluster) for e in self._entries]
            self._set_grid(width, [term.name for term in self._terms], numbers, _DOT_COLUMN)
            count = min(count, self._rows_within(height))

    def _draw_cells(self, centres: Floats) -> None:
        reach = np.array([(-self._cell / 2, -_ROW / 2), (self._cell / 2, _ROW / 2)])
        lines = [
            *(centres[:, [0, -1]] + reach * (1, 0)),
            *(centres[[0, -1]].swapaxes(0, 1) + reach * (0, 1)),
        ]
        self.page.add(LineCollection, "grid", lines, colors="#DDDDDD", linewidths=0.3)
        rows = {term[:2]: row for row, term in enumerate(self._terms)}
        dots = [
            (centres[rows[term[:2]], column], _diameter(_share(term, cluster)), term.q_value)
            for column, cluster in enumerate(self.clusters)
            for term in cluster.significant_terms
            if term[:2] in rows
        ]
        points, diameters, q_values = zip(*dots, strict=True)
        fills = _Q_SCALE.colors_of(-math.log10(q) if q else math.inf for q in q_values)
        look = {"facecolors": fills, "edgecolors": "#777777", "linewidths": 0.25}
        draw_discs(self.page, "dots", points, diameters, **look)

    def _keys(self) -> list[SymbolKey]:
        if not self._terms:
            return []
        texts, shares = ("≥ 0.01", "1e-4", "1e-6", "≤ 1e-8"), (0.25, 0.5, 1)
        colors = [Symbol(text, (fill,)) for text, fill in zip(texts, _Q_SCALE.colors, strict=True)]
        by_genome = any(map(self.scene.findings.is_named_by_genome, self.clusters))
        notes = self._doubt + [Symbol("† tested against the genome", ())] * by_genome
        sizes = [Symbol(f"{share:.0%}") for share in shares]
        return [
            SymbolKey(self.page, self.width, "q", colors),
            SymbolKey(self.page, self.width, "Share of genes", sizes, [*map(_diameter, shares)]),
            SymbolKey(self.page, self.width, "", notes),
        ]


def _counts(change: Change) -> str:
    """The counts of its verdict, such as "12/15"."""
    up, down = change.significant_up or 0, change.significant_down or 0
    return f"{up + down if change.direction == 'mixed' else max(up, down)}/{change.distinct}"


def _share(term: Term, cluster: Cluster) -> float:
    """Of the core's annotated genes. An earlier release stored no counts."""
    return (term.core_count or len(term.genes)) / (term.core_total or len(cluster.core))


def _diameter(share: float) -> float:
    return _LARGEST_DOT * math.sqrt(share)
