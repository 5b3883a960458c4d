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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_unicode_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    assert InputFile("f", TEXT.replace("\n", line_end).encode(encoding)).text == TEXT


@pytest.mark.parametrize("rows", [0, 1, 3000, 200_000])
@pytest.mark.parametrize(
    "name", ["Größe", "protéine à 5 µM", "5\N{RIGHT SINGLE QUOTATION MARK} end ±", "µ", "µM"]
)
def test_windows_1252_is_read_with_a_warning_wherever_it_first_shows(name, rows):
    text = "TP53\tMDM2\n" * rows + f"TP53\t{name}\n"
    assert InputFile("f", text.encode()).text == text
    with pytest.warns(DivancWarning, match="f was read as Windows-1252"):
        assert InputFile("f", text.encode("cp1252")).text == text


@pytest.mark.parametrize("name", ["TGF-β", "NF-κB", "≥", "5\N{PRIME}", "差异"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_small_table_of_symbols_is_not_taken_for_another_encoding(name, encoding):
    text = f"{name};{name};0.5\n"
    assert InputFile("f", text.encode(encoding)).text == text


@pytest.mark.parametrize("before", [1, 2, 3])
def test_a_character_at_the_end_of_a_piece_stays_whole(before, monkeypatch):
    monkeypatch.setattr("divanc_cyto.readers.files.PIECE_SIZE", 1000)
    text = ("TP53\tMDM2\n" * 100)[: 1000 - before] + "β€\n"
    assert InputFile("f", text.encode()).text == text


@pytest.mark.parametrize("encoding", ["iso-8859-5", "utf-16", "utf-8"])
def test_xml_is_read_in_the_encoding_that_it_declares(encoding, read):
    text = f'<?xml version="1.0" encoding="{encoding}"?><graph><node id="белок"/></graph>'
    assert list(read(text.encode(encoding))) == ["белок"]


def test_text_that_looks_the_same_is_the_same():
    messy = unicodedata.normalize("NFD", "\ufeffprotéine\u00a0kinase\u200b")
    assert InputFile("f", messy.encode()).text == "protéine kinase"


@pytest.mark.parametrize("content", [bytes(range(256)), TEXT.encode("utf-16")[:-1]])
def test_what_is_not_text_is_refused(content, read):
    with pytest.raises(DivancError, match=r"not text in UTF-8.*Save it as UTF-8"):
        read(content)
