"""Reading and writing the node, edge and network tables, a whole table at a time."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.data.tables import NETWORK, Column, Kind, as_literal, keyed_by


@dataclass(frozen=True)
class LiveTable:
    cytoscape: Cytoscape
    network: int
    kind: Kind

    @property
    def _path(self) -> str:
        return f"networks/{self.network}/tables/default{self.kind}"

    def types(self) -> dict[str, str]:
        """The type of each column, by name."""
        return {c["name"]: c["type"] for c in self.cytoscape.get(f"{self._path}/columns")}

    def names(self) -> set[str]:
        """The columns' names in lower case, as Cytoscape ignores case in them."""
        return {name.lower() for name in self.types()}

    def rows(self) -> dict[int, dict[str, Any]]:
        """The rows by SUID, in order. An empty cell is an absent key.

        Real sessions also hold rows of nodes and edges that are not in the network.
        """
        rows = self.cytoscape.get(f"{self._path}/rows")
        return {row["SUID"]: row for row in sorted(rows, key=lambda row: row["SUID"])}

    def cells(self, name: str) -> list[Any]:
        column = self.cytoscape.get(f"{self._path}/columns/{quote(name, safe=':')}")
        return list(column["values"])

    def cells_of(self, names: Iterable[str]) -> dict[str, dict[int, Any]]:
        """The filled cells of these columns, by SUID."""
        rows = self.rows().items()
        return {name: {suid: row[name] for suid, row in rows if name in row} for name in names}

    def columns(self) -> list[Column]:
        """All of the table, as it could be written again."""
        listed = {column["name"]: column for column in self.cytoscape.get(f"{self._path}/columns")}
        cells = self.cells_of(listed)
        return [
            Column(name, one.get("listType", one["type"]), cells[name], is_list="listType" in one)
            for name, one in listed.items()
        ]

    def write(self, columns: list[Column]) -> None:
        """Set cells by SUID, in columns that are made typed and local where they are missing."""
        if not columns:
            return
        if self.kind == "network":
            columns = keyed_by({NETWORK: self.network}, columns)
        existing = self.names()
        missing = [
            {"name": column.name, "type": column.type, "list": column.is_list, "local": True}
            for column in columns
            if column.name.lower() not in existing
        ]
        if missing:
            self.cytoscape.post(f"{self._path}/columns", missing)

        if rows := _rows_of(columns):
            self.cytoscape.put(self._path, {"key": "SUID", "dataKey": "SUID", "data": rows})

    def delete(self, names: Iterable[str]) -> None:
        existing = self.names()
        for name in names:
            if name.lower() in existing:
                self.cytoscape.delete(f"{self._path}/columns/{quote(name, safe=':')}")


def _rows_of(columns: list[Column]) -> list[dict[str, Any]]:
    rows: dict[int, dict[str, Any]] = {}
    for column in columns:
        rows |= {suid: {"SUID": suid} for suid in column.values if suid not in rows}
        name, is_text = column.name, column.type == "String"
        for suid, value in column.values.items():
            rows[suid][name] = as_literal(value) if is_text else value
    return [*rows.values()]
