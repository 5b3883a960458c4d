import pytest

from divanc_cyto.cys.xml_part import CY, XmlPart, add_child, children

DOCUMENT = (
    "<?xml version='1.0'?>\r\n"
    "<a xmlns='urn:a' xmlns:cy='http://www.cytoscape.org'  x = 'é >'><!-- c --><b/></a >"
).encode()


def test_a_part_that_is_only_read_keeps_its_bytes():
    part = XmlPart(DOCUMENT)
    assert len(children(part.root, "*")) == 1
    assert bytes(part) == DOCUMENT


def test_an_edit_keeps_the_prefixes_and_escapes_what_cytoscape_needs():
    part = XmlPart(DOCUMENT)
    add_child(part.root, "d", {f"{CY}y": '<">'})
    assert bytes(part).decode().splitlines()[1:] == [
        '<a xmlns="urn:a" xmlns:cy="http://www.cytoscape.org" x="é &gt;">'
        '<!-- c --><b/><d cy:y="&lt;&quot;&gt;"/>',
        "</a>",
    ]


def test_an_attribute_may_hold_a_large_image():
    assert len(XmlPart(b'<a x="%s"/>' % (b"A" * 12_000_000)).root.get("x")) == 12_000_000


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"<a>", "end of data"),
        (b"", "empty"),
        (b'<!DOCTYPE a [<!ENTITY e "x">]><a b="&e;"/>', "entities"),
        (b'<!DOCTYPE a [<!ENTITY e SYSTEM "absent.txt">]><a>&e;</a>', "entities"),
    ],
)
def test_broken_xml_and_entities_are_refused(content, message):
    with pytest.raises(ValueError, match=message):
        XmlPart(content)
