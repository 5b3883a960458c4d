"""A Cytoscape session (.cys) that opens as if `annotate` had been run.

As there, the network comes first and the result is then put on it. A network that was read from a
session is taken in that session, so that all the user's other work comes along.
"""

from divanc_cyto.cys.archive import Archive
from divanc_cyto.cys.building import add_collection, add_view
from divanc_cyto.cys.session import Session
from divanc_cyto.cys.view import DEFAULT_STYLE
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.scene.attributes import drawing_of
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.session.result import put_result
from divanc_cyto.writers.session.source import on_whole_network, reopened


def session(scene: Scene) -> bytes:
    return _added(scene) if NetworkMetadata.of(scene.findings.graph).session else _new(scene)


def _new(scene: Scene) -> bytes:
    drawing = drawing_of(scene.findings.graph, scene.namespace)
    network, ids = add_collection(Session(Archive.empty()), drawing)
    if drawing.positions:
        positions = {id: drawing.positions.get(key, (0, 0)) for key, id in ids.nodes.items()}
        add_view(network, DEFAULT_STYLE, positions, frame_of(drawing.positions))
    put_result(scene, network, ids)
    return bytes(network.session.archive)


def _added(scene: Scene) -> bytes:
    with reopened(scene.findings.graph, to_edit=True) as network:
        scene, ids = on_whole_network(scene, network)
        put_result(scene, network, ids)
        return bytes(network.session.archive)
