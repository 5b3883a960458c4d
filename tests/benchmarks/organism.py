"""A network shaped like STRING's whole human one, from a score of 0.4.

It has about that network's numbers of nodes and edges. The rest was fitted to a human export from
STRING, `userfiles/string_cystic_fibrosis.tsv`, from which the scores come too:

                degree over the mean, at 10, 50, 90, 99%   transitivity   clustering   modularity
    the export  0.09  0.53  2.4  5.5                       0.34           0.35         0.54
    this        0.14  0.59  2.1  7.2                       0.26           0.35         0.69
"""

import networkx as nx
import numpy as np

NODES = 19_600
SCORES = {0: 0.4, 0.25: 0.459, 0.5: 0.551, 0.75: 0.717, 0.9: 0.892, 1: 0.999}  # by quantile
# The typical size of a module, and half of the partners that a typical protein draws in it.
COMPLEXES, PROCESSES, SIDELINES = (12, 4), (190, 35), (40, 4)


def whole_organism():
    rng = np.random.default_rng(1)
    # Some proteins are much studied, and so are some whole processes, which makes those dense.
    processes = _modules(rng, PROCESSES[0])
    fame = rng.lognormal(0, 0.9, NODES) * rng.lognormal(0, 1.1, NODES)[processes]
    drawn = np.concatenate(
        [
            _draw(rng, fame, _modules(rng, COMPLEXES[0]), COMPLEXES[1]),
            _draw(rng, fame, processes, PROCESSES[1]),
            _draw(rng, fame, rng.permutation(_modules(rng, SIDELINES[0])), SIDELINES[1]),
            _draw(rng, np.minimum(fame, 13) ** 3, np.zeros(NODES, int), 0.13),  # hubs meet hubs
        ]
    )
    drawn = np.sort(rng.permutation(NODES)[drawn[drawn[:, 0] != drawn[:, 1]]], axis=1)
    edges, evidence = np.unique(drawn, axis=0, return_counts=True)

    # A pair that was drawn more often tends to score higher.
    rank = np.argsort(np.argsort(evidence * rng.lognormal(0, 0.7, len(edges)))) / len(edges)
    scores = np.interp(rank, [*SCORES], [*SCORES.values()]).round(3)
    names = [f"P{node}" for node in range(NODES)]
    graph = nx.Graph()
    rows = zip(edges.tolist(), scores.tolist(), strict=True)
    graph.add_weighted_edges_from((names[u], names[v], score) for (u, v), score in rows)
    return graph


def _modules(rng, size):
    """Each node's module. A module is a run of nodes."""
    stops = np.cumsum(rng.lognormal(np.log(size), 0.8, NODES))
    return np.searchsorted(stops, np.arange(NODES))


def _draw(rng, fame, module, partners):
    """Pairs within modules, with both ends in proportion to their fame."""
    tickets = np.repeat(np.arange(NODES), rng.poisson(2 * partners * fame))
    tickets = tickets[np.argsort(module[tickets] + rng.random(len(tickets)))]
    return tickets[: len(tickets) // 2 * 2].reshape(-1, 2)
