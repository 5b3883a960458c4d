"""A network of a session, as Cytoscape shows it once the session is open."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from divanc_cyto.cys.collection import Collection
from divanc_cyto.cys.session import HIDDEN, LOCAL, SHARED, Session
from divanc_cyto.cys.table import KEY, Field, SavedTable
from divanc_cyto.cys.view import View
from divanc_cyto.data.tables import NETWORK, Column, Kind, keyed_by


@dataclass(frozen=True, eq=False)
class Network:
    """One network. Its members come from the XGMML, as tables also have rows for others."""

    session: Session
    collection: Collection
    id: str

    @property
    def name(self) -> str:
        graph = self.collection.graphs.get(self.id)
        return str(self.row().get("name") or ("" if graph is None else graph.get("label", "")))

    @property
    def is_current(self) -> bool:
        return bool(self.row().get("selected"))

    @cached_property
    def groups(self) -> dict[str, bool]:
        """The node of each group, and whether the group is collapsed here."""
        inner = {node: self.collection.inner_graph(node) for node in self._listed("node")}
        if not any(inner.values()):
            return {}
        flags = self.session.table(self.id, HIDDEN, "node").find("__isGroup")
        return {
            node: self._has_collapsed(graph)
            for node, graph in inner.items()
            if graph and flags and node in flags.cells
        }

    @cached_property
    def nodes(self) -> list[str]:
        """The nodes' ids, in the order that Cytoscape numbers them. An expanded group has none."""
        absent = {node for node, is_collapsed in self.groups.items() if not is_collapsed}
        absent |= self._in_groups("node", collapsed=True) & self.groups.keys()
        return self.collection.in_order(self._listed("node") - absent, "node")

    @cached_property
    def ends(self) -> dict[str, tuple[str, str]]:
        """Source and target, by edge."""
        nodes = set(self.nodes)
        present = self._listed("edge") | self._in_groups("edge", collapsed=False)
        ends = {e: self.collection.ends(e) for e in self.collection.in_order(present, "edge")}
        return {edge: pair for edge, pair in ends.items() if nodes.issuperset(pair)}

    def keys(self, kind: Kind) -> list[str]:
        return [self.id] if kind == "network" else self.nodes if kind == "node" else [*self.ends]

    def table(self, kind: Kind) -> SavedTable:
        """The table of the columns that are local to this network."""
        return self.session.table(self.id, LOCAL, kind)

    def fields(self, kind: Kind) -> list[Field]:
        """All columns: local, and linked from the collection's shared table or from any other."""
        path = self.session.table_path(self.id, LOCAL, kind)
        fields = self.session.fields(path)
        if not self.session.links.into(path):  # with no list of links, every shared column counts
            shared = self.session.table(self.collection.id, SHARED, kind).fields[1:]
            fields = {field.name.lower(): field for field in shared} | fields
        return [*fields.values()]

    def rows(self, kind: Kind) -> dict[str, dict[str, Any]]:
        """Each element's filled cells, without formulas."""
        rows: dict[str, dict[str, Any]] = {key: {KEY: int(key)} for key in self.keys(kind)}
        for field in self.fields(kind):
            for key, value in field.values(rows).items():
                rows[key][field.name] = value
        return rows

    def row(self) -> dict[str, Any]:
        return self.rows("network")[self.id]

    def write(self, kind: Kind, columns: Iterable[Column]) -> None:
        """Write local columns, in place of those of their names. The keys are the session's ids."""
        table = self.table(kind)
        for column in keyed_by({NETWORK: self.id}, columns) if kind == "network" else columns:
            field = Field.of(column)
            old = table.find(field.name)
            table.put(replace(field, options=old.options) if old else field)
        self.session.put_table(self.id, LOCAL, kind, table)

    @property
    def views(self) -> list[View]:
        """The network's views, in the order in which Cytoscape numbers them."""
        return [self.session.archive.get(path, View) for path in self.session.view_paths[self.id]]

    @property
    def view(self) -> View | None:
        return next(iter(self.views), None)

    def _listed(self, name: str) -> set[str]:
        return set(self.collection.members(self.id, name))

    def _in_groups(self, name: str, *, collapsed: bool) -> set[str]:
        collection = self.collection
        graphs = [
            collection.inner_graph(n) for n, state in self.groups.items() if state == collapsed
        ]
        return {id for g in graphs if g in collection.graphs for id in collection.members(g, name)}

    def _has_collapsed(self, graph: str) -> bool:
        places = self.session.table(graph, HIDDEN, "network").find("__groupCollapsed.SUID")
        return places is not None and int(self.id) in places.values([graph]).get(graph, ())


def networks_of(session: Session) -> list[Network]:
    collections = session.collections.values()
    return [Network(session, one, id) for one in collections for id in one.networks()]
