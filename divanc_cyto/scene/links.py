"""Count the edges and shared nodes between clusters."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.edges import inside

# For colours and positions, a protein in common ties two clusters as much as this many edges.
_EDGES_PER_SHARED_NODE = 4


class Link(NamedTuple):
    """Two cluster ids, the edges between them that lie in no cluster, and their common nodes."""

    first: int
    second: int
    edges: int
    shared: int

    @property
    def strength(self) -> int:
        return self.edges + _EDGES_PER_SHARED_NODE * self.shared


def cluster_links(findings: Findings) -> list[Link]:
    """Find the links between clusters. A nested cluster counts as part of its wide one."""
    ids, ends = findings.outer_clusters, findings.indexed.edges
    pairs = np.sort(findings.first_outer[ends[~inside(findings, ids, ends).any(len(ends))]], axis=1)
    between = pairs[pairs[:, 0] > 0]
    common = [pair for own in ids.values() if len(own) > 1 for pair in combinations(sorted(own), 2)]
    base = len(findings.clusters) + 1
    codes = np.concatenate([between, np.array(common, int).reshape(-1, 2)]) @ [base, 1]
    distinct, link = np.unique(codes, return_inverse=True)
    counts = (np.bincount(own, minlength=len(distinct)) for own in np.split(link, [len(between)]))
    return [*map(Link, *(column.tolist() for column in (*divmod(distinct, base), *counts)))]


def nesting_links(clusters: Sequence[Cluster], ids: Iterable[int]) -> list[Link]:
    """Link each of these clusters that is nested to its wide one."""
    return [
        Link(c.parent, c.id, 0, len(c.members & clusters[c.parent - 1].members))
        for c in (clusters[id - 1] for id in ids)
        if c.parent
    ]


def among(ids: Sequence[int], links: list[Link]) -> list[Link]:
    """Keep the links between these clusters, and renumber the clusters from 1."""
    place = {id: number for number, id in enumerate(ids, start=1)}
    return [
        Link(place[first], place[second], edges, shared)
        for first, second, edges, shared in links
        if first in place and second in place
    ]
