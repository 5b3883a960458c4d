import networkx as nx
import openpyxl

import divanc_cyto as dc
from tests.samples import AWKWARD_NAMES, A, three_clusters


def test_there_are_sheets_for_clusters_nodes_and_options(result, tmp_path):
    book = openpyxl.load_workbook(dc.write(result, tmp_path / "out.xlsx"))
    assert book.sheetnames == ["clusters", "nodes", "options"]
    header, *rows = book["clusters"].values
    assert dict(zip(header, rows[2], strict=True))["members"] == "HUB, S1, S2, S3"
    assert book["nodes"].max_row == 15
    assert dict(book["options"].values)["min_size"] == 2


def test_names_stay_text(tmp_path):
    names = {*AWKWARD_NAMES, "#N/A", "{=1+1}", "https://example.org", "1e5", "<r>&</r>"}
    graph = nx.complete_graph([*names, "bell\a"])
    book = openpyxl.load_workbook(dc.write(dc.divanc(graph), tmp_path / "out.xlsx"))
    assert {cell.value for cell in book["nodes"]["A"][1:]} == {*names, "bell\ufffd"}
    kinds = {cell.data_type for sheet in book for row in sheet.rows for cell in row}
    assert not kinds & {"f", "e"}
    assert not any(cell.hyperlink for sheet in book for row in sheet.rows for cell in row)
    assert {cell.number_format for cell in book["nodes"]["A"][1:]} == {"@"}


def test_headers_are_bold_and_stay_in_view(result, tmp_path):
    for sheet in openpyxl.load_workbook(dc.write(result, tmp_path / "out.xlsx")):
        assert sheet.freeze_panes == "A2"
        assert all(cell.font.b for cell in sheet[1])


def test_a_colour_fills_its_cell(result, tmp_path):
    sheet = openpyxl.load_workbook(dc.write(result, tmp_path / "out.xlsx"))["clusters"]
    [[_, *cells]] = (column for column in sheet.columns if column[0].value == "color")
    assert [f"#{cell.fill.fgColor.rgb[2:]}" for cell in cells] == [cell.value for cell in cells]


def test_terms_name_the_clusters_and_have_a_sheet(tmp_path):
    graph, terms = three_clusters(), tmp_path / "terms.gmt"
    terms.write_text(
        "\t".join(["=alpha", "", *A]) + "\n" + "\t".join(["rest", "", *set(graph) - A])
    )
    book = openpyxl.load_workbook(dc.write(dc.divanc(graph, terms=terms), tmp_path / "out.xlsx"))
    clusters, found = (
        dict(zip(*[*book[n].values][:2], strict=True)) for n in ("clusters", "terms")
    )
    assert clusters["function"] == found["function"] == "=alpha"
    assert (found["cluster"], found["genes"]) == (1, "A1, A2, A3, A4, A5")


def test_a_result_without_clusters_has_its_headers(tmp_path):
    book = openpyxl.load_workbook(dc.write(dc.divanc(nx.empty_graph(2)), tmp_path / "out.xlsx"))
    assert [row[0] for row in book["clusters"].values] == ["id"]
