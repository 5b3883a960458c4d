"""A small synthetic network for the demo. Its proteins, interactions and changes are made up."""

import math
import random
from itertools import combinations

import networkx as nx

from divanc_cyto.data.graphs import Graph

CHANGE = "made-up log2 fold change"
_P_VALUE = "made-up adjusted p-value"

# Each complex: the letter that its proteins are named after, its size, and the chance that two of
# them touch. All touch the first, so a chance of 0 makes a star.
_COMPLEXES = (
    ("A", 9, 0.8),
    ("B", 7, 0.9),
    ("C", 6, 1.0),
    ("D", 8, 0.45),
    ("E", 5, 0.9),
    ("F", 7, 0.3),
    ("G", 4, 1.0),
    ("H", 9, 0.0),
    ("J", 6, 0.15),
    ("K", 7, 0.0),
    ("L", 3, 1.0),
    ("M", 5, 0.0),
)
_SHARED_SUBUNITS = (("A2", "E"), ("B3", "G"), ("D2", "C"))
_STRAY_EDGES = 26
_LONERS = 5
_SHIFTS = {"A": 2.0, "B": -1.8, "H": -1.2, "E": 1.1}  # the complexes that change


def example_network() -> Graph:
    """Dense complexes, sparse ones and stars, with a few shared subunits and some noise."""
    chance = random.Random(1)
    graph: Graph = nx.Graph(name="DIVANC demo (synthetic)")
    members = {}
    for letter, size, density in _COMPLEXES:
        members[letter] = [f"{letter}{number}" for number in range(1, size + 1)]
        for u, v in combinations(members[letter], 2):
            if u == members[letter][0] or chance.random() < density:
                graph.add_edge(u, v, confidence=round(chance.uniform(0.7, 1), 2))
    for protein, letter in _SHARED_SUBUNITS:
        for partner in members[letter][: len(members[letter]) // 2 + 1]:
            graph.add_edge(protein, partner, confidence=round(chance.uniform(0.6, 0.9), 2))
    for _ in range(_STRAY_EDGES):
        u, v = (chance.choice(own) for own in chance.sample(list(members.values()), 2))
        graph.add_edge(u, v, confidence=round(chance.uniform(0.15, 0.5), 2))
    graph.add_nodes_from(f"X{number}" for number in range(1, _LONERS + 1))
    for node, row in graph.nodes.items():
        if not node.endswith("4"):  # no experiment sees every protein
            row[CHANGE] = round(chance.gauss(_SHIFTS.get(node[0], 0), 0.45), 2)
            row[_P_VALUE] = float(f"{math.erfc(abs(row[CHANGE]) / 0.7):.2g}")  # 0.05 at about ±1
    return graph
