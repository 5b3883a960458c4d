"""Making a result's subnetworks and overview: styled, laid out, framed and marked as ours."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from divanc_cyto.annotating import styles, subnetworks
from divanc_cyto.cytoscape.building import closing, new_network
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import RefusedError
from divanc_cyto.cytoscape.rest.styles import DEFAULT
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.cytoscape.rest.views import View, poll
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.drawings import Box, Drawing, Subnetwork
from divanc_cyto.data.graphs import Ends
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import Column, Kind, keyed_by
from divanc_cyto.feedback import counted, note, progress
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import Cells, Contents, Observed, new_overview, new_subnetwork
from divanc_cyto.stored.schema import OVERVIEW, UNFINISHED
from divanc_cyto.stored.undo_log import UndoLog

_NOT_YET_DRAWN = "visual lexicon"  # Cytoscape's complaint, until the desktop has the parent's view
_SECONDS_TO_GET_DRAWN = 120


@dataclass
class Opener:
    """Opens the networks of the result at `store`. Their views are all framed at the `finish`."""

    store: LiveStore
    frames: dict[View, Box] = field(default_factory=dict, init=False)
    _column_names: dict[Kind, list[str]] = field(default_factory=dict, init=False)

    def open_all(self, scene: Scene, ends: Ends, style: str | None, *, bypassed: bool) -> None:
        """Open all the networks that a new result asks for."""
        if scene.overview:
            self.overview(scene.overview)
        if best := scene.subnetworks:
            self.subnetworks(best, ends, style if scene.styled else None, bypassed=bypassed)
            note(f"Opened {counted(len(best), 'subnetwork')}, starting from the best cluster.")
        self.finish()

    def overview(self, overview: Drawing) -> int:
        with progress("Making the overview"):
            style = styles.ensure(self.store, UndoLog(), overview.style) if overview.style else None
            view = self._draw(overview, style)
            made = new_overview(overview, style)
            mark(self.store, view.network, OVERVIEW, made)
        self.frames[view] = overview.frame or frame_of(overview.positions)
        return view.network

    def subnetworks(
        self, parts: list[Subnetwork], ends: Ends, style: str | None, *, bypassed: bool
    ) -> dict[str, int]:
        """Make these, and give their SUIDs by what they show. `bypassed`: they inherit bypasses."""
        as_copies = bool(closing.endangering_groups(self.store))
        if as_copies:
            note("As there are groups, clusters open as copies, in collections of their own.")
        elif (self.store.undo_log() or UndoLog()).imported:  # a change would reach the parent
            parts = [replace(part, node_columns=[]) for part in parts]
        views = []
        with progress("Opening clusters") as advance:
            for part in parts:
                views.append(self._copy(part, ends, style) if as_copies else self._create(part))
                advance(len(views) / len(parts))
            # A new subnetwork comes to the front in the style of its collection's first network,
            # and the Style panel is built anew for each change there. So restyle them afterward.
            for part, view in zip(parts, views, strict=True):
                if not as_copies:
                    self._complete(view, part, style, bypassed)
                self.frames[view] = part.frame
        return {part.shows: view.network for part, view in zip(parts, views, strict=True)}

    def finish(self) -> None:
        """Frame the views. They have a size once the desktop has shown one, so wait for that."""
        if not self.frames:
            return
        newest = [*self.frames][-1]
        newest.catch_up()
        size = newest.size()
        for view, box in self.frames.items():
            view.frame(box, size)

    def _complete(self, view: View, part: Subnetwork, style: str | None, bypassed: bool) -> None:
        subnetwork = replace(self.store, network=view.network)
        inherited = self._inherited(subnetwork, part)
        if bypassed:
            inherited = replace(inherited, bypasses=view.bypasses())
        changed, shown = _unlike(inherited, part.node_columns), view.style()
        subnetwork.write("node", changed)
        if style and (style != shown or changed):
            subnetwork.apply_style(style)
        view.move(part.positions)
        made = new_subnetwork(part, inherited, style or shown)
        mark(self.store, view.network, part.shows, made)

    def _inherited(self, subnetwork: LiveStore, part: Subnetwork) -> Contents:
        """Read what a new subnetwork holds: it also gets shared columns that the parent lacks."""

        def cells(kind: Kind) -> Cells:
            if kind not in self._column_names:  # all subnetworks get the same
                self._column_names[kind] = [*subnetwork.table(kind).types()]
            rows, names = subnetwork.table(kind).rows(), self._column_names[kind]
            return {name: {id: row.get(name) for id, row in rows.items()} for name in names}

        return Contents(part.nodes, part.edges, cells("node"), cells("edge"))

    def _create(self, part: Subnetwork) -> View:
        cytoscape, parent = self.store.cytoscape, self.store.network
        made: list[tuple[int, int]] = []

        def attempt() -> None:
            name = part.name + UNFINISHED
            made.append(networks.create_subnetwork(cytoscape, parent, name, part.nodes, part.edges))

        def has_worked() -> bool:
            try:
                attempt()
            except RefusedError as error:
                if _NOT_YET_DRAWN not in str(error):
                    raise
                closing.remove_unfinished(cytoscape, but=parent)  # it fails halfway
            return bool(made)

        if not poll(has_worked, _SECONDS_TO_GET_DRAWN):
            attempt()
        return View(cytoscape, *made[0])

    def _copy(self, part: Subnetwork, ends: Ends, style: str | None) -> View:
        nodes = _cells_of(part.nodes, self._parents_columns["node"] + part.node_columns)
        names = nodes.pop(NAME).values
        drawing = Drawing(
            part.name,
            {node: names.get(node, "") for node in part.nodes},
            {edge: ends[edge] for edge in part.edges},
            [*nodes.values()],
            [*_cells_of(part.edges, self._parents_columns["edge"]).values()],
            [],
            part.positions,
        )
        parents = self.store.view()
        view = self._draw(drawing, style or (parents.style() if parents else None))
        made = replace(self.store, network=view.network).observe()
        mark(self.store, view.network, part.shows, replace(made, name=part.name))
        return view

    @cached_property
    def _parents_columns(self) -> dict[Kind, list[Column]]:
        return {kind: self.store.table(kind).columns() for kind in ("node", "edge")}

    def _draw(self, drawing: Drawing, style: str | None) -> View:
        cytoscape = self.store.cytoscape
        view = new_network.start_network(cytoscape, drawing.name)
        suid = view.network
        nodes = new_network.add_nodes(cytoscape, suid, drawing)
        edges = new_network.add_edges(cytoscape, suid, drawing, nodes)
        LiveTable(cytoscape, suid, "edge").write(keyed_by(edges, drawing.edge_columns))
        self.store.styles.apply(style or DEFAULT, suid)
        view.move({nodes[key]: xy for key, xy in drawing.positions.items()})
        return view


def mark(parent: LiveStore, suid: int, shows: str, made: Observed) -> None:
    """Name a network, and note whose it is and how it looks, all in one request."""
    # Apps write into the table of a new network, and that is not to pass for the user's work.
    written = replace(parent, network=suid).network_cells()
    made = replace(made, contents=replace(made.contents, network_cells=written))
    attributes = subnetworks.ownership(parent, suid, shows, made)
    networks.rename(parent.cytoscape, suid, made.name, *attributes)


def _cells_of(ids: Collection[Any], columns: list[Column]) -> dict[str, Column]:
    """The columns cut to these rows, by name, so that a later one replaces an earlier."""
    return {
        c.name: replace(c, values={id: c.values[id] for id in ids if id in c.values})
        for c in columns
        if c.name not in BOOKKEEPING
    }


def _unlike(parent: Contents, columns: list[Column]) -> list[Column]:
    return [c for c in columns if not c.values.items() <= parent.node_cells.get(c.name, {}).items()]
