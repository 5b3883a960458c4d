"""The user's experiment in the panel: its own columns, an upload, and the file of `serve`."""

import gzip
import re

import pytest
import requests
from playwright.sync_api import expect

import divanc_cyto as dc
from divanc_cyto.server import sources
from tests import ontology
from tests.samples import STAR, A, three_clusters
from tests.server.conftest import follow, press, unfold

GENES = sorted(three_clusters())
CHANGE = {gene: (2 if gene in A else -1) + place / 100 for place, gene in enumerate(GENES)}
LONG_TABLE = "gene,cluster,avg_log2FC,note\n" + "".join(
    f"{gene},{group},{sign * value},x\n"
    for group, sign in [("T cells", 1), ("B cells", -1)]
    for gene, value in CHANGE.items()
)
HUMAN_IDS = "/Mammalia/Homo_sapiens.gene_info.gz"
IN_GROUPS = ["avg_log2FC (T cells)", "avg_log2FC (B cells)"]


def add_column(desktop, net, name, values):
    cells = {row["SUID"]: values[row["name"]] for row in desktop.rows(net)}
    desktop.add_column(net, "node", name, "Double", cells)
    return cells


def upload(page, name, content):
    expect(page.locator("#browse")).to_be_enabled()
    page.set_input_files("#file", {"name": name, "mimeType": "text/csv", "buffer": content})


def medians():
    return {name: change.median for name, change in dc.show().clusters[0].measurements.items()}


def test_a_column_is_added_without_clustering_and_the_colours_switch_back(
    desktop, net, panel, monkeypatch
):
    name = "<b>change</b>"
    add_column(desktop, net, name, CHANGE)
    dc.annotate(subnetworks=0)
    by_cluster = [row["divanc::color"] for row in desktop.rows(net)]
    monkeypatch.delattr("divanc_cyto.analysis.clustering.divide")
    page = panel()
    expect(page.locator("#measurement option")).to_have_text(["none", name])
    unfold(page)
    page.select_option("#measurement", label=name)
    press(page, "Show it on these clusters", f"14 nodes measured in {name}")
    expect(page.locator("#list td >> nth=1")).to_have_text("2.02")
    expect(page.locator("#coloring .scale")).to_be_visible()
    expect(page.locator("#measure")).to_be_hidden()
    assert [row["divanc::color"] for row in desktop.rows(net)] != by_cluster
    assert dc.status().measurement_columns == [name]
    assert page.evaluate("document.documentElement.scrollWidth") <= 350

    page.fill("input[type=search]", "hub")
    page.check("#coloring label input")
    expect(page.locator("#messages")).to_contain_text("Updated")
    expect(page.locator("#run")).to_be_enabled()
    assert page.locator("#list tbody tr:visible").count() == 1
    assert [row["divanc::color"] for row in desktop.rows(net)] == by_cluster


def test_an_upload_is_split_as_the_error_says_and_outlasts_a_rerun(desktop, net, panel):
    page = panel()
    expect(page.locator("#name")).to_have_text("net")
    upload(page, "März <1>.csv.gz", gzip.compress(LONG_TABLE.encode()))
    expect(page.locator("#measurement option")).to_have_text(["its log fold changes", "avg_log2FC"])
    press(page, "Run", "“Split rows by” (cluster)")
    follow(page, "Split rows by").select_option("cluster")
    press(page, "Run", "14 nodes measured")
    assert [*medians()] == IN_GROUPS
    page.select_option("#coloring select", IN_GROUPS[1])
    expect(page.locator("#messages")).to_contain_text("Updated")

    page.reload()
    expect(page.locator("#data")).to_have_value("")
    expect(page.locator("#coloring select")).to_have_value(IN_GROUPS[1])
    press(page, "Run", f"measured in {IN_GROUPS[1]}")
    assert [*medians()] == IN_GROUPS
    assert "from März <1>.csv" in desktop.attributes(net)["divanc::methods"]


def results(changed, value):
    """A table in which these genes are significant by `padj`, and none by `strict`."""
    rows = (
        f"{gene},{value * (gene in changed) + place / 100},{0.01 if gene in changed else 0.7},1\n"
        for place, gene in enumerate(GENES, 1)
    )
    return f"gene,log2FoldChange,padj,strict\n{''.join(rows)}".encode()


@pytest.mark.parametrize("button", ["Show it on these clusters", "Run"])
def test_a_second_table_of_the_same_name_is_added_beside_the_first(desktop, net, panel, button):
    page = panel()
    page.uncheck("#refine")
    upload(page, "deseq2.csv", results(A, 2))
    expect(page.locator("#data option")).to_have_count(2)
    press(page, "Run", "3 clusters")
    expect(page.locator("#finding")).to_contain_text("cluster 1 (5 of 5 significantly up)")

    for _ in range(2):  # only the same table again replaces its own
        unfold(page)
        with page.expect_response("**/api/tables?*"):
            upload(page, "deseq2.csv", results(STAR, -3))
        expect(page.locator("#measure")).to_be_visible()
        press(page, button, "3 clusters")
        expect(page.locator("#finding")).to_contain_text("cluster 3 (4 of 4 significantly down)")
        first, second = dc.show().clusters[0].measurements.values()
        assert (first.direction, second.direction) == ("up", None)
    expect(page.locator("#list td.verdict").first).to_have_text("4 of 4 significantly down")
    assert page.evaluate("document.documentElement.scrollWidth") <= 350
    page.select_option("#coloring select", index=0)
    expect(page.locator("#finding")).to_contain_text("cluster 1 (5 of 5 significantly up)")


