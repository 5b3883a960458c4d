import gzip
import json
import logging
import random
from string import ascii_letters

import networkx as nx
import openpyxl
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.analysis.clustering import find_clusters
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.cli import main
from divanc_cyto.jobs.naming import prepare_naming
from divanc_cyto.jobs.sources import read_sources
from divanc_cyto.options import ClusterOptions, resolve
from tests import ontology, term_tables


@pytest.fixture
def graph():
    return nx.union(nx.complete_graph("ABCDE"), nx.complete_graph("WXYZ"))


@pytest.fixture
def gmt(tmp_path):
    path = tmp_path / "terms.gmt"
    path.write_text("first\tT:1\tA\tB\tC\tD\tE\nmixed\tT:2\tA\tW\tX\tY\tZ\tB\tC\n")
    return path


def test_terms_name_clusters_and_leave_them_as_they_were(graph, gmt):
    result = dc.divanc(graph, terms=gmt)
    (term,), nothing = (cluster.terms for cluster in result.clusters)
    assert (term.name, term.id, term.genes, nothing) == ("first", "T:1", tuple("ABCDE"), ())
    assert [c.members for c in result.clusters] == [c.members for c in dc.divanc(graph).clusters]
    assert result.options["terms"] == ["terms.gmt"]


def test_naming_again_replaces_only_the_kind_that_is_asked_for(graph, gmt):
    findings = find_clusters(EdgeList.of(graph), resolve(ClusterOptions, {}))
    for options in ({"terms": gmt, "background": "genome"}, {"reference": {"known": set("ABCDE")}}):
        findings = prepare_naming(
            graph, asked := resolve(ClusterOptions, options), read_sources(graph, asked)
        )(findings)
    best = findings.clusters[0]
    assert (best.terms[0].name, best.match.name) == ("first", "known")
    assert findings.term_source == "the gene sets of terms.gmt"
    recorded = [findings.options[key] for key in ("terms", "background", "reference")]
    assert recorded == [["terms.gmt"], "genome", "given in Python"]


@pytest.fixture
def nested_terms(save):
    sets = {
        "all": "ABCDE",
        "most": "ABCD",
        "wider": "ABCDEFG",
        "none": "AWX",
        "rest": ascii_letters,
    }
    return save("".join("\t".join([name, "", *sets[name]]) + "\n" for name in sets), "nested.gmt")


def test_the_term_table_has_every_significant_term_with_its_counts(graph, nested_terms):
    table = dc.divanc(graph, terms=nested_terms, background="genome").term_table()
    first = table[table["cluster"] == 1].set_index("function")
    assert list(first.index) == ["all", "wider", "most"]
    assert first.loc["wider", "genes":].to_dict() == {
        "genes": list("ABCDE"),
        "fold_enrichment": pytest.approx(52 / 7),
        "core_count": 5,
        "core_total": 5,
        "background_count": 7,
        "background_total": 52,
        "background": "genome",
    }
    assert list(dc.divanc(graph).term_table()) == list(table)


def test_a_stored_result_has_its_whole_term_table(desktop, graph, nested_terms, tmp_path):
    made = dc.annotate(desktop.add(graph, "net"), terms=nested_terms, background="genome")
    stored = dc.show()
    assert [len(cluster.other_terms) for cluster in stored.clusters] == [2, 0]
    pd.testing.assert_frame_equal(stored.term_table(), made.term_table())
    sheet = openpyxl.load_workbook(dc.write(stored, tmp_path / "x.xlsx"))["terms"]
    assert [cell.value for cell in sheet["B"]] == ["function", *made.term_table()["function"]]


