"""Outlines, captions and the legend as Cytoscape's annotations, and how to know them again.

An annotation is ours while it is as we drew it. One that the user has moved, reworded, recoloured
or copied has another mark, and is theirs.
"""

import textwrap
from collections.abc import Iterable, Mapping
from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.data.drawings import Box, Caption, Outline
from divanc_cyto.data.names import one_line
from divanc_cyto.feedback import note
from divanc_cyto.scene.layout.sizes import text_width
from divanc_cyto.scene.look.captions import INK
from divanc_cyto.scene.look.color_key import ColorKey
from divanc_cyto.stored.schema import digest, in_tenths

Annotation = Mapping[str, str]  # with the keys of a session file, and values as CyREST lists them

_PACKAGE = "org.cytoscape.view.presentation.annotations"
SHAPE, TEXT, BOXED = (f"{_PACKAGE}.{kind}Annotation" for kind in ("Shape", "Text", "BoundedText"))
_WIDEST_FONT = 1.22  # over Arial; Cytoscape cuts a text at the edge of its box
_LEGEND_WIDTH, _LEGEND_ROW = 10.5, 1.7  # in font sizes
_TITLE_LETTERS, _TITLE_LINES = 28, 4
# A session file parts keys and values with these two, and loses a text that holds one.
_LOOKALIKES = str.maketrans("|=", "\N{BROKEN BAR}\N{FULLWIDTH EQUALS SIGN}")
_FONT_STYLES = {"0": "plain", "1": "bold", "2": "italic", "3": "bolditalic"}
_TEXTS = ("type", "name", "text", "canvas", "shapeType", "fontFamily")
_NUMBERS = ("x", "y", "width", "height", "rotation", "fontSize")
_LINE_AND_FILL = ("edgeThickness", "edgeOpacity", "fillOpacity")
_COLORS = ("color", "fillColor", "edgeColor")


def annotations_of(
    outlines: Iterable[Outline], captions: Iterable[Caption], namespace: str, *, boxed: bool = False
) -> list[Annotation]:
    """Shapes, then texts. `boxed` ones lie on white, for a style that may have dark edges."""
    shapes = [
        _placed(outline, f"{namespace} outline {outline.cluster}")
        | {
            "type": SHAPE,
            "canvas": "background",
            "shapeType": "ELLIPSE",
            "width": f"{outline.box.width:.1f}",
            "height": f"{outline.box.height:.1f}",
            "fillColor": outline.color,
            "fillOpacity": f"{round(100 * outline.fill_opacity)}.0",
            "edgeColor": outline.color,
            "edgeOpacity": f"{round(100 * outline.line_opacity)}.0",
            "edgeThickness": f"{outline.line_width:.1f}",
        }
        for outline in outlines
    ]
    texts = [
        _text(caption, f"{namespace} caption {caption.cluster}")
        | (_filled(_around(caption), "#FFFFFF", "90.0") if boxed else {})
        for caption in captions
    ]
    return [*shapes, *texts]


def tag_annotations(tags: Iterable[Caption], namespace: str) -> list[Annotation]:
    border = {"edgeColor": INK, "edgeOpacity": "100.0", "edgeThickness": "1.0"}
    return [
        _text(tag, f"{namespace} tag") | _filled(_around(tag), "#FFFFFF", "100.0") | border
        for tag in tags
    ]


def legend_box(key: ColorKey, beside: Box) -> Box:
    """The legend's place: to the right of a drawing, and legible when all of that is in view."""
    size, title = _legend_font_size(beside), _title_lines(key)
    width = max([_LEGEND_WIDTH, *(_WIDEST_FONT * text_width(line, bold=True) for line in title)])
    height = _LEGEND_ROW * (len(title) + len(key.symbols) + 1)
    return Box(beside.left + beside.width, beside.top, (width + 1) * size, height * size)


