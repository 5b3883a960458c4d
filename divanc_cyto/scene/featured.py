"""Which clusters are featured: as subnetworks, with a number on a figure's map, or in a panel."""

import math
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice

from divanc_cyto.advice import option
from divanc_cyto.data.clusters import HIGHEST_SURE_Q_VALUE, Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.errors import DivancError
from divanc_cyto.scene.entries import Entry

MOST_ROWS = 4
_NARROWEST = 48  # mm; a row has as many panels as leave each about this much
_MOST_CHOSEN = 6
_MOST_NUMBERED = 24
_MOST_OPENED = 10


def to_open(findings: Findings, count: int | str | None) -> list[int]:
    """The ids of the subnetworks: of "all" clusters, the best so many, or the best that differ."""
    if isinstance(count, str):
        return [cluster.id for cluster in findings.clusters]
    best: Iterable[Cluster] = findings.prominent
    if count is None and findings.options["refine"]:  # other cores share no node
        best = _differing(best)
    return [cluster.id for cluster in islice(best, _MOST_OPENED if count is None else count)]


def most_in_a_row(width: float) -> int:
    return math.ceil(width / _NARROWEST)


def check_panels(ids: Sequence[int], findings: Findings, width: float) -> None:
    if missing := [id for id in ids if id > len(findings.clusters)]:
        raise DivancError(
            f"There is no cluster {missing[0]} for {option('panels')}. The ids run from 1 to "
            f"{len(findings.clusters)}."
        )
    if len(ids) > (most := MOST_ROWS * most_in_a_row(width)):
        raise DivancError(
            f"A figure {width:g} mm wide has room for {most} panels, not {len(ids)}. Give fewer "
            f"to {option('panels')}, and write a second figure for the rest."
        )


def best_panels(findings: Findings, entries: list[Entry]) -> list[Entry]:
    """The best few that differ from each other or, with a measurement, the most changed."""
    candidates = [entry for entry in entries if len(entry.members) > 2]
    sure = [entry for entry in candidates if not entry.doubtful]
    ranked = (entry.cluster for entry in _most_changed(findings, candidates) or sure or candidates)
    return [entries[cluster.id - 1] for cluster in islice(_differing(ranked), _MOST_CHOSEN)]


def clusters_to_label(
    findings: Findings, entries: list[Entry], panels: list[Entry], placed: Container[int]
) -> list[Entry]:
    """The clusters to number, if `placed` on the map: the panels', the changed, then the best.

    Outside the panels, the wide cluster stands for those nested in it, which would crowd the map.
    """
    large = [entry for entry in entries if len(entry.members) > 2] or entries
    others = [*_most_changed(findings, large, HIGHEST_SURE_Q_VALUE), *large]
    ids = [*(e.cluster.id for e in panels), *(e.cluster.parent or e.cluster.id for e in others)]
    return [entries[id - 1] for id in dict.fromkeys(ids) if id in placed][:_MOST_NUMBERED]


def _most_changed(findings: Findings, entries: list[Entry], highest_q: float = 1) -> list[Entry]:
    """The tested clusters by q-value and then, as many tie, by the size of their change."""
    if (measurement := findings.main_measurement) is None:
        return []
    ranks = {
        entry.cluster.id: (change.q_value, -abs(change.median or 0) * measurement.is_signed)
        for entry in entries
        if (change := entry.cluster.measurements[measurement.name]).q_value is not None
        and change.q_value <= highest_q
    }
    return sorted((e for e in entries if e.cluster.id in ranks), key=lambda e: ranks[e.cluster.id])


def _differing(clusters: Iterable[Cluster]) -> Iterator[Cluster]:
    chosen: list[Cluster] = []
    for cluster in clusters:
        if not any(_are_alike(cluster, other) for other in chosen):
            chosen.append(cluster)
            yield cluster


def _are_alike(first: Cluster, second: Cluster) -> bool:
    shared = len(first.members & second.members)
    return 2 * shared > min(len(first.members), len(second.members))
