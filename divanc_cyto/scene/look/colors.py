"""Give each cluster a colour that is easy to tell from those of its neighbours."""

import functools
import itertools

import numpy as np

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.scene.links import Link, among
from divanc_cyto.scene.look import color_distance
from divanc_cyto.scene.look.style import UNCLUSTERED

# For the best clusters: the result of a search for ten legible colours whose closest two, the grey
# included, are as far apart as can be to the eye that sees them most alike.
BEST_COLORS = (
    "#69D2FF",
    "#FFC300",
    "#FF87B4",
    "#00B478",
    "#A596FF",
    "#A5FF96",
    "#C35A2D",
    "#1E78E1",
    "#B49600",
    "#9669A5",
)

_PALETTE_SIZE = 48
_MOST_UNIQUE = 24  # the best clusters, which a key lists, never share a colour
# With black. Labels are black, as they reach past the node; and the node must show on white.
_CONTRAST = (5.0, 16.0)
_CHROMA = (0.07, 0.16)  # neither greyish nor neon
_CLEARLY_APART = 0.08  # closer than this, the cost of two neighbours' colours rises steeply
_COST_OF_A_REPEAT = _PALETTE_SIZE  # more than being like all other colours together


# Most readers see all hues, and expect wider gaps than the few that dichromacy leaves room for.
_distances = functools.partial(color_distance.distances, normal_scale=0.55)


@functools.cache
def palette() -> tuple[str, ...]:
    """Extend `BEST_COLORS`, each time by the colour least like the earlier ones and the grey."""
    candidates = np.array(list(itertools.product(np.linspace(0, 1, 16), repeat=3)))
    chroma = np.linalg.norm(color_distance.appearance(candidates)[0, :, 1:], axis=1)
    contrast = color_distance.contrast_with_black(candidates)
    legible = (contrast >= _CONTRAST[0]) & (contrast <= _CONTRAST[1])
    candidates = candidates[legible & (chroma >= _CHROMA[0]) & (chroma <= _CHROMA[1])]

    chosen = list(BEST_COLORS)
    nearest = _distances(candidates, color_distance.from_hex([*chosen, UNCLUSTERED])).min(axis=1)
    while len(chosen) < _PALETTE_SIZE:
        farthest = candidates[[nearest.argmax()]]
        chosen.append(color_distance.to_hex(farthest[0]))
        nearest = np.minimum(nearest, _distances(candidates, farthest)[:, 0])
    return tuple(chosen)


def color_clusters(clusters: list[Cluster], links: list[Link]) -> list[str]:
    """Colour the clusters. A nested cluster takes the colour of its wide one."""
    outer = [cluster.id for cluster in clusters if cluster.parent is None]
    colors = dict(zip(outer, _pick_colors(len(outer), among(outer, links)), strict=True))
    return [colors[cluster.parent or cluster.id] for cluster in clusters]


def _pick_colors(count: int, links: list[Link]) -> list[str]:
    """In order of rank, give each cluster the colour that clashes least with those it touches."""
    colors = palette()
    values = color_distance.from_hex(list(colors))
    distances = _distances(values, values)
    clash = (_CLEARLY_APART / np.maximum(distances, 0.01)) ** 6
    # Clusters that do not touch should differ too, as long as there are colours to spare.
    likeness = np.exp(-((distances / _CLEARLY_APART) ** 4)) + _COST_OF_A_REPEAT * np.eye(
        len(colors)
    )

    pairs = np.array([(link.first, link.second) for link in links], int).reshape(-1, 2) - 1
    others, ranks = np.concatenate([pairs, pairs[:, ::-1]]).T
    order = np.argsort(ranks, kind="stable")
    others, weights = others[order], np.tile(np.sqrt([link.strength for link in links]), 2)[order]
    starts = np.searchsorted(ranks[order], np.arange(count + 1)).tolist()

    fixed = min(len(BEST_COLORS), count)
    picks = np.r_[np.arange(fixed), np.full(count - fixed, -1)]
    crowding = likeness[:fixed].sum(axis=0)
    # Twice, so that a cluster can make way for a lesser one that had nowhere else to go.
    for rank in 2 * [*range(fixed, count)]:
        if picks[rank] >= 0:
            crowding -= likeness[picks[rank]]
        own = slice(starts[rank], starts[rank + 1])
        theirs = picks[others[own]]
        cost = weights[own][theirs >= 0] @ clash[theirs[theirs >= 0]]
        if rank < _MOST_UNIQUE:
            cost[picks[:rank]] = np.inf
        picks[rank] = (cost + crowding * (len(BEST_COLORS) / count) ** 2).argmin()
        crowding += likeness[picks[rank]]
    return [colors[pick] for pick in picks.tolist()]
