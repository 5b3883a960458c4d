"""The visual styles: the one source for Cytoscape, for CX2 and for `styles/divanc.xml`.

Cytoscape gives some imported networks the style that is on screen. So the defaults alone must
give a readable picture, and labels come from the names wherever those will do.
"""

import numpy as np

from divanc_cyto.data.drawings import Rule, Style
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import qualified
from divanc_cyto.options import DEFAULT_NAMESPACE
from divanc_cyto.scene.layout.sizes import LABEL_SIZE, NODE_SIZE
from divanc_cyto.scene.look.color_scale import UNMEASURED, ColorScale
from divanc_cyto.stored.schema import ATTACHED, BAIT, BAIT_AND_HUB, HUB, OUTSIDE, VALUE

UNCLUSTERED = "#E4E4E4"


_COMMON = {
    "NETWORK_BACKGROUND_PAINT": "#FFFFFF",
    "NODE_SHAPE": "ELLIPSE",
    "NODE_SIZE": NODE_SIZE,
    "NODE_FILL_COLOR": UNCLUSTERED,
    "NODE_BORDER_PAINT": "#555555",
    "NODE_BORDER_WIDTH": 0.8,
    "NODE_BORDER_STROKE": "SOLID",
    "NODE_LABEL_COLOR": "#000000",
    "NODE_LABEL_FONT_SIZE": LABEL_SIZE,
    "NODE_SELECTED_PAINT": "#FFFF00",
    "EDGE_STROKE_SELECTED_PAINT": "#FF0000",
}


def network_style(
    namespace: str = DEFAULT_NAMESPACE,
    scale: ColorScale | None = None,
    *,
    labels_are_names: bool = False,
    has_marks: bool = False,
) -> Style:
    """The clustered network's style. With hubs or baits, their marks take the place of roles."""
    label, pie, overlap, significant, role, within, together = (
        qualified(namespace, name)
        for name in ("label", "pie", "overlap", "significant", "role", "within", "together")
    )
    shapes, sizes = {ATTACHED: "ROUND_RECTANGLE"}, {ATTACHED: 40.0, OUTSIDE: 30.0}
    if has_marks:
        role = qualified(namespace, "mark")
        shapes |= {HUB: "HEXAGON", BAIT: "DIAMOND", BAIT_AND_HUB: "DIAMOND"}
        sizes |= {HUB: 56.0, BAIT: 56.0, BAIT_AND_HUB: 68.0}
    return Style(
        _title("DIVANC", namespace),
        {
            **_COMMON,
            "NODE_FILL_COLOR": UNMEASURED,
            "NODE_LABEL_BACKGROUND_COLOR": "#FFFFFF",
            "NODE_LABEL_BACKGROUND_TRANSPARENCY": 210,
            "EDGE_STROKE_UNSELECTED_PAINT": "#8C96A0",
            "EDGE_TRANSPARENCY": 170,
            "EDGE_WIDTH": 1.0,
        },
        [
            _fill(namespace, scale),
            Rule("NODE_LABEL", NAME if labels_are_names else label, "String"),
            Rule("NODE_CUSTOMGRAPHICS_1", pie, "String"),
            Rule("NODE_BORDER_WIDTH", significant, "Boolean", {True: 5.0}),
            Rule("NODE_BORDER_PAINT", significant, "Boolean", {True: "#222222"}),
            Rule("NODE_BORDER_STROKE", overlap, "Boolean", {True: "EQUAL_DASH"}),
            Rule("NODE_LABEL_BACKGROUND_SHAPE", overlap, "Boolean", {True: "ROUND_RECTANGLE"}),
            Rule("NODE_SHAPE", role, "String", shapes),
            Rule("NODE_SIZE", role, "String", sizes),
            Rule("EDGE_STROKE_UNSELECTED_PAINT", within, "Boolean", {True: "#5F6770"}),
            Rule("EDGE_TRANSPARENCY", together, "Boolean", {True: 170, False: 70}),
            Rule("EDGE_WIDTH", within, "Boolean", {True: 1.3}),
        ],
    )


def overview_style(namespace: str = DEFAULT_NAMESPACE) -> Style:
    color, label, diameter, overlap, width = (
        qualified(namespace, name) for name in ("color", "label", "diameter", "overlap", "width")
    )
    return Style(
        _title("DIVANC overview", namespace),
        {
            **_COMMON,
            "NODE_LABEL_WIDTH": 110.0,
            "EDGE_STROKE_UNSELECTED_PAINT": "#8C96A0",
            "EDGE_TRANSPARENCY": 130,
        },
        [
            Rule("NODE_FILL_COLOR", color, "String"),
            Rule("NODE_LABEL", label, "String"),
            Rule("NODE_SIZE", diameter, "Double"),
            Rule("EDGE_WIDTH", width, "Double"),
            Rule("EDGE_STROKE_UNSELECTED_PAINT", overlap, "Boolean", {True: "#444444"}),
            Rule("EDGE_TRANSPARENCY", overlap, "Boolean", {True: 190}),
        ],
    )


def _fill(namespace: str, scale: ColorScale | None) -> Rule:
    if scale is None:
        return Rule("NODE_FILL_COLOR", qualified(namespace, "color"), "String")
    values = np.linspace(scale.low, scale.high, len(scale.colors)).tolist()
    stops = dict(zip(values, scale.colors_of(values), strict=True))
    return Rule("NODE_FILL_COLOR", qualified(namespace, VALUE + scale.name), "Double", stops=stops)


def _title(base: str, namespace: str) -> str:
    return base if namespace.lower() == DEFAULT_NAMESPACE else f"{base} ({namespace})"
