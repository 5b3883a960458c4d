"""The columns that store a result, by which `show`, `clear` and a rerun know what is ours.

A network that we make carries its own SUID and its parent's in columns that end in ".SUID", which
Cytoscape translates when it opens a session. A copy that the user made has another SUID than the
one that it carries, so it is never taken for ours.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.names import one_line
from divanc_cyto.data.tables import ColumnType, qualified
from divanc_cyto.options import DEFAULT_NAMESPACE

# The newest layout of what a result stores in Cytoscape; docs/development.md describes it.
FORMAT = 4

CORE, ATTACHED, OUTSIDE = "core", "attached", "unclustered"  # the roles of nodes
HUB, BAIT, BAIT_AND_HUB = "hub", "bait", "bait and hub"  # the marks that replace a role's shape
OVERVIEW = "overview"  # what a network of ours shows, if not a cluster
# A network cannot be made whole in one request. Until it is, this ending of its name marks it.
UNFINISHED = " [unfinished, by divanc-cyto]"

# Every name that a result may use, with the optional ones.
NODE_COLUMNS = (
    "cluster",
    "clusters",
    "overlap",
    "role",
    "color",
    "label",
    "pie",
    "tight",
    "stability",
    "complex",
    "function",
    "significant",
    "hub rank",
    "hub score",
    "bait",
    "mark",
)
# Each of these and the name of a measurement make the name of a node column.
VALUE, P_VALUE, RANK, COPY = "value ", "padj ", "rank ", "copy "
MEASUREMENT_PREFIXES = (VALUE, P_VALUE, RANK, COPY)
BOOKKEEPING_PREFIXES = (RANK, COPY)  # stored for a later `show`, and left out of tables for people
MEASUREMENTS, ORIGIN = "measurements", "origin"
EDGE_COLUMNS = ("within", "together", "niche")
EARLIER_POSITION = ("earlier x", "earlier y")
NETWORK_COLUMNS: dict[str, ColumnType] = {
    "format": "Integer",
    "version": "String",
    "options": "String",
    "nodes": "Integer",
    "edges": "Integer",
    "clusters": "Integer",
    "clustered nodes": "Integer",
    "overlapping nodes": "Integer",
    "methods": "String",
    "term source": "String",
    ORIGIN: "String",
    MEASUREMENTS: "String",
    "cluster table": "String",
}
# In the order of removal: first what says that a result is whole, last the mark that it is ours.
RESULT_ATTRIBUTES = (
    *(name for name in reversed(NETWORK_COLUMNS) if name != "format"),
    "record",
    "format",
)
FINGERPRINT = "fingerprint"
SUBNETWORK_ATTRIBUTES: dict[str, ColumnType] = {  # of a network that we made
    "self.SUID": "Long",
    "parent.SUID": "Long",
    "shows": "String",
    FINGERPRINT: "String",
}


def cells(row: Mapping[str, Any], namespace: str) -> dict[str, Any]:
    """A row's filled cells in the namespace. Opening a session turns empty text into ""."""
    prefix = qualified(namespace, "").lower()
    return {
        name[len(prefix) :].lower(): value
        for name, value in row.items()
        if name.lower().startswith(prefix) and value != ""
    }


def cells_by_column(rows: Mapping[Any, Mapping[str, Any]], namespace: str) -> dict[str, Any]:
    """The same for many rows, by column and then by row. A column that is missing is empty."""
    names = cells({name: name for name in set().union(*rows.values())}, namespace)
    columns: dict[str, dict[Any, Any]] = defaultdict(dict)
    for short, name in names.items():
        columns[short] = {id: cell for id, row in rows.items() if (cell := row.get(name, "")) != ""}
    return columns


def key_of(cluster: Cluster) -> str:
    """What the cluster's subnetwork shows."""
    return f"cluster {cluster.id}"


def subnetwork_name(title: str, parent: str, namespace: str) -> str:
    of = parent + f", {namespace}" * (namespace != DEFAULT_NAMESPACE)
    return one_line(f"{title} ({of})")


def made_for(row: Mapping[str, Any], namespace: str) -> tuple[int, str] | None:
    """The parent of the network with this row and what it shows, if we made it."""
    attributes = cells(row, namespace)
    if attributes.get("self.suid") != row["SUID"] or "parent.suid" not in attributes:
        return None
    return attributes["parent.suid"], attributes.get("shows", "")


def makers_of(row: Mapping[str, Any]) -> dict[str, tuple[int, str]]:
    """The parent and what is shown, by the namespace of each result that made this network."""
    namespaces = [name.removesuffix("::self.SUID") for name in row if name.endswith("::self.SUID")]
    return {namespace: found for namespace in namespaces if (found := made_for(row, namespace))}


def parents_in(row: Mapping[str, Any]) -> list[int]:
    return [parent for parent, _ in makers_of(row).values()]


def digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:12]


def in_tenths(number: float) -> int:
    """The number in tenths, rounded off centre so that noise cannot tip a round number."""
    return round(number * 10 + 0.0317)
