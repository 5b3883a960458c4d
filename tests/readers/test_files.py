import bz2
import gzip
import lzma
import unicodedata

import pytest

from divanc_cyto import DivancError, DivancWarning
from divanc_cyto.readers.files import InputFile

EDGES = b"A\tB\nB\tC\n"
TEXT = "TP53\tMDM2\nprotéine\tMüller\n"


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_known_by_content(module, read, pairs):
    assert pairs(read(module.compress(EDGES))) == {"A-B", "B-C"}


def test_the_network_is_named_without_the_packing(read):
    assert read(gzip.compress(EDGES), "screen.tsv.gz").name == "screen"


def test_litter_and_a_readme_in_a_zip_are_passed_over(read, zipped, pairs):
    files = {"d/": "", "d/net.tsv.gz": gzip.compress(EDGES), "__MACOSX/._net": "", "README": "Hi"}
    assert pairs(read(zipped(files))) == {"A-B", "B-C"}


def test_network_picks_among_the_files_of_a_zip(read, zipped, pairs):
    content = zipped({"yeast.tsv": EDGES, "fly.tsv": "X\tY\nY\tZ\n"})
    assert pairs(read(content, network="fly.tsv")) == {"X-Y", "Y-Z"}
    with pytest.raises(
        DivancError, match=r"--network one of: 'yeast\.tsv' \(8 bytes\), 'fly\.tsv'"
    ):
        read(content)


def test_a_download_that_was_cut_short_is_refused(read, zipped):
    for content in (gzip.compress(EDGES * 100), zipped({"net.tsv": EDGES})):
        with pytest.raises(DivancError, match=r"network\.txt: the archive is damaged"):
            read(content[:-12])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_unicode_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    assert InputFile("f", TEXT.replace("\n", line_end).encode(encoding)).text == TEXT


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Größe"),
        ("cp1252", "protéine à 5 µM"),
        ("cp1252", "5\N{RIGHT SINGLE QUOTATION MARK} end ±"),
        ("cp1252", "µ"),
        ("gbk", "差异表达 上调 下调 显著性 描述"),
        ("cp1251", "белок киназа"),
        ("cp932", "タンパク質"),
        ("cp949", "단백질"),
    ],
)
def test_a_legacy_code_page_is_read_with_a_warning_that_names_the_line(encoding, name):
    text = "TP53\tMDM2\n" * 3000 + f"TP53\t{name}\n"
    with pytest.warns(DivancWarning, match="Line 3001 of f is not UTF-8"):
        assert InputFile("f", text.encode(encoding)).text == text


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-5"?><graph label="белок"/>'
    assert InputFile("f", text.encode("iso-8859-5")).text == text


def test_text_that_looks_the_same_is_the_same():
    messy = unicodedata.normalize("NFD", "\ufeffprotéine\u00a0kinase\u200b\0")
    assert InputFile("f", messy.encode()).text == "protéine kinase"


@pytest.mark.parametrize("content", [bytes(range(256)), TEXT.encode("utf-16")[:-1]])
def test_what_is_not_text_is_refused(content, read):
    with pytest.raises(DivancError, match="binary file of an unknown kind, or damaged"):
        read(content)
