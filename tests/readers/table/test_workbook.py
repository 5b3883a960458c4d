import datetime
import io
import json
from pathlib import Path
from unittest import mock

import openpyxl
import pandas as pd
import pytest

from divanc_cyto import DivancError, DivancWarning, read_network

MODULE = "divanc_cyto.readers.table.workbook"


def workbook(sheets, active=0):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.active = active
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def test_cells_keep_their_meaning_wherever_the_table_starts(read):
    rows = [["Table S1"], [], [None, "Bait", "Prey", "score"], [None, 7157.0, "007", 0.5]]
    assert list(read(workbook({"S1": rows})).edges(data=True)) == [("7157", "007", {"score": 0.5})]


def test_a_name_that_became_a_date_is_warned_of(read):
    with pytest.warns(DivancWarning, match="'2024-09-02'"):
        read(workbook({"S1": [["gene1", "gene2"], ["TP53", datetime.datetime(2024, 9, 2)]]}))


def test_the_active_sheet_is_read_unless_another_is_asked_for(read):
    content = workbook({"yeast": [["A", "B"]], "fly": [["C", "D"]]}, active=1)
    assert list(read(content)) == ["C", "D"]
    assert list(read(content, network="yeast")) == ["A", "B"]


def test_a_cover_sheet_is_passed_over(read):
    assert list(read(workbook({"About": [["Our screen"]], "edges": [["A", "B"]]}))) == ["A", "B"]


def test_an_opendocument_sheet_is_read(read, zipped):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    row = f"<table:table-row>{cell.format('TP53')}{cell.format('MDM2')}</table:table-row>"
    files = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f'<content><table:table table:name="edges">{row}</table:table></content>',
    }
    assert list(read(zipped(files)).edges) == [("TP53", "MDM2")]


def test_an_old_excel_workbook_is_read():
    graph = read_network(Path(__file__).with_name("excel_97.xls"))  # written with xlwt
    assert list(graph.edges(data="score")) == [("TP53", "MDM2", 0.5), ("7157", "ATM", 0.25)]


def test_strings_json_is_a_table_of_records(read):
    record = {"stringId_A": "9606.P1", "stringId_B": "9606.P2", "score": 0.9}
    graph = read(json.dumps([record | {"preferredName_A": "A", "preferredName_B": "B"}]))
    assert list(graph.edges(data=True)) == [("9606.P1", "9606.P2", {"score": 0.9})]
    assert graph.nodes["9606.P2"]["display name"] == "B"


def test_a_damaged_workbook_is_refused(read, zipped):
    with pytest.raises(DivancError, match="workbook is damaged"):
        read(zipped({"xl/workbook.xml": "<", "other": ""}))


def test_a_fault_of_the_program_is_not_blamed_on_the_workbook(read):
    broken = mock.Mock(**{"from_filelike.side_effect": TypeError("unexpected keyword")})
    with mock.patch(f"{MODULE}.CalamineWorkbook", broken), pytest.raises(TypeError):
        read(workbook({"S1": [["A", "B"]]}))


def test_a_dataframe_is_read_like_a_file_with_a_header():
    frame = pd.DataFrame({"score": [0.5, None, None], "from": [1, 2, 4], "to": [2, 3, None]})
    graph = read_network(frame)
    assert list(graph.edges(data=True)) == [("1", "2", {"score": 0.5}), ("2", "3", {})]
    assert graph.degree["4"] == 0
    assert graph.graph["columns"] == ["score", "from", "to"]


def test_a_dataframe_without_column_names_is_numbered_from_one():
    assert read_network(pd.DataFrame([("A", "B", 0.5)])).edges["A", "B"] == {"3": 0.5}


@pytest.mark.parametrize("frame", [pd.DataFrame(), pd.DataFrame({"gene": ["TP53"]})])
def test_a_dataframe_without_edges_is_refused(frame):
    with pytest.raises(DivancError, match="Cannot read the DataFrame"):
        read_network(frame)
