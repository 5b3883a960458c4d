"""Clustering a network again without losing the measurements that its result holds."""

from contextlib import suppress
from typing import Unpack

from divanc_cyto.analysis.indexing import require_edges
from divanc_cyto.analysis.measurements.choice import choose, node_columns
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading.pull import read
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.writing.push import deliver
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import about_to_write, counted, warn
from divanc_cyto.jobs.cluster import cluster_graph
from divanc_cyto.jobs.describing import with_earlier
from divanc_cyto.jobs.pull_and_push import scene_on
from divanc_cyto.jobs.result import Clustering, as_result, findings_of
from divanc_cyto.options import AnnotateOptions, resolve
from divanc_cyto.stored import schema
from divanc_cyto.stored.restore import stored_measurements


def rerun(network: int, **options: Unpack[AnnotateOptions]) -> Clustering:
    """Annotate an open network, with the earlier measurements besides those asked for."""
    options = resolve(AnnotateOptions, options)
    pulled = read(connect(options["base_url"]), network, selected=options["selected"])
    graph, place = pulled.graph, Place(pulled.cytoscape, pulled.suid, options["name"])
    require_edges(graph)
    findings = findings_of(cluster_graph(graph, options))

    cells = {node: schema.cells(row, place.namespace) for node, row in graph.nodes.items()}
    earlier: list[Measurement] = []
    shown = None
    with suppress(ValueError, LookupError, TypeError):  # a run is the cure for edited columns
        earlier, shown = stored_measurements(place.facts(), cells)
    renewed = {one.name for one in findings.measurements}
    earlier = [one if one.source or one.name in renewed else _anew(one, graph) for one in earlier]
    if added := sum("role" not in own for own in cells.values()):
        for file in {one.source for one in earlier if one.source and one.name not in renewed}:
            warn(
                f"The values kept from {file} leave out {counted(added, 'node')} that the last "
                "run did not have. To measure those too, add the values from that file again."
            )

    result = as_result(with_earlier(findings, earlier, shown))
    scene = scene_on(pulled, result, options)
    about_to_write()
    deliver(scene, pulled)
    return result


def _anew(measurement: Measurement, graph: Graph) -> Measurement:
    """As the user's column is now or, if that is gone, as it was."""
    try:
        return choose([measurement.name], node_columns(graph))[0]
    except DivancError:
        return measurement
