import math

import pytest

from divanc_cyto import DivancWarning

HEADER = "source\ttarget\tscore\n"


def rows(count):
    return "".join(f"P{number}\tP{number + 1}\t{number}\n" for number in range(count))


def test_a_header_repeated_by_joining_files_is_no_edge(read):
    assert read(HEADER + rows(3) + HEADER + rows(4)).number_of_edges() == 4


def test_a_column_is_typed_by_all_its_rows_and_not_by_the_first(read):
    graph = read(HEADER + rows(2000) + "X\tY\t0.5\n")
    assert {type(score) for *_, score in graph.edges(data="score")} == {float}


def test_a_stray_word_among_numbers_is_warned_of_and_counts_as_missing(read):
    with pytest.warns(DivancWarning, match="line 22 has 'about 3'"):
        graph = read(HEADER + rows(20) + "X\tY\tabout 3\n")
    assert graph.edges["X", "Y"] == {}
    assert graph.edges["P3", "P4"] == {"score": 3}


def test_a_comma_that_may_separate_thousands_is_not_guessed(read):
    with pytest.warns(DivancWarning, match="line 2 has '1,234'.*stays text"):
        assert read(HEADER + "A\tB\t1,234\n").edges["A", "B"] == {"score": "1,234"}
    assert read(HEADER + "A\tB\t1,234\nB\tC\t0,5\n").edges["A", "B"] == {"score": 1.234}
    assert read("from\tto\tn\tp\nA\tB\t1,234\t0.5\n").edges["A", "B"] == {"n": 1234, "p": 0.5}


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1", "-2", ""], [1, -2, None]),
        (["1", "0.5", "1e-3", "NA", "Inf"], [1.0, 0.5, 0.001, None, math.inf]),
        (["0,5", "1,5E-2", "#DIV/0!"], [0.5, 0.015, None]),
        (["\N{MINUS SIGN}0.5"], [-0.5]),
        (["TRUE", "false", "-"], [True, False, None]),
        (["007", "12"], ["007", "12"]),
        (["10831611,15231747"], ["10831611,15231747"]),
        (["9" * 30], ["9" * 30]),
        (["binds", "NA", "-"], ["binds", "NA", None]),
    ],
)
def test_a_column_gets_one_type(cells, values, read):
    body = "".join(f"P{n}\tP{n + 1}\t{cell}\n" for n, cell in enumerate(cells))
    graph = read(HEADER + body, keep="all")
    assert [repr(score) for *_, score in graph.edges(data="score")] == list(map(repr, values))


def test_a_row_of_totals_is_left_out(read):
    with pytest.warns(DivancWarning, match="Line 5 looks like a row of totals"):
        assert "Total" not in read(HEADER + rows(3) + "Total\t\t3\n")
