"""The command as a process of its own: its standard streams, and Ctrl-C."""

import os
import signal
import subprocess
import sys

import networkx as nx
import pytest

COMMAND = [sys.executable, "-m", "divanc_cyto"]

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs limits and signals")


@pytest.fixture
def edges(tmp_path):
    nx.write_edgelist(nx.caveman_graph(100, 4), path := tmp_path / "edges.txt", data=False)
    return path


def test_an_output_never_replaces_the_file_on_standard_input(edges):
    before = edges.read_bytes()
    with edges.open() as source:
        command = [*COMMAND, "cluster", "-", "-o", edges]
        done = subprocess.run(command, stdin=source, capture_output=True, text=True)
    assert (done.returncode, edges.read_bytes()) == (1, before)
    assert "is an input" in done.stderr


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_is_cut_short_is_an_error(edges, tmp_path, unbuffered):
    import resource

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    subprocess.run([*COMMAND, "cluster", edges], capture_output=True, check=True)  # to compile
    with (tmp_path / "out.txt").open("w") as out:
        done = subprocess.run(
            [*COMMAND, "cluster", edges],
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=limit_files,
            stdout=out,
            stderr=subprocess.PIPE,
            text=True,
        )
    assert done.returncode == 1
    assert done.stderr.splitlines()[-1].startswith("Error: The output is incomplete")


def test_a_reader_that_stops_early_is_no_error(edges):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "cluster", edges], **pipes) as process:
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 0


def test_ctrl_c_during_the_first_compile_ends_quietly(edges, tmp_path):
    with subprocess.Popen(
        [*COMMAND, "cluster", edges],
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "empty")},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        assert any("Compiling" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == "Stopped.\n"
    assert process.returncode == 130
