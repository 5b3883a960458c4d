"""Which clusters changed: their order, and the words that every output uses for it."""

import math
from collections.abc import Sequence
from operator import attrgetter

from divanc_cyto.data.clusters import Cluster, figures_of
from divanc_cyto.data.measurements import Change, Measurement
from divanc_cyto.feedback import counted, listed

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
    name = measurement.name
    figures = figures_of(clusters, name, "direction" if measurement.significance else "p_value")
    leading = [one for one, figure in zip(clusters, figures, strict=True) if figure is not None]
    order = _by_evidence if measurement.significance else attrgetter("p_value")
    return sorted(leading, key=lambda cluster: order(cluster.measurements[name]))


def extreme(change: Change) -> str:
    """The end of the table that a cluster lies towards: "highest" or "lowest"."""
    return "highest" if (change.mean_rank or 0) > 0.5 else "lowest"


def headline(clusters: Sequence[Cluster], measurement: Measurement) -> str:
    """What a measurement shows, in one line."""
    name, leading = measurement.name, leading_clusters(clusters, measurement)
    changes = {cluster.id: cluster.measurements[name] for cluster in leading}
    if measurement.significance is None:
        return f"{name} has no p-values, so clusters are only ranked. {_extremes(changes)}"
    if not changes:
        return (
            f"No cluster changed in {name}: {len(measurement.significant)} of "
            f"{counted(len(measurement.values), 'measured node')} "
            f"{'is' if len(measurement.significant) == 1 else 'are'} significant."
        )
    named = [f"cluster {id} ({verdict(change)})" for id, change in changes.items()]
    return (
        f"{len(changes)} of {counted(len(clusters), 'cluster')} changed in {name}: "
        f"{listed(named, _MOST_NAMED)}."
    )


def _extremes(changes: dict[int, Change]) -> str:
    ends: dict[str, list[str]] = {"highest": [], "lowest": []}
    for id, change in changes.items():
        ends[extreme(change)].append(f"cluster {id} (median {change.median:.3g})")
    said = [f"{end.title()}: {', '.join(own[:_MOST_NAMED])}." for end, own in ends.items() if own]
    return " ".join(said) or "None has enough measured members for that."


def _by_evidence(change: Change) -> tuple[float, ...]:
    """Sort by the chance of so large a majority in coin tosses, so 12 of 15 precedes 2 of 3.

    Mixed clusters come last, and the size of the change breaks ties.
    """
    up, down, n = change.significant_up or 0, change.significant_down or 0, change.distinct
    is_mixed = change.direction == "mixed"
    hits = up + down if is_mixed else max(up, down)
    chance = sum(math.comb(n, count) for count in range(hits, n + 1)) / 2**n
    return is_mixed, chance, -abs(change.median or 0)
