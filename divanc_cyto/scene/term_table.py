"""The table of every significant term of every cluster."""

from collections.abc import Callable
from typing import Any

from divanc_cyto.advice import command, option
from divanc_cyto.data.clusters import Term
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.tables import Column, ColumnType
from divanc_cyto.feedback import warn


def term_columns(findings: Findings) -> list[Column]:
    """The table by row number. A cluster's terms that describe it come before its others."""
    clusters = findings.clusters
    if findings.options["terms"] and any(cluster.other_terms is None for cluster in clusters):
        warn(
            "The table of terms is incomplete: an earlier release stored at most three for a "
            f"cluster, without their counts. Run {command('show')} with {option('terms')} for all."
        )
    rows = [(c.id, term) for c in clusters for term in c.significant_terms]

    def column(name: str, kind: ColumnType, value: Callable[[Term], Any]) -> Column:
        return Column(name, kind, {row: value(term) for row, (_, term) in enumerate(rows)})

    return [
        Column("cluster", "Integer", {row: id for row, (id, _) in enumerate(rows)}),
        column("function", "String", lambda t: t.name),
        column("function id", "String", lambda t: t.id),
        column("p value", "Double", lambda t: t.p_value),
        column("q value", "Double", lambda t: t.q_value),
        column("genes", "String", lambda t: list(t.genes)),
        column("fold enrichment", "Double", lambda t: t.fold_enrichment if t.core_count else None),
        column("core count", "Integer", lambda t: t.core_count or None),
        column("core total", "Integer", lambda t: t.core_total or None),
        column("background count", "Integer", lambda t: t.background_count or None),
        column("background total", "Integer", lambda t: t.background_total or None),
        column("background", "String", lambda t: t.background),
    ]
