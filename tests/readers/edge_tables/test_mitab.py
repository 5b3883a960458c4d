import pytest

from divanc_cyto import DivancError, divanc


def line(first, second, *, others="-", aliases="-", confidence="-", negative=None):
    cells = [first, second, others, "-", aliases, "-", 'psi-mi:"MI:0018"(two hybrid)', "-", "-"]
    cells += ["taxid:9606(human)", "taxid:9606", "-", "-", "-", confidence]
    return "\t".join(cells + (["-"] * 20 + [negative] if negative else [])) + "\n"


def test_intact_is_keyed_by_accession_and_labelled_with_gene_names(read):
    aliases = "psi-mi:cdk4_human(display_long)|uniprotkb:CDK4(gene name)"
    node = read(line("uniprotkb:P11802", "uniprotkb:P2", aliases=aliases)).nodes["P11802"]
    assert (node["display name"], node["taxid"]) == ("CDK4", "9606")


def test_each_kind_of_confidence_becomes_a_numeric_column(read):
    confidence = 'author score:high|intact-miscore:0.56(text)|lpr:3|note:"a|b:9"'
    edge = read(line("uniprotkb:P1", "uniprotkb:P2", confidence=confidence)).edges["P1", "P2"]
    numbers = {name: value for name, value in edge.items() if not isinstance(value, str)}
    assert numbers == {"intact-miscore": 0.56, "lpr": 3.0}


def test_each_producers_identifiers_are_understood(read):
    symbol = "biogrid:112315|entrez gene/locuslink:MAP2K4"
    synonym = "entrez gene/locuslink:JNKK(gene name synonym)"
    graph = read(
        line("DIP-1N|refseq:NP_1|uniprotkb:P1", 'chebi:"CHEBI:15422"')
        + line("entrez gene/locuslink:6416", "DIP-2N", others=symbol, aliases=synonym)
    )
    assert list(graph) == ["P1", "CHEBI:15422", "6416", "DIP-2N"]
    assert graph.nodes["6416"]["display name"] == "MAP2K4"


def test_equal_numbers_from_two_databases_stay_apart(read):
    assert read(line("biogrid:7", "entrez gene/locuslink:7")).number_of_edges() == 1


def test_negative_and_intramolecular_rows_make_no_edge(read, pairs):
    text = (
        line("uniprotkb:P1", "uniprotkb:P2", negative="false")
        + line("uniprotkb:P1", "uniprotkb:P3", negative="true")
        + line("uniprotkb:P4", "-", negative="false")
    )
    assert (pairs(read(text)), list(read(text))) == ({"P1-P2"}, ["P1", "P2", "P4"])
    assert pairs(read(text, keep="all")) == {"P1-P2", "P1-P3"}


def test_a_header_without_its_hash_is_no_edge(read):
    header = "\t".join(f"Column {number}" for number in range(15)) + "\n"
    assert list(read(header + line("uniprotkb:P1", "uniprotkb:P2"))) == ["P1", "P2"]


def test_a_row_that_was_cut_short_is_refused(read):
    with pytest.raises(DivancError, match="line 2 has fewer than the 15 columns"):
        read(line("uniprotkb:P1", "uniprotkb:P2") + "uniprotkb:P1\tuniprotkb:P")


HEADER = "\t".join(f"Column {letter}" for letter in "ABCDEFGHIJKLMNO") + "\n"
TWO_ORGANISMS = line("x:A", "x:B") + line("x:V", "x:A").replace("9606(human)", "10090(mouse)")


@pytest.mark.parametrize(
    ("header", "keep"),
    [
        ("", "Taxid interactor A=human"),
        ("", "10=9606"),
        ("", "ID(s) interactor A!=V"),
        (HEADER, "column j=taxid:9606"),
        ("\t" + HEADER, "Column J!=mouse"),
    ],
)
def test_any_column_chooses_edges_by_its_name_or_number(header, keep, read):
    assert list(read(header + TWO_ORGANISMS, keep=keep)) == ["A", "B"]


def test_a_column_that_is_on_no_edge_has_to_choose_as_the_file_is_read(read):
    with pytest.raises(DivancError, match=r"read_network\(file, keep='10=9606'\)"):
        divanc(read(TWO_ORGANISMS), keep="10=9606")


def test_no_organism_is_advised_whose_edges_all_lead_to_another(read, said):
    read(TWO_ORGANISMS.splitlines()[1])
    assert "The nodes are of 2 organisms: 1 of mouse (10090), 1 of '9606'." in said.notes
