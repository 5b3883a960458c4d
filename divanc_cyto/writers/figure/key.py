"""Keys: the list of the numbered clusters, and rows of symbols with their meanings."""

from collections.abc import Iterable, Sequence
from itertools import chain, repeat

import numpy as np

from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import changed
from divanc_cyto.scene.look.color_key import IN_NO_CLUSTER, NOT_MEASURED, Symbol, remark, shape_key
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.fonts import BOLD, NORMAL
from divanc_cyto.writers.figure.shapes import Nodes, draw_nodes
from divanc_cyto.writers.figure.sheet import PADDING, Sheet

COLUMN_WIDTH = 118
_DOT, _SPACE = 5.5, 2.5
_LEADING = 1.2
_MOST_LINES = 3

_Dot = tuple[Symbol, float, float, float]  # with its left, the top of its line, and its diameter


def cluster_list(scene: Scene, entries: list[ClusterEntry], width: float) -> Sheet:
    """List clusters by number, with their names and verdicts, in columns of about equal height."""
    columns = max(int(width // COLUMN_WIDTH), 1)
    numbers = (BOLD.width(number_of(entry)) + 2 * PADDING for entry in entries)
    indent = _DOT + 2 * _SPACE + max(numbers, default=0)
    room, main = width / columns - indent - _SPACE, scene.findings.main_measurement
    entries = sorted(entries, key=lambda entry: entry.cluster.id)
    texts = [
        NORMAL.wrapped(entry.name, room, _MOST_LINES) + NORMAL.wrapped(entry.verdict(main), room, 2)
        for entry in entries
    ]
    heights = [NORMAL.line * len(lines) + _LEADING for lines in texts]
    sheet, dots, tops = Sheet(width), [], [0.0] * columns
    for place, (entry, lines, height) in enumerate(zip(entries, texts, heights, strict=True)):
        column = min(int((sum(tops) + height / 2) / sum(heights) * columns), place)
        left, top = column * width / columns, tops[column]
        dots.append((Symbol("", (entry.color,)), left, top, _DOT))
        sheet.write_lines([number_of(entry)], BOLD, left + _DOT + _SPACE, top)
        sheet.write_lines(lines, NORMAL, left + indent, top)
        tops[column] += height
    _draw_dots(sheet, dots)
    sheet.height = max(tops)
    return sheet


def symbol_key(
    width: float, title: str, symbols: Iterable[Symbol], diameters: Sequence[float] = ()
) -> Sheet:
    """A title and then symbols, in as many lines as they need."""
    sheet, dots, lines = Sheet(width), [], BOLD.wrapped(title, width - _SPACE, 2)
    sheet.write_lines(lines, BOLD, 0, 0)
    left = BOLD.width(lines[-1]) + 2 * (PADDING + _SPACE) if lines else 0
    top = BOLD.line * len(lines[1:])
    for symbol, diameter in zip(symbols, chain(diameters, repeat(_DOT)), strict=False):
        indent = diameter + 2 if symbol.colors else 0
        own = indent + NORMAL.width(symbol.text) + 2 * PADDING
        if left + own > width:
            left, top = 0, top + NORMAL.line + _LEADING
        if symbol.colors:
            dots.append((symbol, left, top, diameter))
        sheet.write_lines([symbol.text], NORMAL, left + indent, top)
        left += own + 2 * _SPACE
    _draw_dots(sheet, dots)
    sheet.height += _LEADING if sheet.items else 0
    return sheet


def node_key(scene: Scene, width: float, used: set[Symbol], outlined: list[int]) -> Sheet:
    """The colour key, and those other marks that some node or outline has."""
    if not used:
        return Sheet(width)
    measurement, title = scene.findings.main_measurement, scene.color_key.title
    if measurement and measurement.significance and not changed(scene.findings):
        title = f"No cluster changed in {title}"
    fills = {symbol.colors for symbol in used}
    symbols = [one for one in scene.color_key.symbols if one != NOT_MEASURED or one.colors in fills]
    if IN_NO_CLUSTER.colors in fills:
        symbols.append(IN_NO_CLUSTER)
    if any(symbol.is_shared for symbol in used):
        pie = ("#FFFFFF",) if scene.scale else ("#FFFFFF", "#999999")
        symbols.append(Symbol("in several clusters", pie, is_shared=True))
    symbols += shape_key(scene.findings, {symbol.shape for symbol in used})
    if any(scene.compact_layout.elsewhere[id] for id in outlined):
        symbols.append(remark("····· to a member outside its outline"))
    if any(scene.entries[id - 1].doubtful for id in outlined):
        symbols.append(remark("? and – – outline: the cluster may be chance"))
    return symbol_key(width, title, symbols)


def number_of(entry: ClusterEntry) -> str:
    """Its id, with a question mark if it may be chance. After a verdict, words would mislead."""
    return f"{entry.cluster.id}{'?' * entry.doubtful}"


def _draw_dots(sheet: Sheet, dots: list[_Dot]) -> None:
    if dots:
        symbols, lefts, tops, diameters = zip(*dots, strict=True)
        xs, ys = np.divide(diameters, 2) + lefts + 0.5, np.add(tops, NORMAL.line / 2)
        draw_nodes(sheet, Nodes(np.column_stack([xs, ys]), np.array(diameters), symbols))
