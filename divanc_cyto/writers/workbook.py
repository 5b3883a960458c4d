"""An Excel workbook with sheets for the clusters, their changes and terms, hubs and nodes."""

import io
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from xlsxwriter import Workbook

from divanc_cyto.analysis.measurements.verdicts import leading_clusters, verdict
from divanc_cyto.data.tables import Column
from divanc_cyto.errors import DivancError
from divanc_cyto.scene.scene import Scene
from divanc_cyto.version import __version__
from divanc_cyto.writers.xml_text import xml_safe

_Table = Mapping[str, list[Any]]  # cells by column

_MOST_ROWS = 1_048_576  # Excel's limits
_LONGEST_TEXT = 32_767
_TEXT = {"num_format": "@"}  # or SEPT2 turns into a date once the cell is edited
_INFINITIES = {math.inf: "Inf", -math.inf: "-Inf"}  # Excel has no such numbers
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
    nodes = findings.indexed.nodes
    if len(nodes) >= _MOST_ROWS:
        raise DivancError(f"Excel takes {_MOST_ROWS:,} rows, too few for the nodes. Write a .tsv.")
    run = {
        "network": scene.name,
        "divanc-cyto": __version__,
        **findings.options,
        **scene.counts,
        "methods": scene.methods,
    }
    has_verdicts = any(one.significance for one in findings.measurements)
    tables: dict[str, _Table] = {
        "clusters": _table(scene.cluster_table, [cluster.id for cluster in findings.clusters]),
        **({"changes": _changes(scene)} if has_verdicts else {}),
        **({"terms": _terms(scene)} if findings.options["terms"] else {}),
        **({"hubs": _table(scene.hub_table, findings.hubs)} if findings.hubs else {}),
        "nodes": _table(scene.node_table, nodes),
        **({"genes": _genes(scene)} if findings.origin.genes else {}),
        **({"notes": {"about your data": findings.remarks}} if findings.remarks else {}),
        "options": {"option": [*run], "value": [*run.values()]},
    }
    content = io.BytesIO()
    # `constant_memory` would write texts in a way that Apple's Numbers does not show.
    with Workbook(content, {"in_memory": True}) as book:
        for title, table in tables.items():
            _add_sheet(book, title, table)
    return content.getvalue()


def _table(columns: list[Column], keys: Iterable[Any]) -> _Table:
    return {column.name: [*map(column.values.get, keys)] for column in columns}


def _changes(scene: Scene) -> _Table:
    """The clusters that changed in each measurement, the clearest first."""
    findings = scene.findings
    rows = []
    for measurement in (one for one in findings.measurements if one.significance):
        for cluster in leading_clusters(findings.clusters, measurement):
            change, entry = cluster.measurements[measurement.name], scene.entries[cluster.id - 1]
            members = [*map(findings.label, entry.central_first)]
            rows.append((measurement.name, cluster.id, verdict(change), change.median, members))
    return _from_rows(("measurement", "cluster", "change", "median", "members"), rows)


def _genes(scene: Scene) -> _Table:
    """The genes that the network was cut to, those that were not found first."""
    fates, names = scene.findings.fates_of_genes, scene.findings.origin.genes
    genes = sorted(fates, key=fates.__getitem__, reverse=True)
    return _from_rows(("gene", "name", "status"), [(g, names[g], fates[g]) for g in genes])


def _from_rows(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> _Table:
    return {name: [row[place] for row in rows] for place, name in enumerate(header)}


def _terms(scene: Scene) -> _Table:
    return _table(scene.term_table, scene.term_table[0].values)


def _add_sheet(book: Workbook, title: str, table: _Table) -> None:
    sheet = book.add_worksheet(title)
    sheet.freeze_panes(1, 0)
    bold, text = book.add_format({"bold": True}), book.add_format(_TEXT)
    for place, (name, values) in enumerate(table.items()):
        sheet.set_column(place, place, _WIDTHS.get(name, 14))
        sheet.write_string(0, place, name, bold)
        cells = [*map(_cell, values)]
        look = text if str in map(type, cells) else None
        colors = dict.fromkeys(cells if name == "color" else ())
        fills = {color: book.add_format(_TEXT | {"bg_color": color}) for color in colors}
        for row, cell in enumerate(cells, 1):
            if type(cell) in (int, float):  # nearly all are, and `write` is slow to find out
                sheet.write_number(row, place, cell, look)
            elif cell and isinstance(cell, str):  # `write` would make a formula or a link of some
                sheet.write_string(row, place, cell, fills.get(cell, look))
            else:
                sheet.write(row, place, cell, look)


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return _INFINITIES[value] if math.isinf(value) else value
    if isinstance(value, list):
        value = ", ".join(map(str, value))
    return _fit(value) if isinstance(value, str) else value


def _fit(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        text = text[: _LONGEST_TEXT - 30] + "… (see the sheet of nodes)"
    return xml_safe(text)
