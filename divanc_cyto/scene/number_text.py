"""Numbers as keys, titles and listings print them."""

import math


def number_text(value: float | None, *, is_chance: bool = False) -> str:
    """A median to two decimals, or a p- or q-value to two digits. None gives an empty text."""
    if value is None:
        return ""
    if math.isinf(value):
        return "Inf" if value > 0 else "-Inf"
    if is_chance:
        return f"{value:.2g}".replace("e-0", "e-")
    if value and not 0.005 <= abs(value) < 1e5:
        return f"{value:.2g}"
    return f"{value:.{2 if abs(value) < 100 else 0}f}"


def score_text(score: float) -> str:
    """A hub's score, with the many digits that it takes to tell MCCs apart."""
    return f"{score:.7g}"
