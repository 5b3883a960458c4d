import pandas as pd
import pytest

from divanc_cyto import DivancError, DivancWarning
from divanc_cyto.readers.terms import read_terms
from tests import term_tables
from tests.ontology import OBO, sets_of, terms_of

GO = {"GO:0000003": ["PGK1", "ENO1"], "GO:0000004": ["PGK1", "PFK26", "GCR1"]}
PATHWAYS = {"Glycine, serine and threonine": ["SER1", "GLY1"], "Cell cycle": ["SER1", "CDC28"]}


def aliases_of(annotations):
    return {name: gene for name, gene in annotations.spellings.items() if name != gene}


def genes_by(field, annotations):
    return {getattr(term, field): term.genes for term in sets_of(annotations)}


@pytest.mark.parametrize("write", term_tables.OF_IDS.values(), ids=term_tables.OF_IDS)
def test_go_ids_take_their_names_and_ancestors_from_the_ontology(read, write):
    assert genes_by("name", read(table=write(GO), go_obo=OBO)) == {
        "payoff phase": {"PGK1", "ENO1"},
        "glycolysis": {"PGK1", "ENO1"},
        "metabolism": {"PGK1", "ENO1"},
        "regulation of glycolysis": {"PGK1", "PFK26", "GCR1"},
    }


@pytest.mark.parametrize("write", term_tables.OF_NAMES.values(), ids=term_tables.OF_NAMES)
def test_named_terms_need_no_ontology(read, write):
    assert genes_by("name", read(table=write(PATHWAYS))) == {
        name: set(genes) for name, genes in PATHWAYS.items()
    }


def test_a_workbook_is_a_table_too(tmp_path):
    frame = pd.DataFrame({"Gene": ["A1", "B1"], "Pathway": ["Cell cycle"] * 2})
    frame.to_excel(tmp_path / "a.xlsx")
    assert genes_by("name", terms_of([tmp_path / "a.xlsx"])) == {"Cell cycle": {"A1", "B1"}}


def test_a_table_with_names_of_go_terms_goes_on_with_a_warning(read):
    with pytest.warns(DivancWarning, match="only for their own terms.*--terms go"):
        annotations = read(table=term_tables.OF_IDS["BioMart"](GO))
    assert sets_of(annotations)[0] == ("name of 3", "GO:0000003", {"PGK1", "ENO1"})
    assert "CC BY 4.0" in annotations.source


def test_ids_of_another_ontology_ask_for_its_file(read):
    table = "A1\tHP:0000002;HP:0000003\nB1\tHP:0000003\n"
    with pytest.raises(DivancError, match="give its OBO file"):
        read(table=table)
    assert len(sets_of(read(table=table, hp_obo=OBO.replace("GO:", "HP:")))) == 3


@pytest.mark.parametrize(
    "text",
    [
        "source,term_name,term_id,term_size,query_size,intersections\n"
        'KEGG,Cell cycle,KEGG:04110,120,40,"A1,B1"\nREAC,Repair,REAC:R-HSA-1,90,41,"B1,C1"\n',
        "category,ID,Description,GeneRatio,geneID\n"
        "Cells,hsa04110,Cell cycle,2/40,A1/B1\nCells,hsa03430,Repair,2/40,B1/C1\n",
        "query,term_size,query_size,intersection_size,term_id,term_name,parents,intersection\n"
        'query_1,120,40,2,GO:0007049,Cell cycle,GO:0009987,"A1,B1"\n'
        'query_1,90,41,2,GO:0006281,Repair,"GO:0006259,GO:0006974","B1,C1"\n',
        "source,native,name,description,query_size,parents,intersections\n"
        "GO:BP,GO:0007049,Cell cycle,Its phases.,40,['GO:0009987'],\"['A1', 'B1']\"\n"
        "GO:BP,GO:0006281,Repair,Of damage.,41,['GO:0006259'],\"['B1', 'C1']\"\n",
    ],
    ids=["g:Profiler", "clusterProfiler", "g:Profiler in R", "g:Profiler in Python"],
)
def test_a_table_of_enriched_terms_gives_the_genes_that_it_lists(read, text):
    assert genes_by("name", read(table=text)) == {
        "Cell cycle": {"A1", "B1"},
        "Repair": {"B1", "C1"},
    }


