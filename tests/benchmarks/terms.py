"""Naming by function: how many clusters get a name, how fast, and how well they match GO.

    python -m tests.benchmarks.terms [--terms FILE...] [--string FILE...] [--no-scores]

Needs what `accuracy` needs. docs/naming.md has the figures.
"""

import argparse
import random
import warnings
from collections import Counter
from functools import partial
from math import log10
from pathlib import Path
from time import process_time

import divanc_cyto as dc
from divanc_cyto.analysis.terms.enrichment import Enrichment
from tests.benchmarks.accuracy import print_table
from tests.benchmarks.peers import infomap, leiden, mcl
from tests.ontology import sets_of, terms_of

DATA = Path(__file__).parents[3] / "shared/data"
STRING = ("string_cystic_fibrosis.tsv", "string_interactions.tsv", "string_lung_cancer.tsv")
RUNS = {
    "default": {},
    "weighted": {"weight": "combined_score"},
    "weighted, refined": {"weight": "combined_score", "refine": True},
}
SMALLEST_CORE = 4
SHUFFLES = 10


def best_terms(enrichment, *arguments):
    return [found.terms for found in enrichment.test(*arguments)]


def count_named(graph, cores, annotations):
    """How many cores there are, how many are named, and how many on average with shuffled genes."""
    enrichment = Enrichment(annotations, graph)
    counts = Counter(cores=len(cores), named=sum(map(bool, best_terms(enrichment, cores))))
    for seed in range(SHUFFLES):
        other = dict(zip(graph, random.Random(seed).sample(list(graph), len(graph)), strict=True))
        shuffled = [{other[node] for node in core} for core in cores]
        counts["shuffled"] += sum(map(bool, best_terms(enrichment, shuffled))) / SHUFFLES
    return counts


def large_cores(graph, **options):
    cores = (cluster.core for cluster in dc.divanc(graph, **options).clusters)
    return [core for core in cores if len(core) >= SMALLEST_CORE]


def print_shares(string, bioplex, annotations):
    cases = {f"{len(string)} from STRING, {run}": (string, RUNS[run]) for run in RUNS}
    rows = []
    for name, (graphs, options) in (cases | {"BioPlex": ([bioplex], {})}).items():
        each = (count_named(g, large_cores(g, **options), annotations) for g in graphs)
        counts = sum(each, Counter())
        shares = (f"{counts[key] / counts['cores']:.1%}" for key in ("named", "shuffled"))
        rows.append([name, counts["cores"], *shares])
    print_table(["Networks", f"Cores of {SMALLEST_CORE} or more", "Named", "Shuffled"], rows)


def print_time(graph, annotations):
    cores = [cluster.core for cluster in dc.divanc(graph).clusters]
    started = process_time()
    best_terms(Enrichment(annotations, graph), cores)
    print(f"Naming BioPlex's {len(cores)} clusters: {process_time() - started:.1f} s of CPU\n")


def informative_terms(graph, annotations):
    """The paper's reference: terms of two or more proteins, with an information content above 2.

    The paper gives no base for the logarithm, and a GMT file has no roots. Here the base is 10,
    and the root is every annotated protein of the network.
    """
    sets = [set(term.genes).intersection(graph) for term in sets_of(annotations)]
    root = len(frozenset().union(*sets))
    return [genes for genes in sets if len(genes) >= 2 and -log10(len(genes) / root) > 2]


def members(graph, **options):
    return [cluster.members for cluster in dc.divanc(graph, **options).clusters]


def print_scores(graph, annotations):
    methods = {
        "DIVANC": partial(members, overlap=False),
        "DIVANC with overlap": members,
        "DIVANC refined": partial(members, refine=True),
        "MCL": partial(mcl, inflation=2.0),
        "Infomap": infomap,
        "Leiden": leiden,
    }
    reference = informative_terms(graph, annotations)
    print(f"BioPlex without weights against {len(reference)} terms\n")
    rows = []
    for name, method in methods.items():
        found = method(graph)
        rows.append([name])
        for smallest in (2, 3):
            clusters = [cluster for cluster in found if len(cluster) >= smallest]
            scores = dc.evaluate(clusters, reference)
            rows[-1] += [len(clusters), scores["f"], scores["recall"], scores["mmr"]]
    measures = ["F", "Recall", "MMR"]
    print_table(["Method", "Clusters", *measures, "Clusters of 3 or more", *measures], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--terms", nargs="+", default=[DATA / "terms/go_human_2022.gmt.gz"])
    parser.add_argument("--string", nargs="+", default=[DATA / "userfiles" / f for f in STRING])
    parser.add_argument("--no-scores", action="store_true", help="leave out the other methods")
    options = parser.parse_args()
    warnings.filterwarnings("ignore", "Cluster 1 holds", dc.DivancWarning)

    started = process_time()
    annotations = terms_of(options.terms)
    print(f"Reading {len(sets_of(annotations))} terms: {process_time() - started:.1f} s of CPU")
    bioplex = dc.read_network(DATA / "ppi/bioplex2_huttlin2017.txt")
    print_time(bioplex, annotations)
    print_shares(list(map(dc.read_network, options.string)), bioplex, annotations)
    if not options.no_scores:
        print_scores(bioplex, annotations)


if __name__ == "__main__":
    main()
