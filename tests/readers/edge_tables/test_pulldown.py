import pytest

SAINT = """Bait\tPrey\tPreyGene\tBFDR
{a}\tP2\tB\t0
{a}\tP9\tKRT1\t0.7
{b}\tP1\tA\t0.01
{b}\tP3\t-\t0
"""


@pytest.mark.parametrize(("a", "b"), [("A", "B"), ("a", "b"), ("P1", "P2")])
def test_a_bait_and_the_same_protein_as_prey_are_one_node(a, b, read, pairs):
    graph = read(SAINT.format(a=a, b=b))
    assert pairs(graph) == {"A-B", "B-P3"}
    assert graph.nodes["A"] == {"Prey": "P1", "is bait": True}


@pytest.mark.parametrize("baits", [("A", "B"), ("P1", "P2"), ("A_HUMAN", "B_HUMAN")])
def test_a_bait_may_go_by_any_part_of_a_preys_name(baits, read, pairs):
    text = "Bait\tPrey\tPreyGene\n{}\tsp|P2|B_HUMAN\tB_HUMAN\n{}\tsp|P1|A_HUMAN\tA_HUMAN\n"
    assert pairs(read(text.format(*baits))) == {"A_HUMAN-B_HUMAN"}


def test_a_plain_column_of_genes_is_the_preys_if_it_names_baits_too(read, pairs):
    graph = read("Bait\tPrey\tGene Name\nA\tP2\tB\nB\tP1\tA\nB\tP3\tC\n")
    assert pairs(graph) == {"A-B", "B-C"}


def test_baits_that_are_never_preys_are_pointed_out(read, said):
    assert len(read(SAINT.format(a="A_HeLa", b="B_HeLa"))) == 5
    assert any("No bait, such as 'A_HeLa', is among the preys" in note for note in said.notes)


def test_columns_that_are_asked_for_are_taken_as_they_are(read):
    assert "P2" in read(SAINT.format(a="A", b="B"), source="Bait", target="Prey")


@pytest.mark.parametrize(
    ("name", "is_control"),
    [("1", True), ("CTRL_2", True), ("GFP", True), ("GFP-TP53", False), ("7157", False)],
)
def test_the_control_runs_of_saints_input_are_neither_baits_nor_edges(name, is_control, read, said):
    text = "".join(f"run{x}\t{x}\tP{n}\t5\n" for x in ("STK3", name) for n in range(9))
    assert (name in read(text)) != is_control
    assert any(f"controls ({name!r})" in note for note in said.notes) == is_control
    assert ("is bait" in read(text, keep="all").nodes[name]) != is_control
    assert read(text).nodes["STK3"] == {"is bait": True}
