"""The fonts of a figure, and how much room a text takes in them."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from divanc_cyto.data.names import ellipsis, one_line

_PREFERRED = ("Arial", "Liberation Sans")  # what journals ask for, and its free twin
_BUNDLED = "DejaVu Sans"  # comes with matplotlib, and has Greek, Cyrillic and many symbols
_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"


@dataclass(frozen=True)
class Font:
    size: float
    bold: bool = False

    @property
    def line(self) -> float:
        return 1.2 * self.size


class Fonts:
    """The font families in use, added as texts need them. No font has the `missing` characters."""

    def __init__(self) -> None:
        self.families = [*[name for name in _PREFERRED if name in _files()][:1], _BUNDLED]
        self.missing: set[str] = set()
        self._widths: dict[tuple[str, Font], float] = {}

    def properties(self, font: Font) -> FontProperties:
        weight = "bold" if font.bold else "normal"
        return FontProperties(family=[*self.families], size=font.size, weight=weight)

    def printable(self, text: str) -> str:
        return "".join(letter if self._has(letter) else _REPLACEMENT for letter in one_line(text))

    def width(self, text: str, font: Font) -> float:
        if (text, font) not in self._widths:
            measure = text_to_path.get_text_width_height_descent
            size = measure(self.printable(text), self.properties(font), ismath=False)
            self._widths[text, font] = float(size[0])
        return self._widths[text, font]

    def cut(self, text: str, font: Font, width: float) -> str:
        return "".join(self.wrapped(text, font, width, 1))

    def wrapped(self, text: str, font: Font, width: float, most_lines: int) -> list[str]:
        """Wrap a text at its words, and cut it with an ellipsis if it does not fit."""
        words, lines = text.split(), list[str]()
        while words and len(lines) < most_lines:
            line = words.pop(0)
            while words and self.width(f"{line} {words[0]}", font) <= width:
                line += f" {words.pop(0)}"
            is_cut = bool(words) and len(lines) == most_lines - 1
            end = ellipsis(text) if is_cut and self.width(ellipsis(text), font) < width else "…"
            while line and self.width(line + end * is_cut, font) > width:
                line, is_cut = line.rpartition(" ")[0] or line[: len(line) * 9 // 10], True
            lines.append(line + end * is_cut)
        return lines

    def _has(self, letter: str) -> bool:
        if not letter.isprintable():
            return False
        if letter.isascii() or any(ord(letter) in _characters(name) for name in self.families):
            return True
        found = next((name for name in _files() if ord(letter) in _characters(name)), None)
        if found:
            self.families.append(found)
        else:
            self.missing.add(letter)
        return bool(found)


@cache
def _files() -> dict[str, str]:
    """Find a file for each font family that a PDF can embed, except matplotlib's maths fonts."""
    return {
        font.name: font.fname
        for font in sorted(font_manager.fontManager.ttflist, key=lambda font: font.fname)
        if font.fname.lower().endswith((".ttf", ".ttc"))
        and (font.style, font.weight) in (("normal", 400), ("normal", "normal"))
        and not font.name.startswith(("cm", "STIX", "Last Resort"))
        and "Emoji" not in font.name
        and Path(font.fname).is_file()
    }


@cache
def _characters(family: str) -> frozenset[int]:
    return frozenset(font_manager.get_font(_files()[family]).get_charmap())
