import networkx as nx
import pytest

from divanc_cyto import DivancError
from divanc_cyto.analysis.measurements.choice import choose, node_columns


def chosen(*wanted, **columns):
    graph = nx.empty_graph("ABC")
    for name, cells in columns.items():
        nx.set_node_attributes(graph, dict(zip("ABC", cells, strict=False)), name)
    return [one for name in wanted for one in choose(name, node_columns(graph))]


def test_a_measurement_is_named_as_it_was_typed():
    one, other = chosen("LOGFC", "log2(x)", logFC=[-1, "2", None], x=[4, 0, 0.5])
    assert (one.name, one.values, one.is_signed) == ("LOGFC", {"A": -1, "B": 2}, True)
    assert (other.name, other.values, other.is_signed) == ("log2(x)", {"A": 2, "C": -1}, True)


def test_a_column_that_is_called_like_a_logarithm_is_taken_as_it_is():
    assert chosen("log2(fc)", **{"log2(fc)": [8], "fc": [2]})[0].values == {"A": 8}


def test_a_positive_ratio_gets_a_note_whose_cure_works(said):
    assert not chosen("Ratio H/L", **{"Ratio H/L": [2, 0.5]})[0].is_signed
    assert '--measurement "log2(Ratio H/L)"' in said.notes.pop()
    assert chosen("log2(Ratio H/L)", **{"Ratio H/L": [2, 0.5]})[0].values == {"A": 1, "B": -1}
    chosen("concentration", "Ratio count", concentration=[1], **{"Ratio count": [2]})
    assert said.notes == []


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent", "No column 'absent' .* one of: 'fc', 'zeros'.$"),
        ("text", "'text' holds no numbers .* one of: 'fc', 'zeros'.$"),
        ("empty", "'empty' holds no numbers"),
        ("log2(zeros)", "'zeros' holds only zeros"),
        ("log2(fc)", "negative values.* --measurement fc.$"),
        ("fc (T cells)", "no group 'T cells'. Give --measurement fc, or .* --data-group"),
    ],
)
def test_an_unusable_column_is_refused_with_the_usable_ones(name, message, said):
    with pytest.raises(DivancError, match=message):
        chosen(name, fc=[-0.5, 2, "?!"], text=["up"], empty=[None], zeros=[0, 0])
    assert said.notes == []


def test_a_comma_that_may_separate_thousands_is_refused():
    with pytest.raises(DivancError, match=r"'1,234' may be a decimal comma .* decimal points"):
        chosen("x", x=["1,234", "5"])
    assert chosen("x", x=["1.234", "5"])[0].values == {"A": 1.234, "B": 5}


def test_a_network_without_numbers_is_sent_to_a_table():
    with pytest.raises(DivancError, match=r"no numeric column.* --data"):
        chosen("fc", **{"SUID": [1], "divanc::cluster": [1]})