def test_an_export_of_g_profiler_without_genes_is_told_how_to_get_them(read):
    table = "term_name,term_id,query_size\nCell cycle,GO:0007049,40\nRepair,GO:0006281,41\n"
    with pytest.raises(DivancError, match="with their intersections"):
        read(table=table)


def test_strings_terms_need_no_ontology_and_its_publications_are_no_terms(read):
    rows = [("Reference publications (PubMed)", f"PMID:{n}", f"Paper {n}") for n in range(30)]
    rows.append(("Biological Process (Gene Ontology)", "GO:0006396", "RNA processing"))
    table = "#string_protein_id\tcategory\tterm\tdescription\n" + "".join(
        "\t".join([protein, *row]) + "\n" for protein in ("4577.P1", "4577.Q1") for row in rows
    )
    assert genes_by("name", read(table=table)) == {"RNA processing": {"4577.P1", "4577.Q1"}}


def test_the_three_columns_of_go_in_uniprot_all_count(read):
    table = "Entry\tGene Names\tGO (process)\tGO (component)\nP1\tA1 B1\tx [GO:0000003]\t\n"
    annotations = read(table=table + "P2\tC1 D1\t\ty [GO:0000004]\n", go_obo=OBO)
    assert annotations.genes == ["P1", "P2"]
    assert aliases_of(annotations) == {"A1": "P1", "B1": "P1", "C1": "P2", "D1": "P2"}


def test_each_organism_keeps_the_names_of_its_pathways(save):
    species = {"HSA": "Homo sapiens", "MMU": "Mus musculus", "RNO": "Rattus norvegicus"}
    rows = (
        f"{code}{n}\tR-{code}-{n // 2}\tPathway of {'ab'[n // 2]}\tIEA\t{name}\n"
        for code, name in species.items()
        for n in range(4)
    )
    [readings] = read_terms([save("".join(rows))]).tables
    assert readings[1].symbols == {"R-MMU-0": {"MMU0", "MMU1"}, "R-MMU-1": {"MMU2", "MMU3"}}
    assert readings[1].names == {"R-MMU-0": "Pathway of a", "R-MMU-1": "Pathway of b"}


def test_isoforms_are_one_gene(read):
    rows = ["g1.t1", "g1.t2", "AT1G01010.1", "AT1G01010.2", "P04637-2", "F56A3.1", "F56A3.2"]
    annotations = read(table="".join(f"{gene}\tCell cycle\n" for gene in rows))
    assert sets_of(annotations)[0].genes == {"g1", "AT1G01010", "P04637", "F56A3.1", "F56A3.2"}


def test_a_key_of_any_name_comes_before_symbols_that_some_genes_lack(read):
    annotations = read(table="ID,Symbol,Pathway\nc1,ABC1,Mitosis\nc2,,Mitosis\nc3,XY2,Mitosis\n")
    assert sets_of(annotations)[0].genes == {"c1", "c2", "c3"}
    assert aliases_of(annotations) == {"ABC1": "c1", "XY2": "c3"}


def test_other_identifiers_are_aliases_unless_genes_share_them(read):
    annotations = read(
        table="Protein stable ID,Gene name,Gene stable ID,Pathway\n"
        "p1,ABC1,G1,Cell cycle\np2,ABC1,G1,Cell cycle\np3,,G2,Cell cycle\n"
        "p4,TWIN,G3,Cell cycle\np5,TWIN,G4,Cell cycle\n"
    )
    assert sets_of(annotations)[0].genes == {"G1", "G2", "G3", "G4"}
    assert aliases_of(annotations) == {
        "p1": "G1",
        "p2": "G1",
        "ABC1": "G1",
        "p3": "G2",
        "p4": "G3",
        "p5": "G4",
    }


@pytest.mark.parametrize(
    "text",
    [
        "gene,log2FoldChange,padj\nTP53,1.5,0.01\nMDM2,-2.5,0.02\n",
        "gene\tdescription\nTP53\ttumour protein\nMDM2\tubiquitin ligase\n",
        "TP53\nMDM2\n",
        "bait,prey\nTP53,MDM2\nTP53,ATM\n",
        "TP53\tMDM2\nTP53\tATM\nATM\tCHEK2\n",
    ],
    ids=["measurements", "descriptions", "a list", "baits", "edges"],
)
def test_another_table_is_refused_with_its_first_row(read, text):
    with pytest.raises(DivancError, match=r"not a file of terms\. Its columns .*'TP53'.*'term'"):
        read(table=text)
