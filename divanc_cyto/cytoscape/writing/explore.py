"""Opening and selecting parts of a result that is in Cytoscape already."""

from dataclasses import replace

from divanc_cyto.annotating import layout, styles, subnetworks
from divanc_cyto.cytoscape.building.opening import open_networks
from divanc_cyto.cytoscape.focus import keeping_focus, make_current
from divanc_cyto.cytoscape.reading.lookup import needed_view
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.cytoscape.writing import view_warnings
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import OVERVIEW, key_of
from divanc_cyto.stored.undo_log import UndoLog


def reveal(scene: Scene, network: Pulled) -> None:
    """Lay out and open what the scene asks for and is not there yet, and turn to it."""
    store, clusters = network.store(scene.namespace), scene.findings.clusters
    with keeping_focus(store.cytoscape, store.network) as focus:
        log = store.undo_log() or UndoLog()
        if scene.laid_out:
            layout.check(store, log)
            log = layout.with_digest(store, log) or log
            log = layout.lay_out(store, log, needed_view(store, scene.name), scene)
            focus.wanted = store.network

        opened = {shows: suid for suid, shows in subnetworks.find(store).items()}
        new = replace(
            scene,
            with_overview=scene.with_overview and OVERVIEW not in opened,
            opened=[id for id in scene.opened if key_of(clusters[id - 1]) not in opened],
        )
        style, bypassed = log.style, False
        if new.opened:
            if style not in store.styles.titles():
                style = styles.ensure(store, log, scene.style, opened.values())
                styles.remember(store, log, scene.style)
            view = store.view()
            bypassed = view is not None and view_warnings.has_hidden_or_covered(view, scene)
        opened |= open_networks(store, new, network.target_network.ends, style, bypassed=bypassed)
        if shown := [key_of(clusters[id - 1]) for id in scene.opened]:
            focus.wanted = opened[shown[0]]
            note(f"Showing {', '.join(shown)}.")
        elif scene.with_overview:
            focus.wanted = opened.get(OVERVIEW, focus.wanted)


def select_clusters(store: LiveStore, ids: set[int]) -> None:
    nodes = [node for node, own in store.node_cells()["clusters"].items() if ids.intersection(own)]
    make_current(store.cytoscape, store.network)
    networks.select(store.cytoscape, store.network, "nodes", nodes)
