import pytest

from divanc_cyto import DivancError, DivancWarning
from tests.ontology import OBO, gaf, row, sets_of


@pytest.fixture
def genes(read):
    def genes(*rows):
        return {term.name: term.genes for term in sets_of(read(a_gaf=gaf(*rows), go_obo=OBO))}

    return genes


def test_a_gene_counts_for_ancestors_by_is_a_and_part_of_but_not_by_regulates(genes):
    assert genes(row("A", 3), row("B", 2), row("C", 4)) == {
        "payoff phase": {"A"},
        "glycolysis": {"A", "B"},
        "metabolism": {"A", "B"},
        "regulation of glycolysis": {"C"},
    }


@pytest.mark.parametrize("qualifier", ["NOT", "NOT|involved_in", "contributes_to|not"])
def test_a_negated_row_counts_for_no_term(genes, qualifier):
    assert genes(row("A", 1), row("NOT1", 1), row("B", 3, qualifier=qualifier)) == {
        "metabolism": {"A", "NOT1"}
    }


def test_merged_and_replaced_ids_are_followed_and_other_obsolete_ones_dropped(genes):
    found = genes(row("merged", 20), row("replaced", 5), row("dropped", 6))
    assert found["payoff phase"] == {"replaced"}
    assert found["glycolysis"] == found["metabolism"] == {"merged", "replaced"}


def test_complexes_and_transcripts_are_not_genes(genes):
    rows = row("A", 1), row("CPX", 1, database="ComplexPortal"), row("U", 1, database="RNAcentral")
    assert genes(*rows) == {"metabolism": {"A"}}


@pytest.mark.parametrize("kind", ["protein_complex", "protein-containing complex", "GO:0032991"])
def test_a_complex_is_no_gene_whatever_its_database(genes, kind):
    assert genes(row("A", 1), row("CPX", 1).replace("protein", kind)) == {"metabolism": {"A"}}


def test_no_data_is_no_annotation(read):
    assert read(a_gaf=gaf(row("A", 1), row("B", 1).replace("IDA", "ND")), go_obo=OBO).genes == ["A"]
    with_root = OBO + "[Term]\nid: GO:0008150\nname: biological_process\n"
    assert read(table="A1\tGO:0000002\nB1\tGO:0008150\n", go_obo=with_root).genes == ["A1"]


@pytest.mark.parametrize(
    ("database", "accessions", "loci"),
    [
        ("AGI_LocusCode", ["AT1G15950", "AT4G39260"], ["", ""]),
        ("TAIR", ["locus:2200427", "locus:2136298"], ["AT1G15950", "AT4G39260"]),
        ("UniProtKB", ["Q9S9N9", "Q03251"], ["At1g15950", "At4g39260"]),
        ("UniProtKB", ["Q9S9N9", "Q03251"], ["", ""]),
    ],
)
def test_genes_that_share_a_symbol_keep_their_own_terms(read, database, accessions, loci):
    rows = (
        row("CCR1", term, database=database, accession=accession, synonyms=locus)
        for term, accession, locus in zip((1, 4), accessions, loci, strict=True)
    )
    found = read(a_gaf=gaf(*rows).replace("559292", "3702"), go_obo=OBO)
    assert [term.genes for term in sets_of(found)] == [{found.spellings[id]} for id in accessions]
    assert (len(found.genes), "CCR1" in found.spellings) == (2, False)


def test_two_proteins_of_one_gene_are_that_gene(genes):
    rows = [("P42771", 1), ("Q8N726", 4)]
    found = genes(*(row("CDKN2A", term, database="UniProtKB", accession=id) for id, term in rows))
    assert found == {"metabolism": {"CDKN2A"}, "regulation of glycolysis": {"CDKN2A"}}


def test_genes_that_share_an_accession_keep_their_own_terms(genes):
    rows = row("A", 1, accession="P1"), row("B", 4, accession="P1")
    assert genes(*rows) == {"metabolism": {"A"}, "regulation of glycolysis": {"B"}}


def test_genes_with_one_accession_or_one_product_are_one_protein(read):
    rows = [row("A", 1, accession="P1"), row("B", 1, accession="P1"), row("C", 1)]
    rows += [row(gene, 1).replace("\t\n", "\tUniProtKB:P02309\n") for gene in ("HHF1", "HHF2")]
    assert read(a_gaf=gaf(*rows), go_obo=OBO).same_protein == {"B": "A", "HHF2": "HHF1"}


def test_an_alias_is_kept_only_if_it_can_mean_one_gene(read):
    rows = [
        row("A", 1, synonyms="YAL001C|B|shared|id-B|C"),
        row("B", 1, synonyms="shared"),
        row("C", 1, qualifier="NOT"),
    ]
    aliases = read(a_gaf=gaf(*rows), go_obo=OBO).spellings
    assert (aliases["YAL001C"], aliases["id-B"], aliases["SGD:id-A"]) == ("A", "B", "A")
    assert (aliases["B"], aliases.get("C"), aliases.get("shared")) == ("B", None, None)


def test_the_source_has_the_dates_of_both_files_the_organism_and_the_licence(read):
    header = "!generated-by: GOC\n!date-generated: 2026-07-28T20:25\n!date-generated: 2026-01-01\n"
    assert read(go_obo=OBO, a_gaf=gaf(header, row("A", 1))).source == (
        "the Gene Ontology (ontology version 2026-07-26; annotations of Saccharomyces cerevisiae, "
        "generated 2026-07-28; CC BY 4.0)"
    )


def test_an_ontology_that_lacks_terms_is_warned_of_and_one_that_lacks_all_is_refused(genes):
    with pytest.warns(DivancWarning, match="lacks 1 of the 2 terms"):
        assert genes(row("A", 1), row("B", 99)) == {"metabolism": {"A"}}
    with pytest.raises(DivancError, match="none of"):
        genes(row("B", 99))


def test_a_cycle_is_refused(read):
    circular = OBO.replace("name: metabolism", "name: metabolism\nis_a: GO:0000003")
    with pytest.raises(DivancError, match="its own ancestor"):
        read(a_gaf=gaf(row("A", 1)), go_obo=circular)
