"""The flags in a message, typed as they stand, do what the message says."""

import re
import shlex
from itertools import combinations

import numpy as np
import pytest

from divanc_cyto.cli import main

FLAG = re.compile(r'--(?:keep|weight|min-weight|source|target) (?:"[^"]+"|[\w.-]*\w)')


@pytest.fixture
def cluster(capsys):
    """Run the command, and return its messages."""

    def cluster(path, flags=""):
        ended = main(["cluster", str(path), *shlex.split(flags)])
        messages = capsys.readouterr().err
        assert ended == 0, messages
        return messages

    return cluster


def advised(messages, about):
    [message] = [line for line in messages.splitlines() if about in line]
    return FLAG.findall(message[message.index(about) :])


def table(header, *cells):
    """All pairs of six genes, of which each has the next of these cells in its last columns."""
    pairs = combinations("ABCDEF", 2)
    rows = [f"{a}X1\t{b}X1\t{cells[n % len(cells)]}" for n, (a, b) in enumerate(pairs)]
    return "\n".join([f"source\ttarget\t{header}"] * bool(header) + rows)


PSI = 'psi-mi:"MI:0{}"({})'.format
TYPES = [
    PSI(915, "physical association") + "|" + PSI(407, "direct interaction"),
    PSI(914, "association"),
    PSI(403, "colocalization"),
    PSI(208, "genetic interaction"),
    PSI(999, "dosage rescue (sensu biogrid)"),
]


@pytest.mark.parametrize(
    ("text", "about", "edges"),
    [
        (table("type", *TYPES), "mixes", 9),
        (table("a=b type", "physical", "physical", "genetic"), "mixes", 10),
        (table("group", "Co-expression", "Pathway", "Genetic Interactions"), "mixes", 5),
        (table("confidence", 0.5, 0.9), "count alike", 15),
        (table("confidence", 0.5, "NA", 0.9, 0, 1), "count alike", 9),
        (table("score", 0.5, -0.5, 0.7), "is negative for 5", 10),
        (table("score", 0.5, -0.5, ""), "is negative for 5", 5),
    ],
    ids=lambda value: value if isinstance(value, int) else "",
)
def test_a_hint_leaves_the_right_edges_and_is_not_given_again(text, about, edges, cluster, save):
    path = save(text)
    messages = cluster(path, " ".join(advised(cluster(path), about)))
    assert f" {edges} edges: " in messages
    assert about not in messages
    assert "Warning" not in messages


def test_a_p_value_chooses_edges_instead_of_weighing_them(cluster, save):
    path = save(table("p<x FDR", 0.01, 0.5, 0.05))
    [flag] = advised(cluster(path, "--weight 3"), "looks like a p-value")
    assert " 10 edges: " in cluster(path, flag)


def test_a_weight_in_another_case_also_serves_the_threshold(cluster, save):
    messages = cluster(save(table("score", 0.2, 0.5, 0.9)), "--weight Score --min-weight 0.5")
    assert " 10 edges: " in messages
    assert "Warning" not in messages


def test_a_header_that_is_spelt_like_the_genes_is_settled_by_naming_it(cluster, save):
    genes = ["Actb", "Gapdh", "Myc", "Max", "Jun", "Fos"]
    path = save("\n".join(map(",".join, [("Upper", "Lower"), *combinations(genes, 2)])))
    flags = advised(cluster(path), "Line 1 became an edge")
    assert "6 nodes, 15 edges" in cluster(path, " ".join(flags))


@pytest.mark.parametrize(("low", "high"), [(0.1, 0.9), (0.991, 0.999), (-0.9, 0.1), (100, 900)])
def test_each_threshold_for_a_full_matrix_keeps_a_few_edges(low, high, cluster, save):
    cells = np.triu(np.random.default_rng(0).uniform(low, high, (12, 12)), 1)
    rows = [",".join([f"G{n}", *map(str, row)]) for n, row in enumerate(cells + cells.T)]
    path = save("\n".join([",".join(["", *(f"G{n}" for n in range(12))]), *rows]))
    messages = cluster(path)
    strong, *weighted, near = advised(messages, "Choose a threshold")
    promised = int(re.search(r"keeps (\d+) of 66", messages)[1])
    assert 6 <= promised <= 24
    for flags in filter(None, [strong, " ".join(weighted)]):
        assert f" {promised} edges: " in cluster(path, flags)
    assert 6 <= int(re.search(r"Kept (\d+)", cluster(path, near))[1]) <= 24


@pytest.mark.parametrize(
    ("case", "about", "counts"),
    [
        ("exports/mitab_species.txt", "organisms", "15 nodes, 32 edges"),
        ("net_mixed_evidence.txt", "mixes", " 3 edges"),
        ("../userfiles/biogrid_excerpt.tab3.txt", "organisms", "34 nodes, 17 edges"),
    ],
)
def test_advice_on_exports_gives_their_right_answers(case, about, counts, cluster, data):
    path = data / f"cases/{case}"
    messages = cluster(path, " ".join(advised(cluster(path), about)))
    assert counts in messages
    assert about not in messages


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('mitab_lists.txt --keep "Interaction type(s)=MI:0407(direct interaction)"', "40 edges: 4"),
        ('mitab_shifted_header.txt --keep "Interaction type(s)=MI:0407"', "40 edges: 4"),
        ("mitab_genetic_hint.txt", "20 nodes, 40 edges"),
        ("../net_saint_list.txt", "3 nodes, 3 edges"),
        ("../results/labelled_pairs.csv", "20 nodes, 43 edges"),
        ("../defaults/lab.tsv", "30 edges: 2 clusters with 12 nodes"),
        ("../defaults/cor.tsv", "30 edges: 2 clusters with 12 nodes"),
        ("omnipath_evidences.tsv", "20 nodes, 43 edges"),
        ("bang_comments.tsv", "20 nodes, 43 edges"),
        ("biogrid_rest_tab2.txt", "20 nodes, 43 edges"),
        ("omnipath_enzsub.csv", "20 nodes, 18 edges"),
        ("../results/compound_target.csv", "8 nodes, 12 edges"),
        ("../results/floats.tsv", "20 nodes, 43 edges: 4"),
        ("../results/genemania_edges.csv", "3 nodes, 3 edges"),
    ],
)
def test_an_export_that_needs_no_advice_gets_none(line, said, cluster, data):
    case, _, flags = line.partition(" ")
    messages = cluster(data / f"cases/exports/{case}", flags)
    assert said in messages
    assert set(FLAG.findall(messages)) <= {"--keep all"}
    assert "Warning" not in messages
