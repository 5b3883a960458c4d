import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import divanc_cyto as dc
from tests.samples import three_clusters

OPTIONS = {"layout": True, "subnetworks": 2}
HOLD = """
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.rest.connection import connect
with exclusive(connect({!r})):
    print("held", flush=True)
    input()
"""


def test_two_runs_at_once_give_what_two_in_turn_give(desktop, net):
    before = desktop.everything()
    for _ in range(2):
        dc.annotate(net, **OPTIONS)
    in_turn = desktop.everything()
    dc.clear(net)
    with ThreadPoolExecutor() as pool:
        [*pool.map(lambda _: dc.annotate(net, **OPTIONS), range(2))]
    assert desktop.everything() == in_turn
    dc.clear(net)
    assert desktop.everything() == before


def test_clear_during_a_layout_waits_for_it(standin, caplog):
    net = standin.add(three_clusters())
    before = standin.everything()
    clearing = threading.Thread(target=dc.clear, args=(net,))

    def interrupt(route):
        if "annotation/add" in route and clearing.ident is None:
            clearing.start()
            while clearing.is_alive() and "Waiting for it" not in caplog.text:
                clearing.join(0.01)

    standin.standin.intercept = interrupt
    dc.annotate(**OPTIONS)
    clearing.join()
    assert standin.everything() == before
    assert "Another divanc-cyto command, or the panel, is at work" in caplog.text


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost"])
def test_it_waits_for_another_process_until_that_is_killed(standin, said, host):
    standin.add(three_clusters())
    script = HOLD.format(standin.url.replace("127.0.0.1", host))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as holder:
        assert holder.stdout.readline().strip() == b"held"
        said.note = lambda text, important: "Waiting for it" in text and holder.kill()
        dc.annotate(subnetworks=0)
        assert holder.wait(5) != 0


def test_a_folder_that_takes_no_lock_is_named(standin, monkeypatch, save):
    monkeypatch.setattr("divanc_cyto.cytoscape.lock.user_state_path", lambda *_, **__: save(""))
    with pytest.raises(dc.DivancError, match="Cannot make the lock file"):
        dc.clear()
