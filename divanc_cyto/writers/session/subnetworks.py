"""The networks that belong to a result: a subnetwork per opened cluster, and the overview."""

from dataclasses import replace

from divanc_cyto.annotating import styles, subnetworks
from divanc_cyto.cys import building
from divanc_cyto.cys.building import Ids
from divanc_cyto.cys.network import Network
from divanc_cyto.cys.view import DEFAULT_STYLE
from divanc_cyto.data.tables import keyed_by
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import OVERVIEW
from divanc_cyto.stored.undo_log import UndoLog
from divanc_cyto.writers.session.store import FileStore


def add(store: FileStore, scene: Scene, ids: Ids, log: UndoLog) -> None:
    parent = store.network
    if overview := scene.overview:
        network, own = building.add_collection(parent.session, overview)
        style = styles.ensure(store, log, overview.style) if overview.style else DEFAULT_STYLE
        frame = overview.frame or frame_of(overview.positions)
        building.add_view(network, style, own.placed(overview.positions), frame)
        _mark(store, network, OVERVIEW)
    style = styles.ensure(store, log, scene.style) if scene.styled else parent.views[0].style()
    # When Cytoscape closes a subnetwork, it can lose the edges of groups in that collection.
    has_groups = any(replace(parent, id=id).groups for id in parent.collection.networks())
    for part in scene.subnetworks:
        nodes, edges = [ids.nodes[n] for n in part.nodes], [ids.edges[e] for e in part.edges]
        if has_groups:
            network, copied = building.add_copy(parent, part.name, nodes, edges)
            own = Ids({node: copied.nodes[ids.nodes[node]] for node in part.nodes}, {})
        else:
            network, own = building.add_subnetwork(parent, part.name, nodes, edges), ids
        network.write("node", keyed_by(own.nodes, part.node_columns))
        building.add_view(network, style, own.placed(part.positions), part.frame)
        _mark(store, network, part.shows)


def remove(store: FileStore) -> None:
    """Take out those that the user has not edited. The others become theirs."""
    networks, doomed = store.networks(), []
    for suid, done in subnetworks.edits(store, subnetworks.find(store)).items():
        if building.is_needed(networks[suid].network):
            done.append("used by another network")
        if done:
            subnetworks.hand_over(networks[suid], done)
        else:
            doomed.append(networks[suid].network)
    building.remove_networks(store.network.session, doomed)


def _mark(parent: FileStore, network: Network, shows: str) -> None:
    made = FileStore(network, parent.namespace)
    network.write("network", subnetworks.ownership(parent, made.suid, shows, made.observe()))
