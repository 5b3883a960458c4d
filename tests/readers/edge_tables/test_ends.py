import pytest

from divanc_cyto import DivancError

TABLE = "id,first,second,third\n1,A,B,X\n2,B,C,Y\n"


@pytest.mark.parametrize(
    "text",
    [
        "score,Target,Source\n0.5,MDM2,TP53\n",
        "source,GeneA,GeneB\nIntAct,TP53,MDM2\n",
        "score1,score2,protein1,protein2\n1,2,TP53,MDM2\n",
        "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\nTP53\tin-complex-with\tMDM2\n",
        "0.5\tTP53\tMDM2\n",
        "level_0,level_1,0\nTP53,MDM2,0.5\n",
        "0,1,2\nTP53,MDM2,0.5\n",
    ],
)
def test_the_node_columns_are_found_wherever_they_are(text, read):
    assert list(read(text, merge_edges=False).edges()) == [("TP53", "MDM2")]


def test_columns_that_hold_the_same_names_win_over_the_first_two(read, pairs):
    graph = read("A\t11\tB\t12\t0.7\nB\t12\tC\t13\t0.7\nC\t13\tA\t11\t0.7\n")
    assert pairs(graph) == {"A-B", "B-C", "A-C"}


@pytest.mark.parametrize(("source", "target"), [("first", "THIRD"), (2, 4), ("2", "4")])
def test_columns_are_picked_by_name_or_number(source, target, read, pairs, said):
    assert pairs(read(TABLE, source=source, target=target)) == {"A-X", "B-Y"}
    assert "header in line 1 and nodes in columns 'first' and 'third'" in said.notes[0]


def test_the_users_columns_come_before_the_producers(read):
    text = "node1,node2,node1_string_id,node2_string_id\nA,B,1.P1,1.P2\n"
    assert list(read(text)) == ["A", "B"]
    assert list(read(text, source=3, target=4)) == ["1.P1", "1.P2"]


def test_naming_one_column_of_a_pair_brings_the_other(read):
    assert list(read("idA,idB,symbolA,symbolB\n1,2,X,Y\n", source="symbolA")) == ["X", "Y"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"source": "frist"}, "no column 'frist'.*'id', 'first', 'second', 'third'"),
        ({"target": 0}, "--target.*from 1 to 4"),
        ({"source": 2, "target": "first"}, "same column"),
    ],
)
def test_a_wrong_column_is_refused_with_the_choices(options, cause, read):
    with pytest.raises(DivancError, match=cause):
        read(TABLE, **options)


def test_nodes_below_a_short_header_are_not_taken_for_names_of_rows(read):
    with pytest.raises(DivancError, match="header has 2 names, but its rows have 3 cells"):
        read("source\ttarget\nTP53\tMDM2\t0.5\nATM\tTP53\t0.7\n")


def test_scores_are_never_taken_for_names(read):
    with pytest.raises(DivancError, match="two columns of node names"):
        read("gene,score\nTP53,0.5\nMDM2,0.7\n")


def rows(template, count=12):
    return "".join(template.format(n=n, next=n + 1, few=n % 3) + "\n" for n in range(count))


@pytest.mark.parametrize(
    ("text", "edge"),
    [
        (rows("BAIT\t7\tP{n}\t10{n}\t0.5"), ("BAIT", "P0")),
        (rows("run{few}\tBAIT\tP{n}\t{n}", 30), ("BAIT", "P0")),
        ("Bait protein,Gene,Spectra\n" + rows("B{few},P{n},{n}"), ("B0", "P0")),
        ("x,y,from,to\n" + rows("0.{next},1.{next},P{n},P{next}"), ("P0", "P1")),
        ("id,n1,n2\n" + rows("{next},70{n},70{next}"), ("700", "701")),
    ],
    ids=["name and id twice", "run, bait, prey", "one telling name", "coordinates", "row numbers"],
)
def test_columns_that_are_no_ends_are_passed_over(text, edge, read):
    assert next(iter(read(text, keep="all").edges)) == edge


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rows("G{n}\t{few}\t{next}"), "different kinds"),
        (rows("G{n}\tbinds the protein number {n}"), "different kinds"),
        ("Symbol,Accession,Fold\n" + rows("G{n},P{n},1.5"), "isolated pairs"),
        ("Cluster\tNodes\tNode IDs\n1\t2\tA, B\n2\t3\tC, D, E\n", "clusters or complexes"),
        ("ORF,Name,Complex\nY1,A,x\nY2,B,x\n", "clusters or complexes"),
        ("complex,gene_1,gene_2,gene_3\nx,A,B,C\n", "clusters or complexes"),
        ("TP53,MDM2,ATM,CHEK2,BRCA1\n", "share no names"),
        (rows("set{n}\tA{n}, B{n}, C{n}"), "different kinds"),
        (rows("{n} {few} 0 0 1 0 0 2 0 0 1 0", 5), "does not look like a network"),
    ],
)
def test_a_table_of_other_things_is_refused_with_its_columns(text, cause, read):
    with pytest.raises(DivancError, match=f"{cause}.*Its columns are .*--source and --target"):
        read(text)


def test_names_may_look_like_fractions_when_there_is_nothing_else(read):
    assert list(read("1.1\t1.10\n")) == ["1.1", "1.10"]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Name,Species,Age\nHomer,Human,1.5\nMarge,Human,2.5\nRex,Dog,4.5\n", "separate stars"),
        ("run1\tEGFR\tT\nrun2\tGFP\tC\n", "share no names"),
        (rows("{few} {n} 5 {next} 0") + rows("{n} {next} 2 {few} 7"), "columns of numbers"),
        ("Category,Term,Count,P,FDR\n" + rows("BP,t{n},3,.1,.2\nALL,t{n},3,.1,.2"), "no names"),
        ("A1\tB1\tC1\nD1\tE1\tF1\n", "share no names"),
        ("#protein_id\talias\tsource\n" + rows("P{few}\ta{n}\tdb{few}", 30), "separate stars"),
        ("Target gene,Change\n" + rows("G{n},kind{few}"), "separate stars"),
        (rows("chr{few}\t{n}00\tchr{few}\t{next}00\t0.5"), "to itself"),
        (rows("G{n} P{n}"), "isolated pairs"),
        ("From\tTo\n" + rows("P{n}\tG{n}"), "isolated pairs"),
        (rows("G{n} M{few}"), "separate stars"),
        (rows("{n}\t{few}", 30), "separate stars"),
        ("kind,parent\n" + rows("G{n},G{n}") + "G1,G2\nG2,G3\n", "to itself"),
        (rows("{n}\tcore\tSpecies {n}\tSpecies {n}", 30), "different kinds"),
    ],
)
def test_a_doubtful_choice_among_columns_is_refused_until_they_are_named(text, doubt, read):
    with pytest.raises(DivancError, match=f"{doubt}.*Its columns are .*--source and --target"):
        read(text)
    assert read(text, source=1, target=2).number_of_edges() > 0
