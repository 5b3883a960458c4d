"""Each table adds its own measurements. Only the same table replaces them."""

import json
import shlex

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.cli.listing import print_clusters
from divanc_cyto.jobs import rerun as panel_jobs
from divanc_cyto.jobs.result import as_result, findings_of, scene_of
from divanc_cyto.stored.schema import MEASUREMENT_PREFIXES
from tests.cytoscape.test_stored import rebuild, stored
from tests.samples import STAR, A, B, three_clusters


def rerun(network, **options):
    return as_result(panel_jobs.rerun(network, **options).findings)


def contrast(sign=1):
    """A is up by `sign`, at 0.01 or 0.04. B has one protein group, and two genes are no nodes."""
    rows = [(node, sign * (2 + n / 8), 0.04 if n else 0.01) for n, node in enumerate(sorted(A))]
    rows += [(node, n / 8, 0.5) for n, node in enumerate(sorted(STAR))]
    rows += [(";".join(sorted(B)), -3, 0.001), ("Y", 1.5, 0.2), ("Z", -9, None)]
    return pd.DataFrame(rows, columns=["gene", "logFC", "padj"])


@pytest.fixture
def file(tmp_path, said):
    def file(name, sign=1):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        contrast(sign).to_csv(path, index=False)
        return path

    return file


def directions(result):
    return {name: change.direction for name, change in result.clusters[0].measurements.items()}


def test_tables_are_named_by_stem_by_folder_or_by_key(file):
    def of(data):
        return directions(dc.divanc(three_clusters(), data=data))

    leaf, ear = file("leaf.csv"), file("ear.csv", -1)
    assert of([leaf, str(leaf)]) == {"logFC": "up"}
    assert of([leaf, ear]) == {"logFC (leaf)": "up", "logFC (ear)": "down"}
    assert of({"6 h": leaf}) == {"logFC (6 h)": "up"}
    assert of({"a": contrast(), "b": contrast()}) == {"logFC (a)": "up", "logFC (b)": "up"}
    assert [*of([contrast(), contrast(-1)]).values()] == ["up", "down"]
    assert of([file("a/x.csv"), file("b/x.csv", -1)]) == {
        "logFC (a/x)": "up",
        "logFC (b/x)": "down",
    }


def test_the_condition_in_which_most_changed_colours_the_nodes(said):
    data = {"0 h": contrast().assign(padj=0.9), "6 h": contrast(), "24 h": contrast(-1)}
    result = dc.divanc(three_clusters(), data=data)
    assert result.options["color_by"] == "logFC (6 h)"
    assert findings_of(result).same_options["color_by"] is None
    chosen = findings_of(dc.divanc(three_clusters(), data=data, color_by="logFC (0 h)"))
    assert chosen.same_options["color_by"] == "logFC (0 h)"
    by_cluster = findings_of(dc.divanc(three_clusters(), data=data, color_by="cluster"))
    assert by_cluster.main_measurement.name == "logFC (6 h)"


def test_a_name_with_its_table_picks_that_one(file):
    data = [file("leaf.csv"), file("ear.csv", -1)]
    result = dc.divanc(three_clusters(), data=data, color_by="logFC (ear)")
    assert (len(directions(result)), findings_of(result).colored_by.source) == (2, "ear.csv")
    names, tests = ["logFC (leaf)", "logFC (ear)"], ["none", "padj"]
    result = dc.divanc(three_clusters(), data=data, measurement=names, significance=tests)
    assert directions(result) == {"logFC (leaf)": None, "logFC (ear)": "down"}
    methods = scene_of(result).methods
    assert (
        f"“logFC (ear)” from ear.csv ({len(A | B | STAR)} nodes, significant at “padj” ≤ 0.05)"
        in methods
    )
    assert "In “logFC (ear)”, 2 clusters changed: 2 down." in methods


def test_the_command_line_takes_several_and_auto_repeats_them(file, tmp_path, capsys):
    nx.write_graphml(three_clusters(), net := tmp_path / "net.graphml")
    data = ["--data", str(file("a/x.csv")), "--data", str(file("b/x.csv", -1))]
    given = [*data, "--significance", "padj", "--alpha", "0.045", "--auto"]
    assert main(["cluster", str(net), *given, "-o", str(tmp_path / "a.tsv")]) == 0
    flags = shlex.split(capsys.readouterr().err.split("Same as: ")[1].splitlines()[0])
    assert main(["cluster", str(net), *flags, "-o", str(tmp_path / "b.tsv")]) == 0
    first, second = (pd.read_csv(tmp_path / f"{name}.tsv", sep="\t") for name in "ab")
    pd.testing.assert_frame_equal(first, second)
    assert {"divanc::value logFC (a/x)", "divanc::padj logFC (b/x)"} < set(first)


