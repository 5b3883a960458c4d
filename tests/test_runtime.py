import gc
import subprocess
import sys

import pytest

import divanc_cyto as dc
from divanc_cyto.runtime import explaining_imports, without_garbage_collection

# As on Windows without the Visual C++ Redistributable.
BARE = """
import sys
import divanc_cyto as dc
from divanc_cyto import cli, runtime

class Bare:
    def find_spec(name, *_):
        if name in ("numba", "igraph"):
            raise ImportError(f"DLL load failed while importing {name}: Module not found.")

sys.meta_path.insert(0, Bare)
runtime._LIBRARIES = ("absent140.dll",)
"""
ADVICE = "Visual C++ Redistributable (absent140.dll). Install it from https://aka.ms/"


def run_bare(script):
    command = [sys.executable, "-c", BARE + script]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


@pytest.mark.parametrize("line", ["annotate", "cluster -", "demo", "serve --port 0 --no-browser"])
def test_a_command_names_what_is_missing_and_changes_nothing(desktop, net, line):
    before = desktop.everything()
    done = run_bare(f"sys.exit(cli.main({line.split()}))")
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert ADVICE in done.stderr
    assert desktop.everything() == before


def test_show_and_clear_need_none_of_it(desktop, net):
    before = desktop.everything()
    dc.annotate(subnetworks=1)
    assert run_bare("sys.exit(cli.main(['show']) or cli.main(['clear']))").returncode == 0
    assert desktop.everything() == before


def test_a_program_is_told_too_and_keeps_what_works_without():
    script = "dc.read_network\ntry: dc.annotate\nexcept dc.DivancError as error: print(error)"
    assert ADVICE in run_bare(script).stdout


@pytest.mark.parametrize(
    ("message", "lacks"), [("No module named 'numba'", True), ("DLL load failed", False)]
)
def test_another_failure_is_not_blamed_on_it(monkeypatch, message, lacks):
    monkeypatch.setattr("divanc_cyto.runtime._LIBRARIES", ["msvcp140.dll"])
    monkeypatch.setattr("divanc_cyto.runtime._lacks", lambda _: lacks)
    with pytest.raises(ImportError, match=message), explaining_imports():
        raise ImportError(message)


def test_the_collector_comes_back_after_nested_pauses_and_an_error():
    pause = without_garbage_collection
    with pytest.raises(KeyError, match="False"), pause(), pause():
        raise KeyError(gc.isenabled())
    assert gc.isenabled()
