"""What a result has added to a network and what it displaced, kept in the network's own table.

The record is written before the things that it lists. So a rerun or `clear` finds all that is
ours, even after a failure midway, and takes nothing else. It holds no SUID, as those change.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.tables import Table
from divanc_cyto.data.tables import Column, qualified
from divanc_cyto.stored import ownership
from divanc_cyto.stored.ownership import Kind
from divanc_cyto.stored.schema import OWN_FACTS, cells
from divanc_cyto.stored.undo_log import UndoLog


@dataclass(frozen=True)
class Place:
    """Where a result lives: one namespace of one network."""

    cytoscape: Cytoscape
    network: int
    namespace: str

    def table(self, kind: Kind) -> Table:
        return Table(self.cytoscape, self.network, kind)

    def write(self, kind: Kind, columns: list[Column]) -> None:
        self.table(kind).write(columns)

    def delete(self, kind: Kind, names: Iterable[str]) -> None:
        self.table(kind).delete(qualified(self.namespace, name) for name in names)

    def columns(self, kind: Kind) -> set[str]:
        """The names in the namespace, without it."""
        return ownership.names_in(self.namespace, self.table(kind).types())

    def network_row(self) -> dict[str, Any]:
        return self.table("network").rows()[self.network]

    def facts(self) -> dict[str, Any]:
        """The namespace's cells in the network table."""
        return ownership.facts_of(self.network_row(), self.namespace)

    def node_cells(self) -> dict[int, dict[str, Any]]:
        """The namespace's cells of each node. A real table has rows of other nodes too."""
        members = networks.members(self.cytoscape, self.network, "nodes")
        rows = self.table("node").rows()
        return {node: cells(row, self.namespace) for node, row in rows.items() if node in members}

    def record(self) -> UndoLog | None:
        """The result's record, or None if nothing in the namespace is ours."""
        if "format" not in self.columns("network"):
            return None
        facts = self.facts()
        is_a_copy = not {"format", "record"} & facts.keys()
        if is_a_copy and self._shares_imported_columns():
            return None
        return ownership.record_of(facts, lambda: self.columns("node"))

    def _shares_imported_columns(self) -> bool:
        nodes = networks.members(self.cytoscape, self.network, "nodes")
        for suid in networks.names(self.cytoscape):
            other = replace(self, network=suid)
            record = other.record() if "format" in other.facts() else None
            if (
                record
                and record.imported
                and nodes & networks.members(self.cytoscape, suid, "nodes")
            ):
                return True
        return False

    def other_records(self) -> dict[str, UndoLog]:
        """The records of the network's other results, by namespace."""
        return ownership.other_records(self.network_row(), self.namespace)

    def save(self, record: UndoLog, *facts: Column) -> None:
        """Write the record, in one request with the mark that the namespace is ours."""
        marker, text = record.columns(self.namespace)
        self.write("network", [marker, *(c for c in facts if c.name != marker.name), text])

    def refuse_clashes(self, record: UndoLog | None, wanted: Mapping[Kind, Iterable[str]]) -> None:
        """Stop if a name that we are about to use belongs to a column that we did not make."""
        for kind, names in wanted.items():
            ownership.refuse_clashes(self.namespace, record, kind, self.table(kind).types(), names)

    def remove_columns(self, record: UndoLog) -> None:
        self.delete("node", record.node_columns)
        self.delete("edge", record.edge_columns)
        self.delete("network", OWN_FACTS)
