"""Rank the nodes as hubs, by the measures that cytoHubba made usual.

Chin, Chen, Wu, Ho, Ko and Lin, "cytoHubba: identifying hub objects and sub-networks from complex
interactome", BMC Systems Biology 8, S11 (2014).
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.data.findings import Findings, HubRank
from divanc_cyto.data.graphs import IndexedGraph
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import Advance, counted, note, progress

# Some seconds' work. It is counted, not timed, so that every computer gives the same result.
_MOST_CLIQUE_STEPS = 100_000_000  # members of sets that are looked up
_STEPS_FOR_AN_EDGE, _STEPS_FOR_A_SET = 60, 15  # what it costs to store one, and to make one
_MOST_PATH_STEPS = 2_000_000_000  # nodes × edges; about half a minute
_LARGEST_CLIQUE = 160  # the factorials of larger ones near the limit of a table's numbers


class _TooMuchWorkError(Exception):
    """Completes "The network has ..."."""


def with_hubs(findings: Findings, asked: str | None) -> Findings:
    """Rank by the measure asked for. With None, take MCC or, if that takes long, the degree."""
    indexed, measure = findings.indexed, asked or "mcc"
    degrees: list[int] = indexed.degrees.tolist()
    scores: Sequence[float] = degrees
    try:
        with progress("Ranking hubs") as advance:
            if measure != "degree":
                scores = (_mcc if measure == "mcc" else _betweenness)(indexed, advance)
    except _TooMuchWorkError as problem:
        if asked:
            raise DivancError(
                f"The network has {problem} for {option('hubs', asked)}. Give "
                f"{option('hubs', 'degree')}, or drop weak edges with {option('min_weight')}."
            ) from None
        note(f"The network has {problem} for MCC, so hubs are ranked by degree.", important=True)
        measure = "degree"
    order = sorted(range(len(scores)), key=lambda number: (-scores[number], -degrees[number]))
    ranks = {indexed.nodes[n]: HubRank(rank, float(scores[n])) for rank, n in enumerate(order, 1)}
    findings = replace(findings, hub_ranks=ranks, options={**findings.options, "hubs": measure})
    if tied := findings.tied_with_hubs:
        note(f"The last hub has the same score as {counted(tied, 'unmarked node')}.")
    return findings


def _mcc(indexed: IndexedGraph, advance: Advance) -> list[int]:
    """Maximal clique centrality: the sum of (size - 1)! over the maximal cliques that hold a node.

    An edge in no triangle is a clique of two, so a node whose neighbours share no edge gets its
    degree. This is Bron and Kerbosch's search with a pivot; networkx's cannot count its work.
    """
    scores, steps = [0] * len(indexed.nodes), 0

    def spend(more: int) -> None:
        nonlocal steps
        steps += more
        if steps > _MOST_CLIQUE_STEPS:
            raise _TooMuchWorkError("too many cliques")

    spend(_STEPS_FOR_AN_EDGE * len(indexed.edges))
    neighbours: list[set[int]] = [set() for _ in indexed.nodes]
    for u, v in indexed.edges.tolist():
        neighbours[u].add(v)
        neighbours[v].add(u)

    def among(nodes: set[int], node: int) -> set[int]:
        spend(_STEPS_FOR_A_SET + min(len(nodes), len(neighbours[node])))
        return nodes & neighbours[node]

    def grow(size: int, candidates: set[int], done: set[int]) -> int:
        """Score the maximal cliques that add candidates to a clique, and give their sum."""
        if size > _LARGEST_CLIQUE:
            raise _TooMuchWorkError("too large a clique")
        if not candidates:
            return math.factorial(size - 1) if size > 1 and not done else 0
        advance(steps / _MOST_CLIQUE_STEPS)
        total, covered = 0, max((among(candidates, n) for n in candidates | done), key=len)
        for node in candidates - covered:
            found = grow(size + 1, among(candidates, node), among(done, node))
            scores[node] += found
            total += found
            candidates.remove(node)
            done.add(node)
        return total

    grow(0, set(range(len(neighbours))), set())
    return scores


def _betweenness(indexed: IndexedGraph, advance: Advance) -> list[float]:
    """The sum, over all pairs of other nodes, of the share of shortest paths through a node."""
    from divanc_cyto.engine.graph.adjacency import build_adjacency  # `show` seldom needs numba
    from divanc_cyto.engine.scoring.betweenness import betweenness

    if len(indexed.nodes) * len(indexed.edges) > _MOST_PATH_STEPS:
        raise _TooMuchWorkError("too many paths")
    found = betweenness(build_adjacency(len(indexed.nodes), indexed.edges), advance)
    # Rounded, so that nodes in like places tie whatever the order of the sums.
    return [round(score, 5) for score in found.tolist()]
