"""The panel's jobs on a network that may hold a result: cluster it again, or add to that."""

from contextlib import suppress
from typing import Unpack

from divanc_cyto.analysis.measurements.choice import choose, node_columns
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.reading.pull import read
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.measurements import Measured, Measurement
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, warn
from divanc_cyto.jobs.annotate import annotate_open
from divanc_cyto.jobs.stored_result import show_scene
from divanc_cyto.options import NONE, AnnotateOptions, ShowOptions, resolve
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.restore import node_cells, stored_measurements, stored_options


def add_to_result(network: int, *, auto: bool, **options: Unpack[ShowOptions]) -> Scene:
    """Name or measure the stored clusters. With `auto`, match identifiers as such a run does."""
    return show_scene((), None, network, resolve(ShowOptions, options), translates=auto)


def rerun(network: int, **options: Unpack[AnnotateOptions]) -> Scene:
    """Annotate an open network, with the earlier measurements besides those asked for."""
    options, earlier = resolve(AnnotateOptions, options), Measured()
    with exclusive(connect(options["base_url"])) as cytoscape:
        pulled = read(cytoscape, network, selected=options["selected"])
        graph, attributes = pulled.graph, pulled.store(options["name"]).attributes()
        cells = node_cells(graph, options["name"])
        with suppress(ValueError, LookupError, TypeError, DivancError):  # a run mends edited cells
            stored = stored_options(attributes)
            measurements, shown = stored_measurements(attributes, cells)
            options["alpha"] = options["alpha"] or stored["alpha"]
            options["color_limit"] = options["color_limit"] or stored["color_limit"]
            earlier = Measured([_read_again(one, graph) for one in measurements], shown)
        _, scene = annotate_open(pulled, options, earlier)

    if added := len(graph) - len(cells["role"]):
        now = scene.findings.measurements
        kept = [old for old in earlier.measurements if any(old.values is n.values for n in now)]
        for file in dict.fromkeys(one.source for one in kept if one.source):
            warn(
                f"The values kept from {file} leave out {counted(added, 'node')} that the last "
                "run did not have. To measure those too, add the values from that file again."
            )
    return scene


def _read_again(old: Measurement, graph: Graph) -> Measurement:
    """A measurement from the network's own columns as they are now. Any other stays as it was."""
    significance: str | None = NONE
    if tests := old.significance:
        significance = None if tests.adjusted_here else tests.column
    if old.source is None:
        with suppress(DivancError):
            return choose(old.name, node_columns(graph), significance)[0]
    return old
