"""The whole network, with its best clusters outlined and numbered."""

import numpy as np
from matplotlib.colors import to_rgba

from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.groups import MOST_OUTLINES
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure import shapes
from divanc_cyto.writers.figure.fonts import SMALL_BOLD
from divanc_cyto.writers.figure.labels import BESIDE, FAR, NEAR, Labels
from divanc_cyto.writers.figure.map_edges import draw_edges
from divanc_cyto.writers.figure.map_places import MOST_LABELLED_WHOLE, Places
from divanc_cyto.writers.figure.shapes import CIRCLE, Floats, stamp
from divanc_cyto.writers.figure.sheet import Sheet

_BORDER = 8  # for the numbers and labels at the rim
_WIDEST_SPACING = 26
_UNCLUSTERED_NODE = 0.7  # of a clustered one
_SPACING_FOR_HUBS, _SPACING_FOR_ALL = 4, 9  # from which labels are tried
_LARGE_CLUSTER = 10  # its hub is labelled even if it has no number


def spacing_within(places: Places, width: float, height: float) -> float:
    """The distance between neighbouring nodes on the largest map that fits."""
    inside = np.subtract((width, height), 2 * _BORDER)
    return float(min(_WIDEST_SPACING, *inside / np.maximum(places.size, 1)))


class NetworkMap(Sheet):
    """The largest map that fits a width and a height. It is blank until it is drawn."""

    def __init__(self, scene: Scene, places: Places, width: float, height: float) -> None:
        findings, spacing = scene.findings, spacing_within(places, width, height)
        across, down = spacing * places.size
        super().__init__(width, down + 2 * _BORDER)
        self._scene, self._spacing = scene, spacing
        self._places = places.scaled(spacing, np.array([(width - across) / 2, _BORDER]))

        numbers = np.flatnonzero(~np.isnan(places.points[:, 0]))
        self._keys = [findings.indexed.nodes[number] for number in numbers.tolist()]
        sizes = np.where(findings.first_outer[numbers], 1, _UNCLUSTERED_NODE)
        points, diameters = self._places.points[numbers], sizes * shapes.diameter_for(spacing)
        attached = findings.outer_clusters.keys() - findings.core_nodes
        self.nodes = shapes.nodes_of(scene, self._keys, points, diameters, attached)

    def draw(self, letter: str, wanted: list[ClusterEntry]) -> list[ClusterEntry]:
        """Draw the map, and return those `wanted` clusters whose number found room."""
        labels, badges = Labels(self, self.nodes), {}
        if letter:
            self.write_letter(letter)
            labels.keep_clear((0, 0), _BORDER)
        for id in (entry.cluster.id for entry in wanted):
            diameter = max(SMALL_BOLD.width(str(id)) + 2.4, 8)
            if (at := labels.place_number(*self._places.circles[id], diameter)) is not None:
                self.write(str(id), SMALL_BOLD, *at)
                badges[id] = at, diameter
        numbered = [entry for entry in wanted if entry.cluster.id in badges]
        colors = [*map(self._scene.outline_color, numbered)]
        rim = {"edgecolors": colors, "linewidths": 0.6}

        draw_edges(self, self._scene, self._places, self._spacing)
        outlines = [
            stamp(CIRCLE, at, 2 * r) for at, r in (self._places.circles[id] for id in badges)
        ]
        fills = [to_rgba(color, 0.1) for color in colors]
        dashes = [(0, (5, 3) if entry.doubtful else None) for entry in numbered]
        self.add("outlines", outlines, facecolors=fills, linestyles=dashes, **rim)
        ties = [
            self._line_from(id, self._places.points[self._scene.findings.numbers[node]])
            for id in badges
            for node in self._scene.compact_layout.elsewhere[id]
        ]
        self.add_lines("ties", ties, "#333333", 0.5, linestyles=[(0, (1.2, 2))])
        shapes.draw_nodes(self, self.nodes)
        stalks = [self._line_from(id, at) for id, (at, _) in badges.items()]
        self.add_lines("stalks", stalks, "black", 0.5)
        self.add("numbers", [stamp(CIRCLE, *one) for one in badges.values()], facecolors="w", **rim)
        self._label(labels, numbered)
        if 0 < labels.count < len(self._keys):
            self.legend.append("Nodes are labelled where there is room, hubs first.")
        return numbered

    def _line_from(self, id: int, end: Floats) -> list[Floats]:
        """The shortest line from a cluster's outline to a point."""
        centre, radius = self._places.circles[id]
        return [centre + (end - centre) * radius / np.linalg.norm(end - centre), end]

    def _label(self, labels: Labels, numbered: list[ClusterEntry]) -> None:
        """Label the network's hubs at any cost, then baits, clusters' hubs, and more by degree."""
        findings = self._scene.findings
        baits, hubs = findings.ordered(findings.baits), [entry.cluster.hub for entry in numbered]
        rounds = [(findings.hubs, FAR), (baits, FAR if len(baits) <= MOST_OUTLINES else NEAR)]
        if self._spacing >= _SPACING_FOR_HUBS:
            large = [c.hub for c in findings.clusters if len(c.members) >= _LARGE_CLUSTER]
            rounds += [(hubs, FAR), (large, NEAR)]
        else:  # labels may lie on nodes this small, but must not hide a whole outline
            for centre, radius in (self._places.circles[entry.cluster.id] for entry in numbered):
                if radius < NEAR:
                    labels.keep_clear(centre, radius)
        if self._spacing >= _SPACING_FOR_ALL:
            by_degree = np.argsort(-findings.indexed.degrees, kind="stable")
            nodes = [findings.indexed.nodes[number] for number in by_degree]
            members = {node for entry in numbered for node in entry.members}
            is_small = len(self._keys) <= MOST_LABELLED_WHOLE
            rounds += [(nodes, NEAR) if is_small else ([n for n in nodes if n in members], BESIDE)]
        waiting = {key: place for place, key in enumerate(self._keys)}
        for keys, reach in rounds:
            labels.add(((waiting.pop(n), findings.label(n)) for n in keys if n in waiting), reach)
