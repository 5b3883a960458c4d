"""What the XML formats have in common."""

import re
from xml.etree.ElementTree import Element, indent, tostring

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def xml_safe(text: str) -> str:
    """XML has no way to write most control characters, and readers refuse a file with one."""
    return text if text.isprintable() else _NOT_IN_XML.sub("\ufffd", text)


def xml_document(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml_safe(tostring(root, "unicode"))}\n'
