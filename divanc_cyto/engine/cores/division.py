"""Divide a graph into cores: DIVANC up to the overlap step, and its relatives EPD2 and EPCA."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from divanc_cyto.engine.cores.components import UNFINISHED, finished_pieces
from divanc_cyto.engine.cores.forecast import Forecast
from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.graph.groups import Groups, groups_from_labels
from divanc_cyto.engine.jit import SLICE, Advance, Counts, Indices, Reals
from divanc_cyto.engine.removal.greedy import is_exhausted, remove_edges, start_removals
from divanc_cyto.engine.removal.remaining import retire, whole_graph
from divanc_cyto.engine.scoring.motifs import Motifs

Method = Literal["divanc", "epd2", "epca"]

# Check for finished components after this much work per node and edge. That keeps the checks a
# small part of the total, and bounds the work wasted inside finished components.
_WORK_BETWEEN_CHECKS = 1000


@dataclass(frozen=True, eq=False)
class Problem:
    """All that a division depends on, except the order that breaks ties."""

    graph: Adjacency
    motifs: Motifs
    method: Method
    divisors: Reals | None = None


def divide(problem: Problem, tie_order: Counts, advance: Advance) -> Groups:
    """The cores. Of edges with equal scores, the first in `tie_order` is removed first."""
    graph = problem.graph
    remaining = whole_graph(graph, problem.motifs, problem.divisors, tie_order)
    state = start_removals(graph, remaining, niche=problem.method == "divanc")
    ends = graph.ends.take(tie_order, axis=0)  # several times as fast as indexing
    log = np.empty(len(ends), np.uint32)
    interval = _WORK_BETWEEN_CHECKS * (len(graph.degree) + len(ends))
    budget = min(SLICE, interval)
    forecast = Forecast(graph)
    removed, work_to_next_check, seconds_in_all, share = 0, 0, 0.0, 0.0

    def labels() -> Counts:
        return _label_nodes(problem, ends, log[:removed], lambda _: advance(share))

    while not is_exhausted(state):
        if work_to_next_check <= 0 and problem.method != "epca":
            retire(remaining, labels() != UNFINISHED)
            work_to_next_check = interval
        seconds_to_go = forecast.seconds(remaining.nodes["degree"])
        seconds_in_all = seconds_in_all or seconds_to_go
        if seconds_in_all:
            share = max(share, 1 - seconds_to_go / seconds_in_all)
        advance(share)
        removed += remove_edges(state, log[removed:], budget)
        work_to_next_check -= budget
    cores = groups_from_labels(labels())
    advance(1.0)
    return cores


def seconds_to_divide(graph: Adjacency, method: Method, advance: Advance) -> float:
    """Roughly how long `divide` will take, without the counts that it needs."""
    degree = graph.degree
    if method != "epca":
        unfinished = finished_pieces(graph, graph.ends, graph.ends[:0], advance) == UNFINISHED
        degree = degree * unfinished
    return Forecast(graph).seconds(degree)


def _label_nodes(problem: Problem, ends: Indices, removed: Indices, advance: Advance) -> Counts:
    kept = ends.take(np.delete(np.arange(len(ends)), removed), axis=0)
    # EPCA's cores are the final components. Being free of P4, each of them is a finished piece.
    history = removed[:0] if problem.method == "epca" else removed
    return finished_pieces(problem.graph, kept, ends.take(history, axis=0), advance)
