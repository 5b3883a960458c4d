"""Move circles apart: each, largest first, takes the free place nearest to its target."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
_Grid = NDArray[np.float32]
_Shape = list[tuple[int, int, float]]  # discs, by their offset in cells and their radius

_CELLS_PER_RADIUS = 5
_TILE = 16  # cells along a side
_TILE_SLACK = 3  # two diagonals: a tile this much farther than another has no nearer cell


class Room(NamedTuple):
    """A box to keep free right above a circle."""

    width: float
    height: float


def remove_overlaps(targets: Floats, radii: Floats, rooms: Mapping[int, Room]) -> Floats:
    """Find centres near `targets` at which no circles overlap. `rooms` are keyed by index."""
    # The median keeps the grid fine for most circles; the floor keeps it small beside a giant.
    cell = max(float(np.median(radii)) / _CELLS_PER_RADIUS, float(radii.max()) / 150)
    targets, radii = targets / cell, radii / cell
    shapes = [[(0, 0, radius)] for radius in radii.tolist()]
    for circle, room in rooms.items():
        shapes[circle] += _discs_over(radii[circle], room.width / cell, room.height / cell)
    extents = np.array([max(math.hypot(x, y) + r for x, y, r in shape) for shape in shapes])
    crowd = max(np.abs(targets).max(), math.sqrt((extents**2).sum()))
    board = _Board(int(1.5 * crowd + 4 * extents.max()) + 2, border=math.ceil(extents.max()))

    centres = targets.round().astype(int) + board.middle
    for circle in np.argsort(-extents, kind="stable").tolist():
        x, y = centres[circle].tolist()
        x, y = centres[circle] = board.nearest_free(x, y, shapes[circle])
        for across, along, radius in shapes[circle]:
            # Shapes still to come are no larger, so nothing farther away can collide.
            board.put(x + across, y + along, radius, reach=math.ceil(radius + extents[circle]))
    return np.asarray((centres - board.middle) * cell)


def _discs_over(radius: float, width: float, height: float) -> _Shape:
    """Cover a caption's box with a row of discs."""
    count = math.ceil(2 * width / height)
    step = width / count
    covering = math.hypot(step, height) / 2 + 0.7  # and the rounding to cells
    return [
        (round((i + 0.5) * step - width / 2), -round(radius + height / 2), covering)
        for i in range(count)
    ]


class _Board:
    """A grid with each cell's clearance: its distance from the nearest disc on the board."""

    def __init__(self, reach: int, border: int) -> None:
        """Centres lie within `reach` of the middle. The rest of a shape may lie on the `border`."""
        self.middle, self._border = reach + border, border
        tiles = 2 * self.middle // _TILE + 1
        self._clearance = np.full((tiles * _TILE, tiles * _TILE), np.inf, np.float32)
        self._most = np.full((tiles, tiles), np.inf, np.float32)  # no tile has more clearance
        self._distances = lru_cache(maxsize=16)(_distances)

    def put(self, x: int, y: int, radius: float, reach: int) -> None:
        window, distance = self._around(self._clearance, x, y, reach)
        np.minimum(self._clearance[window], distance - radius, out=self._clearance[window])

    def nearest_free(self, x: int, y: int, shape: _Shape) -> tuple[int, int]:
        reach = math.ceil(2 * shape[0][2])
        while reach < 4 * _TILE or len(shape) > 1:
            (rows, columns), distance = self._around(self._clearance, x, y, reach, self._border)
            distance = distance.copy()
            for across, along, radius in shape:
                under = self._clearance[rows.start + across :, columns.start + along :]
                distance[under[: len(distance), : distance.shape[1]] < radius] = np.inf
            row, column = divmod(int(distance.argmin()), distance.shape[1])
            if distance[row, column] <= reach:
                return rows.start + row, columns.start + column
            reach *= 2
        return self._far_free(x, y, shape[0][2])

    def _far_free(self, x: int, y: int, radius: float) -> tuple[int, int]:
        """Find the nearest free cell far away, skipping the tiles that are known to be full."""
        most, reach = self._most, 8
        tiles = self._clearance.reshape(len(most), _TILE, len(most), _TILE).swapaxes(1, 2)
        while True:
            window, distance = self._around(most, x // _TILE, y // _TILE, reach)
            distance = np.where(most[window] < radius, np.inf, distance)
            if distance.min() + _TILE_SLACK > reach:
                reach *= 2
                continue
            near = np.argwhere(distance <= distance.min() + _TILE_SLACK)
            nearest = distance[*near.T].argmin()
            near += window[0].start, window[1].start
            cells = tiles[*near.T]
            most[*near.T] = cells.max(axis=(1, 2))
            if most[*near[nearest]] >= radius:
                tile, *within = np.nonzero(cells >= radius)
                rows, columns = near[tile].T * _TILE + within
                squares = (rows - x) ** 2 + (columns - y) ** 2
                is_best = squares == squares.min()
                return min(zip(rows[is_best].tolist(), columns[is_best].tolist(), strict=True))

    def _around(
        self, grid: _Grid, x: int, y: int, reach: int, border: int = 0
    ) -> tuple[tuple[slice, slice], _Grid]:
        """The cells within `reach` of (x, y) along both axes, and their distances from it."""
        left, right = max(x - reach, border), min(x + reach + 1, len(grid) - border)
        top, bottom = max(y - reach, border), min(y + reach + 1, len(grid) - border)
        distance = self._distances(reach)[left - x + reach :, top - y + reach :]
        return np.s_[left:right, top:bottom], distance[: right - left, : bottom - top]


def _distances(reach: int) -> _Grid:
    squares = np.arange(-reach, reach + 1, dtype=np.float32) ** 2
    return np.asarray(np.sqrt(squares[:, None] + squares))
