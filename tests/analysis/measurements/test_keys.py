import pandas as pd
import pytest

from divanc_cyto import DivancError

ENTREZ = ["7157", "672", "1956"]


def test_the_column_that_matches_best_is_the_key(values, said):
    table = "gene,x,other\nA,1,C\nY,2,B\nZ,3,A\n"
    assert values(table, "x") == {"x": {"C": 1, "B": 2, "A": 3}}
    assert said.notes == ["Matched 3 of 3 nodes by 'name' to column 'other' of x.csv."]
    assert values(table, "x", key="Gene") == values(table, "x", key="1") == {"x": {"A": 1}}


def test_row_names_that_r_made_unique_are_no_key(values):
    table = ",x,gene\nRPL3,1,RPL3\nRPL31,3,RPL3\nB,5,B\n"
    assert values(table, "x", nodes=["RPL3", "RPL31", "B"]) == {"x": {"RPL3": 2, "B": 5}}


@pytest.mark.parametrize(
    "table",
    [
        '"",x\n"7157",1\n"672",2\n',
        "x,Entrez ID\n1,7157\n2,672\n",
        "symbol,entrez,x\nTP53,7157.0,1\nBRCA1,672.0,2\nLINC1,,3\n",
    ],
)
def test_whole_numbers_can_be_the_key(values, table):
    assert values(table, "x", nodes=ENTREZ) == {"x": {"7157": 1, "672": 2}}


@pytest.mark.parametrize(
    "table", ["gene,length,x\nA,7157,1\nB,672,2\n", ",gene,x\n672,A,1\n1956,B,2\n"]
)
def test_lengths_and_row_numbers_are_no_entrez_ids(values, table):
    with pytest.raises(DivancError, match=r"column 'gene' of x\.csv share hardly any"):
        values(table, "x", nodes=ENTREZ)


def test_a_condition_that_is_spelled_like_a_gene_is_no_match(values):
    with pytest.raises(DivancError, match="column 'Accession'"):
        values("Accession,highest in,x\nP1,A,1\nP2,mock,2\n", "x")


def test_a_table_saved_without_its_genes_says_so(values):
    with pytest.raises(DivancError, match=r"no column of identifiers .* row names"):
        values("baseMean,log2FoldChange\n1.5,2.5\n2.5,1.5\n")


@pytest.mark.parametrize(
    "table",
    [
        "Genes,x,C: Reverse\nA,1,\nA,9,+\n",
        "Genes,x,Potential.contaminant\nA,1,\nA,9,+\n",
        "Genes,x,Contaminant\nA,1,False\nA,9,True\n",
        "Genes,x,Protein IDs\nA,1,P1\nA,9,CON__P2\n",
    ],
)
def test_flagged_rows_are_left_out(values, said, table):
    assert values(table, "x") == {"x": {"A": 1}}
    assert said.notes[0].startswith("Left out 1 row of x.csv flagged")


def test_the_reverse_experiment_of_a_label_swap_is_no_flag(values):
    assert values("Genes,x,Peptides reverse\nA,1,1\nB,2,5\n", "x") == {"x": {"A": 1, "B": 2}}


def test_symbols_are_those_of_the_leading_genes(matched):
    frame = pd.DataFrame({"id": ENTREZ, "GeneName": ["tumor protein", "a gene", "a receptor"]})
    frame["x"] = 1.5
    assert matched(frame, "x", nodes=ENTREZ).tables[0].symbols() == {}
    frame["PG.Genes"] = ["TP53;TP63", "NA", "EGFR"]
    assert matched(frame, "x", nodes=ENTREZ).tables[0].symbols() == {"7157": "TP53", "1956": "EGFR"}
