"""Making, finding, applying and deleting visual styles."""

from typing import Any
from urllib.parse import quote

from divanc_cyto.cytoscape.rest.connection import Cytoscape, RefusedError
from divanc_cyto.data.drawings import Rule, Style, as_text
from divanc_cyto.stored.ownership import could_be_titled, has_our_mappings

DEFAULT = "default"


def titles(cytoscape: Cytoscape) -> list[str]:
    return list(cytoscape.get("styles"))


def find(cytoscape: Cytoscape, style: Style) -> str | None:
    """The title under which the style is there already, adjusted by the user or not."""
    for title in sorted(titles(cytoscape)):
        if could_be_titled(style, title) and has_our_mappings(
            style, mapped_columns(cytoscape, title).items()
        ):
            return title
    return None


def mapped_columns(cytoscape: Cytoscape, title: str) -> dict[str, str]:
    """The column that a style reads for each visual property that it maps."""
    try:
        mappings = cytoscape.get(f"styles/{quote(title, safe='')}/mappings")
    except RefusedError:  # some titles cannot be put in an address, such as one ending in ".json"
        return {}
    return {mapping["visualProperty"]: mapping["mappingColumn"] for mapping in mappings}


def ensure(cytoscape: Cytoscape, style: Style) -> str:
    """Make the style unless it is there, and give its title."""
    body = {
        "title": style.title,
        "defaults": [
            {"visualProperty": name, "value": value} for name, value in style.defaults.items()
        ],
        "mappings": [_mapping(rule) for rule in style.rules],
    }
    return find(cytoscape, style) or str(cytoscape.post("styles", body)["title"])


def _mapping(rule: Rule) -> dict[str, Any]:
    mapping: dict[str, Any] = {
        "mappingType": rule.kind,
        "mappingColumn": rule.column,
        "mappingColumnType": rule.column_type,
        "visualProperty": rule.property,
    }
    if rule.choices is not None:
        # As JSON, a number would be refused and a boolean read as false.
        mapping["map"] = [{"key": as_text(k), "value": as_text(v)} for k, v in rule.choices.items()]
    if rule.stops:
        mapping["points"] = [
            {"value": value, "lesser": color, "equal": color, "greater": color}
            for value, color in rule.stops.items()
        ]
    return mapping


def apply(cytoscape: Cytoscape, title: str, network: int) -> None:
    """The plain resource for this would also restyle whichever view is current."""
    cytoscape.command("vizmap apply", styles=title, network=f"SUID:{network}")


def delete(cytoscape: Cytoscape, title: str) -> None:
    cytoscape.delete(f"styles/{quote(title, safe='')}")
