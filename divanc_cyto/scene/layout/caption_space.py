"""The size of captions, and the room that the layout keeps free for them.

The room does not depend on the text, so adding names later moves no node.
"""

import math
from typing import NamedTuple

from divanc_cyto.scene.layout.groups import Groups, Path
from divanc_cyto.scene.layout.overlap_removal import Room
from divanc_cyto.scene.layout.sizes import LABEL_SIZE

_FONT_SIZES = (24, 90)
_INNER_FONT = 0.62  # of the outer one
_ROOM = Room(10.5, 2.5)  # in font sizes: two lines of some twenty letters


class CaptionPlace(NamedTuple):
    """Where a cluster's outline goes. Its caption's room is right above that."""

    centre: complex
    radius: float
    font_size: int


def font_sizes(groups: Groups, spacing: float) -> dict[Path, int]:
    """Give each outlined group a font size, the outermost first and then by rank."""
    width = spacing * math.sqrt(len(groups.paths))
    size = round(min(max(width / 42, _FONT_SIZES[0]), _FONT_SIZES[1]))
    inner_size = max(round(_INNER_FONT * size), LABEL_SIZE + 3)
    paths = sorted(groups.outlined.values(), key=lambda path: (len(path), path[-1]))
    return {path: inner_size if path[1:] else size for path in paths}


def room_for(font_size: int, unit: float) -> Room:
    return Room(_ROOM.width * font_size / unit, _ROOM.height * font_size / unit)
