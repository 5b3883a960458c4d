import os
import re
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import divanc_cyto as dc
from tests.samples import CLUSTERS, A, three_clusters
from tests.standin.model import RefusalError


def test_the_session_is_saved_where_it_says_and_opens_annotated(
    desktop, net, tmp_path, monkeypatch, caplog
):
    monkeypatch.chdir(tmp_path)
    dc.annotate(session="a k=3 é", subnetworks=1)
    path = tmp_path.resolve() / "a k=3 é.cys"
    assert list(tmp_path.resolve().iterdir()) == [path]
    assert str(path) in caplog.text
    desktop.get("session", file=str(path))
    assert desktop.current() == desktop.find("net")
    assert desktop.clusters(desktop.current()) == CLUSTERS


@pytest.mark.parametrize(
    ("option", "path", "message"),
    [
        ("session", "old", "already exists.*--overwrite"),
        ("session", "missing/new.cys", "no folder"),
        ("images", ".", "already exists.*--overwrite"),
        ("images", "old.cys/pictures", "is a file"),
        ("output", "result.docx", "End its name with"),
    ],
)
def test_a_bad_path_is_refused_before_any_work(desktop, net, tmp_path, option, path, message):
    for name in ("old.cys", "network.png"):
        (tmp_path / name).write_text("hours of work")
    with pytest.raises(dc.DivancError, match=message):
        dc.annotate(**{option: tmp_path / path})
    assert "divanc::cluster" not in desktop.columns(net)
    assert {file.read_text() for file in tmp_path.iterdir()} == {"hours of work"}


@pytest.mark.parametrize("name", ["out.xlsx", "out.cys", "network.svg"])
def test_a_file_that_is_held_open_is_refused_before_any_work(
    desktop, net, tmp_path, monkeypatch, name
):
    def replace_unless_held(source, target, replace=os.replace):
        if Path(target).name == name and not held.closed:
            raise PermissionError(13, "Sharing violation")
        replace(source, target)

    if os.name != "nt":
        monkeypatch.setattr("os.replace", replace_unless_held)
    outputs = [tmp_path / "out.xlsx", tmp_path / "out.cys"]
    options = {"images": tmp_path, "image_format": "svg", "overwrite": True, "subnetworks": 0}
    with (tmp_path / name).open("w") as held, pytest.raises(dc.DivancError, match="Close it"):
        dc.annotate(output=outputs, **options)
    assert "divanc::cluster" not in desktop.columns(net)
    dc.annotate(output=outputs, **options)
    assert (tmp_path / name).stat().st_size


def test_overwrite_replaces_a_session(desktop, net, tmp_path):
    (tmp_path / "old.cys").write_text("old")
    dc.annotate(session=tmp_path / "old.cys", overwrite=True, subnetworks=0)
    assert (tmp_path / "old.cys").read_bytes().startswith(b"PK")


def test_a_session_among_the_outputs_is_the_whole_session(desktop, net, tmp_path):
    desktop.add(three_clusters(), "other")
    dc.annotate(net, output=[tmp_path / "all.cys", tmp_path / "a.txt"], subnetworks=0)
    with pytest.raises(dc.DivancError, match="already exists"):
        dc.show(network=net, output=tmp_path / "all.cys")
    desktop.get("session", file=str(tmp_path / "all.cys"))
    assert desktop.names() == ["net", "other"]


@pytest.fixture
def two_disks(standin, tmp_path, monkeypatch):
    """The same folder on our disk and on Cytoscape's, as behind a tunnel."""
    standin.add(three_clusters())
    standin.standin.disk = tmp_path / "theirs"
    ours = tmp_path.resolve() / "home"
    theirs = standin.standin.disk / ours.relative_to(ours.anchor)
    for folder in (ours, theirs):
        folder.mkdir(parents=True)
    monkeypatch.chdir(ours)
    return ours, theirs


def test_a_session_on_a_disk_of_cytoscapes_own_is_protected_too(two_disks, caplog):
    ours, theirs = two_disks
    (theirs / "old.cys").write_text("hours of work")
    for path, message in [
        (ours / "old", "On Cytoscape's computer.*already exists"),
        ("relative", "give a full path"),
        (ours.parent / "theirs" / "new", "does not see"),
    ]:
        with pytest.raises(dc.DivancError, match=message):
            dc.annotate(session=path)
    dc.annotate(session=ours / "new", subnetworks=0)
    assert "new.cys, on Cytoscape's computer" in caplog.text
    assert {path.name for path in theirs.iterdir()} == {"old.cys", "new.cys"}
    assert ((theirs / "old.cys").read_text(), list(ours.iterdir())) == ("hours of work", [])


def test_a_session_of_the_same_name_on_another_disk_is_not_opened(standin, two_disks):
    ours, theirs = two_disks
    standin.call("POST", "session", file=str(ours / "in.cys"))
    (ours / "in.cys").write_bytes((theirs / "in.cys").read_bytes())
    os.utime(ours / "in.cys", (0, (theirs / "in.cys").stat().st_mtime - 100))
    with pytest.raises(dc.DivancError, match="Cytoscape cannot read"):
        dc.annotate(file=ours / "in.cys", discard_open=True)


def test_a_session_in_a_folder_that_is_shared_but_read_only_opens(standin, tmp_path, monkeypatch):
    standin.add(three_clusters())
    standin.call("POST", "session", file=str(tmp_path / "in.cys"))

    def forbid(*_, **__):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr("pathlib.Path.touch", forbid)
    assert len(dc.annotate(file=tmp_path / "in.cys", discard_open=True).clusters) == 3
    with pytest.raises(dc.DivancError, match="Cannot write to"):
        dc.annotate(session=tmp_path / "out.cys")


