"""How different two colours look, also to a colour-blind reader.

Colours are rows of sRGB values from 0 to 1. Distances are in Oklab (Ottosson 2020), where about
0.02 is just visible. Dichromacy is simulated as in Machado, Oliveira and Fernandes (2009).
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_EYES = np.array(
    [
        np.eye(3),
        # protanopia, deuteranopia, tritanopia
        [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
        [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
        [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
    ]
)
_RGB_TO_CONES = np.array(
    [[0.41222, 0.53633, 0.05145], [0.21190, 0.68070, 0.10740], [0.08830, 0.28172, 0.62998]]
)
_CONES_TO_OKLAB = np.array(
    [[0.21045, 0.79362, -0.00407], [1.97800, -2.42859, 0.45059], [0.02590, 0.78277, -0.80868]]
)


def from_hex(colors: Iterable[str]) -> Floats:
    return np.array([[byte / 255 for byte in bytes.fromhex(color[1:])] for color in colors])


def appearance(colors: Floats) -> Floats:
    """Oklab coordinates, indexed by eye (normal first), colour and axis."""
    linear = np.where(colors <= 0.04045, colors / 12.92, ((colors + 0.055) / 1.055) ** 2.4)
    seen = np.clip(linear @ _EYES.transpose(0, 2, 1), 0, 1)
    return np.asarray(np.cbrt(seen @ _RGB_TO_CONES.T) @ _CONES_TO_OKLAB.T)


def distances(first: Floats, second: Floats, *, normal_scale: float = 1) -> Floats:
    """Compare each of `first` with each of `second`, for the vision that sees them most alike.

    A `normal_scale` below 1 shrinks the distances of normal vision, to demand wider gaps there.
    """
    gaps = np.linalg.norm(appearance(first)[:, :, None] - appearance(second)[:, None], axis=-1)
    gaps[0] *= normal_scale
    return np.asarray(gaps.min(axis=0))
