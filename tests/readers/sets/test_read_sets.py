import gzip

import pytest

from divanc_cyto import DivancError, write
from divanc_cyto.readers.sets import read_sets
from tests.samples import CLUSTERS

SETS = [{"A", "B", "C"}, {"C", "007"}]


def named(sets, members):
    return {"set_column": sets, "member_column": members}


def first_kind(family):
    return next(iter(family.members.values()))


@pytest.mark.parametrize(
    "content",
    [
        "A\tB\tC\nC\t007\n",
        "# clusters\nA B  C \n\nC 007",
        "A,B,C\nC,007,\n",
        "A\tB\tC\r\nC\t007\r\n".encode("utf-16"),
        gzip.compress(b"A B C\nC 007\n", mtime=0),
        "one\thttps://example.org\tA\tB\tC\ntwo\t\tC\t007\n",
        "one\tthe first\tA\tB\tC\ntwo\tna\tC\t007\n",
        "name\tdivanc::cluster\tdivanc::clusters\nA\t1\t1\nB\t1\t1\nC\t1\t1|2\n007\t2\t2\nX\t\t\n",
        "\ufeffname,run::clusters\nA,1\nB,1\nC,1|2\n007,2\n",
        'Cluster,Size,P-value,Members\n1,3,0.01,"A B C"\n2,2,0.5,"C 007"\n',
        "A\t1\nB\t1\nC\t1\nC\t2\n007\t2\n",
        "one, first\tA\none, first\tB\none, first\tC\nthe next\tC\nthe next\t007\n",
        "Table S3\t\nA\t1\nB\t1\nC\t1\nC\t2\n007\t2\n",
        "#gene\tcluster\nA\t1\t\nB\t1\t\nC\t1\t\nC\t2\t\n007\t2\t\n",
        "gene,phase\nA,0\nB,0\nC,0\nC,1\n007,1\n",
        "gene,moduleColor\nA,blue\nB,blue\nC,blue\nC,red\n007,red\nX,grey\n",
        "SUID,__mclCluster,name\n7,1.0,A\n8,1.0,B\n9,1.0,C\n9,2.0,C\n10,2.0,007\n11,,X\n",
        "MCODE::Clusters (1),name\nCluster 1,A\nCluster 1,B\n"
        '"Cluster 1,Cluster 2",C\nCluster 2,007\n',
        "#clustering method\tcluster number\tcluster color\tgene count\tprotein name\n"
        + "".join(
            f"MCL\t{n}\tRed\t3\t{x}\n" for n, x in zip("11122", [*"ABCC", "007"], strict=True)
        ),
        "Results\nDate: today\n\nCluster\tScore\tNodes\tNode IDs\n"
        "1\t3.5\t3\tA, B, C\n2\t2\t2\tC, 007\n",
        "HuMAP2_ID,Confidence,Uniprot_ACCs,genenames\nH_0,3,A B C,a b c\nH_1,4,C 007,c d\n",
        'ID;COMPLEX NAME;LIST OF ENTITIES\nC1;one;"A,  B,  C"\nC2;two;"C,  007"\n',
        "cluster,genes\n0,\"['A', 'B', 'C']\"\n1,\"['C', '007']\"\n",
        "ID\tDescription\tGeneRatio\tgeneID\n"
        "GO:1\tone thing\t3/9\tA/B/C\nGO:2\tanother\t2/9\tC/007\n",
        "Name\tAbout\tp\tsign\tgenes\nWP1\tx\t0.1\t1\tA,B,C\nWP2\ty\t0.2\t1\tC,007\n",
        "one\tA;B;C\ntwo\tC;007\n",
        "Cluster\tBest term\tp\tGenes\n1\tone thing\t1e-5\tA\tB\tC\n2\tother thing\t0.01\tC\t007\n",
        "complex,gene1,gene2,gene3\nfoo,A,B,C\nbar,C,007,\n",
        "1\t0.5\tA\tB\tC\n2\t0.25\tC\t007\n",
        "C1: A B C\nC2: C 007\n",
        "Cluster 1,Cluster 2\nA,C\nB,007\nC,\n",
        "Table S2. Our clusters,\nCluster 1,Cluster 2\nA,C\nB,007\nC,\n",
        "Cluster 1,A,B,C\nCluster 2,C,007\n",
        "Cluster 1: A, B, C\nCluster 2: C, 007\n",
        "['A', 'B', 'C']\n['C', '007']\n",
        "1\t1.0\tA\tB\tC\n2\t1.0\tC\t007\n",
        "complex,gene\none,A\n,B\n,C\ntwo,C\n,007\n",
        "gene,cluster\nA,1\nB,\N{FULLWIDTH DIGIT ONE}\nC,1\nC,2\n007,2\n",
        "gene;Cluster\nA;1\nB;1\nC;1\nC;2\n007;2\n",
    ],
)
def test_every_format_gives_the_same_sets(content, save):
    assert first_kind(read_sets(save(content))) == SETS


