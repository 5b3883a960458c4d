"""An Excel workbook with sheets for the clusters, their changes and terms, hubs and nodes."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from divanc_cyto.analysis.measurements.verdicts import leading_clusters, verdict
from divanc_cyto.data.tables import Column, cells_at
from divanc_cyto.scene.scene import Scene
from divanc_cyto.version import __version__
from divanc_cyto.writers.xlsx import Cells, xlsx

_WIDTHS = {
    "members": 80,
    "genes": 80,
    "complex": 40,
    "function": 40,
    "change": 30,
    "measurement": 30,
    "name": 22,
    "option": 20,
    "value": 100,
    "about your data": 160,
}


def workbook(scene: Scene) -> bytes:
    findings = scene.findings
    run = {
        "network": scene.name,
        "divanc-cyto": __version__,
        **findings.options,
        **scene.counts,
        "methods": scene.methods,
    }
    sheets = {"clusters": _table(scene.cluster_table, [one.id for one in findings.clusters])}
    if any(one.significance for one in findings.measurements):
        sheets["changes"] = _changes(scene)
    if findings.options["terms"]:
        sheets["terms"] = _table(scene.term_table, scene.term_table[0].values)
    if findings.hubs:
        sheets["hubs"] = _table(scene.hub_table, findings.hubs)
    sheets["nodes"] = _table(scene.node_table, findings.indexed.nodes)
    if findings.origin.genes:
        sheets["genes"] = _genes(scene)
    if findings.remarks:
        sheets["notes"] = {"about your data": findings.remarks}
    sheets["options"] = {"option": [*run], "value": [*run.values()]}
    return xlsx(sheets, _WIDTHS)


def _table(columns: Iterable[Column], keys: Collection[Any]) -> Cells:
    return {column.name: cells_at(column.values, keys) for column in columns}


def _changes(scene: Scene) -> Cells:
    """The clusters that changed in each measurement, the clearest first."""
    findings = scene.findings
    members = {id: ", ".join(own) for id, own in scene.basic_cluster_table[-1].values.items()}
    rows = []
    for measurement in (one for one in findings.measurements if one.significance):
        for cluster in leading_clusters(findings.clusters, measurement):
            id, change = cluster.id, cluster.measurements[measurement.name]
            rows.append((measurement.name, id, verdict(change), change.median, members[id]))
    return _from_rows(("measurement", "cluster", "change", "median", "members"), rows)


def _genes(scene: Scene) -> Cells:
    """The genes that the network was cut to, those that were not found first."""
    fates, names = scene.findings.fates_of_genes, scene.findings.origin.genes
    genes = sorted(fates, key=fates.__getitem__, reverse=True)
    return _from_rows(("gene", "name", "status"), [(g, names[g], fates[g]) for g in genes])


def _from_rows(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> Cells:
    return {name: [row[place] for row in rows] for place, name in enumerate(header)}
