"""Time a gene list on STRING's human network, beside `cluster` on a file of the same edges.

    python -m tests.benchmarks.gene_list [--cache DIR] [--rounds N]

The files are generated straight into the cache, in the size and shape of STRING's: 10.8 million
links, of which a fifth have a score of 400 or more, and 3.9 million aliases. Nothing is downloaded.
"""

import argparse
import gzip
import os
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

PROTEINS, PAIRS, MODULE_SIZE, GENES = 19_700, 5_413_000, 25, 500
IDS = [f"9606.ENSP{number:011}" for number in range(PROTEINS)]
# About how many aliases of each source a human protein has.
ALIASES = {
    "Ensembl_gene": ("ENSG{:011}", 1),
    "Ensembl_HGNC_entrez_id": ("{}", 1),
    "Ensembl_HGNC_prev_symbol": ("OLD{}", 4),
    "UniProt_AC": ("A0A{:07}", 8),
    "Ensembl_transcript": ("ENST{:011}", 10),
    "Ensembl_translation": ("ENSP1{:010}", 8),
    "Ensembl_RefSeq": ("NM_{:06}.1", 11),
    "Ensembl_RefSeq_short": ("NM_{:06}", 11),
    "Ensembl_HGNC_trans_name": ("GENE-{}", 15),
    "Ensembl_UCSC": ("uc{:06}.1", 8),
    "Ensembl_PDB": ("{:X}P", 20),
    "Ensembl_EMBL": ("AK{:06}", 25),
    "Ensembl_protein_id": ("AAA{:05}.1", 23),
    "Ensembl_Reactome_gene": ("R-HSA-{}", 18),
    "UniProt_DE_RecName_Full": ("Protein number {} of the family", 35),
}
RUN = """
import resource, sys, time
from divanc_cyto.cli import main
assert main(sys.argv[1:]) == 0
unit = 1 if sys.platform == "darwin" else 1024
print(time.process_time(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6)
"""


def write(folder, kind, header, parts):
    with gzip.open(folder / f"9606.protein.{kind}.v12.0.txt.gz", "wt", compresslevel=1) as file:
        file.write(header)
        file.writelines(map("".join, parts))


def generate(folder):
    folder.mkdir(parents=True)
    random = np.random.default_rng(0)
    first, second = random.integers(PROTEINS, size=(2, PAIRS))
    scores = np.minimum(150 + random.exponential(135, PAIRS), 699).astype(int)
    close = PAIRS // 20
    second[:close] = first[:close] // MODULE_SIZE * MODULE_SIZE + second[:close] % MODULE_SIZE
    scores[:close] = random.integers(700, 1000, close)
    keys = np.minimum(first, second) * PROTEINS + np.maximum(first, second)
    once = np.unique(keys, return_index=True)[1]
    pairs = np.column_stack([first, second, scores])[once[first[once] != second[once]]]
    links = np.vstack([pairs, pairs[:, [1, 0, 2]]])
    parts = np.array_split(links[np.argsort(links[:, 0], kind="stable")], 200)
    lines = ([f"{IDS[a]} {IDS[b]} {score}\n" for a, b, score in part.tolist()] for part in parts)
    write(folder, "links", "protein1 protein2 combined_score\n", lines)

    lines = [
        [f"{id}\tGENE{n}\t500\t{'A protein that does things. ' * 12}\n" for n, id in enumerate(IDS)]
    ]
    write(folder, "info", "#string_protein_id\tpreferred_name\tprotein_size\tannotation\n", lines)
    lines = (
        [f"{id}\t{form.format(count * n + k)}\t{source}\n" for k in range(count)]
        for n, id in enumerate(IDS)
        for source, (form, count) in ALIASES.items()
    )
    write(folder, "aliases", "#string_protein_id\talias\tsource\n", lines)


def run(*arguments):
    """CPU seconds and peak megabytes of a whole command, and the clusters that it printed."""
    command = [sys.executable, "-c", RUN, "cluster", *map(str, arguments)]
    done = subprocess.run(command, check=True, capture_output=True, text=True)
    *clusters, figures = done.stdout.splitlines()
    return *map(float, figures.split()), clusters


def measure(cache, rounds):
    from divanc_cyto import read_network

    os.environ["DIVANC_CYTO_CACHE"] = str(cache)
    folder, edges = cache / "string/9606", cache / "edges.tsv"
    if not folder.exists():
        with ProcessPoolExecutor(1) as pool:  # or its memory would count for each run
            pool.submit(generate, folder).result()
    for parsed in folder.glob("*.npz"):
        parsed.unlink()
    lists = {"symbols": "GENE{}\n", "Ensembl ids": "ENSG{:011}\n"}
    for kind, form in lists.items():
        numbers = [*range(0, 2 * GENES - 50, 2), *range(PROTEINS, PROTEINS + 25)]  # some unknown
        (cache / kind).write_text("".join(map(form.format, numbers)))
    seconds, megabytes, _ = run("string:human", "--genes", cache / "symbols")
    print(f"the first use: {seconds:.1f} s, {megabytes:.0f} MB")

    with ProcessPoolExecutor(1) as pool:
        graph = pool.submit(read_network, "string:human", genes=cache / "symbols").result()
    edges.write_text("".join(f"{u}\t{v}\n" for u, v in graph.edges))
    jobs = {f"a file of these {len(graph.edges)} edges": [edges]}
    jobs |= {f"{GENES} {kind}": ["string:human", "--genes", cache / kind] for kind in lists}
    turns = [{name: run(*arguments) for name, arguments in jobs.items()} for _ in range(rounds)]
    assert len({tuple(clusters) for turn in turns for *_, clusters in turn.values()}) == 1
    for name in jobs:
        seconds, megabytes = (statistics.median(turn[name][n] for turn in turns) for n in (0, 1))
        print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, help="keep the generated files here")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        measure(arguments.cache or Path(temporary), arguments.rounds)
