"""The colour key: what colours and borders mean. Every output draws this list of symbols."""

from collections.abc import Container, Hashable
from typing import NamedTuple

from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.options import HUB_MEASURES
from divanc_cyto.scene.look.color_scale import UNMEASURED, ColorScale
from divanc_cyto.scene.look.style import UNCLUSTERED

# The corners of each shape but the circle, in node diameters. Cytoscape's style has the same.
POLYGONS = {
    "square": [(-0.42, -0.42), (0.42, -0.42), (0.42, 0.42), (-0.42, 0.42)],
    "hexagon": [(-0.28, -0.48), (0.28, -0.48), (0.55, 0), (0.28, 0.48), (-0.28, 0.48), (-0.55, 0)],
    "diamond": [(0, -0.52), (0.52, 0), (0, 0.52), (-0.52, 0)],
    "large diamond": [(0, -0.68), (0.68, 0), (0, 0.68), (-0.68, 0)],
}


class Symbol(NamedTuple):
    """How a node looks, and in a key what that means.

    Attributes:
        colors: Several make a pie. With none, there is only the text.
        is_significant: It has a thick border.
        is_shared: It is in several clusters, and has a dashed border.
        shape: See `shape_key`.
    """

    text: str = ""
    colors: tuple[str, ...] = ("#FFFFFF",)
    is_significant: bool = False
    is_shared: bool = False
    shape: str = "circle"


NOT_MEASURED = Symbol("not measured", (UNMEASURED,))
IN_NO_CLUSTER = Symbol("in no cluster", (UNCLUSTERED,))


def remark(text: str) -> Symbol:
    return Symbol(text, colors=())


class ColorKey(NamedTuple):
    title: str = ""
    symbols: tuple[Symbol, ...] = ()


def key_for(measurement: Measurement, scale: ColorScale | None) -> ColorKey:
    """Describe a measurement's marks. Without a `scale`, the nodes have their clusters' colours."""
    symbols = []
    if scale:
        symbols += [*(Symbol(text, (color,)) for text, color in scale.steps.items()), NOT_MEASURED]
    if significance := measurement.significance:
        symbols.append(Symbol(f"adjusted p ≤ {significance.alpha:g}", is_significant=True))
    return ColorKey(full_name(measurement), tuple(symbols)) if symbols else ColorKey()


def mark_of(findings: Findings, node: Hashable) -> str | None:
    """The shape of a hub or a bait."""
    if node in findings.baits:
        return "large diamond" if node in findings.hubs else "diamond"
    return "hexagon" if node in findings.hubs else None


def shape_key(findings: Findings, used: Container[str | None]) -> list[Symbol]:
    """What each of the `used` shapes means, but for the circle."""
    measure = HUB_MEASURES.get(findings.options["hubs"] or "")
    meanings = {
        "square": "attached to a core",
        "hexagon": f"hub by {measure}",
        "diamond": "bait",
        "large diamond": f"bait and hub by {measure}",
    }
    return [Symbol(text, shape=shape) for shape, text in meanings.items() if shape in used]


def full_name(measurement: Measurement) -> str:
    """A measurement's name with its table's, unless it has that already."""
    name, column = measurement.name, measurement.taken_from
    has_table = column is not None and name != column.column
    return f"{name} ({measurement.source})" if measurement.source and not has_table else name
