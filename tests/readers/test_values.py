import pytest

from divanc_cyto.readers.values import plain


@pytest.mark.parametrize(
    ("value", "kind", "expected"),
    [
        ("3", "long", 3),
        ("3.0", "int", 3),
        ("3.5", "int", 3.5),
        (1, "double", 1.0),
        ("1", "boolean", True),
        (7, "string", "7"),
        (["1", None, "2"], "Integer", [1, 2]),
        ("NaN", "double", None),
        ("=$x+1", "Double", None),
        ("", "string", None),
        ({"nested": 1}, None, None),
        ("a\ud800", None, "a?"),
    ],
)
def test_a_value_takes_its_declared_type_or_is_missing(value, kind, expected):
    assert repr(plain(value, kind)) == repr(expected)
