"""The colour key: what colours and borders mean. Every output draws this list of symbols."""

from typing import NamedTuple

from divanc_cyto.data.measurements import Measurement
from divanc_cyto.scene.look.color_scale import UNMEASURED, ColorScale


class Symbol(NamedTuple):
    """How a node looks, and in a key what that means.

    Attributes:
        colors: Several make a pie.
        is_significant: It has a thick border.
        is_shared: It is in several clusters, and has a dashed border.
        is_attached: It is outside the core of its cluster, and is a square.
    """

    text: str = ""
    colors: tuple[str, ...] = ("#FFFFFF",)
    is_significant: bool = False
    is_shared: bool = False
    is_attached: bool = False


NOT_MEASURED = Symbol("not measured", (UNMEASURED,))


class ColorKey(NamedTuple):
    title: str = ""
    symbols: tuple[Symbol, ...] = ()


def key_for(measurement: Measurement, scale: ColorScale | None) -> ColorKey:
    """Describe a measurement's marks. Without a `scale`, the nodes have their clusters' colours."""
    symbols = []
    if scale:
        symbols += [*(Symbol(text, (color,)) for text, color in scale.steps.items()), NOT_MEASURED]
    if significance := measurement.significance:
        symbols.append(Symbol(f"adjusted p ≤ {significance.alpha:g}", is_significant=True))
    return ColorKey(full_name(measurement), tuple(symbols)) if symbols else ColorKey()


def full_name(measurement: Measurement) -> str:
    """A measurement's name with its table's, unless it has that already."""
    name, column = measurement.name, measurement.taken_from
    has_table = column is not None and name != column.column
    return f"{name} ({measurement.source})" if measurement.source and not has_table else name
