import errno
import json
import os
import re
import subprocess
import sys

import networkx as nx
import pytest

from divanc_cyto.cli import main
from tests.samples import CLUSTERS, three_clusters

LINES = "".join("\t".join(sorted(cluster)) + "\n" for cluster in CLUSTERS)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(three_clusters(), "edges.txt", data=["score"])

    def run_it(line, status=0):
        try:
            ended = main(line.split())
        except SystemExit as exit:
            ended = exit.code
        captured = capsys.readouterr()
        assert ended == status, captured.err
        return captured

    return run_it


def test_cluster_prints_a_cluster_a_line_and_a_summary_apart(run):
    out, err = run("cluster edges.txt")
    assert out == LINES
    assert "13 nodes, 24 edges" in err


def test_options_reach_the_algorithm(run):
    assert run("cluster edges.txt --no-overlap --min-size 5").out == LINES.splitlines(True)[0]
    assert "13 nodes, 19 edges" in run("cluster edges.txt --weight 3 --min-weight 0.6").err


def test_several_outputs_are_written_and_nothing_is_printed(run, tmp_path):
    assert run("cluster edges.txt -o a.txt -o b.cx2").out == ""
    assert (tmp_path / "a.txt").read_text() == LINES
    assert (tmp_path / "b.cx2").exists()


def test_a_bad_output_is_refused_before_the_work(run, tmp_path):
    err = run("cluster edges.txt -o a.txt -o edges.txt", status=1).err
    assert err.startswith("Error:")
    assert not (tmp_path / "a.txt").exists()


def test_a_pipe_works_at_both_ends_with_any_name(tmp_path):
    command = [sys.executable, "-m", "divanc_cyto", "cluster", "-"]
    done = subprocess.run(command, input="β 10\nβ 2\n".encode(), capture_output=True, check=True)
    assert done.stdout.decode().split() == ["2", "10", "β"]


@pytest.mark.parametrize("line", ["cluster β.tsv", "cluster x --min-size β"])
def test_redirected_messages_are_utf_8_whatever_the_code_page(line):
    command = [sys.executable, "-m", "divanc_cyto", *line.split()]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert "β".encode() in subprocess.run(command, env=environment, capture_output=True).stderr


def test_on_windows_a_pattern_stands_for_the_file_that_it_matches(run, tmp_path, monkeypatch):
    monkeypatch.setattr("divanc_cyto.cli.wildcards._SHELL_EXPANDS", False)
    (tmp_path / "folder.txt").mkdir()
    assert run("cluster *.txt").out == LINES
    run("cluster edge?.txt -o found[1].gmt")
    assert "mmr       1.0000" in run("evaluate found[1].* *.gmt --network *.txt").out
    assert "by function" in run("cluster edges.txt --terms *.gmt --reference *.gmt").err
    assert "No file matches *.tsv" in run("cluster *.tsv", status=1).err


def test_on_windows_several_matches_get_a_loop_that_clusters_each(run, tmp_path, monkeypatch):
    monkeypatch.setattr("divanc_cyto.cli.wildcards._SHELL_EXPANDS", False)
    (tmp_path / "more.txt").write_text("a b\n")
    err = run("cluster *.txt", status=1).err
    assert "*.txt matches edges.txt, more.txt" in err
    pattern, body = re.search(r'for %f in \("(.*)"\) do divanc-cyto (.*)', err).groups()
    for file in list(tmp_path.glob(pattern)):
        run(body.replace("%f", file.name).replace('"', ""))
    assert len(list(tmp_path.glob("*.cys"))) == 2
    assert "loop" not in run("annotate *.txt", status=1).err


@pytest.mark.parametrize(
    "line", ["", "cluster", "cluster edges.txt --min-size x", "annotate --subnet 3", "show TP53"]
)
def test_wrong_usage_ends_with_status_2(run, line):
    assert "usage:" in run(line, status=2).err


def test_only_verbose_shows_a_traceback(run):
    assert "Traceback" not in run("cluster missing.txt", status=1).err
    assert "Traceback" in run("cluster missing.txt --verbose", status=1).err
    assert "Traceback" in run("--verbose cluster missing.txt", status=1).err


def test_evaluate_prints_a_table_or_json(run):
    run("cluster edges.txt -o found.txt")
    scores = json.loads(run("evaluate found.txt found.txt --json").out)
    assert list(scores) == ["nmc", "sn", "ppv", "acc", "mmr", "precision", "recall", "f", "nmi"]
    assert "mmr       1.0000" in run("evaluate found.txt found.txt").out


def test_a_day_in_cytoscape(run, desktop, net):
    before = desktop.everything()
    assert "HUB S1 S2 S3" in run("annotate --subnetworks 0 --layout --name x").out
    assert len(run("show --name x").out.splitlines()) == 4
    run(f"show 1 --node HUB --name x --network {net} --url {desktop.url}")
    assert desktop.names() == ["cluster 1 (net, x)", "cluster 3 (net, x)", "net"]
    run("clear --name x")
    assert desktop.everything() == before


def test_the_demo_goes_to_cytoscape_if_it_answers(run, desktop, tmp_path):
    assert "synthetic" in run("demo").err
    assert any(row["divanc::overlap"] for row in desktop.rows(desktop.current()))
    assert [path.name for path in tmp_path.iterdir()] == ["edges.txt"]


def test_else_it_goes_to_files_and_replaces_none(run, tmp_path):
    (tmp_path / "divanc-demo.tsv").write_text("mine")
    err = run("demo").err
    assert "does not answer" in err
    opened = re.findall(r"divanc-demo\.\w+", err.splitlines()[-1])
    assert opened == ["divanc-demo.cys", "divanc-demo.html", "divanc-demo.svg"]
    assert all((tmp_path / name).stat().st_size for name in opened)
    assert "synthetic" in (tmp_path / "divanc-demo.html").read_text(encoding="utf-8")
    assert (tmp_path / "divanc-demo.tsv").read_text() == "mine"


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 1)])
def test_a_closed_pipe_is_no_failure_also_as_windows_reports_it(run, monkeypatch, platform, status):
    def write_to_a_closed_pipe(*_, **__):
        monkeypatch.setattr(sys, "platform", platform)
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr("divanc_cyto.writers.text.cluster_lines", write_to_a_closed_pipe)
    assert ("Error" in run("cluster edges.txt", status=status).err) == bool(status)


@pytest.mark.parametrize("option", ["--terms", "--reference"])
def test_an_output_never_replaces_the_file_of_names(run, tmp_path, option):
    (tmp_path / "sets.gmt").write_text("mine\tabout\tA1\tA2\tA3\n")
    assert "is an input" in run(f"cluster edges.txt {option} sets.gmt -o sets.gmt", status=1).err
    assert (tmp_path / "sets.gmt").read_text().startswith("mine")
