"""Colours for a measurement: blue to red around zero if it has a sign, else yellow to brown."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from divanc_cyto.data.measurements import Measurement
from divanc_cyto.scene.look.color_distance import from_hex

UNMEASURED = "#B4B4B4"  # darker than the pale middle of either scale, and the only grey
# Lightness changes along each arm, so every eye can order them. All stay light enough for labels.
_DIVERGING = ("#3A87CE", "#9CCBF0", "#FFFFFF", "#FBB98C", "#E8542B")
_SEQUENTIAL = ("#FFFFE0", "#FEE98C", "#FEC13F", "#F98E1E", "#D85A0A")
_OUTLYING = 0.05  # the share of values that may lie beyond an end
_LEAST_FOLD_CHANGE = 1.0  # a narrower scale would draw noise in full colour


@dataclass(frozen=True)
class ColorScale:
    """Evenly spaced colours from `low` to `high`. Values beyond an end get its colour."""

    name: str
    low: float
    high: float
    colors: tuple[str, ...]

    @property
    def is_centred(self) -> bool:
        return self.colors == _DIVERGING

    def colors_of(self, values: Iterable[float | None]) -> list[str]:
        numbers = np.array([*values], float)
        span = self.high - self.low
        shares = (numbers - self.low) / span if span else np.sign(numbers - self.low) + 0.5
        stops = np.linspace(0, 1, len(self.colors))
        channels = [np.interp(shares, stops, own) for own in from_hex(self.colors).T]
        levels = np.round(255 * np.nan_to_num(np.column_stack(channels))).astype(int)
        codes = (levels @ [1 << 16, 1 << 8, 1]).tolist()
        pairs = zip(codes, np.isnan(numbers).tolist(), strict=True)
        return [UNMEASURED if is_missing else f"#{code:06X}" for code, is_missing in pairs]

    @property
    def steps(self) -> dict[str, str]:
        """The colours for a key, by their values as text, from the highest down."""
        values = np.unique(np.linspace(self.low, self.high, len(self.colors)))[::-1].tolist()
        texts = _distinct_texts(values)
        if len(texts) > 1:
            texts[0], texts[-1] = f"≥ {texts[0]}", f"≤ {texts[-1]}"
        return dict(zip(texts, self.colors_of(values), strict=True))


def color_scales(measurements: Sequence[Measurement], limit: float | None) -> dict[str, ColorScale]:
    """Give each measurement its scale, by name. Conditions of the same quantity share one.

    `limit` fixes the end of the scale of the log fold changes or, if there are none, of all scales.
    """
    groups: dict[str | None, list[Measurement]] = {}
    for one in measurements:
        groups.setdefault(_quantity(one), []).append(one)
    scales: dict[str, ColorScale] = {}
    for quantity, group in groups.items():
        ends = _ends(group, limit if quantity is None or None not in groups else None)
        colors = _DIVERGING if any(one.is_signed for one in group) else _SEQUENTIAL
        scales |= {one.name: ColorScale(one.name, *ends, colors) for one in group}
    return scales


def _quantity(measurement: Measurement) -> str | None:
    """None for a log fold change. Else the name's first word, as in "LFQ intensity liver"."""
    if measurement.is_log_fold_change:
        return None
    word = re.search(r"[^\W\d_]+", measurement.name)
    return word[0].lower() if word else ""


def _ends(group: list[Measurement], limit: float | None) -> tuple[float, float]:
    """Find the ends of a scale that ignores the outliers, which would leave all else pale."""
    values = np.concatenate([one.values.array for one in group])
    values = values[np.isfinite(values)]
    if any(one.is_signed for one in group):
        sizes = np.abs(values[values != 0])
        reach = np.quantile(sizes, 1 - _OUTLYING, method="lower") if sizes.size else 1
        least = _LEAST_FOLD_CHANGE if group[0].is_log_fold_change else 0
        end = limit or max(float(f"{reach:.2g}"), least)
        return -end, end
    if not values.size:
        return 0, limit or 1
    low = float(np.quantile(values, _OUTLYING, method="higher"))
    high = float(np.quantile(values, 1 - _OUTLYING, method="lower"))
    if limit:
        return low if low < limit else 0, limit
    return (low, high) if low < high else (float(values.min()), float(values.max()))


def _distinct_texts(values: list[float]) -> list[str]:
    """Print the values with three digits, or with as many as it takes to tell them apart."""
    for digits in range(3, 18):
        texts = [f"{float(f'{value:.{digits}g}'):.{max(digits, 6)}g}" for value in values]
        if len(set(texts)) == len(texts):
            break
    return [text.replace("-", "\N{MINUS SIGN}") for text in texts]
