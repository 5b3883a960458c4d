from statistics import median

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto import DivancError

SIGNS = [2, 2, -2, -2]


@pytest.fixture
def case(data, said):
    """The clusters of the four cliques, with one of the small tables."""
    graph = dc.read_network(data / "cases/results/symbols.tsv")

    def case(name, **options):
        result = dc.divanc(graph, data=data / f"cases/results/{name}", **options)
        return sorted(result.clusters, key=lambda cluster: min(cluster.members))

    return case


def medians(clusters):
    return {
        name: pytest.approx([cluster.measurements[name].median for cluster in clusters], abs=1e-4)
        for name in clusters[0].measurements
    }


def test_deseq2_needs_ids_for_a_network_of_symbols(case, data):
    with pytest.raises(DivancError, match=r"one has 'BXG5' .* the other 'ENSG\d+.* --ids"):
        case("deseq2_ensembl.csv")
    clusters = case("deseq2_ensembl.csv", ids=data / "cases/results/biomart_ids.tsv")
    assert medians(clusters) == {"log2FoldChange": SIGNS}


def test_seurat_needs_its_groups(case):
    with pytest.raises(DivancError, match="--data-group cluster"):
        case("seurat_markers.csv")
    assert medians(case("seurat_markers.csv", data_group="cluster")) == {
        "avg_log2FC (T cells)": SIGNS,
        "avg_log2FC (B cells)": SIGNS[::-1],
    }


def test_maxquant_loses_its_flagged_rows(case, said):
    name = "log2(Ratio H/L normalized)"
    assert medians(case("maxquant_groups.txt", measurement=name)) == {name: SIGNS}
    assert any(note.startswith("Left out 5 rows") for note in said.notes)


def test_perseus_has_no_genes_in_its_rows_of_types(case):
    assert medians(case("perseus_matrix.txt", measurement="Difference")) == {"Difference": SIGNS}


def test_spectronaut_has_filtered_values(case):
    name = "[1] bait.raw.PG.Quantity"
    clusters = case("spectronaut_report.csv", measurement=name)
    assert medians(clusters) == {name: [100, 200, 300, 400]}
    assert [cluster.measurements[name].n for cluster in clusters] == [3] * 4


def test_a_real_edger_table_meets_bioplex(values, data, said):
    graph = dc.read_network(data / "ppi/bioplex2_huttlin2017.txt")
    found = values(data / "measurements/tcga_ovarian_edger.tsv.gz", nodes=graph)
    assert list(found) == ["logFC.mesen", "logFC.diff", "logFC.immuno", "logFC.prolif"]
    assert (
        "Matched 9232 of 10945 nodes by 'name' to column 'Name' of tcga_ovarian_edger.tsv: "
        "9066 exactly, 166 in another case."
    ) in said.notes
    assert any(note.startswith("Left out 21 genes") for note in said.notes)
    assert "MARC1" not in found["logFC.mesen"]  # the table's 01-Mar was MARCH1


def test_real_phosphosites_give_their_medians(values, data):
    path = data / "measurements/francavilla2017_phosphosites.tsv"
    sites = pd.read_csv(path, sep="\t").groupby("Gene name")["EOC vs FTE"]
    found = values(path, "EOC vs FTE", nodes=list(sites.groups))["EOC vs FTE"]
    assert found == sites.agg(median).to_dict()


@pytest.mark.parametrize(
    ("evident", "other"),
    [
        ("log2FoldChange", "lfcSE"),
        ("logFC", "logCPM"),
        ("avg_log2FC", "pct.1"),
        ("logfoldchanges", "scores"),
        ("log2(fold_change)", "log2FC.se"),
        ("AVG Log2 Ratio", "Absolute AVG Log2 Ratio"),
        ("Abundance Ratio (log2): (KO) / (WT)", "Abundance Ratio: (KO) / (WT)"),
        ("N: Student's T-test Difference KO_WT", "N: -Log Student's T-test p-value KO_WT"),
        ("treated|beta", "treated|z"),
    ],
)
def test_an_evident_log_fold_change_is_taken(values, said, evident, other):
    assert values(f"gene\t{other}\t{evident}\nA\t1\t-2\nB\t3\t4\n") == {evident: {"A": -2, "B": 4}}
    assert any(note.startswith(f"Took {evident!r}") for note in said.notes)


def test_every_contrast_is_taken_but_none_twice(values):
    table = "id,neg|lfc,pos|lfc,day7|lfc\nA,1,1,2\nB,-1,-1,3\n"
    assert list(values(table)) == ["neg|lfc", "day7|lfc"]


def test_without_one_the_numeric_columns_are_listed(values):
    with pytest.raises(DivancError, match=r"no evident .* --measurement one of: 'x', 'y'\.$"):
        values("gene,x,y,text,empty\nA,1,2,up,\nB,3,4,down,\n")


def test_the_table_wins_over_the_network_and_says_if_it_is_not_used(joined, said):
    graph = nx.empty_graph("AB")
    nx.set_node_attributes(graph, 7, "x")
    nx.set_node_attributes(graph, 8, "own")
    x, own = joined("gene,x\nA,1\nZ,-1\n", "x", "own", nodes=graph)
    assert (x.values, x.source, x.is_signed) == ({"A": 1}, "x.csv", True)
    assert (own.values, own.source, said.warnings) == ({"A": 8, "B": 8}, None, [])
    joined("gene,x\nA,1\n", "own", nodes=graph)
    assert said.warnings == ["No measurement is from x.csv. Give --measurement one of: 'x'."]


def test_what_is_missing_is_left_out_before_the_median(values):
    table = "gene,x,# Intensity\nA,0,0\nA,2,10\nA,8,NA\nB,0,0\n"
    assert values(table, "log2(x)", "# Intensity") == {
        "log2(x)": {"A": 2},
        "# Intensity": {"A": 10},
    }


def test_a_poor_match_is_a_warning_that_names_ids(values, said):
    table = "gene,x\nG0,1\n" + "".join(f"H{n},2\n" for n in range(20))
    assert values(table, "x", nodes=[f"G{n}" for n in range(20)]) == {"x": {"G0": 1}}
    assert "--ids" in said.warnings[0]


def test_sheets_that_share_a_column_are_its_groups(values, tmp_path):
    with pd.ExcelWriter(path := tmp_path / "x.xlsx") as book:
        for name, columns in {
            "legend": {"column": ["logFC", "p"], "means": ["a change", "its test"]},
            "6 h": {"gene": ["A", "B"], "logFC": [1, -1]},
            "24 h": {"symbol": ["B", "C"], "logFC": [2, -2], "p": [0.5, 0.25]},
            "counts": {"one": [1.5, 2.5], "logFC": [3.5, 4.5]},
        }.items():
            pd.DataFrame(columns).to_excel(book, sheet_name=name, index=False)
    assert values(path) == {"logFC (6 h)": {"A": 1, "B": -1}, "logFC (24 h)": {"B": 2, "C": -2}}
    assert values(path, "logFC (6 h)", "p") == {
        "logFC (6 h)": {"A": 1, "B": -1},
        "p": {"B": 0.5, "C": 0.25},
    }
