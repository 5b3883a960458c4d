"""The clusters as a table in the terminal."""

import sys

from divanc_cyto.advice import command
from divanc_cyto.analysis.measurements.verdicts import leading_clusters, verdict
from divanc_cyto.data.clusters import Cluster, is_tight_pair
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.feedback import note
from divanc_cyto.scene.number_text import number_text
from divanc_cyto.scene.scene import Scene

_MEMBERS_LISTED = 6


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
