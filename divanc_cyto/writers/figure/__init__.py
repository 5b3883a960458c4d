"""A figure for print: a map of the network, its key, and panels that show clusters large.

Lengths are in points, with y growing downward, so a font size means what it will on paper.
"""

import io
from dataclasses import replace
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

from divanc_cyto.scene.featured import clusters_to_label
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.key import Key
from divanc_cyto.writers.figure.network_map import NetworkMap
from divanc_cyto.writers.figure.page import LETTER, MARGIN, POINTS_PER_MM, Page
from divanc_cyto.writers.figure.panels import MAP_LETTER, Panels
from divanc_cyto.writers.figure.words import legend_in_words

_HIGHEST = 239.9 * POINTS_PER_MM
_KEY_TO_REST = 0.24  # so that the key takes under a fifth of the figure
_LOWEST_MAP = 170
_ROOM_FOR_THE_KEY = 84
_GAP = 6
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
        page = Page(scene.width * POINTS_PER_MM)
        room = _HIGHEST - _ROOM_FOR_THE_KEY - 2 * (MARGIN + _GAP)
        network = NetworkMap.of(scene, page)
        panels = Panels(scene, page, room - network.height, room - min(network.height, _LOWEST_MAP))
        network = network.within(room - panels.height)
        shown = [entry.cluster.id for entry in panels.entries]
        ids = clusters_to_label(scene.findings, shown, network.places.circles)
        wanted = [scene.entries[id - 1] for id in ids]
        key = Key(scene, page, [network.nodes, *panels.nodes], wanted)

        # A small map gets space around it, rather than a key that dwarfs it.
        height = max(network.height, key.least_height / _KEY_TO_REST - panels.height)
        rest = height + panels.height
        listed = key.fitting(min(_KEY_TO_REST * rest + 1e-6, room + _ROOM_FOR_THE_KEY - rest))
        page.write_lines([MAP_LETTER] if panels.entries else [], LETTER, MARGIN, MARGIN)
        network = replace(network, top=MARGIN + (height - network.height) / 2)
        numbered, labelled = network.draw(listed)
        bottom = key.draw(MARGIN + height + _GAP, numbered)
        figure = page.finish(panels.draw(bottom + _GAP) + MARGIN)
    return figure, legend_in_words(network, numbered, labelled, panels)


def _saved(scene: Scene, file_format: str, **settings: Any) -> tuple[bytes, str]:
    figure, legend = draw(scene)
    content = io.BytesIO()
    with style.context("default"):
        figure.savefig(content, format=file_format, **settings)
    return content.getvalue(), legend
