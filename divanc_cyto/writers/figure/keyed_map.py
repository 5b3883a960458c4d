"""The map with the list of its numbered clusters, beside it or below."""

from collections.abc import Sequence

from divanc_cyto.data.drawings import Box
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.featured import clusters_to_label
from divanc_cyto.scene.figure_plan import LEAST_HEIGHTS
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.charts import Chart
from divanc_cyto.writers.figure.key import COLUMN_WIDTH, ClusterList
from divanc_cyto.writers.figure.map_places import places_of
from divanc_cyto.writers.figure.network_map import NetworkMap
from divanc_cyto.writers.figure.page import GAP, Page
from divanc_cyto.writers.figure.panels import Panels
from divanc_cyto.writers.figure.shapes import Nodes

_LIST_BELOW = 0.28  # of the height, at most
_LOWEST_LIST_BESIDE = 100


class KeyedMap:
    """The clusters that `others` show get their numbers first, so those must be fitted before."""

    share: float = LEAST_HEIGHTS["map"] + 10  # of all parts, it gains the most from more room

    def __init__(self, scene: Scene, page: Page, others: Sequence[Chart | Panels]) -> None:
        self._scene, self._page, self._others = scene, page, others
        self._places = [places_of(scene, upright=upright) for upright in (False, True)]
        self.least_width = self.width = page.width
        self.numbered: list[ClusterEntry] = []
        self.letters: list[str] = []
        self.labelled = 0
        self.fit(page.width, page.width * 2)
        self.outlined = [*self._places[0].circles]  # any may be, until it is fitted to the page

    @property
    def nodes(self) -> list[Nodes]:
        return [self.map.nodes]

    def fit(self, width: float, height: float) -> None:
        """Put the list where it leaves the larger map, which may be turned upright."""
        scene, page = self._scene, self._page
        shown = [cluster.id for part in self._others[::-1] for cluster in part.clusters]
        ids = clusters_to_label(scene.findings, shown, self._places[0].circles)
        wanted = [scene.entries[id - 1] for id in ids]
        side = COLUMN_WIDTH * max(width // (4 * COLUMN_WIDTH), 1) if wanted else 0
        below = ClusterList(scene, page, width, wanted).within(_LIST_BELOW * height)
        rooms = [(width - side, height), (width, height - below.height - GAP / 2)]
        maps = (NetworkMap(scene, page, p, Box(0, 0, *r)) for r in rooms for p in self._places)
        self.map = max(maps, key=lambda one: one.spacing)
        if self.map.room.width < width:
            beside = ClusterList(scene, page, side, wanted)
            self._list = beside.within(min(max(self.map.height, _LOWEST_LIST_BESIDE), height))
            self._corner = self.map.room.width, 0.0
        else:
            self._list, self._corner = below, (0, self.map.height + GAP / 2)
        self.outlined = [entry.cluster.id for entry in self._list.entries]
        self.height = max(self.map.height, self._corner[1] + self._list.height)

    def draw(self, left: float, top: float) -> None:
        self.letters.append(self._page.write_letter(left, top))
        self.map = self.map.at(left, top)
        self.numbered, self.labelled = self.map.draw(self._list.entries)
        self._list.only(self.numbered).draw(left + self._corner[0], top + self._corner[1])
