"""An XML file of a session, parsed by lxml and edited in place."""

from lxml import etree
from lxml.etree import _Element as Element

__all__ = ["CY", "XLINK", "Element", "XmlPart", "add_child", "children", "new_xgmml", "parse"]

_NAMESPACES: dict[str | None, str] = {
    "cy": "http://www.cytoscape.org",
    "xlink": "http://www.w3.org/1999/xlink",
}
# lxml's prefixes for the names of attributes.
CY, XLINK = (f"{{{namespace}}}" for namespace in _NAMESPACES.values())

_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


class XmlPart:
    """Edit `root` freely. A part that was not edited is saved with its original bytes."""

    def __init__(self, content: bytes | Element) -> None:
        self._content = content if isinstance(content, bytes) else None
        self.root = parse(content) if isinstance(content, bytes) else content

    def __bytes__(self) -> bytes:
        edited = _serialized(self.root)
        if self._content and edited == _serialized(parse(self._content)):
            return self._content
        return edited


def parse(content: bytes) -> Element:
    """Parse without entities or network access. `huge_tree` allows images in attributes."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise ValueError(error.msg) from None
    if (dtd := root.getroottree().docinfo.internalDTD) and dtd.entities():
        raise ValueError("it declares XML entities, which are not expanded")
    return root


def new_xgmml(attributes: dict[str, str]) -> Element:
    """An empty network or view. Cytoscape recognises it only with the prefix `cy:`."""
    xgmml = "http://www.cs.rpi.edu/XGMML"
    attributes = attributes | {f"{CY}documentVersion": "3.0"}
    return etree.Element(f"{{{xgmml}}}graph", attributes, _NAMESPACES | {None: xgmml})


def children(parent: Element, name: str) -> list[Element]:
    """The children of that name, in any namespace. "*" gives all."""
    return [*parent.iterchildren(f"{{*}}{name}")]


def add_child(parent: Element, name: str, attributes: dict[str, str] | None = None) -> Element:
    """Add a last child, in its parent's namespace and on a line of its own."""
    namespace, brace, _ = str(parent.tag).rpartition("}")
    child = etree.SubElement(parent, namespace + brace + name, attributes)
    child.tail = "\n"
    return child


def _serialized(root: Element) -> bytes:
    return _DECLARATION + etree.tostring(root.getroottree(), encoding="utf-8")
