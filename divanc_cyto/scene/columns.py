"""The typed columns that describe a result, whatever the destination."""

import json
import math
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from divanc_cyto.data.clusters import Cluster, figures_of
from divanc_cyto.data.drawings import PIE_CHART
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Column, ColumnType, cells_at
from divanc_cyto.scene.edges import Inside, Integers, niche_of
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.groups import Groups
from divanc_cyto.scene.look.color_scale import ColorScale
from divanc_cyto.scene.look.style import UNCLUSTERED
from divanc_cyto.stored.schema import (
    ATTACHED,
    BAIT,
    BAIT_AND_HUB,
    COPY,
    CORE,
    HUB,
    OUTSIDE,
    P_VALUE,
    RANK,
    VALUE,
)

_FIGURE_TYPES: dict[str, ColumnType] = {
    "median": "Double",
    "p_value": "Double",
    "q_value": "Double",
    "direction": "String",
}


def node_columns(
    findings: Findings, palette: Sequence[str], scale: ColorScale | None, labels: Mapping[Any, str]
) -> list[Column]:
    """The node table. Nodes outside the part that was clustered are grey, and have no role."""
    ids, outer, options = findings.memberships, findings.outer_clusters, findings.options
    innermost = {node: findings.clusters[own[0] - 1] for node, own in ids.items()}
    # A few members of a tight cluster may lie outside the wide one, and cannot be given its id.
    main = {
        node: findings.clusters[c.parent - 1] if c.parent and c.parent in ids[node] else c
        for node, c in innermost.items()
    }
    roles = dict.fromkeys(findings.indexed.nodes, OUTSIDE)
    roles.update({node: role_in(cluster, node) for node, cluster in main.items()})
    colors = dict.fromkeys(labels, UNCLUSTERED)
    colors.update({node: palette[cluster.id - 1] for node, cluster in main.items()})
    pies = {n: _pie([palette[id - 1] for id in own]) for n, own in outer.items() if len(own) > 1}
    overlapping = {node: node in pies for node in labels}
    for node in (*findings.hubs, *findings.baits):  # a pie would cover their shape
        pies.pop(node, None)
    if scale and findings.colored_by:
        values = cells_at(findings.colored_by.values, labels)
        colors, pies = dict(zip(labels, scale.colors_of(values), strict=True)), {}

    columns = [
        Column("cluster", "Integer", {node: cluster.id for node, cluster in main.items()}),
        Column("clusters", "Integer", {n: sorted(ids.get(n, ())) for n in labels}, is_list=True),
        Column("overlap", "Boolean", overlapping),
        *role_columns(findings, roles),
        Column("color", "String", colors),
        Column("label", "String", labels),
        Column("pie", "String", pies),
    ]
    if options["refine"]:
        tight = {node: c.id for node, c in innermost.items() if c.kind == "tight"}
        columns.append(Column("tight", "Integer", tight))
    if options["stability"]:
        columns.append(Column("stability", "Double", findings.node_stability))
    if options["reference"]:
        matches = {node: innermost[node].match or c.match for node, c in main.items()}
        columns.append(Column("complex", "String", {n: m.name for n, m in matches.items() if m}))
    if options["terms"]:
        terms = {node: innermost[node].terms or c.terms for node, c in main.items()}
        columns.append(Column("function", "String", {n: t[0].name for n, t in terms.items() if t}))
    if any(one.significance for one in findings.measurements):
        marked = findings.colored_by.significant if findings.colored_by else ()
        columns.append(Column("significant", "Boolean", {node: node in marked for node in labels}))
    if ranks := findings.hub_ranks:
        columns.append(Column("hub rank", "Integer", {n: one.rank for n, one in ranks.items()}))
        columns.append(Column("hub score", "Double", {n: one.score for n, one in ranks.items()}))
    if findings.baits:
        columns.append(Column("bait", "Boolean", {node: node in findings.baits for node in roles}))
    return columns + [column for one in findings.measurements for column in _measured_columns(one)]


def role_columns(findings: Findings, roles: Mapping[Any, str]) -> Iterator[Column]:
    """The roles, and with hubs or baits the marks too: a style takes shapes from one column."""
    yield Column("role", "String", roles)
    marks = dict.fromkeys(findings.baits, BAIT)
    marks |= {hub: BAIT_AND_HUB if hub in marks else HUB for hub in findings.hubs}
    if marks:
        yield Column("mark", "String", {n: marks.get(n, role) for n, role in roles.items()})


def hub_columns(findings: Findings, node_table: list[Column]) -> list[Column]:
    """The hub table: the ranking, and the node table's columns that tell what a hub is."""
    own, indexed = {column.name: column for column in node_table}, findings.indexed
    details = ("cluster", "clusters", "complex", "function", "bait")
    return [
        replace(own["hub rank"], name="rank"),
        own[NAME],
        own["label"],
        replace(own["hub score"], name="score"),
        Column(
            "degree", "Integer", dict(zip(indexed.nodes, indexed.degrees.tolist(), strict=True))
        ),
        *(c for c in node_table if c.name in details or c.name.startswith((VALUE, P_VALUE))),
    ]


