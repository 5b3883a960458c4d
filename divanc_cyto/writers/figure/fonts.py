"""The fonts of a figure, and how much room a text takes in them."""

from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font

from divanc_cyto.data.names import ellipsis, one_line

_PREFERRED = ("Arial", "Liberation Sans")  # what journals ask for, and its free twin
_BUNDLED = "DejaVu Sans"  # comes with matplotlib, and has Greek, Cyrillic and many symbols
_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"


class Font(NamedTuple):
    size: float
    weight: str = "normal"

    @property
    def line(self) -> float:
        return 1.2 * self.size

    def width(self, text: str) -> float:
        return self.size * _width(text, self.weight)

    def cut(self, text: str, width: float) -> str:
        return "".join(self.wrapped(text, width, 1))

    def wrapped(self, text: str, width: float, most_lines: int) -> list[str]:
        """Wrap a text at its words, and cut it with an ellipsis if it does not fit."""
        words, lines = text.split(), list[str]()
        while words and len(lines) < most_lines:
            line = words.pop(0)
            while words and self.width(f"{line} {words[0]}") <= width:
                line += f" {words.pop(0)}"
            is_cut = bool(words) and len(lines) == most_lines - 1
            end = ellipsis(text) if is_cut and self.width(ellipsis(text)) < width else "…"
            while line and self.width(line + end * is_cut) > width:
                line, is_cut = line.rpartition(" ")[0] or line[: len(line) * 9 // 10], True
            lines.append(line + end * is_cut)
        return lines


# Journals ask for text of 5 to 7 points.
SMALL, SMALL_BOLD = Font(5.2), Font(5.2, "bold")
NORMAL, BOLD = Font(6), Font(6, "bold")
LETTER = Font(7, "bold")


def printable(text: str) -> str:
    return "".join(letter if family_of(letter) else _REPLACEMENT for letter in one_line(text))


def families_for(text: str) -> list[str]:
    """The usual families, and then those that have the text's other letters."""
    needed = {next(iter(_files())), _BUNDLED, *map(family_of, text)}
    return [family for family in _files() if family in needed]


@cache
def family_of(letter: str) -> str | None:
    """The first font family that has a letter, if any does."""
    having = (family for family in _files() if ord(letter) in _characters(family))
    return next(having, None) if letter.isprintable() else None


@lru_cache(maxsize=4096)
def _width(text: str, weight: str) -> float:
    """In font sizes. Kerning is left out: it is slow, and only moves a few letters closer."""
    return sum(_advance(letter, weight) for letter in printable(text))


@cache
def _advance(letter: str, weight: str) -> float:
    wanted = FontProperties(family=[family_of(letter) or _BUNDLED], weight=weight)
    face = get_font(findfont(wanted))
    face.set_size(64, 72)
    return face.load_glyph(face.get_char_index(ord(letter))).linearHoriAdvance / 2**16 / 64


@cache
def _characters(family: str) -> frozenset[int]:
    return frozenset(get_font(_files()[family]).get_charmap())


@cache
def _files() -> dict[str, str]:
    """A file for each family that a PDF can embed, the best first. Maths fonts are left out."""
    files = {
        font.name: font.fname
        for font in sorted(fontManager.ttflist, key=lambda font: font.fname)
        if font.fname.lower().endswith((".ttf", ".ttc"))
        and (font.style, font.weight) in (("normal", 400), ("normal", "normal"))
        and not font.name.startswith(("cm", "STIX", "Last Resort"))
        and "Emoji" not in font.name
        and Path(font.fname).is_file()
    }
    usual = [*[name for name in _PREFERRED if name in files][:1], _BUNDLED]
    return {name: files[name] for name in [*usual, *files]}
