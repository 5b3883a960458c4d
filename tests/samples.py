"""Small networks whose clusters can be seen by eye."""

from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd

A = {"A1", "A2", "A3", "A4", "A5"}
B = {"B1", "B2", "B3", "B4"}
STAR = {"HUB", "S1", "S2", "S3"}
CLUSTERS = [A, B | {"A1"}, STAR]

AWKWARD_NAMES = [
    "=1+1",
    "<script>alert(1)</script>",
    'say "hi", twice',
    "β-catenin 蛋白 😀",
    "007",
    "SEPT2",
    "</script><img src=x onerror=alert(1)>",
]


def three_clusters():
    """Two cliques that share A1, a star, and a node alone."""
    graph = nx.Graph(name="net")
    graph.add_edges_from([*combinations(sorted(A), 2), *combinations(sorted(B), 2)], score=0.9)
    graph.add_edges_from([("A1", "B1"), ("A1", "B2"), ("A1", "B3")], score=0.5)
    graph.add_edges_from([("HUB", "S1"), ("HUB", "S2"), ("HUB", "S3")], score=0.8)
    graph.add_edges_from([("S1", "B4"), ("S2", "A5")], score=0.2)
    graph.add_node("LONE")
    return graph


def lump_and_nest():
    """A hub makes one lump of eight cliques. Refined, the cliques A and B nest in one cluster."""
    graph = nx.Graph()
    for letter in "ABCDEFGHIJ":
        clique = [f"{letter}{number}" for number in range(1, 5)]
        graph.add_edges_from(combinations(clique, 2), combined_score=0.9)
    graph.add_edges_from([("HUB", n) for n in graph if n[0] not in "AB"], combined_score=0.4)
    graph.add_edges_from([(f"A{n}", f"B{n}") for n in range(1, 5)], combined_score=0.6)
    return graph


def string_like():
    """Three cliques of yeast genes in a ring, with a confidence and a fold change."""
    graph = nx.Graph(name="net")
    for letter, change in zip("ABC", (2.0, -1.0, 0.1), strict=True):
        clique = [f"{letter}XG{number}" for number in range(1, 7)]
        for step, gene in enumerate(clique):
            graph.add_node(gene, species="Saccharomyces cerevisiae", logFC=change + step / 100)
        graph.add_edges_from(combinations(clique, 2), combined_score=0.9)
    graph.add_edges_from([("AXG1", "BXG2"), ("BXG1", "CXG2"), ("CXG1", "AXG2")], combined_score=0.4)
    return graph


def awkward_clique():
    return nx.complete_graph(AWKWARD_NAMES)


def with_pairs():
    """Two cliques. Refined, one pair stands alone, one hangs on B, and one lies in A."""
    graph = nx.Graph([("HBA1", "HBB"), ("B1", "TAIL"), ("TAIL", "END"), ("A3", "B3"), ("A4", "B4")])
    graph.add_edges_from(combinations(["A1", "A2", "A3", "A4"], 2))
    graph.add_edges_from(combinations(["B1", "B2", "B3", "B4", "B5"], 2))
    return graph


def correlations(count, size=20, strength=0.75):
    """The correlation matrix of genes in planted modules, over 60 samples, and the modules."""
    draw = np.random.default_rng(0).normal
    shared = draw(size=(count, 60)).repeat(size, axis=0)
    levels = strength**0.5 * shared + (1 - strength) ** 0.5 * draw(size=shared.shape)
    genes = [f"G{number}" for number in range(count * size)]
    modules = {frozenset(genes[first : first + size]) for first in range(0, len(genes), size)}
    return pd.DataFrame(np.corrcoef(levels), genes, genes), modules
