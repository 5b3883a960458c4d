import math

import pytest

from divanc_cyto.data.cells import as_number, is_missing, parse_numbers, whole_ids


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("-2", -2),
        ("1e-3", 0.001),
        ("1,5", 1.5),
        ("0,123", 0.123),
        ("1,5E-2", 0.015),
        ("\N{MINUS SIGN}0.5", -0.5),
        ("\uff10\uff0e\uff15", 0.5),  # in full width, as East Asian keyboards type
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234,567", 1234567),
        ("1 234", 1234),
        ("(1.5)", -1.5),
        ("12%", 12),
        ("Inf", math.inf),
        ("-inf", -math.inf),
    ],
)
@pytest.mark.parametrize("decimal", [None, ".", ","])
def test_a_number_that_has_one_reading_needs_no_decimal_mark(text, number, decimal):
    assert as_number(text, decimal) == number


@pytest.mark.parametrize("value", ["", "e", "1_2", "1-2", "INF2", "10831611,15231747", True, None])
def test_anything_else_is_no_number(value):
    assert math.isnan(as_number(value))


@pytest.mark.parametrize(
    ("others", "of_the_file", "number"),
    [([], ".", 12412), ([], ",", 12.412), (["0,5"], ".", 12.412), (["1.5"], None, 12412)],
)
def test_the_column_and_then_the_file_tell_what_a_comma_means(others, of_the_file, number):
    assert parse_numbers(["12,412", *others], of_the_file).values[0] == number


def test_where_nothing_tells_a_comma_is_not_guessed():
    numbers = parse_numbers(["12,412", "7", "NA", "low"])
    assert (numbers.unreadable, numbers.ambiguous) == (["12,412", "low"], ["12,412"])


def test_words_that_are_also_genes_are_missing_only_among_numbers():
    cells = ["", "-", "#N/A", "NA", "nan", "Inf", "0"]
    assert list(filter(is_missing, cells)) == cells[:5]
    assert [cell for cell in cells if is_missing(cell, among_names=True)] == cells[:3]


def test_ids_lose_a_zero_unless_others_have_fractions():
    assert whole_ids(["7157.0", "472", "P1.0"]) == {"7157.0": "7157"}
    assert whole_ids(["1.0", "1.1"]) == {}
