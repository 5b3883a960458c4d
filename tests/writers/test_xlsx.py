import io
import math
import random
import zipfile

import numpy as np
import openpyxl
import pytest
import xlsxwriter
from lxml import etree
from python_calamine import CalamineWorkbook

from divanc_cyto import DivancError
from divanc_cyto.writers.xlsx import xlsx


def cells_of(column):
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx({"one": {"a": column}}, {})))["one"]
    return sheet["A"][1:]


def test_every_cell_of_a_long_and_wide_table_is_in_its_place():
    chance = random.Random(0)
    choices = [None, "up", "1", "None", True, False, 0, 1, -7, 1e-300, 0.1 + 0.2]
    table = {f"column {n}": [chance.choice(choices) for _ in range(450)] for n in range(30)}
    content = io.BytesIO(xlsx({"empty": {"a": []}, "full": table}, {}))
    # In this mode, openpyxl trusts the extent that a sheet declares.
    book = openpyxl.load_workbook(content, read_only=True)
    assert [*book["empty"].values] == [("a",)]
    assert repr([*book["full"].values]) == repr([(*table,), *zip(*table.values(), strict=True)])


def test_texts_come_back_as_they_were():
    texts = [" spaced ", "a\r\nb", "_x0041_", "</row></c>", '<c r="A2">', "β"]
    book = CalamineWorkbook.from_filelike(io.BytesIO(xlsx({"one": {"a": texts}}, {})))
    _, *rows = book.get_sheet_by_index(0, load_merged_cells=False).to_python()
    assert rows == [[text] for text in texts]


def test_numbers_stay_numbers_beside_an_infinity():
    cells = cells_of([1.5, -math.inf, np.float64(2.5), np.int64(3)])
    assert [cell.value for cell in cells] == [1.5, "-Inf", 2.5, 3]
    assert [cell.number_format for cell in cells] == ["General", "@", "General", "General"]


@pytest.mark.parametrize("table", [{"a": [1] * 2**20}, {str(n): [] for n in range(2**14 + 1)}])
def test_a_table_that_excel_cannot_hold_is_refused(table):
    with pytest.raises(DivancError, match="too few for the sheet of terms"):
        xlsx({"terms": table}, {})


def test_a_sheet_has_the_xml_that_xlsxwriter_alone_gives_it():
    def sheet_xml(content):
        root = etree.fromstring(zipfile.ZipFile(content).read("xl/worksheets/sheet1.xml"))
        etree.strip_attributes(root, "spans")  # an optional hint
        return etree.tostring(root)

    table, alone = {"a": ["x", None, "x"], "b": [0.25, 2, True]}, io.BytesIO()
    with xlsxwriter.Workbook(alone, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        sheet.set_column(0, 1, 14)
        sheet.write(0, 0, "a", bold := book.add_format({"bold": True}))
        sheet.write(1, 0, "x", text := book.add_format({"num_format": "@"}))
        sheet.write(3, 0, "x", text)
        sheet.write(0, 1, "b", bold)
        sheet.write_column(1, 1, table["b"])
    assert sheet_xml(io.BytesIO(xlsx({"one": table}, {}))) == sheet_xml(alone)
