"""XML and JSON, parsed within the limits and with errors that name the line."""

import json
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from divanc_cyto import feedback
from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits


class _LocalNameBuilder(TreeBuilder):
    """Drops namespaces, which producers get wrong or leave out, and watches the depth."""

    _depth = 0

    def start(self, tag: Any, attributes: dict[Any, Any], /) -> Element:
        self._depth += 1
        limits.check_nesting(self._depth)
        # XGMML has both `type` and `cy:type`; the one without a prefix wins.
        local = {_local(name): value for name, value in attributes.items() if "}" in name}
        local.update((name, value) for name, value in attributes.items() if "}" not in name)
        return super().start(_local(tag), local)

    def end(self, tag: Any, /) -> Element:
        self._depth -= 1
        return super().end(_local(tag))


def parse_xml(content: bytes) -> Element:
    """The root element. Entities are refused, and nothing outside the file is ever fetched."""
    limits.check_size(len(content), limits.MAX_TREE_BYTES)
    content = content.lstrip()
    parser = DefusedXMLParser(target=_LocalNameBuilder())
    try:
        with feedback.progress("Reading the XML") as advance:
            for start in range(0, len(content), limits.MIB):
                advance(start / len(content))
                parser.feed(content[start : start + limits.MIB])
        root: Element = parser.close()
    except DefusedXmlException:
        raise DivancError(
            "it declares XML entities, which are not expanded. Export it again without them."
        ) from None
    except (ParseError, LookupError, ValueError) as error:  # the last two for an encoding
        raise DivancError(
            f"its XML is broken ({error}). Correct that place, or export the file again as UTF-8."
        ) from None
    return root


def parse_json(text: str) -> Any:
    limits.check_size(len(text), limits.MAX_TREE_BYTES)
    try:
        return json.loads(text, strict=False)
    except RecursionError:
        raise DivancError(
            "its JSON is nested deeper than any network. Check that it is the right file."
        ) from None
    except ValueError as error:
        raise DivancError(
            f"its JSON is broken ({error}). Correct that place, or export the file again."
        ) from None


def _local(name: str) -> str:
    return name.rpartition("}")[2]
