"""The panel with no network yet: it makes one of the user's genes, from STRING."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests import ontology, string_files
from tests.samples import string_like
from tests.server.conftest import follow, press
from tests.server.test_data_sources import upload

GENES = sorted(gene for gene in string_like() if gene[0] in "AB")


@pytest.fixture(autouse=True)
def _mirror(monkeypatch, tmp_path):
    files = ontology.release_for(string_like())
    for taxon in (4932, 12345):
        files |= string_files.release(string_like(), taxon)
    with ontology.serving(files) as mirror:
        for name in ("STRING", "GO"):
            monkeypatch.setenv(f"DIVANC_CYTO_{name}_URL", mirror.url)
        monkeypatch.setenv("DIVANC_CYTO_CACHE", str(tmp_path / "cache"))
        yield


def table(p_value):
    p_values = {gene: p_value if gene in GENES else 0.9 for gene in string_like()}
    rows = (f"{gene},{2 + n / 9},{p}\n" for n, (gene, p) in enumerate(p_values.items()))
    return f"gene,log2FoldChange,padj\n{''.join(rows)}".encode()


def test_an_empty_cytoscape_asks_for_genes_and_their_organism(desktop, panel):
    page = panel()
    press(page, "Run", "Paste a list")
    follow(page, "Your genes").fill("\n".join([*GENES, "NOSUCH1"]))
    press(page, "Run", "Choose the")
    follow(page, "Organism").select_option("yeast")
    press(page, "Run", "12 nodes, 31 edges: 2 clusters, 2 named")
    expect(page.locator("#messages .message")).to_contain_text("Not found: NOSUCH1")
    assert sorted(desktop.nodes(desktop.current())) == GENES

    press(page, "Run", "12 nodes, 31 edges: 2 clusters, 2 named")
    assert "STRING 12.0" in desktop.attributes(desktop.current())["divanc::methods"]


def test_on_request_a_table_gives_its_significant_genes_and_the_open_network_stays(
    desktop, net, panel
):
    before, page = desktop.everything()["net"], panel()
    page.click("text=From genes…")
    page.select_option("#organism", "yeast")
    page.check("#physical")
    upload(page, "deseq2.csv", table(0.08))
    press(page, "Run", "No gene is significant")
    follow(page, "Significant up to").fill("0.1")
    press(page, "Run", "12 nodes, 30 edges: 2 clusters")
    expect(page.locator("#finding")).to_contain_text("2 of 2 clusters changed")
    assert desktop.everything()["net"] == before


def test_a_list_in_a_file_fills_the_box_and_any_organism_can_be_typed(desktop, panel):
    page = panel()
    page.select_option("#organism", "other")
    page.fill("#taxon", "12345")
    upload(page, "genes.txt", "\r\n".join(GENES).encode("utf-16"))
    expect(page.locator("#genes")).to_have_value("\n".join(GENES))
    press(page, "Run", "12 nodes, 31 edges: 2 clusters")


def test_the_exported_tables_list_all_genes_that_were_not_found(desktop, panel, tmp_path):
    page, missing = panel(), [f"NOSUCH{number}" for number in range(11)]
    page.select_option("#organism", "yeast")
    page.fill("#genes", ", ".join([*GENES, *missing]))
    press(page, "Run", "“Export tables” lists all")
    press(page, "Export tables", ".xlsx")
    sheets = pd.read_excel(next(tmp_path.glob("*.xlsx")), None, engine="openpyxl").values()
    assert {cell for sheet in sheets for cell in sheet.to_numpy().flat} >= set(missing)


def test_back_returns_to_the_open_network(net, panel):
    page = panel()
    page.click("text=From genes…")
    press(page, "Back")
    expect(page.locator("#name")).to_have_text("net")
    press(page, "Run", "14 nodes, 24 edges: ")
