"""Which clusters get a caption, and the room that the layout keeps free for it.

The room does not depend on the text, so adding names later moves no node.
"""

import math
from collections.abc import Hashable, Mapping
from typing import NamedTuple

from divanc_cyto.data.findings import Findings
from divanc_cyto.scene.featured import leading_in_any
from divanc_cyto.scene.layout.cluster_discs import split_by_tight_cluster
from divanc_cyto.scene.layout.overlap_removal import Room
from divanc_cyto.scene.layout.sizes import LABEL_SIZE

_MOST_CAPTIONS = 24
_MOST_INNER_CAPTIONS = 24
_FONT_SIZES = (24, 90)
_INNER_FONT = 0.62  # of the outer one
_ROOM = Room(10.5, 2.5)  # in font sizes: two lines of some twenty letters


class CaptionPlace(NamedTuple):
    """Where a cluster's outline goes. Its caption's room is right above that."""

    centre: complex
    radius: float
    font_size: int


def font_sizes(
    findings: Findings, groups: Mapping[int, list[Hashable]], spacing: float
) -> dict[int, int]:
    """Choose the clusters to caption, the changed before the best, and give each a font size."""
    tested = (one for one in findings.measurements if one.significance)
    changed = [cluster.id for cluster in leading_in_any(findings, tested)]

    def first(ids: list[int], count: int) -> list[int]:
        return sorted([*dict.fromkeys([*filter(set(ids).__contains__, changed), *ids])][:count])

    width = spacing * math.sqrt(sum(map(len, groups.values())))
    size = round(min(max(width / 42, _FONT_SIZES[0]), _FONT_SIZES[1]))
    outer = first([id for id, own in groups.items() if len(own) > 2] or [*groups], _MOST_CAPTIONS)
    inner = sorted(
        tight
        for id in outer
        for tight in split_by_tight_cluster(findings, findings.clusters[id - 1], groups[id])
    )
    inner_size = max(round(_INNER_FONT * size), LABEL_SIZE + 3)
    return dict.fromkeys(outer, size) | dict.fromkeys(
        first(inner, _MOST_INNER_CAPTIONS), inner_size
    )


def room_for(font_size: int, unit: float) -> Room:
    return Room(_ROOM.width * font_size / unit, _ROOM.height * font_size / unit)
