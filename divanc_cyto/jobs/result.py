"""What a run gives back: the clusters, and tables of them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Unpack

from divanc_cyto.advice import option
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted
from divanc_cyto.jobs.describing import with_look
from divanc_cyto.options import PlotOptions, WriteOptions, resolve, takes
from divanc_cyto.scene.cache import SceneCache
from divanc_cyto.scene.featured import to_open
from divanc_cyto.scene.figure_plan import FigurePlan
from divanc_cyto.scene.scene import Scene

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Clustering:
    """The result of `divanc` or `annotate`.

    Attributes:
        clusters: Best first; their ids run from 1.
        graph: The graph that was clustered, not a copy.
        options: The options of the run, as plain values.
    """

    clusters: list[Cluster]
    graph: Graph
    options: Mapping[str, Any]
    _findings: Findings

    def node_table(self) -> "pd.DataFrame":
        """A row per node, indexed by its key in the graph.

        Columns: name, label, cluster, clusters, overlap, role, color, and with their options
        tight, stability, complex, function, hub_rank and hub_score. A pull-down adds bait. A
        measurement adds value_NAME and, if it has p-values, padj_NAME and significant.
        """
        from divanc_cyto.writers.dataframes import node_frame

        return node_frame(scene_of(self).node_table, self._findings.indexed.nodes)

    def cluster_table(self) -> "pd.DataFrame":
        """A row per cluster, best first.

        Columns: id, size, core_size, edges_inside, edges_leaving, density, score, support,
        shape, hub, color, members, and with their options kind, parent, stability, complex,
        affinity, p_value, q_value, function, function_id, function_q_value and
        function_background. A measurement adds NAME_n, NAME_median, NAME_up, NAME_down,
        NAME_p_value, NAME_q_value and NAME_distinct and, if it has p-values, NAME_significant_up,
        NAME_significant_down and NAME_direction.
        """
        from divanc_cyto.writers.dataframes import cluster_frame

        return cluster_frame(scene_of(self))

    def term_table(self) -> "pd.DataFrame":
        """A row per significant term of each cluster, with the option `terms`.

        A cluster's `terms` come first, then its others by p-value. Columns: cluster, function,
        function_id, p_value, q_value, genes, fold_enrichment, core_count, core_total,
        background_count, background_total and background.
        """
        from divanc_cyto.writers.dataframes import term_frame

        return term_frame(scene_of(self))

    def hub_table(self) -> "pd.DataFrame":
        """A row per node, best first, with the option `hubs`. The first ten are the marked hubs.

        Columns: rank, name, label, score, degree, and from `node_table` the clusters, their names
        and the measurements.
        """
        from divanc_cyto.writers.dataframes import node_frame

        if not self.options["hubs"]:
            raise DivancError(f"No hubs were ranked. Run with {option('hubs', 'mcc')}.")
        return node_frame(scene_of(self).hub_table, [*self._findings.hub_ranks])

    @takes(PlotOptions)
    def plot(self, **options: Unpack[PlotOptions]) -> "Figure":
        """The figure for print, as a matplotlib figure. No global setting changes."""
        from divanc_cyto.writers.figure import draw

        return draw(scene_for(self, resolve(WriteOptions, options)))[0]

    def __repr__(self) -> str:
        nodes = counted(len(self._findings.indexed.nodes), "node")
        return f"<Clustering: {counted(len(self.clusters), 'cluster')} among {nodes}>"

    def _repr_html_(self) -> str:
        from divanc_cyto.writers.report import notebook_table

        return notebook_table(scene_of(self))


def as_result(findings: Findings) -> Clustering:
    return Clustering(findings.clusters, findings.graph, dict(findings.options), findings)


def findings_of(result: Clustering) -> Findings:
    return result._findings  # noqa: SLF001  (hidden from users, not from this module)


def scene_of(result: Clustering) -> Scene:
    return Scene(SceneCache(findings_of(result)))


def scene_for(result: Clustering, options: WriteOptions) -> Scene:
    findings = with_look(findings_of(result), options)
    return Scene(
        SceneCache(findings),
        options["name"],
        styled=options["style"],
        laid_out=options["layout"],
        captioned=options["captions"],
        with_overview=options["overview"],
        opened=to_open(findings, options["subnetworks"]),
        figure=FigurePlan.of(options),
    )