def test_the_p_values_their_level_and_the_colours_end_can_be_chosen(desktop, net, panel):
    dc.annotate(subnetworks=0)
    page = panel()
    unfold(page)
    upload(page, "deseq2.csv", results(A, 2))
    page.select_option("#significance", label="strict")
    press(page, "Show it on these clusters", "3 clusters")
    expect(page.locator("#finding")).to_contain_text("No cluster changed")
    unfold(page)
    page.select_option("#significance", label="padj")
    page.click("#more summary")
    page.fill("#alpha", "0.02")
    page.fill("#color_limit", "4")
    press(page, "Show it on these clusters")
    expect(page.locator("#coloring .scale")).to_contain_text(re.compile("≥ 4.*adjusted p ≤ 0.02"))
    expect(page.locator("#finding")).to_contain_text("1 of 3 clusters changed")


@pytest.mark.parametrize("button", ["Show it on these clusters", "Run"])
def test_identifiers_are_translated_if_needed(desktop, net, panel, monkeypatch, tmp_path, button):
    species = {row["SUID"]: "Homo sapiens" for row in desktop.rows(net)}
    desktop.add_column(net, "node", "species", "String", species)
    dc.annotate(subnetworks=0, refine=True)
    entrez = {gene: 7000 + place for place, gene in enumerate(GENES)}
    info = "#tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdbXrefs\n"
    info += "".join(f"9606\t{id}\t{gene}\t-\t-\t-\n" for gene, id in entrez.items())
    table = "entrez,logFC\n" + "".join(f"{entrez[g]},{value}\n" for g, value in CHANGE.items())
    files = {HUMAN_IDS: gzip.compress(info.encode())}
    monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path))
    with ontology.serving(files) as mirror:
        monkeypatch.setenv("DIVANC_CYTO_IDS_URL", mirror.url)
        page = panel()
        unfold(page)
        page.select_option("#terms", "human")
        upload(page, "entrez.csv", table.encode())
        expect(page.locator("#ids :checked")).to_have_text("if needed")
        press(page, button, "14 nodes measured")
    assert medians() == {"logFC": 2.02}


def test_a_rerun_reads_the_networks_column_anew(desktop, net, panel):
    cells = add_column(desktop, net, "Ratio", dict.fromkeys(GENES, 2.0))
    dc.annotate(subnetworks=0, measurement="log2(Ratio)", color_by="cluster")
    desktop.set_cells(net, "node", "Ratio", dict.fromkeys(cells, 8.0))
    page = panel()
    expect(page.locator("#refine")).not_to_be_checked()
    press(page, "Run", "3 clusters")
    assert medians() == {"log2(Ratio)": 3}
    expect(page.locator("#coloring label input")).to_be_checked()


def test_values_kept_from_a_selection_are_said_to_be_partial(desktop, net, panel, tmp_path):
    (tmp_path / "long.csv").write_text(LONG_TABLE)
    desktop.select(net, A)
    dc.annotate(subnetworks=0, selected=True, data=tmp_path / "long.csv", data_group="cluster")
    page = panel()
    expect(page.locator("#selected")).to_be_checked()
    unfold(page)
    page.uncheck("#selected")
    press(page, "Run", "kept from long.csv leave out 9 nodes")


def test_a_file_that_is_no_table_is_refused_by_its_own_name(desktop, net, panel):
    page = panel()
    expect(page.locator("#name")).to_have_text("net")
    upload(page, "empty.csv", b"")
    expect(page.locator("#messages .error")).to_contain_text("Cannot read empty.csv")
    expect(page.locator("#data option")).to_have_count(1)


def test_an_upload_needs_the_secret_and_has_a_limit_and_its_name_is_no_path(
    server, monkeypatch, tmp_path
):
    def send(content, name="t.csv", secret=True):
        headers = {"X-Divanc-Secret": server.secret} if secret else {}
        address = f"{server.url}/api/tables"
        return requests.post(address, content, params={"name": name}, headers=headers, timeout=30)

    (tmp_path / "private.csv").write_text(LONG_TABLE)
    assert send(b"", name=tmp_path / "private.csv").status_code == 400
    assert send(LONG_TABLE, secret=False).status_code == 403
    first = send(LONG_TABLE * 200).json()["choice"]
    assert send(LONG_TABLE).ok
    stale = server.with_secret("POST", "/api/measure/1", {"data": first})
    assert "Choose it again with “File…”" in stale.json()["message"]
    monkeypatch.setattr(sources, "LARGEST_UPLOAD", 100)
    assert send(LONG_TABLE).status_code == 413


class TestWithAFileFromServe:
    @pytest.fixture
    def served_options(self, tmp_path):
        (tmp_path / "long.csv").write_text(LONG_TABLE)
        return {"data": tmp_path / "long.csv", "data_group": "cluster", "measurement": IN_GROUPS[1]}

    def test_the_controls_start_as_it_says(self, desktop, net, panel):
        page = panel()
        press(page, "Run", "14 nodes measured")
        assert medians() == {IN_GROUPS[1]: -2.02}

    def test_the_panel_works_on_when_the_file_is_gone(self, desktop, net, panel, tmp_path):
        (tmp_path / "long.csv").unlink()
        page = panel()
        expect(page.locator("#messages")).to_contain_text("there is no such file")
        press(page, "Run", "14 nodes")
