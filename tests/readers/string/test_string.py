import gzip

import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto import DivancError
from divanc_cyto.cli import main
from divanc_cyto.jobs.result import scene_of
from divanc_cyto.readers.string.organisms import organism_called
from tests import string_files
from tests.samples import string_like
from tests.string_files import path_of

LINKS = path_of(9606, "links")
SPECIES = (
    b"\n#taxon_id\tSTRING_type\tSTRING_name_compact\tofficial_name_NCBI\tdomain\n"
    b"1148\tcore\tSynechocystis sp. PCC6803\tSynechocystis sp. PCC 6803\tBacteria\n"
    b"93061\tcore\tStaphylococcus aureus NCTC8325\tStaphylococcus aureus NCTC 8325\tBacteria\n"
)


def network():
    graph = string_like()
    graph.add_edge("AXG3", "WEAK", combined_score=0.399)
    return graph


@pytest.fixture
def mirror(string_mirror):
    string_mirror.files.update(string_files.release(network()))
    return string_mirror


def scores(graph):
    return {frozenset(edge): score for *edge, score in graph.edges(data="combined_score")}


def test_the_network_is_as_on_the_website_and_works_offline_afterwards(mirror):
    graph = dc.read_network("string:human")
    assert scores(graph) == scores(string_like())
    assert graph.degree["WEAK"] == 0
    assert graph.nodes["AXG1"] == {
        "string_id": "9606.ENSP00000000001",
        "description": '"Protein #AXG1',
    }
    mirror.files.clear()
    assert len(dc.read_network("STRING:Homo sapiens", genes=["5001", "5002"]).edges) == 1
    assert sorted(mirror.asked) == [path_of(9606, kind) for kind in ("aliases", "info", "links")]


def test_the_physical_network_downloads_only_its_links(mirror):
    dc.read_network("string:9606")
    assert set(scores(dc.read_network("string-physical:human")).values()) == {0.9}
    assert mirror.asked[3:] == [path_of(9606, "physical.links")]


@pytest.mark.parametrize(
    ("flags", "edges"),
    [
        ([], 48),
        (["--min-weight", "0.15"], 49),
        (["--min-weight", "0.9"], 45),
        (["--min-weight", "0.9", "--weight", "combined_score", "-o", "x.graphml"], 45),
        (["--keep", "combined_score>0.4"], 45),
    ],
)
def test_the_user_may_choose_the_score(mirror, capsys, monkeypatch, tmp_path, flags, edges):
    monkeypatch.chdir(tmp_path)
    assert main(["cluster", "string:human", *flags]) == 0
    said = capsys.readouterr().err
    assert f" {edges} edges:" in said
    assert "Warning" not in said


def test_the_methods_credit_string(mirror):
    methods = scene_of(dc.divanc(dc.read_network("string-physical:human"))).methods
    assert methods.startswith(
        "The source was the physical network of Homo sapiens in STRING 12.0 (string-db.org; "
        "CC BY 4.0), with the edges that have a combined score of 0.4 or more."
    )


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: whole[:-30],
        lambda whole: b"<!DOCTYPE html>\n<html><body>Please log in</body></html>",
        lambda whole: b"",
        lambda whole: gzip.compress(b"protein1 protein2 combined_score\n"),
        lambda whole: gzip.compress(gzip.decompress(whole)[:-5]),
    ],
    ids=["cut", "html", "empty", "header", "half a row"],
)
def test_a_broken_download_is_refused_and_not_kept(mirror, tmp_path, damage):
    whole = mirror.files[LINKS]
    mirror.files[LINKS] = damage(whole)
    with pytest.raises(DivancError, match=r"could not be downloaded.*Try again"):
        dc.read_network("string:human")
    assert not [*tmp_path.rglob("*links*"), *tmp_path.rglob(".partial*")]
    mirror.files[LINKS] = whole
    assert len(dc.read_network("string:human").edges) == 48


