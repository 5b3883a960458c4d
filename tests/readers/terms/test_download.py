import os
import re
import shutil
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import pytest

from divanc_cyto import DivancError, feedback
from divanc_cyto.readers.terms import read_local_terms
from tests.ontology import GAF_PATH, METADATA, OBO, OBO_PATH, release, sets_of, terms_of

CUT = OBO.partition("[Term]\nid: GO:0000003")[0].encode()


class Watcher(feedback.Listener):
    def __init__(self, on_advance):
        self.on_advance = on_advance

    @contextmanager
    def progress(self, stage):
        yield lambda fraction: self.on_advance((stage, fraction))


def kept(cache):
    return sorted(path.name for path in cache.rglob("*") if path.is_file())


def test_the_two_files_are_fetched_once_whatever_the_organism_is_called(mirror, cache):
    first, *later = (terms_of([name]) for name in ("yeast", 4932, "Saccharomyces cerevisiae"))
    assert mirror.asked == [GAF_PATH, OBO_PATH, *METADATA]
    assert {"YEAST-mod.gaf.gz", "go-basic.obo"} < {*kept(cache)}
    assert len(sets_of(first)) == 3
    assert all(sets_of(each) == sets_of(first) for each in later)


def test_a_later_run_has_the_same_terms_without_parsing(mirror, cache, monkeypatch):
    terms_of(["yeast"])
    parsed = terms_of([cache / "go/yeast" / name for name in ("YEAST-mod.gaf.gz", "go-basic.obo")])
    monkeypatch.delattr("divanc_cyto.readers.go.read_gaf")
    loaded = terms_of(["yeast"])
    np.testing.assert_equal(vars(loaded), vars(parsed))


def test_deleting_the_folder_brings_the_latest_release(mirror, cache):
    terms_of(["yeast"])
    mirror.files[OBO_PATH] = mirror.files[OBO_PATH].replace(b"2026-07-26", b"2027-01-01")
    assert "2026-07-26" in terms_of(["yeast"]).source
    shutil.rmtree(cache / "go" / "yeast")
    assert "2027-01-01" in terms_of(["yeast"]).source


def test_the_release_is_cited_by_the_date_and_doi_that_came_with_the_files(mirror, cache):
    mirror.files |= METADATA
    cited = "(release 2026-08-05, doi:10.5281/zenodo.21844811; ontology version 2026-07-26;"
    assert cited in terms_of(["yeast"]).source
    mirror.files = release()
    assert cited in terms_of(["yeast"]).source
    (cache / "go" / "yeast" / "go-basic.obo").unlink()  # so that newer files come, without metadata
    assert "(ontology version 2026-07-26;" in terms_of(["yeast"]).source


def test_a_page_in_place_of_the_metadata_is_no_release(mirror):
    mirror.files |= dict.fromkeys(METADATA, b"<html>Not found \xff 2026-01-01")
    assert "release" not in terms_of(["yeast"]).source


def test_progress_goes_to_the_listener(mirror):
    reports = []
    with feedback.listening(Watcher(reports.append)):
        terms_of(["yeast"])
    assert ("Downloading go-basic.obo", 1.0) in reports


def test_with_no_connection_the_files_and_the_option_are_named(cache, monkeypatch, dead_url):
    monkeypatch.setenv("DIVANC_CYTO_GO_URL", dead_url)
    wanted = f"{dead_url}/annotations/gaf/HUMAN-uniprot.gaf.gz and {dead_url}{OBO_PATH}"
    with pytest.raises(DivancError, match=f"no connection.*{re.escape(wanted)}.*--terms"):
        terms_of(["human"])


@pytest.mark.parametrize(
    "fault",
    [
        lambda mirror: mirror.files.pop(OBO_PATH),
        lambda mirror: mirror.files.update({OBO_PATH: b"<html>Log in to the hotel's network"}),
        lambda mirror: mirror.files.update({OBO_PATH: b""}),
        lambda mirror: mirror.files.update({OBO_PATH: CUT}),
        lambda mirror: mirror.files.update({GAF_PATH: mirror.files[GAF_PATH][:-20]}),
        lambda mirror: setattr(mirror, "breaks_off", OBO_PATH),
    ],
    ids=["refused", "a portal's page", "empty", "cut at a line", "damaged", "broken off"],
)
def test_a_failed_download_leaves_nothing_and_the_next_succeeds(mirror, cache, fault):
    fault(mirror)
    with pytest.raises(DivancError, match="could not be downloaded"):
        terms_of(["yeast"])
    assert not kept(cache)
    mirror.files, mirror.breaks_off = release(), None
    assert len(sets_of(terms_of(["yeast"]))) == 3


