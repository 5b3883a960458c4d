"""Rows of lettered panels. A larger cluster gets a wider panel."""

import math
from collections.abc import Iterator

import numpy as np

from divanc_cyto.analysis.measurements.verdicts import extreme
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.look.color_key import full_name
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.panel import HIGHEST, TITLE_HEIGHT, Panel
from divanc_cyto.writers.figure.rows import Part
from divanc_cyto.writers.figure.sheet import GAP, Sheet

_MOST_SQUEEZE = 1.1  # of a row


class Panels(Part):
    """All that the user chose, or as many of the best as fit."""

    def __init__(self, scene: Scene, width: float) -> None:
        self._scene, plan = scene, scene.figure
        self._panels = [Panel(scene, entry) for entry in scene.panel_entries]
        self._narrowest, self._widest = (width + GAP) / plan.panels_in_a_row, width + GAP
        first = self._panels[: len(plan.panels or [1])]
        self.least_width = min(sum(self._width_of(one, 0.8) for one in first) - GAP, width)
        self.share = LEAST_HEIGHTS["panels"] * plan.panel_rows
        self.fit(width, math.inf)

    def fit(self, width: float, height: float) -> None:
        self.width = width
        if self._scene.figure.panels is None:
            rows = _as_many_as_fit(self._in_rows(1), height)
        else:
            most = max(self._scene.figure.panel_rows, height / (TITLE_HEIGHT + HIGHEST / 2))
            tries = [self._in_rows(share) for share in (1, 0.8, 0.6, 0.4, 0)]
            rows = next((rows for rows in tries if len(rows) <= most), tries[-1])
        self.height = min(sum(map(_height_of, rows)), height)
        heights = [TITLE_HEIGHT + _height_of(row) for row in rows]  # so that all keep some room
        self._corners: dict[Panel, tuple[float, float]] = {}
        for row, (top, down) in zip(rows, _divide(self.height, heights, GAP / 2), strict=True):
            widths = [self._width_of(panel, 1) for panel in row]
            for panel, (left, across) in zip(row, _divide(width, widths, GAP), strict=True):
                panel.fit(across, down)
                self._corners[panel] = left, top
        self.clusters = [panel.entry.cluster for panel in self._corners]
        self.symbols = {symbol for panel in self._corners for symbol in panel.nodes.symbols}
        self.letter_count = len(self._corners)

    def draw(self, letters: list[str]) -> Sheet:
        sheet, unlabelled = Sheet(self.width), 0
        for letter, (panel, corner) in zip(letters, self._corners.items(), strict=True):
            drawn, without_room = panel.draw(letter)
            sheet.paste(drawn, *corner)
            unlabelled += without_room
        sheet.legend += _legend(self._scene, letters, [p.entry for p in self._corners], unlabelled)
        return sheet

    def _width_of(self, panel: Panel, share: float) -> float:
        return min(max(share * panel.wanted_width, self._narrowest), self._widest)

    def _in_rows(self, share: float) -> list[list[Panel]]:
        """Fill rows in order, giving each panel about this share of the width that it asks for."""
        rows, used = list[list[Panel]](), math.inf
        for panel in self._panels:
            if (used := used + self._width_of(panel, share)) > _MOST_SQUEEZE * self.width:
                rows.append([])
                used = self._width_of(panel, share)
            rows[-1].append(panel)
        return rows


def _as_many_as_fit(rows: list[list[Panel]], room: float) -> list[list[Panel]]:
    """Keep the first row, and also the second if it is well filled and there is room."""
    if len(rows) < 2:
        return rows
    first, second = rows[:2]
    if len(second) < min(len(first), 2) or _height_of(first) + _height_of(second) > 1.1 * room:
        return [first]
    return [first[:-1], first[-1:] + second] if len(first) > len(second) + 1 else [first, second]


def _height_of(row: list[Panel]) -> float:
    return max(panel.wanted_height for panel in row)


def _divide(length: float, shares: list[float], gap: float) -> Iterator[tuple[float, float]]:
    """The start and the length of each piece."""
    steps = np.multiply(shares, (length + gap) / sum(shares))
    return zip(np.cumsum(steps) - steps, steps - gap, strict=True)


def _legend(
    scene: Scene, letters: list[str], shown: list[ClusterEntry], unlabelled: int
) -> Iterator[str]:
    pairs = zip(letters, shown, strict=True)
    named = "; ".join(f"{letter}, {entry.title}".removeprefix(", ") for letter, entry in pairs)
    yield f"{_why_chosen(scene, shown)}, with all members and the edges among them: {named}."
    if unlabelled:
        yield f"Labels with no room ({unlabelled:,}) are left out."
    if measurement := scene.findings.main_measurement:
        yield f"The median is that of the members' {full_name(measurement)}."
        if not measurement.significance:
            rest = "the table's other rows" if measurement.source else "the other measured nodes"
            yield (
                f"q is from a two-sided Mann–Whitney test against {rest}, with Benjamini–Hochberg "
                "correction, and serves only to rank the clusters."
            )


def _why_chosen(scene: Scene, shown: list[ClusterEntry]) -> str:
    main, changes = scene.findings.main_measurement, [e.change for e in shown if e.change]
    if scene.figure.panels is not None:
        return "Chosen clusters"
    if shown[0].verdict(main):
        return "The clusters that changed most clearly"
    if main and not main.significance and changes[0].p_value is not None:
        ends = " and ".join(sorted({*map(extreme, changes)}))
        return f"The clusters with the {ends} {main.name}"
    return "The best clusters by their structure"
