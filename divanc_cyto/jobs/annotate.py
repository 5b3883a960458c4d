"""The main job: pull, cluster, push."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import networkx as nx

from divanc_cyto.advice import option
from divanc_cyto.analysis.indexing import require_edges
from divanc_cyto.cytoscape.building.load import load_session, loading
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.reading.pull import Pulled, read
from divanc_cyto.cytoscape.rest.connection import Cytoscape, connect
from divanc_cyto.cytoscape.writing.push import deliver, deliver_to_loaded
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.data.measurements import Measured
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import about_to_write
from divanc_cyto.jobs.cluster import cluster_graph
from divanc_cyto.jobs.exports import plan_exports
from divanc_cyto.jobs.pull_and_push import scene_on
from divanc_cyto.jobs.result import Clustering, findings_of
from divanc_cyto.jobs.sources import source_files
from divanc_cyto.options import AnnotateOptions, FilePath, resolve, takes
from divanc_cyto.scene.attributes import drawing_of
from divanc_cyto.scene.scene import Scene

if TYPE_CHECKING:
    import pandas as pd


@takes(AnnotateOptions)
def annotate(
    network: str | int | None = None,
    *,
    file: "FilePath | pd.DataFrame | Graph | None" = None,
    **options: Unpack[AnnotateOptions],
) -> Clustering:
    """Cluster a network in Cytoscape, and show the result there.

    It writes the columns that `push` lists, applies the DIVANC style and opens the best clusters
    as subnetworks. An earlier result of the same `name` is replaced; `clear` undoes it all.
    With `genes`, the result is a new network, and the one that it was cut from stays as it is.

    Args:
        network: Its name or SUID. By default, the current one. With `file`, which of its networks.
        file: First load this as a new network: what `read_network` takes, or a networkx graph.
            A .cys file is opened as a session instead.

    Returns:
        The result, whose nodes are SUIDs.
    """
    return annotate_with_scene(network, file, **options)[0]


def annotate_with_scene(
    network: str | int | None = None, file: Any = None, **given: Unpack[AnnotateOptions]
) -> tuple[Clustering, Scene]:
    options = resolve(AnnotateOptions, given)
    path = Path(file).expanduser().resolve() if isinstance(file, str | os.PathLike) else None
    with exclusive(connect(options["base_url"])) as cytoscape:
        exports = plan_exports(cytoscape, options, inputs=[path, *source_files(options)])
        pulled = None
        if file is None or (path and _open_if_a_session(cytoscape, path, options)):
            pulled = read(cytoscape, network, selected=options["selected"])
            NetworkMetadata(path=str(path) if path else None).attach(pulled.graph)
        elif options["selected"]:
            raise DivancError(
                f"A network from a file has no selection yet. Leave out {option('selected', True)}."
            )

        if pulled and not options["genes"]:
            result, scene = annotate_open(pulled, options, turn_to_it=file is not None)
        else:
            source = pulled.graph if pulled else file
            result, scene, pulled = _load_and_annotate(cytoscape, source, network, options)
        exports.save(scene, pulled)
    return result, scene


def _open_if_a_session(cytoscape: Cytoscape, path: Path, options: AnnotateOptions) -> bool:
    from divanc_cyto.readers import is_session  # loads pandas, which an open network does not need

    if not is_session(path):
        return False
    load_session(cytoscape, path, discard_open=options["discard_open"])
    return True


def annotate_open(
    pulled: Pulled,
    options: AnnotateOptions,
    earlier: Measured | None = None,
    *,
    turn_to_it: bool = False,
) -> tuple[Clustering, Scene]:
    """Cluster a network that was read from Cytoscape, and write the result into it."""
    require_edges(pulled.graph)
    result = cluster_graph(pulled.graph, options, earlier)
    if not len(findings_of(result).indexed.edges):
        raise DivancError(
            "No edge is left to cluster, so nothing was changed. Lower "
            f"{option('min_weight')}, or loosen {option('keep')}."
        )
    scene = scene_on(pulled, result, options)
    about_to_write()
    deliver(scene, pulled, turn_to_it=turn_to_it)
    return result, scene


def _load_and_annotate(
    cytoscape: Cytoscape, source: Any, network: str | int | None, options: AnnotateOptions
) -> tuple[Clustering, Scene, Pulled]:
    """Load a graph or a file, and cluster it while Cytoscape is busy with its edges."""
    from divanc_cyto.jobs.read import cut_if_asked, read_for_clustering

    if isinstance(source, nx.Graph):
        graph, cut = cut_if_asked(source, options)
    else:
        graph, cut = read_for_clustering(source, network, options, every_edge=True)
    given = NetworkMetadata.of(graph)
    metadata = NetworkMetadata(
        path=given.path,
        columns=given.columns,
        kept=given.kept,
        kept_by_default=given.kept_by_default,
        threshold=given.threshold,
        merged=given.merged,
        string=given.string,
        origin=given.origin,
    )
    with loading(cytoscape, drawing_of(graph, options["name"])) as load:
        draft = load.draft.graph
        metadata.attach(draft)
        require_edges(draft)
        result = cluster_graph(draft, options, cut=cut)
        pulled = load.finish()
        scene = scene_on(pulled, result, options)
        scene = replace(scene, laid_out=scene.laid_out or not load.positions)
        about_to_write()
        deliver_to_loaded(scene, pulled, load)
    return result, scene, pulled