def test_if_cytoscape_cannot_tell_of_its_files_saving_needs_overwrite(standin, tmp_path):
    def without_the_app(route):
        if "filetransfer" in route:
            raise RefusalError(500, "Failed to find command namespace")

    standin.add(three_clusters())
    standin.standin.intercept = without_the_app
    with pytest.raises(dc.DivancError, match=r"FileTransfer.*--overwrite"):
        dc.annotate(session=tmp_path / "out.cys")
    dc.annotate(session=tmp_path / "out.cys", overwrite=True, subnetworks=0)
    assert (tmp_path / "out.cys").exists()


def fills(path):
    return [fill.upper() for fill in re.findall(r'fill="(#\w{6})"', path.read_text())]


def test_pictures_show_the_new_look_whole_and_leave_no_trace(desktop, net, tmp_path):
    desktop.select(net, A)
    view = desktop.view(net)
    centre = desktop.get(f"{view}/network/NETWORK_CENTER_X_LOCATION")
    result = dc.annotate(images=tmp_path / "new", image_format="svg", subnetworks=1, overview=True)
    pictures = {path.stem: fills(path) for path in (tmp_path / "new").iterdir()}
    assert pictures.keys() == {"network", "overview", "cluster-1", "key"}
    colors = list(result.cluster_table()["color"])
    grey = desktop.nodes(net)["LONE"]["divanc::color"]
    assert {*colors, grey} <= set(pictures["network"])
    assert pictures["network"].count(colors[2]) == 4
    assert pictures["network"][0] == "#FFFFFF"
    assert set(colors) <= set(pictures["overview"])
    key = ElementTree.parse(tmp_path / "new" / "key.svg").findall(".//{*}circle")
    assert [circle.get("fill") for circle in key] == [*colors, grey]
    assert desktop.selected(net) == A
    assert desktop.get(f"{view}/network/NETWORK_CENTER_X_LOCATION") == centre


@pytest.mark.parametrize(
    ("options", "name", "start"),
    [({}, "network.png", b"\x89PNG"), ({"image_format": "pdf"}, "network.pdf", b"%PDF")],
)
def test_pictures_are_png_unless_asked_otherwise(desktop, net, tmp_path, options, name, start):
    dc.annotate(images=tmp_path, subnetworks=0, **options)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_background_that_the_user_locked_stays(desktop, net, tmp_path):
    path = f"{desktop.view(net)}/network"
    ivory = {"visualProperty": "NETWORK_BACKGROUND_PAINT", "value": "#FFFFF0"}
    desktop.call("PUT", path, [ivory], bypass="true")
    dc.annotate(images=tmp_path, image_format="svg", subnetworks=0)
    assert fills(tmp_path / "network.svg")[0] == "#FFFFF0"
    assert desktop.get(f"{path}/NETWORK_BACKGROUND_PAINT") == ivory


def test_if_the_desktop_cannot_be_watched_pictures_come_with_a_warning(standin, tmp_path):
    standin.add(three_clusters())

    [view] = standin.standin.network(standin.current()).views
    drawn = view.properties.pop("NETWORK_BACKGROUND_PAINT")  # so that it cannot be read
    view.bypasses["NETWORK_BACKGROUND_PAINT"] = drawn
    with pytest.warns(dc.DivancWarning, match="not seen to finish drawing network"):
        result = dc.annotate(images=tmp_path, image_format="svg", subnetworks=0)
    assert set(result.cluster_table()["color"]) <= set(fills(tmp_path / "network.svg"))


def test_files_are_written_beside_the_result(desktop, net, tmp_path):
    dc.annotate(output=[tmp_path / "a.txt", tmp_path / "a.cx2"], subnetworks=0, name="mine")
    assert [
        set(line.split("\t")) for line in (tmp_path / "a.txt").read_text().splitlines()
    ] == CLUSTERS
    assert dc.read_network(tmp_path / "a.cx2").nodes["A1"]["mine::clusters"] == [1, 2]


def test_a_picture_is_cut_to_the_drawing_and_the_view_is_put_back(standin, tmp_path):
    net = standin.add(nx.path_graph(2))
    standin.move(net, "0", 0, 0)
    standin.move(net, "1", 0, 600)
    [view] = standin.standin.network(net).views
    before, drawn = dict(view.properties), []
    standin.standin.intercept = lambda route: (
        route.endswith(".{s}") and drawn.append(dict(view.properties))
    )
    dc.annotate(images=tmp_path, subnetworks=0)
    width, height, zoom, x, y = (
        drawn[-1][f"NETWORK_{name}"]
        for name in ("WIDTH", "HEIGHT", "SCALE_FACTOR", "CENTER_X_LOCATION", "CENTER_Y_LOCATION")
    )
    left, top = x - before["NETWORK_WIDTH"] / 2 / zoom, y - before["NETWORK_HEIGHT"] / 2 / zoom
    margins = [-23 - left, -23 - top, left + width / zoom - 23, top + height / zoom - 623]
    assert all(5 < margin < 25 for margin in margins)
    assert view.properties == before


def test_the_page_of_a_pdf_is_cut_to_the_drawing(live, tmp_path):
    net = live.add(nx.path_graph(2))
    live.move(net, "0", 0, 0)
    live.move(net, "1", 600, 0)
    dc.annotate(images=tmp_path, image_format="pdf", subnetworks=0)
    pdf = (tmp_path / "network.pdf").read_bytes()
    assert 700 < int(re.search(rb"MediaBox\[0 (\d+) 61[23] 792", pdf)[1]) < 750
    assert pdf[int(pdf.split()[-2]) :].startswith(b"xref")
