"""Where the map has its nodes and outlines, before it is scaled to the page."""

import math
from collections.abc import Hashable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.shapes import Floats

_MOST_UNCLUSTERED = 300  # more would take the room of the clusters
MOST_LABELLED_WHOLE = 120  # nodes; more labels would hide the clusters


class Places(NamedTuple):
    """Lengths are in node spacings, from the top left.

    Attributes:
        points: By node number, with NaN for a node that is not drawn.
        keys: Of the nodes that are drawn, in that order.
        circles: The centre and radius of an outline, by the id of each cluster that can have one.
        discs: The centre of each outermost group of nodes, by its cluster's id.
    """

    points: Floats
    keys: list[Hashable]
    circles: Mapping[int, tuple[Floats, float]]
    discs: Mapping[int, Floats]
    size: Floats

    @property
    def is_drawn(self) -> NDArray[np.bool_]:
        return np.asarray(~np.isnan(self.points[:, 0]))


def places_of(scene: Scene, *, upright: bool) -> Places:
    """The layout by cluster, which is wider than high unless it is turned `upright`."""
    findings, layout = scene.findings, scene.compact_layout
    nodes, axes = findings.indexed.nodes, [1, 0] if upright else [0, 1]
    points = np.array(
        [layout.positions[n] if n in findings.outer_clusters else (np.nan,) * 2 for n in nodes]
    )
    points = points.reshape(-1, 2)[:, axes] / layout.spacing
    every = [*layout.circles.values(), *layout.discs.values()]
    circles = np.array([(at.real, at.imag, r) for at, r in every]).reshape(-1, 3)
    centres, radii = circles[:, axes] / layout.spacing, circles[:, 2:] / layout.spacing
    corners = [centres - radii, centres + radii] if len(circles) else [np.zeros((1, 2))] * 2
    others = np.flatnonzero(np.isnan(points[:, 0]))
    if len(others) > _MOST_UNCLUSTERED:
        others = others[[nodes[n] in findings.hubs or nodes[n] in findings.baits for n in others]]
    if len(others):
        rows = _add_rows(findings, points, others, corners[0].min(axis=0), corners[1].max(axis=0))
        corners += [rows - 0.5, rows + 0.5]
    low, high = np.vstack(corners).min(axis=0), np.vstack(corners).max(axis=0)
    return Places(
        points - low,
        [node for node, x in zip(nodes, points[:, 0], strict=True) if not math.isnan(x)],
        dict(zip(layout.circles, zip(centres - low, radii[:, 0], strict=True), strict=False)),
        dict(zip(layout.discs, centres[len(layout.circles) :] - low, strict=True)),
        high - low,
    )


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
