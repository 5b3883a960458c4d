"""Everything that a run found. The public `Clustering` wraps it."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.clusters import Cluster, figures_of, is_tight_pair
from divanc_cyto.data.graphs import Graph, IndexedGraph, NetworkMetadata, Origin
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import label_of, name_of
from divanc_cyto.options import NONE, ClusterOptions
from divanc_cyto.version import __version__

HUB_COUNT = 10


class HubRank(NamedTuple):
    rank: int  # from 1; equal scores go by degree, and then by name
    score: float


LINKED, NO_EDGE, NOT_FOUND = "has edges", "has no edge", "not found"  # what became of a gene


@dataclass(frozen=True, eq=False)
class Findings:
    clusters: list[Cluster]  # best first, with ids from 1
    graph: Graph
    options: ClusterOptions  # as JSON can hold them
    indexed: IndexedGraph
    niche: NDArray[np.float64]  # before any removal, in the order of `indexed.edges`
    node_stability: Mapping[Hashable, float] = field(default_factory=dict)
    stored_colors: Sequence[str] = ()  # of a result that was read back
    term_source: str | None = None  # for the methods paragraph: what, and which release
    measurements: Sequence[Measurement] = ()
    colored_by: Measurement | None = None  # None if the nodes are coloured by cluster
    labels: Mapping[Hashable, str] = field(default_factory=dict)  # they replace the graph's own
    sources: Sequence[Path] = ()  # input files, which no output may replace
    version: str = __version__  # of the package that found the clusters
    asks_for_layout: bool = False  # whether the run with `auto` also laid the network out
    hub_ranks: Mapping[Hashable, HubRank] = field(default_factory=dict)  # all nodes, best first
    baits: frozenset[Hashable] = frozenset()  # of a pull-down

    @property
    def same_options(self) -> dict[str, Any]:
        """The options that give this result without `auto`, the commonest first."""
        first = dict.fromkeys(("genes", "refine", "weight", "min_weight", "terms", "ids", "data"))
        same = {**first, **self.options, "auto": False, "layout": self.asks_for_layout}
        if self.colored_by is self.most_changed(self.measurements):  # as by default
            same["color_by"] = None
        if same["significance"]:  # one for each measurement, of which a column may give several
            tests = [one.significance for one in self.measurements]
            same["significance"] = [one.column if one else NONE for one in tests]
        return same

    @property
    def color_limit(self) -> float | None:
        """Where the colour scale ends, if the user has fixed that."""
        return self.options.get("color_limit")

    @cached_property
    def main_measurement(self) -> Measurement | None:
        """The measurement to report where there is room for only one."""
        return self.colored_by or self.most_changed(self.measurements)

    @property
    def remarks(self) -> list[str]:
        """What was assumed about the user's tables, or left out of them."""
        return [*dict.fromkeys(text for one in self.measurements for text in one.remarks)]

    @cached_property
    def hubs(self) -> list[Hashable]:
        """The nodes that are marked and listed as the network's hubs, best first."""
        return [n for n, (rank, score) in self.hub_ranks.items() if rank <= HUB_COUNT and score]

    @property
    def tied_with_hubs(self) -> int:
        """The number of nodes that score as high as the last hub, but found no place."""
        last = min((self.hub_ranks[hub].score for hub in self.hubs), default=None)
        return sum(rank > HUB_COUNT and score == last for rank, score in self.hub_ranks.values())

    @property
    def origin(self) -> Origin:
        return NetworkMetadata.of(self.graph).origin or Origin()

    @cached_property
    def fates_of_genes(self) -> dict[str, str]:
        """What became of each gene that the network was cut to."""
        if not self.origin.genes:
            return {}
        linked = {self.name(self.indexed.nodes[n]) for n in np.flatnonzero(self.indexed.degrees)}
        return {
            gene: LINKED if linked.intersection(names) else NO_EDGE if names else NOT_FOUND
            for gene, names in self.origin.genes.items()
        }

    @cached_property
    def memberships(self) -> dict[Hashable, list[int]]:
        """The ids of each clustered node's clusters. The first is its main one.

        That is its best tight cluster of three or more, else the best core that holds it, else the
        best cluster that attached it.
        """
        ids: dict[Hashable, list[int]] = {}
        for cluster in sorted(self.clusters, key=lambda c: c.kind != "tight" or is_tight_pair(c)):
            for node in cluster.core:
                ids.setdefault(node, []).append(cluster.id)
        for cluster in self.clusters:
            for node in cluster.members - cluster.core:
                ids.setdefault(node, []).append(cluster.id)
        return ids

    @cached_property
    def outer_clusters(self) -> dict[Hashable, list[int]]:
        """Each node's cluster ids, with a nested cluster counted as the one that it lies in.

        A pair counts only if one of its nodes is in no other cluster.
        """
        if not any(cluster.kind == "tight" for cluster in self.clusters):
            return self.memberships
        outer = {
            c.id: c.parent or c.id
            for c in self.clusters
            if not is_tight_pair(c) or any(len(self.memberships[n]) == 1 for n in c.members)
        }
        return {
            node: [*dict.fromkeys(outer[id] for id in ids if id in outer)]
            for node, ids in self.memberships.items()
        }

    @cached_property
    def first_outer(self) -> NDArray[np.int_]:
        """By node number, the id of its first outer cluster, or 0."""
        return np.array([self.outer_clusters.get(node, [0])[0] for node in self.indexed.nodes], int)

    @cached_property
    def core_nodes(self) -> set[Hashable]:
        return {node for cluster in self.clusters for node in cluster.core}

    @cached_property
    def nested(self) -> dict[int, list[int]]:
        """The ids of the nested clusters of three or more, for each cluster that has any."""
        inner: dict[int, list[int]] = {}
        for cluster in self.clusters:
            if cluster.parent and not is_tight_pair(cluster):
                inner.setdefault(cluster.parent, []).append(cluster.id)
        return inner

    @cached_property
    def without_pairs(self) -> list[Cluster]:
        """The clusters to show by default: all but tight pairs, unless there are only those."""
        return [cluster for cluster in self.clusters if not is_tight_pair(cluster)] or self.clusters

    @cached_property
    def numbers(self) -> dict[Hashable, int]:
        """Each node's place in natural order of name."""
        return {node: number for number, node in enumerate(self.indexed.nodes)}

    def most_changed(self, measurements: Iterable[Measurement]) -> Measurement | None:
        """The one with the most changed clusters, then the most significant nodes, then first."""

        def changes(one: Measurement) -> tuple[int, int]:
            directions = figures_of(self.clusters, one.name, "direction")
            return sum(map(bool, directions)), len(one.significant)

        return max(measurements, key=changes, default=None)

    def is_named_by_genome(self, cluster: Cluster) -> bool:
        """Whether it has terms only because the genome stood in for the network as background."""
        was_asked_for = self.options["background"] == "genome"
        return not was_asked_for and any(term.background == "genome" for term in cluster.terms)

    def ordered(self, nodes: Iterable[Hashable]) -> list[Hashable]:
        return sorted(nodes, key=self.numbers.__getitem__)

    def name(self, node: Hashable) -> str:
        return name_of(node, self.graph.nodes.get(node, {})) or str(node)

    def label(self, node: Hashable) -> str:
        return self.labels.get(node) or label_of(node, self.graph.nodes.get(node, {}))
