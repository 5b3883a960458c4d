"""The caption above a cluster, the outline behind it, and the tags on its other members."""

import math
import textwrap
from collections.abc import Hashable, Iterator, Mapping

from divanc_cyto.data.drawings import Box, Caption, Outline
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import ellipsis, one_line
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.layout.caption_space import CaptionPlace, room_for
from divanc_cyto.scene.layout.overlap_removal import Room
from divanc_cyto.scene.layout.sizes import NODE_SIZE, text_width

_MOST_LINES = 3  # for which a long name shrinks
_REMARK_SIZE = 0.72  # of the name's
_LINE_HEIGHT = 1.2
_TAG_SIZE = 11
INK = "#222222"
NEUTRAL = "#707880"


def outline_of(entry: ClusterEntry, place: CaptionPlace, *, neutral: bool) -> Outline:
    """Make an outline. A `neutral` one is grey, so that it is not mistaken for a value."""
    corner = place.centre - place.radius * (1 + 1j)
    box = _in_tenths(corner.real, corner.imag, 2 * place.radius, 2 * place.radius)
    fill, line = (0.25, 0.9) if entry.cluster.parent else (0.15, 0.6)
    color, fill = (NEUTRAL, round(fill / 2, 2)) if neutral else (entry.color, fill)
    return Outline(entry.cluster.id, box, color, fill, line, round(place.font_size / 9, 1))


def captions_of(
    entries: list[ClusterEntry], id: int, place: CaptionPlace, measurement: Measurement | None
) -> Iterator[Caption]:
    """Lay out a cluster's caption, line by line: its number and name, and its remark."""
    entry = entries[id - 1]
    name, parent = entry.short_name, entry.cluster.parent
    room, bold = room_for(place.font_size, 1), parent is None
    last = []
    if remark := entry.remark(measurement):
        size = int(min(_REMARK_SIZE * place.font_size, room.width / text_width(remark)))
        last = [(remark, size, False)]
        room = room._replace(height=room.height - _LINE_HEIGHT * size)
    size, texts = _fit(
        one_line(f"{id}: {name}"), room, place.font_size, _MOST_LINES - len(last), bold
    )
    lines = [(text, size, bold) for text in texts] + last

    top = place.centre.imag - place.radius - 0.1 * place.font_size
    top -= _LINE_HEIGHT * sum(size for _, size, _ in lines)
    for text, size, bold in lines:
        width, height = text_width(text, bold=bold) * size, _LINE_HEIGHT * size
        box = _in_tenths(place.centre.real - width / 2, top, width, height)
        yield Caption(id, box, text, INK, size, bold)
        top += height


def tags_of(elsewhere: Mapping[int, list[Hashable]], positions: Positions) -> list[Caption]:
    """Write on each node's upper rim which outlines lack it. A long list shrinks to fit."""
    missing_from: dict[Hashable, list[int]] = {}
    for id in sorted(elsewhere):
        for node in elsewhere[id]:
            missing_from.setdefault(node, []).append(id)
    tags = []
    for node, ids in missing_from.items():
        text, (x, y) = f"in {','.join(map(str, ids))}", positions[node]
        size = min(_TAG_SIZE, math.ceil(NODE_SIZE / text_width(text, bold=True)))
        width, height = text_width(text, bold=True) * size, _LINE_HEIGHT * size
        box = _in_tenths(x - width / 2, y - (NODE_SIZE + height) / 2, width, height)
        tags.append(Caption(ids[0], box, text, INK, size, True))
    return tags


def _in_tenths(*box: float) -> Box:
    return Box(*(round(value, 1) for value in box))


def _fit(text: str, room: Room, largest: int, most_lines: int, bold: bool) -> tuple[int, list[str]]:
    """Find the largest font size at which the text fits. At the smallest, cut the text."""
    smallest = int(room.height / _LINE_HEIGHT / most_lines)
    for size in range(largest, smallest - 1, -1):
        most = int(room.height / _LINE_HEIGHT / size)
        for letters in range(int(2.4 * room.width / size), 5, -1):
            end = ellipsis(text) if len(ellipsis(text)) < letters else "…"
            lines = textwrap.wrap(text, letters, max_lines=most, placeholder=end)
            if max(text_width(line, bold=bold) for line in lines) * size <= room.width:
                break
        if "".join(lines).replace(" ", "") == text.replace(" ", ""):
            break
    return size, lines
