"""Place circles so that none overlap and linked ones lie near each other.

Two steps alternate: each circle moves toward those that it is linked to, and all are spread out
evenly again. At the end, the remaining overlaps are removed.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.scene.layout.overlap_removal import Floats, Room, remove_overlaps
from divanc_cyto.scene.links import Link

ASPECT = 1.6  # width over height: a screen, or a figure across a page
_ROUNDS = 120
_FILL = 0.72  # share of the drawing that the circles cover
_FEWEST_THAT_SPREAD_EVENLY = 12


def pack_circles(
    radii: Floats, links: Sequence[Link], rooms: Mapping[int, Room], *, level: bool = False
) -> Floats:
    """The centre of each circle. Links number the circles from 1, and `rooms` from 0.

    A few circles tend to line up along a diagonal, with two corners empty, unless kept `level`.
    """
    if len(radii) < 2:
        return np.zeros((len(radii), 2))
    areas = np.pi * radii**2
    for circle, room in rooms.items():
        areas[circle] += room.width * room.height
    half_height = math.sqrt(areas.sum() / _FILL / np.pi / ASPECT)
    targets = _square_to_disc(_embed(areas, links)) * [ASPECT * half_height, half_height]
    if level and len(radii) < _FEWEST_THAT_SPREAD_EVENLY:
        targets *= [0.6, 0.25]
    return remove_overlaps(targets, radii, rooms)


def pack_tightly(radii: Floats, rooms: Mapping[int, Room]) -> tuple[Sequence[complex], float]:
    """Pack circles closely around 0. Returns their centres, and a radius that encloses them."""
    return _packed(tuple(radii.tolist()), tuple(rooms.items()))


@lru_cache(maxsize=1024)  # many clusters are alike, and each output lays them out
def _packed(
    sizes: tuple[float, ...], above: tuple[tuple[int, Room], ...]
) -> tuple[list[complex], float]:
    radii, rooms = np.array(sizes), dict(above)

    def pack_toward(x: float, y: float) -> tuple[list[complex], float]:
        targets = np.tile([x, y], (len(radii), 1)) * radii.max()
        targets[radii.argmax()] = 0
        centres = remove_overlaps(targets, radii, rooms) @ [1, 1j]
        corners = [
            centres[circle] + complex(side * room.width / 2, -radii[circle] - room.height)
            for circle, room in rooms.items()
            for side in (-1, 1)
        ]
        middle, radius = _enclose(np.append(centres, corners), np.pad(radii, (0, len(corners))))
        return (centres - middle).tolist(), radius

    # Rooms make the shapes lopsided, so it pays to try several sides of the largest circle.
    sides = [(0, 0), (0, -1), (1, -0.5), (1, 0.5), (0, 1), (1, -1.5)] if rooms else [(0, 0), (1, 0)]
    return min((pack_toward(x, y) for x, y in sides), key=lambda found: found[1])


def _enclose(centres: NDArray[np.complex128], radii: Floats) -> tuple[complex, float]:
    """Approximate the smallest enclosing circle, by stepping toward the farthest circle."""
    middle = centres.mean()
    for step in range(4, 60):
        middle += (centres[(np.abs(centres - middle) + radii).argmax()] - middle) / step
    return complex(middle), float((np.abs(centres - middle) + radii).max())


def _embed(areas: Floats, links: Sequence[Link]) -> Floats:
    """Place points in the square from -1 to 1, near their links and with room for their areas."""
    count = len(areas)
    pairs = np.array([(link.first, link.second) for link in links], dtype=int).reshape(-1, 2) - 1
    pulled, pulling = np.concatenate([pairs, pairs[:, ::-1]]).T.copy()
    weights = np.tile([float(link.strength) for link in links], 2)
    # A cluster that touches everything says little about where its neighbours belong.
    weights /= np.sqrt(np.bincount(pulled, weights, count))[pulling]
    totals = np.bincount(pulled, weights, count)
    linked = totals > 0

    points = np.random.default_rng(0).uniform(-1, 1, (count, 2))
    for step in range(_ROUNDS):
        pull = 0.7 * (1 - step / _ROUNDS) + 0.1
        for axis in (0, 1):
            sums = np.bincount(pulled, weights * points[:, axis].take(pulling), count)
            points[linked, axis] += pull * (sums[linked] / totals[linked] - points[linked, axis])
        points = _spread(points[:, ::-1], areas)  # swapping the axes keeps strips from sticking
    return points


def _spread(points: Floats, areas: Floats) -> Floats:
    """Fill the square evenly, keeping the order along x, and along y within strips."""
    shares = areas / areas.sum()
    spread = np.empty_like(points)
    order = np.argsort(points[:, 0], kind="stable")
    spread[order, 0] = np.cumsum(shares[order]) - shares[order] / 2

    strip = (spread[:, 0] * max(1, round(math.sqrt(len(areas)) / 1.5))).astype(int)
    strip_shares = np.bincount(strip, shares)
    order = np.lexsort((points[:, 1], strip))
    before_strip = (np.cumsum(strip_shares) - strip_shares)[strip[order]]
    within_strip = np.cumsum(shares[order]) - shares[order] / 2 - before_strip
    spread[order, 1] = within_strip / strip_shares[strip[order]]
    return 2 * spread - 1


def _square_to_disc(points: Floats) -> Floats:
    """Shirley and Chiu's concentric map, which keeps areas in proportion."""
    x, y = points.T
    wide = np.abs(x) > np.abs(y)
    radius = np.where(wide, x, y)
    slope = np.divide(np.where(wide, y, x), radius, out=np.zeros_like(x), where=radius != 0)
    angle = np.where(wide, slope, 2 - slope) * np.pi / 4
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])
