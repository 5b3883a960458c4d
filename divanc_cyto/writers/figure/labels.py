"""Put labels beside their nodes. One that has no room there may stand apart, on a line."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from divanc_cyto.writers.figure.fonts import SMALL, SMALL_BOLD
from divanc_cyto.writers.figure.shapes import LARGEST_NODE, Floats, Nodes, is_marked
from divanc_cyto.writers.figure.sheet import PADDING, Sheet

BESIDE, NEAR, FAR = 0, 15, 60  # how far a label may be from its node
_ANGLES = np.radians([90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])  # the most legible first
_SIDES = np.sign(_DIRECTIONS.round(3))
_STEP = 3
_SPECK = 2  # a smaller node gets no label, and is in the way of none
_BORDER = 0.6  # past a node's radius
_CLEAR = 1.5  # a label that is nearer to another node needs a line to tell whose it is
_COST_OF_HIDING, _COST_OF_CROSSING = 100, 8  # a node, as a distance
_BACKING = {"boxstyle": "round,pad=0,rounding_size=0.4", "color": "white", "alpha": 0.7, "lw": 0}
_NUMBER_ANGLES = np.radians([-125, -55, -90, -160, -20, 125, 55, 90, 160, 20])
_NUMBER_GAPS = np.array([[0.4], [1], [1.5], [2]])  # from its centre to the outline, in diameters


class Labels:
    """The texts among the nodes of a sheet. None covers another, or leaves the sheet.

    Places to try are arrays by distance and direction. A box is its centre and `half` its size.
    """

    def __init__(self, sheet: Sheet, nodes: Nodes) -> None:
        self._sheet, self._nodes = sheet, nodes
        self._texts, self._kept_clear = np.empty((2, 0, 4))
        self.count = 0

    def keep_clear(self, centres: ArrayLike, half: float) -> None:
        """Keep later texts out of these boxes. Their lines may pass."""
        self._kept_clear = _with_boxes(self._kept_clear, centres, half)

    def add(self, labels: Iterable[tuple[int, str]], reach: float) -> None:
        """Label the nodes that have room. Only at `FAR` may anything be in the way.

        Args:
            labels: Each with its place in the nodes, the most important first.
        """
        for place, text in labels:
            if text.strip() and self._nodes.diameters[place] >= _SPECK:
                self._add(place, text, reach)

    def place_number(self, centre: Floats, radius: float, diameter: float) -> Floats | None:
        """Take a free place for a disc, on an outline or near, that hides least."""
        directions = np.column_stack([np.cos(_NUMBER_ANGLES), np.sin(_NUMBER_ANGLES)])
        centres = centre + (radius + _NUMBER_GAPS * diameter)[..., None] * directions
        if not (is_free := self._are_free(centres, diameter / 2)).any():
            return None
        near = self._near(centre, radius + 3 * diameter)
        is_hidden = self._clearances(centres, np.zeros(2), near) < diameter / 2 - 0.5
        costs = _NUMBER_GAPS + is_hidden @ (2 * self._nodes.diameters[near] / diameter) ** 2
        best: Floats = centres[_cheapest(costs, is_free)]
        self._texts = _with_boxes(self._texts, best, diameter / 2)
        return best

    def _add(self, place: int, text: str, reach: float) -> None:
        point, radius = self._nodes.points[place], self._nodes.diameters[place] / 2
        font = SMALL_BOLD if is_marked(self._nodes.symbols[place]) else SMALL
        half = np.array([font.width(text) / 2 + PADDING, font.line / 2])
        gaps = np.arange(0, reach + 1, _STEP)[:, None]
        lengths = radius + _BORDER + gaps
        ends = point + lengths[..., None] * _DIRECTIONS
        rounding = _BORDER * _SIDES.all(axis=1, keepdims=True)  # the corners of a label are blank
        centres = ends + _SIDES * (half - rounding)

        near = self._near(point, lengths[-1] + 2 * half)
        near = near[(near != place) & (self._nodes.diameters[near] >= _SPECK)]
        clearances = self._clearances(centres, half, near)
        struck_out = np.logical_or.accumulate(_overlaps(ends, 0, self._texts))  # by its line
        hidden = (clearances < _BORDER / 2).sum(axis=-1) + struck_out.sum(axis=-1)
        crossed = self._crossings(point, lengths, near) * (gaps > 0)
        is_free = self._are_free(centres, half) & ((hidden + crossed == 0) | (reach == FAR))
        is_free[0] &= (clearances[0] >= _CLEAR).all(axis=-1)
        if not is_free.any():
            return
        best = _cheapest(gaps + _COST_OF_HIDING * hidden + _COST_OF_CROSSING * crossed, is_free)
        self._sheet.write(text, font, *centres[best], bbox=_BACKING)
        self._texts = _with_boxes(self._texts, centres[best], half)
        self.count += 1
        if best[0]:
            start = point + radius * _DIRECTIONS[best[1]]
            self._sheet.add_lines("pointer", [start, ends[best]], "black", 0.35)
            self.keep_clear(np.linspace(start, ends[best], 11)[1:-1], 0.5)

    def _are_free(self, centres: Floats, half: float | Floats) -> NDArray[np.bool_]:
        size = self._sheet.width, self._sheet.height
        is_inside = ((centres >= half) & (centres + half <= size)).all(axis=-1)
        taken = np.vstack([self._texts, self._kept_clear])
        return np.asarray(is_inside & ~_overlaps(centres, half, taken).any(axis=-1))

    def _near(self, point: Floats, reach: float | Floats) -> NDArray[np.intp]:
        across, along = _gaps(point, self._nodes.points, np.zeros(2) + reach + LARGEST_NODE)
        return np.flatnonzero((across < 0) & (along < 0))

    def _clearances(self, centres: Floats, half: Floats, near: NDArray[np.intp]) -> Floats:
        """How far each box lies from the border of each of these nodes."""
        across, along = (gap.clip(0) for gap in _gaps(centres, self._nodes.points[near], half))
        return np.asarray(np.sqrt(across**2 + along**2) - self._nodes.diameters[near] / 2)

    def _crossings(self, point: Floats, lengths: Floats, near: NDArray[np.intp]) -> Floats:
        """How many of these nodes a line from the point touches, by length and direction."""
        offsets, radii = (self._nodes.points[near] - point).T, self._nodes.diameters[near] / 2
        ahead, aside = _DIRECTIONS @ offsets, (_DIRECTIONS[:, ::-1] * (1, -1)) @ offsets
        is_in_line = (ahead > 0) & (np.abs(aside) < radii)
        return np.asarray((is_in_line & (ahead - radii < lengths[..., None])).sum(axis=-1))


def _with_boxes(boxes: Floats, centres: ArrayLike, half: float | Floats) -> Floats:
    return np.vstack([boxes, np.hstack(np.broadcast_arrays(centres, half))])


def _overlaps(centres: Floats, half: float | Floats, boxes: Floats) -> NDArray[np.bool_]:
    across, along = _gaps(centres, boxes[:, :2], boxes[:, 2:] + half)
    return (across < 0) & (along < 0)


def _gaps(centres: Floats, others: Floats, half: Floats) -> list[Floats]:
    """For x and for y, how much farther than `half` each centre is from each of the others."""
    # NumPy is ten times as slow along a last axis of two.
    return [np.abs(centres[..., axis, None] - others[:, axis]) - half[..., axis] for axis in (0, 1)]


def _cheapest(costs: Floats, is_free: NDArray[np.bool_]) -> tuple[np.intp, ...]:
    return np.unravel_index(np.where(is_free, costs, np.inf).argmin(), costs.shape)
