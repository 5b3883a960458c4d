"""Sum up each measurement in each cluster."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.analysis.contingency import Integers
from divanc_cyto.analysis.measurements.averages import medians, pairs, rank
from divanc_cyto.analysis.significance import Reals, q_values
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.measurements import Change, Changes, Measurement, Ranking

Flags = NDArray[np.bool_]

_FEWEST_ON_A_SIDE = 3


def with_changes(clusters: list[Cluster], measurements: Sequence[Measurement]) -> list[Cluster]:
    members = [node for cluster in clusters for node in cluster.members]
    owners = np.repeat(np.arange(len(clusters)), [len(cluster.members) for cluster in clusters])
    tables, nodes = {}, None
    for one in measurements:
        if one.values.places is not nodes:  # the conditions of one table share this look-up
            nodes, places = one.values.places, one.values.places_of(members)
        tables[one.name] = _changes(one, places, owners, len(clusters))
    return [replace(one, measurements=Changes(tables, row)) for row, one in enumerate(clusters)]


def _changes(
    measurement: Measurement, places: Integers, owners: Integers, count: int
) -> NDArray[Any]:
    """For each member of each cluster: its place among the values, and its cluster's place."""

    def of_members(column: Mapping[Hashable, float]) -> Reals:
        return np.append(measurement.values.aligned(column), np.nan)[places]

    def tally(which: Flags) -> Integers:
        return np.bincount(owners[which], minlength=count)

    ranking = measurement.ranking or _among_the_nodes(measurement)
    values, ranks = of_members(measurement.values), of_members(ranking.ranks)
    is_taken = _distinct(values, of_members(measurement.copies), owners)
    is_ranked = is_taken & ~np.isnan(ranks)
    ranked, sums = tally(is_ranked), np.bincount(owners[is_ranked], ranks[is_ranked], count)
    p_values = _mann_whitney(ranked, sums, ranking)
    figures: dict[str, NDArray[Any]] = {
        "n": tally(~np.isnan(values)),
        "median": medians(owners[is_taken], values[is_taken], count),
        "up": tally(is_taken & (values > 0)),
        "down": tally(is_taken & (values < 0)),
        "p_value": p_values,
        "q_value": q_values(p_values),
        "distinct": tally(is_taken),
        "mean_rank": sums / np.where(ranked, ranked, np.nan) / (ranking.total + 1),
    }
    if tests := measurement.significance:
        is_taken &= of_members(tests.p_values) <= tests.alpha
        up, down = tally(is_taken & (values > 0)), tally(is_taken & (values < 0))
        directions = _directions(up, down, figures["distinct"])
        figures |= {"significant_up": up, "significant_down": down, "direction": directions}
    kinds = [(name, figures[name].dtype if name in figures else object) for name in Change._fields]
    records = np.empty(count, kinds)  # a field of objects starts as None
    for name, column in figures.items():
        records[name] = column
    return records


def _among_the_nodes(measurement: Measurement) -> Ranking:
    values = measurement.values
    copies = values.aligned(measurement.copies)
    is_taken = _distinct(values.array, copies, np.zeros(len(copies), int))
    return rank(values.places, values.array, among=values.array[is_taken])


def _distinct(values: Reals, copies: Reals, owners: Integers) -> Flags:
    """Take the measured nodes, but only one of those of a cluster that share a measurement."""
    is_taken = ~np.isnan(values)
    shared = np.flatnonzero(is_taken & ~np.isnan(copies))
    _, firsts = np.unique(pairs(owners[shared], copies[shared]), return_index=True)
    is_taken[np.delete(shared, firsts)] = False
    return is_taken


def _directions(up: Integers, down: Integers, distinct: Integers) -> NDArray[Any]:
    """A cluster is up if over half of its measurements, and at least two, are significantly up.

    It is down likewise, and mixed if it takes both kinds together to reach that number.
    """
    needed = np.maximum(distinct // 2 + 1, 2)
    directions = np.full(len(needed), None)
    for direction, hits in (("mixed", up + down), ("up", up), ("down", down)):
        directions[hits >= needed] = direction
    return directions


def _mann_whitney(sizes: Integers, rank_sums: NDArray[Any], ranking: Ranking) -> Reals:
    """Two-sided p-values by the normal approximation, corrected for ties and continuity."""
    total = ranking.total
    is_tested = np.minimum(sizes, total - sizes) >= _FEWEST_ON_A_SIDE
    p_values = np.where(is_tested, 1.0, np.nan)
    distances = np.abs(rank_sums - sizes * (total + 1) / 2) - 0.5
    if (apart := is_tested & (distances > 0)).any():
        spread = total + 1 - ranking.ties / (total * (total - 1))
        variances = sizes[apart] * (total - sizes[apart]) / 12 * spread
        p_values[apart] = [*map(math.erfc, (distances[apart] / np.sqrt(2 * variances)).tolist())]
    return p_values
