"""The networks that belong to a result: a subnetwork per opened cluster, and the overview."""

from dataclasses import replace

from divanc_cyto.cys import building
from divanc_cyto.cys.building import Ids
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.cys.view import DEFAULT_STYLE
from divanc_cyto.feedback import note
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import fingerprint
from divanc_cyto.stored.ownership import facts_to_give_up, kept_notice
from divanc_cyto.stored.schema import OVERVIEW, child_marks, made_for
from divanc_cyto.writers.session.inspection import observe, work_on_children
from divanc_cyto.writers.session.look import ensure_style
from divanc_cyto.writers.session.place import Place


def add(place: Place, scene: Scene, ids: Ids) -> None:
    parent = place.network
    if overview := scene.overview:
        network, own = building.add_collection(parent.session, overview)
        style = ensure_style(parent.session, overview.style) if overview.style else DEFAULT_STYLE
        frame = overview.frame or frame_of(overview.positions)
        building.add_view(network, style, own.placed(overview.positions), frame)
        _mark(place, network, OVERVIEW)
    style = ensure_style(parent.session, scene.style) if scene.styled else parent.views[0].style
    # When Cytoscape closes a subnetwork, it can lose the edges of groups in that collection.
    has_groups = any(replace(parent, id=id).groups for id in parent.collection.networks())
    for part in scene.subnetworks:
        nodes, edges = [ids.nodes[n] for n in part.nodes], [ids.edges[e] for e in part.edges]
        if has_groups:
            network, copied = building.add_copy(parent, part.name, nodes, edges)
            own = Ids({node: copied.nodes[ids.nodes[node]] for node in part.nodes}, {})
        else:
            network, own = building.add_subnetwork(parent, part.name, nodes, edges), ids
        network.write("node", part.node_columns, own.nodes)
        building.add_view(network, style, own.placed(part.positions), part.frame)
        _mark(place, network, part.shows)


def remove(place: Place) -> None:
    """Take out the children that the user has not worked on. The others become theirs."""
    origins = {n: made_for(n.row(), place.namespace) for n in networks_of(place.network.session)}
    shown = {n: made[1] for n, made in origins.items() if made and str(made[0]) == place.network.id}
    work = work_on_children(place, shown)
    for network, done in work.items():
        if done:
            marks = facts_to_give_up(network.row(), place.namespace)
            Place(network, place.namespace).drop("network", marks)
            note(kept_notice(network.name, done), important=True)
    building.remove_networks(place.network.session, [n for n, done in work.items() if not done])


def _mark(place: Place, child: Network, shows: str) -> None:
    marks = child_marks(place.namespace, int(child.id), int(place.network.id), shows)
    child.write("network", [*marks, fingerprint(observe(child)).column(place.namespace)])
