from divanc_cyto.readers.sets import read_sets


def test_a_release_of_corum_is_read_whole(data):
    family = read_sets(data / "userfiles/corum_allComplexes.txt")
    assert (len(family.names), family.names[0]) == (4264, "BCL6-HDAC4 complex")
    assert [len(sets[0]) for sets in family.members.values()] == [2, 2, 2]


def test_corum_has_three_kinds_of_identifier(save):
    text = (
        "ComplexID\tComplexName\tsubunits(UniProt IDs)\tsubunits(Entrez IDs)\tsubunits(Gene name)\n"
        "1\tFirst\tP1;P2\t11;12\tA;B\n"
    )
    family = read_sets(save(text))
    assert {kind: sets[0] for kind, sets in family.members.items()} == {
        "gene symbols": {"A", "B"},
        "UniProt accessions": {"P1", "P2"},
        "Entrez ids": {"11", "12"},
    }


def test_current_corum_is_read_across_the_line_breaks_in_its_comments(save):
    text = (
        "complex_id\tcomplex_name\torganism\tcomment_complex\tsubunits_uniprot_id"
        "\tsubunits_gene_name\tsubunits_gene_name_synonyms\n"
        "1\tFirst\tHuman\tbare\nline breaks\nhere\tP1-2;P2\tNKX2-1; B\tx\n"
        '2\tSecond\tMouse\t"quoted\n3 times"\tP3;None\tC;;\ty\n'
    )
    family = read_sets(save(text))
    assert (family.names, family.organisms) == (["First", "Second"], 2)
    assert family.members["UniProt accessions"] == [{"P1", "P2"}, {"P3"}]
    assert family.members["gene symbols"] == [{"NKX2-1", "B"}, {"C"}]


def test_the_complex_portal_is_read_without_stoichiometry(data):
    family = read_sets(data / "userfiles/complexportal_9606_5lines.tsv")
    assert (len(family.names), family.names[0]) == (4, "SMAD2-SMAD3-SMAD4 complex")
    assert family.members["UniProt accessions"][0] == {"P84022", "Q13485", "Q15796"}


def test_only_proteins_count_as_members_of_a_portal_complex(save):
    members = "P1-PRO_0000000012(2)|[P2,P3-4](1)|CHEBI:29105(0)|URS00004A7003_9606(1)"
    text = f"#Complex ac\tRecommended name\tExpanded participant list\nCPX-1\tOne\t{members}\n"
    assert read_sets(save(text)).members == {"UniProt accessions": [{"P1", "P2", "P3"}]}


def test_reactome_has_a_complex_on_each_row(save):
    family = read_sets(
        save(
            "identifier\tname\tparticipants\tparticipatingComplex\tpubMedIdentifiers\n"
            "R-HSA-1\tOne [cytosol]\tuniprot:P1|uniprot:P2-2|chebi:99\tR-HSA-9\t12|13\n"
            "R-HSA-2\tTwo [cytosol]\tuniprot:P3|uniprot:P4\tR-HSA-9\t-\n"
        )
    )
    assert family.names == ["One [cytosol]", "Two [cytosol]"]
    assert family.members == {"UniProt accessions": [{"P1", "P2"}, {"P3", "P4"}]}
