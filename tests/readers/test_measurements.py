import pandas as pd
import pytest

from divanc_cyto import DivancError
from divanc_cyto.readers.measurements import read_measurements


@pytest.fixture
def columns(save, said):
    def columns(source):
        [sheet] = read_measurements(save(source) if isinstance(source, str) else source).sheets
        return {name: sheet.cells(name) for name in sheet.columns}

    return columns


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"","x","y"\n"A",1,2\n"B",3,\n', ["1", "x", "y"]),
        ("x\ty\nA\t1\t2\nB\t3\t\n", ["1", "x", "y"]),
        ("Table S1\n\nGene;x;y\nA;1;2\nB;3;\n", ["Gene", "x", "y"]),
        (",KO,KO\nGene,x,y\nA,1,2\nB,3,\n", ["Gene", "x", "y"]),
        ("Gene,0,24\nA,1,2\nB,3,\n", ["Gene", "0", "24"]),
        ("Genes\tx\ty\n#!{Type}T\tN\tN\nA\t1\t2\nB\t3\t\n", ["Genes", "x", "y"]),
        ('"Genes","x","y"\n"#!{Type}T","N","N"\nA,1,2\nB,3,\n', ["Genes", "x", "y"]),
        ("A\t1\t2\nB\t3\t\n", ["1", "2", "3"]),
    ],
)
def test_the_header_is_told_from_the_rows(columns, text, names):
    assert columns(text) == dict(zip(names, [["A", "B"], ["1", "3"], ["2", ""]], strict=True))


def test_a_header_is_found_above_values_that_are_mostly_words(columns):
    text = "PG.Genes,Quantity\nA1,Filtered\nB1,Filtered\nC1,2\n"
    assert columns(text)["Quantity"] == ["Filtered", "Filtered", "2"]
    assert columns(f"Table S1\n{text}") == columns(text)


def test_a_gene_that_is_spelled_like_a_column_is_no_header(columns):
    assert columns("SRC\t1.5\nID1\t2.5\nTF\t3.5\n")["1"] == ["SRC", "ID1", "TF"]


def test_r_writes_one_name_above_two_columns(columns):
    assert columns('"x"\n"A" 1\n"B" 2\n') == {"1": ["A", "B"], "x": ["1", "2"]}


def test_a_frame_has_its_index_first(columns):
    series = pd.Series([1.5, None], index=pd.Index(["A", "B"], name="gene"), name="x")
    assert columns(series) == columns(series.to_frame()) == {"gene": ["A", "B"], "x": ["1.5", ""]}
    wide = pd.concat({"6 h": series.to_frame()}, axis=1)
    assert list(columns(wide)) == ["gene", "6 h x"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (pd.DataFrame(index=["A", "B"]), "has no values"),
        ({"A": 1}, "a path or a DataFrame, not dict"),
        (pd.DataFrame({"gene": ["gene"], "x": ["x"]}).set_index("gene"), "only titles and headers"),
        ("", "no rows"),
        ("gene,x\n", "no rows"),
        ("gene,x\nA,1\nB,2\nC,3,5\n", "line 4 has 3 cells .* Put one row on a line"),
    ],
)
def test_what_is_no_table_is_refused(columns, source, message):
    with pytest.raises(DivancError, match=message):
        columns(source)
