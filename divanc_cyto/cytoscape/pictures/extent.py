"""How far the drawing in a view reaches, in whatever style and with whatever annotations."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from divanc_cyto.cytoscape.rest import annotations
from divanc_cyto.cytoscape.rest.styles import Styles
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.layout.sizes import frame_of, text_width
from divanc_cyto.scene.look.caption_annotations import Annotation

_SLOT = re.compile(r"NODE_CUSTOMGRAPHICS_(\d)")
_GRAPHIC = re.compile("(label|[a-z]+chart):")
_ARGUMENT = re.compile(r'(\w+)=("[^"]*"|\S+)')
_WIDEST_FONT = 1.15  # over Arial
_LINE_HEIGHT = 1.25


def extent_of(view: View) -> Box:
    nodes = _nodes(view)
    boxes = [*nodes.values(), *_labels(view, nodes), *_graphics(view, nodes)]
    for annotation in annotations.of(view):
        with suppress(LookupError, ValueError):  # an arrow has only the annotations that it joins
            boxes.append(_box_of(annotation))
    return frame_of({}, others=boxes)


def _nodes(view: View) -> dict[int, Box]:
    """The box of each node that is visible."""
    widths, heights, is_visible = (view.values(f"NODE_{n}") for n in ("WIDTH", "HEIGHT", "VISIBLE"))
    return {
        node: _around(x, y, widths[node], heights[node])
        for node, (x, y) in view.positions().items()
        if is_visible[node]
    }


def _labels(view: View, nodes: Mapping[int, Box]) -> Iterator[Box]:
    looks = [view.values(f"NODE_LABEL{part}") for part in ("", "_FONT_SIZE", "_WIDTH", "_POSITION")]
    for node, box in nodes.items():
        label, font_size, widest, position = (look[node] for look in looks)
        width, height = _size_of(label, font_size)
        if " " in label and width > widest:
            width, height = max(widest, width / 2), height * (width // widest + 2)
        yield _placed(width, height, position, box)


def _graphics(view: View, nodes: Mapping[int, Box]) -> Iterator[Box]:
    """What enhancedGraphics draws around nodes, such as stringApp's labels and rings of values.

    CyREST fails on such a visual property, so they are read from the cells that the style maps.
    """
    mapped = Styles(view.cytoscape).mapped_columns(view.style())
    slots = {m[1]: column for name, column in mapped.items() if (m := _SLOT.fullmatch(name))}
    rows = LiveTable(view.cytoscape, view.network, "node").rows() if slots else {}
    for slot, column in slots.items():
        drawn = {n: cell for n in nodes if _GRAPHIC.match(cell := str(rows[n].get(column)))}
        positions = view.values(f"NODE_CUSTOMGRAPHICS_POSITION_{slot}") if drawn else {}
        for node, cell in drawn.items():
            box, given = nodes[node], {k: v.strip('"') for k, v in _ARGUMENT.findall(cell)}
            reach = box.width, box.height  # enough for a few rings
            if cell.startswith("label"):
                text = given.get("label") or rows[node].get(given.get("attribute", ""), "")
                size = given.get("labelsize", "")
                reach = _size_of(str(text), int(size) if size.isdecimal() else 12)
            yield _placed(box.width + 2 * reach[0], box.height + 2 * reach[1], positions[node], box)


def _placed(width: float, height: float, position: str, node: Box) -> Box:
    """Where a thing may lie at a position such as "S,N,c,0.00,5.00": two anchors and an offset."""
    first, second, _, right, down = position.split(",")
    if (first, second) != ("C", "C"):
        width, height = node.width + 2 * width, node.height + 2 * height
    x, y = node.centre
    return _around(x + float(right), y + float(down), width, height)


def _box_of(annotation: Annotation) -> Box:
    if "width" in annotation:
        size = float(annotation["width"]), float(annotation["height"])
    else:
        size = _size_of(annotation["text"].replace("\\n", "\n"), float(annotation["fontSize"]))
    return Box(float(annotation["x"]), float(annotation["y"]), *size)


def _size_of(text: str, font_size: float) -> tuple[float, float]:
    lines = text.split("\n")
    longest = max(text_width(line, bold=True) for line in lines)
    return _WIDEST_FONT * longest * font_size, _LINE_HEIGHT * len(lines) * font_size


def _around(x: float, y: float, width: float, height: float) -> Box:
    return Box(x - width / 2, y - height / 2, width, height)
