"""Where the map has its nodes and outlines, before it is scaled to the page."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.look.color_key import mark_of
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.shapes import Floats

_MOST_UNCLUSTERED = 300  # more would take the room of the clusters
MOST_LABELLED_WHOLE = 120  # nodes; more labels would hide the clusters


class Places(NamedTuple):
    """Lengths are in node spacings from the top left, until it is `scaled`.

    Attributes:
        points: By node number, with NaN for a node that is not drawn.
        discs: By cluster id, the centre of each outermost group of nodes, and else NaN.
        circles: The centre and radius of an outline, by the id of each cluster that can have one.
    """

    points: Floats
    discs: Floats
    circles: Mapping[int, tuple[Floats, float]]
    size: Floats

    def scaled(self, factor: float, shift: Floats) -> "Places":
        circles = {id: (at * factor + shift, r * factor) for id, (at, r) in self.circles.items()}
        points, discs = (own * factor + shift for own in (self.points, self.discs))
        return Places(points, discs, circles, self.size * factor)


def places_of(scene: Scene, *, upright: bool) -> Places:
    """The layout by cluster, which is wider than high unless it is turned `upright`."""
    findings, layout = scene.findings, scene.compact_layout
    nodes, axes = findings.indexed.nodes, [1, 0] if upright else [0, 1]
    points = (
        np.reshape([layout.positions[node] for node in nodes], (-1, 2))[:, axes] / layout.spacing
    )
    others = np.flatnonzero([node not in findings.outer_clusters for node in nodes])
    points[others] = np.nan
    every = [(at.real, at.imag, r) for at, r in (*layout.discs.values(), *layout.circles.values())]
    scaled = np.array(every or [(0, 0, 0)]) / layout.spacing
    centres, radii = scaled[:, axes], scaled[:, 2:]
    corners = np.vstack([centres - radii, centres + radii])
    if len(others) > _MOST_UNCLUSTERED:
        others = others[[mark_of(findings, nodes[number]) is not None for number in others]]
    if len(others):
        rows = _add_rows(findings, points, others, corners.min(axis=0), corners.max(axis=0))
        corners = np.vstack([corners, rows - 0.5, rows + 0.5])
    discs, count = np.full((len(findings.clusters) + 1, 2), np.nan), len(layout.discs)
    discs[[*layout.discs]] = centres[:count]
    circles = {id: (centres[row], radii[row, 0]) for row, id in enumerate(layout.circles, count)}
    return Places(points, discs, circles, np.ptp(corners, axis=0)).scaled(1, -corners.min(axis=0))


def _add_rows(
    findings: Findings, points: Floats, others: NDArray[np.intp], low: Floats, high: Floats
) -> Floats:
    """Put `others` in rows below a box, in the order of their neighbours' places."""
    ends = np.concatenate([findings.indexed.edges, findings.indexed.edges[:, ::-1]])
    node, neighbour = ends[~np.isnan(points[ends[:, 1], 0])].T
    counts = np.bincount(node, minlength=len(points))
    sums = np.bincount(node, points[neighbour, 0], len(points))
    targets = np.where(counts, sums / np.maximum(counts, 1), np.inf)
    others = others[np.argsort(targets[others], kind="stable")]

    width = max(high[0] - low[0], math.sqrt(3 * len(others)))
    pitch = 1 if len(points) <= MOST_LABELLED_WHOLE else 0.7  # with no labels, they can be close
    rows = math.ceil(len(others) / int(width / pitch))
    column, row = np.divmod(np.arange(len(others)), rows)
    step = min(width / (column[-1] + 1), 1.5)
    points[others, 0] = (low[0] + high[0]) / 2 + (column - column[-1] / 2) * step
    points[others, 1] = high[1] + 1 + row * pitch
    return points[others]
