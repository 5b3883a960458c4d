"""Compile or load all the kernels before the first run, so that the user waits only once."""

import functools
import pickle
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from threading import Event

import numpy as np
from numba.core import event

from divanc_cyto.engine.clusters.metrics import describe
from divanc_cyto.engine.clusters.overlap import with_overlap
from divanc_cyto.engine.cores.division import Problem, divide
from divanc_cyto.engine.graph.adjacency import build_adjacency
from divanc_cyto.engine.jit import KERNELS, Advance
from divanc_cyto.engine.refinement.selection import Limits, refine
from divanc_cyto.engine.scoring.betweenness import betweenness
from divanc_cyto.engine.scoring.motifs import count_motifs

_JOINED_TRIANGLES = np.array([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)])


@functools.cache
def precompile(announce: Callable[[bool], None]) -> None:
    """Prepare every kernel. If that means compiling, first `announce` whether the code is cached.

    Another thread does the work. In the main one, Ctrl-C can land in a callback of the compiler,
    which prints a traceback and carries on.
    """
    cancelled, announced, worker = Event(), False, ThreadPoolExecutor(1)

    def advance(_share: float) -> None:
        if cancelled.is_set():
            raise CancelledError

    try:
        with event.install_recorder("numba:compile") as compilations:
            job = worker.submit(_load_or_compile, advance)
            while wait([job], timeout=0.05).not_done:
                if compilations.buffer and not announced:
                    announce(all(kernel.stats.cache_path for kernel in KERNELS))
                    announced = True
        job.result()
    finally:
        cancelled.set()
        worker.shutdown(wait=False)


def _load_or_compile(advance: Advance) -> None:
    try:
        _call_every_kernel(advance)
    except (OSError, EOFError, pickle.UnpicklingError):  # numba never replaces a damaged cache file
        for kernel in KERNELS:
            kernel.recompile()
        _call_every_kernel(advance)


def _call_every_kernel(advance: Advance) -> None:
    """Cluster a tiny graph. Weights and other options need no code of their own."""
    graph = build_adjacency(int(_JOINED_TRIANGLES.max()) + 1, _JOINED_TRIANGLES)
    problem = Problem(graph, count_motifs(graph, advance), "divanc")
    cores = divide(problem, np.arange(len(graph.ends)), advance)
    describe(graph, with_overlap(graph, cores, advance), cores.sizes, advance)
    refine(graph, None, cores, graph.given_number, Limits(min_size=2, overlap=True), advance)
    betweenness(graph, advance)
