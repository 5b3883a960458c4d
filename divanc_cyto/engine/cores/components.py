"""Work out, from the order of the removals, which components were finished.

Components never affect each other, so removing edges from a finished one does no harm, and nothing
has to watch for splits as they happen. Putting the edges back, last removed first, gives every
component that ever existed: a *piece*. A core is a finished piece inside no larger such piece.
"""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.cores.two_clubs import Lineup, first_obstacle, new_lineup
from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import SLICE, Advance, Counts, Indices, kernel, step

UNFINISHED = -1


class _Forest(NamedTuple):
    """Union-find that also orders the nodes in a line: a smaller set follows the one it joins.

    Each piece is then a range of the line that starts with the node that was its root.
    """

    parent: Indices
    size: Counts  # of a node's set when it was last a root
    follower: Indices  # the next node in line
    last: Indices  # in a root's line
    kept_size: Counts  # of its set when only the edges not removed were in


def finished_pieces(graph: Adjacency, kept: Indices, removed: Indices, advance: Advance) -> Counts:
    """Label each node with its largest finished piece, or as UNFINISHED.

    `kept` and `removed` hold the ends of edges, the latter in order of removal. `advance` is called
    now and then, with the share of nodes labelled.
    """
    node_count = len(graph.degree)
    nodes = np.arange(node_count, dtype=np.uint32)
    ones = np.ones(node_count, np.int64)
    forest = _Forest(nodes, ones, nodes.copy(), nodes.copy(), ones.copy())
    _join(forest, kept)
    forest.kept_size[:] = forest.size
    _join(forest, removed[::-1].copy())
    line = new_lineup(node_count)
    _line_up(forest, line)

    labels = np.empty(node_count, np.int64)
    stops = np.empty(node_count, np.int64)
    position = 0
    while position < node_count:
        position = _label_pieces(graph, forest, line, stops, labels, position, SLICE)
        advance(position / node_count)
    return labels


@step
def _root(forest: _Forest, node: int) -> int:
    while forest.parent[node] != node:
        forest.parent[node] = forest.parent[forest.parent[node]]
        node = forest.parent[node]
    return node


@kernel
def _join(forest: _Forest, ends: Indices) -> None:
    for edge in range(len(ends)):
        large, small = _root(forest, ends[edge, 0]), _root(forest, ends[edge, 1])
        if large == small:
            continue
        if forest.size[large] < forest.size[small]:
            large, small = small, large
        forest.parent[small] = large
        forest.size[large] += forest.size[small]
        forest.follower[forest.last[large]] = small
        forest.last[large] = forest.last[small]


@kernel
def _line_up(forest: _Forest, line: Lineup) -> None:
    position = 0
    for root in range(len(forest.parent)):
        if forest.parent[root] == root:
            node = root
            for _ in range(forest.size[root]):
                line.node[position], line.position[node] = node, position
                node = forest.follower[node]
                position += 1


@kernel
def _label_pieces(
    graph: Adjacency,
    forest: _Forest,
    line: Lineup,
    stops: Counts,
    labels: Counts,
    start: int,
    budget: int,
) -> int:
    """Label from position `start` on until the budget is spent, and return the next position."""
    while start < len(labels) and budget > 0:
        stop, label = start + forest.kept_size[line.node[start]], UNFINISHED
        count = _list_pieces(forest, line, start, stops)
        obstacle = len(labels)
        for piece in range(count - 1, -1, -1):
            if stops[piece] <= obstacle:
                obstacle = first_obstacle(graph, line, start, stops[piece])
                if obstacle == stops[piece]:
                    stop, label = obstacle, start
                    break
        for node in line.node[start:stop]:
            labels[node] = label
            budget -= graph.degree[node] * min(stop - start, graph.degree[node])
        start = stop
    return start


@step
def _list_pieces(forest: _Forest, line: Lineup, start: int, stops: Counts) -> int:
    """Write where the pieces that begin at `start` stop, smallest first, and count them."""
    root = line.node[start]
    stops[0], count = start + forest.kept_size[root], 1
    while stops[count - 1] < start + forest.size[root]:
        stops[count] = stops[count - 1] + forest.size[line.node[stops[count - 1]]]
        count += 1
    return count
