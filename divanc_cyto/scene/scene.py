"""The scene: everything that an output shows of a result. Each part is computed on first use."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, Self

from divanc_cyto.data.clusters import is_tight_pair
from divanc_cyto.data.drawings import (
    Box,
    Caption,
    Drawing,
    Outline,
    Style,
    Subnetwork,
    TargetNetwork,
)
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import NetworkMetadata, Positions
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Column, in_namespace
from divanc_cyto.options import DEFAULT_NAMESPACE
from divanc_cyto.scene import columns, summary
from divanc_cyto.scene.attributes import drawing_of
from divanc_cyto.scene.cache import ResultColumns, SceneCache
from divanc_cyto.scene.edges import Integers
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import best_panels, to_number
from divanc_cyto.scene.figure_plan import FigurePlan
from divanc_cyto.scene.heat_map import main_rows
from divanc_cyto.scene.layout.caption_space import CaptionPlace
from divanc_cyto.scene.layout.groups import MOST_OUTLINES, groups_of
from divanc_cyto.scene.layout.positions import Layout, network_layout
from divanc_cyto.scene.layout.sizes import frame_of
from divanc_cyto.scene.look.caption_annotations import (
    Annotation,
    annotations_of,
    legend_box,
    legend_of,
    tag_annotations,
)
from divanc_cyto.scene.look.captions import NEUTRAL, captions_of, outline_of, tags_of
from divanc_cyto.scene.look.color_key import ColorKey, key_for
from divanc_cyto.scene.look.color_scale import ColorScale
from divanc_cyto.scene.look.style import network_style
from divanc_cyto.scene.methods import methods
from divanc_cyto.scene.overview import overview_of
from divanc_cyto.scene.term_table import term_columns
from divanc_cyto.stored.schema import (
    BOOKKEEPING_PREFIXES,
    EDGE_COLUMNS,
    OVERVIEW,
    key_of,
    subnetwork_name,
)
from divanc_cyto.stored.undo_log import UndoLog


@dataclass(frozen=True, eq=False)
class Scene:
    """A result, with the display options of one output.

    The `…_columns` have names such as `divanc::cluster`, for networks. The `…_table`s have plain
    names, for files that people read.

    Attributes:
        target_network: The whole network in Cytoscape. If None, the clustered graph is shown.
        captioned: Whether a network that is `laid_out` gets captions and outlines.
        opened: The ids of the clusters that get a subnetwork.
    """

    cache: SceneCache
    namespace: str = DEFAULT_NAMESPACE
    target_network: TargetNetwork | None = None
    styled: bool = True
    laid_out: bool = False
    captioned: bool = True
    with_overview: bool = False
    opened: Sequence[int] = ()
    figure: FigurePlan = field(default_factory=FigurePlan)

    def __post_init__(self) -> None:
        self.figure.check(self.findings)

    @property
    def findings(self) -> Findings:
        return self.cache.findings

    @property
    def name(self) -> str:
        return NetworkMetadata.of(self.findings.graph).name or "network"

    @property
    def style(self) -> Style:
        return network_style(
            self.namespace,
            self.scale,
            labels_are_names=self.cache.labels_are_names,
            has_marks=bool(self.findings.hubs or self.findings.baits),
        )

    @property
    def scale(self) -> ColorScale | None:
        return self.cache.scale

    @property
    def color_key(self) -> ColorKey:
        measurement = self.findings.main_measurement
        return key_for(measurement, self.scale) if measurement else ColorKey()

    @property
    def counts(self) -> dict[str, int]:
        return summary.counts(self.findings)

    @property
    def methods(self) -> str:
        return methods(self.findings, self.counts)

    @property
    def entries(self) -> list[ClusterEntry]:
        """The clusters by rank."""
        return self.cache.entries

    @property
    def listed(self) -> list[ClusterEntry]:
        """The clusters for a list: each nested one follows its wide one, and pairs come last."""
        outer = [e for e in self.entries if e.cluster.parent is None or is_tight_pair(e.cluster)]
        return [self.entries[id - 1] for e in outer for id in (e.cluster.id, *e.nested)]

    @property
    def basic_cluster_table(self) -> list[Column]:
        """The cluster table without the measurements. Its last column has the members."""
        return self.cache.cluster_table

    @property
    def cluster_table(self) -> Iterator[Column]:
        """All of it, a column at a time: each measurement adds ten."""
        *others, members = self.basic_cluster_table
        return chain(others, columns.change_columns(self.findings), [members])

    @cached_property
    def term_table(self) -> list[Column]:
        return term_columns(self.findings)

    @cached_property
    def node_table(self) -> list[Column]:
        """The node columns for people: name and label first, and none that only we read."""
        hidden = ("pie", "mark", *BOOKKEEPING_PREFIXES)
        ours = {c.name: c for c in self._tables.node_columns if not c.name.startswith(hidden)}
        names = {node: self.findings.name(node) for node in self.findings.indexed.nodes}
        return [Column(NAME, "String", names), ours.pop("label"), *ours.values()]

    @cached_property
    def hub_table(self) -> list[Column]:
        """By node, if the nodes were ranked. The rows to list are those of `findings.hubs`."""
        findings = self.findings
        return columns.hub_columns(findings, self.node_table) if findings.hub_ranks else []

    @cached_property
    def node_columns(self) -> list[Column]:
        return in_namespace(self.namespace, self._tables.node_columns)

    @cached_property
    def edge_columns(self) -> list[Column]:
        return in_namespace(self.namespace, self._tables.edge_columns)

    @cached_property
    def network_columns(self) -> list[Column]:
        attributes = summary.network_columns(self.findings, self.basic_cluster_table)
        return in_namespace(self.namespace, attributes)

    @property
    def undo_log(self) -> UndoLog:
        """A new undo log, which lists only this result's columns."""
        return UndoLog([column.name for column in self._tables.node_columns], [*EDGE_COLUMNS])

    @property
    def positions(self) -> Positions:
        return self._layout.positions

    @property
    def drawn_in(self) -> Integers:
        return self._layout.drawn_in

    @cached_property
    def compact_layout(self) -> Layout:
        """The layout of a figure's map, which can outline the clusters of its other parts."""
        shown = [entry.cluster for entry in self.panel_entries]
        if "changes" in self.figure.parts_for(self.findings):
            shown += main_rows(self.findings)[0][:MOST_OUTLINES]
        groups = groups_of(self.findings, to_number(self.findings, [one.id for one in shown]))
        return network_layout(self.findings, groups, self.cache.links, (), captioned=False)

    @cached_property
    def node_colors(self) -> Mapping[Any, str]:
        return next(column.values for column in self._tables.node_columns if column.name == "color")

    def outline_color(self, entry: ClusterEntry) -> str:
        return NEUTRAL if self.scale else entry.color

    @cached_property
    def panel_entries(self) -> list[ClusterEntry]:
        ids = best_panels(self.findings) if self.figure.panels is None else self.figure.panels
        return [self.entries[id - 1] for id in ids if self.entries[id - 1].members]

    @cached_property
    def outlines(self) -> list[Outline]:
        """The outlines from back to front."""
        neutral, caption_places = self.scale is not None, self._caption_places.items()
        return [
            outline_of(self.entries[id - 1], place, neutral=neutral) for id, place in caption_places
        ]

    @cached_property
    def captions(self) -> list[Caption]:
        return self.captions_for(self.findings.main_measurement)

    def captions_for(self, measurement: Measurement | None) -> list[Caption]:
        """The captions with this measurement's verdicts."""
        places = self._caption_places.items()
        return [
            line for id, at in places for line in captions_of(self.entries, id, at, measurement)
        ]

    @cached_property
    def tags(self) -> list[Caption]:
        """A text such as "in 4" on each member that lies outside its cluster's outline."""
        elsewhere = {id: self._layout.elsewhere.get(id, []) for id in self._caption_places}
        return tags_of(elsewhere, self.positions) if elsewhere else []

    @cached_property
    def frame(self) -> Box:
        boxes = [outline.box for outline in self.outlines] + [line.box for line in self.captions]
        return frame_of(self.positions, self._tables.labels, boxes)

    def annotations(
        self, positions: Callable[[], Positions], *, in_our_style: bool
    ) -> list[Annotation]:
        """Outlines, captions and the legend. `positions` are the view's, if it is not laid out."""
        drawn = annotations_of(self.outlines, self.captions, self.namespace, boxed=not in_our_style)
        drawn += tag_annotations(self.tags, self.namespace)
        if self.scale and in_our_style:
            frame = self.frame if self.laid_out else frame_of(positions())
            drawn += legend_of(self.color_key, frame, self.namespace)
        return drawn

    @property
    def frame_with_legend(self) -> Box:
        if self.scale is None:
            return self.frame
        return frame_of({}, others=[self.frame, legend_box(self.color_key, self.frame)])

    @cached_property
    def subnetworks(self) -> list[Subnetwork]:
        if not self.opened:
            return []
        edges = zip(self.opened, self._tables.edges_inside(self.opened), strict=True)
        return [self._subnetwork(self.entries[id - 1], own) for id, own in edges]

    @cached_property
    def overview(self) -> Drawing | None:
        if not (self.with_overview and self.findings.clusters):
            return None
        name = subnetwork_name(OVERVIEW, self.name, self.namespace)
        entries = [self.entries[cluster.id - 1] for cluster in self.findings.without_pairs]
        return overview_of(entries, self.cluster_table, self.cache.links, name, self.namespace)

    @cached_property
    def whole(self) -> Drawing:
        """The clustered graph with its own columns and ours, for writing to a file."""
        own = drawing_of(self.findings.graph, self.namespace)
        return replace(
            own,
            node_columns=own.node_columns + self.node_columns,
            edge_columns=own.edge_columns + self.edge_columns,
            network_columns=own.network_columns + self.network_columns,
            positions=self.positions if self.laid_out else own.positions,
            style=self.style,
        )

    def with_only(self, shows: str) -> Self:
        """Restrict the scene to one generated network: the overview, or one cluster's."""
        ids = [c.id for c in self.findings.clusters if key_of(c) == shows and c.members]
        return replace(self, opened=ids, with_overview=shows == OVERVIEW)

    def _subnetwork(self, entry: ClusterEntry, edges: list[Any]) -> Subnetwork:
        roles = {node: columns.role_in(entry.cluster, node) for node in entry.members}
        positions, _ = self.cache.cluster_layout(entry.cluster.id)
        return Subnetwork(
            subnetwork_name(entry.title, self.name, self.namespace),
            key_of(entry.cluster),
            entry.members,
            edges,
            in_namespace(self.namespace, columns.role_columns(self.findings, roles)),
            positions,
            frame_of(positions, self._tables.labels),
        )

    @property
    def _tables(self) -> ResultColumns:
        return self.cache.tables(self.target_network)

    @cached_property
    def _layout(self) -> Layout:
        captioned = self.laid_out and self.captioned
        return self.cache.layout(self._tables.labels, captioned=captioned)

    @property
    def _caption_places(self) -> Mapping[int, CaptionPlace]:
        return self._layout.caption_places if self.laid_out else {}
