"""A figure for print: a map of the network with its key, charts, and clusters drawn large.

Lengths are in points, with y growing downward, so a font size means what it will on paper.
"""

import io
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.charts import Chart, DotPlot, HeatMap
from divanc_cyto.writers.figure.key import node_key
from divanc_cyto.writers.figure.keyed_map import KeyedMap
from divanc_cyto.writers.figure.page import GAP, MARGIN, POINTS_PER_MM, Page
from divanc_cyto.writers.figure.panels import Panels
from divanc_cyto.writers.figure.rows import Part, fit_rows, height_of, in_rows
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
        networks = [part for part in parts if isinstance(part, KeyedMap | Panels)]
        rows = in_rows(parts, page.width)
        maps = [part for part in parts if isinstance(part, KeyedMap)]
        # The key can only lose entries when the parts shrink to fit.
        drawn = [nodes for part in networks for nodes in part.nodes]
        key = node_key(scene, page, drawn, [id for one in maps for id in one.map.places.circles])
        room = scene.figure.height * POINTS_PER_MM - 2 * MARGIN - key.height - GAP
        fit_rows(rows, page.width, room)
        drawn = [nodes for part in networks for nodes in part.nodes]
        key = node_key(scene, page, drawn, [id for one in maps for id in one.outlined])

        page.is_lettered = len(parts) > 1 or len(drawn) > 1
        top = float(MARGIN)
        for row in rows:
            left = float(MARGIN)
            for part in row:
                part.draw(left, top)
                left += part.width + GAP
            top += height_of(row) + GAP
            if networks and networks[0] in row:
                top = key.draw(MARGIN, top - GAP / 2) + GAP
        figure = page.finish(max(top - GAP, GAP) + MARGIN)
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
    return [KeyedMap(scene, page, below), *below] if "map" in asked else [*below]


def _saved(scene: Scene, file_format: str, **settings: Any) -> tuple[bytes, str]:
    figure, legend = draw(scene)
    content = io.BytesIO()
    with style.context("default"):
        figure.savefig(content, format=file_format, **settings)
    return content.getvalue(), legend
