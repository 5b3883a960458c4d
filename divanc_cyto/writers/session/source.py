"""Finding a graph again in the session that it was read from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from divanc_cyto.annotating.stored_scene import labels_of
from divanc_cyto.cys.archive import Archive, digest_of
from divanc_cyto.cys.building import Ids
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.cys.reuse import parsed
from divanc_cyto.data.drawings import TargetNetwork
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.errors import DivancError
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.session.result import check
from divanc_cyto.writers.session.store import FileStore


def check_source(graph: Graph, namespace: str) -> None:
    """Refuse now, before the clustering, a session that could not take the result."""
    if NetworkMetadata.of(graph).session:
        with reopened(graph, to_edit=False) as network:
            check(FileStore(network, namespace), ["cluster"], laid_out=False)


@contextmanager
def reopened(graph: Graph, *, to_edit: bool) -> Iterator[Network]:
    """An error inside the block is given the session's name."""
    metadata = NetworkMetadata.of(graph)
    try:
        yield _find(metadata, to_edit=to_edit)
    except DivancError as error:
        name = Path(metadata.path).name if metadata.path else "the session"
        raise DivancError(f"Cannot add the result to {name}: {error}") from None


def on_whole_network(scene: Scene, network: Network) -> tuple[Scene, Ids]:
    """The scene on all of the network: the graph may be a part, and may have merged edges."""
    found, saved = scene.findings, NetworkMetadata.of(scene.findings.graph).session
    ids = saved.nodes if saved else {}
    if strangers := [node for node in found.graph if node not in ids]:
        raise DivancError(
            f"its network has no node {strangers[0]!r}, which was added or renamed in the graph. "
            "For a new session that holds only the graph, first `del graph.graph['session']`."
        )
    keys = {id: key for key, id in ids.items()}
    labels = {key: found.label(key) for key in found.graph}
    if len(labels) < len(ids):
        labels = {keys[id]: label for id, label in labels_of(network.rows("node")).items()} | labels
    ends = {edge: (keys[u], keys[v]) for edge, (u, v) in network.ends.items()}
    return replace(scene, target_network=TargetNetwork(labels, ends)), Ids(
        ids, {edge: edge for edge in ends}
    )


def _find(metadata: NetworkMetadata, *, to_edit: bool) -> Network:
    if metadata.session is None or metadata.session.id is None:
        raise DivancError(
            "it was saved by Cytoscape 2. Open it in Cytoscape 3 and save it again there."
        )
    if metadata.path is None or not Path(metadata.path).is_file():
        raise DivancError("it came through a pipe, or is gone. Give the path of the file.")
    try:
        content = Path(metadata.path).read_bytes()
    except OSError as error:
        raise DivancError(f"{error.strerror}. Close it if another program has it open.") from None
    if digest_of(content) != metadata.session.digest:
        raise DivancError(
            "it has changed since it was read, or is packed in another file. Run again, on the "
            ".cys file itself."
        )
    session = parsed(Archive(content), metadata.session.digest, to_edit=to_edit)
    networks = {network.id: network for network in networks_of(session)}
    return networks[metadata.session.id]
