import pytest

from divanc_cyto import DivancError

LONG = "gene,x,{0}\nA,1,{1}\nB,2,{1}\nC,4,{1}\nA,4,{2}\nB,8,{2}\nC,0,{2}\n"
CELLS = LONG.format("cell type", "T (CD4)", "B")


@pytest.mark.parametrize(
    ("column", "one", "other"), [("cluster", 0, 1), ("tissue", "liver", "lung"), ("pH", 5, 7)]
)
def test_a_column_of_groups_stops_the_run_with_two_ways_on(values, column, one, other):
    table = LONG.format(column, one, other)
    with pytest.raises(DivancError, match=f"--data-group {column} .* --data-group none"):
        values(table, "x")
    assert values(table, "x", group=column) == {
        f"x ({one})": {"A": 1, "B": 2, "C": 4},
        f"x ({other})": {"A": 4, "B": 8, "C": 0},
    }
    assert values(table, "x", group="none") == {"x": {"A": 2.5, "B": 5, "C": 2}}


def test_sites_at_several_times_are_a_long_table_too(values, said):
    table = "gene,site,time,x\nA,S1,0,1\nA,S2,0,3\nA,S1,5,5\nA,S2,5,9\n"
    with pytest.raises(DivancError, match="--data-group time"):
        values(table, "x")
    assert values(table, "x", group="time") == {"x (0)": {"A": 2}, "x (5)": {"A": 7}}
    assert said.notes[-1] == "For 1 node, took the median of several rows of x.csv."


def test_an_outcome_of_each_site_is_no_group(values):
    table = "gene,x,Cluster\nA,1,up\nA,3,up\nB,1,up\nB,-2,down\nC,-1,down\n"
    assert values(table, "x") == {"x": {"A": 2, "B": -0.5, "C": -1}}


def test_groups_that_share_no_gene_are_pooled_with_a_note(values, said):
    table = "gene,x,cluster\n" + "".join(f"{g},1,{n // 3}\n" for n, g in enumerate("ABCDEF"))
    assert values(table, "x") == {"x": dict.fromkeys("ABC", 1)}
    assert said.notes[-1].endswith("To keep them apart, give --data-group cluster.")


def test_fragment_ions_are_no_groups(values):
    ions = {"A": "y1 y2", "B": "y2 y3", "C": "y3 y4"}
    rows = [f"{gene},1,{ion}\n" for gene, own in ions.items() for ion in own.split() * 3]
    assert values("gene,x,ion\n" + "".join(rows), "x") == {"x": dict.fromkeys("ABC", 1)}


def test_rows_without_a_gene_are_not_those_of_one_gene(values):
    assert values("gene,x,cluster\nA,1,0\nNA,2,0\nNA,3,1\n,4,0\n,5,1\n", "x") == {"x": {"A": 1}}


def test_a_second_column_of_groups_splits_the_rows_too(values, said):
    table = "gene,x,time,condition\nA,1,0,wt\nA,3,0,ko\nA,5,5,wt\nA,7,5,ko\n"
    assert values(table, "x", group="time")["x (5, ko)"] == {"A": 7}
    assert said.notes[-1] == "Split the rows of x.csv by 'condition', which tells them apart."


def test_two_columns_may_tell_the_rows_apart_only_together(values):
    table = "gene,x,time,condition\nA,1,0,wt\nA,3,0,ko\nB,5,0,wt\nB,7,5,wt\n"
    with pytest.raises(DivancError, match="--data-group time"):
        values(table, "x")
    assert values(table, "x", group="time") == {
        "x (0, wt)": {"A": 1, "B": 5},
        "x (0, ko)": {"A": 3},
        "x (5, wt)": {"B": 7},
    }


@pytest.mark.parametrize("name", ["log2(x) (T (CD4))", "log2(x (T (CD4)))"])
def test_one_group_can_be_asked_for(values, name):
    expected = {"log2(x) (T (CD4))": {"A": 0, "B": 1, "C": 2}}
    assert values(CELLS, name, group="cell type") == expected


def test_a_wrong_group_or_column_is_refused_with_the_right_ones(values):
    with pytest.raises(DivancError, match=r"Its groups are 'T \(CD4\)', 'B'"):
        values(CELLS, "x (NK)", group="cell type")
    with pytest.raises(DivancError, match="--data-group one of: 'gene', 'x', 'cell type'"):
        values(CELLS, "x", group="cells")
    with pytest.raises(DivancError, match="201 different values"):
        values("gene,x\n" + "".join(f"A,{n}.5\n" for n in range(201)), "x", group="x")


def test_a_group_in_another_case_is_the_same(values):
    table = "gene,x,tissue\nA,1,liver\nB,2,Liver\n"
    assert values(table, "x", group="tissue") == {"x (liver)": {"A": 1, "B": 2}}


def test_a_group_without_a_node_is_left_out_with_a_note(values, said):
    assert values("gene,x,day\nA,1,1\nZ,2,2\n", "x", group="day") == {"x (1)": {"A": 1}}
    assert said.notes[-1] == "'x (2)' has no value for any node, and was left out."
