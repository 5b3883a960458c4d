"""One HTML file that works offline, and the short table that a notebook shows."""

from collections import Counter
from dataclasses import asdict, replace
from typing import Any

from divanc_cyto.analysis.measurements.verdicts import headline, verdict
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.organisms import Organism, find_organism
from divanc_cyto.data.tables import cells_at, rows
from divanc_cyto.feedback import counted
from divanc_cyto.options import checks
from divanc_cyto.pages import json_number, listing, render
from divanc_cyto.scene.heat_map import by_pattern, leading_rows
from divanc_cyto.scene.layout.sizes import LABEL_SIZE, NODE_SIZE
from divanc_cyto.scene.look.style import UNCLUSTERED
from divanc_cyto.scene.scene import Scene

_SIZE_CLASSES = (2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 50, 100)  # the lower end of each
_MOST_EDGES_ON_THE_MAP = 15_000
_NAMED_IN_THE_FINDING = 3
_NOTEBOOK_ROWS = 10
_NOTEBOOK_MEMBERS = 8
_NOTEBOOK_MEASUREMENTS = 4
_NOTEBOOK_COLUMNS = {"id", "size", "support", "parent", "stability", "complex", "function"}
_NOTEBOOK_DETAILS = {
    "density",
    "score",
    "shape",
    "hub",
    "kind",
    "q value",
    "function q value",
    "function background",
}


def report(scene: Scene) -> str:
    scene = replace(scene, laid_out=True, captioned=True)
    data, findings = listing(scene), scene.findings
    _add_drawings(scene, data["clusters"])
    _add_places(scene, data["nodes"])
    if findings.measurements:
        _add_colors(scene, data["measurements"])
        data["heatMapOrder"] = [cluster.id for cluster in by_pattern(leading_rows(findings))]
    organism = _organism(findings)
    data.update(
        clusters=_by_column(data["clusters"]),
        nodes=_by_column(data["nodes"]),
        map=_map(scene),
        look={"nodeSize": NODE_SIZE, "labelSize": LABEL_SIZE, "unclustered": UNCLUSTERED},
        species=organism and organism.species,
    )
    return render(
        "report.html",
        name=scene.name,
        counts=scene.counts,
        clusters=counted(len(findings.clusters), "cluster"),
        best=scene.entries[:_NAMED_IN_THE_FINDING],
        sizes=_size_distribution(scene),
        methods=scene.methods,
        remarks=findings.remarks,
        has_go=any(term.id.startswith("GO:") for one in findings.clusters for term in one.terms),
        data=data,
    )


def notebook_table(scene: Scene) -> str:
    columns, entries = scene.basic_cluster_table, scene.entries[:_NOTEBOOK_ROWS]
    best = rows(columns, [entry.cluster.id for entry in entries])
    measured, main = scene.findings.measurements, scene.findings.main_measurement
    shown = _NOTEBOOK_COLUMNS if measured else _NOTEBOOK_COLUMNS | _NOTEBOOK_DETAILS
    return render(
        "notebook.html",
        headline=main and headline(scene.findings.clusters, main),
        verdict=verdict,
        counts=scene.counts,
        header=[column.name for column in columns if column.name in shown],
        rows=[*zip(entries, best.values(), strict=True)],
        measured=measured[:_NOTEBOOK_MEASUREMENTS],
        measurements=len(measured),
        most_members=_NOTEBOOK_MEMBERS,
    )


def _add_drawings(scene: Scene, listed: list[dict[str, Any]]) -> None:
    """Add each cluster's layout as flat lists: the members' x and y, and the edges' two ends."""
    for entry, row in zip(scene.entries, listed, strict=True):
        place = {node: number for number, node in enumerate(entry.central_first)}
        positions, edges = scene.cache.cluster_layout(entry.cluster.id)
        row["positions"] = [round(value) for node in place for value in positions[node]]
        row["edges"] = [place[node] for edge in edges for node in edge]


def _add_places(scene: Scene, listed: list[dict[str, Any]]) -> None:
    """Add each node's position, and its `outer` clusters: those that are nested in no other."""
    findings = scene.findings
    for node, disc, row in zip(findings.indexed.nodes, scene.drawn_in, listed, strict=True):
        row["x"], row["y"] = map(round, scene.positions[node])
        row["disc"] = int(disc)
        row["outer"] = findings.outer_clusters.get(node, [])
        del row["inCore"]
        if row["name"] == row["label"]:
            del row["name"]


def _add_colors(scene: Scene, listed: list[dict[str, Any]]) -> None:
    """Add what the map shows of each measurement: its colours and captions."""
    nodes = scene.findings.indexed.nodes
    for one, row in zip(scene.findings.measurements, listed, strict=True):
        row["nodeColors"] = scene.cache.scales[one.name].colors_of(cells_at(one.values, nodes))
        row["captions"] = [*map(asdict, scene.captions_for(one))]


def _map(scene: Scene) -> dict[str, Any]:
    """Describe the map. A large one leaves out the edges between clusters, which would blur it."""
    findings = scene.findings
    edges = findings.indexed.edges
    if len(edges) > _MOST_EDGES_ON_THE_MAP:
        first, second = scene.drawn_in[edges].T
        edges = edges[(first == second) & (first > 0)]
    return {
        "frame": scene.frame,
        "edges": edges.ravel().tolist(),
        "isPartial": len(edges) < len(findings.indexed.edges),
        "tags": [*map(asdict, scene.tags)],
        "outlines": [*map(asdict, scene.outlines)],
        "captions": [*map(asdict, scene.captions)],
    }


def _by_column(table: list[dict[str, Any]]) -> dict[str, list[Any]]:
    """Turn rows into columns, which are far shorter as JSON. Empty columns are left out."""
    names = dict.fromkeys(name for row in table for name in row if row[name] is not None)
    return {name: [_rounded(row.get(name)) for row in table] for name in names}


def _rounded(value: Any) -> Any:
    return json_number(value) if isinstance(value, float) else value


def _organism(findings: Findings) -> Organism | None:
    sources = checks.sources(findings.options["terms"] or [])
    return (find_organism(str(sources[0])) if sources else None) or suggest_organism(findings.graph)


def _size_distribution(scene: Scene) -> list[tuple[str, int]]:
    found = Counter(
        max((low for low in _SIZE_CLASSES if low <= len(cluster.members)), default=2)
        for cluster in scene.findings.clusters
    )
    classes = []
    for low, following in zip(_SIZE_CLASSES, [*_SIZE_CLASSES[1:], None], strict=True):
        if low <= max(found, default=0):
            ending = "+" if following is None else f"–{following - 1}" * (following > low + 1)
            classes.append((f"{low}{ending}", found[low]))
    return classes
