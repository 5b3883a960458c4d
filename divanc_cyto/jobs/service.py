"""The main job for a client that sends its network, and carries out the answer itself."""

from dataclasses import replace
from typing import Any

from divanc_cyto.analysis.indexing import require_edges
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import progress
from divanc_cyto.jobs.cluster import divanc
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.options import ClusterOptions
from divanc_cyto.readers.graphs.cx import cx2_graph_by_id
from divanc_cyto.writers.actions import Action, actions


def cluster_cx2(cx2: Any, options: ClusterOptions, networks: int, *, is_web: bool) -> list[Action]:
    try:
        graph = cx2_graph_by_id(cx2)
    except DivancError as error:
        raise DivancError(f"Cannot read the request: {error}") from None
    require_edges(graph)
    scene = scene_of(divanc(graph, **options))
    scene = replace(scene, opened=[c.id for c in scene.findings.without_pairs[:networks]])
    with progress("Preparing the result"):
        return actions(scene, is_web=is_web)
