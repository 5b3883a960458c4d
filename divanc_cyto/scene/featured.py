"""Which clusters are featured: as subnetworks, with an outline, or in a figure's panel."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import TypeVar

from divanc_cyto.analysis.measurements.verdicts import leading_clusters
from divanc_cyto.data.clusters import CHANCE_SUPPORT, HIGHEST_SURE_Q_VALUE, Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.scene.layout.groups import groups_of

T = TypeVar("T")

_MOST_PANELS = 6
_MOST_OPENED = 10
_VERY_BEST = 5


def to_open(findings: Findings, count: int | str | None) -> list[int]:
    """Choose the subnetworks: "all", the best so many, or by default the changed and the best."""
    if isinstance(count, str):
        return [cluster.id for cluster in findings.clusters if cluster.members]
    clusters: Iterable[Cluster] = findings.without_pairs
    if count is None:
        main = _main(findings, findings.without_pairs)
        clusters = distinct(_without_pairs(changed(findings)), main)
        if findings.options["refine"]:  # other cores share no node
            clusters = _dissimilar(clusters)
    ids = (cluster.id for cluster in clusters if cluster.members)
    return [*islice(ids, _MOST_OPENED if count is None else count)]


def to_caption(findings: Findings) -> list[Cluster]:
    """List the clusters to outline in a layout: those that changed in anything, then the best."""
    tested = (one for one in findings.measurements if one.significance)
    return _without_pairs(distinct(leading_in_any(findings, tested), findings.clusters))


def changed(findings: Findings, measurement: Measurement | None = None) -> list[Cluster]:
    """List the clusters that changed, by default in the main measurement, the clearest first.

    A wide cluster stands for those nested in it that changed in the same direction.
    """
    measurement = measurement or findings.main_measurement
    if not (measurement and measurement.significance):
        return []

    def widest(cluster: Cluster) -> Cluster:
        wide = findings.clusters[(cluster.parent or cluster.id) - 1]
        directions = {c.measurements[measurement.name].direction for c in (cluster, wide)}
        return wide if len(directions) == 1 else cluster

    return distinct(map(widest, leading_clusters(findings.clusters, measurement)))


def leading_in_any(findings: Findings, measurements: Iterable[Measurement]) -> list[Cluster]:
    """List the first cluster of each measurement, then the second of each, and so on."""
    return distinct(in_turn(leading_clusters(findings.clusters, one) for one in measurements))


def best_panels(findings: Findings) -> list[int]:
    """Choose a few dissimilar clusters: those that a measurement puts first, else the best."""
    large = [cluster for cluster in findings.clusters if len(cluster.members) > 2]
    sure = [cluster for cluster in large if not cluster.support <= CHANCE_SUPPORT]
    leading = _without_pairs(changed(findings) or _leading(findings))
    ranked = leading or _main(findings, sure or large)
    return [cluster.id for cluster in islice(_dissimilar(ranked), _MOST_PANELS)]


def to_number(findings: Findings, panels: Iterable[int] = ()) -> list[Cluster]:
    """List the clusters to outline on a figure's map.

    The panels' come first, then those that stand out in a measurement, the very best, and the
    subnetworks'. Other nested clusters would crowd the map, so the wide one stands for them.
    """
    clusters = _without_pairs(findings.clusters)
    return distinct(
        (findings.clusters[id - 1] for id in panels),
        changed(findings),
        *(changed(findings, one) for one in findings.measurements),
        (_widest(findings, cluster) for cluster in _extremes(findings)),
        (cluster for cluster in clusters[:_VERY_BEST] if len(cluster.members) > 3),
        islice(_dissimilar(_main(findings, clusters)), _MOST_OPENED),
        (_widest(findings, cluster) for cluster in clusters),
    )


def distinct(*lists: Iterable[Cluster]) -> list[Cluster]:
    """Join lists, with each cluster at its first place."""
    return [*{cluster.id: cluster for cluster in chain(*lists)}.values()]


def in_turn(lists: Iterable[Iterable[T]]) -> Iterator[T]:
    """Give the first item of each list, then the second of each, and so on."""
    return (item for row in zip_longest(*lists) for item in row if item is not None)


def _main(findings: Findings, clusters: list[Cluster]) -> list[Cluster]:
    """List those that a figure's map outlines for these clusters, then the larger of the rest."""
    if not findings.options["refine"]:
        return clusters
    widest = [_widest(findings, cluster) for cluster in clusters]
    outlined = groups_of(findings, widest).outlined
    larger = (cluster for cluster in clusters if len(cluster.members) > 3)
    return distinct((cluster for cluster in widest if cluster.id in outlined), larger)


def _widest(findings: Findings, cluster: Cluster) -> Cluster:
    """The wide cluster stands for one that is nested in it, unless it alone may be chance."""
    wide = findings.clusters[(cluster.parent or cluster.id) - 1]
    return cluster if wide.support <= CHANCE_SUPPORT < cluster.support else wide


def _extremes(findings: Findings) -> Iterator[Cluster]:
    """The clusters that are surely high or low in a main measurement that has no p-values."""
    if (main := findings.main_measurement) and not main.significance:
        for cluster in _leading(findings):
            if (cluster.measurements[main.name].q_value or 0) <= HIGHEST_SURE_Q_VALUE:
                yield cluster


def _leading(findings: Findings) -> list[Cluster]:
    measurement = findings.main_measurement
    return leading_clusters(findings.clusters, measurement) if measurement else []


def _without_pairs(clusters: list[Cluster]) -> list[Cluster]:
    """Leave out the pairs, unless there is nothing else."""
    return [cluster for cluster in clusters if len(cluster.members) > 2] or clusters


def _dissimilar(clusters: Iterable[Cluster]) -> Iterator[Cluster]:
    """Skip each cluster that is much the same as an earlier one: both share most members."""
    chosen: list[frozenset[object]] = []
    for cluster in clusters:
        own = cluster.members
        if not any(2 * len(own & other) > max(len(own), len(other)) for other in chosen):
            chosen.append(own)
            yield cluster
