"""No arrangement of the user's is lost, whatever they do between our commands."""

import re
import shlex
import zipfile
from contextlib import suppress

import networkx as nx
import pandas as pd
import pytest

import divanc_cyto as dc
from divanc_cyto.cli import main
from tests.cys.rules import open_session
from tests.samples import three_clusters


def rearrange(desktop, net):
    desktop.move(net, "HUB", -900, 750)
    return desktop.positions(net)


def rewritten(path, old, new):
    """A copy of a session, with a pattern replaced in its views."""
    copy = path.with_stem("rewritten")
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as out:
        for name in source.namelist():
            text = source.read(name).decode()
            out.writestr(name, re.sub(old, new, text) if "/views/" in name else text)
    return copy


def follow(said):
    """Type the command that the last such message gives."""
    advice = [note for note in said.notes if "divanc-cyto restore" in note][-1]
    command, flags = re.search(r"`divanc-cyto (\w+)`(?: with ([^.]+))?", advice).groups("")
    assert main([command, *shlex.split(flags)]) == 0


@pytest.mark.parametrize("reopen", [False, True])
def test_clear_leaves_a_rearranged_view_and_the_first_positions_can_be_had(
    desktop, net, said, tmp_path, reopen
):
    first = desktop.positions(net)
    dc.annotate(layout=True, subnetworks=0)
    mine = rearrange(desktop, net)
    dc.clear()
    if reopen:
        desktop.reopen(tmp_path)
        net = desktop.find("net")
    assert (desktop.positions(net), desktop.annotate("list", net)) == (mine, [])
    follow(said)
    assert desktop.positions(net) == first
    dc.restore()
    assert desktop.positions(net) == mine
    dc.restore(positions=1)
    assert desktop.positions(net) == first
    assert [name for name in desktop.columns(net) if "::" in name] == [
        "divanc::saved positions 1",
        "divanc::saved positions 2",
    ]


@pytest.mark.parametrize(
    "again",
    [
        lambda: dc.annotate(layout=True, subnetworks=0),
        lambda: dc.annotate(layout=True, subnetworks=0, name="other"),
        lambda: dc.show(layout=True),
    ],
)
def test_another_layout_saves_the_users_later_arrangement(desktop, net, said, again):
    dc.annotate(layout=True, subnetworks=0)
    mine = rearrange(desktop, net)
    again()
    again()
    assert desktop.positions(net) != mine
    assert sum("saved positions" in name for name in desktop.columns(net)) == 1
    follow(said)
    assert (desktop.positions(net), desktop.annotate("list", net)) == (mine, [])


def test_a_session_file_saves_it_too(said, tmp_path):
    graph = dc.read_network(dc.write(dc.divanc(three_clusters()), tmp_path / "0.cys"))
    dc.write(dc.divanc(graph), tmp_path / "1.cys", layout=True, captions=False)
    moved = rewritten(tmp_path / "1.cys", r' y="[^"]*"', ' y="7.5"')
    mine = open_session(moved)["net"].positions
    path = dc.write(
        dc.divanc(dc.read_network(moved, network="net")), tmp_path / "2.cys", layout=True
    )
    net = open_session(path)["net"]
    saved = {id: row["divanc::saved positions 1"].split() for id, row in net.nodes.items()}
    assert {id: (float(x), float(y)) for id, (x, y) in saved.items()} == mine != net.positions


@pytest.mark.parametrize(
    "job", [dc.clear, lambda: dc.annotate(layout=True), lambda: dc.show(layout=True)]
)
def test_with_one_axis_renamed_nothing_changes_until_it_has_its_name_again(desktop, net, job):
    before = desktop.everything()
    dc.annotate(layout=True, subnetworks=1)
    desktop.rename_column(net, "divanc::earlier x", "x")
    renamed = desktop.everything()
    with pytest.raises(dc.DivancError, match=r"divanc::earlier x was renamed.*that name again"):
        job()
    assert desktop.everything() == renamed
    desktop.rename_column(net, "x", "divanc::earlier x")
    dc.clear()
    assert desktop.everything() == before


def test_with_both_axes_renamed_they_stay_and_so_do_the_nodes(desktop, net):
    dc.annotate(layout=True, subnetworks=0)
    ours = desktop.positions(net)
    for axis in "xy":
        desktop.rename_column(net, f"divanc::earlier {axis}", axis)
    with pytest.warns(dc.DivancWarning, match="so the nodes stay"):
        dc.clear()
    assert (desktop.positions(net), desktop.columns(net).keys() >= {"x", "y"}) == (ours, True)


def test_restore_says_what_there_is(desktop, net):
    with pytest.raises(dc.DivancError, match="no column divanc::saved positions"):
        dc.restore()
    dc.annotate(layout=True, subnetworks=0)
    rearrange(desktop, net)
    dc.clear()
    with pytest.raises(dc.DivancError, match="--positions one of: 1"):
        dc.restore(positions=7)


def test_a_node_deleted_at_any_moment_of_a_run_costs_no_other_its_position(standin, said):
    server, options = standin.standin, {"layout": True, "subnetworks": 1}
    standin.add(three_clusters())
    server.log.clear()
    dc.annotate(**options)
    for moment in range(1, len(server.log), 7):
        server.intercept = lambda route: None
        standin.new_session()
        net = standin.add(three_clusters())
        first, doomed = standin.positions(net), standin.nodes(net)["A2"]["SUID"]
        server.log.clear()

        def delete(route, moment=moment, path=f"networks/{net}/nodes/{doomed}"):
            if len(server.log) == moment:
                standin.call("DELETE", path)

        server.intercept = delete
        with suppress(dc.DivancError):
            dc.annotate(net, **options)
        server.intercept = lambda route: None
        dc.clear(net)
        if "divanc::saved positions 1" in standin.columns(net):
            dc.restore(net)
        assert standin.positions(net).items() <= first.items(), moment


@pytest.mark.parametrize("rearranged", [False, True])
def test_values_that_call_for_other_captions_move_only_a_layout_of_ours(standin, said, rearranged):
    net = standin.add(nx.relabel_nodes(nx.ring_of_cliques(40, 4), "G{}".format))
    first = standin.positions(net)
    dc.annotate(layout=True, subnetworks=0)
    if rearranged:
        standin.move(net, "G0", -900, 750)
    before = standin.positions(net)
    genes = [f"G{number}" for number in range(156, 160)]
    dc.show(data=pd.DataFrame({"logFC": [1, 2, 3, 4], "padj": 0.01}, index=genes))
    assert (standin.positions(net) == before) == rearranged
    assert ("4 of 4 significantly up" in standin.texts(net)) != rearranged
    dc.clear()
    assert standin.positions(net) == (before if rearranged else first)