def test_an_earlier_releases_term_table_warns_until_it_is_renewed(desktop, graph, nested_terms):
    net = desktop.add(graph, "net")
    dc.annotate(net, terms=nested_terms, background="genome")
    table = json.loads(desktop.rows(net, "network")[0]["divanc::cluster table"])
    for row in table:
        del row["other terms"]
        row["terms"] = [dict(list(term.items())[:5]) for term in row.get("terms", ())]
    desktop.set_cells(net, "network", "divanc::cluster table", {net: json.dumps(table)})
    with pytest.warns(dc.DivancWarning, match="incomplete"):
        assert dc.show().term_table()["core_count"].isna().all()
    assert dc.show(terms=nested_terms, background="genome").term_table()["core_count"][2] == 4


def test_a_wrong_source_is_refused_before_the_clustering(graph, monkeypatch):
    monkeypatch.setattr("divanc_cyto.jobs.cluster.find_clusters", pytest.fail)
    with pytest.raises(dc.DivancError, match="no such file"):
        dc.divanc(graph, terms="absent.gmt")


def test_a_run_without_terms_suggests_the_organism(graph, caplog):
    nx.set_node_attributes(graph, "Mus musculus", "stringdb::species")
    with caplog.at_level(logging.INFO):
        dc.divanc(graph)
    assert "--terms mouse would name" in caplog.text


def test_the_genome_is_suggested_when_the_whole_network_shares_the_term(gmt, caplog):
    with caplog.at_level(logging.INFO):
        dc.divanc(nx.complete_graph("ABCDE"), terms=gmt)
    assert "--background genome" in caplog.text


@pytest.mark.parametrize(
    ("network", "terms"),
    [
        ("symbols.tsv", ["term2gene.tsv"]),
        ("symbols.tsv", ["gene2go.map", "mini.obo"]),
        ("symbols.tsv", ["mini.emapper.annotations", "mini.obo"]),
        ("symbols.tsv", ["no_description.gmt"]),
        ("groups.tsv", ["mini.gaf", "mini.obo"]),
        ("isoforms.tsv", ["mini.gaf", "mini.obo"]),
        ("versions.tsv", ["ensembl.gmt"]),
        ("intact_import.cyjs", ["symbols.gmt"]),
    ],
)
def test_each_kind_of_table_and_identifier_gives_names(data, caplog, network, terms):
    cases = data / "cases/results"
    with caplog.at_level("INFO"):
        result = dc.divanc(dc.read_network(cases / network), terms=[cases / t for t in terms])
    assert "Matched 20 of 20 nodes" in caplog.text
    assert [len(cluster.terms[0].genes) for cluster in result.clusters] == [5] * 4


@pytest.mark.parametrize(
    ("write", "by_id"),
    [
        *((write, True) for write in term_tables.OF_IDS.values()),
        *((write, False) for write in term_tables.OF_NAMES.values()),
    ],
    ids=[*term_tables.OF_IDS, *term_tables.OF_NAMES],
)
def test_a_table_names_its_own_groups_and_hardly_any_of_shuffled_genes(save, write, by_id):
    graph = nx.relabel_nodes(nx.caveman_graph(60, 5), "YG{}W".format)
    keys = [f"GO:{n:07}" if by_id else f"Pathway number {n}" for n in range(1, 61)]
    obo = save("".join(f"[Term]\nid: {key}\nname: x\n" for key in keys), "go.obo")

    def named(genes):
        sets = {key: genes[5 * n : 5 * n + 5] for n, key in enumerate(keys)}
        terms = [save(write(sets), "table.txt"), *[obo] * by_id]
        return sum(bool(cluster.terms) for cluster in dc.divanc(graph, terms=terms).clusters)

    assert named(list(graph)) == 60
    assert named(random.Random(0).sample(list(graph), len(graph))) <= 3


def test_the_nodes_settle_which_of_two_bare_columns_has_the_genes(graph, save):
    # More terms than genes, so that counting them would not tell.
    pairs = [(gene, f"T{gene}{n}") for gene in graph for n in range(3)]
    pairs += [(gene, "THEME") for gene in "ABCDE"]
    for rows in (pairs, [pair[::-1] for pair in pairs]):
        table = save("".join(f"{one}\t{other}\n" for one, other in rows))
        assert dc.divanc(graph, terms=table).clusters[0].terms[0].name == "THEME"


