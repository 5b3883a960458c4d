"""Rescale the edges' weights, so that their unit does not change the result."""

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

_MOST_UNITS = 1_000_000  # six decimal places
_ROUNDING_NOISE = 1e-14
_SMALLEST_RATIO = 1e-140  # a score divided by its square is still finite


def score_divisors(weights: NDArray[np.float64]) -> NDArray[np.float64]:
    """The squares of the weights, on a scale that does not depend on the one they came in.

    Weights that are multiples of one unit, as decimals are, become whole numbers. Their squares
    are then exact, so that 1 / 0.3² ties with 9 / 0.9², just as 1 / 300² does with 9 / 900².
    """
    if not len(weights):
        return weights
    with np.errstate(under="ignore"):
        ratios = np.maximum(weights / weights.max(), _SMALLEST_RATIO)
    units = _common_denominator(np.unique(ratios))
    scaled: NDArray[np.float64] = ratios if units is None else np.rint(ratios * units)
    return scaled * scaled


def _common_denominator(ratios: NDArray[np.float64]) -> int | None:
    units = 1
    while units <= _MOST_UNITS:
        multiples = ratios * units
        between = ratios[np.abs(multiples - np.rint(multiples)) > _ROUNDING_NOISE * multiples]
        if not len(between):
            return units
        denominator = Fraction(between[0]).limit_denominator(_MOST_UNITS).denominator
        if units % denominator == 0:
            return None
        units = math.lcm(units, denominator)
    return None
