"""Charts with a row or a column for each cluster: the heat map, and the dot plot of terms."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.path import Path

from divanc_cyto.advice import option
from divanc_cyto.data.clusters import Cluster, Term
from divanc_cyto.data.measurements import Change
from divanc_cyto.feedback import warn
from divanc_cyto.scene.dot_plot import best_terms, named_clusters
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.heat_map import by_pattern, headings, main_rows, onset
from divanc_cyto.scene.look.color_key import NOT_MEASURED, Symbol, remark
from divanc_cyto.scene.look.color_scale import ColorScale
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.fonts import BOLD, NORMAL, SMALL, SMALL_BOLD
from divanc_cyto.writers.figure.key import number_of, symbol_key
from divanc_cyto.writers.figure.rows import Part
from divanc_cyto.writers.figure.shapes import CIRCLE, stamp
from divanc_cyto.writers.figure.sheet import INDENT, Sheet
from divanc_cyto.writers.figure.words import many

_ROW = 8.4
_SPACE = 3
_NARROWEST, _LONGEST_HEADING = 170, 45
_MOST_ROWS = 40
_MOST_SCALES = 3
_MARKS = {"up": "▲", "down": "▼", "mixed": "◆"}
_LARGEST_DOT = 7.6
_NARROWEST_DOT_PLOT, _MOST_DOT_COLUMNS = 220, 16
# On -log10 q. It is the same in every figure, and unlike the colours of a measurement.
_Q_SCALE = ColorScale("q", 2, 8, ("#D9D4EA", "#A99FD0", "#7558AC", "#3F007D"))


class _Style(NamedTuple):
    widest_label: float
    cell: float  # its width, unless the heading needs more or the page has less

    def label_room(self, width: float) -> float:
        return min(self.widest_label, 0.6 * width)


_HEAT_MAP, _DOT_PLOT = _Style(140, 27), _Style(240, 12)


class _Grid(Sheet):
    """A title, and labelled rows and columns. `centres` has those of the cells, by row."""

    def __init__(
        self, title: str, labels: list[str], columns: list[str], width: float, style: _Style
    ) -> None:
        left = min(max(map(SMALL.width, labels), default=0) + 2 * _SPACE, style.label_room(width))
        room = (width - left) / max(len(columns), 1)
        heading = max(map(SMALL_BOLD.width, columns), default=0) + _SPACE
        are_upright = heading > min(room, _LONGEST_HEADING)
        self.cell = min(style.cell if are_upright else max(style.cell, heading), room)
        super().__init__(min(max(left + self.cell * len(columns), _NARROWEST), width))

        self.write_lines(BOLD.wrapped(title, self.width - INDENT - _SPACE, 2), BOLD, INDENT, 0)
        top = self.height + _SPACE + (min(heading, _LONGEST_HEADING) if are_upright else _ROW)
        xs = left + self.cell * (np.arange(len(columns)) + 0.5)
        ys = top + _ROW * (np.arange(len(labels)) + 0.5)
        for x, column in zip(xs, columns, strict=True):
            if are_upright:
                text = SMALL_BOLD.cut(column, _LONGEST_HEADING - _SPACE)
                self.write_upward(text, SMALL_BOLD, x, top - 1)
            else:
                self.write(column, SMALL_BOLD, x, top - _ROW / 2)
        for y, label in zip(ys, labels, strict=True):
            self.write_lines([SMALL.cut(label, left - 1.5 * _SPACE)], SMALL, 0, y - SMALL.line / 2)
        self.centres = np.dstack(np.meshgrid(xs, ys))
        self.height = top + _ROW * len(labels) + _SPACE

    def add_key(self, title: str, symbols: list[Symbol], *diameters: float) -> None:
        self.paste(symbol_key(self.width, title, symbols, diameters), 0, self.height)


class _Chart(Part):
    """A grid and its keys, with as many rows as fit."""

    share = LEAST_HEIGHTS["changes"]

    def __init__(self, scene: Scene, width: float) -> None:
        self._scene = scene
        self.fit(width, math.inf)
        self.least_width = self.width

    def fit(self, width: float, height: float) -> None:
        grid = self._grid(width, _MOST_ROWS)
        while grid.height > height and len(grid.centres) > 1:  # fewer rows may need other keys
            excess = math.ceil((grid.height - height) / _ROW)
            grid = self._grid(width, max(len(grid.centres) - excess, 1))
        self._sheet, self.width, self.height = grid, grid.width, grid.height

    def draw(self, letters: list[str]) -> Sheet:
        self._sheet.write_letter(letters[0])
        return self._sheet

    @abstractmethod
    def _grid(self, width: float, rows: int) -> _Grid:
        """Choose the `clusters`, and draw the chart with up to so many rows."""

    @property
    def _entries(self) -> list[ClusterEntry]:
        return [self._scene.entries[cluster.id - 1] for cluster in self.clusters]

    @property
    def _doubt(self) -> list[Symbol]:
        return [remark("? cluster may be chance")] * any(e.doubtful for e in self._entries)


class HeatMap(_Chart):
    """The medians of clusters by condition, with their verdicts."""

    def __init__(self, scene: Scene, width: float) -> None:
        everything, scales = scene.findings.measurements, scene.cache.scales
        self._scales: dict[tuple[tuple[str, str], ...], list[str]] = {}
        for one in everything:
            self._scales.setdefault((*scales[one.name].steps.items(),), []).append(one.name)
        keyed = {name for names in [*self._scales.values()][:_MOST_SCALES] for name in names}
        most = int((width - _HEAT_MAP.label_room(width)) // NORMAL.line)
        self._conditions = [one for one in everything if one.name in keyed][:most]
        if len(self._conditions) < len(everything):
            warn(
                f"The figure's heat map has room for {len(self._conditions)} of the "
                f"{len(everything)} measurements. Choose among them with {option('measurement')}."
            )
        self._candidates, self._chosen_as = main_rows(scene.findings)
        super().__init__(scene, width)

    def _grid(self, width: float, rows: int) -> _Grid:
        self.clusters = sorted(by_pattern(self._candidates[:rows]), key=onset)
        quantity, columns = headings(self._conditions)
        labels = [f"{number_of(entry)}: {entry.name}" for entry in self._entries]
        grid = _Grid(f"{self._chosen_as}: median {quantity}", labels, columns, width, _HEAT_MAP)
        changes = [c.measurements[one.name] for c in self.clusters for one in self._conditions]
        self._color_cells(grid)

        grey = [NOT_MEASURED._replace(shape="square")] * any(c.median is None for c in changes)
        for steps, names in [*self._scales.items()][:_MOST_SCALES]:
            symbols = [Symbol(text, (color,), shape="square") for text, color in steps]
            grid.add_key(", ".join(names) if len(self._scales) > 1 else "", symbols + grey)
        grid.legend.append(
            f"{self._chosen_as} by condition ({len(labels)} of {len(self._candidates):,}), "
            "coloured by the members' median."
        )
        grid.add_key("", [*_mark_cells(grid, changes), *self._doubt])
        return grid

    def _color_cells(self, grid: _Grid) -> None:
        size, cells, fills = np.array([grid.cell, _ROW]), [], []
        for one, centres in zip(self._conditions, grid.centres.swapaxes(0, 1), strict=True):
            cells += [stamp(Path.unit_rectangle(), at - size / 2, size) for at in centres]
            medians = (cluster.measurements[one.name].median for cluster in self.clusters)
            fills += self._scene.cache.scales[one.name].colors_of(medians)
        grid.add("cells", cells, facecolors=fills, edgecolors="#D0D0D0", linewidths=0.3)


def _mark_cells(grid: _Grid, changes: list[Change]) -> Iterator[Symbol]:
    """Mark the verdicts, with their counts if all have room. Yield what the key must explain."""
    cells = zip(grid.centres.reshape(-1, 2), changes, strict=True)
    marks = [(at, _MARKS[one.direction], _counts(one)) for at, one in cells if one.direction]
    if not marks:
        return
    has_counts = all(SMALL.width(mark + counts) < grid.cell for _, mark, counts in marks)
    for at, mark, counts in marks:
        grid.write(mark + counts * has_counts, SMALL, *at)
    used = {change.direction for change in changes}
    yield from (remark(f"{mark} {word}") for word, mark in _MARKS.items() if word in used)
    grid.legend.append("A mark says where a cluster changed: ▲ up, ▼ down, ◆ mixed.")
    if has_counts:
        yield remark("significant/measured")
        grid.legend.append(
            "The fraction is that of its measurements that are significant in this way."
        )


class DotPlot(_Chart):
    """Clusters by their best terms. A dot marks each of those terms that is significant in one."""

    def __init__(self, scene: Scene, width: float) -> None:
        self._named = named_clusters(scene.findings)
        super().__init__(scene, width)
        self.least_width = min(self.width, _NARROWEST_DOT_PLOT)

    def _grid(self, width: float, rows: int) -> _Grid:
        by_genome = self._scene.findings.is_named_by_genome
        most = min(int((width - _DOT_PLOT.label_room(width)) // _DOT_PLOT.cell), _MOST_DOT_COLUMNS)
        self.clusters, terms = best_terms(self._named, most, rows)
        title = "Terms by cluster" if terms else "No cluster has a significant term"
        columns = [number_of(entry) + "†" * by_genome(entry.cluster) for entry in self._entries]
        grid = _Grid(title, [term.name for term in terms], columns, width, _DOT_PLOT)
        if not terms:
            grid.legend.append(f"{title}.")
            return grid
        self._draw_dots(grid, terms)

        texts, shares = ("≥ 0.01", "1e-4", "1e-6", "≤ 1e-8"), (0.25, 0.5, 1)
        grid.add_key("q", [*map(Symbol, texts, zip(_Q_SCALE.colors))])
        grid.add_key(
            "Share of genes", [Symbol(f"{s:.0%}") for s in shares], *map(_diameter, shares)
        )
        genome = [remark("† tested against the genome")] * any(map(by_genome, self.clusters))
        grid.add_key("", self._doubt + genome)
        grid.legend.append(
            f"The best terms of {len(columns)} of the {many(len(self._named), 'cluster')} that "
            "have any. A dot marks a significant term (hypergeometric test). Its area is the share "
            "of the core's annotated genes that have the term, and its colour the corrected "
            "p-value, q."
        )
        return grid

    def _draw_dots(self, grid: _Grid, terms: list[Term]) -> None:
        reach = np.array([(-grid.cell / 2, -_ROW / 2), (grid.cell / 2, _ROW / 2)])
        across = grid.centres[:, [0, -1]] + reach * (1, 0)
        down = grid.centres[[0, -1]].swapaxes(0, 1) + reach * (0, 1)
        grid.add_lines("grid", [*across, *down], "#DDDDDD", 0.3)
        rows = {term[:2]: row for term, row in zip(terms, grid.centres, strict=True)}
        dots, logs = [], []
        for column, cluster in enumerate(self.clusters):
            for term in (one for one in cluster.significant_terms if one[:2] in rows):
                dots.append(stamp(CIRCLE, rows[term[:2]][column], _diameter(_share(term, cluster))))
                logs.append(-math.log10(term.q_value) if term.q_value else math.inf)
        fills = _Q_SCALE.colors_of(logs)
        grid.add("dots", dots, facecolors=fills, edgecolors="#777777", linewidths=0.25)


def _counts(change: Change) -> str:
    """The counts of its verdict, such as "12/15"."""
    up, down = change.significant_up or 0, change.significant_down or 0
    return f"{up + down if change.direction == 'mixed' else max(up, down)}/{change.distinct}"


def _share(term: Term, cluster: Cluster) -> float:
    """Of the core's annotated genes. An earlier release stored no counts."""
    return (term.core_count or len(term.genes)) / (term.core_total or len(cluster.core))


def _diameter(share: float) -> float:
    return _LARGEST_DOT * math.sqrt(share)
