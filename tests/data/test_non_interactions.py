"""Rows that are no interactions are no edges, wherever the network comes from."""

import shlex
from itertools import combinations

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.jobs.result import findings_of, scene_of

PAIRS = list(combinations(["AX1", "BX1", "CX1", "DX1", "EX1", "FX1"], 2))
PSI = 'psi-mi:"MI:{}"({})'.format
DIRECT = PSI("0407", "direct interaction")
RESCUE = PSI(2376, "dosage rescue (sensu biogrid)")
SYNTHETIC = PSI("0794", "synthetic genetic interaction defined by inequality")
TYPE = "Experimental System Type"


def table(**columns):
    """The 15 pairs of six genes. Each column repeats its values."""
    cells = {name: [values[n % len(values)] for n in range(15)] for name, values in columns.items()}
    return pd.DataFrame(PAIRS, columns=["source", "target"]).join(pd.DataFrame(cells, dtype=object))


def whole(frame):
    rows = frame.to_dict("records")
    return nx.Graph((row.pop("source"), row.pop("target"), row) for row in rows)


def edges_of(result):
    return len(findings_of(result).indexed.edges)


@pytest.fixture(params=["file", "graph"])
def run(request, save):
    def run(frame, keep=None):
        if request.param == "graph":
            return dc.divanc(whole(frame), keep=keep)
        return dc.divanc(dc.read_network(save(frame.to_csv(index=False)), keep=keep))

    return run


@pytest.mark.parametrize(
    ("columns", "conditions", "edges"),
    [
        ({"BFDR": [0, 0.05, 0.06]}, ["BFDR<=0.05"], 10),
        ({"BFDR": [0.01, None, 0.9]}, ["BFDR!>0.05"], 10),
        ({"BFDR": [0.9]}, ["BFDR<=0.05"], 0),
        ({"label": [1, 0, 0]}, ["label!=0"], 5),
        ({"Class": [1, -1, None]}, ["Class!=-1"], 10),
        ({"Interacts": [True, True, False]}, ["Interacts!=false"], 10),
        ({"binds": ["Yes", "No", "No"]}, ["binds!=no"], 5),
        ({"Column 3": [1.0, 0.0, 0.0]}, ["Column 3!=0"], 5),
        ({"prediction": [0, 1], "label": [1, 0, 1]}, ["label!=0"], 10),
        ({"Pearson r": [0.5, -0.5, 0], "cor_p": [0.01]}, ["Pearson r>0"], 5),
        ({"rho": [0.5, -0.5, None]}, ["rho!<=0"], 10),
        ({TYPE: ["physical", "genetic", None]}, [f"{TYPE}!=genetic"], 10),
        (
            {"Interaction Types": [DIRECT, RESCUE, SYNTHETIC]},
            [
                "Interaction Types!=dosage rescue (sensu biogrid)",
                "Interaction Types!=synthetic genetic interaction defined by inequality",
            ],
            5,
        ),
        ({"BFDR": [0, 0, 1], "label": [1, 0, 1]}, ["BFDR<=0.05", "label!=0"], 5),
    ],
)
def test_they_are_left_out_in_one_line_unless_all_are_asked_for(
    columns, conditions, edges, run, said
):
    result = run(table(**columns))
    assert (result.options["keep"], edges_of(result)) == (conditions, edges)
    [line] = [note for note in said.notes if note.startswith(("Left out", "Kept"))]
    assert line.startswith(f"Left out {15 - edges} of 15 rows")
    assert all(condition in scene_of(result).methods for condition in conditions)
    assert not said.warnings
    assert edges_of(run(table(**columns), keep=conditions)) == edges
    assert edges_of(run(table(**columns), keep="all")) == 15


@pytest.mark.parametrize(
    "columns",
    [
        {"BFDR": [0, 0.01]},
        {"BFDR": [None]},
        {"FDR": [0.01, 0.5]},
        {TYPE: ["genetic"]},
        {"Interaction Types": [DIRECT, RESCUE, f"{DIRECT}|{RESCUE}"]},
        {"Network group": ["Physical Interactions", "Genetic Interactions"]},
        {"score": [0.5, -0.5]},
        {"weight": [1, -1]},
        {"interaction": ["positive", "negative"]},
        {"cor": [-0.9, -0.8]},
        {"cor_diff": [0.5, -0.5]},
        {"cor_liver": [0.5, -0.5], "cor_lung": [0.5, 0.5, -0.5]},
        {"r": [3, -2]},
        {"label": [0]},
        {"class": [0, 1, 2]},
        {"predicted": [True, False]},
        {"is_stimulation": [0, 1]},
    ],
    ids=str,
)
def test_what_may_be_an_interaction_stays(columns, run, said):
    result = run(table(**columns))
    assert (result.options["keep"], edges_of(result)) == (None, 15)


