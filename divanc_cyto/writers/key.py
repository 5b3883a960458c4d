"""The cluster table drawn as a colour key, to go beside the pictures that Cytoscape saves."""

import math
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, SubElement

from divanc_cyto.analysis.measurements.verdicts import verdict
from divanc_cyto.data.names import shortened
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.sizes import text_width
from divanc_cyto.scene.look.color_key import (
    IN_NO_CLUSTER,
    POLYGONS,
    Symbol,
    mark_of,
    remark,
    shape_key,
)
from divanc_cyto.scene.number_text import number_text
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.xml_text import xml_document

_FONT = "Arial, Helvetica, sans-serif"
_FONT_SIZE = 12
_ROW_HEIGHT = 20
_INDENT = 14
_FEWEST_ROWS_IN_A_BLOCK = 60


def color_key(scene: Scene) -> str:
    """The key as SVG, so that a figure's author can take the rows that are needed."""
    entries, columns = scene.listed, _columns(scene)
    rows = [[shortened(cell(entry)) for cell in columns.values()] for entry in entries]
    widths = [
        _FONT_SIZE * max(text_width(text, bold=True) for text in column) + 14
        for column in zip(columns, *rows, strict=True)
    ]
    per_block = max(_FEWEST_ROWS_IN_A_BLOCK, math.ceil(3 * math.sqrt(len(rows))))
    block_width = sum(widths) + 2 * _ROW_HEIGHT
    key = Element("g", {"id": "key", "font-size": str(_FONT_SIZE)})
    x, y = 16.0, float(_ROW_HEIGHT)
    for number, (entry, cells) in enumerate(zip(entries, rows, strict=True)):
        block, row = divmod(number, per_block)
        x, y = block * block_width + 16, (row + 2) * _ROW_HEIGHT
        if row == 0:
            _add_row(key, x, _ROW_HEIGHT, [*columns], widths).set("font-weight", "bold")
        indent = _INDENT if entry.cluster.parent else 0
        shifted = [widths[0] - indent, *widths[1:]]
        _add_row(key, x + indent, y, cells, shifted, Symbol(colors=(entry.color,)))
    for symbol in _notes(scene):
        y += _ROW_HEIGHT
        _add_row(key, x, y, [symbol.text], widths, symbol)
    width = max(block_width, _FONT_SIZE * text_width(scene.color_key.title) + 2 * _ROW_HEIGHT)
    bottom = max(y, (min(len(rows), per_block) + 1) * _ROW_HEIGHT)
    return _document(key, f"{x + width - 16:.0f}", f"{bottom + _ROW_HEIGHT:.0f}")


def _document(key: Element, width: str, height: str) -> str:
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", width=width, height=height)
    root.attrib |= {"viewBox": f"0 0 {width} {height}", "font-family": _FONT}
    SubElement(root, "rect", x="0", y="0", width=width, height=height, fill="white")
    root.append(key)
    return xml_document(root)


def _notes(scene: Scene) -> Iterator[Symbol]:
    """What stands under the last cluster."""
    findings, (title, symbols) = scene.findings, scene.color_key
    if not scene.scale:
        yield IN_NO_CLUSTER
    if symbols:
        yield from (remark(""), remark(title), *symbols)
    marks = {mark_of(findings, node) for node in (*findings.hubs, *findings.baits)}
    yield from shape_key(findings, marks)
    if any(entry.doubtful for entry in scene.listed):
        yield remark("* may be chance")


def _columns(scene: Scene) -> dict[str, Callable[[ClusterEntry], str]]:
    columns: dict[str, Callable[[ClusterEntry], str]] = {
        "cluster": lambda entry: str(entry.cluster.id),
        "size": lambda entry: str(len(entry.members)),
        "support": lambda entry: f"{entry.cluster.support:.1f}{'*' * entry.doubtful}",
        "hub": lambda entry: entry.hub,
    }
    if scene.findings.options["stability"]:
        columns["stability"] = lambda entry: f"{entry.cluster.stability:.2f}"
    if main := scene.findings.main_measurement:
        columns["median"] = lambda entry: number_text(entry.cluster.measurements[main.name].median)
        if main.significance:
            columns["change"] = lambda entry: verdict(entry.cluster.measurements[main.name])
    if any(entry.caption for entry in scene.entries):
        columns["name"] = lambda entry: entry.caption
    return columns


def _add_row(
    key: Element,
    x: float,
    y: float,
    cells: list[str],
    widths: list[float],
    symbol: Symbol | None = None,
) -> Element:
    row = SubElement(key, "g")
    if symbol and symbol.colors:
        look = {"fill": symbol.colors[0], "stroke": "#555555"}
        if symbol.is_significant:
            look |= {"stroke": "#222222", "stroke-width": "2.5"}
        if corners := POLYGONS.get(symbol.shape):
            points = (f"{x + 14 * across:.1f},{y - 4 + 14 * down:.1f}" for across, down in corners)
            SubElement(row, "polygon", look, points=" ".join(points))
        else:
            SubElement(row, "circle", look, cx=f"{x:.0f}", cy=f"{y - 4:.0f}", r="7")
    x += 14
    for text, width in zip(cells, widths, strict=False):
        if text:
            SubElement(row, "text", x=f"{x:.0f}", y=f"{y:.0f}").text = text
        x += width
    return row
