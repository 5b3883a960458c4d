import pytest

from divanc_cyto import DivancError, DivancWarning


def test_a_line_may_have_many_partners_or_none(read, pairs):
    graph = read("Z\nA pp B C D\nB pd C\n")
    assert pairs(graph) == {"A-B", "A-C", "A-D", "B-C"}
    assert graph.degree["Z"] == 0
    assert graph.edges["B", "C"] == {"interaction": "pd"}


def test_one_tab_lets_names_have_spaces(read):
    graph = read("lone protein\nother one\nIRAK complex\tbinds to\tTLR4\n", "n.sif")
    assert list(graph) == ["lone protein", "other one", "IRAK complex", "TLR4"]


@pytest.mark.parametrize("text", ["A cleaves B\nB cleaves C\n", "1 pp 2\n2 pp 3\n"])
def test_sif_is_known_without_its_extension(text, read):
    assert len(read(text)) == 3
    assert {kind for *_, kind in read(text).edges(data="interaction")} == {text.split()[1]}


@pytest.mark.parametrize("text", ["A HUB 1\nB HUB 2\nC HUB 3\n", "A HUB\nB HUB\nC HUB"])
def test_a_star_with_its_hub_in_the_second_column_is_not_sif(text, read):
    assert read(text).degree["HUB"] == 3


def test_a_few_empty_names_are_warned_of_and_an_empty_interaction_is_none(read, pairs):
    with pytest.warns(DivancWarning, match="1 line with an empty name, first in line 2"):
        graph = read("A\tpp\tB\n\tpp\tC\nB\t\tC\nC\tpp\tA\n", "n.sif")
    assert pairs(graph) == {"A-B", "B-C", "A-C"}
    assert graph.edges["B", "C"] == {}


@pytest.mark.parametrize("line", ["D pp ", " pp D"])
def test_between_spaces_an_empty_name_is_warned_of_too(line, read):
    with pytest.warns(DivancWarning, match="1 line with an empty name, first in line 4"):
        assert list(read(f"A pp B\nB pp C\nC pp A\n{line}\n", "n.sif")) == [*"ABCD"]


def test_a_header_makes_it_a_table(read):
    assert list(read("source\tinteraction\ttarget\nA\tpp\tB\n", "n.sif")) == ["A", "B"]


def test_a_line_without_a_partner_is_refused(read):
    with pytest.raises(DivancError, match="line 3 is not SIF"):
        read("A pp B\nB pp C\nC pp\n", "n.sif")


def test_an_unusual_type_between_two_kinds_of_node_needs_the_extension(read):
    text = "".join(f"miR-{n % 4} silences G{n % 9}\n" for n in range(30))
    with pytest.raises(DivancError, match="does not look like a network"):
        read(text)
    assert read(text, "n.sif").edges == read(text, source=1, target=3).edges
