import networkx as nx
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from divanc_cyto.writers.side_files import write_side_file


@pytest.fixture
def write(tmp_path):
    """Write a figure with a legend, and return all the legends in the folder."""

    def write(name, legend):
        (figure := tmp_path / name).touch()
        spare = tmp_path / f"{name}.legend.txt"
        write_side_file(figure.with_suffix(".legend.txt"), spare, legend, [figure])
        return legends_in(tmp_path)

    return write


def legends_in(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.legend*.txt")}


def test_a_rerun_replaces_its_own_legend_even_if_the_figure_was_deleted(write, tmp_path):
    write("a.pdf", "first")
    (tmp_path / "a.pdf").unlink()
    assert write("a.pdf", "second") == {"a.legend.txt": "second"}
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.legend.txt", "a.pdf"]


def test_edited_legends_are_kept_and_reruns_add_no_files(write, tmp_path, caplog):
    write("a.pdf", "first")
    (tmp_path / "a.legend.txt").write_text("mine")
    for text in ("second", "third"):
        assert write("a.pdf", text) == {"a.legend.txt": "mine", "a.pdf.legend.txt": text}
    assert "The new one is a.pdf.legend.txt" in caplog.text
    (tmp_path / "a.pdf.legend.txt").write_text("mine too")
    assert write("a.pdf", "fourth") == {
        "a.legend.txt": "mine",
        "a.pdf.legend.txt": "mine too",
        "a.pdf.legend-2.txt": "fourth",
    }


def test_the_usual_name_returns_once_the_users_file_is_moved_away(write, tmp_path):
    (tmp_path / "a.legend.txt").write_text("mine, or that of an earlier release")
    write("a.pdf", "first")
    (tmp_path / "a.legend.txt").unlink()
    assert write("a.pdf", "second") == {"a.legend.txt": "second"}


@pytest.mark.parametrize("rerun", ["a.pdf", "a.png"])
def test_figures_share_a_legend_only_while_it_is_true_of_both(write, rerun):
    write("a.pdf", "first")
    assert write("a.png", "first") == {"a.legend.txt": "first"}
    assert write(rerun, "second") == {"a.legend.txt": "first", f"{rerun}.legend.txt": "second"}


def test_without_a_writable_cache_folder_nothing_is_replaced(write, monkeypatch):
    monkeypatch.setenv("DIVANC_CYTO_CACHE", __file__)
    write("a.pdf", "first")
    assert write("a.pdf", "first") == {"a.legend.txt": "first"}
    assert write("a.pdf", "second") == {"a.legend.txt": "first", "a.pdf.legend.txt": "second"}


def test_a_rerun_of_two_formats_updates_their_one_legend(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    seen = []
    for cliques in (2, 3):
        nx.write_edgelist(nx.caveman_graph(cliques, 4), "edges.txt", data=False)
        assert main(["cluster", "edges.txt", "-o", "a.pdf", "-o", "a.svg"]) == 0
        [(name, text)] = legends_in(tmp_path).items()
        assert name == "a.legend.txt"
        seen.append(text)
    assert seen[0] != seen[1]


def test_an_edited_colour_key_is_kept(desktop, net, tmp_path):
    dc.annotate(images=tmp_path, subnetworks=0)
    key = (tmp_path / "key.svg").read_bytes()
    (tmp_path / "key.svg").write_text("mine")
    dc.show(images=tmp_path, overwrite=True)
    assert (tmp_path / "key.svg").read_text() == "mine"
    assert (tmp_path / "key-png.svg").read_bytes() == key


def test_the_demo_keeps_an_edited_legend(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "divanc-demo.legend.txt").write_text("mine")
    assert main(["demo"]) == 0
    legends = legends_in(tmp_path)
    assert legends.pop("divanc-demo.legend.txt") == "mine"
    assert list(legends) == ["divanc-demo.svg.legend.txt"]
