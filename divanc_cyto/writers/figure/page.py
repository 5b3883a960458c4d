"""The page that a figure is drawn on. It tracks where text is, to keep texts from overlapping."""

import io
from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib import get_cachedir, rc_context
from matplotlib.collections import Collection
from matplotlib.figure import Figure

from divanc_cyto.data.drawings import Box
from divanc_cyto.feedback import listed, warn
from divanc_cyto.writers.figure.fonts import Font, Fonts

POINTS_PER_MM = 72 / 25.4
MARGIN = 2
SMALL, NORMAL, BOLD, LETTER = Font(5.2), Font(6), Font(6, bold=True), Font(9, bold=True)
_BASELINE = 0.93  # below the top of a line, in font sizes
_PADDING = 0.6  # on either side of a text
_BACKING = {"boxstyle": "round,pad=0.02,rounding_size=0.4", "alpha": 0.85, "linewidth": 0}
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


class Page:
    """A page whose height is set last, by `finish`. `width` excludes the margins."""

    def __init__(self, width: float) -> None:
        self.width = width - 2 * MARGIN
        self.fonts = Fonts()
        self._figure = _PrintFigure(dpi=150)
        self._axes = self._figure.add_axes((0, 0, 1, 1))
        self._axes.set_axis_off()
        self._taken = np.empty((0, 4))  # the left, top, right and bottom of each text
        self._unprintable: set[str] = set()
        self._layer = 0

    def add(self, kind: type[Collection], name: str, *shapes: Any, **look: Any) -> None:
        """Draw a collection of shapes over the earlier ones. An SVG editor shows its `name`."""
        self._layer += 1
        if "offsets" in look:
            look["offset_transform"] = self._axes.transData
        collection = kind(*shapes, **look, zorder=self._layer, gid=f"{name}-{self._layer}")
        collection.set_clip_on(False)
        self._axes.add_collection(collection, autolim=False)

    def box_around(self, text: str, font: Font, x: float = 0, y: float = 0) -> Box:
        """Measure the box of a text that is centred on a point."""
        width = self.fonts.width(text, font) + 2 * _PADDING
        return Box(x - width / 2, y - font.line / 2, width, font.line)

    def is_free(self, box: Box, within: Box) -> bool:
        left, top, right, bottom = self._taken.T
        is_inside = (
            within.left <= box.left <= within.left + within.width - box.width
            and within.top <= box.top <= within.top + within.height - box.height
        )
        across = (left < box.left + box.width) & (box.left < right)
        return is_inside and not (across & (top < box.top + box.height) & (box.top < bottom)).any()

    def write(
        self, text: str, font: Font, box: Box, color: str = "black", *, backing: str = ""
    ) -> None:
        """Write in the middle of a box, and mark the box as taken. `backing` is a colour."""
        self._unprintable |= self.fonts.missing.intersection(text)
        self._taken = np.vstack(
            [self._taken, [*box[:2], box.left + box.width, box.top + box.height]]
        )
        x, y = box.centre
        self._axes.text(
            x,
            y - font.line / 2 + _BASELINE * font.size,
            self.fonts.printable(text),
            fontproperties=self.fonts.properties(font),
            color=color,
            ha="center",
            parse_math=False,
            bbox=_BACKING | {"facecolor": backing} if backing else None,
            zorder=np.inf,
        )

    def write_lines(
        self, lines: Iterable[str], font: Font, left: float, top: float, color: str = "black"
    ) -> float:
        """Write left-aligned lines, and return the y of their bottom."""
        for line in lines:
            self.write(line, font, self.box_around(line, font)._replace(left=left, top=top), color)
            top += font.line
        return top

    def finish(self, height: float) -> Figure:
        width = self.width + 2 * MARGIN
        self._figure.set_size_inches(width / 72, height / 72)
        self._axes.set(xlim=(0, width), ylim=(height, 0))
        if self._unprintable:
            letters = [f"{letter} (U+{ord(letter):04X})" for letter in sorted(self._unprintable)]
            warn(
                f"No TrueType font on this computer has {listed(letters, 8)}, so the figure shows "
                "a question mark there. Change those names, or install such a font and delete "
                f"matplotlib's list of fonts in {get_cachedir()}."
            )
        return self._figure
