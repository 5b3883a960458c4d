"""Making a result's subnetworks and overview: styled, laid out, framed and marked as ours."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from divanc_cyto.annotating import styles, subnetworks
from divanc_cyto.cytoscape.building import closing, new_network
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.connection import RefusedError
from divanc_cyto.cytoscape.rest.styles import DEFAULT
from divanc_cyto.cytoscape.rest.views import View, attempts
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.drawings import Box, Drawing, Subnetwork
from divanc_cyto.data.graphs import Ends
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import Column, keyed_by
from divanc_cyto.feedback import Advance, note, progress
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import Cells, Contents, Observed, new_overview, new_subnetwork
from divanc_cyto.stored.schema import OVERVIEW, UNFINISHED
from divanc_cyto.stored.undo_log import UndoLog

_NOT_YET_DRAWN = "visual lexicon"  # Cytoscape's complaint, until the desktop has the parent's view
_SECONDS_TO_GET_DRAWN = 120


def open_networks(
    store: LiveStore, scene: Scene, ends: Ends, style: str | None, *, bypassed: bool
) -> dict[str, int]:
    """Open the scene's overview and subnetworks, and give their SUIDs by what they show.

    Args:
        style: That of the subnetworks. Without one, they look like their parent.
        bypassed: The parent has bypasses, which they inherit.
    """
    opened: dict[str, tuple[View, Box]] = {}
    if overview := scene.overview:
        opened[OVERVIEW] = (
            _overview(store, overview),
            overview.frame or frame_of(overview.positions),
        )
    if parts := scene.subnetworks:
        with progress("Opening clusters") as advance:
            if closing.endangering_groups(store):
                views = _copies(store, parts, ends, style, advance)
            else:
                views = _subnetworks(store, parts, style, bypassed, advance)
        opened |= {part.shows: (view, part.frame) for part, view in zip(parts, views, strict=True)}
    if opened:  # views have a size only once the desktop has shown one
        newest, _ = [*opened.values()][-1]
        newest.catch_up()
        size = newest.size()
        for view, box in opened.values():
            view.frame(box, size)
    return {shows: view.network for shows, (view, _) in opened.items()}


def mark(parent: LiveStore, suid: int, shows: str, made: Observed) -> None:
    """Name a network, and note whose it is and how it looks, all in one request."""
    # Apps write into the table of a new network, and that is not to pass for the user's work.
    written = replace(parent, network=suid).network_cells()
    made = replace(made, contents=replace(made.contents, network_cells=written))
    attributes = subnetworks.ownership(parent, suid, shows, made)
    networks.rename(parent.cytoscape, suid, made.name, *attributes)


def _overview(store: LiveStore, overview: Drawing) -> View:
    with progress("Making the overview"):
        style = styles.ensure(store, UndoLog(), overview.style) if overview.style else None
        view = _draw(store, overview, style)
        mark(store, view.network, OVERVIEW, new_overview(overview, style))
    return view


def _subnetworks(
    store: LiveStore, parts: list[Subnetwork], style: str | None, bypassed: bool, advance: Advance
) -> list[View]:
    if (store.undo_log() or UndoLog()).imported:  # a change would reach the parent
        parts = [replace(part, node_columns=[]) for part in parts]
    # A new subnetwork comes to the front in the style of its collection's first network, and the
    # Style panel is built anew for each change there. So make them all, and restyle them afterward.
    views = []
    for part in parts:
        views.append(_create(store, part))
        advance(len(views) / len(parts))

    # Their cells are read back, as they also get shared columns that the parent lacks.
    first = replace(store, network=views[0].network)
    of_nodes, of_edges = first.column_names("node"), first.column_names("edge")
    for part, view in zip(parts, views, strict=True):
        own = replace(store, network=view.network)
        inherited = Contents(
            node_cells=own.table("node").cells_of(of_nodes),
            edge_cells=own.table("edge").cells_of(of_edges),
            bypasses=view.bypasses() if bypassed else {},
        )
        changed, shown = _unlike(inherited.node_cells, part.node_columns), view.style()
        own.write("node", changed)
        if style and (style != shown or changed):
            own.apply_style(style)
        view.move(part.positions)
        mark(store, view.network, part.shows, new_subnetwork(part, inherited, style or shown))
    return views


def _unlike(cells: Cells, columns: list[Column]) -> list[Column]:
    return [c for c in columns if not c.values.items() <= cells.get(c.name, {}).items()]


def _create(store: LiveStore, part: Subnetwork) -> View:
    cytoscape, name = store.cytoscape, part.name + UNFINISHED
    for is_last in attempts(_SECONDS_TO_GET_DRAWN):
        try:
            made = networks.create_subnetwork(
                cytoscape, store.network, name, part.nodes, part.edges
            )
            break
        except RefusedError as error:
            if is_last or _NOT_YET_DRAWN not in str(error):
                raise
            closing.remove_unfinished(cytoscape, but=store.network)  # it fails halfway
    return View(cytoscape, *made)


def _copies(
    store: LiveStore, parts: list[Subnetwork], ends: Ends, style: str | None, advance: Advance
) -> list[View]:
    note("As there are groups, clusters open as copies, in collections of their own.")
    of_nodes, of_edges = store.table("node").columns(), store.table("edge").columns()
    style = style or next((view.style() for view in store.views()), None)
    views = []
    for part in parts:
        node_columns = _cut_to(part.nodes, of_nodes + part.node_columns)
        names = node_columns.pop(NAME).values
        drawing = Drawing(
            part.name,
            {node: names.get(node, "") for node in part.nodes},
            {edge: ends[edge] for edge in part.edges},
            [*node_columns.values()],
            [*_cut_to(part.edges, of_edges).values()],
            [],
            part.positions,
        )
        views.append(view := _draw(store, drawing, style))
        made = replace(store, network=view.network).observe()
        mark(store, view.network, part.shows, replace(made, name=part.name))
        advance(len(views) / len(parts))
    return views


def _cut_to(ids: Collection[Any], columns: list[Column]) -> dict[str, Column]:
    """The columns with only these rows, by name, so that a later one replaces an earlier."""
    return {
        c.name: replace(c, values={id: c.values[id] for id in ids if id in c.values})
        for c in columns
        if c.name not in BOOKKEEPING
    }


def _draw(store: LiveStore, drawing: Drawing, style: str | None) -> View:
    """Make a network in a collection of its own."""
    view = new_network.start_network(store.cytoscape, drawing.name)
    own = replace(store, network=view.network)
    nodes = new_network.add_nodes(own.cytoscape, own.network, drawing)
    edges = new_network.add_edges(own.cytoscape, own.network, drawing, nodes)
    own.write("edge", keyed_by(edges, drawing.edge_columns))
    own.apply_style(style or DEFAULT)
    view.move({nodes[key]: xy for key, xy in drawing.positions.items()})
    return view
