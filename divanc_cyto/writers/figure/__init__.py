"""A figure for print: a map of the network with its key, charts, and clusters drawn large.

Lengths are in points, with y growing downward, so a font size means what it will on paper.
"""

import io
from itertools import islice, product
from string import ascii_uppercase
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from divanc_cyto.advice import option
from divanc_cyto.feedback import warn
from divanc_cyto.scene.look.color_key import Symbol
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.charts import DotPlot, HeatMap
from divanc_cyto.writers.figure.key import node_key
from divanc_cyto.writers.figure.keyed_map import KeyedMap
from divanc_cyto.writers.figure.page import MARGIN, figure_of
from divanc_cyto.writers.figure.panels import Panels
from divanc_cyto.writers.figure.rows import Part, fit_rows, height_of, in_rows
from divanc_cyto.writers.figure.sheet import GAP, Sheet
from divanc_cyto.writers.figure.words import legend_in_words

_DPI = 600
_POINTS_PER_MM = 72 / 25.4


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
    width, height = (
        _POINTS_PER_MM * mm - 2 * MARGIN for mm in (scene.figure.width, scene.figure.height)
    )
    with style.context("default"):  # whatever style a notebook has set
        parts = _parts(scene, width)
        rows = in_rows(parts, width)
        reserved = _key_of(scene, width, parts).height  # it only loses entries as the parts shrink
        fit_rows(rows, width, height - reserved - GAP)
        page = _draw_rows(rows, _key_of(scene, width, parts))
        figure = figure_of(page)
    if page.height > height:
        warn(
            f"The figure's keys and headings make it {25.4 * figure.get_figheight():.0f} mm high, "
            f"more than you asked for. Leave out a part with {option('parts')}, or give it more "
            f"{option('width')}."
        )
    return figure, legend_in_words(scene, page.legend, _symbols_in(parts))


def _parts(scene: Scene, width: float) -> list[Part]:
    asked = scene.figure.parts_for(scene.findings)
    below: list[Part] = []
    if "changes" in asked:
        below.append(HeatMap(scene, width))
    if "terms" in asked:
        below.append(DotPlot(scene, width))
    if "panels" in asked and scene.panel_entries:
        below.append(Panels(scene, width))
    return [KeyedMap(scene, width, below), *below] if "map" in asked or not below else below


def _draw_rows(rows: list[list[Part]], key: Sheet) -> Sheet:
    """Letter the parts, unless there is only one. The key goes under the first row with nodes."""
    letters = ("".join(one) for count in (1, 2) for one in product(ascii_uppercase, repeat=count))
    is_lettered = sum(part.letter_count for row in rows for part in row) > 1
    above_key = next((row for row in rows if _symbols_in(row)), None)
    page, top = Sheet(key.width), 0.0
    for row in rows:
        left = 0.0
        for part in row:
            own = [*islice(letters, part.letter_count)] if is_lettered else [""]
            if is_lettered:
                page.legend.append(f"({own[0]}–{own[-1]})" if own[1:] else f"({own[0]})")
            page.paste(part.draw(own), left, top)
            left += part.width + GAP
        page.height = top + height_of(row)
        if row is above_key:
            page.paste(key, 0, page.height + GAP / 2)
        top = page.height + GAP
    return page


def _symbols_in(parts: list[Part]) -> set[Symbol]:
    return {symbol for part in parts for symbol in part.symbols}


def _key_of(scene: Scene, width: float, parts: list[Part]) -> Sheet:
    outlined = parts[0].outlined if isinstance(parts[0], KeyedMap) else []
    return node_key(scene, width, _symbols_in(parts), outlined)


def _saved(scene: Scene, file_format: str, **settings: Any) -> tuple[bytes, str]:
    figure, legend = draw(scene)
    content = io.BytesIO()
    with style.context(["default", {"pdf.compression": 3}]):  # faster, and a tenth larger
        figure.savefig(content, format=file_format, **settings)
    return content.getvalue(), legend
