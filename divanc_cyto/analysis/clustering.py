"""Cluster a networkx graph: the step from the user's nodes to the engine's arrays and back."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis import run_messages
from divanc_cyto.analysis.cutoff import cutoff_of
from divanc_cyto.analysis.dense_parts import giant_of, missed_part_of
from divanc_cyto.analysis.edge_hints import (
    note_unused_evidence,
    strength_columns,
    warn_of_opposed_edges,
)
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.indexing import index_edges
from divanc_cyto.analysis.support import Supports
from divanc_cyto.analysis.threshold import Threshold, search_thresholds
from divanc_cyto.analysis.weights import are_weights
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.conditions import ALL, keep_texts, parse_conditions
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph, IndexedGraph
from divanc_cyto.engine.clusters.metrics import SHAPES, Metrics, describe, rank
from divanc_cyto.engine.clusters.overlap import with_overlap
from divanc_cyto.engine.clusters.stability import Clusters, Reruns, measure_stability
from divanc_cyto.engine.cores.division import Problem, divide, seconds_to_divide
from divanc_cyto.engine.graph.adjacency import Adjacency, build_adjacency
from divanc_cyto.engine.graph.groups import Groups
from divanc_cyto.engine.jit import Reals, part
from divanc_cyto.engine.precompile import precompile
from divanc_cyto.engine.refinement.selection import Limits, refine
from divanc_cyto.engine.scoring.motifs import count_motifs, niche_centrality
from divanc_cyto.engine.scoring.weights import score_divisors
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import IgnoreWarnings, listening, progress
from divanc_cyto.options import ClusterOptions

_LONGEST_TRIAL = 3  # seconds, as forecast from the degrees, so the same on every computer


def find_clusters(edges: EdgeList, options: ClusterOptions) -> Findings:
    if options["noise"] and not options["stability"]:
        raise DivancError(
            f"{option('noise', options['noise'])} only changes the reruns that measure stability. "
            f"Ask for some, such as with {option('stability', 20)}, or leave it out."
        )
    may_choose = options["auto"] and options["min_weight"] is None
    if cutoff := cutoff_of(edges, options) if may_choose else None:
        weight = options["weight"] or cutoff.column
        options = {**options, "weight": weight, "min_weight": cutoff.number}
    graph, keep = edges.graph, parse_conditions(options["keep"])
    kept = edges.meeting(keep)
    indexed = index_edges(kept, options["weight"], options["min_weight"])
    note_unused_evidence(edges, keep, is_weighted=options["weight"] is not None)
    if ALL not in keep_texts(options["keep"]):
        warn_of_opposed_edges(edges, keep, options["weight"])
    precompile(run_messages.note_compiling)
    findings, members = _cluster(graph, indexed, options)
    giant = giant_of(findings)
    is_lump = giant and (cutoff or giant.id not in findings.nested)
    if may_choose and (is_lump or missed_part_of(findings)):
        findings, members = _divided(findings, kept) or (findings, members)
    if may_choose:
        run_messages.note_a_chosen_minimum(findings)
    if findings.options["refine"] and len(findings.indexed.edges) and not findings.clusters:
        run_messages.note_that_nothing_is_left(options)
        if options["auto"]:
            plain: ClusterOptions = {**findings.options, "refine": False}
            findings, members = _cluster(graph, findings.indexed, plain)
    if giant_of(findings):
        run_messages.warn_of_a_giant(findings, dissolving_threshold(findings))
    elif missed := missed_part_of(findings):
        run_messages.warn_of_a_missed_part(findings, missed, dissolving_threshold(findings))
    run_messages.warn_of_idle_reruns(findings)
    run_messages.note_the_counts(findings, members)
    return findings


def dissolving_threshold(findings: Findings) -> Threshold | None:
    """The minimum weight to advise for a dense network, if there is one. It takes a few runs."""
    options: ClusterOptions = {**findings.options, "stability": 0}

    def trial(indexed: IndexedGraph) -> Findings | None:
        with progress("Trying a minimum weight") as advance:
            adjacency = build_adjacency(len(indexed.nodes), indexed.edges)
            seconds = seconds_to_divide(adjacency, options["method"], lambda _: advance(0.0))
        return _cluster(findings.graph, indexed, options)[0] if seconds <= _LONGEST_TRIAL else None

    return search_thresholds(findings, trial)


def _divided(lump: Findings, edges: EdgeList) -> tuple[Findings, Groups] | None:
    """The result of following the warning about a lump or a missed part, if that leaves none."""

    def rerun(weight: str | int, min_weight: float | None) -> tuple[Findings, Groups]:
        options: ClusterOptions = {**lump.options, "weight": weight, "min_weight": min_weight}
        with listening(IgnoreWarnings()):  # the first run has warned of the edges
            indexed = index_edges(edges, weight, min_weight)
        return _cluster(lump.graph, indexed, options)

    weight = lump.options["weight"]
    if weight is None:
        names = strength_columns(edges.columns.texts)
        weight = next((x for x in names if are_weights(edges.cells(x))), None)
        if weight is None:
            return None
        lump, members = rerun(weight, None)
        if not (giant_of(lump) or missed_part_of(lump)):
            return lump, members
    threshold = dissolving_threshold(lump)
    return threshold and rerun(weight, threshold.min_weight)


def _cluster(
    graph: Graph, indexed: IndexedGraph, options: ClusterOptions
) -> tuple[Findings, Groups]:
    problem, cores = _find_cores(indexed, options)
    keys = [indexed.nodes[number] for number in problem.graph.given_number.tolist()]
    if options["refine"]:
        found, clusters = _refined_clusters(problem, cores, keys, options)
    else:
        found, clusters = _plain_clusters(problem.graph, cores, keys, indexed, options)

    node_stability: dict[Hashable, float] = {}
    if options["stability"] and clusters:
        clusters, node_stability = _add_stability(clusters, problem, found, keys, options)

    niche = niche_centrality(problem.graph, problem.motifs)
    return Findings(clusters, graph, options, indexed, niche, node_stability), found.members


def _find_cores(indexed: IndexedGraph, options: ClusterOptions) -> tuple[Problem, Groups]:
    adjacency = build_adjacency(len(indexed.nodes), indexed.edges)
    with progress("Scoring edges") as advance:
        seconds = seconds_to_divide(adjacency, options["method"], lambda _: advance(0.0))
        run_messages.note_a_long_wait(seconds, options["stability"])
        motifs = count_motifs(adjacency, advance)
    divisors = None if indexed.weights is None else score_divisors(indexed.weights)
    problem = Problem(adjacency, motifs, options["method"], divisors)
    with progress("Removing edges") as advance:
        cores = divide(problem, np.arange(len(indexed.edges)), advance)
    return problem, cores


def _plain_clusters(
    graph: Adjacency,
    cores: Groups,
    keys: list[Hashable],
    indexed: IndexedGraph,
    options: ClusterOptions,
) -> tuple[Clusters, list[Cluster]]:
    cores, scores = rank(graph, cores.select(np.flatnonzero(cores.sizes >= options["min_size"])))
    with progress("Completing clusters") as advance:
        members = cores
        if options["overlap"]:
            members = with_overlap(graph, cores, part(advance, 0.0, 0.5))
        metrics = describe(graph, members, cores.sizes, part(advance, 0.5, 1.0))
    found = Clusters(cores, members)
    supports = Supports(
        indexed, Groups(members.start, graph.given_number[members.node].astype(np.uint32))
    )
    return found, _records(found, keys, scores, metrics, supports)


def _refined_clusters(
    problem: Problem, cores: Groups, keys: list[Hashable], options: ClusterOptions
) -> tuple[Clusters, list[Cluster]]:
    graph, limits = problem.graph, Limits(options["min_size"], options["overlap"])
    cores, _ = rank(graph, cores)
    with progress("Refining clusters") as advance:
        most = part(advance, 0.0, 0.9)
        refined = refine(graph, problem.divisors, cores, graph.given_number, limits, most)
        members = refined.members
        metrics = describe(graph, members, members.sizes, part(advance, 0.9, 1.0))
    found = Clusters(members, members)
    scores = 2 * metrics.edges_inside / (members.sizes - 1)
    records = _records(found, keys, scores, metrics, dict(enumerate(refined.support, 1)))
    return found, [
        replace(one, kind="tight" if tight else "wide", parent=None if wide is None else wide + 1)
        for one, tight, wide in zip(records, refined.is_tight, refined.parent, strict=True)
    ]


def _records(
    found: Clusters,
    keys: list[Hashable],
    scores: Reals,
    metrics: Metrics,
    supports: Mapping[int, float],
) -> list[Cluster]:
    cores, members = found
    rows = zip(
        members.split([keys[node] for node in members.node.tolist()]),
        cores.sizes.tolist(),
        scores.tolist(),
        *(column.tolist() for column in metrics),
        strict=True,
    )
    clusters: list[Cluster] = []
    for nodes, core_size, score, inside, leaving, hub, shape in rows:
        core = frozenset(nodes[:core_size])
        clusters.append(
            Cluster(
                id=len(clusters) + 1,
                core=core,
                members=core if len(nodes) == core_size else frozenset(nodes),
                score=score,
                edges_inside=inside,
                edges_leaving=leaving,
                hub=keys[hub],
                shape=SHAPES[shape],
                _supports=supports,
            )
        )
    return clusters


def _add_stability(
    clusters: list[Cluster],
    problem: Problem,
    found: Clusters,
    keys: list[Hashable],
    options: ClusterOptions,
) -> tuple[list[Cluster], dict[Hashable, float]]:
    """The clusters with their stability, and that of each node in its primary cluster."""
    reruns = Reruns(
        runs=options["stability"],
        seed=options["seed"],
        noise=options["noise"],
        refine=options["refine"],
        overlap=options["overlap"],
        min_size=options["min_size"],
    )
    with progress("Measuring stability") as advance:
        stability = measure_stability(problem, found, reruns, advance)

    # A node counts in the best cluster that has it in a core that is not tight, else in the best.
    members = found.members
    in_core = np.arange(len(members.node)) < (members.start[:-1] + found.cores.sizes)[members.group]
    is_tight = np.array([cluster.kind == "tight" for cluster in clusters])[members.group]
    by_node: dict[Hashable, float] = {}
    for entry in np.argsort(is_tight | ~in_core, kind="stable").tolist():
        by_node.setdefault(keys[members.node[entry]], float(stability.member[entry]))
    values = zip(clusters, stability.cluster.tolist(), strict=True)
    return [replace(cluster, stability=value) for cluster, value in values], by_node
