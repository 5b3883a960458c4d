"""Cache the colours, tables and layouts of a result, which all outputs of a job share."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from divanc_cyto.data.clusters import figures_of
from divanc_cyto.data.drawings import TargetNetwork
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Ends, Positions
from divanc_cyto.data.tables import Column
from divanc_cyto.scene import columns
from divanc_cyto.scene.attributes import numbered_ends
from divanc_cyto.scene.edges import Inside, Integers, inside, numbered
from divanc_cyto.scene.entries import ClusterEntry, entries_of
from divanc_cyto.scene.featured import to_caption
from divanc_cyto.scene.layout.groups import Groups, groups_of
from divanc_cyto.scene.layout.positions import Layout, cluster_layout, network_layout
from divanc_cyto.scene.layout.rings import Edges
from divanc_cyto.scene.links import Link, cluster_links
from divanc_cyto.scene.look.color_scale import ColorScale, color_scales
from divanc_cyto.scene.look.colors import color_clusters


@dataclass(frozen=True, eq=False)
class SceneCache:
    findings: Findings
    _layouts: dict[Hashable, Layout] = field(default_factory=dict, init=False)
    _tables: dict[TargetNetwork | None, "ResultColumns"] = field(default_factory=dict, init=False)

    @cached_property
    def links(self) -> list[Link]:
        return cluster_links(self.findings)

    @cached_property
    def colors(self) -> Sequence[str]:
        return self.findings.stored_colors or color_clusters(self.findings.clusters, self.links)

    @cached_property
    def scales(self) -> dict[str, ColorScale]:
        return color_scales(self.findings.measurements, self.findings.color_limit)

    @property
    def scale(self) -> ColorScale | None:
        """The scale that colours the nodes. None if they are coloured by cluster."""
        measurement = self.findings.colored_by
        return self.scales[measurement.name] if measurement else None

    @cached_property
    def labels_are_names(self) -> bool:
        return all(self.findings.label(n) == self.findings.name(n) for n in self.findings.graph)

    @cached_property
    def entries(self) -> list[ClusterEntry]:
        colors = self.colors
        if scale := self.scale:
            colors = scale.colors_of(figures_of(self.findings.clusters, scale.name, "median"))
        return entries_of(self.findings, colors, self._clustered_edges)

    @cached_property
    def cluster_table(self) -> list[Column]:
        return columns.cluster_columns(self.findings, self.entries, self.colors)

    @cached_property
    def groups(self) -> Groups:
        """The nodes that are drawn together in Cytoscape and in the report."""
        return groups_of(self.findings, to_caption(self.findings))

    def tables(self, target_network: TargetNetwork | None) -> "ResultColumns":
        if target_network not in self._tables:
            self._tables[target_network] = ResultColumns(self, target_network)
        return self._tables[target_network]

    def layout(self, nodes: Iterable[Hashable], *, captioned: bool) -> Layout:
        """Lay out the network by cluster. Any of `nodes` that were not clustered go below it."""
        others = tuple(node for node in nodes if node not in self.findings.numbers)
        key = others, captioned
        if key not in self._layouts:
            self._layouts[key] = network_layout(
                self.findings, self.groups, self.links, others, captioned=captioned
            )
        return self._layouts[key]

    def cluster_layout(self, id: int, *, compact: bool = False) -> tuple[Positions, Edges]:
        """Lay out one cluster alone. Returns the positions, and the edges that were clustered."""
        findings, nodes = self.findings, self.findings.indexed.nodes
        ends = findings.indexed.edges[self._clustered_edges[id]]
        edges = [(nodes[u], nodes[v]) for u, v in ends.tolist()]
        return cluster_layout(findings, findings.clusters[id - 1], edges, compact=compact), edges

    @cached_property
    def _clustered_edges(self) -> list[Integers]:
        findings = self.findings
        within = inside(findings, findings.memberships, findings.indexed.edges)
        return within.by_cluster(len(findings.clusters))


@dataclass(frozen=True, eq=False)
class ResultColumns:
    """A result's columns for the network in Cytoscape or, without one, for the clustered graph."""

    cache: SceneCache
    target_network: TargetNetwork | None

    @property
    def findings(self) -> Findings:
        return self.cache.findings

    @cached_property
    def labels(self) -> Mapping[Any, str]:
        findings, network = self.findings, self.target_network
        if network:
            return {node: findings.labels.get(node, own) for node, own in network.labels.items()}
        return {node: findings.label(node) for node in findings.graph}

    @cached_property
    def ends(self) -> Ends:
        network = self.target_network
        return network.ends if network else numbered_ends(self.findings.graph)

    @cached_property
    def node_columns(self) -> list[Column]:
        return columns.node_columns(self.findings, self.cache.colors, self.cache.scale, self.labels)

    @cached_property
    def edge_columns(self) -> list[Column]:
        groups = self.cache.groups
        return columns.edge_columns(self.findings, groups, self.ends, self._numbered, self._inside)

    def edges_inside(self, ids: Iterable[int]) -> list[list[Any]]:
        """List the keys of each cluster's edges, including parallel edges and self-loops."""
        keys, own = [*self.ends], self._inside.by_cluster(len(self.findings.clusters))
        return [[keys[edge] for edge in own[id]] for id in ids]

    @cached_property
    def _numbered(self) -> Integers:
        return numbered(self.findings, self.ends.values())

    @cached_property
    def _inside(self) -> Inside:
        return inside(self.findings, self.findings.memberships, self._numbered)
