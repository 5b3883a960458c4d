"""A result, as stored in a running Cytoscape."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.cys.annotation_cell import COLUMN, exchanged
from divanc_cyto.cytoscape.rest import annotations, networks
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.styles import Styles
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.cytoscape.rest.views import BACKGROUND, View, view_of, views_of
from divanc_cyto.data.graphs import Ends
from divanc_cyto.data.tables import NETWORK, Column, Kind, qualified
from divanc_cyto.scene.look.caption_annotations import Annotation
from divanc_cyto.stored.fingerprints import Cells, Contents, Observed
from divanc_cyto.stored.undo_log import UndoLog


@dataclass(frozen=True)
class LiveStore(ResultStore):
    cytoscape: Cytoscape
    network: int
    namespace: str

    @property
    def suid(self) -> int:
        return self.network

    @property
    def styles(self) -> Styles:
        return Styles(self.cytoscape)

    def networks(self) -> dict[int, Self]:
        return {suid: replace(self, network=suid) for suid in networks.names(self.cytoscape)}

    def in_namespace(self, namespace: str) -> Self:
        return replace(self, namespace=namespace)

    def table(self, kind: Kind) -> LiveTable:
        return LiveTable(self.cytoscape, self.network, kind)

    def network_row(self) -> dict[str, Any]:
        return self.table("network").rows()[self.network]

    def rows(self, kind: Kind) -> dict[int, dict[str, Any]]:
        members = self.members(kind)  # a real table has rows of other nodes and edges too
        return {suid: row for suid, row in self.table(kind).rows().items() if suid in members}

    def ends(self) -> Ends:
        return networks.structure(self.cytoscape, self.network)[1]

    def column_names(self, kind: Kind) -> Iterable[str]:
        return self.table(kind).types()

    def write(self, kind: Kind, columns: list[Column]) -> None:
        self.table(kind).write(columns)

    def delete(self, kind: Kind, names: Iterable[str]) -> None:
        self.table(kind).delete(qualified(self.namespace, name) for name in names)

    def views(self) -> list[View]:
        return views_of(self.cytoscape, self.network)

    def view(self) -> View | None:
        return view_of(self.cytoscape, self.network)

    def apply_style(self, title: str) -> None:
        self.styles.apply(title, self.network)

    def add_annotations(self, new: Sequence[Annotation]) -> None:
        if new and (view := self.view()):
            for annotation in new:
                annotations.add(view, annotation)

    def delete_annotations(self, goes: Callable[[Annotation], bool]) -> list[Annotation]:
        # The cell of the last save outlives them, and a clone or a new view would draw from it.
        saved = self.network_row().get(COLUMN, [])
        if (lines := exchanged(saved, goes, [])) != saved:
            self.write("network", [Column(COLUMN, "String", {NETWORK: lines}, is_list=True)])
        return annotations.delete(view, goes) if (view := self.view()) else []

    def observe(self) -> Observed:
        contents, views = self._contents(), self.views()
        name = contents.network_cells["name"].get(NETWORK, "")
        if not views:
            return Observed(name, contents, {}, None, views=0)
        view = views[0]
        if not contents.groups:  # which would be disturbed, and are reason enough to keep it
            contents = replace(contents, bypasses=view.bypasses())
        saved = contents.network_cells.get(COLUMN, {}).get(NETWORK, ())  # perhaps not yet drawn
        notes = len(annotations.of(view)) or sum(map(bool, saved))
        return Observed(name, contents, view.positions(), view.style(), len(views), notes)

    def inheritance(self, bypassed: Collection[str]) -> Contents:
        view = self.view()
        looks = {name: view.values(name) for name in {*bypassed} - {BACKGROUND}} if view else {}
        return replace(self._contents(), bypasses=looks)

    def network_cells(self) -> Cells:
        return {
            name: {NETWORK: own[self.network]} if self.network in own else {}
            for name, own in self._cells("network").items()
        }

    def undo_log(self) -> UndoLog | None:
        """None too in a subnetwork that only sees the shared columns of an imported result."""
        log = super().undo_log()
        if log and not {"format", "record"} & self.attributes().keys():
            results = (
                other for other in self.networks().values() if "format" in other.attributes()
            )
            for other in results:
                is_imported = (other.undo_log() or UndoLog()).imported
                if is_imported and self.members("node") & other.members("node"):
                    return None
        return log

    def members(self, kind: Kind) -> set[int]:
        return networks.members(self.cytoscape, self.network, f"{kind}s")

    def _cells(self, kind: Kind) -> Cells:
        return self.table(kind).cells_of(self.column_names(kind))

    def _contents(self) -> Contents:
        """All that the network holds but its bypasses."""
        return Contents(
            self.members("node"),
            self.members("edge"),
            self._cells("node"),
            self._cells("edge"),
            self.network_cells(),
            groups=[group["SUID"] for group in networks.groups(self.cytoscape, self.network)],
        )
