from math import inf, nan

import pytest

from divanc_cyto.analysis.measurements.numbers import parse


def numbers(cells, name="x"):
    return pytest.approx(parse(name, cells).numbers.tolist(), nan_ok=True)


@pytest.mark.parametrize(
    "cell", ["", "NA", "NaN", "n/a", "n.d.", "#N/A", "#DIV/0!", "Filtered", "-", ".", None, True]
)
def test_a_missing_value_is_no_zero_however_often_it_occurs(cell):
    assert numbers([cell, cell, "0"]) == [nan, nan, 0]
    assert parse("x", [cell, cell, "0"]).remarks == []


def test_stray_text_and_infinity_are_not_measured():
    cells = ["1", "2", "<0.01", "-Inf", inf]
    assert numbers(cells) == [1, 2, nan, nan, nan]
    assert parse("x", cells).remarks == [
        "In 'x', 1 cell with no number, such as '<0.01', counted as not measured.",
        "In 'x', 2 cells with an infinite value counted as not measured.",
    ]


@pytest.mark.parametrize("cells", [["up", "down", "1"], ["", "NA"], [[1, 2]], [True]])
def test_text_or_nothing_is_no_column_of_numbers(cells):
    assert parse("x", cells) is None


@pytest.mark.parametrize("name", ["LFQ intensity Fc_1", "iBAQ", "PG.Quantity", r"D:\runs\a.raw"])
def test_an_intensity_of_zero_was_not_measured(name):
    assert numbers(["0", "5"], name) == [nan, 5]
    assert numbers(["0", "-5"], name) == [0, -5]
    assert numbers(["0", "5"], f"{name} p-value") == [0, 5]
