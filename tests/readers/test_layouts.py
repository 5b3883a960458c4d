"""Each value stays with its gene, however the tables of a file are laid out."""

import pandas as pd
import pytest

from divanc_cyto import DivancError
from divanc_cyto.readers.measurements import read_measurements


@pytest.fixture
def tables(save, said):
    """The tables in a text by their names, each as lines. Bars stand for line breaks."""

    def tables(text):
        sheets = read_measurements(save(text.replace("|", "\n"), "x.csv")).sheets
        return {
            one.name: one.frame.to_csv(index=False, lineterminator="|").rstrip("|")
            for one in sheets
        }

    return tables


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gene,x,gene,x|A,1,B,3|B,2,A,4", ["gene,x|A,1|B,2", "gene,x|B,3|A,4"]),
        ("gene,x,,id,y|A,1,,C,3|B,2,,D,4|,,,E,5", ["gene,x|A,1|B,2", "id,y|C,3|D,4|E,5"]),
        ("x,gene,x,gene|1.5,A,3.5,B|2.5,B,4.5,A", ["x,gene|1.5,A|2.5,B", "x,gene|3.5,B|4.5,A"]),
        ("x,gene,,y,gene|1.5,A,,3.5,B|2.5,B,,4.5,A", ["x,gene|1.5,A|2.5,B", "y,gene|3.5,B|4.5,A"]),
        (
            "WT,x,KO,y|A,1,B,4|B,2,C,5|C,3,A,6",
            ["WT,x|A,1|B,2|C,3", "KO,y|B,4|C,5|A,6"],
        ),
        (  # sorted lists, which differ only near their ends
            "gene,x,gene,y|A,1,A,4|B,2,B,5|C,3,D,6",
            ["gene,x|A,1|B,2|C,3", "gene,y|A,4|B,5|D,6"],
        ),
    ],
)
def test_tables_side_by_side_have_their_own_genes(tables, text, expected):
    assert [*tables(text).values()] == expected


@pytest.mark.parametrize(
    "text",
    [
        "gene,x,symbol,y|P1,1,A,3|P2,2,B,4",
        "Protein names,x,Gene names,y|P1,1,A,3|P2,2,B,4",
        "Gene id,Gene name,x,Protein id,Protein name,y|G1,A,1,P1,a,3|G2,B,2,P2,b,4",
        "lengths,x,id|1;2,9,2|3;4,9,3|5;6,9,4|2,9,5|3,9,6|4,9,7|7;8,9,8",
        "row,x,gene|A,1,A|B,2,B|C,3,C|A1,4,A|B1,5,B|C1,6,C",
    ],
)
def test_other_names_for_the_same_genes_are_no_second_table(tables, text):
    assert [*tables(text).values()] == [text]


def test_tables_without_a_clear_border_are_refused_with_a_cure(tables):
    with pytest.raises(DivancError, match="Put an empty column between"):
        tables("x,gene,y,z,gene|1.5,A,3,7,B|2.5,B,4,8,A")
    assert len(tables("x,gene,y,,z,gene|1.5,A,3,,7,B|2.5,B,4,,8,A")) == 2


def test_a_short_table_beside_a_long_one_may_have_another_below_it(tables):
    text = "gene,x,,gene,y|A,1,,A,6|B,2,,B,7|C,3,,,|D,4,,gene,z|E,5,,A,8|F,6,,C,9"
    assert [*tables(text).values()][1:] == ["gene,y|A,6|B,7", "gene,z|A,8|C,9"]


@pytest.mark.parametrize(
    "text",
    [
        "First run,|gene,x|A,1|B,2||Second run,|gene,x|A,3|B,4",
        "gene,x|First run,|A,1|B,2|Second run,|A,3|B,4",
    ],
)
def test_stacked_tables_go_by_their_titles(tables, text):
    assert tables(text) == {"First run": "gene,x|A,1|B,2", "Second run": "gene,x|A,3|B,4"}


def test_stacked_tables_may_have_other_columns(tables):
    found = tables("gene,x,p|A,1,0.5|B,2,0.5||symbol,q,y|A,0.1,3|B,0.1,4")
    assert [*found.values()] == ["gene,x,p|A,1,0.5|B,2,0.5", "symbol,q,y|A,0.1,3|B,0.1,4"]


def test_a_repeated_header_parts_only_lists_of_the_same_genes(tables):
    assert [*tables("gene,x|A,1|B,2|gene,x|C,3|D,4").values()] == ["gene,x|A,1|B,2|C,3|D,4"]
    assert [*tables("gene,x|A,1|B,2|gene,x|A,3|B,4")] == ["table", "table 2"]


def test_kinds_of_gene_are_one_table(tables):
    assert len(tables("gene,x|Protein kinases,|A,1|B,2|Other proteins,|C,3|D,4")) == 1


@pytest.mark.parametrize(
    ("header", "names"),
    [
        (",KO,,WT,|Gene,FC,p,FC,p", "Gene,KO FC,KO p,WT FC,WT p"),
        ("Gene,logFC,,padj,|,2,6,2,6", "Gene,logFC 2,logFC 6,padj 2,padj 6"),
        (",log2FC,,FDR,|Gene,a,b,c,d", "Gene,log2FC a,log2FC b,FDR c,FDR d"),
        (",,KO,,WT|Gene,FC,p,FC,p", "Gene,FC,p,FC (2),p (2)"),
        (",The log2 fold changes of all genes in KO,,,|Gene,a,b,c,d", "Gene,a,b,c,d"),
    ],
)
def test_a_header_of_two_rows_is_joined_where_that_is_evident(tables, header, names):
    rows = "|A,1.5,0.5,3.5,0.25|B,2.5,0.5,4.5,0.25"
    assert [*tables(header + rows).values()] == [names + rows]


def test_up_and_down_are_joined_within_each_condition(tmp_path, said):
    with pd.ExcelWriter(path := tmp_path / "x.xlsx") as book:
        for number, name in enumerate(["KO up", "WT up", "KO down", "pull-down", "old"]):
            frame = pd.DataFrame({"gene": [f"A{number}", f"B{number}"], "x": [1.5, 2.5]})
            frame.to_excel(book, sheet_name=name, index=False)
        book.sheets["old"].hide()
    table = read_measurements(path)
    assert [one.name for one in table.sheets] == ["KO up and KO down", "WT up", "pull-down"]
    assert table.sheets[0].cells("up or down") == ["up", "up", "down", "down"]
    assert "Left out sheet 'old' of x.xlsx, which is hidden or holds no table." in table.remarks
