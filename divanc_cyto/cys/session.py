"""A session of Cytoscape 3: where its parts are, and ids for new ones."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import Literal

from divanc_cyto.cys import network_list, styles, table_links
from divanc_cyto.cys.archive import Archive
from divanc_cyto.cys.collection import Collection
from divanc_cyto.cys.styles import Styles
from divanc_cyto.cys.table import KEY, Field, SavedTable
from divanc_cyto.cys.table_links import Links
from divanc_cyto.data.tables import Kind

Scope = Literal["LOCAL_ATTRS", "SHARED_ATTRS", "HIDDEN"]

KINDS: tuple[Kind, ...] = ("node", "edge", "network")
LOCAL: Scope = "LOCAL_ATTRS"
SHARED: Scope = "SHARED_ATTRS"  # only a collection has these
HIDDEN: Scope = "HIDDEN"

_TABLE = r"tables/(\d+)[^/]*/([^/-]+)-org\.cytoscape\.model\.Cy(Node|Edge|Network)-[^/]*\.cytable"
_VIEW = r"views/(\d+)-\d+[^/]*\.xgmml"
# A cell may hold the id of something deleted, and would come to point at whatever reused it.
_ID_MARGIN = 1_000_000


class Session:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.collections = {
            found[0]: archive.get(found[0], Collection)
            for found in archive.matching(r"networks/[^/]+\.xgmml")
        }
        self._table_paths = {
            (found[1], found[2], found[3].lower()): found[0] for found in archive.matching(_TABLE)
        }
        self.view_paths: defaultdict[str, list[str]] = defaultdict(list)  # by network
        for found in archive.matching(_VIEW):
            self.view_paths[found[1]].append(found[0])
        self._ids = count(self._first_free_id())

    @cached_property
    def links(self) -> Links:
        path = table_links.PATH
        return self.archive.get(path, Links) if path in self.archive else Links()

    @cached_property
    def styles(self) -> Styles:
        if styles.PATH not in self.archive:
            self.archive.put(styles.PATH, Styles())
        return self.archive.get(styles.PATH, Styles)

    def new_id(self) -> str:
        """An unused id. Networks, nodes and edges share a counter, as links do not name a kind."""
        return str(next(self._ids))

    def list_last(self, network: str) -> None:
        """Put a network last in the Network panel. Without a list, the files' order counts."""
        if network_list.PATH in self.archive:
            self.archive.get(network_list.PATH, network_list.NetworkList).add(network)

    def table_path(self, owner: str, scope: Scope, kind: Kind) -> str:
        """Where that table is, or would go. Cytoscape ignores the titles in a path."""
        new = f"tables/{owner}-network/{scope}-org.cytoscape.model.Cy{kind.title()}-{kind}.cytable"
        return self._table_paths.get((owner, scope, kind), new)

    def table(self, owner: str, scope: Scope, kind: Kind) -> SavedTable:
        """A network's table. If it has none, an empty one, which is not added to the session."""
        return self._table_at(self.table_path(owner, scope, kind))

    def put_table(self, owner: str, scope: Scope, kind: Kind, table: SavedTable) -> None:
        self.archive.put(self.table_path(owner, scope, kind), table)

    def fields(self, path: str) -> dict[str, Field]:
        """A table's own columns and those that it takes from others, by name in lower case."""
        own = {field.name.lower(): field for field in self._table_at(path).fields[1:]}
        linked = (self._field(path, link.name, set()) for link in self.links.into(path))
        return own | {field.name.lower(): field for field in linked if field}

    def _field(self, path: str, name: str, asked: set[tuple[str, str]]) -> Field | None:
        """A table's column, followed through links. `asked` guards against cycles."""
        if (own := self._table_at(path).find(name)) or (path, name) in asked:
            return own
        asked = asked | {(path, name)}
        link = next((link for link in self.links.into(path) if link.name == name), None)
        source = link and self._field(link.source, link.column, asked)
        if not (link and source):
            return None
        if link.join == KEY:
            return replace(source, name=name)
        join = self._field(path, link.join, asked)
        keys = join.cells if join else {}
        cells = {row: source.cells[key] for row, key in keys.items() if key in source.cells}
        return replace(source, name=name, cells=cells)

    def _table_at(self, path: str) -> SavedTable:
        return self.archive.get(path, SavedTable.parse) if path in self.archive else SavedTable()

    def _first_free_id(self) -> int:
        used = [
            found[1] for found in self.archive.matching(r"(?:views/\d+-|tables/global/)(\d+).*")
        ]
        for collection in self.collections.values():
            used += [*collection.graphs, *collection.nodes, *collection.edges]
        return max((int(id) + _ID_MARGIN for id in used if id.isdecimal()), default=1)