def test_show_keeps_every_table_but_the_same_file(desktop, net, file):
    dc.annotate(data=file("a/x.csv"), subnetworks=0)
    assert directions(dc.show(data=file("b/x.csv", -1))) == {
        "logFC (x)": "up",
        "logFC (b/x)": "down",
    }
    assert directions(dc.show(data=file("a/x.csv", -1))) == {
        "logFC (x)": "down",
        "logFC (b/x)": "down",
    }
    prefixes = tuple(f"divanc::{prefix}" for prefix in MEASUREMENT_PREFIXES)
    ours = [name for name in desktop.columns(net) if name.startswith(prefixes)]
    assert {name.split(" ", 1)[1] for name in ours} == {"logFC (x)", "logFC (b/x)"}


def test_a_table_without_a_path_is_known_by_its_values(desktop, net, said):
    dc.annotate(data=contrast(), subnetworks=0)
    assert directions(dc.show(data=contrast())) == {"logFC": "up"}
    assert [*directions(dc.show(data=contrast(-1))).values()] == ["up", "down"]


def test_a_table_does_not_replace_the_networks_column_of_that_name(desktop, net, file):
    suids = [row["SUID"] for row in desktop.nodes(net).values()]
    desktop.add_column(net, "node", "logFC", "Double", {suid: -n for n, suid in enumerate(suids)})
    desktop.add_column(net, "node", "FDR", "Double", dict.fromkeys(suids, 0.01))
    dc.annotate(measurement="logFC", subnetworks=0)
    assert directions(dc.show(data=file("leaf.csv"))) == {"logFC": "down", "logFC (leaf)": "up"}


def test_reruns_keep_the_column_of_p_values_that_was_named(desktop, net, said):
    suids = [row["SUID"] for row in desktop.nodes(net).values()]
    desktop.add_column(net, "node", "exp", "Double", {suid: -n for n, suid in enumerate(suids)})
    desktop.add_column(net, "node", "sig", "Double", dict.fromkeys(suids, 0.01))
    dc.annotate(measurement="exp", significance="sig", subnetworks=0)
    assert [directions(rerun(net, subnetworks=0)) for _ in range(2)] == [{"exp": "down"}] * 2


def test_verdicts_and_tests_survive_a_saved_session_and_a_rerun(desktop, net, file, tmp_path):
    first = dc.annotate(data=file("leaf.csv"), alpha=0.045, color_limit=3, subnetworks=0)
    change = first.clusters[0].measurements["logFC"]
    assert (change.direction, change.q_value is None) == ("up", False)
    desktop.reopen(tmp_path)
    for result in (dc.show(network="net"), rerun(desktop.find("net"), subnetworks=0)):
        pd.testing.assert_frame_equal(result.cluster_table(), first.cluster_table())
        assert (result.options["alpha"], result.options["color_limit"]) == (0.045, 3)
    again = rerun(desktop.find("net"), data=file("ear.csv", -1), subnetworks=0)
    assert directions(again) == {"logFC (leaf)": "up", "logFC (ear)": "down"}
    assert findings_of(again).colored_by.name == "logFC (ear)"


def test_show_changes_the_threshold_of_a_stored_result(desktop, net, file):
    dc.annotate(data=file("leaf.csv"), subnetworks=0)
    dc.show(alpha=0.01)
    assert directions(dc.show()) == {"logFC": None}
    marked = {name for name, row in desktop.nodes(net).items() if row["divanc::significant"]}
    assert marked == {min(A), *B}


def test_the_workbook_and_the_terminal_lead_with_what_changed(tmp_path, capsys, said):
    table = contrast()
    table["padj"] = [0.01 if gene in STAR else 0.5 for gene in table["gene"]]
    result = dc.divanc(three_clusters(), data=table)
    changes = pd.read_excel(dc.write(result, tmp_path / "a.xlsx"), "changes", engine="openpyxl")
    assert changes[["cluster", "change"]].to_numpy().tolist() == [[3, "3 of 4 significantly up"]]
    print_clusters(scene_of(result))
    _, first, second, _ = capsys.readouterr().out.splitlines()
    assert (first[0], "3 of 4 significantly up" in first) == ("3", True)
    assert (second[0], "0 of 5 significant " in second) == ("1", True)


def test_format_3_keeps_its_figures_and_its_table_beside_a_new_one(desktop, net, file):
    rebuild(desktop, net, "format-3.json")
    row = stored("format-3.json")["networks"]["net"]["tables"]["network"]["rows"]["net"]
    for result in (dc.show(), dc.show(data=file("leaf.csv"))):
        for cluster, old in zip(
            result.clusters, json.loads(row["divanc::cluster table"]), strict=True
        ):
            change = next(iter(cluster.measurements.values()))
            for figure in ("n", "median", "up", "down", "p value", "q value"):
                assert getattr(change, figure.replace(" ", "_")) == old.get(f"log2(Ratio) {figure}")
            assert change.direction is change.significant_up is None
    assert [*directions(result).values()] == [None, None, "up"]
