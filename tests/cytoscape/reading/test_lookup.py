"""Ctrl-C just as a child appears leaves that one current, with no marks yet."""

import pytest

import divanc_cyto as dc
from divanc_cyto.stored.schema import UNFINISHED
from tests.samples import B, three_clusters


def interrupted(desktop, network, of="net"):
    desktop.click(desktop.add_subnetwork(network, B, f"cluster 2 ({of}){UNFINISHED}"))


@pytest.mark.parametrize(("name", "of"), [("divanc", "net"), ("strict", "net, strict")])
def test_clear_goes_to_the_parent(desktop, net, name, of):
    before = desktop.everything()
    dc.annotate(subnetworks=1, name=name)
    interrupted(desktop, net, of)
    dc.clear(name=name)
    assert desktop.everything() == before


def test_the_same_command_again_mends_it(desktop, net):
    dc.annotate(subnetworks=1)
    interrupted(desktop, net)
    dc.annotate(subnetworks=1)
    assert (desktop.names(), desktop.current()) == (["cluster 1 (net)", "net"], net)


def test_between_namesakes_the_user_chooses(desktop, net):
    dc.annotate(subnetworks=0)
    twin = desktop.add(three_clusters(), "twin")
    desktop.set_cells(twin, "network", "name", {twin: "net"})
    dc.annotate(twin, subnetworks=0)
    interrupted(desktop, net)
    with pytest.raises(dc.DivancError, match=f"--network its SUID: {net} or {twin}"):
        dc.clear()
    dc.clear(net)
    assert desktop.names() == ["net", "net"]


def test_with_its_parent_renamed_clear_claims_no_success(desktop, net, caplog):
    dc.annotate(subnetworks=0)
    interrupted(desktop, net, "old name")
    dc.clear()
    assert (desktop.names(), desktop.current()) == (["net"], net)
    assert "Nothing to clear" in caplog.text
