"""Opening and selecting parts of a result that is in Cytoscape already."""

from divanc_cyto.annotating import layout, styles, subnetworks
from divanc_cyto.cytoscape.building.opening import Opener
from divanc_cyto.cytoscape.focus import keeping_focus, make_current
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.cytoscape.writing import view_warnings
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import OVERVIEW
from divanc_cyto.stored.undo_log import UndoLog


def reveal(scene: Scene, store: LiveStore, network: Pulled) -> None:
    """Lay out and open what the scene asks for and is not there yet, and turn to it."""
    with keeping_focus(store.cytoscape, store.network) as focus:
        log = store.undo_log() or UndoLog()
        if scene.laid_out:
            layout.check(store, log)
            log = layout.with_digest(store, log) or log
            log = layout.lay_out(store, log, needed_view(store, scene.name), scene)
            focus.wanted = store.network

        opened = {shows: suid for suid, shows in subnetworks.find(store).items()}
        opener = Opener(store)
        if scene.overview:
            focus.wanted = opened.get(OVERVIEW) or opener.overview(scene.overview)
        if new := [part for part in scene.subnetworks if part.shows not in opened]:
            if (style := log.style) not in store.styles.titles():
                style = styles.ensure(store, log, scene.style, opened.values())
                styles.remember(store, log, scene.style)
            view = store.view()
            bypassed = view is not None and view_warnings.has_hidden_or_covered(view, scene)
            opened |= opener.subnetworks(new, network.target_network.ends, style, bypassed=bypassed)
        opener.finish()
        if shown := [part.shows for part in scene.subnetworks]:
            focus.wanted = opened[shown[0]]
            note(f"Showing {', '.join(shown)}.")


def needed_view(store: LiveStore, name: str) -> View:
    if (view := store.view()) is None:
        raise DivancError(f"{name!r} has no view. Select it and press Create View.")
    return view


def select_clusters(store: LiveStore, ids: set[int]) -> None:
    nodes = [node for node, own in store.node_cells().items() if ids & set(own.get("clusters", ()))]
    make_current(store.cytoscape, store.network)
    networks.select(store.cytoscape, store.network, "nodes", nodes)
