import io
import shlex
import shutil

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto import DivancError
from divanc_cyto.cli import main
from divanc_cyto.jobs.result import scene_of
from tests import string_files
from tests.samples import string_like

A, B = ([f"{letter}XG{number}" for number in range(1, 7)] for letter in "AB")
ALIASES = [
    ("AXG1", "OLD1", "Ensembl_external_synonym_HGNC"),
    ("AXG2", "P04637", "UniProt_AC"),
    ("AXG3", "BOTH", "UniProt_GN_Name"),
    ("BXG3", "BOTH", "UniProt_GN_Synonyms"),
    ("CXG1", "AXG6", "UniProt_GN_Synonyms"),
    ("CXG3", "VDR", "KEGG_NAME_SYNONYM"),
    ("CXG2", "77777", "Ensembl_MIM_GENE"),
]


@pytest.fixture
def mirror(string_mirror, monkeypatch, tmp_path):
    string_mirror.files.update(string_files.release(string_like(), aliases=ALIASES))
    monkeypatch.chdir(tmp_path)
    return string_mirror


def results(significant, p_value=0.001):
    genes = [*string_like(), "LINC1", "LINC2"]
    chances = [p_value if gene in significant else 0.5 for gene in genes]
    return pd.DataFrame(
        {"log2FoldChange": [1 + n / 99 for n in range(len(genes))], "padj": chances}, genes
    )


def workbook_of(text):
    content = io.BytesIO()
    pd.DataFrame([line.split("\t") for line in text.splitlines()]).to_excel(
        content, header=False, index=False
    )
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "AXG1\nAXG2\nBXG1\nNOSUCH1\n",
        "Gene symbol\r\nAXG1 \r\n\r\naxg2\r\nBXG1\r\nAXG1\r\nNOSUCH1".encode("utf-16"),
        "AXG1, AXG2, BXG1, NOSUCH1",
        "AXG1 AXG2\nBXG1 NOSUCH1\n",
        "AXG1;AXG2;BXG1;NOSUCH1",
        "AXG1,AXG2,BXG1,\nNOSUCH1\n",
        '"","x"\n"1","AXG1"\n"2","AXG2"\n"3","BXG1"\n"4","NOSUCH1"\n',
        "up\tdown\nAXG1\tBXG1\nAXG2\t\nNOSUCH1\t\n",
        "gene\tabout\tway\nAXG1\tCXG1 binding protein\tup\nAXG2\ta kinase\tup\nBXG1\tthe pump\tup\n"
        "NOSUCH1\tnot known\tdown\n",
        "CXG1 targets\t\nAXG1\t\nAXG2\t\nBXG1\t\nNOSUCH1\t\n",
        "My hits\n\ngene\nAXG1\nAXG2\nBXG1\nNOSUCH1\n",
        workbook_of("Genes\nAXG1\nAXG2\nBXG1\nNOSUCH1"),
    ],
    ids=range(12),
)
def test_a_list_as_users_save_it(save, said, content):
    result = dc.divanc(string_like(), genes=save(content))
    assert [*result.graph] == ["AXG1", "AXG2", "BXG1"]
    assert (
        "Found 3 of your 4 genes in the network; 1 of them has no edge. Not found: NOSUCH1."
        in said.notes
    )


@pytest.mark.parametrize("kind", [list, set, tuple, iter, pd.Series, pd.Index, pd.DataFrame])
def test_a_list_in_python(kind, said):
    whole = string_like()
    result = dc.divanc(whole, genes=kind(A))
    assert [one.members for one in result.clusters] == [set(A)]
    assert any(note.startswith("Found 6 of your 6 genes") for note in said.notes)
    assert nx.utils.graphs_equal(whole, string_like())


def test_every_kind_of_identifier_matches_but_no_shared_alias(mirror, said, tmp_path):
    genes = ["OLD1", "P04637", "ENSG00000000004.7", 5005, "AXG6", "ENSP00000000006", "BOTH", 77777]
    result = dc.divanc(dc.read_network("string:human"), genes=[*genes, "BXG1", "VDR"])
    assert set(result.graph) == {"AXG1", "AXG2", "AXG4", "AXG5", "AXG6", "BXG1"}
    sheet = pd.read_excel(dc.write(result, "x.xlsx"), "genes", dtype=str, engine="openpyxl").fillna(
        ""
    )
    assert sheet.to_numpy().tolist()[:5] == [
        ["BOTH", "", "not found"],
        ["77777", "", "not found"],
        ["VDR", "", "not found"],
        ["BXG1", "BXG1", "has no edge"],
        ["OLD1", "AXG1", "has edges"],
    ]


@pytest.mark.parametrize(
    "content", ["up,down\n5001,5003\n5002,\n", "gene,length\nAXG1,5007\nAXG2,5008\nAXG3,5009\n"]
)
def test_numbers_are_genes_only_beside_entrez_ids(mirror, save, content):
    assert [*dc.read_network("string:human", genes=save(content))] == A[:3]


def test_a_comma_within_a_name_makes_no_column(save):
    graph = nx.path_graph(["ARG5,6", "ADE5,7", "ARG3", "ARG5", "ARG8"])
    genes = save("ARG5,6\nARG3\nARG8\n")
    assert [*dc.divanc(graph, genes=genes).graph] == ["ARG5,6", "ARG3", "ARG8"]


def test_chance_matches_of_another_organism_give_no_result(mirror):
    with pytest.raises(DivancError, match="Check the organism"):
        dc.read_network("string:human", genes=["AXG1", *(f"cus{n}" for n in range(30))])


