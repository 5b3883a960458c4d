"""Reading, making, applying and deleting visual styles."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from divanc_cyto.cytoscape.rest.connection import Cytoscape, RefusedError
from divanc_cyto.data.drawings import Rule, Style, as_text, one_stop

DEFAULT = "default"


@dataclass(frozen=True)
class Styles:
    cytoscape: Cytoscape

    def titles(self) -> list[str]:
        return list(self.cytoscape.get("styles"))

    def read(self, title: str) -> Style:
        listed = self._part(title, "defaults") or {"defaults": []}
        defaults = {entry["visualProperty"]: entry["value"] for entry in listed["defaults"]}
        return Style(title, defaults, self._rules(title))

    def mapped_columns(self, title: str) -> dict[str, str]:
        """The column that a style reads for each visual property that it maps."""
        return {rule.property: rule.column for rule in self._rules(title)}

    def blank(self) -> Style:
        """What a style has where nothing was set."""
        listed = self.cytoscape.get("styles/visualproperties")
        return Style("", {one["visualProperty"]: one.get("default") for one in listed}, [])

    def add(self, style: Style) -> None:
        body = {"defaults": _defaults(style), "mappings": [*map(_mapping, style.rules)]}
        self.cytoscape.post("styles", {"title": style.title, **body})

    def update(self, changes: Style) -> None:
        if changes.defaults:
            self.cytoscape.put(f"{_path(changes.title)}/defaults", _defaults(changes))
        if changes.rules:
            self.cytoscape.post(f"{_path(changes.title)}/mappings", [*map(_mapping, changes.rules)])

    def apply(self, title: str, network: int) -> None:
        """The plain resource for this would also restyle whichever view is current."""
        self.cytoscape.command("vizmap apply", styles=title, network=f"SUID:{network}")

    def delete(self, title: str) -> None:
        self.cytoscape.delete(_path(title))

    def _rules(self, title: str) -> list[Rule]:
        return [*map(_rule, self._part(title, "mappings") or ())]

    def _part(self, title: str, part: str) -> Any:
        try:
            return self.cytoscape.get(f"{_path(title)}/{part}")
        except RefusedError:  # some titles cannot be put in an address, nor some values in JSON
            return None


def _path(title: str) -> str:
    return f"styles/{quote(title, safe='')}"


def _defaults(style: Style) -> list[dict[str, Any]]:
    return [{"visualProperty": name, "value": value} for name, value in style.defaults.items()]


def _mapping(rule: Rule) -> dict[str, Any]:
    mapping: dict[str, Any] = {
        "mappingType": rule.kind(),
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


def _rule(mapping: dict[str, Any]) -> Rule:
    choices = {entry["key"]: entry.get("value") for entry in mapping.get("map", ())}
    return Rule(
        mapping["visualProperty"],
        mapping["mappingColumn"],
        mapping["mappingColumnType"],
        choices if mapping["mappingType"] == "discrete" else None,
        {
            point["value"]: one_stop(point["lesser"], point["equal"], point["greater"])
            for point in mapping.get("points", ())
        },
    )
