"""Infinite fold changes, and what was said of the table, reach every output."""

import json
import math
import zipfile

import pandas as pd
import pytest

import divanc_cyto as dc
from tests.samples import A, B, three_clusters

LEFT_OUT = "Left out table 'counts' of x.xlsx, which has no log fold change."


@pytest.fixture
def table(tmp_path, said):
    """A is infinitely up, and B infinitely down. A second sheet has no fold change."""
    rows = [(node, "Inf", 0.01) for node in sorted(A)]
    rows += [(node, "-Inf", 0.02) for node in sorted(B)]
    frame = pd.DataFrame([*rows, ("Z", 2, 0.5)], columns=["gene", "logFC", "padj"])
    with pd.ExcelWriter(path := tmp_path / "x.xlsx") as book:
        frame.to_excel(book, sheet_name="tests", index=False)
        frame[["gene", "padj"]].to_excel(book, sheet_name="counts", index=False)
    return path


def check(result, folder):
    changes = [cluster.measurements["logFC"] for cluster in result.clusters]
    assert {("up", math.inf), ("down", -math.inf)} <= {(c.direction, c.median) for c in changes}
    assert result.options["data"] == ["x.xlsx"]
    nodes = result.node_table().set_index("name")
    assert set(nodes.loc[sorted(A), "color"]) == {"#E8542B"}
    assert set(nodes.loc[sorted(B), "value_logFC"]) == {-math.inf}

    for name in ("out.xlsx", "out.html"):
        dc.write(result, folder / name)
    book = pd.read_excel(folder / "out.xlsx", sheet_name=None, dtype=str, engine="openpyxl")
    assert set(book["changes"]["median"]) == {"Inf", "-Inf"}
    assert LEFT_OUT in book["notes"]["about your data"].tolist()
    assert LEFT_OUT.replace("'", "&#39;") in (folder / "out.html").read_text("utf-8")


def test_in_files(table, tmp_path):
    result = dc.divanc(three_clusters(), data=table)
    check(result, tmp_path)
    for suffix in ("cx2", "cys", "svg", "graphml"):
        dc.write(result, tmp_path / f"out.{suffix}")
    json.loads(cx2 := (tmp_path / "out.cx2").read_text(), parse_constant=pytest.fail)
    with zipfile.ZipFile(tmp_path / "out.cys") as session:
        cells = "".join(session.read(n).decode() for n in session.namelist() if "cytable" in n)
    for text in (cx2, cells, (tmp_path / "out.graphml").read_text()):
        assert "-1.79769e+308" in text
        assert "Infinity" not in text
    assert "median \N{MINUS SIGN}Inf" in (tmp_path / "out.svg").read_text("utf-8")


def test_in_a_stored_result(table, desktop, tmp_path):
    network = desktop.add(three_clusters())
    dc.annotate(network, data=table, overview=True)
    desktop.reopen(tmp_path)
    check(dc.show(), tmp_path)
