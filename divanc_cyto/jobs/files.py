"""Cluster a network file and write the outputs, without Cytoscape."""

from typing import Any

from divanc_cyto.cys.reuse import reusing_sessions
from divanc_cyto.jobs.cluster import cluster_graph
from divanc_cyto.jobs.read import read_for_clustering
from divanc_cyto.jobs.result import scene_for
from divanc_cyto.jobs.sources import source_files
from divanc_cyto.jobs.write import write_as_asked
from divanc_cyto.options import ClusterOptions, OutputOption, WriteOptions, resolve
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers import check_outputs, names_a_session

_FORMATS_WITH_EDGES = (".cys", ".cx2", ".graphml")


@reusing_sessions()
def cluster_file(file: str, network: str | None = None, **options: Any) -> Scene:
    outputs, asked = resolve(OutputOption, options)["output"], resolve(WriteOptions, options)
    inputs = [file, *source_files(resolve(ClusterOptions, options))]
    paths = check_outputs(outputs, inputs, overwrite=asked["overwrite"])
    keeps_edges = any(path.suffix.lower() in _FORMATS_WITH_EDGES for path in paths)
    graph, cut = read_for_clustering(file, network, options, every_edge=keeps_edges)
    if any(map(names_a_session, paths)):
        from divanc_cyto.writers.session.source import check_source  # slow to import

        check_source(graph, asked["name"])
    scene = scene_for(cluster_graph(graph, {**options, **asked}, cut=cut), asked)
    for path in paths:
        write_as_asked(scene, path, overwrite=asked["overwrite"], batch=paths)
    return scene
