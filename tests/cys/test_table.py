import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from divanc_cyto.cys.table import Field, SavedTable
from divanc_cyto.data.tables import Column, keyed_by

EARLY = (
    b'"SUID","a"\r\n"java.lang.Long","java.lang.String"\r\n"t",""\r\n'
    b'"1","=UPPER(""x"")"\r\n"2","caf\xe9\rb\\"\r\n'
)


def through_a_file(column):
    table = SavedTable()
    table.put(Field.of(*keyed_by({0: "1"}, [column])))
    return SavedTable.parse(bytes(table)).fields[1].values(["1"]).get("1")


@given(st.text(st.characters(codec="utf-8", exclude_characters="\0\r"), min_size=1))
def test_text_comes_back_and_is_never_a_formula(text):
    assert through_a_file(Column("a", "String", {0: text})) == "'" * text.startswith("=") + text


@pytest.mark.parametrize(
    ("kind", "value"),
    [("Double", 1e-300), ("Long", 2**60), ("Boolean", False)],
)
def test_values_come_back_alone_and_in_lists(kind, value):
    assert through_a_file(Column("a", kind, {0: value})) == value
    assert through_a_file(Column("a", kind, {0: [value] * 2}, is_list=True)) == [value] * 2


def test_infinity_becomes_a_number_that_java_reads():
    assert through_a_file(Column("a", "Double", {0: -math.inf})) == -1.79769e308


def test_a_cell_may_be_of_any_length():
    assert len(through_a_file(Column("a", "String", {0: "x" * 2**25}))) == 2**25


def test_a_column_that_comes_and_goes_leaves_the_bytes_of_an_early_table():
    table = SavedTable.parse(EARLY)
    table.put(Field("b", "java.lang.Integer", {"2": "7"}))
    assert bytes(table).endswith(b'"2","caf\xe9\rb\\","7"\r\n')
    table.drop("B")
    assert bytes(table) == EARLY


def test_a_row_longer_than_the_header_is_refused():
    with pytest.raises(ValueError, match="longer"):
        SavedTable.parse(EARLY + b'"3","x","y"\r\n')
