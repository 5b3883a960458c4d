"""The way from a file to a DataFrame, on tables that are neither edges nor sets."""

import gzip

import pandas as pd
import pytest

from divanc_cyto.data.cells import parse_numbers
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.table import find_table, frame_table, read_sheets

TEXT = "gene\tchange\nTP53\t-1.5\nMDM2\tNA\n007\t2\n"
SAVED_AS = {
    "tabs": TEXT,
    "packed": gzip.compress(TEXT.encode(), mtime=0),
    "UTF-16": TEXT.encode("utf-16"),
    "decimal commas": TEXT.replace("\t", ";").replace(".", ","),
    "a title": "Table S1, all genes\n" + TEXT,
    "the header as a comment": "## version 2\n#" + TEXT,
    "comments below the header": TEXT.replace("change\n", "change\n#!{Type}T\tN\n"),
}


@pytest.fixture
def table_of(save):
    def table_of(content):
        with opened(save(content)) as file:
            return find_table(*read_sheets(file))

    return table_of


@pytest.mark.parametrize("style", SAVED_AS)
def test_every_way_of_saving_gives_the_same_columns(style, table_of):
    table = table_of(SAVED_AS[style])
    frame = table.read()
    assert frame["gene"].tolist() == ["TP53", "MDM2", "007"]
    assert parse_numbers(frame["change"], table.decimal).values[::2].tolist() == [-1.5, 2]
    assert table.read_categories().astype(object).to_dict() == frame.to_dict()


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('"","x","y"\n"A",1,2\n"B",3,\n', ["1", "x", "y"]),
        ("x\ty\nA\t1\t2\nB\t3\t\n", ["1", "x", "y"]),
        ('"x" "y"\n"A" 1 2\n"B" 3 ""\n', ["1", "x", "y"]),
        ("Table S1\n\nGene;x;y\nA;1;2\nB;3;\n", ["Gene", "x", "y"]),
        (",KO,KO\nGene,x,y\nA,1,2\nB,3,\n", ["Gene", "x", "y"]),
        ("Gene,0,24\nA,1,2\nB,3,\n", ["Gene", "0", "24"]),
        ('"Genes","x","y"\n"#!{Type}T","N","N"\nA,1,2\nB,3,\n', ["Genes", "x", "y"]),
        ("A\t1\t2\nB\t3\t\n", ["1", "2", "3"]),
        ("Gene x y \nA 1 2 \nB 3 \n", ["Gene", "x", "y"]),
    ],
)
def test_the_header_is_told_from_the_rows(table_of, text, names):
    columns = dict(zip(names, [["A", "B"], ["1", "3"], ["2", ""]], strict=True))
    assert table_of(text).read().to_dict("list") == columns


@pytest.mark.parametrize("text", ['"x"\n"A" 1\n"B" 2\n', '"","x"\n"7157",1\n"672",2\n'])
def test_r_writes_one_name_above_two_columns(text, table_of):
    assert table_of(text).names == ["1", "x"]


def test_a_header_may_leave_some_columns_unnamed(table_of):
    table = table_of("Accession;;Length;1;;PAI\nP1;a;255;40;b;0,5\nP2;c;245;51;d;1\n")
    assert table.names == ["Accession", "2", "Length", "1", "5", "PAI"]


def test_a_gene_that_is_spelt_like_a_heading_hides_no_header_and_is_none(table_of):
    assert table_of("SRC\t1.5\nID1\t2.5\nTF\t3.5\n").header is None
    assert table_of("Gene\t0\t24\nSET\t1\t2\nSRC\t3\t4\n").names == ["Gene", "0", "24"]


def test_rows_keep_the_numbers_of_their_lines(table_of):
    table = table_of('Title\ngene,"long\nname"\n# note\nA,"x\n# y"\n\nB,1\n')
    assert table.read().to_dict() == {"gene": {5: "A", 8: "B"}, "long\nname": {5: "x\n# y", 8: "1"}}
    assert table.sheet.grid().index.tolist() == [1, 2, 5, 8]


@pytest.mark.parametrize(("other", "number"), [("0.5", 12412), ("1.234", 12412), ('"0,5"', 12.412)])
def test_other_columns_tell_what_a_comma_means(other, number, table_of):
    table = table_of(f'gene,count,score\nA,"12,412",{other}\n')
    assert parse_numbers(table.read()["count"], table.decimal).values[0] == number


def test_a_table_may_have_thousands_of_columns(table_of):
    text = "gene," + ",".join(f"s{n}" for n in range(5000)) + "\nTP53" + ",1" * 5000
    assert table_of(text).read().shape == (1, 5001)


def test_a_dataframe_becomes_text():
    frame = pd.DataFrame({"id": [7157.0, None], "x": [" a ", "b"]}, index=["r", "s"])
    assert frame_table(frame).read().to_dict("list") == {"id": ["7157", ""], "x": ["a", "b"]}
