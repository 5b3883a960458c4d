import csv
import io
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from divanc_cyto import DivancError, DivancWarning
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table.text import TextSheet

SAVED_AS = {
    "tabs": "TP53\tMDM2\t0.5\nMDM2\tATM\t0.25\n",
    "commas": "TP53,MDM2,0.5\nMDM2,ATM,0.25",
    "commas and spaces": "TP53, MDM2, 0.5\nMDM2, ATM, 0.25\n",
    "aligned with spaces": "  TP53   MDM2  0.5 \n  MDM2   ATM   0.25\n",
    "bars": "TP53 | MDM2 | 0.5\nMDM2 | ATM | 0.25\n",
    "semicolons and decimal commas": "TP53;MDM2;0,5\nMDM2;ATM;0,25\n",
    "spaces and decimal commas": "TP53 MDM2 0,5\nMDM2 ATM 0,25\n",
    "quoted decimal commas": 'TP53,MDM2,"0,5"\nMDM2,ATM,"0,25"\n',
    "quoted and padded": '"TP53" , "MDM2" , "0.5"\n"MDM2" , "ATM" , "0.25"\n',
    "Excel's hint": "sep=;\nTP53;MDM2;0.5\nMDM2;ATM;0.25\n",
    "comments": '# a, b; "c\n% d\nTP53 MDM2 0.5 # sure, very\n// e\nMDM2 ATM 0.25\n',
    "empty rows and columns": "\n,,,\nTP53,MDM2,0.5,\n   \nMDM2,ATM,0.25,\n,,,\n",
    "a code fence": "```\nTP53 MDM2 0.5\nMDM2 ATM 0.25\n```\n",
}


@pytest.mark.parametrize("style", SAVED_AS)
def test_every_way_of_saving_gives_the_same_network(style, read):
    assert list(read(SAVED_AS[style]).edges(data=True)) == [
        ("TP53", "MDM2", {"3": 0.5}),
        ("MDM2", "ATM", {"3": 0.25}),
    ]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("IRAK complex,TLR4 dimer\n", ["IRAK complex", "TLR4 dimer"]),
        ("1,2-diol\tx;y\n", ["1,2-diol", "x;y"]),
        ("sp|P1|A sp|P2|B\n", ["sp|P1|A", "sp|P2|B"]),
        ("A B x,y\nB C z\nC A x,y,z\n", ["A", "B", "C"]),
        ('"IRAK complex" "TLR4"\n', ["IRAK complex", "TLR4"]),
        ('5" end\t"x" y\n', ['5" end', '"x" y']),
        ('"#1",B\n', ["#1", "B"]),
        ("1,2\n2,3\n", ["1", "2", "3"]),
    ],
)
def test_a_separator_inside_a_name_does_not_split_it(text, names, read):
    assert list(read(text)) == names


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('A,B\n"C,D\nE,F\n', "line 2 opens a quotation mark"),
        ('A,B\nC,   "D\nE,F\n', "line 2 opens a quotation mark"),
        ('A,B\n"C,D\nE",F\n', "line 2 has a tab or a line break"),
        ("A B 0.5\nB C 0.5\nIRAK complex C 0.5\n", "line 3 has 4 cells.*with tabs"),
        ("source,target,score\nA,B,1\nB,C,0,5\n", "line 3 has 4 cells"),
    ],
)
def test_a_row_that_could_be_misread_is_refused_by_line(text, cause, read):
    with pytest.raises(DivancError, match=cause):
        read(text)


def test_a_very_long_quoted_cell_stays_one_cell(read):
    image = "x,y " * 50_000 + "z"
    assert read(f'source,target,image\nA,B,"{image}"\n').edges["A", "B"] == {"image": image}


def test_a_line_with_another_separator_is_warned_of(read):
    with pytest.warns(DivancWarning, match="first in line 2.*separators"):
        read("TP53\tMDM2\t0.5\nMDM2 ATM 0.25\n")


def test_a_long_row_is_found_far_below_the_first_rows(read):
    rows = "".join(f"P{n},P{n + 1}\n" for n in range(600))
    assert len(read(rows + "A,P1,,\n")) == 602
    with pytest.raises(DivancError, match="line 601 has 4 cells"):
        read(rows + "A,P1,,x\n")


def both_ways(sheet):
    """The filled cells by line, as the csv module and as pandas split them."""
    return [
        {line: {n: cell for n, cell in enumerate(cells) if cell} for line, cells in rows}
        for rows in (sheet.rows(), sheet.grid().iterrows())
    ]


LINES = st.lists(
    st.text("ab \t,#é", max_size=6) | st.sampled_from(["a,b", "a\tb", "a b", '"a\nb"', '"a" b'])
)


@given(LINES, st.sampled_from(", \t"), st.sampled_from(["\n", "\r\n", "\r"]), st.integers(1, 20))
def test_rows_and_frames_agree_wherever_the_file_is_cut(lines, mark, end, size):
    file = InputFile("x", end.join(lines).encode())
    rows, frame = both_ways(TextSheet(file, mark))
    assert frame == rows
    with mock.patch("divanc_cyto.readers.files.PIECE_SIZE", size):
        assert both_ways(TextSheet(file, mark)) == [rows, rows]


CELLS = st.text('ab ,;"\t\n#', min_size=1).map(lambda middle: f"x{middle}y")


@given(st.lists(st.lists(CELLS, min_size=2, max_size=4), min_size=1), st.sampled_from(",;\t"))
def test_whatever_the_csv_module_writes_comes_back(rows, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    for found in both_ways(TextSheet(InputFile("x", text.getvalue().encode()), delimiter)):
        assert [list(cells.values()) for cells in found.values()] == rows
