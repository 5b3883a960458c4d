"""session_vizmap.xml: all the styles that a session has, besides Cytoscape's `default`."""

from divanc_cyto.cys.xml_part import Element, XmlPart, children, parse

PATH = "session_vizmap.xml"

_EMPTY = b'<vizmap id="divanc-cyto" documentVersion="3.1">\n</vizmap>'


class Styles(XmlPart):
    """A session's styles. `mappings` has the pairs of visual property and column, by title."""

    def __init__(self, content: bytes | None = None) -> None:
        super().__init__(parse(_EMPTY) if content is None else content)
        self.mappings = dict(map(_mappings_of, children(self.root, "visualStyle")))

    def add(self, text: str) -> None:
        """Add a style. The schema wants it before the styles of tables."""
        style, others = parse(text.encode()), children(self.root, "visualStyle")
        self.root.insert(self.root.index(others[-1]) + 1 if others else 0, style)
        self.mappings.update([_mappings_of(style)])


def _mappings_of(style: Element) -> tuple[str, set[tuple[str, str]]]:
    return style.get("name", ""), {
        (setting.get("name", ""), mapping.get("attributeName", ""))
        for setting in style.iter("{*}visualProperty")
        for mapping in children(setting, "*")
        if str(mapping.tag).endswith("Mapping")
    }
