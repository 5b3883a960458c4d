"""Opening and selecting parts of a result that is in Cytoscape already."""

from divanc_cyto.cytoscape.building import children
from divanc_cyto.cytoscape.building.new_children import ChildMaker
from divanc_cyto.cytoscape.focus import keeping_focus, make_current
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import networks, styles
from divanc_cyto.cytoscape.rest.views import view_of
from divanc_cyto.cytoscape.writing import appearance, view_warnings
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import EARLIER_POSITION, OVERVIEW
from divanc_cyto.stored.undo_log import UndoLog


def reveal(scene: Scene, place: Place, network: Pulled) -> None:
    """Lay out and open what the scene asks for and is not there yet, and turn to it."""
    with keeping_focus(place.cytoscape, place.network) as focus:
        view = view_of(place.cytoscape, place.network)
        if scene.laid_out:
            if view is None:
                raise DivancError(f"{scene.name!r} has no view. Select it and press Create View.")
            record = place.record() or UndoLog()
            place.refuse_clashes(record, {"node": EARLIER_POSITION})
            appearance.lay_out(place, record, view, scene)
            focus.wanted = place.network

        opened = {shows: suid for suid, shows in children.find(place).items()}
        maker = ChildMaker(place)
        if scene.overview:
            focus.wanted = opened.get(OVERVIEW) or maker.overview(scene.overview)
        if new := [part for part in scene.subnetworks if part.shows not in opened]:
            style = styles.ensure(place.cytoscape, scene.style)
            bypassed = view is not None and view_warnings.has_hidden_or_covered(view, scene)
            opened |= maker.subnetworks(new, network.canvas.ends, style, bypassed=bypassed)
        maker.finish()
        if shown := [part.shows for part in scene.subnetworks]:
            focus.wanted = opened[shown[0]]
            note(f"Showing {', '.join(shown)}.")


def select_clusters(place: Place, ids: set[int]) -> None:
    nodes = [node for node, own in place.node_cells().items() if ids & set(own.get("clusters", ()))]
    make_current(place.cytoscape, place.network)
    networks.select(place.cytoscape, place.network, "nodes", nodes)
