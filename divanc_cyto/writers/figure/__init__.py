"""A figure for print: a map of the network with its key, charts, and clusters drawn large.

Lengths are in points, with y growing downward, so a font size means what it will on paper.
"""

import io
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from divanc_cyto.advice import option
from divanc_cyto.feedback import warn
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.charts import Chart, DotPlot, HeatMap
from divanc_cyto.writers.figure.key import SymbolKey, node_key
from divanc_cyto.writers.figure.keyed_map import KeyedMap
from divanc_cyto.writers.figure.page import GAP, MARGIN, POINTS_PER_MM, Page
from divanc_cyto.writers.figure.panels import Panels
from divanc_cyto.writers.figure.rows import Part, fit_rows, height_of, in_rows
from divanc_cyto.writers.figure.shapes import Nodes
from divanc_cyto.writers.figure.words import legend_in_words

_DPI = 600


def pdf(scene: Scene) -> tuple[bytes, str]:
    return _saved(scene, "pdf", metadata={"CreationDate": None})


def png(scene: Scene) -> tuple[bytes, str]:
    return _saved(scene, "png", dpi=_DPI)


def svg(scene: Scene) -> tuple[bytes, str]:
    content, legend = _saved(scene, "svg", metadata={"Date": None})
    # It may be opened where there is only Arial, whose letters are exactly as wide.
    return content.replace(b"'Liberation Sans', ", b"'Liberation Sans', 'Arial', "), legend


def draw(scene: Scene) -> tuple[Figure, str]:
    """The figure, and its legend in words."""
    with style.context("default"):  # whatever style a notebook has set
        page = Page(scene.figure.width * POINTS_PER_MM)
        parts = _parts(scene, page)
        rows = in_rows(parts, page.width)
        reserved = _key_of(scene, page, parts).height  # it only loses entries as the parts shrink
        room = scene.figure.height * POINTS_PER_MM - 2 * MARGIN - reserved - GAP
        fit_rows(rows, page.width, room)
        key, drawn = _key_of(scene, page, parts), _nodes_in(parts)
        page.is_lettered = len(parts) > 1 or len(drawn) > 1
        above_key = next((row for row in rows if _nodes_in(row)), None)
        top = float(MARGIN)
        for row in rows:
            left = float(MARGIN)
            for part in row:
                part.draw(left, top)
                left += part.width + GAP
            top += height_of(row) + GAP
            if row is above_key:
                top = key.draw(MARGIN, top - GAP / 2) + GAP
        figure = page.finish(top - GAP + MARGIN)
    if (height := (top - GAP + MARGIN) / POINTS_PER_MM) > scene.figure.height:
        warn(
            f"The figure's keys and headings make it {height:.0f} mm high, more than you asked "
            f"for. Leave out a part with {option('parts')}, or give it more {option('width')}."
        )
    return figure, legend_in_words(scene, parts, drawn)


def _parts(scene: Scene, page: Page) -> list[Part]:
    asked = scene.figure.parts_for(scene.findings)
    below: list[Chart | Panels] = []
    if "changes" in asked:
        below.append(HeatMap(scene, page))
    if "terms" in asked:
        below.append(DotPlot(scene, page))
    if "panels" in asked and scene.panel_entries:
        below.append(Panels(scene, page))
    return [KeyedMap(scene, page, below), *below] if "map" in asked or not below else [*below]


def _nodes_in(parts: list[Part]) -> list[Nodes]:
    return [nodes for part in parts if isinstance(part, KeyedMap | Panels) for nodes in part.nodes]


def _key_of(scene: Scene, page: Page, parts: list[Part]) -> SymbolKey:
    outlined = parts[0].outlined if isinstance(parts[0], KeyedMap) else []
    return node_key(scene, page, _nodes_in(parts), outlined)


def _saved(scene: Scene, file_format: str, **settings: Any) -> tuple[bytes, str]:
    figure, legend = draw(scene)
    content = io.BytesIO()
    with style.context("default"):
        figure.savefig(content, format=file_format, **settings)
    return content.getvalue(), legend
