"""The name, colour and order of members with which a cluster is shown."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from divanc_cyto.analysis.measurements.verdicts import verdict
from divanc_cyto.data.clusters import CHANCE_SUPPORT, HIGHEST_SURE_Q_VALUE, Cluster, is_tight_pair
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.measurements import Change, Measurement
from divanc_cyto.data.named_sets import says_nothing
from divanc_cyto.scene.edges import Integers


class ClusterEntry(NamedTuple):
    """A cluster, ready to be shown. Members are node keys.

    Attributes:
        color: The cluster's colour. If a measurement colours the nodes, that of its median.
        caption: The name of the known complex or of the best term. Empty if it has neither.
        short_name: Its caption or, if it has none, its hub. No other cluster has the same.
        hub: The label of its hub.
        members: In natural order of name.
        central_first: The members again, with the most central ones of the core first.
        nested: The ids of the clusters that are nested in it.
        change: Its figures for the main measurement, if there is one.
    """

    cluster: Cluster
    color: str
    caption: str
    short_name: str
    hub: str
    members: list[Hashable]
    central_first: list[Hashable]
    nested: Sequence[int]
    change: Change | None

    def verdict(self, measurement: Measurement | None) -> str:
        """Such as "12 of 15 significantly up". Empty unless the cluster changed."""
        change = self.cluster.measurements[measurement.name] if measurement else None
        return verdict(change) if change and change.direction else ""

    def remark(self, measurement: Measurement | None) -> str:
        """What goes under its name: its verdict, and whether it may be chance."""
        return "; ".join(filter(None, [self.verdict(measurement), "may be chance" * self.doubtful]))

    @property
    def doubtful(self) -> bool:
        """Whether its support is so low that it may be chance."""
        return self.cluster.support <= CHANCE_SUPPORT

    @property
    def name(self) -> str:
        """Its caption or, if it has none, the likes of "around TP53"."""
        return self.caption or f"around {self.short_name}"

    @property
    def title(self) -> str:
        """Its title, such as "cluster 3", or "cluster 3: proteasome" once it has a name."""
        return f"cluster {self.cluster.id}" + (f": {self.caption}" if self.caption else "")


def entries_of(
    findings: Findings, colors: Sequence[str], edges: list[Integers]
) -> list[ClusterEntry]:
    """Prepare each cluster for display. `edges[id]` are its rows of `findings.indexed.edges`."""
    ends, nodes, main = findings.indexed.edges, findings.indexed.nodes, findings.main_measurement
    taken: defaultdict[str, set[str]] = defaultdict(set)  # the particulars of each name

    def entry(cluster: Cluster) -> ClusterEntry:
        partners = Counter(ends[edges[cluster.id]].ravel().tolist())
        outer_id = cluster.parent or cluster.id

        def distance_from_the_centre(number: int) -> tuple[int, ...]:
            node = nodes[number]
            is_drawn_elsewhere = findings.outer_clusters[node][0] != outer_id
            is_attached = node not in cluster.core
            return is_attached, is_drawn_elsewhere, node != cluster.hub, -partners[number]

        numbers = sorted(map(findings.numbers.__getitem__, cluster.members))
        central_first = [nodes[n] for n in sorted(numbers, key=distance_from_the_centre)]
        name, remarks = _name(findings, cluster)
        earlier = taken[name.casefold().removesuffix("?")]
        choices = chain([""] if name else [], _particulars(findings, cluster, central_first))
        earlier.add(particular := next(text for text in choices if text not in earlier))
        bracket = "; ".join(filter(None, [*remarks, particular]))
        caption = f"{name} ({bracket})" if name and bracket else name
        return ClusterEntry(
            cluster,
            colors[cluster.id - 1],
            caption,
            caption or particular,
            findings.label(cluster.hub),
            members=[nodes[number] for number in numbers],
            central_first=central_first,
            nested=findings.nested.get(cluster.id, ()),
            change=cluster.measurements[main.name] if main else None,
        )

    # Of two with one name, the wide cluster keeps it, or else the better.
    outer_first = sorted(findings.clusters, key=lambda c: (is_tight_pair(c), bool(c.parent)))
    return sorted(map(entry, outer_first), key=lambda one: one.cluster.id)


def _name(findings: Findings, cluster: Cluster) -> tuple[str, list[str]]:
    """Its complex, or a term if the match is doubtful or only a number; and remarks on that."""
    name = cluster.match.name if cluster.match else ""
    is_sure = cluster.match is not None and cluster.match.q_value <= HIGHEST_SURE_Q_VALUE
    if cluster.terms and (says_nothing(name) or not is_sure):
        return cluster.terms[0].name, ["vs genome"] * findings.is_named_by_genome(cluster)
    return name if is_sure or not name else f"{name}?", []


def _particulars(findings: Findings, cluster: Cluster, members: list[Hashable]) -> Iterator[str]:
    """What may tell a cluster from its namesakes: the hub, then a second member, then its id."""
    yield (hub := findings.label(cluster.hub))
    yield from (f"{hub}, {findings.label(node)}" for node in members if node != cluster.hub)
    yield f"{hub}, no. {cluster.id}"
