"""Arrange a figure's parts in rows, and share the page's height among the rows."""

from abc import ABC, abstractmethod
from collections.abc import Sequence, Set

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.scene.look.color_key import Symbol
from divanc_cyto.writers.figure.sheet import GAP, Sheet


class Part(ABC):
    """A part of the figure. Until it is fitted to the page, `height` is what it would like.

    Attributes:
        share: Its claim on the page's height, compared with those of the other parts.
        clusters: Those that it names.
        symbols: Those of its nodes, which the colour key explains.
        letter_count: How many letters it needs.
    """

    share: float
    least_width: float
    width: float
    height: float
    clusters: Sequence[Cluster]
    symbols: Set[Symbol] = frozenset()
    letter_count = 1

    @abstractmethod
    def fit(self, width: float, height: float) -> None: ...

    @abstractmethod
    def draw(self, letters: list[str]) -> Sheet: ...


def in_rows(parts: list[Part], width: float) -> list[list[Part]]:
    rows: list[list[Part]] = []
    for part in parts:
        if not rows or _least_width(rows[-1]) + part.least_width > width:
            rows.append([])
        rows[-1].append(part)
    return rows


def fit_rows(rows: list[list[Part]], width: float, height: float) -> None:
    """Offer each row its share, or more if those above want less. The first gets what is left."""
    height -= GAP * (len(rows) - 1)
    for count in range(len(rows), 0, -1):
        *above, row = rows[:count]
        shares = [max(part.share for part in one) for one in rows[:count]]
        offer = max(height * shares[-1] / sum(shares), height - sum(map(height_of, above)))
        room = width
        for place, part in enumerate(row):
            part.fit(room - _least_width(row[place + 1 :]), offer)
            room -= part.width + GAP
        height -= height_of(row)


def height_of(row: list[Part]) -> float:
    return max(part.height for part in row)


def _least_width(parts: list[Part]) -> float:
    return sum(part.least_width + GAP for part in parts)
