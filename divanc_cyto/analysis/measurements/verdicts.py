"""Which clusters changed: their order, and the words that every output uses for it."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

from divanc_cyto.data.clusters import Cluster, figures_of
from divanc_cyto.data.measurements import Change, Direction, Measurement
from divanc_cyto.feedback import counted

_MOST_NAMED = 3


def verdict(change: Change) -> str:
    """Such as "12 of 15 significantly up". Empty if there are no p-values or no measured member.

    Only a cluster that changed gets a direction. Any other has the likes of "1 of 4 significant".
    """
    up, down, distinct = change.significant_up, change.significant_down, change.distinct
    if up is None or down is None or not distinct:
        return ""
    return {
        "up": f"{up} of {distinct} significantly up",
        "down": f"{down} of {distinct} significantly down",
        "mixed": f"{up + down} of {distinct} significant: {up} up, {down} down",
        None: f"{up + down} of {distinct} significant",
    }[change.direction]


def leading_clusters(clusters: Sequence[Cluster], measurement: Measurement) -> list[Cluster]:
    """The clusters to feature for a measurement, in order.

    With p-values, these are the ones that changed, and there may be none. Without, they are all
    that were tested, by the rank test: call those highest or lowest, never changed.
    """

    def column(figure: str) -> list[Any]:
        return figures_of(clusters, measurement.name, figure)

    figures = ("direction", "significant_up", "significant_down", "distinct", "median")
    keys = column("p_value")
    if measurement.significance:
        keys = [*map(_by_evidence, *map(column, figures))]
    places = (place for place, key in enumerate(keys) if key is not None)
    return [clusters[place] for place in sorted(places, key=keys.__getitem__)]


def extreme(change: Change) -> str:
    """The end of the table that a cluster lies towards: "highest" or "lowest"."""
    return "highest" if (change.mean_rank or 0) > 0.5 else "lowest"


def headline(clusters: Sequence[Cluster], measurement: Measurement) -> str:
    """What a measurement shows, in one line."""
    name, leading = measurement.name, leading_clusters(clusters, measurement)
    if measurement.significance is None:
        changes = {cluster.id: cluster.measurements[name] for cluster in leading}
        return f"{name} has no p-values, so clusters are only ranked. {_extremes(changes)}"
    if not leading:
        hits = len(measurement.significant)
        return (
            f"No cluster changed in {name}: {hits} of "
            f"{counted(len(measurement.values), 'measured node')} "
            f"{'is' if hits == 1 else 'are'} significant."
        )
    named = [f"cluster {c.id} ({verdict(c.measurements[name])})" for c in leading[:_MOST_NAMED]]
    more = f" and {len(leading) - _MOST_NAMED} more" if leading[_MOST_NAMED:] else ""
    share = f"{len(leading)} of {counted(len(clusters), 'cluster')}"
    return f"{share} changed in {name}: {', '.join(named)}{more}."


def _extremes(changes: dict[int, Change]) -> str:
    ends: dict[str, list[str]] = {"highest": [], "lowest": []}
    for id, change in changes.items():
        ends[extreme(change)].append(f"cluster {id} (median {change.median:.3g})")
    said = [f"{end.title()}: {', '.join(own[:_MOST_NAMED])}." for end, own in ends.items() if own]
    return " ".join(said) or "None has enough measured members for that."


def _by_evidence(
    direction: Direction | None, up: int, down: int, distinct: int, median: float
) -> tuple[float, ...] | None:
    """Sort by the chance of so large a majority in coin tosses, so 12 of 15 precedes 2 of 3.

    Mixed clusters come last, and the size of the change breaks ties.
    """
    if direction is None:
        return None
    is_mixed = direction == "mixed"
    return is_mixed, _chance_of(up + down if is_mixed else max(up, down), distinct), -abs(median)


@cache
def _chance_of(heads: int, tosses: int) -> float:
    return sum(math.comb(tosses, count) for count in range(heads, tosses + 1)) / (1 << tosses)
