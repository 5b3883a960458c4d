import gzip
import shlex
import socket
from itertools import combinations
from unittest.mock import Mock

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.advice import Wording, worded_by
from divanc_cyto.analysis.matching import best_fit
from divanc_cyto.cli import main
from divanc_cyto.jobs.result import scene_of
from tests import ontology
from tests.samples import lump_and_nest, string_like

ENTREZ = {gene: str(850_000 + 7 * number) for number, gene in enumerate(string_like())}
GENE_INFO = "/Fungi/Saccharomyces_cerevisiae.gene_info.gz"


@pytest.fixture
def mirror(monkeypatch, tmp_path):
    rows = "".join(f"4932\t{number}\t{gene}\n" for gene, number in ENTREZ.items())
    ids = gzip.compress(f"#tax_id\tGeneID\tSymbol\n{rows}".encode())
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path / "cache"))
    with ontology.serving(ontology.release_for(string_like()) | {GENE_INFO: ids}) as server:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", server.url)
        monkeypatch.setenv("DIVANC_CYTO_IDS_URL", server.url)
        yield server


def same_as(lines):
    (line,) = [line for line in lines if line.startswith("Same as: ")]
    return line.removeprefix("Same as: ")


def modules(column):
    """Four groups of ten in a complete graph, which only the column tells apart."""
    graph = nx.Graph()
    for u, v in combinations(range(40), 2):
        strength = 0.7 + 0.1 * (u // 10 == v // 10) + (u * v % 7) / 100
        graph.add_edge(f"g{u}", f"g{v}", **{column: strength})
    return graph


def test_it_takes_all_that_is_evident_and_says_so(mirror, said):
    result = dc.divanc(string_like(), auto=True)
    flags = "--refine --weight combined_score --terms yeast --measurement logFC --hubs mcc"
    assert same_as(said.notes) == flags
    assert scene_of(result).methods.endswith(flags)
    assert [cluster.terms[0].name for cluster in result.clusters] == [f"{x} complex" for x in "ABC"]
    assert GENE_INFO not in mirror.asked
    assert not said.warnings


def test_each_source_is_matched_once(mirror, said, monkeypatch):
    spies = {"matching": Mock(wraps=best_fit), "terms.genes": Mock(wraps=best_fit)}
    for module, spy in spies.items():
        monkeypatch.setattr(f"divanc_cyto.analysis.{module}.best_fit", spy)
    table = pd.DataFrame({"gene": [*ENTREZ], "log2FC": range(len(ENTREZ))})
    dc.divanc(string_like(), auto=True, data=table)
    assert [spy.call_count for spy in spies.values()] == [1, 1]


def test_python_is_told_its_keywords(mirror, said):
    table = pd.DataFrame({"gene": [*ENTREZ], "log2FC": range(len(ENTREZ))})
    with worded_by(Wording()):
        dc.divanc(string_like(), auto=True, data=table)
    assert same_as(said.notes).endswith("data=..., measurement=['log2FC'], hubs='mcc'")


def test_its_flags_give_the_same_files(mirror, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_graphml(string_like(), "net.graphml")
    table = tmp_path / "my $data.csv"
    table.write_text(
        "entrez,log2 FC\n" + "".join(f"{n},{int(n) % 5 - 2}\n" for n in ENTREZ.values())
    )
    given = ["--data", str(table), "--min-size", "3"]
    assert main(["cluster", "net.graphml", "--auto", *given, "-o", "a.tsv", "-o", "a.svg"]) == 0
    flags = shlex.split(same_as(capsys.readouterr().err.splitlines()))
    assert {"--ids", "--layout", str(table), "log2 FC"} <= set(flags)
    assert main(["cluster", "net.graphml", *flags, "-o", "b.tsv", "-o", "b.svg"]) == 0
    for suffix in ("tsv", "svg"):
        assert (tmp_path / f"a.{suffix}").read_bytes() == (tmp_path / f"b.{suffix}").read_bytes()


def test_what_is_given_wins(mirror, said, save):
    graph = string_like()
    nx.set_edge_attributes(graph, 2, "mine")
    nx.set_node_attributes(graph, 5, "abundance")
    terms = save("x\t\tAXG1\tAXG2\tAXG3\n", "own.gmt")
    given = {"refine": False, "weight": "mine", "terms": terms, "measurement": "abundance"}
    given["hubs"] = "degree"
    options = dc.divanc(graph, auto=True, **given).options
    assert options == {**dc.divanc(graph, **given).options, "auto": True}
    assert not mirror.asked


def test_it_lays_out_unless_told_not_to(desktop, net, capsys):
    before = desktop.positions(net)
    assert main(["annotate", "--auto", "--no-layout"]) == 0
    assert (same_as(capsys.readouterr().err.splitlines()), desktop.positions(net)) == (
        "--refine --hubs mcc",
        before,
    )
    dc.annotate(auto=True)
    assert desktop.positions(net) != before
    assert desktop.attributes(net)["divanc::methods"].endswith("--refine --hubs mcc --layout")


@pytest.mark.parametrize(
    ("column", "odd", "usual"),
    [
        ("combined_score", None, 0.9),
        ("combined_score", 0, 0.9),
        ("confidence", "high", "low"),
        ("confidence", 1e-30, 1e-5),
        ("p_value", 0.5, 0.01),
        ("distance", 0.5, 0.9),
    ],
    ids=["a gap", "a zero", "words", "like p-values", "p-value", "distance"],
)
def test_it_weights_by_no_column_that_is_unfit(column, odd, usual):
    graph = nx.barbell_graph(5, 0)
    nx.set_edge_attributes(graph, usual, column)
    graph.edges[4, 5][column] = odd
    assert dc.divanc(graph, auto=True).options["weight"] is None


def test_a_confidence_need_only_cover_the_edges_that_are_kept():
    graph = lump_and_nest()
    graph.add_edge("HUB", "aspirin")
    assert dc.divanc(graph, auto=True, keep="combined_score>0").options["weight"] is not None


def test_a_lump_gets_the_minimum_weight_that_its_warning_names(said):
    graph = modules("confidence")
    dc.divanc(graph, weight="confidence")
    result = dc.divanc(graph, auto=True, refine=False)
    assert f"--min-weight {result.options['min_weight']} keeps" in str(said.notes + said.warnings)
    assert [len(cluster.core) for cluster in result.clusters[:4]] == [10] * 4
    assert len(said.warnings) == 1


def test_a_dense_part_that_would_be_missed_is_clustered(data):
    result = dc.divanc(dc.read_network(data / "cases/results/dense_core.tsv"), auto=True)
    assert result.options["weight"] == "weight"


def test_if_refining_leaves_nothing_the_papers_clusters_are_given_as_chance(tmp_path, said):
    graph = nx.bipartite.random_graph(10, 100, 0.4, seed=0)
    assert not dc.divanc(graph, refine=True).clusters
    result = dc.divanc(graph, auto=True)
    assert result.clusters == dc.divanc(graph).clusters != []
    assert "--refine" not in same_as(said.notes)
    assert "may be chance" in dc.write(result, tmp_path / "f.svg").read_text("utf-8")


def test_a_wide_cluster_with_others_inside_keeps_its_edges(said):
    result = dc.divanc(modules("confidence"), auto=True)
    assert any(cluster.parent and len(cluster.members) > 2 for cluster in result.clusters)
    assert result.options["min_weight"] is None


@pytest.mark.parametrize("column", ["distance", "p_value", "x"])
def test_a_lump_stays_if_no_column_is_evidently_a_strength(column):
    with pytest.warns(dc.DivancWarning, match="holds 40 of the 40"):
        assert dc.divanc(modules(column), auto=True).options["weight"] is None


def test_entrez_ids_are_translated_for_the_terms(mirror, said):
    graph = nx.relabel_nodes(string_like(), ENTREZ)
    dc.divanc(graph)
    assert "--terms yeast with --ids yeast would name the clusters by function." in said.notes
    result = dc.divanc(graph, auto=True)
    assert "--terms yeast --ids yeast" in same_as(said.notes)
    assert all(cluster.terms for cluster in result.clusters)


def test_nothing_is_downloaded_for_proteins_that_it_could_not_name(mirror):
    graph = nx.relabel_nodes(nx.complete_graph(5), "9606.ENSP0000026310{}".format)
    assert dc.divanc(graph, auto=True).options["terms"] is None
    assert not mirror.asked


@pytest.mark.parametrize("listens", [False, True], ids=["refused", "never answered"])
def test_with_no_connection_it_goes_on_without_names(monkeypatch, tmp_path, said, listens):
    monkeypatch.setattr("divanc_cyto.jobs.auto._SECONDS_FOR_AN_ANSWER", 0.2)
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if listens:
            silent.listen()
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", f"http://127.0.0.1:{silent.getsockname()[1]}")
        assert len(dc.divanc(string_like(), auto=True).clusters) == 3
    (warning,) = said.warnings
    assert warning.startswith("Going on without names.")
    assert "no connection" in warning
    assert "--terms" not in same_as(said.notes)
