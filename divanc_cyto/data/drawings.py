"""Networks to be made, with their look: what a scene hands to a destination."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from divanc_cyto.data.graphs import Ends, Positions
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import NETWORK, Column, ColumnType

PIE_CHART = "org.cytoscape.PieChart"


@dataclass(frozen=True)
class Rule:
    """A style's mapping from a column to a visual property.

    It is discrete with `choices`, continuous with `stops` in rising order, and else a passthrough.
    """

    property: str
    column: str
    column_type: ColumnType
    choices: Mapping[Any, Any] | None = None
    stops: Mapping[float, str] | None = None

    def kind(self) -> str:
        if self.stops:
            return "continuous"
        return "passthrough" if self.choices is None else "discrete"


@dataclass(frozen=True)
class Style:
    title: str
    defaults: Mapping[str, Any]
    rules: list[Rule]


class Box(NamedTuple):
    """A rectangle, in the units of the positions."""

    left: float
    top: float
    width: float
    height: float

    @property
    def centre(self) -> tuple[float, float]:
        return self.left + self.width / 2, self.top + self.height / 2

    def zoom_to_fit(self, width: float, height: float) -> float:
        """The zoom that fits the box into so many pixels. Over 2.5, a cluster looks swollen."""
        return min(width / self.width, height / self.height, 2.5)


@dataclass(frozen=True)
class Drawing:
    """A network with all of its tables. Without positions or a style, the destination chooses."""

    name: str
    nodes: Mapping[Any, str]  # their names, by key
    ends: Ends
    node_columns: list[Column]
    edge_columns: list[Column]
    network_columns: list[Column]
    positions: Positions
    style: Style | None = None
    frame: Box | None = None


@dataclass(frozen=True)
class Subnetwork:
    """A part of a network. It inherits the parent's cells, except those in `node_columns`."""

    name: str
    shows: str
    nodes: Sequence[Any]
    edges: Sequence[Any]
    node_columns: list[Column]
    positions: Positions
    frame: Box


@dataclass(frozen=True, eq=False)
class TargetNetwork:
    """The whole of the network that a result lands on, of which a part may have been clustered."""

    labels: Mapping[Any, str]
    ends: Ends


@dataclass(frozen=True)
class Outline:
    """An ellipse behind a cluster. Opacities run from 0 to 1."""

    cluster: int
    box: Box
    color: str
    fill_opacity: float
    line_opacity: float
    line_width: float


@dataclass(frozen=True)
class Caption:
    """One line of text in a sans-serif font. It starts at the left of `box`, and fits in it."""

    cluster: int
    box: Box
    text: str
    color: str
    font_size: int
    bold: bool


def owner_of(visual_property: str) -> str:
    """What a visual property belongs to: the "network", a "node" or an "edge"."""
    return visual_property.split("_")[0].lower()


def as_text(value: Any) -> str:
    """A key or value as Cytoscape spells it in a style."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def one_stop(*sides: str) -> str:
    """A point of a continuous mapping, from its values below, at and above. Ours are all alike."""
    return " ".join(dict.fromkeys(sides))


def with_names(drawing: Drawing) -> Drawing:
    """The drawing with its names as columns, for formats in which a name is a cell."""
    return replace(
        drawing,
        node_columns=[Column(NAME, "String", drawing.nodes), *drawing.node_columns],
        network_columns=[Column(NAME, "String", {NETWORK: drawing.name}), *drawing.network_columns],
    )
