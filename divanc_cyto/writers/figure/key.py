"""Keys: the list of the numbered clusters, and rows of symbols with their meanings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import changed
from divanc_cyto.scene.look.color_key import NOT_MEASURED, Symbol, shape_key
from divanc_cyto.scene.look.style import UNCLUSTERED
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.page import BOLD, NORMAL, Page
from divanc_cyto.writers.figure.shapes import Nodes, draw_nodes

COLUMN_WIDTH = 118
_DOT, _SPACE = 5.5, 2.5
_LEADING = 1.2
_MOST_LINES = 3


class _Dot(NamedTuple):
    symbol: Symbol
    left: float
    top: float
    diameter: float = _DOT


@dataclass(frozen=True)
class ClusterList:
    """Clusters' numbers, names and verdicts in columns. `entries` has the most important first."""

    scene: Scene
    page: Page
    width: float
    entries: list[ClusterEntry]

    @property
    def height(self) -> float:
        return max(sum(map(self._height_of, column)) for column in self._columns)

    def within(self, height: float) -> Self:
        """List only as many as fit."""
        firsts = (self.only(self.entries[:count]) for count in range(len(self.entries), 0, -1))
        return next((one for one in firsts if one.height <= height), self.only([]))

    def only(self, entries: list[ClusterEntry]) -> Self:
        return replace(self, entries=entries)

    def draw(self, left: float, top: float) -> None:
        page, dots = self.page, []
        for number, column in enumerate(self._columns):
            x, y = left + number * self.width / self._count, top
            for entry in column:
                dots.append(_Dot(Symbol("", (entry.color,)), x, y))
                page.write_lines([number_of(entry)], BOLD, x + _DOT + _SPACE, y)
                y = page.write_lines(self._lines(entry), NORMAL, x + self._indent, y) + _LEADING
        _draw_dots(page, dots)

    @property
    def _count(self) -> int:
        return max(int(self.width // COLUMN_WIDTH), 1)

    @cached_property
    def _indent(self) -> float:
        numbers = (self.page.box_around(number_of(e), BOLD).width for e in self.entries)
        return _DOT + 2 * _SPACE + max(numbers, default=0)

    @property
    def _columns(self) -> list[list[ClusterEntry]]:
        """Columns of about equal height, in the order of the numbers."""
        columns: list[list[ClusterEntry]] = [[] for _ in range(self._count)]
        share, done = sum(map(self._height_of, self.entries)) / self._count, 0.0
        for place, entry in enumerate(sorted(self.entries, key=lambda entry: entry.cluster.id)):
            columns[min(int((done + self._height_of(entry) / 2) / share), place)].append(entry)
            done += self._height_of(entry)
        return columns

    def _height_of(self, entry: ClusterEntry) -> float:
        return NORMAL.line * len(self._lines(entry)) + _LEADING

    def _lines(self, entry: ClusterEntry) -> list[str]:
        room, wrapped = self.width / self._count - self._indent - _SPACE, self.page.fonts.wrapped
        verdict = entry.verdict(self.scene.findings.main_measurement)
        return wrapped(entry.name, NORMAL, room, _MOST_LINES) + wrapped(verdict, NORMAL, room, 2)


class SymbolKey:
    """A title and then symbols, in as many lines as they need. One without colours is only text."""

    def __init__(
        self,
        page: Page,
        width: float,
        title: str,
        symbols: Iterable[Symbol],
        diameters: Sequence[float] = (),
    ) -> None:
        self._page, self._title = page, page.fonts.wrapped(title, BOLD, width - _SPACE, 2)
        self._dots: list[_Dot] = []
        left = page.box_around(self._title[-1], BOLD).width + 2 * _SPACE if self._title else 0
        top = BOLD.line * len(self._title[1:])
        for place, symbol in enumerate(symbols):
            dot = _Dot(symbol, left, top, diameters[place] if diameters else _DOT)
            own = _indent_of(dot) + page.box_around(symbol.text, NORMAL).width
            if left + own > width:
                left, top = 0, top + NORMAL.line + _LEADING
            self._dots.append(dot._replace(left=left, top=top))
            left += own + 2 * _SPACE
        self.height = top + NORMAL.line + _LEADING if self._title or self._dots else 0

    def draw(self, left: float, top: float) -> float:
        """Draw the key, and return the y of its bottom."""
        self._page.write_lines(self._title, BOLD, left, top)
        dots = [dot._replace(left=left + dot.left, top=top + dot.top) for dot in self._dots]
        for dot in dots:
            self._page.write_lines([dot.symbol.text], NORMAL, dot.left + _indent_of(dot), dot.top)
        _draw_dots(self._page, [dot for dot in dots if dot.symbol.colors])
        return top + self.height


def node_key(scene: Scene, page: Page, drawn: list[Nodes], outlined: list[int]) -> SymbolKey:
    """The colour key, and those other marks that some node or outline has."""
    if not drawn:
        return SymbolKey(page, page.width, "", [])
    measurement, title = scene.findings.main_measurement, scene.color_key.title
    if measurement and measurement.significance and not changed(scene.findings):
        title = f"No cluster changed in {title}"
    used = {symbol for nodes in drawn for symbol in nodes.symbols}
    fills, shapes = {symbol.colors for symbol in used}, {symbol.shape for symbol in used}
    pie = ("#FFFFFF",) if scene.scale else ("#FFFFFF", "#999999")
    is_needed = dict.fromkeys(scene.color_key.symbols, True) | {
        NOT_MEASURED: NOT_MEASURED.colors in fills,
        Symbol("in no cluster", (UNCLUSTERED,)): (UNCLUSTERED,) in fills,
        Symbol("in several clusters", pie, is_shared=True): any(one.is_shared for one in used),
        **{symbol: symbol.shape in shapes for symbol in shape_key(scene.findings)},
    }
    if any(scene.compact_layout.elsewhere[id] for id in outlined):
        is_needed[Symbol("····· to a member outside its outline", ())] = True
    if any(scene.entries[id - 1].doubtful for id in outlined):
        is_needed[Symbol("? and – – outline: the cluster may be chance", ())] = True
    return SymbolKey(page, page.width, title, filter(is_needed.get, is_needed))


def number_of(entry: ClusterEntry) -> str:
    """Its id, with a question mark if it may be chance. After a verdict, words would mislead."""
    return f"{entry.cluster.id}{'?' * entry.doubtful}"


def _indent_of(dot: _Dot) -> float:
    return dot.diameter + 2 if dot.symbol.colors else 0


def _draw_dots(page: Page, dots: list[_Dot]) -> None:
    points = np.array([(d.left + d.diameter / 2 + 0.5, d.top + NORMAL.line / 2) for d in dots])
    diameters = np.array([dot.diameter for dot in dots])
    draw_nodes(page, Nodes([], points, diameters, [dot.symbol for dot in dots]))