@pytest.mark.parametrize(
    "content",
    [
        "SET\tID1\tTP53\nATM\tMDM2\n",
        "1 5 9\n2 4\n3 7\n",
        "C2 C3 C5\nF2 F5 F10\n",
        "gene1 gene2\ngene3 gene4 gene5\n",
    ],
)
def test_members_are_not_taken_for_a_header_or_for_notes(content, save):
    assert first_kind(read_sets(save(content))) == [set(x.split()) for x in content.splitlines()]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Protein\tFamily\n", "G{n}\t{word}"),
        ("gs_name\tgene_symbol\tentrez_gene\n", "{word}\tG{n}\t70{n}"),
        ("", "G{n}\tR-HSA-9{n}\tR-HSA-{number}\thttps://example.org/{number}"),
        ("", "G{n}\tR-HSA-9{n}\tG{n} [cytosol]\tR-HSA-{number}\tthe {word} one"),
        ("", "G{n}\tP0000{n}\t{word}"),
        ("", "G{n}\tR-HSA-{number}\thttps://example.org/{number}\tthe {word} one\tTAS"),
    ],
)
def test_a_member_and_its_set_are_found_under_any_headings(header, row, save):
    rows = (row.format(n=n, number=n // 3, word=["blue", "red"][n // 3]) for n in range(6))
    family = read_sets(save(header + "\n".join(rows)))
    assert first_kind(family) == [{"G0", "G1", "G2"}, {"G3", "G4", "G5"}]


def test_a_header_in_another_language_is_no_set(save):
    rows = "".join(f"G{n}\tder {'erste' if n < 12 else 'zweite'}\n" for n in range(24))
    assert read_sets(save("Gen\tKomplex\n" + rows)).names == ["der erste", "der zweite"]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("id,kind,gene,note\n1,x,A,u\n2,x,B,v\n3,x,C,w\n4,y,C,u\n5,y,007,v\n", ("kind", "gene")),
        ("CID,ORF,Gene,Note\n1,Y1,A,\n,Y2,B,\n,Y3,C,\n2,Y3,C,\n,Y4,007,\n", ("CID", "Gene")),
    ],
)
def test_a_table_that_does_not_tell_its_sets_is_refused_with_a_cure(text, columns, save):
    with pytest.raises(DivancError, match=r"Its columns are .*--set-column .*--member-column"):
        read_sets(save(text))
    assert first_kind(read_sets(save(text), named(*columns))) == SETS


@pytest.mark.parametrize(
    ("rows", "sets"),
    [
        ("1,A\n,B\n2,C\n,D\n3,E\n3,F\n", ["AB", "CD", "EF"]),
        ("1,A\n1,B\n2,C\n2,D\n,E\n,F\n", ["AB", "CD"]),
        ("1,A\n,B\n2,C\n,D\n1,E\n2,F\n", ["AE", "CF"]),
    ],
    ids=["merged cells", "unclustered at the end", "unclustered in between"],
)
def test_an_empty_cell_continues_a_set_only_among_merged_cells(rows, sets, save):
    assert first_kind(read_sets(save("complex,gene\n" + rows))) == list(map(set, sets))


def test_words_above_identifiers_of_uneven_depth_name_a_set_in_each_column(save):
    family = read_sets(save("Apoptosis,Cell cycle\nTP53,CDK1\nMDM2,CKS2\nATM,\n"))
    assert family.names == ["Apoptosis", "Cell cycle"]
    assert first_kind(family) == [{"TP53", "MDM2", "ATM"}, {"CDK1", "CKS2"}]


def test_columns_that_were_named_are_not_asked_for_again(save):
    with pytest.raises(DivancError, match="No set has two members"):
        read_sets(save("a,b\nx,A+B\ny,C+D\nz,E+F\n"), named("a", "b"))


def test_our_first_cluster_is_no_rival_to_our_list_of_them(save, said):
    read_sets(save("name,cluster,clusters\nA,1,1\nB,1,1|2\nC,2,2\nD,2,2\n"))
    assert len(said.notes) == 1


def test_row_names_without_a_heading_are_members(save):
    family = read_sets(save('"x"\n"A" 1\n"B" 1\n"C" 2\n"D" 2\n'))
    assert first_kind(family) == [{"A", "B"}, {"C", "D"}]


