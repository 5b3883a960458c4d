"""XML as a tree without namespaces, which producers get wrong or leave out."""

from lxml import etree

from divanc_cyto.cys.xml_part import Element, parse
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits


def parse_xml(content: bytes) -> Element:
    """The root element. Entities are refused, and nothing outside the file is ever fetched."""
    limits.check_size(len(content), limits.MAX_TREE_BYTES)
    try:
        root = parse(content.lstrip())
    except ValueError as error:
        raise DivancError(
            f"its XML is broken ({error}). Correct that place, or export the file again as UTF-8."
        ) from None
    if root.xpath("/*" * (limits.MAX_NESTING + 1)):
        limits.check_nesting(limits.MAX_NESTING + 1)
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    for element in root.iter("*"):
        element.tag = etree.QName(element).localname
    return root
