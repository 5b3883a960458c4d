import networkx as nx

ROWS = "source,target,score,kind\nA,B,0.2,x\nB,A,0.9,y\nA,B,,z\nC,C,1,x\n"


def test_merged_edges_take_the_highest_number_and_the_first_text(read):
    graph = read(ROWS)
    assert list(graph.edges(data=True)) == [("A", "B", {"score": 0.9, "kind": "x"})]
    assert graph["A"]["B"] is graph["B"]["A"]


def test_a_self_loop_goes_but_its_node_stays(read, said):
    assert read(ROWS).degree["C"] == 0
    assert said.notes[-2:] == ["Merged 2 parallel or opposite edges.", "Dropped 1 self-loop."]


def test_without_merging_every_edge_stays_as_it_came(read):
    graph = read(ROWS, merge_edges=False)
    assert type(graph) is nx.MultiDiGraph
    assert sorted(graph.edges(data="kind")) == [
        ("A", "B", "x"),
        ("A", "B", "z"),
        ("B", "A", "y"),
        ("C", "C", "x"),
    ]


def test_a_row_that_mirrors_another_counts_once(read):
    graph = read("node1,node2,score\nA,B,0.9\nB,A,0.9\nB,C,0.5\nC,B,0.4\n", merge_edges=False)
    assert list(graph.edges(data="score")) == [("A", "B", 0.9), ("B", "C", 0.5), ("C", "B", 0.4)]


def test_mutual_regulation_in_sif_is_two_edges(read):
    assert read("A pd B\nB pd A\n", merge_edges=False).number_of_edges() == 2


def test_a_column_called_key_is_an_attribute_like_any_other(read):
    graph = read("source,target,key\nA,B,x\nA,B,x\n", merge_edges=False)
    assert list(graph.edges(data=True)) == [("A", "B", {"key": "x"})] * 2
