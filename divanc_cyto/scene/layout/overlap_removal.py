"""Move circles apart: each, largest first, takes the free place nearest to its target.

A grid holds each cell's clearance: its distance from the nearest circle that is placed already.
"""

import math
from collections.abc import Mapping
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
    middle = int(1.5 * crowd + 4 * extents.max()) + 2
    tiles = 2 * middle // _TILE + 1
    clearance = np.full((tiles * _TILE, tiles * _TILE), np.inf, dtype=np.float32)
    most = np.full((tiles, tiles), np.inf, dtype=np.float32)  # no tile has more clearance

    centres = np.empty_like(targets)
    for circle in np.argsort(-extents, kind="stable"):
        x, y = targets[circle].round().astype(int) + middle
        x, y = _nearest_free(clearance, most, x, y, shapes[circle])
        for across, along, radius in shapes[circle]:
            # Shapes still to come are no larger, so nothing farther away can collide.
            reach = math.ceil(radius + extents[circle])
            window, distance = _around(clearance, x + across, y + along, reach)
            np.minimum(clearance[window], distance - radius, out=clearance[window])
        centres[circle] = x - middle, y - middle
    return centres * cell


def _discs_over(radius: float, width: float, height: float) -> _Shape:
    """Cover a caption's box with a row of discs."""
    count = math.ceil(2 * width / height)
    step = width / count
    covering = math.hypot(step, height) / 2 + 0.7  # and the rounding to cells
    return [
        (round((i + 0.5) * step - width / 2), -round(radius + height / 2), covering)
        for i in range(count)
    ]


def _nearest_free(clearance: _Grid, most: _Grid, x: int, y: int, shape: _Shape) -> tuple[int, int]:
    reach = math.ceil(2 * shape[0][2])
    while reach < 4 * _TILE or len(shape) > 1:
        (rows, columns), distance = _around(clearance, x, y, reach)
        distance[clearance[rows, columns] < shape[0][2]] = np.inf
        for across, along, radius in shape[1:]:
            shifted = clearance.take(np.r_[rows] + across, axis=0, mode="clip")
            distance[shifted.take(np.r_[columns] + along, axis=1, mode="clip") < radius] = np.inf
        row, column = divmod(int(distance.argmin()), distance.shape[1])
        if distance[row, column] <= reach:
            return rows.start + row, columns.start + column
        reach *= 2
    return _far_free(clearance, most, x, y, shape[0][2])


def _far_free(clearance: _Grid, most: _Grid, x: int, y: int, radius: float) -> tuple[int, int]:
    """Find the nearest free cell far away, skipping the tiles that are known to be full."""
    tiles = clearance.reshape(len(most), _TILE, len(most), _TILE).swapaxes(1, 2)
    reach = 8
    while True:
        window, distance = _around(most, x // _TILE, y // _TILE, reach)
        distance[most[window] < radius] = np.inf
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
            return min(zip(*np.c_[rows, columns][squares == squares.min()].T.tolist(), strict=True))


def _around(grid: _Grid, x: int, y: int, reach: int) -> tuple[tuple[slice, slice], _Grid]:
    """The cells within `reach` of (x, y) along both axes, and their distances from it."""
    rows, columns = (slice(max(at - reach, 0), min(at + reach + 1, len(grid))) for at in (x, y))
    across = np.arange(rows.start - x, rows.stop - x, dtype=np.float32)
    along = np.arange(columns.start - y, columns.stop - y, dtype=np.float32)
    return (rows, columns), np.sqrt(across[:, None] ** 2 + along**2)
