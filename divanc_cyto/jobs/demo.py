"""Cluster the example network, and show it in Cytoscape if that answers, else write files."""

from pathlib import Path

from divanc_cyto.cytoscape.rest.connection import NotRunningError
from divanc_cyto.data.example import CHANGE, example_network
from divanc_cyto.disk import unused_path
from divanc_cyto.feedback import note
from divanc_cyto.jobs.annotate import annotate
from divanc_cyto.jobs.cluster import divanc
from divanc_cyto.jobs.result import Clustering
from divanc_cyto.jobs.write import write
from divanc_cyto.options import WriteOptions

_WEIGHT = "confidence"
_FORMATS = (".cys", ".svg", ".html", ".cx2", ".tsv")
_SHOWN: WriteOptions = {"subnetworks": 3, "overview": True, "layout": True}


def demo(base_url: str | None = None) -> tuple[Clustering, dict[str, Path]]:
    """The result and, if it went to files, their paths by extension."""
    note("The demo network is synthetic: its proteins, interactions and changes are made up.")
    graph = example_network()
    try:
        return annotate(
            file=graph, base_url=base_url, weight=_WEIGHT, measurement=CHANGE, **_SHOWN
        ), {}
    except NotRunningError:
        note("Cytoscape does not answer, so the demo goes to files.")
    result = divanc(graph, weight=_WEIGHT, measurement=CHANGE)
    paths = {suffix: unused_path(Path(f"divanc-demo{suffix}")) for suffix in _FORMATS}
    for path in paths.values():
        write(result, path, **_SHOWN)
    return result, paths