def test_the_columns_can_be_named(save):
    path = save("a,b,c\nx,A,p\nx,B,q\ny,C,q\n")
    assert first_kind(read_sets(path, named("a", "b"))) == [{"A", "B"}, {"C"}]
    assert first_kind(read_sets(path, named("c", 2))) == [{"A"}, {"B", "C"}]
    with pytest.raises(DivancError, match=r"no column 'd'\. Give --member-column"):
        read_sets(save("1,A\n1,B\n"), named(1, "d"))


def test_every_identifier_column_is_offered(save):
    family = read_sets(save("ORF\tName\tComplex\nY1\tA\t1,3-x synthase\nY2\t\t1,3-x synthase\n"))
    assert family.names == ["1,3-x synthase"]
    assert list(family.members.values()) == [[{"Y1", "Y2"}], [{"A", "Y2"}]]


def test_a_readable_name_takes_the_place_of_a_url(save):
    line = "http://example.org/1\tname: First pathway; datasource: x\tA\tB\n"
    assert read_sets(save(line, "sets.gmt")).names == ["First pathway"]


def test_a_gmt_file_names_its_sets_as_it_does_its_terms(save):
    text = "REPAIR%GOBP%GO:0006281\tDNA repair\tA\tB,1.0\nKEGG:04110\tCell cycle\tC\tD\n"
    family = read_sets(save(text, "sets.gmt"))
    assert family.names == ["DNA repair", "Cell cycle"]
    assert first_kind(family) == [{"A", "B"}, {"C", "D"}]


def test_many_pairs_above_larger_sets_are_no_table(save):
    lines = [f"A{n}\tB{n}" for n in range(600)] + ["X1\tX2\tX3\tX4"]
    assert first_kind(read_sets(save("\n".join(lines)))) == [set(x.split()) for x in lines]


def test_a_gaf_file_gives_the_genes_of_each_term(save):
    row = "DB\tID{0}\t{0}\t{1}\tGO:1\tREF:1\tIDA\t\tC\t\t\tprotein\ttaxon:9606\t20240101\tDB\n"
    rows = row.format("A", "part_of") + row.format("B", "") + row.format("C", "NOT|part_of")
    family = read_sets(save("!gaf-version: 2.2\n" + rows))
    assert (family.names, first_kind(family)) == (["GO:1"], [{"A", "B"}])
    assert family.members["accessions"] == [{"IDA", "IDB"}]


@pytest.mark.parametrize("suffix", [".xlsx", ".tsv", ".csv", ".txt", ".gmt"])
def test_what_we_write_is_read_back(suffix, result, tmp_path):
    write(result, path := tmp_path / f"clusters{suffix}")
    assert first_kind(read_sets(path)) == CLUSTERS


def test_between_tabs_a_name_may_have_spaces(save):
    family = read_sets(save("IRAK complex\tTLR4\n", "mcl.txt"))
    assert (family.names, first_kind(family)) == (["mcl line 1"], [{"IRAK complex", "TLR4"}])


def test_the_extension_settles_a_gmt_file_that_could_be_plain_sets(save):
    family = read_sets(save("one\tfirst\tA\tB\n", "sets.gmt"))
    assert (family.names, first_kind(family)) == (["one"], [{"A", "B"}])


def test_the_apostrophe_before_a_formula_is_taken_off(save):
    family = read_sets(save("name,divanc::clusters\n'=1+1,1\n'-x,1\n'tis,1\n"))
    assert first_kind(family) == [{"=1+1", "-x", "'tis"}]


def test_msigdb_is_known_without_its_extension(data, save):
    content = (data / "userfiles/c2.cp.biocarta.v2025.1.Hs.symbols.gmt").read_bytes()
    family = read_sets(save(content))
    assert len(family.names) == 292
    assert first_kind(family)[2] == {"CYP1A2", "CYP2E1", "NR1I3", "PTGS1", "PTGS2"}


def test_python_sets_become_text():
    assert read_sets([{1, 2}]).members == read_sets({"x": ("1", "2")}).members


