"""The user's own values on the nodes, and their summary for a cluster."""

import math
from collections.abc import (
    Hashable,
    ItemsView,
    Iterable,
    Iterator,
    Mapping,
    Sequence,
    Set,
    ValuesView,
)
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, repeat
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.options import DEFAULT_ALPHA

Direction = Literal["up", "down", "mixed"]


@dataclass(frozen=True, eq=False)
class NodeValues(Mapping[Hashable, float]):
    """Numbers by node, held in an array. A node whose number is NaN is absent.

    Attributes:
        places: The index of each node, in the array's order. The columns of a table share it.
    """

    places: Mapping[Hashable, int]
    array: NDArray[np.float64]

    def at(self, nodes: Iterable[Hashable]) -> NDArray[np.float64]:
        """The numbers of these nodes, with NaN for those that are absent."""
        return np.append(self.array, np.nan)[self.places_of(nodes)]

    def places_of(self, nodes: Iterable[Hashable]) -> NDArray[np.int64]:
        """The index of each node, or -1."""
        return np.fromiter(map(self.places.get, nodes, repeat(-1)), np.int64)

    def aligned(self, other: Mapping[Hashable, float]) -> NDArray[np.float64]:
        """The numbers of another column in the order of this array, with NaN where it has none."""
        if isinstance(other, NodeValues) and other.places is self.places:
            return other.array
        numbers = np.full(len(self.array) + 1, np.nan)
        numbers[self.places_of(other)] = [*other.values()]
        return numbers[:-1]

    def __getitem__(self, node: Hashable) -> float:
        if math.isnan(value := self.array.item(self.places[node])):
            raise KeyError(node)
        return value

    def __iter__(self) -> Iterator[Hashable]:
        return compress(self.places, (~np.isnan(self.array)).tolist())

    def __len__(self) -> int:
        return int((~np.isnan(self.array)).sum())

    def items(self) -> ItemsView[Hashable, float]:
        return self._as_dict().items()

    def values(self) -> ValuesView[float]:
        return self._as_dict().values()

    def _as_dict(self) -> dict[Hashable, float]:
        return dict(zip(self, self.array[~np.isnan(self.array)].tolist(), strict=True))


class Significance(NamedTuple):
    """The statistics that the user's table gives for a measurement.

    Attributes:
        column: The name of the column of p-values.
        p_values: Adjusted, by node. A node that is absent was not tested.
        adjusted_here: The column had raw p-values, which we adjusted over the table's rows.
        alpha: The largest adjusted p-value that counts as significant.
    """

    column: str
    p_values: NodeValues
    adjusted_here: bool = False
    alpha: float = DEFAULT_ALPHA


class Ranking(NamedTuple):
    """Where the nodes stand among all distinct values of a table: all that a rank test needs.

    Attributes:
        ranks: By node, from 1 for the lowest. Equal values share the mean of their ranks.
        total: The number of values that were ranked.
        ties: The sum of t³ - t over all groups of t equal values.
    """

    ranks: NodeValues
    total: int
    ties: float


class TableColumn(NamedTuple):
    """The column of a table that a measurement was taken from.

    Attributes:
        column: The measurement's name as long as there is no other table.
        label: What tells the table from others in a name: its file's stem, or a dictionary's key.
        file_id: A digest of the file's path. None for an upload or a DataFrame.
        file: The file's name, without the sheet that the measurement's `source` may name.
    """

    column: str
    label: str
    file_id: str | None
    file: str


@dataclass(frozen=True)
class Measurement:
    """One numeric column, such as a log fold change.

    Attributes:
        name: As it was typed, `log2(Ratio)` too. With several tables, `COLUMN (LABEL)`.
        values: By node. One that is absent was not measured. A fold change can be infinite.
        is_signed: Zero means no change. This is true of every log fold change.
        source: The name of the table that it came from. None for a column of the network.
        significance: None if there are no p-values for it.
        copies: Nodes with the same number here share one measurement, as a protein group does.
        ranking: Among the table's rows. If None, the nodes are ranked among themselves.
        remarks: What the user was told of how its table was read, and of what was left out.
    """

    name: str
    values: NodeValues
    is_signed: bool
    source: str | None = None
    is_log_fold_change: bool = False
    significance: Significance | None = None
    copies: Mapping[Hashable, int] = field(default_factory=dict)
    ranking: Ranking | None = None
    taken_from: TableColumn | None = None
    remarks: tuple[str, ...] = ()

    @cached_property
    def significant(self) -> Set[Hashable]:
        """The nodes that are significantly up or down. The sign of the value says which."""
        if (tests := self.significance) is None:
            return frozenset()
        values = self.values
        is_hit = (values.aligned(tests.p_values) <= tests.alpha) & (values.array != 0)
        return NodeValues(values.places, np.where(is_hit, values.array, np.nan)).keys()

    def at_level(self, alpha: float) -> Self:
        """The same measurement, with another threshold for significance."""
        significance = self.significance and self.significance._replace(alpha=alpha)
        return replace(self, significance=significance)

    @property
    def figures(self) -> list[str]:
        """The fields of a `Change` that tables show for this measurement."""
        return [
            *("n", "median"),
            *(("up", "down") if self.is_signed else ()),
            *("p_value", "q_value", "distinct"),
            *(("significant_up", "significant_down", "direction") if self.significance else ()),
        ]


class Measured(NamedTuple):
    """The measurements of a result, and the one that colours its nodes."""

    measurements: Sequence[Measurement] = ()
    shown: Measurement | None = None


class Change(NamedTuple):
    """A measurement in one cluster. Except in `n`, members that share a measurement count once.

    Attributes:
        n: The members that were measured.
        median: Of the distinct measurements, or None if there are none.
        up, down: How many of them lie above and below zero.
        p_value: Of a two-sided Mann–Whitney test against the table's other rows. None unless there
            are three or more on each side.
        q_value: The p-value corrected for the clusters that were tested.
        distinct: The number of distinct measurements.
        significant_up, significant_down: How many of them are significant by the table's own
            p-values. None if it has none.
        direction: "up", "down" or "mixed" if the cluster changed, else None.
        mean_rank: Where they lie in the table on average, from 0 for lowest to 1 for highest.
    """

    n: int
    median: float | None
    up: int
    down: int
    p_value: float | None = None
    q_value: float | None = None
    distinct: int = 0
    significant_up: int | None = None
    significant_down: int | None = None
    direction: Direction | None = None
    mean_rank: float | None = None


class Changes(Mapping[str, Change]):
    """A cluster's `Change` in each measurement, by name.

    Attributes:
        tables: For each measurement, the records of all clusters, where NaN stands for None.
        row: The place of this cluster in them.
    """

    def __init__(self, tables: Mapping[str, NDArray[Any]] | None = None, row: int = 0) -> None:
        self.tables, self.row = tables or {}, row

    def __deepcopy__(self, memo: object) -> Self:
        """`pd.DataFrame(clusters)` would otherwise copy all the tables for each cluster."""
        return self

    def __getitem__(self, name: str) -> Change:
        return Change._make(none_for_nan(self.tables[name].item(self.row)))

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def __repr__(self) -> str:
        return repr(dict(self))


def none_for_nan(cells: Iterable[Any]) -> list[Any]:
    return [cell if cell == cell else None for cell in cells]
