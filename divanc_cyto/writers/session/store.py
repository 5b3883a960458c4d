"""A result, as stored in a session file."""

from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.cys.annotation_cell import Annotation, annotations_in, exchange_annotations
from divanc_cyto.cys.building import Ids
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.cys.styles import Styles
from divanc_cyto.cys.view import View
from divanc_cyto.data.graphs import Ends
from divanc_cyto.data.measurements import NodeValues
from divanc_cyto.data.tables import NETWORK, Column, Kind, qualified
from divanc_cyto.stored.fingerprints import Cells, Contents, Observed


@dataclass(frozen=True)
class FileStore(ResultStore):
    """`ids` has the session's id for each key of the scene that is being written."""

    network: Network
    namespace: str
    ids: Ids | None = field(default=None, compare=False)

    @property
    def suid(self) -> int:
        return int(self.network.id)

    @property
    def styles(self) -> Styles:
        return self.network.session.styles

    def networks(self) -> dict[int, Self]:
        return {int(n.id): replace(self, network=n) for n in networks_of(self.network.session)}

    def in_namespace(self, namespace: str) -> Self:
        return replace(self, namespace=namespace)

    def by_id(self, kind: Kind, values: Mapping[Any, Any]) -> Mapping[Any, Any]:
        if self.ids is None:
            return values
        ids = self.ids.nodes if kind == "node" else self.ids.edges
        if isinstance(values, NodeValues):  # a measurement stays an array
            return NodeValues(self._places, values.at(ids))
        return {ids[key]: value for key, value in values.items()}

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {id: place for place, id in enumerate(self.ids.nodes.values() if self.ids else ())}

    def network_row(self) -> dict[str, Any]:
        return self.network.row()

    def rows(self, kind: Kind) -> dict[str, dict[str, Any]]:
        return self.network.rows(kind)

    def ends(self) -> Ends:
        return self.network.ends

    def column_names(self, kind: Kind) -> list[str]:
        return [one.name for one in self.network.fields(kind)]

    def write(self, kind: Kind, columns: list[Column]) -> None:
        self.network.write(kind, columns)

    def delete(self, kind: Kind, names: Iterable[str]) -> None:
        for name in names:
            self.network.table(kind).drop(qualified(self.namespace, name))

    def views(self) -> list[View]:
        return self.network.views

    def apply_style(self, title: str) -> None:
        for view in self.network.views:
            view.restyle(title)

    def add_annotations(self, new: Sequence[Annotation]) -> None:
        exchange_annotations(self.network, lambda _: False, new)

    def delete_annotations(self, goes: Callable[[Annotation], bool]) -> list[Annotation]:
        gone = [*filter(goes, annotations_in(self.network))]
        exchange_annotations(self.network, goes, [])
        return gone

    def observe(self) -> Observed:
        network, view = self.network, self.network.view
        positions, style = (view.positions(), view.style()) if view else ({}, None)
        counts = len(network.views), len(annotations_in(network))
        return Observed(network.name, self.inheritance(()), positions, style, *counts)

    def inheritance(self, bypassed: Collection[str]) -> Contents:
        network = self.network

        def table(kind: Kind) -> Cells:
            keys = network.keys(kind)
            return {f.name: f.values(keys) | f.formulas(keys) for f in network.fields(kind)}

        def rekeyed(columns: Cells) -> Cells:
            return {
                name: {NETWORK if id == network.id else id: value for id, value in own.items()}
                for name, own in columns.items()
            }

        tables = table("node"), table("edge"), rekeyed(table("network"))
        bypasses = rekeyed(network.view.bypasses() if network.view else {})
        return Contents(network.nodes, network.ends, *tables, bypasses, network.groups)
