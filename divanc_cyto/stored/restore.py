"""Reading a result back from its columns, without clustering again."""

import json
import zlib
from collections.abc import Hashable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from divanc_cyto.advice import command
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.indexing import heaviest_edges, index_graph, numbered
from divanc_cyto.analysis.measurements.changes import with_changes
from divanc_cyto.data.cells import LARGEST, as_numbers
from divanc_cyto.data.clusters import Cluster, Match, Term
from divanc_cyto.data.findings import Findings, HubRank
from divanc_cyto.data.graphs import Graph, IndexedGraph, NetworkMetadata, Origin
from divanc_cyto.data.measurements import (
    Measured,
    Measurement,
    NodeValues,
    Ranking,
    Significance,
    TableColumn,
)
from divanc_cyto.data.tables import as_literal
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import warn
from divanc_cyto.options import DEFAULT_ALPHA, ClusterOptions, resolve
from divanc_cyto.stored import schema
from divanc_cyto.stored.fingerprints import Cells
from divanc_cyto.stored.schema import (
    COPY,
    CORE,
    MEASUREMENTS,
    ORIGIN,
    P_VALUE,
    RANK,
    VALUE,
)
from divanc_cyto.stored.terms import unpack_terms


def restore(graph: Graph, attributes: dict[str, Any], namespace: str) -> Findings:
    """Rebuild a result from its node and edge columns, and from the network's attributes."""
    cells = node_cells(graph, namespace)
    if len(cells["role"]) < len(graph):
        graph = graph.subgraph(cells["role"]).copy()
        NetworkMetadata(selected=True).attach(graph)
        cells = node_cells(graph, namespace)
    indexed, niche = _clustered_part(graph, namespace)
    counts = attributes.get("nodes"), attributes.get("edges")
    if counts != (len(indexed.nodes), len(indexed.edges)):
        warn(
            f"{graph.name!r} has been edited since it was clustered, so the clusters and their "
            f"figures may be out of date. Use {command('annotate')} to renew them."
        )

    try:
        table, options = json.loads(attributes["cluster table"]), stored_options(attributes)
        members: dict[int, list[Hashable]] = {row["id"]: [] for row in table}
        for node in indexed.nodes:
            for cluster in cells["clusters"].get(node, ()):
                members[cluster].append(node)
        supports: Mapping[int, float]
        if all("support" in row for row in table):
            supports = {row["id"]: row["support"] for row in table}
        else:
            supports = _recomputed_supports(graph, indexed, options, [*members.values()])
        clusters = [
            _cluster(row, members[row["id"]], cells, supports, options["background"])
            for row in table
        ]
        measured, shown = stored_measurements(attributes, cells)
        NetworkMetadata(origin=parse_origin(attributes.get(ORIGIN, "[]"))).attach(graph)
    except (ValueError, LookupError, TypeError, zlib.error):
        raise DivancError(
            f"The {namespace}:: columns of {graph.name!r} were edited and no longer agree "
            f"with each other. Use {command('annotate')} again."
        ) from None
    return Findings(
        with_changes(clusters, measured) if measured else clusters,
        graph,
        options,
        indexed,
        niche,
        cells["stability"],
        [row["color"] for row in table],
        attributes.get("term source"),
        measured,
        shown,
        {node: _unquoted(label) for node, label in cells["label"].items()},
        version=attributes.get("version") or Findings.version,
        hub_ranks=_hub_ranks(cells["hub rank"], cells["hub score"]),
        baits=frozenset(node for node, is_bait in cells["bait"].items() if is_bait),
    )


def node_cells(graph: Graph, namespace: str) -> Cells:
    return schema.cells_by_column(dict(graph.nodes(data=True)), namespace)


def stored_options(attributes: Mapping[str, Any]) -> ClusterOptions:
    return resolve(ClusterOptions, json.loads(attributes["options"]))


def parse_origin(cell: str) -> Origin:
    return Origin(*json.loads(cell))


def stored_measurements(attributes: Mapping[str, Any], cells: Cells) -> Measured:
    """The measurements in the nodes' cells. One whose values the user has deleted is left out."""
    described = json.loads(attributes.get(MEASUREMENTS, "[]"))
    alpha = stored_options(attributes)["alpha"] or DEFAULT_ALPHA
    measured = [(_measurement(one, cells).at_level(alpha), one["shown"]) for one in described]
    shown = next((one for one, is_shown in measured if is_shown and one.values), None)
    return Measured([one for one, _ in measured if one.values], shown)


