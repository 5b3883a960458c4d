"""The map with the list of its numbered clusters, beside it or below."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import product

from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import distinct, to_number
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.layout.groups import MOST_OUTLINES
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.key import COLUMN_WIDTH, cluster_list
from divanc_cyto.writers.figure.map_places import places_of
from divanc_cyto.writers.figure.network_map import NetworkMap, spacing_within
from divanc_cyto.writers.figure.rows import Part
from divanc_cyto.writers.figure.sheet import GAP, Sheet
from divanc_cyto.writers.figure.words import many

_LIST_BELOW = 0.28  # of the height, at most
_LOWEST_LIST_BESIDE = 100


class KeyedMap(Part):
    """The clusters that `others` show get their numbers first, so those must be fitted before."""

    share = LEAST_HEIGHTS["map"] + 10  # of all parts, it gains the most from more room

    def __init__(self, scene: Scene, width: float, others: Sequence[Part]) -> None:
        self._scene, self._others, self._ranked = scene, others, to_number(scene.findings)
        self._places = [places_of(scene, upright=upright) for upright in (False, True)]
        self.least_width = self.width = width
        self.fit(width, 2 * width)
        self.outlined = [*scene.compact_layout.circles]  # any may be, until it is fitted

    def fit(self, width: float, height: float) -> None:
        """Put the list where it leaves the larger map, which may be turned upright."""
        scene, circles = self._scene, self._scene.compact_layout.circles
        ranked = distinct(*(part.clusters for part in self._others[::-1]), self._ranked)
        wanted = [scene.entries[one.id - 1] for one in ranked if one.id in circles][:MOST_OUTLINES]
        side = COLUMN_WIDTH * max(width // (4 * COLUMN_WIDTH), 1) if wanted else 0
        self._listed, listing = self._list_within(wanted, width, _LIST_BELOW * height)
        rooms = [(width - side, height), (width, height - listing.height - GAP / 2)]
        options = product(rooms, self._places)
        room, places = max(options, key=lambda one: spacing_within(one[1], *one[0]))
        self._map = NetworkMap(scene, places, *room)
        self._corner = 0.0, self._map.height + GAP / 2
        if self._map.width < width:
            beside = min(max(self._map.height, _LOWEST_LIST_BESIDE), height)
            self._listed, listing = self._list_within(wanted, side, beside)
            self._corner = self._map.width, 0
        self.height = max(self._map.height, self._corner[1] + listing.height)
        self.symbols = set(self._map.nodes.symbols)
        self.outlined = [entry.cluster.id for entry in self._listed]

    def draw(self, letters: list[str]) -> Sheet:
        numbered = self._map.draw(letters[0], self._listed)
        sheet = Sheet(self.width, legend=[*_legend(self._scene, numbered)])
        sheet.paste(self._map, 0, 0)
        sheet.paste(
            cluster_list(self._scene, numbered, self.width - self._corner[0]), *self._corner
        )
        return sheet

    def _list_within(
        self, entries: list[ClusterEntry], width: float, height: float
    ) -> tuple[list[ClusterEntry], Sheet]:
        """List as many of the first entries as fit."""

        def height_of(last: int) -> float:
            return cluster_list(self._scene, entries[: last + 1], width).height

        fitting = entries[: bisect(range(len(entries)), height, key=height_of)]
        return fitting, cluster_list(self._scene, fitting, width)


def _legend(scene: Scene, numbered: list[ClusterEntry]) -> Iterator[str]:
    count = scene.counts
    yield (
        f"The network of {many(count['nodes'], 'node')} and {many(count['edges'], 'edge')}, "
        f"laid out by its {many(count['clusters'], 'cluster')}."
    )
    if not numbered:
        return
    nested = "; most of those nested in a wider one have none" if scene.findings.nested else ""
    yield f"Outlines mark {len(numbered)} of them, numbered by rank and named in the key{nested}."
    if any(scene.compact_layout.elsewhere[entry.cluster.id] for entry in numbered):
        yield "Dotted lines lead from an outline to its cluster's members outside it."
    if any(entry.doubtful for entry in numbered):
        yield "A cluster with a ? or a dashed outline may be chance (support of 1 or less)."
    if any(scene.findings.is_named_by_genome(entry.cluster) for entry in numbered):
        yield 'A name marked "vs genome" is enriched against the genome, not the network.'
    if scene.scale:
        yield "The dots in the key have the colour of each cluster's median."
