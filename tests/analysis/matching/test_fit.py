import csv
import gzip

import networkx as nx
import pytest

from divanc_cyto import read_network
from divanc_cyto.analysis.matching import best_fit, exact_fit, symbols_of
from divanc_cyto.analysis.matching.spellings import Way
from divanc_cyto.data.id_table import IdTable

IDS = IdTable(
    "ids.tsv",
    {"TP53": "TP53", "7157": "TP53", "ENSG00000141510": "TP53", "P04637": "TP53"}
    | {"C1orf112": "C1orf112", "55732": "C1orf112", "ENSG00000999999": "ENSG00000999999"},
    {"LFS1": "TP53"},
    {"TP53", "C1orf112"},
)
ENTREZ = {str(number) for number in range(1, 1000) if number % 4} | set(
    map(str, range(9000, 9999, 3))
)


def matches(nodes, known, ids=None):
    fit = best_fit(nx.empty_graph(nodes), {"genes": set(known)}, ids=ids)
    return {node: list(hit.identifiers) for node, hit in fit.hits.items()}


def with_columns(count, **columns):
    graph = nx.empty_graph(count)
    for column, values in columns.items():
        nx.set_node_attributes(graph, dict(enumerate(values)), column)
    return graph


@pytest.mark.parametrize(
    ("one", "other", "way"),
    [
        ("Q00001;P04637", "P04637", Way.GROUP),
        ("Q00001; P04637", "P04637;Q00002", Way.GROUP),
        ("'=1+1", "=1+1", Way.PART),
        ("QXA1,ZZ90", "ZZ90", Way.GROUP),
        ("RAB5A, RAB5B", "RAB5B", Way.GROUP),
        ("Antigen p53 OS=Homo sapiens GN=TP53 PE=1", "TP53", Way.PART),
        ("7157;25", "25", Way.GROUP),
        ("DDR1 /// MIR4640", "DDR1", Way.GROUP),
        ("sp|P04637|P53_HUMAN", "P04637", Way.PART),
        ("sp|Q00001|A_HUMAN;sp|P04637|P53_HUMAN", "P53_HUMAN", Way.PART),
        ("9606.ENSP00000269305", "ENSP00000269305", Way.PART),
        ("psi-mi:p53_human(display_long)|uniprotkb:TP53(gene name)", "TP53", Way.ALIAS),
        ("P04637-2", "P04637", Way.ISOFORM),
        ("uniprotkb:A0A024R161-PRO_0000000001", "A0A024R161", Way.ISOFORM),
        ("g12.t1", "g12", Way.ISOFORM),
        ("FUN_000012-T1", "FUN_000012", Way.ISOFORM),
        ("Zm00001d027230_T001", "Zm00001d027230", Way.ISOFORM),
        ('"TP53"', "TP53", Way.PART),
        ("ENSMUSG00000059552.13", "ENSMUSG00000059552", Way.VERSION),
        ("ENSG00000141510.16", "ENSG00000141510.18", Way.VERSION),
        ("C1ORF112", "C1orf112", Way.CASE),
        ("ENSG00000141510.16", "7157", Way.IDS),
        ("Q00001;P04637-2", "TP53", Way.IDS),
        ("LFS1", "7157", Way.SYNONYM),
        ("C1ORF112", "55732", Way.IDS_AND_CASE),
    ],
)
def test_each_way_works_from_either_side(one, other, way):
    for node, identifier in ((one, other), (other, one)):
        fit = best_fit(nx.empty_graph([node]), {"genes": {identifier}}, ids=IDS)
        assert (fit.nodes_of, fit.ways) == ({identifier: {node}}, {way: 1})


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("NKX2-1", "NKX2"),
        ("HLA-A", "HLA"),
        ("ARF1,3", "ARF1"),
        ("KRAS proto-oncogene, GTPase", "GTPase"),
        ("BRCA1|S15", "MDM2|S15"),
        ("PIP1;2", "PIP1;3"),
        ("AC004556.1", "AC004556.3"),
        ("sp|P04637|P53_HUMAN", "sp|P38398|BRCA1_HUMAN"),
        ("P04637;NA", "P38398;NA"),
        ("hgnc:7157", "TP53"),
        ("hgnc:7157", "entrez:7157"),
        ("uniprotkb:LFS1(gene name synonym)", "LFS1"),
    ],
)
def test_different_genes_that_look_alike_do_not_match(one, other):
    assert matches([one], [other], IDS) == matches([other], [one], IDS) == {}


def test_a_node_takes_only_its_surest_match():
    known = ["P04637", "P04637-3", "P04637;Q00001"]
    assert matches(["P04637", "P04637-2", "Q00001"], known) == {
        "P04637": ["P04637"],
        "P04637-2": ["P04637"],
        "Q00001": ["P04637;Q00001"],
    }