def _measurement(described: dict[str, Any], cells: Cells) -> Measurement:
    """Format 3 has only the first four keys, and so has no significance."""
    name, source = described["name"], described["source"]
    values, p_values, ranks, copies = (
        _numbers(cells[(prefix + name).lower()]) for prefix in (VALUE, P_VALUE, RANK, COPY)
    )
    ranking = described.get("ranking")
    tests = described.get("significance") if p_values else None  # the user may have deleted them
    table = described.get("table") or {"column": name, "label": Path(source or "").stem, "id": None}
    return Measurement(
        name,
        values,
        described["signed"],
        source,
        described.get("log fold change", False),
        tests and Significance(tests["column"], p_values, tests["adjusted here"]),
        {node: int(number) for node, number in copies.items()},
        ranking and Ranking(ranks, ranking["total"], ranking["ties"]),
        source
        and TableColumn(table["column"], table["label"], table["id"], table.get("file", source)),
        tuple(described.get("remarks", ())),
    )


def _numbers(column: Mapping[Hashable, Any]) -> NodeValues:
    """The cells that hold a number. The largest one stands for infinity."""
    numbers = as_numbers(column.values())
    numbers[np.isinf(numbers)] = np.nan
    numbers[abs(numbers) >= LARGEST] *= np.inf
    return NodeValues({node: place for place, node in enumerate(column)}, numbers)


def _hub_ranks(ranks: Mapping[Any, int], scores: Mapping[Any, float]) -> dict[Hashable, HubRank]:
    hubs = {node: HubRank(rank, scores[node]) for node, rank in ranks.items() if node in scores}
    return dict(sorted(hubs.items(), key=lambda item: item[1]))


def _unquoted(label: str) -> str:
    return label[1:] if label.startswith("'=") else label


def _clustered_part(graph: Graph, namespace: str) -> tuple[IndexedGraph, Any]:
    """The edges that have a niche centrality. The others were dropped, or added later."""
    edges = EdgeList.of(graph)
    column = schema.cells({name: name for name in edges.columns.names}, namespace).get("niche")
    nodes, ends = numbered(edges)
    niche = as_numbers(edges.cells(column))
    merged, highest = heaviest_edges(ends[niche >= 0], niche[niche >= 0])
    return IndexedGraph(nodes, merged), highest


def _recomputed_supports(
    graph: Graph, indexed: IndexedGraph, options: ClusterOptions, members: list[list[Hashable]]
) -> Mapping[int, float]:
    """Supports for format 1, which has none. With unusable weights, all edges count alike."""
    from divanc_cyto.analysis.support import Supports  # which starts the compiler

    if options["weight"] is not None:
        with suppress(DivancError):
            indexed = index_graph(graph, weight=options["weight"], min_weight=options["min_weight"])
    return Supports.of(indexed, members)


def _cluster(
    row: dict[str, Any],
    members: list[Hashable],
    cells: Cells,
    supports: Mapping[int, float],
    background: str,
) -> Cluster:
    core = members  # as in every refined cluster
    if "kind" not in row:
        core = [n for n in members if cells["role"][n] == CORE and cells["cluster"][n] == row["id"]]
    hubs = [n for n in core if cells["label"].get(n) in (row["hub"], as_literal(row["hub"]))]
    earlier = {"background": background}  # before format 4, all terms had that of the option
    match = None
    if "complex" in row:
        match = Match(row["complex"], row["affinity"], row["p value"], row["q value"])
    return Cluster(
        id=row["id"],
        core=frozenset(core),
        members=frozenset(members),
        score=row["score"],
        edges_inside=row["edges inside"],
        edges_leaving=row["edges leaving"],
        hub=next(iter(hubs + members), row["hub"]),  # the user may have deleted nodes
        shape=row["shape"],
        stability=row.get("stability"),
        match=match,
        terms=tuple(
            Term(**earlier | t | {"genes": tuple(t["genes"])}) for t in row.get("terms", ())
        ),
        other_terms=unpack_terms(row["other terms"]) if "other terms" in row else None,
        kind=row.get("kind"),
        parent=row.get("parent"),
        _supports=supports,
    )
