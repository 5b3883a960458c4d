"""Sum up each measurement in each cluster."""

import math
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

import numpy as np

from divanc_cyto.analysis.measurements.sections import median
from divanc_cyto.analysis.significance import q_values
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.measurements import Change, Direction, Measurement, Ranking

_FEWEST_ON_A_SIDE = 3


def with_changes(clusters: list[Cluster], measurements: Sequence[Measurement]) -> list[Cluster]:
    changes = {one.name: _changes(clusters, one) for one in measurements}
    return [
        replace(cluster, measurements={name: own[place] for name, own in changes.items()})
        for place, cluster in enumerate(clusters)
    ]


def rank(measurement: Measurement, others: Sequence[float] = ()) -> Ranking:
    """Rank the nodes' distinct measurements together with a table's `others`."""
    values = measurement.values
    own = [values[node] for node in _distinct(values, measurement)]
    levels, ties = np.unique([*own, *others], return_counts=True)
    ranks = (np.cumsum(ties) - (ties - 1) / 2)[np.searchsorted(levels, [*values.values()])]
    return Ranking(
        dict(zip(values, ranks.tolist(), strict=True)),
        total=int(ties.sum()),
        ties=float((ties.astype(float) ** 3 - ties).sum()),
    )


def _distinct(nodes: Collection[Hashable], measurement: Measurement) -> list[Hashable]:
    """One node for each distinct measurement."""
    if (copies := measurement.copies).keys().isdisjoint(nodes):
        return [*nodes]
    return [*{(copies[node],) if node in copies else (None, node): node for node in nodes}.values()]


def _changes(clusters: list[Cluster], measurement: Measurement) -> list[Change]:
    ranking = measurement.ranking or rank(measurement)
    changes = [_change(cluster, measurement, ranking) for cluster in clusters]
    tested = [place for place, change in enumerate(changes) if change.p_value is not None]
    corrected = q_values(np.array([changes[place].p_value for place in tested]), tests=len(tested))
    for place, q_value in zip(tested, corrected.tolist(), strict=True):
        changes[place] = changes[place]._replace(q_value=q_value)
    return changes


def _change(cluster: Cluster, measurement: Measurement, ranking: Ranking) -> Change:
    values = measurement.values
    measured = [node for node in cluster.members if node in values]
    distinct = _distinct(measured, measurement)
    own = [values[node] for node in distinct]
    ranks = [ranking.ranks[node] for node in distinct if node in ranking.ranks]
    change = Change(
        n=len(measured),
        median=median(own) if own else None,
        up=sum(value > 0 for value in own),
        down=sum(value < 0 for value in own),
        p_value=_mann_whitney(ranks, ranking),
        distinct=len(distinct),
        mean_rank=sum(ranks) / len(ranks) / (ranking.total + 1) if ranks else None,
    )
    if measurement.significance is None:
        return change
    are_up = [values[node] > 0 for node in distinct if node in measurement.significant]
    up, down = are_up.count(True), are_up.count(False)
    direction = _direction(up, down, len(distinct))
    return change._replace(significant_up=up, significant_down=down, direction=direction)


def _direction(up: int, down: int, distinct: int) -> Direction | None:
    """A cluster is up if over half of its measurements, and at least two, are significantly up.

    It is down likewise, and mixed if it takes both kinds together to reach that number.
    """
    needed = max(distinct // 2 + 1, 2)
    if up + down < needed:
        return None
    return "up" if up >= needed else "down" if down >= needed else "mixed"


def _mann_whitney(ranks: list[float], ranking: Ranking) -> float | None:
    """The two-sided p-value by the normal approximation, corrected for ties and continuity."""
    size, total = len(ranks), ranking.total
    if min(size, total - size) < _FEWEST_ON_A_SIDE:
        return None
    variance = size * (total - size) / 12 * (total + 1 - ranking.ties / (total * (total - 1)))
    distance = abs(sum(ranks) - size * (total + 1) / 2) - 0.5
    return math.erfc(distance / math.sqrt(2 * variance)) if distance > 0 else 1.0