def test_a_cancelled_download_leaves_nothing(mirror, cache):
    def cancel(report):
        if "obo" in report[0]:
            raise KeyboardInterrupt

    with feedback.listening(Watcher(cancel)), pytest.raises(KeyboardInterrupt):
        terms_of(["yeast"])
    assert not kept(cache)


@pytest.mark.parametrize("damaged", [b"", CUT], ids=["empty", "cut at the end of a line"])
def test_a_damaged_cache_is_downloaded_anew(mirror, cache, damaged):
    whole = sets_of(terms_of(["yeast"]))
    (cache / "go" / "yeast" / "go-basic.obo").write_bytes(damaged)
    assert sets_of(terms_of(["yeast"])) == sets_of(terms_of(["yeast"])) == whole
    assert mirror.asked == 2 * [GAF_PATH, OBO_PATH, *METADATA]


def test_go_downloads_the_ontology_alone_and_once(mirror, tmp_path):
    table = tmp_path / "genes.map"
    table.write_text("A1\tGO:0000002\nB1\tGO:0000003\n")
    with pytest.raises(DivancError, match="add --terms go, which downloads it"):
        terms_of([table])
    assert read_local_terms([table, "go"]) is None
    assert not mirror.asked
    for _ in range(2):
        assert sets_of(terms_of([table, "go"]))[0] == ("metabolism", "GO:0000001", {"A1", "B1"})
    assert mirror.asked == [OBO_PATH, *METADATA]


def test_the_ontology_alone_is_parsed_once_and_keeps_its_release(mirror, save, monkeypatch):
    mirror.files |= METADATA
    sources = [save("A1\tGO:0000020\nB1\tGO:0000005\nC1\tGO:0000006\n"), "go"]
    first = terms_of(sources)
    monkeypatch.delattr("divanc_cyto.readers.go.read_obo")
    later = terms_of(sources)
    assert (later.genes, sets_of(later)) == (["A1", "B1"], sets_of(first))
    assert "release 2026-08-05" in later.source


def test_a_certificate_that_fails_is_named(mirror, monkeypatch):
    # A server that does not speak TLS fails the handshake as a forged certificate does.
    monkeypatch.setenv("DIVANC_CYTO_GO_URL", mirror.url.replace("http:", "https:"))
    with pytest.raises(DivancError, match=r"certificate could not .* REQUESTS_CA_BUNDLE"):
        terms_of(["yeast"])


def test_a_missing_bundle_of_certificates_is_named(mirror, monkeypatch, tmp_path):
    monkeypatch.setenv("DIVANC_CYTO_GO_URL", mirror.url.replace("http:", "https:"))
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "gone.pem"))
    with pytest.raises(DivancError, match=r"no file of certificates at .*gone\.pem\. Correct"):
        terms_of(["yeast"])


@pytest.mark.parametrize(
    ("scheme", "cause"), [("socks5", "SOCKS proxy"), ("http", "The proxy"), ("ftp", "The proxy")]
)
def test_a_proxy_that_fails_is_named(mirror, monkeypatch, dead_url, scheme, cause):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("ALL_PROXY", dead_url.replace("http", scheme))
    with pytest.raises(DivancError, match=f"{cause}.*ALL_PROXY"):
        terms_of(["yeast"])
    monkeypatch.delenv("ALL_PROXY")
    assert sets_of(terms_of(["yeast"]))


def test_an_unwritable_cache_names_the_variable(mirror, cache):
    cache.write_text("a file, not a folder")
    with pytest.raises(DivancError, match="DIVANC_CYTO_CACHE"):
        terms_of(["yeast"])


@pytest.mark.parametrize("making", ["os.mkdir", "io.open"])
def test_a_cache_that_windows_forbids_is_tried_once(mirror, cache, monkeypatch, making):
    """There, `tempfile` would take the refusal for a name in use, and try the next."""
    (cache / "go").mkdir(parents=True)
    tries = []

    def forbid(path, *_, **__):
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as patch:
        patch.setattr(making, forbid)
        patch.setattr("tempfile._os", SimpleNamespace(**vars(os) | {"name": "nt"}))
        patch.setattr("tempfile.TMP_MAX", 50)
        with pytest.raises(DivancError, match=r"Access is denied.*DIVANC_CYTO_CACHE"):
            terms_of(["yeast"])
    assert len(tries) == 1
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(cache / "other"))
    assert len(sets_of(terms_of(["yeast"]))) == 3


def test_a_mirror_must_be_a_web_address(cache, monkeypatch):
    monkeypatch.setenv("DIVANC_CYTO_GO_URL", str(cache))
    with pytest.raises(DivancError, match="DIVANC_CYTO_GO_URL is not an http"):
        terms_of(["yeast"])
