"""The page that a figure is drawn on. It tracks where text is, to keep texts from overlapping."""

import io
from collections.abc import Iterable
from itertools import product
from string import ascii_uppercase
from typing import Any

import numpy as np
from matplotlib import get_cachedir, rc_context
from matplotlib.collections import Collection
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from divanc_cyto.data.drawings import Box
from divanc_cyto.feedback import listed, warn
from divanc_cyto.writers.figure.fonts import Font, Fonts

POINTS_PER_MM = 72 / 25.4
MARGIN, GAP = 2, 7
INDENT = 11  # of a title, past its letter
SMALL, SMALL_BOLD = Font(5.2), Font(5.2, bold=True)
NORMAL, BOLD = Font(6), Font(6, bold=True)
_LETTER = Font(7, bold=True)  # journals ask for text of 5 to 7 points
_BASELINE = 0.93  # below the top of a line, in font sizes
_PADDING = 0.6  # on either side of a text
_BACKING = {"boxstyle": "round,pad=0,rounding_size=0.4", "color": "white", "alpha": 0.7, "lw": 0}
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
        self.is_lettered = True
        self._letters = ("".join(p) for n in (1, 2) for p in product(ascii_uppercase, repeat=n))

    def add(self, kind: type[Collection], name: str, *shapes: Any, **look: Any) -> None:
        """Draw a collection of shapes over the earlier ones. An SVG editor shows its `name`."""
        if not len(shapes[0]):
            return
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

    def are_free(self, corners: ArrayLike, size: ArrayLike, within: Box) -> NDArray[np.bool_]:
        """Which boxes of one size, given by their top left corners, lie clear of all text."""
        lows, highs = np.asarray(corners), np.add(corners, size)
        is_inside = (lows >= within[:2]) & (highs <= np.add(within[:2], within[2:]))
        left, top, right, bottom = self._taken.T.copy()
        across = (left < highs[..., :1]) & (lows[..., :1] < right)
        along = (top < highs[..., 1:]) & (lows[..., 1:] < bottom)
        return np.asarray(is_inside.all(axis=-1) & ~(across & along).any(axis=-1))

    def take(self, corners: ArrayLike, size: ArrayLike) -> None:
        self._taken = np.vstack([self._taken, np.hstack([corners, np.add(corners, size)])])

    def write(
        self,
        text: str,
        font: Font,
        box: Box,
        color: str = "black",
        *,
        backing: bool = False,
        upright: bool = False,
    ) -> None:
        """Write in the middle of a box, and mark the box as taken. A `backing` veils the edges."""
        self._unprintable |= self.fonts.missing.intersection(text)
        self.take(box[:2], box[2:])
        (x, y), baseline = box.centre, _BASELINE * font.size - font.line / 2
        self._axes.text(
            x + baseline * upright,
            y + baseline * (not upright),
            self.fonts.printable(text),
            fontproperties=self.fonts.properties(font),
            color=color,
            ha="center",
            rotation=90 * upright,
            rotation_mode="anchor",
            parse_math=False,
            bbox=_BACKING if backing else None,
            zorder=np.inf,
        )

    def write_letter(self, left: float, top: float) -> str:
        """Give a part of the figure the next letter, unless it is the only part."""
        if not self.is_lettered:
            return ""
        self.write_lines([letter := next(self._letters)], _LETTER, left, top - 0.9)
        return letter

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
