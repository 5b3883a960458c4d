"""The styles as XML for Cytoscape's File > Import > Styles from File.

`python -m divanc_cyto.writers.vizmap > styles/divanc.xml` renews the copy in the repository.
"""

import sys
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement

from divanc_cyto.data.drawings import Rule, Style, as_text, owner_of
from divanc_cyto.scene.look.style import network_style, overview_style
from divanc_cyto.writers.xml_text import xml_document

_ATTRIBUTE_TYPES = {"String": "string", "Boolean": "boolean", "Double": "float"}


def styles_xml() -> str:
    root = Element("vizmap", id="divanc-cyto", documentVersion="3.1")
    root.extend(style_element(style) for style in (network_style(), overview_style()))
    return xml_document(root)


def style_element(style: Style) -> Element:
    element = Element("visualStyle", name=style.title)
    sections = {name: SubElement(element, name) for name in ("network", "node", "edge")}
    for dependency in ("nodeSizeLocked", "nodeCustomGraphicsSizeSync"):
        SubElement(sections["node"], "dependency", name=dependency, value="true")
    SubElement(sections["edge"], "dependency", name="arrowColorMatchesEdge", value="false")

    rules = {rule.property: rule for rule in style.rules}
    for name in {**style.defaults, **rules}:
        entry = SubElement(sections[owner_of(name)], "visualProperty", name=name)
        if name in style.defaults:
            entry.set("default", as_text(style.defaults[name]))
        if name in rules:
            _add_rule(entry, rules[name])
    return element


def _add_rule(entry: Element, rule: Rule) -> None:
    mapping = SubElement(
        entry,
        f"{rule.kind}Mapping",
        attributeName=rule.column,
        attributeType=_ATTRIBUTE_TYPES[rule.column_type],
    )
    for key, value in (rule.choices or {}).items():
        SubElement(
            mapping, "discreteMappingEntry", attributeValue=as_text(key), value=as_text(value)
        )
    for value, color in (rule.stops or {}).items():
        sides = dict.fromkeys(("lesserValue", "equalValue", "greaterValue"), color)
        SubElement(
            mapping, "continuousMappingPoint", sides, attrValue=format(Decimal(str(value)), "f")
        )


if __name__ == "__main__":
    sys.stdout.write(styles_xml())
