"""The size of a printed figure, and which parts it has."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from divanc_cyto.advice import option
from divanc_cyto.data.findings import Findings
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted
from divanc_cyto.options import DEFAULT_HEIGHT, DEFAULT_WIDTH, FigureOptions, checks

LEAST_HEIGHTS = {"map": 55, "changes": 35, "terms": 35, "panels": 28}  # mm; of a row of panels
_COMFORT = 1.3  # a part that nobody asked for must leave all this much more than the least
_NARROWEST = 48  # mm; a row has as many panels as leave each about this much


@dataclass(frozen=True)
class FigurePlan:
    """What the user asked of a figure. Lengths are in millimetres, and None leaves a choice to us.

    Attributes:
        height: The greatest height.
        panels: The ids of the clusters to show large.
    """

    width: float = DEFAULT_WIDTH
    height: float = DEFAULT_HEIGHT
    panels: Sequence[int] | None = None
    parts: Sequence[str] | None = None

    @classmethod
    def of(cls, options: FigureOptions) -> Self:
        panels, parts = options["panels"], options["parts"]
        return cls(
            options["width"],
            options["height"],
            None if panels is None else checks.ids_or_none(panels),
            None if parts is None else checks.figure_parts(parts),
        )

    @property
    def panels_in_a_row(self) -> int:
        return math.ceil(self.width / _NARROWEST)

    @property
    def panel_rows(self) -> int:
        """How many rows the chosen panels need at least."""
        return math.ceil(len(self.panels or ()) / self.panels_in_a_row) or 1

    def parts_for(self, findings: Findings) -> set[str]:
        """Those asked for. By default the map and, if there is room, the heat map and panels."""
        parts = {*(self.parts or ["map"]), *["panels"] * bool(self.panels)}
        if self.parts is None:
            has_conditions = len(findings.measurements) > 1 and findings.clusters
            for part in ["changes"] * bool(has_conditions) + ["panels"]:
                if _COMFORT * self._least_height(parts | {part}) <= self.height:
                    parts.add(part)
        return parts

    def check(self, findings: Findings) -> None:
        if missing := [id for id in self.panels or () if id > len(findings.clusters)]:
            raise DivancError(
                f"There is no cluster {missing[0]} for {option('panels')}. The ids run from 1 to "
                f"{len(findings.clusters)}."
            )
        parts = self.parts_for(findings)
        if "changes" in parts and not findings.measurements:
            raise DivancError(
                f"The part 'changes' shows your values. Give them with {option('data')} or "
                f"{option('measurement')}."
            )
        if "terms" in parts and not findings.options["terms"]:
            raise DivancError(f"The part 'terms' needs named clusters. Add {option('terms')}.")
        if (least := self._least_height(parts)) > self.height:
            panels = f", with {counted(len(self.panels), 'panel')}," if self.panels else ""
            raise DivancError(
                f"The figure{panels} does not fit in {self.height:g} mm. Give "
                f"{option('height', least)}, or leave some parts or panels to a second figure."
            )

    def _least_height(self, parts: set[str]) -> int:
        return sum(LEAST_HEIGHTS[p] * (self.panel_rows if p == "panels" else 1) for p in parts)
