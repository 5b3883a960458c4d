import gzip

import pytest

from divanc_cyto import DivancError, DivancWarning
from tests.ontology import OBO, gaf, row, sets_of, terms_of

GAF = gaf(row("A", 2), row("B", 3))


@pytest.mark.parametrize(
    "save",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.removeprefix("!gaf-version: 2.2\n").rstrip(),
    ],
    ids=["packed", "Notepad", "UTF-16", "no header or last newline"],
)
def test_files_are_known_by_their_content_however_they_were_saved(read, save):
    assert sets_of(read(one=save(OBO), two=save(GAF))) == sets_of(read(a_gaf=GAF, go_obo=OBO))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a_gaf": GAF}, r"go-basic\.obo .* --terms"),
        ({"go_obo": OBO}, "organism's GAF file"),
        ({"a_gaf": GAF, "go_obo": OBO, "other_obo": OBO}, "one ontology"),
        ({"a_gmt": "x\t\tA\tB", "go_obo": OBO}, "ontology has no genes"),
        ({"a_gaf": GAF + "SGD\tS1\tC", "go_obo": OBO}, "line 4 has 3 columns"),
        ({"a_gaf": gaf(), "go_obo": OBO}, "annotates no gene"),
        ({"a_gaf": GAF, "go_obo": OBO.partition("001 ! metabolism")[0]}, "cut short"),
        ({"empty": ""}, "not a file of terms"),
    ],
)
def test_incomplete_input_is_told_what_it_lacks(read, files, message):
    with pytest.raises(DivancError, match=message):
        read(**files)


@pytest.mark.parametrize(
    ("sources", "message"),
    [
        (["humn"], "no file 'humn'. 'humn' is not a known organism.* human, mouse"),
        (["axolotl"], "Failing that, give --terms its file"),
        (["go"], "ontology alone, which has no genes"),
        (["absent.gmt", "go"], "no such file"),
        (["absent.gmt"], "no such file"),
        (["human", "mouse"], "one organism, or only files"),
    ],
)
def test_a_wrong_source_is_refused_without_a_request(mirror, sources, message):
    with pytest.raises(DivancError, match=message):
        terms_of(sources)
    assert not mirror.asked


def test_an_ontology_that_is_cut_at_the_end_of_a_line_is_warned_of(read):
    cut = OBO.replace("name: payoff phase", "name: payoff phase\nis_a: GO:0000099")
    with pytest.warns(DivancWarning, match="lacks 1 of the terms that it gives as parents"):
        read(a_gaf=GAF, go_obo=cut)


def test_gene_sets_join_annotations_under_the_same_genes(read):
    annotations = read(a_gaf=GAF, go_obo=OBO, own_gmt="mine\t\tid-A\tB\tC\n")
    assert sets_of(annotations)[-1] == ("mine", "mine", {"A", "B", "C"})
    assert annotations.source.endswith("CC BY 4.0) and the gene sets of own.gmt")


def test_the_gene_product_of_any_row_is_an_alias(read):
    with_product = row("A", 3).replace("\t\n", "\tUniProtKB:P12345-2\n")
    aliases = read(a_gaf=gaf(row("A", 2), with_product), go_obo=OBO).spellings
    assert aliases["P12345-2"] == aliases["UniProtKB:P12345-2"] == "A"


def test_a_file_comes_before_the_organism_of_its_name(mirror, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "yeast").write_text("x\t\tA\tB\ny\t\tC\n")
    assert [term.name for term in sets_of(terms_of(["yeast"]))] == ["x", "y"]
    assert not mirror.asked
