"""The key under the map: the numbered clusters' names and verdicts, the colours and the marks."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import changed
from divanc_cyto.scene.look.color_key import NOT_MEASURED, Symbol
from divanc_cyto.scene.look.style import UNCLUSTERED
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.page import BOLD, MARGIN, NORMAL, Page
from divanc_cyto.writers.figure.shapes import Nodes, draw_nodes

_COLUMN_WIDTH = 118
_DOT, _SPACE = 5.5, 2.5
_LEADING = 1.2
_MOST_LINES = 3


class _Placed(NamedTuple):
    symbol: Symbol
    left: float
    top: float


class Key:
    """Explains the nodes that are `drawn`, and lists as many of the `wanted` clusters as fit."""

    def __init__(
        self, scene: Scene, page: Page, drawn: list[Nodes], wanted: list[ClusterEntry]
    ) -> None:
        self._page, self._wanted = page, wanted
        self._measurement = scene.findings.main_measurement
        self._columns = max(int(page.width // _COLUMN_WIDTH), 1)
        self._title = page.fonts.wrapped(_title_of(scene), BOLD, page.width - _SPACE, 2)
        self._symbols = self._in_rows(_symbols_of(scene, drawn))
        self._symbols_height = max((one.top + NORMAL.line for one in self._symbols), default=0)
        numbers = (page.box_around(str(entry.cluster.id), BOLD).width for entry in wanted)
        self._indent = _DOT + 2 * _SPACE + max(numbers, default=0)
        self._names = {entry.cluster.id: self._name_of(entry) for entry in wanted}
        self.least_height = self._height(wanted[: 2 * self._columns])

    def fitting(self, height: float) -> list[ClusterEntry]:
        """As many of the wanted clusters as a key of this height can list."""
        firsts = (self._wanted[:count] for count in range(len(self._wanted), 0, -1))
        return next((entries for entries in firsts if self._height(entries) <= height), [])

    def draw(self, top: float, numbered: list[ClusterEntry]) -> float:
        """Draw the key, and return the y of its bottom."""
        page, bottom = self._page, top + self._height(numbered)
        dots = []
        for number, column in enumerate(self._in_columns(numbered)):
            left, y = MARGIN + number * page.width / self._columns, top
            for entry in column:
                dots.append(_Placed(Symbol("", (entry.color,)), left, y))
                page.write_lines([str(entry.cluster.id)], BOLD, left + _DOT + _SPACE, y)
                y = page.write_lines(self._names[entry.cluster.id], NORMAL, left + self._indent, y)
                y += _LEADING
        below = bottom - self._symbols_height
        page.write_lines(self._title, BOLD, MARGIN, below)
        for symbol, left, down in self._symbols:
            dots.append(_Placed(symbol, left, below + down))
            page.write_lines([symbol.text], NORMAL, left + _DOT + _SPACE, below + down)
        draw_nodes(page, _as_nodes(dots))
        return bottom

    def _height(self, numbered: list[ClusterEntry]) -> float:
        columns = self._in_columns(numbered)
        names = max(sum(map(self._height_of, column)) for column in columns)
        return names + self._symbols_height + (_SPACE if names and self._symbols_height else 0)

    def _height_of(self, entry: ClusterEntry) -> float:
        return NORMAL.line * len(self._names[entry.cluster.id]) + _LEADING

    def _in_columns(self, numbered: list[ClusterEntry]) -> list[list[ClusterEntry]]:
        """Columns of about equal height, in the order of the numbers."""
        columns: list[list[ClusterEntry]] = [[] for _ in range(self._columns)]
        share, done = sum(map(self._height_of, numbered)) / self._columns, 0.0
        for place, entry in enumerate(sorted(numbered, key=lambda entry: entry.cluster.id)):
            columns[min(int((done + self._height_of(entry) / 2) / share), place)].append(entry)
            done += self._height_of(entry)
        return columns

    def _name_of(self, entry: ClusterEntry) -> list[str]:
        room = self._page.width / self._columns - self._indent - 2 * _SPACE
        wrapped = self._page.fonts.wrapped
        name = wrapped(entry.name, NORMAL, room, _MOST_LINES)
        return name + wrapped(entry.verdict(self._measurement), NORMAL, room, 2)

    def _in_rows(self, symbols: list[Symbol]) -> list[_Placed]:
        """Fill rows with the symbols, below the title."""
        placed, left, top = [], float(MARGIN), (BOLD.line + _LEADING) * len(self._title)
        for symbol in symbols:
            width = _DOT + _SPACE + self._page.box_around(symbol.text, NORMAL).width
            if left + width > self._page.width:
                left, top = MARGIN, top + NORMAL.line + _LEADING
            placed.append(_Placed(symbol, left, top))
            left += width + 4 * _SPACE
        return placed


def _title_of(scene: Scene) -> str:
    measurement, title = scene.findings.main_measurement, scene.color_key.title
    if measurement and measurement.significance and not changed(scene.findings):
        return f"No cluster changed in {title}"
    return title


def _symbols_of(scene: Scene, drawn: list[Nodes]) -> list[Symbol]:
    """The colour key, and those other marks that some node has."""
    used = {symbol for nodes in drawn for symbol in nodes.symbols}
    fills = {symbol.colors for symbol in used}
    pie = ("#FFFFFF",) if scene.scale else ("#FFFFFF", "#999999")
    is_needed = dict.fromkeys(scene.color_key.symbols, True) | {
        NOT_MEASURED: NOT_MEASURED.colors in fills,
        Symbol("in no cluster", (UNCLUSTERED,)): (UNCLUSTERED,) in fills,
        Symbol("in several clusters", pie, is_shared=True): any(one.is_shared for one in used),
        Symbol("attached to a core", is_attached=True): any(one.is_attached for one in used),
    }
    return [symbol for symbol in is_needed if is_needed[symbol]]


def _as_nodes(dots: list[_Placed]) -> Nodes:
    points = np.array([(dot.left + _DOT / 2 + 0.5, dot.top + NORMAL.line / 2) for dot in dots])
    return Nodes([], points, np.full(len(dots), _DOT), [dot.symbol for dot in dots])
