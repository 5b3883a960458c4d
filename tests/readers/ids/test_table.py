import csv

import pytest

from divanc_cyto import DivancError, DivancWarning, read_network
from divanc_cyto.analysis.matching import best_fit
from divanc_cyto.analysis.matching.spellings import Way
from divanc_cyto.readers.ids import read_ids

GENE_INFO = """\
#tax_id|GeneID|Symbol|LocusTag|Synonyms|dbXrefs|chromosome|Symbol_from_nomenclature_authority
9606|11|AAA|b0001|OLD1¦BOTH¦BBB|MIM:12¦HGNC:HGNC:13¦Ensembl:ENSG01¦Ensembl:ENSG09|X|AAA
9606|12|BBB|-|BOTH|Ensembl:ENSG09|X|-
9606|13|ND1|-|-|-|X|MT-ND1
9606|14|NEWENTRY|-|-|-|-|-
"""


@pytest.fixture
def read(tmp_path):
    """Read a text with bars for tabs, and broken bars for bars."""

    def read(text):
        path = tmp_path / "ids.txt"
        path.write_text(text.replace("|", "\t").replace("¦", "|"), encoding="utf-8")
        return read_ids(path)

    return read


def names(table, gene):
    return {name for name, its_gene in table.genes.items() if its_gene == gene}


def test_gene_info_gives_links_and_locus_tags_but_nothing_ambiguous(read):
    table = read(GENE_INFO)
    assert names(table, "AAA") == {"AAA", "11", "b0001", "MIM:12", "HGNC:13", "ENSG01"}
    assert names(table, "MT-ND1") == {"MT-ND1", "ND1", "13"}
    assert (table.symbols, table.synonyms) == (["AAA", "BBB", "MT-ND1"], {"OLD1": "AAA"})


@pytest.mark.parametrize(
    ("text", "identifiers", "synonyms"),
    [
        (
            "Gene stable ID version,Protein stable ID,Gene start (bp),Gene name,Gene Synonym,"
            "NCBI gene (formerly Entrezgene) ID\n"
            "ENSG00000000001.5,ENSP01,700,AAA,OLD1,11\nENSG00000000001.5,ENSP02,700,AAA,OLD2,11\n",
            "ENSG00000000001.5 ENSG00000000001 ENSP01 ENSP02 11",
            "OLD1 OLD2",
        ),
        (
            "hgnc_id|symbol|name|alias_symbol|alias_name|prev_symbol|gene_group_id|entrez_id|"
            "uniprot_ids|omim_id\n"
            'HGNC:5|AAA|a protein|"OLD1¦OLD2"|aladin|OLD3|594|11|"P00001¦P00002"|138670\n',
            "HGNC:5 11 P00001 P00002",
            "OLD1 OLD2 OLD3",
        ),
        (
            "HGNC ID|Approved symbol|Approved name|Previous symbols|NCBI Gene ID\n"
            "HGNC:5|AAA|a protein|OLD1, OLD2|11\n",
            "HGNC:5 11",
            "OLD1 OLD2",
        ),
        (
            "Entry|Entry Name|Gene Names|Length|GeneID|STRING|Ensembl|Interacts with\n"
            "P00001|A_HUMAN|AAA OLD1 OLD2|393|11;|9606.ENSP01;|ENST01 [P00001-1];|P00002; P00003\n",
            "P00001 A_HUMAN 11 9606.ENSP01 ENSP01 ENST01",
            "OLD1 OLD2",
        ),
        (",symbol,entrez\n0,AAA,11.0\n1,BBB,\n", "11", ""),
        ("node|symbol\n11|AAA\n12|NA\n", "11", ""),
    ],
    ids=["BioMart", "HGNC's complete set", "HGNC's custom", "UniProt", "pandas", "two columns"],
)
def test_each_export_gives_its_identifiers_and_no_other_cells(read, text, identifiers, synonyms):
    table = read(text)
    assert names(table, "AAA") == {"AAA", *identifiers.split()}
    assert table.synonyms == dict.fromkeys(synonyms.split(), "AAA")


def test_a_table_without_symbols_or_a_header_still_links(read):
    proteins = read("Protein ID|Gene type|Gene ID\nENSP01|coding|ENSG01\nENSP02|coding|ENSG01\n")
    assert (names(proteins, "ENSG01"), proteins.symbols) == ({"ENSG01", "ENSP01", "ENSP02"}, [])
    bare = read("ENSG00001|AAA|Gene Expression\nENSG00002|BBB|Gene Expression\n")
    assert names(bare, "ENSG00001") == {"ENSG00001", "AAA"}


def test_genes_are_not_merged_by_a_semicolon(read):
    plants = read("Gene stable ID|Gene name\nAT3G61430|PIP1;1\nAT2G45960|PIP1;2\n")
    assert plants.symbols == ["PIP1;1", "PIP1;2"]
    histones = read("Entry|Gene Names (primary)|GeneID\nP62805|H4C1; H4C2|8366;8359;\n")
    assert histones.genes == {"P62805": "H4C1", "H4C1": "H4C1"}


def test_a_table_of_one_kind_is_refused_with_headers_that_work(read):
    with pytest.raises(DivancError, match="no two kinds of identifier"):
        read("Entry|Length|Gene ontology IDs\nP00001|393|GO:0000001\nP00002|12|GO:0000001\n")
    with pytest.raises(DivancError, match=r"'c' \('11'\).*'Gene name'.*'Entrez ID'"):
        read("gene|b|c\nAAA|7|11\n")
    assert read("Gene name|b|Entrez ID\nAAA|7|11\n").genes["11"] == "AAA"


def test_several_organisms_are_warned_of(read):
    with pytest.warns(DivancWarning, match="2 organisms"):
        read("tax_id|GeneID|Symbol\n9606|11|C3\n10090|12|C3\n")


def test_entrez_ids_reach_a_string_network_through_the_real_gene_info(data):
    with (data / "measurements/tcga_ovarian_entrez.csv").open(encoding="utf-8") as file:
        known = {"Gene": {row["Gene"] for row in csv.DictReader(file)}}
    graph = read_network(data / "userfiles/string_cystic_fibrosis.tsv")
    fit = best_fit(graph, known, ids=read_ids(data / "terms/Homo_sapiens.gene_info.gz"))
    assert fit.ways == {Way.IDS: 667, Way.SYNONYM: 2}
