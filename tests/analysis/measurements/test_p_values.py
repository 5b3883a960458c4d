"""Each fold change finds its own p-values, and no others."""

import pandas as pd
import pytest
from scipy import stats

from divanc_cyto import DivancError


def table(**columns):
    return pd.DataFrame({"gene": [*"ABC"], **columns})


def pairs(measurements):
    return {one.name: one.significance and one.significance.column for one in measurements}


@pytest.mark.parametrize(
    ("change", "adjusted", "other"),
    [
        ("log2FoldChange", "padj", "pvalue"),
        ("logFC", "FDR", "PValue"),
        ("logFC", "adj.P.Val", "P.Value"),
        ("avg_log2FC", "p_val_adj", "p_val"),
        ("logfoldchanges", "pvals_adj", "pvals"),
        ("log2(fold_change)", "q_value", "p_value"),
        ("log2FC", "adj.pvalue", "pvalue"),
        ("log2FC", "log2FC_padj", "log2FC_pvalue"),
        ("Log2 fold change", "Adjusted P-value", "P-value"),
        ("Log2 fold change", "FDR p-value", "P-value"),
        ("logFC", "p.adjust", "p"),
        ("logFC", "BH-corrected p", "p"),
        ("AVG Log2 Ratio", "Qvalue", "Pvalue"),
        ("log2FC KO vs WT", "padj", "pvalue"),
        ("log2FoldChange_shrunk", "padj", "pvalue"),
        ("KO_vs_WT_log2FC", "KO_vs_WT_p.adj", "WT_vs_KO_p.adj"),
        ("logFC CD4+", "FDR CD4+", "FDR CD4-"),
        ("logFC.P", "FDR.P", "FDR.Q"),
        ("treated|beta", "treated|fdr", "treated|wald-fdr"),
        (
            "Abundance Ratio (log2): (KO) / (WT)",
            "Abundance Ratio Adj. P-Value: (KO) / (WT)",
            "Exp. q-value: Combined",
        ),
        ("N: Student's T-test Difference KO_WT", "N: Student's T-test q-value KO_WT", "N: Q-value"),
    ],
)
def test_each_programs_adjusted_p_values_are_found(joined, change, adjusted, other):
    columns = {other: [0.9, 0.01, 0.9], change: [2, -2, -1], adjusted: [0.01, 0.9, 0.05]}
    (found,) = joined(table(**columns))
    assert (found.significance.column, found.significant) == (adjusted, {"A", "C"})
    assert not found.significance.adjusted_here


def test_each_contrast_takes_its_own_and_none_takes_the_test_of_all(joined, said):
    p_values = dict.fromkeys(["FDR", "FDR.b", "FDR.a"], (0.1, 0.2, 0.3))
    changes = {f"logFC.{name}": [n, 1, -1] for n, name in enumerate("abc")}
    found = pairs(joined(table(**p_values, **changes)))
    assert found == {"logFC.a": "FDR.a", "logFC.b": "FDR.b", "logFC.c": None}
    assert "No p-values evidently belong to 'logFC.c'" in said.notes[-1]
    cured = joined(table(**p_values, **changes), "logFC.c", significance="fdr")
    assert pairs(cured) == {"logFC.c": "FDR"}


def test_what_is_no_fold_change_takes_none(joined):
    edger = table(logFC=[1, 2, 3], logCPM=[-1, 2, 3], FDR=[0, 0, 0])
    assert pairs(joined(edger, "logCPM")) == {"logCPM": None}


def test_the_confidence_of_an_identification_is_no_test(joined):
    maxquant = table(**{"Peptides": [1, 2, 3], "Ratio H/L": [4, 2, 1], "Q-value": [0, 0, 0]})
    assert pairs(joined(maxquant, "log2(Ratio H/L)")) == {"log2(Ratio H/L)": None}


def test_mageck_has_a_column_for_each_direction(joined):
    columns = {"neg|lfc": [2, -2, 1], "neg|fdr": [1, 0.01, 0.01], "pos|fdr": [0.01, 1, 1]}
    assert joined(table(**columns))[0].significant == {"A", "B"}


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("P.Value", [0.001, 0.02, 0.5, 0.6]),
        ("-Log Student's T-test p-value", [3, 1.69897, 0.30103, 0.22185]),
        ("neg LOG10(p)", [3, 1.69897, 0.30103, 0.22185]),
        ("log10pvalue", [-3, -1.69897, -0.30103, -0.22185]),
        ("p", ["<0.001", "0,02", "0,5", "0,6"]),
    ],
)
def test_raw_ones_are_adjusted_over_all_rows_with_a_note(joined, said, name, cells):
    (found,) = joined(pd.DataFrame({"gene": [*"ABYZ"], "logFC": [1, 2, 3, 4], name: cells}))
    expected = stats.false_discovery_control([0.001, 0.02, 0.5, 0.6])
    assert found.significance.p_values == pytest.approx(
        {"A": expected[0], "B": expected[1]}, rel=1e-4
    )
    assert "adjusted over 4 rows" in said.notes[-1]


def test_each_group_is_adjusted_alone(joined):
    rows = [("A", "x", 1, 0.02), ("B", "x", 2, 0.9), ("A", "y", 1, 0.9), ("B", "y", 2, 0.8)]
    frame = pd.DataFrame(rows, columns=["gene", "cluster", "logFC", "pvalue"])
    assert [one.significant for one in joined(frame, group="cluster")] == [{"A"}, set()]


@pytest.mark.parametrize(
    ("rows", "is_significant"),
    [
        ([(2, 0.01), (1, 0.01), (1.5, 0.9)], True),
        ([(2, 0.01), (1, 0.9), (1.5, 0.9)], False),
        ([(2, 0.01), (1, 0.9)], False),
        ([(-2, 0.01), (-3, 0.01), (1, 0.9), (1, 0.9), (1, 0.01)], False),
        ([(2, 0.01), (-2, 0.01)], False),
        ([(2, 0.01), (0.1, None)], True),
        ([(2, None)], False),
    ],
)
def test_a_gene_needs_most_of_its_tested_rows_with_its_own_sign(joined, rows, is_significant):
    rows = [*(("A", *row) for row in rows), ("B", 1, 0.5)]
    (found,) = joined(pd.DataFrame(rows, columns=["gene", "logFC", "padj"]), group="none")
    assert ("A" in found.significant) == is_significant


def test_columns_are_named_in_turn(joined):
    frame = table(a=[1, -1, 2], b=[1, -1, 3], x=[0, 1, 1], y=[1, 0, 1], padj=[0, 0, 0])
    assert pairs(joined(frame, "a", "b", significance=["y", "none"])) == {"a": "y", "b": None}
    assert pairs(joined(frame, "a", "b", significance="None")) == {"a": None, "b": None}
    with pytest.raises(DivancError, match="1 column of p-values for 2 measurements"):
        joined(frame, "a", "b", significance="y")
    with pytest.raises(DivancError, match=r"'b' does not hold p-values.* 'padj', 'none'"):
        joined(frame, "a", significance="b")
    with pytest.raises(DivancError, match="'z' is not there"):
        joined(frame, "a", significance="z")


def test_a_ratio_is_not_up_for_being_above_zero(joined):
    frame = table(x=[4, 0.25, 1], padj=[0, 0, 1])
    with pytest.raises(DivancError, match=r'--measurement "log2\(x\)"'):
        joined(frame, "x", significance="padj")
    (found,) = joined(frame, "log2(x)", significance="padj")
    assert {node: found.values[node] for node in found.significant} == {"A": 2, "B": -2}
