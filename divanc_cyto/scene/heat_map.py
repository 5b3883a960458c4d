"""The rows and headings of the heat map of clusters by condition, in a report or a figure."""

import re
from collections.abc import Iterable, Sequence
from os.path import commonprefix

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.scene.featured import changed, distinct, in_turn, leading_in_any


def leading_rows(findings: Findings) -> list[Cluster]:
    """The clusters that changed in any condition or, with no p-values, the highest and lowest."""
    tested = [one for one in findings.measurements if one.significance]
    return leading_in_any(findings, tested or findings.measurements)


def main_rows(findings: Findings) -> tuple[list[Cluster], str]:
    """The rows for a short heat map, the most telling first, and what to call them.

    A wide cluster stands for those nested in it that changed alike, and pairs come last.
    """
    if rows := distinct(in_turn(changed(findings, one) for one in findings.measurements)):
        return sorted(rows, key=lambda cluster: len(cluster.members) < 3), "Changed clusters"
    if rows := leading_rows(findings):
        return rows, "Highest and lowest clusters"
    is_tested = any(one.significance for one in findings.measurements)
    return findings.without_pairs, "Best clusters" + ", of which none changed" * is_tested


def by_pattern(clusters: Iterable[Cluster]) -> list[Cluster]:
    """Bring together the clusters that changed in the same conditions and directions."""
    groups: dict[tuple[str | None, ...], list[Cluster]] = {}
    for cluster in clusters:
        pattern = tuple(change.direction for change in cluster.measurements.values())
        groups.setdefault(pattern, []).append(cluster)
    return [cluster for group in groups.values() for cluster in group]


def onset(cluster: Cluster) -> int:
    """The place of the first condition in which it changed."""
    changes = enumerate(cluster.measurements.values())
    return next((place for place, change in changes if change.direction), 0)


def headings(measurements: Sequence[Measurement]) -> tuple[str, list[str]]:
    """Split the names into what they share and the rest: "logFC", and "6 h" and "24 h"."""
    shared = commonprefix([one.name[:-1] for one in measurements])  # noqa: RUF071  (no paths)
    if found := re.match(r"(.*) \((?!.*\))(.*_)?", shared):  # as in "logFC (results_6 h)"
        return found[1], [one.name[found.end() :].removesuffix(")") for one in measurements]
    start = re.sub(r"[^\s._:|]*$", "", shared)
    return start.rstrip(" ._:|"), [one.name.removeprefix(start) for one in measurements]
