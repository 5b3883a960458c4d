"""What was run and what came of it: the counts and the network table."""

import json

from divanc_cyto.data.findings import Findings
from divanc_cyto.data.tables import NETWORK, Column, rows
from divanc_cyto.scene.methods import methods
from divanc_cyto.stored.schema import FORMAT, MEASUREMENTS, NETWORK_COLUMNS


def counts(findings: Findings) -> dict[str, int]:
    return {
        "nodes": len(findings.indexed.nodes),
        "edges": len(findings.indexed.edges),
        "clusters": len(findings.clusters),
        "clustered nodes": len(findings.memberships),
        "overlapping nodes": sum(len(ids) > 1 for ids in findings.families.values()),
    }


def network_columns(findings: Findings, cluster_columns: list[Column]) -> list[Column]:
    """The one row of the network table."""
    # The members are in the node table already.
    facts = [column for column in cluster_columns if column.name != "members"]
    table = rows(facts, [cluster.id for cluster in findings.clusters])
    for cluster in findings.clusters:
        if cluster.terms:
            table[cluster.id]["terms"] = [term._asdict() for term in cluster.terms]
    values = {
        "format": FORMAT,
        "version": findings.version,
        "options": json.dumps(findings.recorded_options),
        **counts(findings),
        "methods": methods(findings, counts(findings)),
        "term source": findings.term_source,
        "cluster table": json.dumps(list(table.values()), separators=(",", ":")),
    }
    if findings.measurements:
        described = [
            {
                "name": m.name,
                "signed": m.is_signed,
                "source": m.source,
                "shown": m is findings.colored_by,
            }
            for m in findings.measurements
        ]
        values[MEASUREMENTS] = json.dumps(described)
    kinds = NETWORK_COLUMNS.items()
    return [Column(name, kind, {NETWORK: values[name]}) for name, kind in kinds if name in values]
