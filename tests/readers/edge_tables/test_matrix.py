import io

import pandas as pd
import pytest

from divanc_cyto import DivancError, DivancWarning, read_network
from divanc_cyto.readers import limits

EDGES = {("A", "B-1"): 0.9, ("A", "C"): 0.8, ("B-1", "C"): -0.7, ("C", "D"): 0.6}
BODY = ["1,0.9,0.8,0", "0.9,1,-0.7,0", "0.8,-0.7,1,0.6", "0,0,0.6,1"]
NAMED = "".join(f"{name},{row}\n" for name, row in zip(["A", "B-1", "C", "D"], BODY, strict=True))
SAVED_AS = {
    "pandas": ",A,B-1,C,D\n" + NAMED,
    "a corner and a title": "Table S2\ngene,A,B-1,C,D\n" + NAMED,
    "R": ("A,B.1,C,D\n" + NAMED).replace(",", " "),
    "no row names": "\n".join(["A,B-1,C,D", *BODY]),
    "no header": NAMED,
    "numbered columns": ",V1,V2,V3,V4\n" + NAMED,
    "decimal commas": (",A,B-1,C,D\n" + NAMED).replace(",", ";").replace(".", ","),
    "a triangle": ",A,B-1,C,D\nA\nB-1,0.9\nC,0.8,-0.7\nD,NA,,0.6\n",
    "an upper triangle alone": "A,B-1,C,D\n,0.9,0.8,0\n,,-0.7,0\n,,,0.6\n,,,\n",
    "a lower triangle alone": "A,B-1,C,D\n,,,\n0.9,,,\n0.8,-0.7,,\n0,0,0.6,\n",
    "numbered rows": ",A,B-1,C,D\n" + "".join(f"{n},{row}\n" for n, row in enumerate(BODY, 1)),
    "numbered and named rows": ",gene,A,B-1,C,D\n"
    + "".join(f"{n},{row}\n" for n, row in enumerate(NAMED.splitlines())),
    "another order": ",D,C,B-1,A\nA,0,0.8,0.9,1\nB-1,0,-0.7,1,0.9\nC,0.6,1,-0.7,0.8\nD,1,0.6,0,0\n",
}


def weights(graph):
    return {tuple(sorted(ends)): weight for *ends, weight in graph.edges(data="weight")}


@pytest.mark.parametrize("style", SAVED_AS)
def test_a_cell_is_the_weight_and_zero_or_empty_is_no_edge(style, read):
    graph = read(SAVED_AS[style], keep="all", merge_edges=False)
    assert list(graph) == ["A", "B-1", "C", "D"]
    assert (weights(graph), graph.number_of_edges()) == (EDGES, 4)


@pytest.mark.parametrize(
    ("style", "index"),
    [("pandas", 0), ("numbered rows", None), ("pandas", None), ("no row names", None)],
)
def test_a_dataframe_has_its_row_names_anywhere_or_nowhere(style, index):
    frame = pd.read_csv(io.StringIO(SAVED_AS[style]), index_col=index)
    assert weights(read_network(frame, keep="all")) == EDGES


def test_a_name_on_only_one_side_is_warned_of(read):
    with pytest.warns(DivancWarning, match="'Total' only as a row"):
        read(",A,B,C\nA,0,1,1\nB,1,0,0\nC,1,0,0\nTotal,2,1,1\n")


def test_without_any_names_the_nodes_are_numbered(read, pairs):
    assert pairs(read("0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n")) == {"1-2", "1-3", "2-3", "3-4"}


@pytest.mark.parametrize("text", ["1 2 3\n2 3 1\n3 1 2\n", "from to score\n1 2 1\n2 1 1\n3 1 1\n"])
def test_a_square_edge_list_is_no_matrix(text, read):
    assert list(read(text)) == ["1", "2", "3"]
    assert "weight" not in read(text).edges["1", "2"]


def test_a_full_matrix_gets_advice_on_a_threshold_until_it_has_one(read):
    full = SAVED_AS["pandas"].replace(",0\n", ",0.1\n")
    with pytest.warns(DivancWarning, match=r"nearly every node.*--keep .weight>=0\.\d+"):
        read(full)
    assert list(read(full, keep="weight>=0.8")) == ["A", "B-1", "C"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SAVED_AS["pandas"].replace("0,0,0.6", "0,low,0.6"), "line 5 has 'low'"),
        ("\n".join(["A,B,C,D", "r,r,r,r", *BODY]), "Its columns are"),
        (",G1,G2,G3,note\nG1,0,1,1,seen\nG2,1,0,0,seen\nG3,1,0,0,seen\n", "different kinds"),
        (SAVED_AS["pandas"].replace("D", "C"), "'C' more than once"),
        (
            "gene,s1,s2,s3\nA,1.5,2.5,3.5\nB,2.5,0.1,7.1\nC,0.4,0.2,9.9\n",
            "two columns of node names",
        ),
    ],
)
def test_a_faulty_matrix_and_a_table_of_expression_are_refused(text, cause, read):
    with pytest.raises(DivancError, match=cause):
        read(text)


@pytest.mark.parametrize("limit", ["MAX_MATRIX_SIDE", "MAX_MATRIX_EDGES"])
def test_a_matrix_has_limits_of_its_own(limit, read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_COLUMNS", 3)
    assert len(read(SAVED_AS["pandas"])) == 4
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(DivancError, match="more than 3"):
        read(SAVED_AS["pandas"], keep="all")
