"""Small tables that imitate real producers' files, each with its right values."""

from math import inf

import pytest

import divanc_cyto as dc
from divanc_cyto import DivancError

LOG = "log2(Fold Change)"


@pytest.fixture
def case(values, data):
    """The values that a table gives a network, by default the one of four cliques."""

    def case(name, *wanted, network="net.tsv", **options):
        graph = dc.read_network(data / f"cases/experiments/{network}")
        return values(data / f"cases/experiments/{name}", *wanted, nodes=graph, **options)

    return case


@pytest.mark.parametrize(
    ("table", "first"),
    [
        ("scanpy_wide.csv", {"T_logfoldchanges": 2.1, "B_logfoldchanges": -2.31}),
        ("side_by_side.xlsx", {"log2FC": 2.1}),
        ("up_down_sheets.xlsx", {"log2FC": 2.1}),
        ("stacked.xlsx", {"log2FC (Drug vs mock)": 2.1, "log2FC (Knockout vs mock)": -1.89}),
        ("two_row.xlsx", {"6 h vs mock log2FC": 2.1, "24 h vs mock log2FC": -2.1}),
        ("two_row_b.xlsx", {"log2 fold change 6 h": 2.1, "log2 fold change 24 h": -2.1}),
        (
            "two_row_sheets.xlsx",
            {"log2FC": 2.1, "log2FC 2 h": 0.53, "log2FC 6 h": 1.05, "log2FC 24 h": -2.1},
        ),
        ("cuff_commas.diff", {"log2(fold_change)": 2.1}),
        ("cuff_huge.diff", {"log2(fold_change)": inf}),
        (
            "se_condition.csv",
            {
                "WT_log2FC": 2.1,
                "SE_log2FC": -2.1,
                "SD_vs_YPD_log2FC": 4.2,
                "upper_leaf_log2FC": 1.05,
            },
        ),
        ("padj_column.csv", {"log2FC": 2.1}),
        ("log2_a_over_b.csv", {"log2(trt/ctl)": 2.1}),
        ("log10fc.csv", {"log10FC": 2.1}),
        ("pd_gn.tsv", {"Abundance Ratio (log2): (A) / (B)": 2.1}),
    ],
)
def test_every_measurement_has_every_node_with_its_own_value(case, table, first):
    found = case(table)
    assert {name: own["QXA1"] for name, own in found.items()} == first
    assert {len(own) for own in found.values()} == {20}


def test_the_block_on_the_right_has_its_own_genes(case):
    assert case("side_by_side.xlsx")["log2FC"]["QXB1"] == -1.9


@pytest.mark.parametrize("table", ["two_row.xlsx", "two_row_b.xlsx"])
def test_each_condition_of_a_header_of_two_rows_has_its_p_values(joined, data, table):
    found = joined(data / f"cases/experiments/{table}", nodes=["QXA1"])
    assert [one.significance.p_values["QXA1"] for one in found] == [0.01, 0.02]


def test_what_cuffdiff_did_not_test_is_not_measured(case, said):
    [found] = case("cuff_notest.diff").values()
    assert found.keys() & {f"QXA{n}" for n in range(1, 6)} == {"QXA1", "QXA2"}
    assert "Left out 3 rows of cuff_notest.diff that cuffdiff did not test." in said.notes


@pytest.mark.parametrize("group", [None, "sample_1", "sample_2"])
def test_each_of_cuffdiffs_contrasts_is_a_measurement(case, group):
    found = case("cuff_multi.diff", group=group)
    assert len(found) == 3
    assert found["log2(fold_change) (t0, t1)"]["QXA1"] == 2.1


def test_times_stay_apart_within_cell_types(case):
    found = case("two.csv", network="net_g.tsv", group="cell_type")
    assert len(found) == 4
    assert (found["logFC (T, 2h)"]["GA0"], found["logFC (T, 24h)"]["GA0"]) == (3.05, -3.1)


def test_a_sheet_without_the_column_of_groups_is_used_whole(case):
    assert case("sheet_lost.xlsx", group="cell")["avg_log2FC (B cells)"]["QXA1"] == 1.05


def test_a_cows_protein_gives_no_value(case):
    found = case("fragpipe.tsv")["log2FC"]
    assert (found["QXA1"], "QXA2" in found) == (2.1, False)


@pytest.mark.parametrize("table", ["abs_regulation.csv", "signed_linear.csv"])
def test_linear_fold_changes_keep_their_direction(case, table):
    found = case(table, LOG)[LOG]
    assert [found["QXA1"], found["QXB1"]] == pytest.approx([2.1, -1.9], abs=0.01)


def test_a_small_signed_fold_change_stays_small(case):
    assert case("signed_linear.csv", LOG)[LOG]["QXC2"] == pytest.approx(-0.03, abs=0.005)


def test_the_other_columns_tell_what_a_comma_means(case, values):
    assert case("counts.csv", "baseMean", network="net_g.tsv")["baseMean"]["GA0"] == 12412
    with pytest.raises(DivancError, match="may be a decimal comma"):
        values('gene,baseMean\nA,"12,412"\nB,840\n', "baseMean")


def test_a_node_matches_by_its_query_term(case):
    found = case("query.csv", network="stringapp.cyjs")["logFC"]
    assert (len(found), sorted(found.values())[-5]) == (20, 2.1)


def test_a_subspecies_takes_no_symbols(case, data):
    found = case("entrez.csv", ids=data / "cases/experiments/subspecies.gene_info")["logFC"]
    assert (len(found), found["QXA1"]) == (20, 2.1)


def test_a_table_of_genes_that_all_went_up_is_red(data, said):
    folder = data / "cases/experiments"
    result = dc.divanc(dc.read_network(folder / "net.tsv"), data=folder / "uponly.csv")
    color = result.node_table().set_index("name").loc["QXA1", "color"]
    red, _, blue = bytes.fromhex(color[1:])
    assert red > 2 * blue


def test_infinite_changes_count_as_up(data, said):
    folder = data / "cases/experiments"
    clusters = dc.divanc(dc.read_network(folder / "net_g.tsv"), data=folder / "inf.csv").clusters
    [change] = (one.measurements["log2FoldChange"] for one in clusters if "GA0" in one.members)
    assert (change.up, change.down, change.median) == (5, 1, inf)


def test_reactomes_complexes_go_by_their_own_names(data, said):
    folder = data / "cases/experiments"
    graph = dc.read_network(folder / "net_uniprot.tsv")
    clusters = dc.divanc(graph, reference=folder / "reactome_complexes.tsv").clusters
    assert len({cluster.match.name for cluster in clusters}) == 4
    [first] = (cluster for cluster in clusters if "P90000" in cluster.members)
    assert first.match.name == "Made-up complex A [cytosol]"


def test_all_maize_genes_match_by_strings_ids_and_keep_their_labels(data, said):
    folder = data / "studies/maize"
    graph = dc.read_network(folder / "string_interactions_short.tsv")
    table, ids = folder / "DESeq2_results_leaf.csv", folder / "mart_export.txt"
    nodes = dc.divanc(graph, data=table, ids=ids).node_table()
    assert nodes["value_log2FoldChange"].count() == 35
    assert {"HSP26", "PYL7", "rab17"} <= set(nodes["label"])