def legend_of(key: ColorKey, beside: Box, namespace: str) -> list[Annotation]:
    """Draw the colour key as a title over a stack of boxes."""
    size, (left, top, _, _) = _legend_font_size(beside), legend_box(key, beside)
    name, height, drawn = legend_name(namespace), _LEGEND_ROW * size, list[Annotation]()

    def next_row(text: str, *, bold: bool = False) -> Caption:
        box = Box(left, top + (len(drawn) + 0.5) * height, _LEGEND_WIDTH * size, height)
        return Caption(0, box, text, INK, size, bold)

    for line in _title_lines(key):
        drawn.append(_text(next_row(line, bold=True), name))
    for symbol in key.symbols:
        row = next_row(symbol.text)
        border = {}
        if symbol.is_significant:  # set apart, or the box above would cover its border
            row = replace(row, box=row.box._replace(top=row.box.top + 0.3 * size))
            border = {"edgeColor": INK, "edgeOpacity": "100.0", "edgeThickness": f"{size / 5:.1f}"}
        drawn.append(_text(row, name) | _filled(row.box, symbol.colors[0], "100.0") | border)
    return drawn


def legend_name(namespace: str) -> str:
    return f"{namespace} legend"


def note_lost_captions(gone: Iterable[Annotation], namespace: str) -> None:
    """Tell the user if more than a legend was taken out, with no layout to replace it."""
    if any(annotation["name"] != legend_name(namespace) for annotation in gone):
        note(f"Took out the earlier captions. {option('layout', True)} draws new ones.")


def _title_lines(key: ColorKey) -> list[str]:
    return textwrap.wrap(key.title, _TITLE_LETTERS, max_lines=_TITLE_LINES, placeholder="…")


def _legend_font_size(beside: Box) -> int:
    return round(max(beside.height / 36, beside.width / 60, 14))


def _text(caption: Caption, name: str) -> dict[str, str]:
    return _placed(caption, name) | {
        "type": TEXT,
        "canvas": "foreground",
        "text": one_line(caption.text).translate(_LOOKALIKES),
        "color": caption.color,
        "fontFamily": "SansSerif",
        "fontSize": str(caption.font_size),
        "fontStyle": "bold" if caption.bold else "plain",
    }


def _around(caption: Caption) -> Box:
    width = _WIDEST_FONT * caption.box.width + 0.3 * caption.font_size
    return caption.box._replace(left=caption.box.centre[0] - width / 2, width=width)


def _filled(box: Box, color: str, opacity: str) -> dict[str, str]:
    """What turns a text into one in the middle of a box of that colour."""
    return {
        "type": BOXED,
        "shapeType": "RECTANGLE",
        "x": f"{box.left:.1f}",
        "width": f"{box.width:.1f}",
        "height": f"{box.height:.1f}",
        "fillColor": color,
        "fillOpacity": opacity,
        "edgeColor": color,
        "edgeOpacity": "0.0",
        "edgeThickness": "0.0",
    }


def _placed(part: Outline | Caption, name: str) -> dict[str, str]:
    return {"name": name, "x": f"{part.box.left:.1f}", "y": f"{part.box.top:.1f}"}


def mark_of(annotation: Annotation) -> str:
    """A digest of an annotation, the same in CyREST's spelling and in a session file's."""
    style = annotation.get("fontStyle", "")
    try:
        numbers = [in_tenths(float(annotation.get(key, 0))) for key in _NUMBERS + _LINE_AND_FILL]
        colors = [_rgb(annotation.get(key, "0")) for key in _COLORS]
    except (ValueError, OverflowError):  # such as a gradient, which we never draw
        return ""
    texts = [annotation.get(key, "") for key in _TEXTS]
    return digest([texts, numbers, colors, _FONT_STYLES.get(style, style)])


def _rgb(color: str) -> int:
    return (int(color[1:], 16) if color.startswith("#") else int(color)) & 0xFFFFFF