def test_a_file_fetched_another_way_is_used(mirror, tmp_path):
    whole = mirror.files.pop(LINKS)
    with pytest.raises(DivancError, match=f"{LINKS} another way, and put it in") as error:
        dc.read_network("string:human")
    folder = str(error.value).rpartition("put it in ")[2][:-1]
    (tmp_path / folder / LINKS.rpartition("/")[2]).write_bytes(whole)
    assert len(dc.read_network("string:human").edges) == 48


@pytest.mark.parametrize(
    ("name", "taxon"),
    [("yeast", 4932), ("559292", 4932), ("E. coli", 511145), ("rice", 39947), ("1148", 1148)],
)
def test_common_names_and_taxon_ids_need_no_list(mirror, name, taxon):
    assert organism_called(name).taxa[0] == taxon
    assert not mirror.asked


def test_a_latin_name_is_looked_up_in_the_list(mirror):
    with pytest.raises(DivancError, match=r"list of organisms could not be .* Give its taxon id"):
        organism_called("Synechocystis sp. PCC 6803")
    mirror.files["/species.v12.0.txt"] = SPECIES
    assert organism_called("synechocystis sp. pcc 6803").taxa == (1148,)
    with pytest.raises(DivancError, match="one of: 93061 for Staphylococcus aureus NCTC 8325"):
        organism_called("Staphylococcus aureus")


def test_a_minimum_on_the_scale_of_the_files_is_refused(mirror, capsys):
    assert main(["cluster", "string:human", "--min-weight", "700"]) == 1
    assert "give --min-weight 0.7" in capsys.readouterr().err


def test_an_unknown_organism_is_refused(mirror):
    with pytest.raises(DivancError, match=r"'humn' is not a known organism.*human"):
        dc.read_network("string:humn")
    mirror.refusal = 404
    with pytest.raises(DivancError, match="does not seem to have the organism 99"):
        dc.read_network("string:99")


@pytest.mark.parametrize(("name", "taxon"), [("maize", 4577), ("1148", 1148)])
def test_an_organism_that_go_lacks_has_strings_terms_and_aliases(string_mirror, name, taxon):
    graph = string_like()
    terms = [(g, "Cellular Component (Gene Ontology)", f"GO:{ord(g[0]):07}", g[0]) for g in graph]
    terms += [(g, "Local Network Cluster (STRING)", f"CL:{g[0]}", "circular") for g in graph]
    string_mirror.files.update(string_files.release(graph, taxon, terms=terms))
    own = nx.relabel_nodes(
        nx.Graph(graph.edges), {g: f"ENSG{n:011}" for n, g in enumerate(graph, 1)}
    )
    for result in (
        dc.divanc(dc.read_network(f"string:{name}"), auto=True),
        dc.divanc(own, terms=name, ids=name),
    ):
        assert sorted(result.term_table()["function"]) == ["A", "B", "C"]
        assert "in STRING 12.0" in scene_of(result).methods


def test_real_yeast_files_give_the_edges_that_another_project_took_from_them(data, string_mirror):
    for kind in ("info", "aliases", "physical.links"):
        path = path_of(4932, kind)
        string_mirror.files[path] = (data / f"string/{path.rpartition('/')[2]}").read_bytes()
    graph = dc.read_network("string-physical:yeast")
    lines = (data / "ppi/string_yeast_physical_400.txt").read_text().splitlines()
    orfs = nx.relabel_nodes(graph, {n: id[5:] for n, id in graph.nodes(data="string_id")})
    theirs = {frozenset(row[:2]): float(row[2]) for row in map(str.split, lines)}
    assert theirs in (scores(graph), scores(orfs))
    spellings = ["CDK1", "YPR119W", "P20486", "850768", "cln2", "ARG5,6"]
    found = dc.read_network("string-physical:yeast", genes=spellings)
    assert set(found) == {"CDC28", "CLB2", "CKS1", "SIC1", "CLN2", "ARG5,6"}
