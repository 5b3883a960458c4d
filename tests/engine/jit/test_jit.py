"""The cache is tested on a toy engine: a copy of `jit`, one kernel and one step."""

import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from divanc_cyto.engine import jit

STEP = "from jit import step\n@step\ndef grow(x):\n    return x + {}\n"
MAIN = """
from divanc_cyto.analysis.run_messages import note_compiling
from divanc_cyto.engine import precompile
from jit import KERNELS, kernel
from stage.steps import grow

@kernel
def twice(x):
    return grow(grow(x))

precompile.KERNELS = KERNELS
precompile._call_every_kernel = lambda _: (twice(0.5), print(twice(0)))
precompile.precompile(note_compiling)
"""
# As on Windows, where an access list forbids a folder that `os.access` calls writable, and so
# `tempfile` takes each refusal for a clash of names.
FORBIDDEN_ON_WINDOWS = """
import os, sys, tempfile, types

def refuse(event, arguments):
    if event == "open" and "{folder}/" in str(arguments[0]) and arguments[2] & WRITING:
        refusals.append(arguments[0])
        if len(refusals) > 100:
            raise SystemExit("retried without end")
        raise PermissionError(13, "Access is denied")

refusals, WRITING = [], os.O_WRONLY | os.O_RDWR
sys.addaudithook(refuse)
tempfile._O_TMPFILE_WORKS = False
tempfile._os = types.SimpleNamespace(**vars(os) | dict(name="nt"))
"""
RACE = """
import threading
from concurrent.futures import ThreadPoolExecutor
from numba.core import event
from jit import kernel

@kernel
def double(x):
    return 2 * x

def call(x):
    together.wait()
    return double(x)

together = threading.Barrier(4)
with event.install_recorder("numba:compile") as heard, ThreadPoolExecutor(4) as pool:
    assert list(pool.map(call, range(4))) == [0, 2, 4, 6]
print(sum(happening.is_start for _, happening in heard.buffer))
"""


@pytest.fixture
def toy(tmp_path):
    (tmp_path / "stage").mkdir()
    (tmp_path / "jit").mkdir()
    shutil.copy(jit.__file__, tmp_path / "jit")
    (tmp_path / "stage/steps.py").write_text(STEP.format(1))
    (tmp_path / "main.py").write_text(MAIN)
    return tmp_path


def run(toy, **variables):
    environment = {name: value for name, value in os.environ.items() if "NUMBA" not in name}
    done = subprocess.run(
        [sys.executable, "-B", toy / "main.py"],
        env=environment | {"PYTHONPATH": os.pathsep.join(sys.path)} | variables,
        capture_output=True,
        text=True,
        check=True,
    )
    return int(done.stdout), done.stderr


def test_only_a_run_that_compiles_says_so_and_an_edit_elsewhere_is_noticed(toy):
    result, messages = run(toy)
    assert (result, messages.count("Compiling")) == (2, 1)
    assert run(toy) == (2, "")
    (toy / "stage/steps.py").write_text(STEP.format(5))
    assert run(toy) == (10, messages)


@pytest.mark.skipif(sys.platform == "win32", reason="the user's cache folder cannot be redirected")
def test_it_runs_with_no_writable_folder_anywhere(toy):
    blocked = toy / "__pycache__"
    blocked.touch()  # a file in the folder's place stops even the superuser
    result, messages = run(toy, HOME=str(blocked), XDG_CACHE_HOME=str(blocked))
    assert result == 2
    assert "NUMBA_CACHE_DIR" in messages


@pytest.mark.skipif(sys.platform == "win32", reason="the user's cache folder cannot be redirected")
def test_it_runs_on_a_full_disk(toy):
    full = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))"
    (toy / "main.py").write_text(full + MAIN)
    assert run(toy, HOME=str(toy), XDG_CACHE_HOME=str(toy))[0] == 2


@pytest.mark.skipif(sys.platform == "win32", reason="the user's cache folder cannot be redirected")
def test_a_folder_that_windows_forbids_is_left_at_once_for_the_users_cache_folder(toy):
    home = {"HOME": str(toy / "home"), "XDG_CACHE_HOME": str(toy / "home")}
    forbidden = FORBIDDEN_ON_WINDOWS.format(folder=toy / "__pycache__")
    (toy / "main.py").write_text(forbidden + MAIN)
    assert "Later runs start at once" in run(toy, **home)[1]
    assert run(toy, **home) == (2, "")
    assert list((toy / "home").rglob("*.nbi"))

    # The user's own functions are still cached in numba's way, trap included.
    (toy / "main.py").write_text(f"{forbidden}import jit, numba; numba.njit(cache=True)(lambda: 1)")
    with pytest.raises(subprocess.CalledProcessError) as failure:
        run(toy, **home)
    assert "retried without end" in failure.value.stderr


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
def test_a_damaged_cache_is_replaced(toy, suffix):
    run(toy)
    file = min(toy.glob(f"__pycache__/*.{suffix}"))
    file.write_bytes(b"")
    assert run(toy)[0] == 2
    assert run(toy) == (2, "")


def test_threads_that_need_a_kernel_at_once_compile_it_once(toy):
    (toy / "main.py").write_text(RACE)
    assert run(toy) == (1, "")


def test_slices_cover_every_item_and_report_the_share_of_the_work():
    shares = []
    work = np.array([1, 1, 6, 0, 1, 1]) * jit.SLICE
    assert list(jit.slices(work, shares.append)) == [(0, 2), (2, 5), (5, 6)]
    assert shares == [0.2, 0.9, 1.0]
