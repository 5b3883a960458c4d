"""Give each cluster a colour that is easy to tell from those of its neighbours."""

import numpy as np

from divanc_cyto.data.clusters import Cluster
from divanc_cyto.scene.links import Link, among
from divanc_cyto.scene.look.color_distance import distances, from_hex

# Black labels are legible on all, and none is greyish or neon. The first ten are the result of a
# search for colours whose closest two, the grey included, are as far apart as can be to the eye
# that sees them most alike. Each later one is the least like those before it.
PALETTE = (
    "#69D2FF", "#FFC300", "#FF87B4", "#00B478", "#A596FF", "#A5FF96", "#C35A2D", "#1E78E1",
    "#B49600", "#9669A5", "#AACC88", "#558855", "#CC77AA", "#11BBCC", "#DDAA55", "#7788CC",
    "#44EEBB", "#DD8855", "#BB6677", "#229999", "#DDDD77", "#FFAAFF", "#FFCCAA", "#77BB99",
    "#DD99DD", "#EE7777", "#88DDDD", "#66AA44", "#CCBB22", "#998844", "#BBAAFF", "#EE9999",
    "#BB88DD", "#6699BB", "#FFCCFF", "#00CCBB", "#8888EE", "#CC7722", "#AAAA00", "#6677CC",
    "#99BB77", "#66EEFF", "#BBDD99", "#CCCC66", "#CCBBEE", "#DD6666", "#EEAABB", "#AA66BB",
)  # fmt: skip
_BEST = 10  # these clusters get the colour of their rank
_MOST_UNIQUE = 24  # the best clusters, which a key lists, never share a colour
_CLEARLY_APART = 0.08  # closer than this, the cost of two neighbours' colours rises steeply
_COST_OF_A_REPEAT = len(PALETTE)  # more than being like all other colours together


def color_clusters(clusters: list[Cluster], links: list[Link]) -> list[str]:
    """Colour the clusters. A nested cluster takes the colour of its wide one."""
    outer = [cluster.id for cluster in clusters if cluster.parent is None]
    colors = dict(zip(outer, _pick_colors(len(outer), among(outer, links)), strict=True))
    return [colors[cluster.parent or cluster.id] for cluster in clusters]


def _pick_colors(count: int, links: list[Link]) -> list[str]:
    """In order of rank, give each cluster the colour that clashes least with those it touches."""
    # Most readers see all hues, and expect wider gaps than dichromacy leaves room for.
    apart = distances(from_hex(PALETTE), from_hex(PALETTE), normal_scale=0.55)
    clash = (_CLEARLY_APART / np.maximum(apart, 0.01)) ** 6
    # Clusters that do not touch should differ too, as long as there are colours to spare.
    likeness = np.exp(-((apart / _CLEARLY_APART) ** 4)) + _COST_OF_A_REPEAT * np.eye(len(PALETTE))

    pairs = np.array([(link.first, link.second) for link in links], int).reshape(-1, 2) - 1
    others, ranks = np.concatenate([pairs, pairs[:, ::-1]]).T
    order = np.argsort(ranks, kind="stable")
    others, weights = others[order], np.tile(np.sqrt([link.strength for link in links]), 2)[order]
    starts = np.searchsorted(ranks[order], np.arange(count + 1)).tolist()

    fixed = min(_BEST, count)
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
        picks[rank] = (cost + crowding * (_BEST / count) ** 2).argmin()
        crowding += likeness[picks[rank]]
    return [PALETTE[pick] for pick in picks.tolist()]
