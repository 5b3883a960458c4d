"""Generate the inputs of `everyday` and `features`, in a process of its own.

python -m tests.benchmarks.studies FOLDER
"""

import gzip
import shutil
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd

from tests.benchmarks.commands import CONDITIONS, DATA, SIZES

GAF, OBO = "annotations/gaf/HUMAN-uniprot.gaf.gz", "ontology/go-basic.obo"
MIRROR = DATA / "terms/mirror"
ROWS_PER_ANNOTATION = 3  # GO has a row for each paper and kind of evidence
PROSE = (
    'def: "{words}" [GOC:mcc, PMID:10873824, PMID:11389764]\n'
    + 'synonym: "another name by which this term is known" EXACT []\n' * 3
    + "xref: Reactome:R-HSA-189062\n"
).format(words="Any process that brings about a change in the state of a cell. " * 5)


def cache_go(folder):
    """Fill two caches with the same terms: in the small files, and in files of GO's own size.

    The ontology and the pairs of a gene and a term are real, and only the rest is made up. A
    goa_human.gaf of 2025 has 151 MB, and 300,000 distinct pairs for 19,700 proteins; this one has
    140 MB, and 289,000 for 18,500. Both ontologies have 31 MB.
    """
    small, real = folder / "cache/go/human", folder / "real-size cache/go/human"
    for cache in (small, real):
        cache.mkdir(parents=True)
    for path in (GAF, OBO):
        shutil.copyfile(MIRROR / path, small / Path(path).name)
    ontology = (MIRROR / OBO).read_text().replace("\nnamespace:", f"\n{PROSE}namespace:")
    (real / Path(OBO).name).write_text(ontology)
    with gzip.open(MIRROR / GAF, "rt") as rows, gzip.open(real / Path(GAF).name, "wt", 1) as file:
        for number, row in enumerate(rows):
            for paper in range(1 if row.startswith("!") else ROWS_PER_ANNOTATION):
                file.write(row.replace("PMID:1\t", f"PMID:{10_000_000 + 7 * number + paper}\t"))


def human_genes():
    """Symbols in the order of their first terms, so that neighbours have a function in common."""
    rows = pd.read_csv(MIRROR / GAF, sep="\t", comment="!", header=None, usecols=[2, 4])
    symbols = rows.drop_duplicates(2).sort_values([4, 2])[2].tolist()
    return symbols + [f"ORF{number}" for number in range(max(SIZES) - len(symbols))]


def write_study(folder, genes):
    """Modules of ten genes among power-law edges, with their complexes and results tables."""
    folder.mkdir()
    random, size = np.random.default_rng(0), len(genes)
    graph = nx.random_partition_graph([10] * (size // 10), 0.5, 0, seed=1)
    graph.add_edges_from(nx.powerlaw_cluster_graph(size, 2, 0.5, seed=1).edges)
    edges = nx.to_pandas_edgelist(nx.relabel_nodes(graph, dict(enumerate(genes))))
    edges["score"] = random.uniform(0.4, 1, len(edges)).round(3)
    edges.to_csv(folder / "edges.tsv", sep="\t", index=False)
    modules = ("\t".join([f"complex {n}", "", *genes[n : n + 10]]) for n in range(0, size, 10))
    (folder / "complexes.gmt").write_text("\n".join(modules))
    (folder / "genes.txt").write_text("\n".join(genes[: size // 2]))
    columns = {"gene": genes}
    for condition in CONDITIONS:
        changes = np.repeat(random.normal(size=size // 10), 10) + random.normal(size=size)
        columns[f"logFC.{condition}"] = changes.round(6)
        columns[f"FDR.{condition}"] = np.exp(-2 * changes**2).round(9)
    table = pd.DataFrame(columns)
    table.to_csv(folder / "forty.tsv", sep="\t", index=False)
    for number in range(4):
        one = table.iloc[:, [0, 2 * number + 1, 2 * number + 2]]
        one.to_csv(folder / f"day{number}.csv", header=["gene", "logFC", "FDR"], index=False)


if __name__ == "__main__":
    folder, genes = Path(sys.argv[1]), human_genes()
    cache_go(folder)
    for size in SIZES:
        write_study(folder / str(size), genes[:size])