def test_a_whole_identifier_wins_over_its_parts():
    assert matches(["COG8|PDF"], ["COG8|PDF", "COG8"]) == {"COG8|PDF": ["COG8|PDF"]}


def test_a_group_keeps_its_leading_protein_first():
    assert matches(["Q00001;P04637"], ["P04637", "Q00001"]) == {
        "Q00001;P04637": ["Q00001", "P04637"]
    }


def test_case_is_not_ignored_where_it_tells_genes_apart():
    assert matches(["DL"], ["dl", "Dl"]) == {}
    assert matches(["dl", "Dl"], ["Dl"]) == {"Dl": ["Dl"]}
    two_organisms = [f"{stem}{number}" for stem in ("ABC", "Abc") for number in range(50)]
    assert matches(["XYZ1"], [*two_organisms, "Xyz1"]) == {}


def test_a_synonym_does_not_stand_for_a_gene_that_is_there_already():
    assert matches(["TP53", "LFS1"], ["7157"], IDS) == {"TP53": ["7157"]}
    assert matches(["7157"], ["TP53", "LFS1"], IDS) == {"7157": ["TP53"]}


def test_the_kind_that_matches_most_in_any_way_is_chosen():
    graph = nx.empty_graph(["P00001", "P00002", "P00003"])
    known = {"few": {"P00001"}, "isoforms": {"P00001-2", "P00002-2", "P00003-2"}}
    assert best_fit(graph, known).kind == "isoforms"
    assert exact_fit(graph, known).kind == "few"


@pytest.mark.parametrize(
    "columns",
    [
        {},
        {"name": [f"n{number}" for number in range(200)]},
        {"name": ["x"] * 200, "degree": [1, 2, 3, 5] * 50},
        {"name": ["x"] * 200, "degree": ["1", "2", "3", "5"] * 50},
        {"name": ["x"] * 200, "id": [str(number) for number in range(700, 900)]},
    ],
)
def test_numbers_that_count_nodes_or_edges_are_no_entrez_ids(columns):
    graph = with_columns(200, **columns)
    symbols = {f"G{number}" for number in ENTREZ}
    genes = {number: f"G{number}" for number in ENTREZ} | {symbol: symbol for symbol in symbols}
    assert best_fit(graph, {"genes": ENTREZ}).found == 0
    assert symbols_of(graph, IdTable("", genes, {}, symbols)) == {}


def test_row_numbers_are_no_entrez_ids():
    rows = {str(number) for number in range(1, 8000)}
    lists = {f"{number};{number + 1}" for number in range(1, 8000)}
    assert matches(["TP53"], rows, IDS) == matches(["7157"], lists) == {}
    assert best_fit(nx.empty_graph(["7157"]), {"row": rows, "gene": {"TP53"}}).found == 0


def test_the_columns_of_a_result_are_no_identifiers():
    columns = {"divanc::label": "AB", "mine::label": "AB", "mine::role": ["core"] * 2}
    assert best_fit(with_columns(2, **columns), {"genes": {"A", "B"}}).found == 0


def test_the_aliases_of_sources_and_of_targets_count_as_one_column():
    columns = {
        "Alias(es) interactor A": [["psi-mi:a_human(display_long)", "uniprotkb:A(gene name)"]],
        "Alias(es) interactor B": ["", "uniprotkb:B(gene name)"],
    }
    assert best_fit(with_columns(2, **columns), {"": {"A", "B"}}).nodes_of == {"A": {0}, "B": {1}}


def test_only_real_symbols_are_given_as_symbols():
    graph = nx.empty_graph(["7157", "55732", "ENSG00000999999", "other"])
    assert symbols_of(graph, IDS) == {"7157": "TP53", "55732": "C1orf112"}


def test_bioplex_meets_a_real_table_of_expression(data):
    with gzip.open(data / "measurements/tcga_ovarian_edger.tsv.gz", "rt", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    known = {key: {row[key] for row in rows} for key in ("geneid", "Name", "Row.names.y")}
    fit = best_fit(read_network(data / "ppi/bioplex2_huttlin2017.txt"), known)
    assert (fit.kind, fit.found, fit.ways[Way.EXACT]) == ("Name", 9232, 9066)


def test_an_unmatched_node_tries_its_other_identifiers():
    graph = with_columns(4, name="ABCD", **{"query term": "ABXA"})
    fit = best_fit(graph, {"genes": {*"ABXYZ"}})
    assert (fit.nodes_of, fit.others) == ({"A": {0}, "B": {1}, "X": {2}}, ("query term",))
    assert best_fit(graph, {"genes": {*"ABXYZ"}}, "name").found == 2


def test_a_column_of_other_genes_matches_no_further_node():
    graph = with_columns(3, name="ABC", **{"bait gene": "XYZ"})
    assert best_fit(graph, {"genes": {*"ABXYZ"}}).nodes_of == {"A": {0}, "B": {1}}
