"""The plain text formats: node tables, a cluster a line, and gene sets."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from divanc_cyto.data.tables import each_row, in_namespace
from divanc_cyto.scene.scene import Scene

_SEPARATORS = re.compile(r"[\t\r\n]")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def node_tsv(scene: Scene) -> str:
    return _node_table(scene, "excel-tab")


def node_csv(scene: Scene) -> str:
    """Excel needs a byte order mark to read UTF-8. ASCII goes without, as it trips up scripts."""
    text = _node_table(scene, "excel")
    return text if text.isascii() else f"\N{BYTE ORDER MARK}{text}"


def cluster_lines(scene: Scene) -> str:
    """A cluster a line, as MCL and ClusterONE write them."""
    found = scene.findings
    return "".join(_line(map(found.name, found.ordered(c.members))) for c in found.clusters)


def gene_sets(scene: Scene) -> str:
    """GMT. Enrichment tools want gene symbols, so members go by their labels."""
    lines = []
    for entry in scene.entries:
        genes = dict.fromkeys(map(scene.findings.label, entry.members))
        lines.append(_line([f"{scene.namespace}_cluster_{entry.cluster.id}", entry.name, *genes]))
    return "".join(lines)


def _line(fields: Iterable[str]) -> str:
    return "\t".join(_SEPARATORS.sub(" ", field) for field in fields) + "\n"


def _node_table(scene: Scene, dialect: str) -> str:
    names, *ours = scene.node_table
    columns = [names, *in_namespace(scene.namespace, ours)]
    text = io.StringIO()
    writer = csv.writer(text, dialect, lineterminator="\n")
    writer.writerow(column.name for column in columns)
    for _, *cells in each_row([column.values for column in columns], scene.findings.indexed.nodes):
        writer.writerow(map(_cell, cells))
    return text.getvalue()


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        return "|".join(map(str, value))  # the separator that Cytoscape's import expects
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value