def test_a_second_column_of_the_same_genes_is_not_counted(mirror, save):
    graph = dc.read_network("string:human", genes=save("id,name\n5001,AXG1\n5002,AXG2\n9,NO1\n"))
    assert "Of the 3 genes, 2 were found" in scene_of(dc.divanc(graph)).methods


def test_another_table_of_ids_adds_newer_symbols(mirror, save):
    ids = save("Symbol\tGeneID\tSynonyms\nNEW1\t5001\tAXG1\n")
    graph, genes = dc.read_network("string:human"), ["NEW1", "P04637"]
    assert set(dc.divanc(graph, genes=genes, ids=ids).graph) == {"AXG1", "AXG2"}


def test_a_table_gives_its_significant_genes_and_is_the_data(said):
    result = dc.divanc(string_like(), genes=results([*A, "LINC1"]))
    assert [*result.graph] == A
    assert result.clusters[0].measurements["log2FoldChange"].direction == "up"
    assert scene_of(result).methods.startswith(
        "The network was cut to the genes that were significant in the DataFrame at “padj” ≤ 0.05. "
        "As genes were chosen for being significant, clusters are expected to count as changed. "
        "What they tell is the direction. Of the 7 genes, 6 were found, 0 of them without an edge."
    )
    assert len(said.notes) == len(set(said.notes))


def test_the_legend_of_a_figure_says_how_the_genes_were_chosen(tmp_path):
    dc.write(dc.divanc(string_like(), genes=results(A)), tmp_path / "figure.svg")
    legend = (tmp_path / "figure.legend.txt").read_text(encoding="utf-8")
    assert "clusters are expected to count as changed" in legend


def test_several_tables_give_the_genes_of_any(tmp_path):
    tables = {
        "a": results(A),
        "b": results(B, 0.03),
        "none": results([]),
        "other": results(["CXG1"]),
    }
    for name, table in tables.items():
        table.to_csv(tmp_path / f"{name}.csv")
    *genes, other = (str(tmp_path / f"{name}.csv") for name in tables)
    result = dc.divanc(string_like(), genes=genes, data=[other, genes[0]])
    assert [*result.graph] == A + B
    assert len(result.clusters[0].measurements) == 4
    assert [*dc.divanc(string_like(), genes=genes, alpha=0.01).graph] == A
    with pytest.raises(DivancError, match="is an input"):
        dc.write(result, genes[1])


@pytest.mark.parametrize(
    ("genes", "message", "cure"),
    [
        (results(A, 0.08), "No gene is significant .* Raise --alpha", {"alpha": 0.1}),
        (
            results(A).rename(columns={"padj": "sure"}),
            "does not tell which genes are significant.* --significance",
            {"measurement": "log2FoldChange", "significance": "sure"},
        ),
        (results(["LINC1"]), "has none of the 1 gene significant", {"genes": A}),
        (["Q1", "Q2"], "share hardly any identifiers", {"genes": A}),
        ([], "genes must be a list of genes", {"genes": A}),
        ("absent.txt", "no such file", {"genes": A}),
    ],
)
def test_a_run_with_no_genes_stops_and_says_what_to_do(genes, message, cure):
    with pytest.raises(DivancError, match=message):
        dc.divanc(string_like(), genes=genes)
    assert [*dc.divanc(string_like(), **{"genes": genes, **cure}).graph] == A


@pytest.mark.parametrize("content", ["\n".join(A), "gene\n" + "\n".join(A), results(A).to_csv()])
def test_genes_given_as_the_network_get_a_command_that_works(
    mirror, desktop, save, capsys, content
):
    assert main(["cluster", save(content, "my genes.csv").name]) == 1
    [command] = (line for line in capsys.readouterr().err.splitlines() if "string:human" in line)
    assert main(shlex.split(command)[1:]) == 0
    assert (
        sorted(name for _, name in dc.pull("STRING human (my genes.csv)").graph.nodes("name")) == A
    )


def test_an_open_network_stays_as_it_is(desktop, tmp_path):
    whole = desktop.add(string_like())
    before = dc.pull(whole).graph
    result = dc.annotate(genes=A, layout=True, output=tmp_path / "x.tsv")
    assert "output" not in result.options
    assert sorted(name for _, name in result.graph.nodes("name")) == A
    assert result.graph.number_of_edges() == 15
    assert nx.utils.graphs_equal(dc.pull(whole).graph, before)


def test_the_origin_outlives_the_run(mirror, desktop):
    result = dc.annotate(file="string:human", genes=[*A, "NOSUCH1"])
    assert "STRING 12.0" in scene_of(result).methods
    assert scene_of(dc.show()).methods == scene_of(result).methods
    assert "STRING 12.0" in scene_of(dc.annotate(refine=True)).methods


def test_a_later_table_is_matched_by_the_aliases_but_starts_no_download(mirror, desktop, tmp_path):
    dc.annotate(file="string:human", genes=A)
    table = results(A).rename(index=lambda gene: gene.replace("AXG", "ENSG0000000000"))
    assert dc.show(data=table).clusters[0].measurements["log2FoldChange"].n == 6
    shutil.rmtree(tmp_path / "cache")
    with pytest.raises(DivancError, match="--ids translates"):
        dc.show(data=table)
    assert len(mirror.asked) == 3


def test_a_session_gives_a_new_one_of_the_part(tmp_path, save):
    whole = dc.write(dc.divanc(string_like()), tmp_path / "whole.cys")
    genes, part = save("\n".join(A)), tmp_path / "part.cys"
    assert main(["cluster", str(whole), "--genes", str(genes), "-o", str(part)]) == 0
    assert sorted(dc.read_network(part, network="net (network.txt)")) == A
