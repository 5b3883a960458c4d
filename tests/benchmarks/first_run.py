"""Time the panel's first Run.

    python -m tests.benchmarks.first_run

It is on a clock, against the stand-in, with nothing compiled beforehand, a minute after `serve` was
started.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
import requests

from tests.desktop import Desktop
from tests.standin.server import StandIn

SECONDS_TO_FIND_THE_PANEL = 60


def network(nodes):
    graph, chance = nx.powerlaw_cluster_graph(nodes, 4, 0.5, seed=1), random.Random(1)
    for _, _, values in graph.edges(data=True):
        values["score"] = round(chance.uniform(0.1, 1), 3)
    return nx.relabel_nodes(graph, lambda node: f"G{node}")


def time_first_runs(folder, wait):
    print("\n| First Run with options | Seconds | Kernels compiled |\n|---|--:|--:|")
    with StandIn() as standin:
        suid = Desktop(standin.url, standin).add(network(300))
        cache = Path(tempfile.mkdtemp(dir=folder))
        arguments = ["serve", "--port", "0", "--no-browser", "--url", standin.url]
        with subprocess.Popen(
            [sys.executable, "-m", "divanc_cyto", *arguments],
            env=os.environ | {"NUMBA_CACHE_DIR": str(cache)},
            stderr=subprocess.PIPE,
            text=True,
        ) as server:
            try:
                url = re.search(r"http://127\.0\.0\.1:\d+", server.stderr.readline())[0]
                time.sleep(wait)
                for options in ({}, {"weight": "score"}, {"refine": True, "stability": 2}):
                    print(f"| {options} | {run(url, suid, options, cache)} |", flush=True)
            finally:
                server.kill()


def run(url, suid, options, cache):
    secret = re.search('data-secret="(.*?)"', requests.get(url, timeout=60).text)[1]
    asked = {"headers": {"X-Divanc-Secret": secret}, "timeout": 60}
    started, compiled = time.perf_counter(), set(cache.rglob("*.nbc"))
    requests.post(f"{url}/api/run/{suid}", json=options, **asked).raise_for_status()
    while (task := requests.get(f"{url}/api/task", **asked).json())["status"] != "complete":
        assert not task["error"], task["error"]
        time.sleep(0.05)
    return f"{time.perf_counter() - started:.1f} | {len(set(cache.rglob('*.nbc')) - compiled)}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wait", type=float, default=SECONDS_TO_FIND_THE_PANEL, metavar="SECONDS")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        time_first_runs(Path(name), given.wait)


if __name__ == "__main__":
    main()
