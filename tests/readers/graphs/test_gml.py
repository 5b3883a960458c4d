import networkx as nx
import pytest

from divanc_cyto import DivancError


def test_what_networkx_writes_comes_back(read):
    graph = nx.Graph([('5" ü', "007", {"score": 1e-9})])
    graph.add_node("007", one=["x"], several=[1, 2], code="12")
    back = read("\n".join(nx.generate_gml(graph)))
    assert list(back.edges(data=True)) == list(graph.edges(data=True))
    assert back.nodes["007"] == graph.nodes["007"] | {"name": "007"}


def test_what_other_programs_write_is_taken_too(read):
    graph = read("""Creator "Cytoscape"\nVersion 1.0\n# a comment
      graph [ node [ id -1 label "β [1] R&D" graphics [ x 1 y 2.5 ] ] node [ id -2 label 7 ]
      edge [ source -1 target -2 value 1 ] edge [ source -1 target -2 value 3 ] ]""")
    assert list(graph.edges(data="value")) == [("β [1] R&D", "7", 3)]
    assert graph.graph["positions"] == {"β [1] R&D": (1.0, 2.5)}


@pytest.mark.parametrize(
    ("text", "cause"),
    [("graph [ node [ id 1 ]", "cut short"), ("graph [\nnode [ id ] ]", "']' in line 2")],
)
def test_broken_gml_is_refused(text, cause, read):
    with pytest.raises(DivancError, match=cause):
        read(text)


def test_a_number_may_have_an_exponent_and_no_point_as_igraph_writes_it(read):
    graph = read("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 p 1e-05 q NaN ] ]")
    assert graph.edges["1", "2"] == {"p": 1e-05}
