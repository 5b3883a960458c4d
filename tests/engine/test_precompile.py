import sys
import threading
from unittest.mock import Mock

from divanc_cyto.engine import precompile
from divanc_cyto.engine.jit import KERNELS


def test_every_kernel_is_called(monkeypatch):
    spies = {}
    for module in [one for name, one in sys.modules.items() if name.startswith("divanc_cyto.")]:
        for name, value in list(vars(module).items()):
            if any(value is kernel for kernel in KERNELS):
                monkeypatch.setattr(module, name, spies.setdefault(value, Mock(wraps=value)))
    precompile.precompile(Mock())
    assert spies
    assert [kernel for kernel, spy in spies.items() if not spy.called] == []


def test_the_compiler_runs_outside_the_thread_that_receives_ctrl_c(monkeypatch):
    threads = []
    monkeypatch.setattr(
        precompile, "_call_every_kernel", lambda _: threads.append(threading.current_thread())
    )
    precompile.precompile(Mock())
    [worker] = threads
    assert worker is not threading.main_thread()
