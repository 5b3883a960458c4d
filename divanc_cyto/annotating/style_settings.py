"""Telling the settings that we gave a style from those that the user has changed."""

from contextlib import suppress
from typing import Any

from divanc_cyto.data.drawings import Rule, Style, as_text
from divanc_cyto.data.tables import qualified
from divanc_cyto.scene.look.style import network_style
from divanc_cyto.stored.schema import digest
from divanc_cyto.stored.undo_log import UndoLog

Key = tuple[str, str]  # a visual property, and DEFAULT or MAPPING
Setting = tuple[Key, str | None]  # None for a mapping that is not there

DEFAULT, MAPPING = "default", "mapping"
FILL = ("NODE_FILL_COLOR", MAPPING)


def settings_of(style: Style) -> dict[Key, str]:
    """A style's settings in one spelling, whether it is ours, Cytoscape's or a file's."""
    settings = {(name, DEFAULT): _spelt(value) for name, value in style.defaults.items()}
    for rule in style.rules:
        entries = sorted([*map(_spelt, one)] for one in (rule.choices or rule.stops or {}).items())
        settings[rule.property, MAPPING] = digest([rule.kind(), rule.column.lower(), entries])
    return settings


def our_settings(style: Style, namespace: str, log: UndoLog) -> set[Setting]:
    """All that we may have set in a style of this one's title."""
    styles = [
        network_style(namespace, labels_are_names=either, has_marks=either)
        for either in (False, True)
    ]
    if style.title != styles[0].title:
        return {*settings_of(style).items()}
    ours: set[Setting] = {setting for one in styles for setting in settings_of(one).items()}
    return ours | ({(FILL, log.color_mapping)} if log.color_mapping else _earlier(namespace))


def is_edited(found: Style, ours: set[Setting], blank: Style) -> bool:
    """Whether a style has any setting but ours. `blank` has Cytoscape's own defaults."""
    there, keys = settings_of(found), {key for key, _ in ours}
    allowed = ours | {(key, value) for key, value in settings_of(blank).items() if key not in keys}
    return any((key, there.get(key)) not in allowed for key in there.keys() | keys)


def _earlier(namespace: str) -> set[Setting]:
    """Where the network styles of formats 1 to 3 were otherwise."""
    overlap, within, together = (qualified(namespace, n) for n in ("overlap", "within", "together"))
    first = Style(
        "",
        {
            "EDGE_TRANSPARENCY": 80,
            "NODE_LABEL_BACKGROUND_COLOR": "#B6B6B6",
            "NODE_LABEL_BACKGROUND_TRANSPARENCY": 255,
        },
        [Rule("EDGE_TRANSPARENCY", within, "Boolean", {True: 150})],
    )
    second = Style("", {"EDGE_TRANSPARENCY": 60}, [])
    third = Style(
        "",
        {"EDGE_TRANSPARENCY": 70, "NODE_FILL_COLOR": "#E4E4E4"},
        [
            Rule("NODE_BORDER_WIDTH", overlap, "Boolean", {True: 3.5}),
            Rule("NODE_BORDER_PAINT", overlap, "Boolean", {True: "#222222"}),
            Rule("EDGE_TRANSPARENCY", together, "Boolean", {True: 170}),
        ],
    )
    unmapped = ("NODE_BORDER_STROKE", "NODE_LABEL_BACKGROUND_SHAPE")
    return {
        *(setting for style in (first, second, third) for setting in settings_of(style).items()),
        *(((name, MAPPING), None) for name in unmapped),
    }


def _spelt(value: Any) -> str:
    text = as_text(value).lower()
    with suppress(ValueError):
        return f"{float(text):.6g}"
    return text
