"""Arrange a figure's parts in rows, and share the page's height among the rows."""

from typing import Protocol

from divanc_cyto.writers.figure.page import GAP


class Part(Protocol):
    """Until it is fitted, `height` is what it would like to have.

    Attributes:
        share: Its claim on the page's height, compared with those of the other parts.
    """

    letters: list[str]
    least_width: float
    share: float
    width: float
    height: float

    def fit(self, width: float, height: float) -> None: ...

    def draw(self, left: float, top: float) -> None: ...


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
