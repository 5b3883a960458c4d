"""Estimate the size of nodes, texts and drawings, so that we need not ask Cytoscape for it."""

from collections.abc import Iterable, Mapping
from typing import Any

from divanc_cyto.data.drawings import Box
from divanc_cyto.data.graphs import Positions

NODE_SIZE = 46.0
LABEL_SIZE = 11

# In font sizes, for Arial and its likes. Whatever is not listed counts as a whole square.
_WIDTHS = {
    **dict.fromkeys(map(chr, range(32, 0x500)), 0.56),
    **dict.fromkeys("ABCDEFGHKNOPQRSTUVXYZ&w", 0.7),
    **dict.fromkeys("mMW%@", 0.88),
    **dict.fromkeys("fIijlrt .,:;'()[]/|!-", 0.3),
}
_WIDEST_LABEL = 200  # where Cytoscape wraps it
_BORDER = 0.02  # of the longer side


def text_width(text: str, *, bold: bool = False) -> float:
    """The width of a text, in font sizes."""
    return sum(_WIDTHS.get(letter, 1) for letter in text) * (1.09 if bold else 1)


def spacing_for(labels: Iterable[str]) -> float:
    """Choose a distance between neighbouring nodes that leaves room for most labels."""
    lengths = sorted(map(len, labels)) or [0]
    label_width = 0.68 * LABEL_SIZE * lengths[len(lengths) * 4 // 5]
    return min(max(label_width + 8, 1.3 * NODE_SIZE), 3 * NODE_SIZE)


def frame_of(
    positions: Positions, labels: Mapping[Any, str] | None = None, others: Iterable[Box] = ()
) -> Box:
    """A box around the nodes, their labels and `others`, with a narrow border."""
    edges = [(b.left, b.top, b.left + b.width, b.top + b.height) for b in others]
    for node, (x, y) in positions.items():
        letters = len(labels.get(node, "")) if labels else 0
        half = max(NODE_SIZE, min(0.7 * LABEL_SIZE * letters, _WIDEST_LABEL)) / 2
        edges.append((x - half, y - NODE_SIZE / 2, x + half, y + NODE_SIZE / 2))
    lefts, tops, rights, bottoms = zip(*edges or [(0, 0, 0, 0)], strict=True)
    width, height = max(rights) - min(lefts), max(bottoms) - min(tops)
    border = max(_BORDER * max(width, height), NODE_SIZE / 3)
    return Box(min(lefts) - border, min(tops) - border, width + 2 * border, height + 2 * border)
