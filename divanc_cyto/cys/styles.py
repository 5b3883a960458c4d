"""Styles as XML. A session has all of its own in one file, besides Cytoscape's `default`."""

from decimal import Decimal

from lxml.etree import indent

from divanc_cyto.cys.xml_part import Element, XmlPart, add_child, children, parse
from divanc_cyto.data.drawings import Rule, Style, as_text, one_stop, owner_of
from divanc_cyto.data.tables import ColumnType

PATH = "session_vizmap.xml"

_EMPTY = b'<vizmap id="divanc-cyto" documentVersion="3.1">\n</vizmap>'
_TYPES: dict[ColumnType, str] = {"String": "string", "Boolean": "boolean", "Double": "float"}
_SIDES = ("lesserValue", "equalValue", "greaterValue")
_DEPENDENCIES = {
    "network": {},
    "node": {"nodeSizeLocked": True, "nodeCustomGraphicsSizeSync": True},
    "edge": {"arrowColorMatchesEdge": False},
}


class Styles(XmlPart):
    def __init__(self, content: bytes | None = None) -> None:
        super().__init__(parse(_EMPTY) if content is None else content)

    def titles(self) -> list[str]:
        return [*self._elements()]

    def read(self, title: str) -> Style:
        settings = {one.get("name", ""): one for one in self._settings(title)}
        defaults = {name: one.get("default") for name, one in settings.items()}
        rules = [_rule(name, own) for name, one in settings.items() for own in children(one, "*")]
        return Style(title, {name: v for name, v in defaults.items() if v is not None}, rules)

    def label_column(self, title: str) -> str | None:
        rules = self.read(title).rules if title in self.titles() else ()
        return next((rule.column for rule in rules if rule.property == "NODE_LABEL"), None)

    def add(self, style: Style) -> None:
        others = children(self.root, "visualStyle")
        element = add_child(self.root, "visualStyle", {"name": style.title})
        # The schema wants it before the styles of tables.
        self.root.insert(self.root.index(others[-1]) + 1 if others else 0, element)
        for owner, dependencies in _DEPENDENCIES.items():
            section = add_child(element, owner)
            for name, value in dependencies.items():
                add_child(section, "dependency", {"name": name, "value": as_text(value)})
        self.update(style)

    def update(self, changes: Style) -> None:
        for name, value in changes.defaults.items():
            self._setting(changes.title, name).set("default", as_text(value))
        for rule in changes.rules:
            setting = self._setting(changes.title, rule.property)
            setting[:] = []
            _add_mapping(setting, rule)
        indent(self._elements()[changes.title])

    def _elements(self) -> dict[str, Element]:
        return {style.get("name", ""): style for style in children(self.root, "visualStyle")}

    def _settings(self, title: str) -> list[Element]:
        return [*self._elements()[title].iter("{*}visualProperty")]

    def _setting(self, title: str, name: str) -> Element:
        for setting in self._settings(title):
            if setting.get("name") == name:
                return setting
        [section] = children(self._elements()[title], owner_of(name))
        return add_child(section, "visualProperty", {"name": name})


def _add_mapping(setting: Element, rule: Rule) -> None:
    column = {"attributeName": rule.column, "attributeType": _TYPES[rule.column_type]}
    mapping = add_child(setting, f"{rule.kind()}Mapping", column)
    for key, value in (rule.choices or {}).items():
        entry = {"attributeValue": as_text(key), "value": as_text(value)}
        add_child(mapping, "discreteMappingEntry", entry)
    for number, color in (rule.stops or {}).items():
        point = {"attrValue": format(Decimal(str(number)), "f"), **dict.fromkeys(_SIDES, color)}
        add_child(mapping, "continuousMappingPoint", point)


def _rule(name: str, mapping: Element) -> Rule:
    """A mapping, read only to be compared, for which the type of its column does not matter."""
    entries, points = (
        children(mapping, n) for n in ("discreteMappingEntry", "continuousMappingPoint")
    )
    choices = {entry.get("attributeValue"): entry.get("value") for entry in entries}
    return Rule(
        name,
        mapping.get("attributeName", ""),
        "String",
        choices if str(mapping.tag).endswith("discreteMapping") else None,
        {float(p.get("attrValue", 0)): one_stop(*(p.get(s, "") for s in _SIDES)) for p in points},
    )
