"""What was run and what came of it: the counts and the network table."""

import json
from collections.abc import Iterator
from typing import Any

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.tables import NETWORK, Column, filled_cells
from divanc_cyto.scene.methods import methods
from divanc_cyto.stored.schema import FORMAT, MEASUREMENTS, NETWORK_COLUMNS, ORIGIN
from divanc_cyto.stored.terms import pack_terms


def counts(findings: Findings) -> dict[str, int]:
    return {
        "nodes": len(findings.indexed.nodes),
        "edges": len(findings.indexed.edges),
        "clusters": len(findings.clusters),
        "clustered nodes": len(findings.memberships),
        "overlapping nodes": sum(len(ids) > 1 for ids in findings.outer_clusters.values()),
    }


def network_columns(findings: Findings, cluster_columns: list[Column]) -> list[Column]:
    """The one row of the network table."""
    values = {
        "format": FORMAT,
        "version": findings.version,
        "options": json.dumps(findings.options),
        **counts(findings),
        "methods": methods(findings, counts(findings)),
        "term source": findings.term_source,
        "cluster table": f"[{','.join(_as_json(findings.clusters, cluster_columns))}]",
    }
    if findings.origin.sentences:
        values[ORIGIN] = json.dumps(findings.origin, separators=(",", ":"))
    if findings.measurements:
        shown = findings.colored_by
        values[MEASUREMENTS] = json.dumps(
            [_described(m, m is shown) for m in findings.measurements]
        )
    kinds = NETWORK_COLUMNS.items()
    return [Column(name, kind, {NETWORK: values[name]}) for name, kind in kinds if name in values]


def _as_json(clusters: list[Cluster], columns: list[Column]) -> Iterator[str]:
    """An object for each cluster. Its members are in the node table already."""
    rows = filled_cells(columns[:-1], [cluster.id for cluster in clusters])
    for cluster, row in zip(clusters, rows, strict=True):
        if cluster.terms:
            row["terms"] = [term._asdict() for term in cluster.terms]
        if cluster.other_terms is not None:
            row["other terms"] = pack_terms(cluster.other_terms)
        yield json.dumps(row, separators=(",", ":"))


def _described(measurement: Measurement, is_shown: bool) -> dict[str, Any]:
    """What is stored of a measurement beside its node columns. `stored.restore` reads it back."""
    described: dict[str, Any] = {
        "name": measurement.name,
        "signed": measurement.is_signed,
        "source": measurement.source,
        "shown": is_shown,
        "log fold change": measurement.is_log_fold_change,
    }
    if tests := measurement.significance:
        described["significance"] = {"column": tests.column, "adjusted here": tests.adjusted_here}
    if ranking := measurement.ranking:
        described["ranking"] = {"total": ranking.total, "ties": ranking.ties}
    if origin := measurement.taken_from:
        described["table"] = {
            "column": origin.column,
            "label": origin.label,
            "id": origin.file_id,
            "file": origin.file,
        }
    if measurement.remarks:
        described["remarks"] = measurement.remarks
    return described
