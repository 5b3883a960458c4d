"""Decide which nodes are drawn together, and which of those groups may be outlined.

An outline holds only members of its cluster: two thirds of them or more, and the hub. Clusters
overlap but a node is drawn once, so they claim their nodes in turn. A later one takes from an
earlier one only what that can spare or replace, and has no outline if that is too little.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings

Path = tuple[int, ...]  # a group: the ids of the clusters around it, and last its own

MOST_OUTLINES = 24  # side by side, and as many again inside those
LARGEST_PLAIN_RING = 9  # where room is short


@dataclass(frozen=True)
class Groups:
    """The nodes that are drawn together.

    Attributes:
        paths: The innermost group of each clustered node, in natural order of name.
        outlined: The group of each cluster that may be outlined, by id.
        elsewhere: Those clusters' members that lie outside their outline.
        of_format3: Whether to arrange them as stored formats 1 to 3 did.
    """

    paths: Mapping[Hashable, Path]
    outlined: Mapping[int, Path]
    elsewhere: Mapping[int, list[Hashable]] = field(default_factory=dict)
    of_format3: bool = False


def groups_of(findings: Findings, wanted: Iterable[Cluster]) -> Groups:
    """Group the nodes so that the `wanted` clusters can be outlined, the first above all."""
    claims = _Claims(findings)
    for cluster in wanted:
        if cluster.parent and _fits_in(cluster, wide := findings.clusters[cluster.parent - 1]):
            claims.outline(wide)
        claims.outline(cluster)

    nodes = findings.ordered(findings.memberships)
    paths = {node: claims.paths.get(node) or (_home(findings, node),) for node in nodes}
    sizes = Counter(path[0] for path in paths.values())
    # Groups would leave a small disc half empty.
    loose = {n: p[0] for n, p in paths.items() if len(p) == 1 and sizes[p[0]] > LARGEST_PLAIN_RING}
    elsewhere = {
        id: findings.ordered(n for n in findings.clusters[id - 1].members if id not in claims.at(n))
        for id in claims.outlined
    }
    return Groups(paths | by_tight_cluster(findings, loose), claims.outlined, elsewhere)


def by_tight_cluster(findings: Findings, homes: Mapping[Hashable, int]) -> dict[Hashable, Path]:
    """Group the nodes of each home by their best tight cluster in it. One node is no group."""

    def path(node: Hashable, home: int) -> Path:
        nested = findings.nested.get(home, ())
        return (home, *(id for id in findings.memberships[node] if id in nested))[:2]

    paths = {node: path(node, home) for node, home in homes.items()}
    sizes = Counter(paths.values())
    return {node: own if sizes[own] > 1 else own[:1] for node, own in paths.items()}


class _Claims:
    """The outlines so far, and the nodes in them."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._spare: Counter[int] = Counter()  # the nodes that each holds beyond two thirds
        self._counts: Counter[bool] = Counter()  # of the outlines inside others, and the rest
        self.outlined: dict[int, Path] = {}
        self.paths: dict[Hashable, Path] = {}

    def at(self, node: Hashable) -> Path:
        return self.paths.get(node, ())

    def outline(self, cluster: Cluster) -> None:
        """Try for an outline: inside the innermost one that it fits in, or else on its own."""
        if cluster.id in self.outlined or not cluster.members:
            return
        clusters, with_hub = self._findings.clusters, self._findings.memberships[cluster.hub]
        ids = (id for id in with_hub if id in self.outlined and _fits_in(cluster, clusters[id - 1]))
        for around in [*sorted((self.outlined[id] for id in ids), key=len, reverse=True), ()]:
            if self._counts[bool(around)] == MOST_OUTLINES:
                return
            if self._claim(cluster, (*around, cluster.id)):
                self._counts[bool(around)] += 1
                return

    def _claim(self, cluster: Cluster, path: Path) -> bool:
        """Move members into this group, if enough of them can be had."""
        before = self._spare.copy(), self.paths.copy()
        members, tried = self._members(path), {cluster.id}
        self._spare[cluster.id] = -_two_thirds(cluster)
        if self._move(cluster.hub, path, tried):
            for node in members:
                if not self._leaves(node, path) or _home(self._findings, node) == cluster.id:
                    self._move(node, path, tried={cluster.id, *self.outlined})
            for node in members:
                if self._spare[cluster.id] < 0:
                    self._move(node, path, tried)
            if self._spare[cluster.id] >= 0:
                self.outlined[cluster.id] = path
                return True
        self._spare, self.paths = before
        return False

    def _move(self, node: Hashable, path: Path, tried: set[int]) -> bool:
        """Move a node if its outlines can spare it. Those not yet `tried` look for a substitute."""
        if any(self._findings.clusters[id - 1].hub == node for id in self._leaves(node, path)):
            return False
        for id in self._leaves(node, path):
            if not self._spare[id] and id not in tried:
                tried.add(id)
                outside = (n for n in self._members(self.outlined[id]) if id not in self.at(n))
                if any(self._move(other, self.outlined[id], tried) for other in outside):
                    tried.remove(id)
        if any(self._spare[id] <= 0 for id in self._leaves(node, path)):
            return False
        self._spare.subtract(self.at(node))
        self._spare.update(path)
        self.paths[node] = path
        return True

    def _members(self, path: Path) -> list[Hashable]:
        sets = (self._findings.clusters[id - 1].members for id in path)
        return self._findings.ordered(frozenset.intersection(*sets))

    def _leaves(self, node: Hashable, path: Path) -> list[int]:
        """The outlines that a node would leave to join this group."""
        return [id for id in self.at(node) if id not in path]


def _home(findings: Findings, node: Hashable) -> int:
    """The node's best cluster or, if the node is in that too, the wide one around it."""
    ids = findings.memberships[node]
    wide = findings.clusters[ids[0] - 1].parent
    return wide if wide and wide in ids else ids[0]


def _fits_in(cluster: Cluster, other: Cluster) -> bool:
    """Whether its outline could lie inside the other's."""
    return (
        cluster.hub in other.members
        and len(cluster.members) <= len(other.members)
        and len(cluster.members & other.members) >= _two_thirds(cluster)
    )


def _two_thirds(cluster: Cluster) -> int:
    return math.ceil(2 * len(cluster.members) / 3)
