"""Sum up each measurement in each cluster."""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import compress, islice, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.analysis.contingency import Integers
from divanc_cyto.analysis.measurements.sections import median
from divanc_cyto.analysis.significance import Reals, q_values
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.measurements import Change, Direction, Measurement, Ranking

Flags = NDArray[np.bool_]

_FEWEST_ON_A_SIDE = 3


def with_changes(clusters: list[Cluster], measurements: Sequence[Measurement]) -> list[Cluster]:
    members = [node for cluster in clusters for node in cluster.members]
    owners = np.repeat(np.arange(len(clusters)), [len(cluster.members) for cluster in clusters])
    changes = {one.name: _changes(one, members, owners, len(clusters)) for one in measurements}
    return [
        replace(cluster, measurements={name: own[place] for name, own in changes.items()})
        for place, cluster in enumerate(clusters)
    ]


def rank(measurement: Measurement, others: Sequence[float] = ()) -> Ranking:
    """Rank the nodes' distinct measurements together with a table's `others`."""
    nodes = measurement.values
    values = np.fromiter(nodes.values(), float)
    own = values[_distinct(measurement, nodes, np.zeros(len(nodes), int))]
    levels, ties = np.unique(np.append(own, others), return_counts=True)
    ranks = (np.cumsum(ties) - (ties - 1) / 2)[np.searchsorted(levels, values)]
    return Ranking(
        dict(zip(nodes, ranks.tolist(), strict=True)),
        total=int(ties.sum()),
        ties=float((ties.astype(float) ** 3 - ties).sum()),
    )


def _lookup(cells: Mapping[Hashable, float], nodes: Iterable[Hashable]) -> Reals:
    return np.fromiter(map(cells.get, nodes, repeat(math.nan)), float)


def _distinct(measurement: Measurement, nodes: Iterable[Hashable], owners: Integers) -> Flags:
    """Leave out all but one of the nodes of a cluster that share a measurement."""
    copies = _lookup(measurement.copies, nodes)
    is_taken = np.isnan(copies)
    shared = np.flatnonzero(~is_taken)
    pairs = owners[shared] + 1j * copies[shared]
    is_taken[shared[np.unique(pairs, return_index=True)[1]]] = True
    return is_taken


def _changes(
    measurement: Measurement, members: list[Hashable], owners: Integers, count: int
) -> list[Change]:
    """`members` has those of all clusters in turn, and `owners` the place of each one's cluster."""
    ranking = measurement.ranking or rank(measurement)
    values, ranks = _lookup(measurement.values, members), _lookup(ranking.ranks, members)
    is_measured = ~np.isnan(values)
    is_taken = is_measured.copy()
    is_taken[is_measured] = _distinct(
        measurement, compress(members, is_measured.tolist()), owners[is_measured]
    )

    def tally(which: Flags) -> list[int]:
        return [*np.bincount(owners[which], minlength=count).tolist()]

    distinct, is_ranked = tally(is_taken), is_taken & ~np.isnan(ranks)
    ranked = tally(is_ranked)
    sums = np.bincount(owners[is_ranked], ranks[is_ranked], count).tolist()
    own = iter(values[is_taken].tolist())
    p_values = [*map(_mann_whitney, ranked, sums, repeat(ranking))]
    tested = np.array([p_value for p_value in p_values if p_value is not None])
    corrected = iter(q_values(tested, tests=len(tested)).tolist())
    figures: dict[str, Iterable[Any]] = {
        "n": tally(is_measured),
        "median": [median([*islice(own, size)]) if size else None for size in distinct],
        "up": tally(is_taken & (values > 0)),
        "down": tally(is_taken & (values < 0)),
        "p_value": p_values,
        "q_value": [None if p_value is None else next(corrected) for p_value in p_values],
        "distinct": distinct,
        "mean_rank": [
            total / size / (ranking.total + 1) if size else None
            for total, size in zip(sums, ranked, strict=True)
        ],
    }
    if measurement.significance:
        is_taken &= np.fromiter(map(measurement.significant.__contains__, members), bool)
        up, down = tally(is_taken & (values > 0)), tally(is_taken & (values < 0))
        directions = map(_direction, up, down, distinct)
        figures |= {"significant_up": up, "significant_down": down, "direction": directions}
    return [*map(Change, *(figures.get(name, repeat(None)) for name in Change._fields))]


def _direction(up: int, down: int, distinct: int) -> Direction | None:
    """A cluster is up if over half of its measurements, and at least two, are significantly up.

    It is down likewise, and mixed if it takes both kinds together to reach that number.
    """
    needed = max(distinct // 2 + 1, 2)
    if up + down < needed:
        return None
    return "up" if up >= needed else "down" if down >= needed else "mixed"


def _mann_whitney(size: int, rank_sum: float, ranking: Ranking) -> float | None:
    """The two-sided p-value by the normal approximation, corrected for ties and continuity."""
    total = ranking.total
    if min(size, total - size) < _FEWEST_ON_A_SIDE:
        return None
    variance = size * (total - size) / 12 * (total + 1 - ranking.ties / (total * (total - 1)))
    distance = abs(rank_sum - size * (total + 1) / 2) - 0.5
    return math.erfc(distance / math.sqrt(2 * variance)) if distance > 0 else 1.0