def _measured_columns(measurement: Measurement) -> Iterator[Column]:
    name = measurement.name
    yield Column(VALUE + name, "Double", measurement.values)
    if measurement.significance:
        yield Column(P_VALUE + name, "Double", measurement.significance.p_values)
    if measurement.ranking:
        yield Column(RANK + name, "Double", measurement.ranking.ranks)
    if measurement.copies:
        yield Column(COPY + name, "Integer", measurement.copies)


def role_in(cluster: Cluster, node: Hashable) -> str:
    return CORE if node in cluster.core else ATTACHED


def _pie(colors: list[str]) -> str:
    chart = {
        "cy_values": [1] * len(colors),
        "cy_colors": colors,
        "cy_colorScheme": "CUSTOM",
        "cy_borderWidth": 0.0,
    }
    return f"{PIE_CHART}:{json.dumps(chart)}"


def edge_columns(
    findings: Findings, groups: Groups, edges: Collection[Any], ends: Integers, of: Inside
) -> list[Column]:
    """The edge table, for `edges` whose `ends` are node numbers."""
    paths = [groups.paths.get(node, (0,)) for node in findings.indexed.nodes]
    around = {path[:-1] for path in paths}  # what lies around inner groups is no group
    numbers = {path: number for number, path in enumerate({*paths} - around - {(0,)}, start=1)}
    ids = [numbers.get(path, 0) for path in paths]
    at_source, at_target = np.array([*ids, 0])[ends.T]
    together = ((at_source == at_target) & (at_source > 0)).tolist()
    return [
        Column("within", "Boolean", dict(zip(edges, of.any(len(edges)).tolist(), strict=True))),
        Column("together", "Boolean", dict(zip(edges, together, strict=True))),
        Column("niche", "Double", dict(zip(edges, niche_of(findings, ends), strict=True))),
    ]


def cluster_columns(
    findings: Findings, entries: list[ClusterEntry], palette: Sequence[str]
) -> list[Column]:
    """The cluster table by id, without the measurements. It calls nodes by their labels."""

    def column(name: str, kind: ColumnType, value: Callable[[Cluster], Any]) -> Column:
        return Column(name, kind, {cluster.id: value(cluster) for cluster in findings.clusters})

    columns = [
        column("id", "Integer", lambda c: c.id),
        column("size", "Integer", lambda c: len(c.members)),
        column("core size", "Integer", lambda c: len(c.core)),
        column("edges inside", "Integer", lambda c: c.edges_inside),
        column("edges leaving", "Integer", lambda c: c.edges_leaving),
        column("density", "Double", lambda c: c.density),
        column("score", "Double", lambda c: c.score),
        column("support", "Double", lambda c: None if math.isnan(c.support) else c.support),
        column("shape", "String", lambda c: c.shape),
        column("hub", "String", lambda c: findings.label(c.hub)),
        column("color", "String", lambda c: palette[c.id - 1]),
    ]
    if findings.options["refine"]:
        columns.append(column("kind", "String", lambda c: c.kind))
        columns.append(column("parent", "Integer", lambda c: c.parent))
    if findings.options["stability"]:
        columns.append(column("stability", "Double", lambda c: c.stability))
    if findings.options["reference"]:
        columns += [
            column("complex", "String", lambda c: c.match and c.match.name),
            column("affinity", "Double", lambda c: c.match and c.match.affinity),
            column("p value", "Double", lambda c: c.match and c.match.p_value),
            column("q value", "Double", lambda c: c.match and c.match.q_value),
        ]
    if findings.options["terms"]:
        columns += [
            column("function", "String", lambda c: c.terms[0].name if c.terms else None),
            column("function id", "String", lambda c: c.terms[0].id if c.terms else None),
            column("function q value", "Double", lambda c: c.terms[0].q_value if c.terms else None),
            column(
                "function background",
                "String",
                lambda c: c.terms[0].background if c.terms else None,
            ),
        ]
    members = {entry.cluster.id: [*map(findings.label, entry.central_first)] for entry in entries}
    return [*columns, Column("members", "String", members, is_list=True)]


def change_columns(findings: Findings) -> Iterator[Column]:
    """The measurements' columns of the cluster table, such as "logFC median"."""
    ids = [cluster.id for cluster in findings.clusters]
    for measurement in findings.measurements:
        for figure in measurement.figures:
            cells = figures_of(findings.clusters, measurement.name, figure)
            name = f"{measurement.name} {figure.replace('_', ' ')}"
            kind = _FIGURE_TYPES.get(figure, "Integer")
            yield Column(name, kind, dict(zip(ids, cells, strict=True)))
