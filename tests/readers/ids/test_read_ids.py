import gzip

import networkx as nx
import pytest

from divanc_cyto import DivancError
from divanc_cyto.analysis.matching import best_fit
from divanc_cyto.readers.ids import read_ids
from tests import ontology

PATH = "/Mammalia/Homo_sapiens.gene_info.gz"
CONTENT = gzip.compress(b"#tax_id\tGeneID\tSymbol\n9606\t7157\tTP53\n")
GAF_PATH = "/annotations/gaf/HUMAN-uniprot.gaf.gz"


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    with ontology.serving({PATH: CONTENT}) as server:
        monkeypatch.setenv("DIVANC_CYTO_IDS_URL", server.url)
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", server.url)
        yield server


def test_the_table_is_fetched_once_whatever_the_organism_is_called(mirror):
    assert [read_ids(name).genes["7157"] for name in ("human", 9606)] == ["TP53"] * 2
    assert mirror.asked == [PATH]


def test_a_later_run_has_the_same_table_without_parsing(mirror, monkeypatch):
    first = read_ids("human")
    monkeypatch.setattr("divanc_cyto.readers.ids.read_file", pytest.fail)
    later = read_ids("human")
    assert (later.genes, later.symbols) == (first.genes, ["TP53"])


@pytest.mark.parametrize("content", [b"<html>Log in to the hotel's network", b"", CONTENT[:-9]])
def test_a_failed_download_is_not_kept(mirror, content):
    mirror.files[PATH] = content
    with pytest.raises(DivancError, match=f"could not be downloaded.*{PATH}.*give it to --ids"):
        read_ids("human")
    mirror.files[PATH] = CONTENT
    assert read_ids("human").symbols == ["TP53"]


def test_an_organism_without_a_table_is_told_where_to_get_one(mirror):
    with pytest.raises(DivancError, match=r"UniProt or BioMart, and give that to --ids"):
        read_ids("axolotl")
    assert not mirror.asked


def matches(nodes, known):
    fit = best_fit(nx.empty_graph(nodes), {"genes": set(known)}, ids=read_ids("human"))
    return {node: hit.identifiers for node, hit in fit.hits.items()}


def test_accessions_are_fetched_from_go_only_when_one_side_has_them(mirror):
    histones = "9606\t8359\tH4C1\n9606\t8366\tH4C2\n"
    mirror.files[PATH] = gzip.compress(gzip.decompress(CONTENT) + histones.encode())
    proteins = {"TP53": "P04637", "H4C1": "P62805", "H4C2": "P62805"}
    rows = [ontology.row(gene, 1, accession=own) for gene, own in proteins.items()]
    mirror.files[GAF_PATH] = gzip.compress(ontology.gaf(*rows).encode())
    assert matches(["7157"], ["TP53"]) == {"7157": ("TP53",)}
    assert mirror.asked == [PATH]
    assert matches(proteins, proteins.values()) == {gene: (own,) for gene, own in proteins.items()}
    assert matches(["sp|P04637-2|P53_HUMAN"], ["7157"]) == {"sp|P04637-2|P53_HUMAN": ("7157",)}
    assert mirror.asked == [PATH, GAF_PATH]


def test_without_go_the_other_identifiers_are_still_translated(mirror, said):
    assert matches(["TP53"], ["P04637", "ENSG1", "TP53x"]) == {}
    assert matches(["7157", "P38398"], ["TP53"]) == {"7157": ("TP53",)}
    assert said.warnings[0].startswith("Going on without translating UniProt accessions.")


def test_a_subspecies_does_not_take_the_mitochondrial_genes(data):
    genes = read_ids(data / "terms/Homo_sapiens.gene_info.gz").genes
    assert genes["COX1"] == genes["4512"] == genes["MT-CO1"]
