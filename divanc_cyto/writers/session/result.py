"""Putting a result on a network of a session, in place of any earlier one of its name."""

from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.cys.building import Ids, make_current
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import EARLIER_POSITION, MEASUREMENTS, made_for
from divanc_cyto.writers.session import children
from divanc_cyto.writers.session.look import show_result
from divanc_cyto.writers.session.place import Place


def put_result(scene: Scene, network: Network, ids: Ids) -> None:
    place, new = Place(network, scene.namespace), scene.record
    place.check([*new.node_columns, *(EARLIER_POSITION if scene.laid_out else ())])
    if origin := made_for(network.row(), scene.namespace):
        parent, shows = origin
        note(
            f"This network is only {shows}. For the whole, give {option('network', parent)}.",
            important=True,
        )
    children.remove(place)

    record = place.record() or new
    # The user's own positions outlive a rerun, unless they are a copy from a parent.
    kept = [n for n in EARLIER_POSITION if n in record.node_columns and record.earlier_camera]
    place.drop("node", [name for name in record.node_columns if name not in kept])
    place.drop("edge", record.edge_columns)
    place.drop("network", [MEASUREMENTS])
    network.write("node", scene.node_columns, ids.nodes)
    network.write("edge", scene.edge_columns, ids.edges)
    record = replace(record, node_columns=new.node_columns + kept, edge_columns=new.edge_columns)
    record = show_result(place, record, scene, ids)
    network.write("network", [*scene.network_columns, *record.columns(scene.namespace)])
    place.show_last()

    children.add(place, scene, ids)
    _focus_on(network)


def _focus_on(network: Network) -> None:
    """Make the network current, unless that would change the table of another."""
    current = [one for one in networks_of(network.session) if one.is_current]
    if not current:
        make_current(network)
    elif network.id not in (one.id for one in current):
        note(f"The session still opens on {current[0].name!r}. The result is in {network.name!r}.")
