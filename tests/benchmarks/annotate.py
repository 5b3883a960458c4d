"""Time `annotate` in a real Cytoscape. It discards what is open.

    python -m tests.benchmarks.annotate URL --session my.cys [--click NAME] [-- --refine --layout]
    python -m tests.benchmarks.annotate URL --nodes 12000 --rounds 1

The first annotates the session's current network, and clears it. The second gives `annotate` a file
with about 21 edges a node. A time is that of the whole command, with its ten subnetworks. The first
round of a session warms Java up, and is not counted. `--against` takes turns with another checkout.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from itertools import product
from pathlib import Path

import networkx as nx

from divanc_cyto.cytoscape.rest import connection, networks, views
from tests.desktop import Desktop


def write_network(path, nodes):
    chance = random.Random(1)
    graph = nx.powerlaw_cluster_graph(nodes, 21, 0.5, seed=1)
    lines = (f"G{u}\tG{v}\t{chance.random():.3f}\n" for u, v in graph.edges)
    path.write_text("source\ttarget\tscore\n" + "".join(lines))
    print(f"{len(graph)} nodes, {graph.size()} edges")


def run(checkout, *arguments):
    command = [sys.executable, "-m", "divanc_cyto", *map(str, arguments)]
    started = time.perf_counter()
    done = subprocess.run(command, cwd=checkout, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return time.perf_counter() - started


def come_to_rest(url):
    """So that no run pays for the one before it."""
    cytoscape = connection.connect(url)
    current = networks.current(cytoscape)
    if current in networks.names(cytoscape) and (view := views.view_of(cytoscape, current)):
        view.catch_up()
    time.sleep(5)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("url")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--session", type=Path)
    source.add_argument("--nodes", type=int)
    parser.add_argument("--click", help="the session's network to make current")
    parser.add_argument("--against", type=Path, help="the folder of another version")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("options", nargs="*", help="for annotate, after --")
    asked = parser.parse_intermixed_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    desktop, times = Desktop(asked.url), defaultdict(list)

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "network.tsv")
        write_network(file, asked.nodes or 200)
        checkouts = [Path(__file__).parents[2], *filter(None, [asked.against])]
        for checkout in checkouts:
            run(checkout, "cluster", file)  # so that the kernels are compiled
        for _, checkout in product(range(asked.rounds + bool(asked.session)), checkouts):
            if asked.session:
                desktop.get("session", file=str(asked.session.resolve()))
            else:
                desktop.new_session()
            if asked.click:
                desktop.pause()
                desktop.click(desktop.find(asked.click))
            annotate = ["annotate", *[file] * bool(asked.nodes), *asked.options]
            for command in [annotate, ["clear"]] if asked.session else [annotate]:
                come_to_rest(asked.url)
                seconds = run(checkout, *command, "--url", asked.url)
                times[f"{command[0]} of {checkout}"].append(seconds)
                print(f"{command[0]} of {checkout}: {seconds:.1f} s", flush=True)
            time.sleep(seconds / 4)

    for command, own in sorted(times.items()):
        print(f"Median of {command}: {statistics.median(own[-asked.rounds :]):.2f} s")


if __name__ == "__main__":
    main()
