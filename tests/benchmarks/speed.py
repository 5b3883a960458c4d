"""The speed of DIVANC beside Infomap, Leiden, Louvain and MCL: the tables of docs/performance.md.

    python -m tests.benchmarks.speed [--parts infomap peers refine size start]
                                     [--networks HPRD ...] [--cpu] [--limit SECONDS]

Needs the `benchmark` extra, the `mcl` program, and the public data in ../shared/data.
"""

import argparse
import contextlib
import gc
import multiprocessing
import os
import platform
import random
import shutil
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from functools import partial
from pathlib import Path

import igraph
import networkx as nx

import divanc_cyto as dc
from divanc_cyto import feedback
from tests.benchmarks.co_complex import co_complex_map
from tests.benchmarks.organism import whole_organism

DATA = Path(__file__).resolve().parents[3] / "shared/data"
MOST_ROUNDS = 5
SECONDS_FOR_ROUNDS = 45  # no further round starts after this


def read(name):
    return nx.Graph(dc.read_network(DATA / name).edges())


def read_weighted(name):
    return nx.read_weighted_edgelist(DATA / name)


def power_law(nodes):
    return nx.powerlaw_cluster_graph(nodes, 25, 0.5, seed=1)


NETWORKS = {
    "HPRD": partial(read, "paper/HsaHPRD.txt"),
    "BioGRID": partial(read, "ppi/biogrid_yeast_physical_unweighted.txt"),
    "STRING-yeast": partial(read_weighted, "ppi/string_yeast_physical_400.txt"),
    "STRING-dense": partial(read, "large/1110504.protein.links.v11.5.txt.gz"),
    "Co-complex": co_complex_map,
    "Organism": whole_organism,
    "Power-law": partial(power_law, 20_000),
    "DBLP": partial(read, "large/dblp.csv.gz"),
}
SIZES = {
    "Power-law × 0.1": partial(power_law, 2_000),
    "Power-law": NETWORKS["Power-law"],
    "Power-law × 10": partial(power_law, 200_000),
    "DBLP": NETWORKS["DBLP"],
}


class Quiet(feedback.Listener):
    def note(self, text, *, important):
        """Notes and bars would break up the tables."""

    def progress(self, stage):
        return contextlib.nullcontext(lambda share: None)


def timed(job, clock=time.perf_counter):
    gc.collect()
    started = clock()
    _result = job()  # freeing it is not timed
    return clock() - started


def fastest(jobs):
    """The best time that each job returns. They take turns, so that all meet the same load."""
    started, rounds = time.perf_counter(), []
    while len(rounds) < MOST_ROUNDS and time.perf_counter() - started < SECONDS_FOR_ROUNDS:
        rounds.append([job() for job in jobs])
    return [min(times) for times in zip(*rounds, strict=True)]


def time_louvain(graph):
    return timed(partial(nx.community.louvain_communities, graph, seed=1))


def louvain(graph, limit):
    """In a process of its own, which can be stopped."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return seconds(pool.apply_async(time_louvain, [graph]).get(limit))
        except multiprocessing.TimeoutError:
            return f"> {limit:g}"


def mcl(graph, limit):
    if not shutil.which("mcl"):
        return "not installed"
    rows = graph.edges(data="weight", default=1)
    edges = "".join(f"{u}\t{v}\t{weight}\n" for u, v, weight in rows).encode()
    command = ["mcl", "-", "--abc", "-o", "-"]
    try:
        return seconds(timed(partial(run, command, input=edges, timeout=limit)))
    except subprocess.TimeoutExpired:
        return f"> {limit:g}"


def run(command, **options):
    subprocess.run(command, check=True, capture_output=True, **options)


def weight_of(graph):
    return "weight" if nx.is_weighted(graph) else None


def network(name):
    """One of ours by its name, or else a file whose lines have two nodes and a weight."""
    return NETWORKS[name]() if name in NETWORKS else nx.read_weighted_edgelist(name)


def compare_with_infomap(arguments):
    header("Network", "Nodes", "Edges", "Infomap", "DIVANC", "Ratio")
    for name in arguments.networks:
        graph = network(name)
        converted = igraph.Graph.from_networkx(graph)
        trial = partial(converted.community_infomap, edge_weights=weight_of(graph), trials=1)
        random.seed(1)  # igraph draws from this generator
        cluster = partial(dc.divanc, graph, weight=weight_of(graph))
        infomap, ours = fastest([partial(timed, job, arguments.clock) for job in (trial, cluster)])
        row(name, *counts(graph), seconds(infomap), seconds(ours), f"{ours / infomap:.2f}")


def compare_with_peers(arguments):
    header("Network", "Leiden", "Louvain", "MCL")
    for name in arguments.networks:
        graph = network(name)
        converted = igraph.Graph.from_networkx(graph)
        leiden = partial(converted.community_leiden, "modularity", weights=weight_of(graph))
        random.seed(1)
        [best] = fastest([partial(timed, leiden)])
        row(name, seconds(best), louvain(graph, arguments.limit), mcl(graph, arguments.limit))


def measure_refinement(arguments):
    header("Network", "Seconds with `refine`")
    for name in arguments.networks:
        graph = network(name)
        cluster = partial(dc.divanc, graph, weight=weight_of(graph), refine=True)
        row(name, seconds(*fastest([partial(timed, cluster, arguments.clock)])))


def measure_by_size(_arguments):
    header("Network", "Nodes", "Edges", "Seconds", "Peak MB above the graph")
    for name, build in SIZES.items():
        graph = build()
        tracemalloc.start()  # sees everything, as the kernels allocate nothing
        elapsed = timed(partial(dc.divanc, graph))
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        row(name, *counts(graph), seconds(elapsed), f"{peak / 1e6:,.0f}")


def measure_start(_arguments):
    header("`divanc-cyto cluster`, 495 edges", "Seconds")
    program = shutil.which("divanc-cyto", path=Path(sys.executable).parent) or "divanc-cyto"
    command = [program, "cluster", DATA / "userfiles/string_interactions.tsv"]
    with tempfile.TemporaryDirectory() as cache:
        start = partial(run, env=os.environ | {"NUMBA_CACHE_DIR": cache})
        job, refine = partial(start, command), partial(start, [*command, "--refine"])
        row("First run, which compiles", seconds(timed(job)))
        row("The first with `--refine` after it", seconds(timed(refine)))
        row("Later runs", seconds(*fastest([partial(timed, job)])))


def counts(graph):
    return f"{len(graph):,}", f"{graph.size():,}"


def seconds(value):
    return f"{value:.3f}" if value < 1 else f"{value:.1f}"


def header(*titles):
    print()
    row(*titles)
    row("---", *["---:"] * (len(titles) - 1))


def row(*cells):
    print("|", " | ".join(cells), "|", flush=True)


PARTS = {
    "infomap": compare_with_infomap,
    "peers": compare_with_peers,
    "refine": measure_refinement,
    "size": measure_by_size,
    "start": measure_start,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--networks", nargs="+", default=NETWORKS, help=f"{[*NETWORKS]}, or files")
    parser.add_argument("--limit", type=float, default=90, help="seconds for Louvain and MCL")
    parser.add_argument("--cpu", action="store_true", help="CPU time for infomap and refine")
    arguments = parser.parse_args()
    arguments.clock = time.process_time if arguments.cpu else time.perf_counter

    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    warnings.simplefilter("ignore", dc.DivancWarning)
    with feedback.listening(Quiet()):
        dc.divanc(nx.karate_club_graph())  # compile before any clock starts
        for part in arguments.parts:
            PARTS[part](arguments)


if __name__ == "__main__":
    main()
