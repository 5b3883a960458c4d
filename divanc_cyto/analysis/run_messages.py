"""What a run tells the user about the job and its result."""

import math

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.dense_parts import MissedPart, connected_count, giant_of
from divanc_cyto.analysis.edge_hints import likely_weight
from divanc_cyto.analysis.threshold import Threshold
from divanc_cyto.data.clusters import CHANCE_SUPPORT, Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.engine.clusters.stability import thread_count
from divanc_cyto.engine.graph.groups import Groups
from divanc_cyto.feedback import aside, counted, note, warn
from divanc_cyto.options import ClusterOptions

_LONG_WAIT = 60  # seconds
_IDLE_SHARE = 0.8  # of the clusters, that came back unchanged in every rerun


def note_compiling(kept: bool) -> None:
    """Explain the wait of a first run."""
    outlook = "Later runs start at once."
    if not kept:
        outlook = "The result cannot be kept; set NUMBA_CACHE_DIR to an empty, writable folder."
    aside(f"Compiling the algorithm: about 20 seconds. {outlook}")


def note_a_long_wait(seconds_per_run: float, reruns: int) -> None:
    """Say if the job looks like taking more than a minute, and how to shorten it."""
    seconds = seconds_per_run * (1 + math.ceil(reruns / thread_count()))
    if seconds <= _LONG_WAIT:
        return
    minutes = round(seconds / 60)
    wait = counted(minutes, "minute") if minutes < 120 else counted(round(minutes / 60), "hour")
    fewer_runs = f", or ask for fewer {option('stability')} runs" if reruns else ""
    aside(
        f"This may take about {wait}. To shorten it, {_threshold()} "
        f"(700 of 1000 is a usual threshold for STRING){fewer_runs}."
    )


def refining_would_help(findings: Findings) -> bool:
    """Whether the result is unrefined, and one cluster holds most of the network."""
    return not findings.options.get("refine") and giant_of(findings) is not None


def warn_of_a_giant(findings: Findings, tried: Threshold | None = None) -> None:
    """Warn if one cluster holds most of the nodes that have an edge."""
    giant = giant_of(findings)
    if giant is None:
        return
    refined = findings.options["refine"]
    if not refined:
        cause = "they are all within two steps of each other, so DIVANC does not divide them"
        column = findings.options["weight"] or likely_weight(findings.graph)
        cure = _threshold(column)
        advice = f"Use {option('refine', True)} to find the clusters inside it, or {cure}."
    else:
        cause = "they are so densely joined that the refinement keeps them together"
        if giant.support <= CHANCE_SUPPORT:
            cause = "its support is so low that it may be chance"
        advice = f"Unless they are one complex, {_cure(findings, tried)}."
    if _is_held_by_its_hub(giant):
        hub = findings.label(giant.hub)
        advice += f" If {hub} is a bait that touches everything, remove that node."
    warn(
        f"Cluster {giant.id} holds {len(giant.members)} of the {connected_count(findings)} "
        f"connected nodes: {cause}. {advice}"
    )
    # This is said apart, so that the warning reads the same for the result once it is stored.
    if tried and not refined:
        note(f"To divide it without refining, {_cure(findings, tried)}.", important=True)


def warn_of_a_missed_part(findings: Findings, part: MissedPart, tried: Threshold | None) -> None:
    warn(
        f"The densest part of the network has {part.size} nodes, each joined to {part.degree} or "
        f"more of the others, but {part.missed} of them are in no cluster of "
        f"{max(3, findings.options['min_size'])} or more. To find clusters in it, "
        f"{_cure(findings, tried)}. Or do without {option('refine', True)}, which drops what the "
        "nodes' degrees explain."
    )


def warn_of_idle_reruns(findings: Findings) -> None:
    """Warn if weights left the reruns next to no ties to break, and there was no noise either."""
    options, clusters = findings.options, findings.clusters
    if not options["stability"] or options["noise"] or not clusters:
        return
    weights = findings.indexed.weights
    unmoved = sum(cluster.stability == 1 for cluster in clusters)
    if weights is not None and np.ptp(weights) and unmoved >= _IDLE_SHARE * len(clusters):
        warn(
            f"The stability is 1.00 for {unmoved} of {counted(len(clusters), 'cluster')}, which "
            "says little: weights leave the reruns hardly any ties to vary. "
            f"Add {option('noise', 0.1)} to leave a tenth of the edges out of each."
        )


def note_a_chosen_minimum(findings: Findings) -> None:
    if (least := findings.options["min_weight"]) is not None:
        note(
            f"The network is too dense to divide, so only edges of weight {least:g} or more were "
            f"clustered. To choose that yourself, give {option('min_weight')}.",
            important=True,
        )


def note_that_nothing_is_left(options: ClusterOptions) -> None:
    sequel = f"To see all of DIVANC's clusters, do without {option('refine', True)}."
    if options["auto"]:
        sequel = "These are DIVANC's unrefined clusters, which may be chance."
    size = options["min_size"]
    note(f"No group of {size} or more nodes stands out from chance. {sequel}", important=True)


def note_the_counts(findings: Findings, members: Groups) -> None:
    """Sum up the simple graph and its clusters in one line."""
    indexed, memberships = findings.indexed, np.bincount(members.node)
    shared, caveat = int(np.count_nonzero(memberships > 1)), ""
    if findings.options["refine"]:
        shared = sum(len(ids) > 1 for ids in findings.outer_clusters.values())
        caveat = " apart from nesting" * any(cluster.parent for cluster in findings.clusters)
    note(
        f"{len(indexed.nodes)} nodes, {len(indexed.edges)} edges: "
        f"{counted(len(members.sizes), 'cluster')} with "
        f"{counted(int(np.count_nonzero(memberships)), 'node')}, "
        f"{shared} of them in more than one{caveat}."
    )


def _threshold(column: object = None) -> str:
    flags = f"{option('weight', column)} and {option('min_weight')}"
    if column is None:
        return f"keep only the surest edges, if they have a confidence, with {flags}"
    return f"keep only the confident edges with {flags}"


def _cure(findings: Findings, tried: Threshold | None) -> str:
    """Advice on how to divide a dense network, given the columns that it has."""
    if tried:
        return (
            f"drop the weak edges: {option('min_weight', tried.min_weight)} keeps {tried.edges} of "
            f"the {len(findings.indexed.edges)} and gives {tried.clusters} clusters, the largest "
            f"of {tried.largest} nodes"
        )
    if findings.options["weight"] is not None:
        return f"choose fewer edges with {option('keep')}, as no minimum weight was found to help"
    if column := likely_weight(findings.graph):
        return f"use the weights in column {column!r} with {option('weight', column)}"
    return _threshold()


def _is_held_by_its_hub(cluster: Cluster) -> bool:
    """Whether one node touches all others, and under a quarter of their pairs are joined."""
    others = len(cluster.members) - 1
    is_sparse = 4 * (cluster.edges_inside - others) < math.comb(others, 2)
    return is_sparse and cluster.shape in ("star", "coterie")
