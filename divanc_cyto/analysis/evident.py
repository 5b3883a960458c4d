"""What a network evidently offers. `auto` takes it, and `status` shows it in the panel."""

from collections.abc import Callable
from typing import Any, NamedTuple

from divanc_cyto.analysis.measurements.choice import evident_changes, node_columns
from divanc_cyto.analysis.terms.organism import about_the_ends, suggest_organism
from divanc_cyto.analysis.weights import usable_confidence
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.organisms import Organism


class Evident(NamedTuple):
    confidence: str | None  # an edge column that is named so, and can weigh every edge
    organism: Organism | None
    fold_changes: list[str]  # node columns


def evident_in(
    graph: Graph, edge_columns: list[str], edge_cells: Callable[[str], list[Any]]
) -> Evident:
    """The graph need only have the nodes. An edge column is read only if its name is promising."""
    edges = ({name: cell} for name in about_the_ends(edge_columns) for cell in edge_cells(name))
    return Evident(
        usable_confidence(edge_columns, edge_cells),
        suggest_organism(graph, None if graph.number_of_edges() else edges),
        evident_changes(node_columns(graph)),
    )
