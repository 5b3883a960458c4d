import pytest

from divanc_cyto import DivancError


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no rows"),
        ("# only a comment\n", "no rows"),
        ("source\ttarget\n", "header but no rows"),
        ("TP53\nMDM2\n", "two columns of node names"),
        ("<!DOCTYPE html><html>Not found</html>", "web page"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "workbook is damaged, locked"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "Pajek"),
        ("digraph G {\n a -> b\n}", "Graphviz"),
        ('<entrySet level="2"/>', "XML of the kind <entrySet>"),
        ('{"error": "not found"}', "JSON, but not CX"),
        ("ComplexName\tsubunits(Gene name)\nCore\tA;B\n", "list clusters or complexes"),
        ("A\tB\nC\tD\nE\tF\tG\tH\tI\n", "line 3 has 5 cells"),
    ],
)
def test_a_file_that_is_no_network_is_refused_with_the_cause(content, cause, read):
    with pytest.raises(DivancError, match=cause):
        read(content)


def test_columns_cannot_be_picked_in_a_format_without_them(read):
    with pytest.raises(DivancError, match="Leave out --source"):
        read("graph [ node [ id 1 ] ]", source="a")


def test_a_wrong_network_name_is_refused_even_when_there_is_only_one(read):
    with pytest.raises(DivancError, match="no network called 'fly'"):
        read("A B\n", "yeast.tsv", network="fly")


@pytest.mark.parametrize("name", ["<script>", "[Ca2+]", "{x}", "graph", "=1+1"])
def test_a_first_name_that_looks_like_markup_is_still_a_name(name, read):
    assert list(read(f"{name}\tB\nB\tC\n")) == [name, "B", "C"]
