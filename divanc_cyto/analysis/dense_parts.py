"""The two ways in which a dense network defeats a run: it stays in one piece, or is passed over."""

from typing import NamedTuple

import numpy as np

from divanc_cyto.data.clusters import Cluster, is_tight_pair
from divanc_cyto.data.findings import Findings
from divanc_cyto.engine.graph.adjacency import build_adjacency
from divanc_cyto.engine.graph.densest import densest_part
from divanc_cyto.engine.refinement.candidates import SMALLEST_LUMP


class MissedPart(NamedTuple):
    """The densest part of a network."""

    size: int
    degree: int  # the fewest neighbours that a node has in it
    missed: int  # its nodes that are in no cluster of three or more


def giant_of(findings: Findings) -> Cluster | None:
    """The largest cluster, if it is a lump that holds most of the nodes that have an edge."""
    largest = max(findings.clusters, key=lambda cluster: len(cluster.members), default=None)
    if largest is None or len(largest.members) < SMALLEST_LUMP:
        return None
    return largest if 2 * len(largest.members) > connected_count(findings) else None


def missed_part_of(findings: Findings) -> MissedPart | None:
    """The densest part, if the refinement left out most of it, and it is as dense as a lump.

    That takes the degree that joins a node to half of the smallest lump.
    """
    # Without overlap, ordinary networks lose much of it too, as the user has asked.
    if not (findings.options["refine"] and findings.options["overlap"]):
        return None
    indexed = findings.indexed
    graph = build_adjacency(len(indexed.nodes), indexed.edges)
    part, degree = densest_part(graph)
    if len(part) < SMALLEST_LUMP or 2 * degree < SMALLEST_LUMP:
        return None
    nodes = {indexed.nodes[number] for number in graph.given_number[part].tolist()}
    missed = nodes.difference(*(c.members for c in findings.clusters if not is_tight_pair(c)))
    return MissedPart(len(part), degree, len(missed)) if 2 * len(missed) > len(part) else None


def connected_count(findings: Findings) -> int:
    return int(np.count_nonzero(findings.indexed.degrees))