def test_of_several_organisms_that_of_the_nodes_is_taken(entrez, save):
    graph, ids = entrez
    rows = [(3702, 800000 + n, "Shared") for n in range(600)]
    rows += [(9606, node, "Shared" if n < 5 else "Other") for n, node in enumerate(graph)]
    text = "#tax_id\tGeneID\tPathway\n" + "".join("{}\t{}\t{}\n".format(*row) for row in rows)
    table = save(text)
    by_symbol = nx.relabel_nodes(graph, lambda node: chr(int(node) - 7000))
    for result in (dc.divanc(graph, terms=table), dc.divanc(by_symbol, terms=table, ids=ids)):
        assert [cluster.terms[0].name for cluster in result.clusters] == ["Shared", "Other"]


@pytest.mark.parametrize(
    ("spelling", "edition"),
    [("gene{}", "mod"), ("P0A7B{}", "uniprot"), ("511145.b000{}", "uniprot")],
)
def test_the_nodes_choose_the_edition_of_an_organisms_file(
    monkeypatch, tmp_path, spelling, edition
):
    rows = (
        ontology.row(f"gene{n}", 3 + n // 5, accession=f"P0A7B{n}", synonyms=f"b000{n}")
        for n in range(10)
    )
    annotations = ontology.gaf(*rows).replace("559292", "83333")
    files = ontology.release()
    files[f"/annotations/gaf/ECOLI-{edition}.gaf.gz"] = gzip.compress(annotations.encode())
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    with ontology.serving(files) as server:
        monkeypatch.setenv("DIVANC_CYTO_GO_URL", server.url)
        result = dc.divanc(nx.relabel_nodes(nx.caveman_graph(2, 5), spelling.format), terms="ecoli")
    assert [len(cluster.terms[0].genes) for cluster in result.clusters] == [5, 5]


def test_an_import_from_intact_is_written_with_its_gene_names(data, tmp_path):
    result = dc.divanc(dc.read_network(data / "cases/results/intact_import.cyjs"))
    dc.write(result, tmp_path / "x.gmt")
    assert "\tAXG1\tAXG2\t" in (tmp_path / "x.gmt").read_text(encoding="utf-8")


@pytest.fixture
def entrez(graph, tmp_path):
    """The graph with numbers for names, and the table that translates them."""
    numbers = {node: str(7000 + ord(node)) for node in graph}
    path = tmp_path / "ids.csv"
    path.write_text("symbol,entrez\n" + "".join(f"{a},{b}\n" for a, b in numbers.items()))
    return nx.relabel_nodes(graph, numbers), path


def test_the_option_that_a_mismatch_names_cures_it(entrez, gmt):
    graph, ids = entrez
    sources = {"terms": gmt, "reference": {"known": set("ABCDE")}}
    with pytest.warns(dc.DivancWarning, match="hardly any.*--ids"):
        dc.divanc(graph, **sources)
    best = dc.divanc(graph, **sources, ids=ids).clusters[0]
    assert (best.terms[0].name, best.match.name) == ("first", "known")


def test_the_table_is_recorded_by_name_and_only_if_given(entrez, tmp_path):
    graph, ids = entrez
    for given in (None, ids):
        result = dc.divanc(graph, ids=given)
        dc.write(result, tmp_path / "x.cx2")
        text = (tmp_path / "x.cx2").read_text(encoding="utf-8")
        assert result.options["ids"] == ("ids.csv" if given else None)
        assert ("ids.csv" in text, tmp_path.name in text) == (bool(given), False)


def test_no_output_replaces_the_table(entrez, tmp_path, capsys):
    graph, ids = entrez
    nx.write_edgelist(graph, tmp_path / "net.txt", data=False)
    before = ids.read_bytes()
    assert main(["cluster", str(tmp_path / "net.txt"), "--ids", str(ids), "-o", str(ids)]) != 0
    assert ids.read_bytes() == before
    assert "ids.csv" in capsys.readouterr().err
