import pytest

import divanc_cyto as dc
from tests.samples import B, three_clusters

CAPTIONS = ["1: A1", "2: B1", "3: HUB", "in 2", "may be chance"]


def test_a_layout_is_captioned_and_outlined_unless_switched_off(desktop, net):
    dc.annotate(layout=True, style=False, subnetworks=0)
    assert (desktop.texts(net), len(desktop.annotate("list", net))) == (CAPTIONS, 8)
    dc.show(layout=True, captions=False)
    assert desktop.annotate("list", net) == []
    dc.show(layout=True)
    assert desktop.texts(net) == CAPTIONS


def test_a_file_that_we_lay_out_is_captioned(desktop):
    dc.annotate(file=three_clusters(), subnetworks=0)
    assert desktop.texts(desktop.current()) == CAPTIONS
    dc.clear()
    assert desktop.annotate("list", desktop.current()) == []


@pytest.mark.parametrize("job", [dc.annotate, dc.clear])
def test_ours_go_and_the_users_stay_after_a_save(desktop, net, tmp_path, job):
    desktop.annotate("add text", net, text="mine", newName="divanc caption 1")
    dc.annotate(layout=True, subnetworks=0, reference={"a|b=c": B})
    [hub] = [note for note in desktop.annotate("list", net) if note.get("text") == "3: HUB"]
    desktop.command("annotation update text", uuidOrName=hub["uuid"], text="reworded")
    desktop.reopen(tmp_path)
    job("net")
    net = desktop.find("net")
    assert (desktop.texts(net), len(desktop.annotate("list", net))) == (["mine", "reworded"], 2)


def test_those_in_a_group_of_the_users_go_and_leave_the_rest_of_it(desktop, net):
    dc.annotate(layout=True, subnetworks=0)
    desktop.annotate("add text", net, text="mine")
    uuids = {note.get("text"): note["uuid"] for note in desktop.annotate("list", net)}
    desktop.annotate("group", net, annotationlist=f"{uuids['mine']},{uuids['3: HUB']}")
    dc.clear()
    assert (desktop.texts(net), len(desktop.annotate("list", net))) == (["mine"], 2)


def test_the_group_that_an_interrupted_run_leaves_goes_with_them(desktop, net):
    dc.annotate(layout=True, subnetworks=0)
    ours = ",".join(note["uuid"] for note in desktop.annotate("list", net))
    desktop.annotate("group", net, annotationlist=ours)
    dc.clear()
    assert desktop.annotate("list", net) == []


@pytest.mark.parametrize("cleared", [0, 1])
def test_a_network_and_its_clone_each_lose_only_their_own(desktop, net, tmp_path, cleared):
    dc.annotate(layout=True, subnetworks=0)
    desktop.call("POST", "session", file=str(tmp_path / "saved.cys"))
    twins = [net, desktop.command("network clone", network=f"SUID:{net}")["network"]]
    desktop.pause()
    dc.clear(twins[cleared])
    assert desktop.annotate("list", twins[cleared]) == []
    assert desktop.texts(twins[1 - cleared]) == CAPTIONS


def test_the_layout_of_another_result_takes_the_captions_with_it(desktop, net):
    dc.annotate(layout=True, subnetworks=0)
    dc.annotate(layout=True, subnetworks=0, name="strict", min_size=5)
    assert desktop.texts(net) == CAPTIONS[:1]


@pytest.mark.parametrize("job", [dc.annotate, dc.clear])
def test_a_clone_does_not_bring_back_those_of_the_last_save(desktop, net, tmp_path, job):
    dc.annotate(layout=True, subnetworks=0)
    desktop.call("POST", "session", file=str(tmp_path / "saved.cys"))
    job(net)
    clone = desktop.command("network clone", network=f"SUID:{net}")["network"]
    desktop.pause()
    assert desktop.annotate("list", clone) == []


def test_over_the_users_own_style_they_lie_on_white(desktop, net, tmp_path):
    def fills():
        notes = desktop.annotate("list", desktop.find("net"))
        return sorted(note.get("fillColor", "") for note in notes if "text" in note)

    dc.annotate(layout=True, style=False, subnetworks=0)
    dc.show(reference={"Bees": B})
    assert fills() == ["#FFFFFF"] * 5
    desktop.reopen(tmp_path)
    dc.annotate(layout=True, subnetworks=0)
    assert fills() == [""] * 4 + ["#FFFFFF"]  # the tag lies on a node


def test_those_that_undo_brings_back_after_clear_go_with_the_next_unless_changed(desktop, net):
    dc.annotate(layout=True, subnetworks=0)
    drawn = [note for note in desktop.annotate("list", net) if ":" in note.get("text", "")]
    dc.clear()
    for note in drawn:
        kept = {key: note[key] for key in ("x", "y", "color", "canvas", "fontFamily", "fontSize")}
        text = note["text"].replace("HUB", "mine")
        desktop.annotate("add text", net, **kept, fontStyle="bold", text=text, newName=note["name"])
    dc.clear()
    assert desktop.texts(net) == ["3: mine"]


def test_deleting_them_puts_nothing_in_the_undo_list(standin):
    standin.add(three_clusters())
    dc.annotate(layout=True, subnetworks=0)
    dc.clear()
    assert "POST commands/annotation/group" not in standin.standin.log
