"""Describe clusters by their edges, hub and shape, and rank them."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, are_adjacent, totals, upper_neighbours
from divanc_cyto.engine.graph.groups import Groups, nodes_of
from divanc_cyto.engine.jit import Advance, Counts, Indices, Reals, kernel, slices, step

SHAPES = ("pair", "clique", "star", "coterie", "social circle", "hamlet")
_PAIR, _CLIQUE, _STAR, _COTERIE, _SOCIAL_CIRCLE, _HAMLET = range(len(SHAPES))


class Metrics(NamedTuple):
    """The clusters' measures, each as an array by cluster."""

    edges_inside: Counts
    edges_leaving: Counts
    hub: Counts
    shape: Counts  # an index into SHAPES


def rank(graph: Adjacency, cores: Groups) -> tuple[Groups, Reals]:
    """The cores and their scores, by density × size, then by size, then by lowest given number."""
    sizes = cores.sizes
    label = np.full(len(graph.degree), -1)
    label[cores.node] = cores.group
    lower, upper = label[graph.ends.T]
    edges = np.bincount(lower[(lower == upper) & (lower >= 0)], minlength=len(sizes))
    scores = 2 * edges / (sizes - 1)  # one division, so that equal fractions tie
    lowest = np.minimum.reduceat(graph.given_number[cores.node], cores.start[:-1])
    order = np.lexsort((lowest, -sizes, -scores))
    return cores.select(order), scores[order]


def describe(graph: Adjacency, members: Groups, core_sizes: Counts, advance: Advance) -> Metrics:
    """Measure clusters, each of which lists its core first."""
    count = len(core_sizes)
    volume = totals(members.group, graph.degree[members.node], count)
    inside, hub, shape = np.empty((3, count), np.int64)
    metrics = Metrics(inside, volume.copy(), hub, shape)
    inner_degree = np.full(len(graph.degree), -1, np.int64)
    spare = np.empty(len(graph.degree), np.uint32)
    for start, stop in slices(volume * 4, advance):
        _describe(graph, members, core_sizes, start, stop, inner_degree, spare, metrics)
    return metrics


@kernel
def _describe(
    graph: Adjacency,
    members: Groups,
    core_sizes: Counts,
    start: int,
    stop: int,
    inner_degree: Counts,
    spare: Indices,
    metrics: Metrics,
) -> None:
    """Fill in the metrics of a range of clusters.

    `inner_degree` is -1 for every node outside the current cluster.
    """
    for group in range(start, stop):
        nodes = nodes_of(members, group)
        edges = _count_inner_edges(graph, nodes, inner_degree)
        metrics.edges_inside[group] = edges
        metrics.edges_leaving[group] -= 2 * edges
        metrics.hub[group] = _hub(graph, nodes[: core_sizes[group]], inner_degree)
        metrics.shape[group] = _shape(graph, nodes, edges, inner_degree, spare)
        for node in nodes:
            inner_degree[node] = -1


@step
def _count_inner_edges(graph: Adjacency, nodes: Indices, inner_degree: Counts) -> int:
    for node in nodes:
        inner_degree[node] = 0
    edges = 0
    for node in nodes:
        for neighbour in upper_neighbours(graph, node):
            if inner_degree[neighbour] >= 0:
                inner_degree[node] += 1
                inner_degree[neighbour] += 1
                edges += 1
    return edges


@step
def _hub(graph: Adjacency, nodes: Indices, inner_degree: Counts) -> int:
    hub = nodes[0]
    for node in nodes:
        lead = inner_degree[node] - inner_degree[hub]
        if lead > 0 or (lead == 0 and graph.given_number[node] < graph.given_number[hub]):
            hub = node
    return int(hub)


@step
def _shape(
    graph: Adjacency, nodes: Indices, edges: int, inner_degree: Counts, spare: Indices
) -> int:
    size = len(nodes)
    if 2 * edges == size * (size - 1):
        return _PAIR if size == 2 else _CLIQUE
    if inner_degree[_hub(graph, nodes, inner_degree)] == size - 1:
        return _STAR if edges == size - 1 else _COTERIE
    for node in nodes:
        # One end of an edge that touches all nodes must touch half of them.
        if 2 * inner_degree[node] >= size and _has_partner(graph, nodes, node, spare):
            return _SOCIAL_CIRCLE
    return _HAMLET


@step
def _has_partner(graph: Adjacency, nodes: Indices, end: int, spare: Indices) -> bool:
    """Whether some neighbour of `end` touches all the nodes that `end` misses."""
    missed, partners = 0, len(nodes)  # `spare` fills with these from the front and from the back
    for node in nodes:
        if are_adjacent(graph, end, node):
            partners -= 1
            spare[partners] = node
        else:
            spare[missed] = node
            missed += 1
    for partner in spare[partners : len(nodes)]:
        touched = 0
        while touched < missed and are_adjacent(graph, partner, spare[touched]):
            touched += 1
        if touched == missed:
            return True
    return False
