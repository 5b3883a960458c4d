"""Turn a finished sheet into a matplotlib figure."""

import io
from typing import Any

import numpy as np
from matplotlib import get_cachedir, rc_context
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Affine2D

from divanc_cyto.feedback import listed, warn
from divanc_cyto.writers.figure import fonts
from divanc_cyto.writers.figure.sheet import Sheet, Text

MARGIN = 2
_TEXT_STAYS_TEXT = {"pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "divanc-cyto"}


class _PrintFigure(Figure):
    """A figure that always saves its text as editable text, and displays itself in a notebook."""

    def savefig(self, *args: Any, **keywords: Any) -> None:
        with rc_context(_TEXT_STAYS_TEXT):  # type: ignore[arg-type]
            super().savefig(*args, **keywords)

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png", dpi=150)
        return content.getvalue()


def figure_of(sheet: Sheet) -> Figure:
    # With all lengths in hundredths of a point, a file needs half as many digits.
    width, height = sheet.width + 2 * MARGIN, int(100 * sheet.height) / 100 + 2 * MARGIN
    figure = _PrintFigure(figsize=(width / 72, height / 72), dpi=150)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(-MARGIN, width - MARGIN), ylim=(height - MARGIN, -MARGIN))
    axes.set_axis_off()
    for layer, item in enumerate(sheet.items):
        if not isinstance(item, Text):
            shift = Affine2D().translate(round(item.x, 2), round(item.y, 2))
            shapes = PathCollection(item.paths, gid=f"{item.name}-{layer}", **item.look)
            shapes.set(transform=shift + axes.transData, zorder=layer, clip_on=False)
            axes.add_collection(shapes, autolim=False)
        elif text := fonts.printable(item.text):
            font = FontProperties(family=fonts.families_for(text), **item.font._asdict())
            axes.text(item.x, item.y, text, font=font, parse_math=False, zorder=np.inf, **item.look)
    _warn_of_missing_letters("".join(item.text for item in sheet.items if isinstance(item, Text)))
    return figure


def _warn_of_missing_letters(text: str) -> None:
    if missing := [
        one for one in sorted({*text}) if one.isprintable() and not fonts.family_of(one)
    ]:
        letters = [f"{letter} (U+{ord(letter):04X})" for letter in missing]
        warn(
            f"No TrueType font on this computer has {listed(letters, 8)}, so the figure shows "
            "a question mark there. Change those names, or install such a font and delete "
            f"matplotlib's list of fonts in {get_cachedir()}."
        )
