"""Looking at a child for what the user has done to it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from divanc_cyto.cys.annotation_cell import COLUMN
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading import pull
from divanc_cyto.cytoscape.rest import annotations, networks
from divanc_cyto.cytoscape.rest.tables import Table
from divanc_cyto.cytoscape.rest.views import BACKGROUND, View, view_of, views_of
from divanc_cyto.data.tables import NETWORK
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import IgnoreWarnings, listening
from divanc_cyto.scene.content import Content
from divanc_cyto.scene.format1 import presumed_fingerprint
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import Cells, Contents, Fingerprint, Observed
from divanc_cyto.stored.restore import restore
from divanc_cyto.stored.schema import FINGERPRINT, cells
from divanc_cyto.stored.user_edits import Child, work_on


def work_on_children(parent: Place, shown: Mapping[int, str]) -> dict[int, list[str]]:
    """What the user did to each child. `shown` has what each shows, by SUID."""
    reader = _ParentReader(parent)
    children = {}
    for suid, shows in shown.items():
        now = observe(replace(parent, network=suid))
        stored = cells(now.network_row, parent.namespace).get(FINGERPRINT)
        made = Fingerprint.parse(stored) if stored else reader.presumed(shows, now)
        children[suid] = Child(shows, now, made)
    bypassed = {name for child in children.values() for name in child.now.contents.bypasses}
    return work_on(children, lambda: reader.contents(bypassed - {BACKGROUND}))


@dataclass
class _ParentReader:
    """Reads each part of the parent only if need be, and once."""

    parent: Place

    def contents(self, visual_properties: Iterable[str]) -> Contents:
        view = self._view
        looks = {name: view.values(name) for name in visual_properties} if view else {}
        return replace(self._contents, bypasses=looks)

    def presumed(self, shows: str, now: Observed) -> Fingerprint | None:
        if self._stored is None:
            return None
        record = self.parent.record()
        inherited = [self._view.style()] if self._view and record and not record.style else []
        return presumed_fingerprint(self._stored, shows, now, self._contents, inherited)

    @cached_property
    def _view(self) -> View | None:
        return view_of(self.parent.cytoscape, self.parent.network)

    @cached_property
    def _contents(self) -> Contents:
        return _contents(self.parent)

    @cached_property
    def _stored(self) -> Scene | None:
        """The stored result, or None if that is no longer whole."""
        parent = self.parent
        with listening(IgnoreWarnings()):
            pulled, facts = pull.read(parent.cytoscape, parent.network), parent.facts()
            try:
                found = restore(pulled.graph, facts, parent.namespace)
            except DivancError:
                return None
        return Scene(Content(found), parent.namespace, pulled.canvas)


def observe(place: Place) -> Observed:
    contents = _contents(place)
    name = contents.network_cells["name"].get(NETWORK, "")
    views = views_of(place.cytoscape, place.network)
    if not views:
        return Observed(name, contents, {}, None, views=0)
    view = views[0]
    if not contents.groups:  # which would be disturbed, and are reason enough to keep it
        contents = replace(contents, bypasses=bypasses_of(view))
    saved = contents.network_cells.get(COLUMN, {}).get(NETWORK, ())  # it may not have read them yet
    notes = len(annotations.of(view)) or sum(map(bool, saved))
    return Observed(name, contents, view.positions(), view.style(), len(views), notes)


def bypasses_of(view: View) -> Cells:
    bypasses = {}
    for name, suids in view.bypassed().items():
        values = view.values(name)
        bypasses[name] = {suid: values.get(suid) for suid in suids}
    if view.is_bypassed(BACKGROUND):
        bypasses[BACKGROUND] = {NETWORK: view.properties()[BACKGROUND]}
    return bypasses


def network_cells(place: Place) -> Cells:
    return {
        name: {NETWORK: own[place.network]} if place.network in own else {}
        for name, own in _cells_in(place.table("network")).items()
    }


def _contents(place: Place) -> Contents:
    """All that a network holds but its bypasses."""
    return Contents(
        networks.members(place.cytoscape, place.network, "nodes"),
        networks.members(place.cytoscape, place.network, "edges"),
        _cells_in(place.table("node")),
        _cells_in(place.table("edge")),
        network_cells(place),
        groups=[group["SUID"] for group in networks.groups(place.cytoscape, place.network)],
    )


def _cells_in(table: Table) -> Cells:
    return {column.name: column.values for column in table.columns()}
