"""The clusters and the hubs as tables in the terminal."""

import sys
from collections.abc import Hashable
from typing import TextIO

from divanc_cyto.advice import command
from divanc_cyto.analysis.measurements.verdicts import leading_clusters, verdict
from divanc_cyto.data.clusters import Cluster, is_tight_pair
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.feedback import listed, note
from divanc_cyto.options import HUB_MEASURES
from divanc_cyto.scene.number_text import number_text, score_text
from divanc_cyto.scene.scene import Scene

_MEMBERS_LISTED = 6
_MEASUREMENTS_LISTED = 4


def print_result(scene: Scene, most: int | None = None) -> None:
    print_clusters(scene, most)
    print_hubs(scene)


def print_clusters(scene: Scene, most: int | None = None) -> None:
    """Print a row for each cluster, with nested ones indented under the one that they lie in.

    If any clusters changed, they come first, and none is indented.
    """
    findings, measured = scene.findings, scene.findings.main_measurement
    changed = (
        leading_clusters(findings.clusters, measured) if measured and measured.significance else []
    )
    first = {cluster.id: scene.entries[cluster.id - 1] for cluster in changed}
    entries = [*first.values(), *(e for e in scene.listed if e.cluster.id not in first)][:most]
    stability = "  stability" if findings.options["stability"] else ""
    heading, *figures = _figures(measured, [entry.cluster for entry in entries])
    if entries:
        print(f"cluster  size  score  support{stability}{heading}  {'shape':<13}  members")
    for entry, own_figures in zip(entries, figures, strict=True):
        cluster, labels = entry.cluster, map(findings.label, entry.central_first[:_MEMBERS_LISTED])
        is_nested = cluster.parent is not None and not is_tight_pair(cluster) and not changed
        print(
            f"{'  ' * is_nested + str(cluster.id):<7}  {len(entry.members):>4}"
            f"  {cluster.score:>5.1f}  {cluster.support:>6.1f}{'*' if entry.doubtful else ' '}"
            + (f"  {cluster.stability:>9.2f}" if stability else "")
            + own_figures
            + f"  {cluster.shape:<13}  {' '.join(labels)}"
            + " …" * (len(entry.members) > _MEMBERS_LISTED)
            + (f"  ({entry.caption})" if entry.caption else "")
        )
    sys.stdout.flush()  # so that the notes come after the table
    if any(entry.doubtful for entry in entries):
        note("* With a support of 1 or less, a cluster may be chance.")
    if len(entries) < len(scene.entries):
        note(f"{command('show')} lists all {len(scene.entries)} clusters.")


def print_hubs(scene: Scene, file: TextIO | None = None) -> None:
    """Print a row for each hub, with its values and clusters."""
    findings, hubs = scene.findings, scene.findings.hubs
    if not hubs:
        return
    table = {
        "hub": [findings.label(hub) + " (bait)" * (hub in findings.baits) for hub in hubs],
        HUB_MEASURES[findings.options["hubs"] or "mcc"]: [
            score_text(findings.hub_ranks[hub].score) for hub in hubs
        ],
    }
    are_few = len(findings.measurements) <= _MEASUREMENTS_LISTED
    for one in findings.measurements if are_few else filter(None, [findings.main_measurement]):
        table[one.name] = [
            number_text(one.values.get(hub)) + " sig." * (hub in one.significant) for hub in hubs
        ]
    table["clusters"] = [_clusters_of(scene, hub) for hub in hubs]
    widths = [max(map(len, [heading, *cells])) for heading, cells in table.items()]
    print(file=file)
    for row in [table, *zip(*table.values(), strict=True)]:
        print("  ".join(map(str.ljust, row, widths)).rstrip(), file=file, flush=True)


def _clusters_of(scene: Scene, node: Hashable) -> str:
    """The ids of a node's first few clusters, and the name of the one in which it is drawn."""
    if not (ids := scene.findings.memberships.get(node)):
        return "none"
    caption = scene.entries[ids[0] - 1].caption
    first = f"{ids[0]} ({caption})" if caption else str(ids[0])
    return listed([first, *map(str, ids[1:])], _MEMBERS_LISTED)


def _figures(measurement: Measurement | None, clusters: list[Cluster]) -> list[str]:
    """The heading of a measurement's columns, and then each cluster's cells."""
    if measurement is None:
        return [""] * (1 + len(clusters))
    changes = [cluster.measurements[measurement.name] for cluster in clusters]
    medians = ["median", *(number_text(change.median) for change in changes)]
    if measurement.significance:
        verdicts = ["change", *map(verdict, changes)]
        others = [text.ljust(max(map(len, verdicts))) for text in verdicts]
    else:
        q_values = ["q", *(number_text(change.q_value, is_chance=True) for change in changes)]
        others = [text.rjust(7) for text in q_values]
    return [f"  {median:>8}  {other}" for median, other in zip(medians, others, strict=True)]
