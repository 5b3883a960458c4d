"""Test whether a set of nodes is a 2-club: whether it induces a graph of diameter 2 or less."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency, neighbours
from divanc_cyto.engine.jit import Counts, Indices, step


class Lineup(NamedTuple):
    """The nodes in a row, such that every set to be tested is a contiguous range."""

    node: Indices  # by position
    position: Counts  # by node
    seen: Counts  # by position: the last search to get there
    searches: Counts  # one cell: how many there have been
    beside_centre: Counts  # by position: the last test whose centre it was adjacent to


def new_lineup(node_count: int) -> Lineup:
    return Lineup(
        node=np.empty(node_count, np.uint32),
        position=np.empty(node_count, np.int64),
        seen=np.zeros(node_count, np.int64),
        searches=np.zeros(1, np.int64),
        beside_centre=np.zeros(node_count, np.int64),
    )


@step
def first_obstacle(graph: Adjacency, line: Lineup, start: int, stop: int) -> int:
    """`stop` if the range is a 2-club, else the later position of two nodes too far apart.

    Distances only grow as nodes leave, so no range from `start` past that position is one either.
    """
    obstacle = _first_out_of_reach(graph, line, start, stop, start)
    if obstacle < stop:
        return obstacle

    # The neighbours of one node are within two steps of each other. That settles a star at once.
    centre = _best_connected(graph, line, start, stop)
    test = line.searches[0]
    for node in neighbours(graph, centre):
        line.beside_centre[line.position[node]] = test
    for source in range(start + 1, stop):
        if line.beside_centre[source] != test:
            obstacle = _first_out_of_reach(graph, line, start, stop, source)
            if obstacle < stop:
                return max(source, obstacle)
    return stop


@step
def _best_connected(graph: Adjacency, line: Lineup, start: int, stop: int) -> int:
    best, most = line.node[start], 0
    for node in line.node[start:stop]:
        if graph.degree[node] > most:
            inside = 0
            for neighbour in neighbours(graph, node):
                inside += start <= line.position[neighbour] < stop
            if inside > most:
                best, most = node, inside
    return int(best)


@step
def _first_out_of_reach(graph: Adjacency, line: Lineup, start: int, stop: int, source: int) -> int:
    """The first position that two steps inside the range do not reach, or `stop`."""
    line.searches[0] += 1
    line.seen[source] = line.searches[0]
    nearest = neighbours(graph, line.node[source])
    unseen = stop - start - 1 - _visit(line, nearest, start, stop)
    for back in range(len(nearest)):  # hubs come last in a list, and reach the most
        if unseen == 0:
            return stop
        node = nearest[len(nearest) - 1 - back]
        if start <= line.position[node] < stop:
            unseen -= _visit(line, neighbours(graph, node), start, stop)
    position = start
    while position < stop and line.seen[position] == line.searches[0]:
        position += 1
    return position


@step
def _visit(line: Lineup, nodes: Indices, start: int, stop: int) -> int:
    """Mark nodes as seen by the current search, and count those in the range that are new."""
    search, new = line.searches[0], 0
    for node in nodes:
        position = line.position[node]
        new += (start <= position) & (position < stop) & (line.seen[position] != search)
        line.seen[position] = search
    return new
