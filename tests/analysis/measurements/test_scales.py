from math import inf

import pytest


def test_an_unsigned_logarithm_takes_the_direction_of_its_own_contrast(values):
    table = "gene,Regulation WT,logFC KO,logFC WT,Regulation KO\nA,up,1,2,down\nB,Down,3,4,ns\n"
    assert values(table) == {"logFC KO": {"A": -1, "B": 3}, "logFC WT": {"A": 2, "B": -4}}


def test_a_true_ratio_is_not_turned_round_by_its_direction(values):
    table = "gene,FC,Regulation\nA,4,up\nB,0.25,down\n"
    assert values(table, "log2(FC)") == {"log2(FC)": {"A": 2, "B": -2}}


def test_a_column_that_is_no_change_takes_no_sign(values):
    assert values("gene,mean,Regulation\nA,4,down\n", "mean") == {"mean": {"A": 4}}


def test_a_ratio_of_zero_is_infinite_only_beside_infinity(values):
    assert values("gene,FC\nA,0\nB,0.5\nC,Inf\n", "log2(FC)")["log2(FC)"]["A"] == -inf
    assert values("gene,FC\nA,0\nB,0.5\n", "log2(FC)") == {"log2(FC)": {"B": -1}}


def test_opposite_infinities_of_one_gene_are_no_change(values):
    assert values("gene,logFC\nA,Inf\nA,-Inf\nB,-Inf\n") == {"logFC": {"A": 0, "B": -inf}}


@pytest.mark.parametrize(
    ("change", "other", "cell"),
    [("log2FC", "SE_log2FC", 1), ("logFC_KO", "logFC_SE", 1), ("logFC", "logFC lower", -1)],
)
def test_an_error_or_a_bound_is_no_condition(values, change, other, cell):
    assert [*values(f"gene,{other},{change}\nA,{cell},2\nB,1,-2\n")] == [change]
