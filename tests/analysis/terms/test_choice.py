from divanc_cyto.analysis.terms.choice import Candidate, choose


def term(name, shared, *, in_background=None, frequency=0.01, p_value=1e-3):
    genes = frozenset(shared)
    size = in_background or len(genes)
    return Candidate(name, name, genes, "network", size, frequency, p_value, p_value, p_value)


def names(*candidates, core_size=8):
    return [chosen.name for chosen in choose(candidates, core_size)]


def test_covering_the_core_beats_a_lower_p_value():
    narrow = term("narrow", "ABCD", frequency=0.001, p_value=1e-9)
    assert names(narrow, term("wide", "ABCDEFG", in_background=12)) == ["wide"]


def test_of_terms_with_the_same_genes_the_sharper_wins():
    assert names(term("a", "ABCD", in_background=40), term("b", "ABCD")) == ["b"]
    assert names(term("a", "ABCD"), term("b", "ABCD", frequency=0.001)) == ["b"]


def test_an_outcome_or_a_regulation_yields_to_a_mechanism_but_can_stand_alone():
    outcome = term("gland development", "ABCDEF", frequency=0.001)
    assert names(outcome, term("kinase cascade", "ABCDE")) == ["kinase cascade"]
    assert names(term("REGULATION_OF_X", "ABCDEFG"), term("X", "ABCDEF")) == ["X"]
    assert names(outcome) == ["gland development"]


def test_further_terms_speak_of_other_genes_and_stop_at_three():
    terms = [term(genes, genes) for genes in ("ABCDE", "ABCF", "EFGH", "IJK", "LMN")]
    assert names(*terms, core_size=10) == ["ABCDE", "EFGH", "IJK"]


def test_a_small_part_of_the_core_neither_names_it_nor_follows_a_far_better_term():
    assert names(term("corner", "ABC"), core_size=7) == []
    assert names(term("most", "ABCDEF"), term("corner", "GH")) == ["most"]


def test_a_third_of_a_large_core_names_it():
    assert names(term("chromosome segregation", range(13)), core_size=33) != []
    assert names(term("corner", range(10)), core_size=33) == []


def test_a_complex_or_pathway_is_preferred_to_a_slightly_wider_process():
    assert names(term("vesicle fusion", "ABCDEF"), term("SNARE complex", "ABCDE")) == [
        "SNARE complex"
    ]


def test_a_theme_that_misses_significance_is_not_replaced_by_a_side_issue():
    theme = term("theme", "ABCDEFG", p_value=0.1)
    assert names(theme, term("side issue", "ABC")) == []
    assert names(theme, term("nearly as good", "ABCDEF")) == ["nearly as good"]


def test_a_place_that_proteins_pass_through_is_no_name():
    assert names(term("lysosomal lumen", "ABCDEF"), term("matrix", "ABCD")) == ["matrix"]
    assert names(term("chloroplast thylakoid lumen", "ABCDEF")) == ["chloroplast thylakoid lumen"]


def test_against_the_genome_two_genes_name_only_a_pair():
    tiny = term("tiny", "AB")._replace(background="genome")
    assert (names(tiny, core_size=2), names(tiny, core_size=3)) == (["tiny"], [])