@pytest.mark.parametrize("source", [7, ["TP53", "MDM2"], {"TP53": 1}])
def test_python_values_that_are_no_sets_are_refused(source):
    with pytest.raises(DivancError, match="a list of sets"):
        read_sets(source)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('[{"CXVersion": "2.0"}]', "not a text file of sets"),
        ("TP53\nMDM2\nATM\n", "does not look like sets"),
        ("source,target\nA,B\nB,C\n", "'source' .*'target' .*--set-column.*--member-column"),
        ("name,type,divanc::clusters\nA,x,\nB,x,\nC,x,\nD,y,\nE,y,\n", "does not look like sets"),
        ("".join(f"C{n // 3}\tC{n + 1}\n" for n in range(20)), "does not look like sets"),
        ("Protein IDs,Intensity\nP1;P2,100\nP3;P4,200\n", "does not look like sets"),
        (
            "a1.sam\ta2.sam\n" + "".join(f"YAL0{n}C\t{n % 7}\t{n % 5}\n" for n in range(10, 40)),
            "does not look like sets",
        ),
        ("A\tB\t0.5\nB\tC\t0.7\n", "does not look like sets"),
        ("".join(f"P{n} P{n + 1}\n" for n in range(20)), "does not look like sets"),
        ("name,Degree,selected\nA,1,false\nB,1,false\nC,2,false\n", "'Degree' \\('1'\\)"),
        ("A B\nB C\nA C\nC D\nD E\nC E\n", "does not look like sets"),
        ("0;A;B;C\nA;0;5;2\nB;5;0;1\nC;2;1;0\n", "matrix"),
        ("graph [\n node [ id 1 ]\n]\n", "not a text file of sets"),
        ("The clusters of the network are in the other file\n", "does not look like sets"),
    ],
)
def test_a_file_that_would_be_misread_as_sets_is_refused(content, cause, save):
    with pytest.raises(DivancError, match=cause):
        read_sets(save(content))


def test_a_node_table_offers_its_labels_beside_its_names(save):
    family = read_sets(save("name,divanc::label,divanc::clusters\nP04637,TP53,1\nQ1,,1\n"))
    assert family.members == {"names": [{"P04637", "Q1"}], "labels": [{"TP53", "Q1"}]}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.gmt", "one\tAX1\tBX2\tCX3\ntwo\tDX4\tEX5\n"),
        ("a.gmt", "one\tM17\tAX1\tBX2\tCX3\ntwo\tM25\tDX4\tEX5\n"),
        ("a.gmt", "one\tBP\tAX1\tBX2\tCX3\ntwo\tBP\tDX4\tEX5\n"),
        ("a.csv", "complex,gene_1,gene_2,gene_3,secreted\none,AX1,BX2,CX3,no\ntwo,DX4,EX5,,no\n"),
        ("a.tsv", "name\tcomponents\tstoichiometry\none\tAX1_BX2_CX3\t\ntwo\tDX4_EX5\t\n"),
        ("a.csv", ",complex,gene\none,AX1\none,BX2\none,CX3\ntwo,DX4\ntwo,EX5\n"),
    ],
    ids=["no description", "accessions", "one description", "subunits", "underscores", "shifted"],
)
def test_no_member_is_lost_and_none_is_gained(name, text, save):
    family = read_sets(save(text, name))
    assert family.names == ["one", "two"]
    assert list(family.members.values()) == [[{"AX1", "BX2", "CX3"}, {"DX4", "EX5"}]]


def test_the_run_of_columns_and_the_names_can_be_chosen(save):
    text = "gene_1,gene_2,gene_3,id_1,id_2,id_3,title\nA,B,C,1,2,3,one\nD,E,,4,5,,two\n"
    family = read_sets(save(text), named("title", "id_1"))
    assert (family.names, family.identifiers("identifiers")) == (["one", "two"], set("12345"))


@pytest.mark.parametrize("member", ["G{n}_HUMAN", "PF3D7_0{n}_1", "G{n}_S{n}"])
def test_an_underscore_within_an_identifier_separates_nothing(member, save):
    members = [member.format(n=n) for n in range(8)]
    rows = "".join(f"{n // 4 + 1},{name}\n" for n, name in enumerate(members))
    [sets] = read_sets(save("cluster,proteins\n" + rows)).members.values()
    assert sets == [set(members[:4]), set(members[4:])]


def test_members_that_were_saved_as_floats_are_whole_again(save):
    [sets] = read_sets(save("cluster,gene\n1,7157.0\n1,472.0\n")).members.values()
    assert sets == [{"7157", "472"}]


def test_numbered_columns_that_describe_a_member_are_no_members(save):
    rows = "".join(f"G{n},0.1,0.2,0.3,{n // 2 + 1}\n" for n in range(4))
    [sets] = read_sets(save("name,gene_t3,gene_t6,gene_t9,cluster\n" + rows)).members.values()
    assert sets == [{"G0", "G1"}, {"G2", "G3"}]


def test_second_cells_that_may_be_members_are_warned_of_until_a_column_settles_it(save, said):
    lines = ["one\tAX\tBX\tCX", "two\tAX\tDX\tEX", "three\tFX\tGX\tHX"]
    read_sets(save("\n".join(lines), "a.gmt"))
    settled = read_sets(save("\n".join(x.replace("\t", "\t\t", 1) for x in lines), "b.gmt"))
    [warning] = said.warnings
    assert "such as 'AX', was taken for a description" in warning
    assert len(settled.identifiers("identifiers")) == 8
