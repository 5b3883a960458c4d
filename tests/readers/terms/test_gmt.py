import gzip

import pytest

from divanc_cyto import DivancError
from tests.ontology import sets_of, terms_of

STYLES = {
    "name and id": ("DNA repair\tGO:0006281", "DNA repair", "GO:0006281"),
    "g:Profiler": ("REAC:R-HSA-73894\tDNA Repair", "DNA Repair", "REAC:R-HSA-73894"),
    "Enrichr GO": ("DNA Repair (GO:0006281)\t", "DNA Repair", "GO:0006281"),
    "Enrichr Reactome": ("DNA Repair R-HSA-73894\t", "DNA Repair", "R-HSA-73894"),
    "Reactome": ("DNA Repair\tR-HSA-73894", "DNA Repair", "R-HSA-73894"),
    "Bader": ("DNA REPAIR%GOBP%GO:0006281\tDNA repair", "DNA repair", "GO:0006281"),
    "WikiPathways": ("Repair%WikiPathways%WP4946%Homo sapiens\thttps://x.org", "Repair", "WP4946"),
    "MSigDB": ("HALLMARK_REPAIR\thttps://x.org/a", "HALLMARK_REPAIR", "HALLMARK_REPAIR"),
    "Pathway Commons": ("http://x.org/R-HSA-1\tname: Repair; datasource: x", "Repair", "R-HSA-1"),
    "Excel": ('"repair, of DNA"\t GO:0006281 ', "repair, of DNA", "GO:0006281"),
}


@pytest.mark.parametrize("file", ["sets_gmt", "sets_txt"])
@pytest.mark.parametrize(("start", "name", "identifier"), STYLES.values(), ids=STYLES)
def test_each_style_gives_a_name_and_an_id(read, file, start, name, identifier):
    terms = sets_of(read(**{file: f"{start}\tATM\tATR,1.0\t\t\r\n{start}\tA\tB\tC\r\n"}))
    assert terms[0] == (name, identifier, {"ATM", "ATR"})


@pytest.mark.parametrize(
    "sets",
    [
        {"alpha complex": ["A1", "A2", "A3"], "beta complex": ["B1", "B2"], "one": ["C1"]},
        {"ALPHA": ["7157", "672", "675"], "BETA": ["4193", "1029"]},
        {"GO:0000001": ["Cdk4", "dl", "A1"], "GO:0000002": ["dl", "A1", "Cdk4"]},
    ],
    ids=["symbols", "Entrez ids", "genes of unlike spelling that recur"],
)
def test_without_descriptions_no_set_loses_its_first_gene(read, sets):
    text = "".join("\t".join([name, *genes]) + "\n" for name, genes in sets.items())
    found = {term.name: term.genes for term in sets_of(read(a_gmt=text))}
    assert found == {name: set(genes) for name, genes in sets.items()}


@pytest.mark.parametrize("descriptions", [("KEGG", "KEGG"), ("2", "3"), ("a set", "my set")])
def test_a_description_is_no_gene(read, descriptions):
    terms = sets_of(read(a_gmt="x\t{}\tA1\tA2\ny\t{}\tB1\tB2\tB3\n".format(*descriptions)))
    assert [len(term.genes) for term in terms] == [2, 3]


def test_several_files_are_joined_and_named_in_the_source(read):
    annotations = read(a_gmt="x\t\tA\tB\n", b_gmt_gz=gzip.compress(b"x\t\tA\tB\ny\t\tC\n"))
    assert [term.name for term in sets_of(annotations)] == ["x", "y"]
    assert annotations.source == "the gene sets of a.gmt, b.gmt.gz"


def test_terms_of_go_are_credited(read):
    assert "Gene Ontology; CC BY 4.0" in read(a_gmt="x\tGO:0000001\tA\tB\n").source


def test_a_file_without_tabs_is_refused(read):
    with pytest.raises(DivancError, match=r"a\.gmt: no line has .* tabs"):
        read(a_gmt="x,na,A,B\n")


@pytest.mark.parametrize(
    "text",
    ["A\tB\t0.5\nB\tC\t0.7\n", "A\tpp\tB\tC\nB\tpd\tC\n", "A\tB\tC\nC\tD\tE\tF\n"],
    ids=["edge list", "SIF", "a set on each line"],
)
def test_lines_with_no_description_do_not_pass_for_terms(read, text):
    with pytest.raises(DivancError, match="not a file of terms"):
        read(a_txt=text)


@pytest.mark.parametrize(
    "file",
    [
        "userfiles/string_lung_cancer.tsv",
        "userfiles/corum_allComplexes.txt",
        "userfiles/biogrid_excerpt.tab3.txt",
        "userfiles/intact_pubid_22094256.mitab27.txt",
        "userfiles/typical_multitarget.sif",
        "userfiles/co_exp_result.xlsx",
        "ppi/sgd.txt",
    ],
)
def test_public_networks_and_complexes_do_not_pass_for_terms(data, file):
    with pytest.raises(DivancError, match="not a file of terms"):
        terms_of([data / file])
