"""A sheet of texts and shapes. Each piece of a figure is drawn on its own, and then pasted."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from divanc_cyto.writers.figure.fonts import LETTER, Font

GAP = 7  # between the parts
INDENT = 11  # of a title, past its letter
PADDING = 0.6  # on either side of a text
_BASELINE = 0.33  # below the middle of a line, in font sizes
_MOST_BUNDLES = 100


class Text(NamedTuple):
    """`look` has matplotlib's keywords, here and in `Shapes`."""

    x: float
    y: float
    text: str
    font: Font
    look: dict[str, Any]


class Shapes(NamedTuple):
    x: float
    y: float
    name: str  # an SVG editor shows it
    paths: list[Path]
    look: dict[str, Any]


@dataclass
class Sheet:
    """It grows downward with the lines that are written and the sheets that are pasted.

    Attributes:
        items: Shapes are in order from back to front. Texts lie over all shapes.
        legend: Sentences that explain what it shows.
    """

    width: float
    height: float = 0
    items: list[Text | Shapes] = field(default_factory=list)
    legend: list[str] = field(default_factory=list)

    def paste(self, other: "Sheet", left: float, top: float) -> None:
        self.items += [item._replace(x=item.x + left, y=item.y + top) for item in other.items]
        self.legend += other.legend
        self.height = max(self.height, top + other.height)

    def write(self, text: str, font: Font, x: float, y: float, **look: Any) -> None:
        """Write a text that is centred on a point."""
        self.items.append(Text(x, y + _BASELINE * font.size, text, font, {"ha": "center"} | look))

    def write_upward(self, text: str, font: Font, x: float, bottom: float) -> None:
        look = {"rotation": 90, "rotation_mode": "anchor"}
        self.items.append(Text(x + _BASELINE * font.size, bottom - PADDING, text, font, look))

    def write_lines(
        self, lines: list[str], font: Font, left: float, top: float, color: str = "black"
    ) -> float:
        """Write left-aligned lines, and return the y of their bottom."""
        for line in lines:
            self.write(line, font, left + PADDING, top + font.line / 2, ha="left", color=color)
            top += font.line
        self.height = max(self.height, top)
        return top

    def write_letter(self, letter: str) -> None:
        self.write_lines([letter], LETTER, 0, -0.9)

    def add(self, name: str, paths: list[Path], **look: Any) -> None:
        if paths:
            self.items.append(Shapes(0, 0, name, paths, look))

    def add_lines(self, name: str, ends: ArrayLike, color: str, width: float, **look: Any) -> None:
        """Draw straight lines, in bundles: matplotlib is slow with thousands of paths.

        One bundle would not do, as translucent lines darken only where they cross another's.
        """
        ends = np.reshape(ends, (-1, 2, 2)).round(2)
        bundles = (ends[first::_MOST_BUNDLES] for first in range(min(len(ends), _MOST_BUNDLES)))
        paths = [Path(own.reshape(-1, 2), [Path.MOVETO, Path.LINETO] * len(own)) for own in bundles]
        self.add(name, paths, facecolors="none", edgecolors=color, linewidths=width, **look)
