"""The tutorial's commands, on small files of the kinds that it names."""

import gzip
import re
import shlex
from pathlib import Path

import pytest

from divanc_cyto.cli import main
from divanc_cyto.cli.parser import build_parser
from tests import ontology, string_files
from tests.samples import string_like

TUTORIAL = (Path(__file__).parents[1] / "docs/tutorial.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)\n```", TUTORIAL, re.DOTALL)


@pytest.fixture
def study(tmp_path, monkeypatch):
    graph = string_like()
    ids = {gene: f"{number:011}" for number, gene in enumerate(graph, 1)}
    rows = (
        f'"ENSG{ids[gene]}",99.5,{change},0.2,{0.001 if abs(change) > 0.5 else "NA"}\n'
        for gene, change in graph.nodes("logFC")
    )
    header = '"","baseMean","log2FoldChange","lfcSE","padj"\n'
    (tmp_path / "deseq2.csv").write_text(header + "".join(rows))

    release = ontology.release_for(graph) | string_files.release(graph)
    annotations = gzip.decompress(release[ontology.GAF_PATH]).replace(b"559292", b"9606")
    release["/annotations/gaf/HUMAN-uniprot.gaf.gz"] = annotations
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path / "cache"))
    with ontology.serving(release) as mirror:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", mirror.url)
        monkeypatch.setenv("DIVANC_CYTO_STRING_URL", mirror.url)
        yield tmp_path


def test_its_commands_print_what_it_shows_and_write_what_it_names(study, desktop, capsys):
    install, *runs, on_the_open_one = (shlex.split(block)[1:] for block in blocks("sh"))
    assert build_parser().parse_args(install).run.__name__ == "install"  # run in tests/autostart
    for arguments in runs:
        assert main(arguments) == 0
        assert blocks("text")[0] in capsys.readouterr().err.splitlines()
    assert main(on_the_open_one) == 0  # whose Ensembl ids only STRING's aliases translate
    assert "2 of 2 clusters changed" in capsys.readouterr().err
    written = {"figure.pdf", "figure.legend.txt", "study.cys", "offline.cys", "clusters.xlsx"}
    assert written <= {path.name for path in study.iterdir()}


def test_its_script_lists_the_changed_clusters(study, capsys):
    exec(*blocks("python"), {})
    _, *rows = (line.split()[2:] for line in capsys.readouterr().out.splitlines())
    assert rows == [["A", "complex", "up"], ["B", "complex", "down"]]
    assert (study / "column.pdf").read_bytes().startswith(b"%PDF")
