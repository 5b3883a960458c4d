"""Measure how well clusters recur when ties are broken differently, or edges are left out."""

import os
import threading
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from divanc_cyto.engine.clusters.metrics import rank
from divanc_cyto.engine.clusters.overlap import with_overlap
from divanc_cyto.engine.cores.division import Problem, divide
from divanc_cyto.engine.graph.adjacency import build_adjacency
from divanc_cyto.engine.graph.groups import Groups, groups_from_pairs
from divanc_cyto.engine.jit import Advance, Counts, Reals, part
from divanc_cyto.engine.refinement.selection import Limits, refine
from divanc_cyto.engine.scoring.motifs import count_motifs

_SECONDS_BETWEEN_REPORTS = 0.1
_NO_MATCH = -1


class Stability(NamedTuple):
    """Means over the reruns. A core's *match* in a rerun is the core most similar to it."""

    cluster: Reals  # the Jaccard index of each core and its match
    member: Reals  # parallel to the clusters' nodes: whether the match's cluster has that node


class Clusters(NamedTuple):
    """The cores and members of one run's clusters. A refined cluster is its own core."""

    cores: Groups
    members: Groups


class Reruns(NamedTuple):
    runs: int
    seed: int
    noise: float  # the share of the edges that each leaves out
    refine: bool
    overlap: bool
    min_size: int


def measure_stability(
    problem: Problem, clusters: Clusters, reruns: Reruns, advance: Advance
) -> Stability:
    """Rerun under random numberings of the nodes, on all cores.

    Each run has its own seed and the runs are summed in order, so threads change nothing.
    """
    runs = reruns.runs
    shares = np.zeros(runs)
    cancelled = threading.Event()

    def rerun(run: int) -> Stability:
        def report(share: float) -> None:
            if cancelled.is_set():
                raise CancelledError
            shares[run] = share

        return _compare(clusters, _rerun(problem, reruns, run, report), len(problem.graph.degree))

    total = Stability(np.zeros(len(clusters.cores.sizes)), np.zeros(len(clusters.members.node)))
    pool = ThreadPoolExecutor(min(runs, thread_count()))
    try:
        pending: list[Future[Stability]] = [pool.submit(rerun, run) for run in range(runs)]
        while pending:
            if wait(pending[:1], _SECONDS_BETWEEN_REPORTS).done:
                outcome = pending.pop(0).result()
                total = Stability(total.cluster + outcome.cluster, total.member + outcome.member)
            advance(float(shares.mean()))
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)
    return Stability(total.cluster / runs, total.member / runs)


def thread_count() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _rerun(problem: Problem, reruns: Reruns, run: int, advance: Advance) -> Clusters:
    """The clusters of one rerun, among the nodes as `problem` numbers them."""
    random = np.random.default_rng([reruns.seed, run])
    number = random.permutation(len(problem.graph.degree)).astype(np.int64)
    number = number[problem.graph.given_number]
    if not reruns.noise:
        return _cluster(problem, number, reruns, advance)

    edge_count = len(problem.graph.ends)
    left_out = min(max(1, round(reruns.noise * edge_count)), edge_count - 1)
    kept = np.sort(random.permutation(edge_count)[left_out:])
    graph = build_adjacency(len(number), problem.graph.ends[kept])
    motifs = count_motifs(graph, lambda _: advance(0.0))
    divisors = None if problem.divisors is None else problem.divisors[kept]
    thinned = replace(problem, graph=graph, motifs=motifs, divisors=divisors)
    found = _cluster(thinned, number[graph.given_number], reruns, advance)
    before = graph.given_number.astype(np.uint32)
    return Clusters(*(Groups(groups.start, before[groups.node]) for groups in found))


def _cluster(problem: Problem, number: Counts, reruns: Reruns, advance: Advance) -> Clusters:
    """Cluster as if the nodes had been given these numbers."""
    graph = problem.graph
    u, v = number[graph.ends.T]
    tie_order = np.argsort(np.minimum(u, v) << 32 | np.maximum(u, v))
    if not reruns.refine:
        cores = divide(problem, tie_order, advance)
        members = with_overlap(graph, cores, lambda _: advance(1.0)) if reruns.overlap else cores
        return Clusters(cores, members)

    cores = divide(problem, tie_order, part(advance, 0.0, 0.8))
    cores, _ = rank(graph._replace(given_number=number), cores)
    # A match may be of any size, unless a small one would crowd out the larger ones. It may be a
    # pair only if pairs are reported.
    limits = Limits(min(reruns.min_size, 3) if reruns.overlap else reruns.min_size, reruns.overlap)
    refined = refine(graph, problem.divisors, cores, number, limits, part(advance, 0.8, 1.0))
    return Clusters(refined.members, refined.members)


def _compare(clusters: Clusters, rerun: Clusters, node_count: int) -> Stability:
    jaccard, match = _best_matches(clusters.cores, rerun.cores, node_count)
    wanted = match[clusters.members.group] * node_count + clusters.members.node
    returned = np.isin(wanted, rerun.members.group * node_count + rerun.members.node)
    return Stability(jaccard, returned.astype(np.float64))


def _best_matches(cores: Groups, others: Groups, node_count: int) -> tuple[Reals, Counts]:
    """For each core, its highest Jaccard index with one of the others, and which one that is."""
    holders = groups_from_pairs(others.node.astype(np.int64), others.group, node_count)
    met = holders.select(cores.node)
    codes = cores.group[met.group] << 32 | met.node
    pairs, first, shared = np.unique(codes, return_index=True, return_counts=True)
    core, other = pairs >> 32, pairs & 0xFFFFFFFF
    jaccard = shared / (cores.sizes[core] + others.sizes[other] - shared)
    order = np.lexsort((first, -jaccard, core))
    best = order[np.flatnonzero(np.diff(core[order], prepend=-1))]

    highest, match = np.zeros(len(cores.sizes)), np.full(len(cores.sizes), _NO_MATCH, np.int64)
    highest[core[best]], match[core[best]] = jaccard[best], other[best]
    return highest, match
