import pytest

BODY = "TP53\tMDM2\t0.5\nMDM2\tATM\t0.25\n"
ORFS = "".join(f"YAL{number:03}C,YAL{number + 1:03}C\n" for number in range(25))


@pytest.mark.parametrize(
    "top",
    [
        "source\ttarget\tscore\n",
        "Enzyme\tProduct\tscore\n",
        "#node1\tnode2\tscore\n",
        "# Made in 2024\n# FromNodeId\tToNodeId\tscore\n",
        "Table S1, all edges\n\t\t\nProtein A\tProtein B\tscore\n",
        "Table S1\n#node1\tnode2\tscore\n",
        "Exported by\tAnn\nDate\t2024-01-01\n\ngene1\tgene2\tscore\n",
        "Proteins\t\tEvidence\nBait\tPrey\tscore\n",
        "A\tB\tscore\n",
    ],
)
def test_the_header_is_found_under_whatever_is_above_it(top, read):
    graph = read(top + BODY)
    assert list(graph.edges(data="score")) == [("TP53", "MDM2", 0.5), ("MDM2", "ATM", 0.25)]
    assert len(graph) == 3


@pytest.mark.parametrize(
    "text",
    [
        "A B\n",
        "A B\nC D\n",
        "A B\nNA null\n",
        "0 1\n2 3\n",
        "node1 node2\nnode3 node4\n",
        "gene1 gene2\ngene2 TP53\n",
        "COL1A1 COL1A2\nTP53 MDM2\n",
        "SRC DST\nSRC EGFR\n",
        "TP53 MDM2\nID1 ID2\nTP53 ATM\n",
        "TP53 MDM2 NA\nATM CHEK2 0.5\n",
        "head abd-A\nwg en\nen hh\n",
        "TP53 MDM2 complex\nATM CHEK2 binding\nCHEK2 BRCA1 binding\n",
        "TP53 MDM2 protein protein\nATM CHEK2 protein protein\nCHEK2 BRCA1 rna protein\n",
    ],
)
def test_an_edge_is_not_mistaken_for_a_header(text, read):
    assert read(text).number_of_edges() == text.count("\n")


@pytest.mark.parametrize("header", ["Enzyme,Product", "ENZYME,PRODUCT", "0,1", "V1,V2", "A,B"])
def test_a_header_without_scores_is_known_by_being_unlike_the_names(header, read):
    assert read(f"{header}\n{ORFS}").number_of_edges() == 25


def test_naming_the_columns_settles_which_row_is_the_header(read):
    assert list(read("p53,mdm\nTP53,MDM2\n", source="p53", target="mdm")) == ["TP53", "MDM2"]


def test_a_title_above_a_table_without_a_header_is_no_node(read, said):
    assert len(read("My best edges\n" + BODY)) == 3
    assert "Skipped a title of 1 line: 'My best edges'." in said.notes


@pytest.mark.parametrize(
    "text",
    [
        '"","from","to"\n"1","TP53","MDM2"\n"2","MDM2","ATM"\n',
        '"from" "to"\n"1" "TP53" "MDM2"\n"2" "MDM2" "ATM"\n',
        ",0,1\n0,TP53,MDM2\n1,MDM2,ATM\n",
    ],
    ids=["write.csv", "write.table", "pandas"],
)
def test_row_numbers_are_not_nodes(text, read):
    assert list(read(text)) == ["TP53", "MDM2", "ATM"]


def test_columns_with_one_name_both_stay(read):
    graph = read("source,target,score,score\nA,B,1,2\n")
    assert graph.edges["A", "B"] == {"score": 1, "score (4)": 2}


def test_plain_words_above_a_few_gene_symbols_are_a_header(read):
    assert len(read("Regulator,Regulated,Mode\nTP53,MDM2,up\nMDM2,ATM,down\n")) == 3


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Mol_ID,Gene_symbol", "cmp{few},G{n}"),
        ("lncRNA,mRNA", "LINC{few},G{n}"),
        ("Herb name,Compound", "herb{few},cmp{n}"),
        ("Thing1,Thing2", "G{few},G{n}"),
        ("compound,Hit gene", "quercetin{letter},G{n}"),
    ],
)
def test_a_header_in_no_vocabulary_is_known_by_its_spelling(header, row, read, said):
    rows = [row.format(n=n // 3 + 3, few=n % 3, letter="abc"[n % 3]) for n in range(72)]
    assert read("\n".join([header, *rows])).graph["columns"] == header.split(",")


@pytest.mark.parametrize("first", ["PTPRU,SGCA", "C1orf43,C9orf72", "HLA-A,HLA-B", "Grb2,LAT"])
def test_a_first_edge_of_oddly_spelt_genes_stays(first, read, said):
    rows = [f"{'ABCDE'[n % 5] * 3},G{n // 2}" for n in range(60)]
    assert read("\n".join([first, *rows])).has_edge(*first.split(","))


@pytest.mark.parametrize("end", ["", "\t"])
def test_a_separator_before_the_header_shifts_no_name(end, read):
    rows = "".join(f"{row}{end}\n" for row in ["TP53\tMDM2\t0.5", "TP53\tATM\t0.25"])
    graph = read("\tsource\ttarget\tscore\n" + rows)
    assert list(graph.edges(data="score")) == [("TP53", "MDM2", 0.5), ("TP53", "ATM", 0.25)]


def test_row_names_are_no_stray_separator_though_the_last_column_is_empty(read):
    assert list(read(",from,to,note\nfirst,TP53,MDM2,\nsecond,MDM2,ATM,\n")) == [
        "TP53",
        "MDM2",
        "ATM",
    ]


def test_a_line_that_starts_with_an_exclamation_mark_is_a_comment(read):
    graph = read("! by hand\n!From\t!To\tscore\n" + BODY + "! 7 occurs twice\t50%\n")
    assert (list(graph), graph.graph["columns"][2]) == (["TP53", "MDM2", "ATM"], "score")
