"""Are the names right? Compare them with the GO terms that CORUM's curators give their complexes.

    python -m tests.benchmarks.names

The complexes are split in two halves. Rules may be tried on the first; docs/naming.md has the
figures of the second.
"""

import random
import warnings
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import networkx as nx
import pandas as pd

import divanc_cyto as dc
from divanc_cyto.analysis.terms.annotations import annotations_of
from divanc_cyto.analysis.terms.enrichment import MOST_GENES, Enrichment
from divanc_cyto.readers.terms import read_terms
from tests.ontology import sets_of

DATA = Path(__file__).parents[3] / "shared/data"
GO = ("annotations/gaf/HUMAN-uniprot.gaf.gz", "ontology/go-basic.obo")
HALVES = ("tuning", "held out")
SMALLEST = 3
COMPLEXES_IN_A_NETWORK = 10
LEAST_AFFINITY = 0.2
SHUFFLES = 10


class Complex(NamedTuple):
    genes: frozenset[str]
    terms: frozenset[str]
    theme: str

    @property
    def half(self):
        """By its first gene, so that most variants of a complex are in one half."""
        return HALVES[crc32(min(self.genes).encode()) % 2]


def read_complexes(ontology, annotations):
    """Human complexes with a telling term. One as broad as "nucleus" would fit any name."""
    telling = {term.id for term in sets_of(annotations) if len(term.genes) <= MOST_GENES}
    table = pd.read_csv(DATA / "userfiles/corum_allComplexes.txt", sep="\t", dtype=str).fillna("")
    table = table[table["Organism"] == "Human"]
    found, annotated = {}, frozenset(annotations.genes)
    for genes, ids, categories in table[["subunits(Gene name)", "GO ID", "FunCat ID"]].to_numpy():
        members = frozenset(genes.split(";")) & annotated
        terms = frozenset(map(ontology.current, ids.split(";"))) & telling
        if len(members) >= SMALLEST and terms:
            found.setdefault(members, Complex(members, terms, categories[:5]))
    return list(found.values())


def on_one_theme(complexes):
    """Small networks, as users have: of complexes in one FunCat category that share no gene."""
    themes = defaultdict(list)
    for one in complexes:
        networks = themes[one.theme, one.half]
        for network in networks:
            is_apart = all(one.genes.isdisjoint(other.genes) for other in network)
            if is_apart and len(network) < COMPLEXES_IN_A_NETWORK:
                network.append(one)
                break
        else:
            networks.append([one])
    return [
        (nx.empty_graph(sorted(g for one in own for g in one.genes)), [(c.genes, c) for c in own])
        for networks in themes.values()
        for own in networks
        if len(own) > COMPLEXES_IN_A_NETWORK / 2
    ]


def in_bioplex(complexes):
    """Refined clusters, each with the complex that it resembles most."""
    graph = dc.read_network(DATA / "ppi/bioplex2_huttlin2017.txt")
    pairs = []
    for core in (cluster.core for cluster in dc.divanc(graph, refine=True).clusters):
        affinity = {c: len(core & c.genes) ** 2 / len(core) / len(c.genes) for c in complexes}
        if len(core) >= SMALLEST and max(affinity.values()) > LEAST_AFFINITY:
            pairs.append((core, max(affinity, key=affinity.get)))
    return [(graph, pairs)]


def judge(networks, annotations, ontology):
    """Count by half how the names relate to the terms of their complexes.

    A name is `related` to a term if it is that term, or above or below it. CORUM mostly gives
    processes, and "prefoldin complex" is no kind of "protein folding". So a name also `agrees`
    with a term if over half of the genes of either have the other.
    """
    genes = {term.id: frozenset(term.genes) for term in sets_of(annotations)}

    @cache
    def lineage(term):
        return frozenset({term}).union(*map(lineage, ontology.parents.get(term, ())))

    def related(one, other):
        return one in lineage(other) or other in lineage(one)

    def agree(one, other):
        fewest = min(len(genes[one]), len(genes[other]))
        return related(one, other) or 2 * len(genes[one] & genes[other]) > fewest

    counts = {half: Counter() for half in HALVES}
    for graph, pairs in networks:
        enrichment = Enrichment(annotations, graph)
        cores = [core for core, _ in pairs]
        for seed in range(SHUFFLES):
            dealt = random.Random(seed).sample(list(graph), len(graph))
            other = dict(zip(graph, dealt, strict=True))
            found = enrichment.test([{other[node] for node in core} for core in cores])
            for (_, known), fake in zip(pairs, found, strict=True):
                counts[known.half]["shuffled"] += bool(fake.terms) / SHUFFLES
        for (_, known), real in zip(pairs, enrichment.test(cores), strict=True):
            count = counts[known.half]
            count.update(cores=1, named=bool(real.terms))
            for name in real.terms[:1]:
                count["agrees"] += any(agree(name.id, term) for term in known.terms)
                count["related"] += any(related(name.id, term) for term in known.terms)
                count["corner"] += 2 * name.core_count < name.core_total
    return counts


def main():
    warnings.simplefilter("ignore", dc.DivancWarning)
    files = read_terms([DATA / "terms/mirror" / path for path in GO])
    annotations, ontology = annotations_of(files), files.ontologies[0]
    complexes = read_complexes(ontology, annotations)
    rows = []
    for name, build in {"BioPlex": in_bioplex, "one theme": on_one_theme}.items():
        for half, count in judge(build(complexes), annotations, ontology).items():
            keys = ("named", "agrees", "related", "corner", "shuffled")
            rows.append([name, half, count["cores"]])
            rows[-1] += [round(count[key], 1) for key in keys]
    header = ["Networks", "Half", "Cores", "Named", "Agrees", "Related", "Corner", "Shuffled"]
    print(pd.DataFrame(rows, columns=header).to_string(index=False))


if __name__ == "__main__":
    main()