@pytest.mark.parametrize(
    ("columns", "keep", "edges"),
    [
        ({"BFDR": [0, 0.1, 0.5]}, "bfdr<0.2", 10),
        ({"cor": [0.5, -0.5, 0.5]}, "cor<0", 5),
        ({"cor_liver": [0.5, 0.5, -0.5], "cor_lung": [0.5, -0.5]}, "cor_liver>0", 10),
        ({TYPE: ["physical", "genetic", "genetic"], "by": ["Y2H", "SGA", "SGA"]}, "by=SGA", 10),
        ({"BFDR": [0, 0, 0.5], "count": [1, 9, 9]}, "count>5", 5),
    ],
)
def test_the_users_conditions_come_first(columns, keep, edges, run, said):
    assert edges_of(run(table(**columns), keep)) == edges


def test_a_pair_stays_if_any_of_its_rows_passes(save):
    graph = dc.read_network(save("Bait,Prey,BFDR\nA,B,0.9\nB,A,0\nB,C,0\nB,KRT1,0.9\n"))
    assert dc.divanc(graph).clusters[0].members == {"A", "B", "C"}


def test_saints_input_loses_its_counts_of_zero(save):
    rows = [f"run{n // 10}\tBAIT\tP{n}\t{n % 3}\n" for n in range(30)]
    assert dc.read_network(save("".join(rows))).size() == 20


@pytest.mark.parametrize(("diagonal", "edges"), [(1, 2), (0, 3)])
def test_a_matrix_is_of_correlations_if_its_diagonal_is_1(diagonal, edges, save, said):
    text = ",A,B,C\nA,{0},0.9,-0.8\nB,0.9,{0},0.1\nC,-0.8,0.1,{0}\n".format(diagonal)  # noqa: UP032
    assert dc.read_network(save(text)).size() == edges


def test_rows_that_were_not_read_cannot_be_asked_for_later():
    frame = table(BFDR=[0, 0.03, 0.1])
    assert edges_of(dc.divanc(dc.read_network(frame), keep="BFDR<0.01")) == 5
    for keep in ("all", "BFDR<=0.2"):
        with pytest.raises(dc.DivancError, match=rf"read_network\(file, keep='{keep}'\)"):
            dc.divanc(dc.read_network(frame), keep=keep)


def test_same_as_gives_the_same_file(save, tmp_path, capsys):
    path = str(save(table(BFDR=[0, None, 0.9], label=[1, 1, 1, 0]).to_csv(index=False)))
    assert main(["cluster", path, "--auto", "-o", str(tmp_path / "a.tsv")]) == 0
    flags = shlex.split(capsys.readouterr().err.partition("Same as: ")[2].splitlines()[0])
    assert {"BFDR!>0.05", "label!=0"} <= set(flags)
    assert main(["cluster", path, *flags, "-o", str(tmp_path / "b.tsv")]) == 0
    assert (tmp_path / "a.tsv").read_bytes() == (tmp_path / "b.tsv").read_bytes()


def test_a_session_loses_no_edge(tmp_path, capsys):
    before = dc.write(dc.divanc(whole(table(BFDR=[0, 1, 1])), keep="all"), tmp_path / "all.cys")
    assert main(["cluster", str(before), "-o", str(tmp_path / "cli.cys")]) == 0
    assert "6 nodes, 5 edges" in capsys.readouterr().err
    dc.write(dc.divanc(dc.read_network(before)), tmp_path / "python.cys")
    for name in ("cli.cys", "python.cys"):
        assert dc.read_network(tmp_path / name, keep="all").size() == 15


def test_cytoscape_loses_no_edge_and_shows_what_was_clustered(desktop, said):
    net = desktop.add(whole(table(BFDR=[0.0, 1.0, 1.0])))
    for keep, edges in [("all", 15), (None, 5)]:
        made, shown = dc.annotate(keep=keep, subnetworks=0), dc.show()
        assert (edges_of(shown), shown.clusters) == (edges, made.clusters)
        assert ("BFDR" in scene_of(shown).methods) == (keep is None)
    assert len(desktop.rows(net, "edge")) == 15
    assert not said.warnings
