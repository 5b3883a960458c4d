import gzip

import pytest

from divanc_cyto import DivancError
from divanc_cyto.readers import limits


def test_a_compression_bomb_is_refused(read, zipped):
    filler = b"\n" * (limits.MIN_SUSPECT_BYTES + limits.MIB)
    bombs = [
        gzip.compress(filler),
        zipped({"edges.tsv": filler}),
        zipped({"xl/workbook.xml": "", "xl/sharedStrings.xml": filler}),
    ]
    for bomb in bombs:
        with pytest.raises(DivancError, match="times its size"):
            read(bomb)


def test_archives_nest_only_so_deep(read):
    content = b"A B\n"
    for _ in range(limits.MAX_ARCHIVE_DEPTH):
        content = gzip.compress(content)
    assert len(read(content)) == 2
    with pytest.raises(DivancError, match="archives inside one another"):
        read(gzip.compress(content))


@pytest.mark.parametrize(
    "content",
    [
        "<graph>" * 101 + "</graph>" * 101,
        "<graph>" * 10**5,
        "graph [" + " a [" * 10**5,
        "[" * 10**5,
    ],
    ids=["XML", "endless XML", "GML", "JSON"],
)
def test_deep_nesting_is_refused(content, read):
    with pytest.raises(DivancError, match=r"nest|Excessive depth"):
        read(content)


@pytest.mark.parametrize(
    ("limit", "content", "cause"),
    [
        ("MAX_BYTES", "A B\n" * 5, "larger than the limit"),
        ("MAX_TREE_BYTES", "graph [ node [ id 1 ] ]", "larger than the limit"),
        ("MAX_LINES", "A B\n" * 11, "more than 10 lines"),
        ("MAX_LINE_LENGTH", "A" * 11 + " B", "characters in a line"),
        ("MAX_COLUMNS", "A," * 11, "more than 10 columns"),
    ],
)
def test_each_limit_is_enforced(limit, content, cause, read, monkeypatch):
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(DivancError, match=cause):
        read(content)


def test_json_may_be_one_line_of_any_length(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINE_LENGTH", 10)
    assert list(read('{"nodes": [{"id": "A"}], "links": []}')) == ["A"]


def test_one_very_long_row_is_refused_before_all_are_padded_to_it(read):
    with pytest.raises(DivancError, match="line 2001 has 50,001 cells"):
        read("A,B\n" * 2000 + "x," * 50_000 + "x\n")
