"""The two ends of the main job, for a script that clusters in between."""

from dataclasses import dataclass, field, replace
from typing import Unpack

from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.reading.pull import Pulled, read
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.writing.push import deliver
from divanc_cyto.data.graphs import Graph
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.exports import plan_exports
from divanc_cyto.jobs.result import Clustering, scene_for
from divanc_cyto.options import PullOptions, PushOptions, resolve, takes
from divanc_cyto.runtime import without_garbage_collection
from divanc_cyto.scene.scene import Scene


@dataclass(frozen=True, eq=False)
class Network:
    """A network as it was when `pull` read it.

    Attributes:
        suid: Cytoscape's id for it, which changes when a session is opened.
        name: What the Network panel calls it.
        graph: A networkx MultiGraph. The keys of its nodes and edges are their SUIDs, and their
            attributes are their rows in Cytoscape's tables.
    """

    suid: int
    name: str
    graph: Graph = field(repr=False)
    _pulled: Pulled = field(repr=False)


@takes(PullOptions)
def pull(network: str | int | None = None, **options: Unpack[PullOptions]) -> Network:
    """Read a network from Cytoscape, and change nothing there.

    Args:
        network: Its name or SUID. By default, the current one.
    """
    options = resolve(PullOptions, options)
    with without_garbage_collection():
        pulled = read(connect(options["base_url"]), network, selected=options["selected"])
    return Network(pulled.suid, pulled.name, pulled.graph, pulled)


@takes(PushOptions)
def push(result: Clustering, network: Network, **options: Unpack[PushOptions]) -> None:
    """Write a result into the network that `pull` read, in place of any earlier one of its name.

    Writes these local columns, in the namespace `name`:

    - nodes: cluster, clusters, overlap, role, color, label, pie; tight, stability, complex and
      function with their options; "value NAME" for each measurement; earlier x and earlier y
      with `layout`
    - edges: within, together, niche
    - network: version, options, the counts, methods, and what `show` and `clear` need
    """
    if not isinstance(result, Clustering) or not isinstance(network, Network):
        raise DivancError("push takes the result of divanc(), then the network from pull().")
    options = resolve(PushOptions, options)
    pulled = network._pulled  # noqa: SLF001  (hidden from users, not from this module)
    exports = plan_exports(pulled.cytoscape, options, inputs=[])
    scene = scene_on(pulled, result, options)
    with exclusive(pulled.cytoscape):
        deliver(scene, pulled)
        exports.save(scene, pulled)


def scene_on(network: Pulled, result: Clustering, options: PushOptions) -> Scene:
    return replace(scene_for(result, options), target_network=network.target_network)
