"""The refinement word for word from docs/algorithm.md, on sets: slow, and plain to check."""

import math
from bisect import bisect_right
from functools import partial
from itertools import combinations

import networkx as nx

from tests.engine.twin import is_two_club, ordered

U = 1_000_000


class Twin:
    """For a simple graph whose nodes are their own numbers."""

    def __init__(self, graph, weights=None):
        self.graph = graph
        rising = sorted(weights.values()) if weights else []
        q = {}
        for u, v in map(ordered, graph.edges):
            rank = 1000 * bisect_right(rising, weights[u, v]) / len(rising) if weights else 1000
            q[u, v] = q[v, u] = math.ceil(rank)
        norm = {u: U + sum(q[u, x] ** 2 for x in graph[u]) for u in graph}
        self.a = {}
        for u, v in q:
            dot = 2000 * q[u, v] + sum(q[u, x] * q[v, x] for x in graph[u].keys() & graph[v].keys())
            self.a[u, v] = max(1, math.floor(1000 * q[u, v] * dot / math.sqrt(norm[u] * norm[v])))
        self.total = self.volume(graph)
        self.mean_rank = sum(q.values()) / (1000 * max(len(q), 1))

    def volume(self, nodes):
        return sum(self.a[u, x] for u in nodes for x in self.graph[u])

    def inside(self, nodes):
        return 2 * sum(self.a.get(pair, 0) for pair in combinations(nodes, 2))

    def edges(self, nodes):
        return sum(pair in self.a for pair in combinations(nodes, 2))

    def expected(self, nodes):
        return float(self.volume(nodes)) * self.volume(nodes) / self.total

    def flaws(self, nodes):
        inside, edges = self.inside(nodes), self.edges(nodes)
        lacking = inside * (math.comb(len(nodes), 2) - edges) / max(edges, 1)
        return 2 * (self.volume(nodes) - inside + lacking)

    def support(self, nodes):
        chance = min(self.expected(nodes), self.flaws(nodes))
        return (self.inside(nodes) - chance) / (U * len(nodes))

    def excess(self, nodes):
        return (self.inside(nodes) - self.expected(nodes)) / (self.volume(nodes) + U * len(nodes))

    def tightness(self, nodes, beyond_chance):
        density = self.inside(nodes) / (len(nodes) * (len(nodes) - 1))
        plain = self.inside(nodes) / (self.volume(nodes) + U * len(nodes))
        return (self.excess(nodes) if beyond_chance else plain) * density * density

    def wide(self, core):
        def moves(nodes):
            beside = nx.node_boundary(self.graph, nodes)
            return [node for node in beside if is_two_club(self.graph, nodes | {node})]

        return climb(core, moves, self.excess)

    def centre(self, nodes):
        return frozenset(
            u for u in nodes if len(nodes & self.graph[u].keys()) > (len(nodes) - 1) / 2
        )

    def wide_or_centre(self, core):
        wide = self.wide(core)
        centre = self.centre(wide)
        is_better = (
            self.is_supported(centre)
            and self.flaws(centre) < self.expected(centre)
            and self.support(centre) > self.support(wide)
        )
        return centre if is_better else wide

    def tight(self, core, beyond_chance):
        value = partial(self.tightness, beyond_chance=beyond_chance)

        def moves(nodes):
            return nx.node_boundary(self.graph, nodes) | (nodes if len(nodes) > 3 else set())

        used, found = set(), []
        seeds = map(ordered, self.graph.subgraph(core).edges)
        for seed in sorted(seeds, key=lambda edge: (-self.a[edge], edge)):
            if used.isdisjoint(seed):
                thirds = sorted(nx.common_neighbors(self.graph, *seed))
                if thirds:
                    triangle = max(({*seed, third} for third in thirds), key=value)
                    found.append(climb(triangle, moves, value))
                    used |= found[-1]
                used.update(seed)
        return found

    def is_supported(self, nodes):
        return len(nodes) >= 3 and is_two_club(self.graph, nodes) and self.support(nodes) > 0.75

    def falls_apart(self, sets):
        supported = list(filter(self.is_supported, sets))
        return bool(supported) and not frozenset.intersection(*supported)

    def pairs(self):
        def is_best(u, v):
            return all(self.a[u, x] < self.a[u, v] for x in self.graph[u] if x != v)

        mutual = [frozenset(e) for e in self.graph.edges if is_best(*e) and is_best(*e[::-1])]
        return [p for p in mutual if self.support(p) > 0.5 or not nx.cut_size(self.graph, p)]

    def ranked(self, sets):
        return sorted(sets, key=lambda nodes: (-self.support(nodes), sorted(nodes)))

    def clusters(self, cores):
        """Rows of (members, kind, support, parent's id), best first, from cores best first."""
        first = {}  # by set: its kind, and whether it passes the cut
        for core in cores:
            wide, tight = self.wide_or_centre(core), self.tight(core, beyond_chance=False)
            if len(wide) >= 30 and not self.is_supported(wide) and not self.falls_apart(tight):
                tight += self.tight(core, beyond_chance=True)
            is_enclosed = self.edges(wide) > nx.cut_size(self.graph, wide)
            is_plausible = is_enclosed or self.support(wide) > self.mean_rank / 2
            is_spared = len(wide) >= 3 and is_plausible and not self.falls_apart(tight)
            first.setdefault(wide, ("wide", self.is_supported(wide) or is_spared))
            for nodes in tight:
                first.setdefault(nodes, ("tight", self.is_supported(nodes)))

        kept, passed = [], [nodes for nodes, (_, passes) in first.items() if passes]
        for nodes in self.ranked(passed):
            in_wide = set().union(*(other for other in kept if first[other][0] == "wide"))
            if first[nodes][0] == "wide" and len(nodes & in_wide) > len(nodes) / 2:
                continue
            if all(len(nodes & other) ** 2 / (len(nodes) * len(other)) <= 0.8 for other in kept):
                kept.append(nodes)
        for pair in self.ranked(self.pairs()):
            first[pair] = "tight", True
            kept.append(pair)

        def parent(nodes):
            wide = [c for c in kept if first[c][0] == "wide" and len(c & nodes) > len(nodes) / 2]
            if first[nodes][0] == "wide" or not wide:
                return None
            return kept.index(max(wide, key=lambda other: len(other & nodes))) + 1

        return [(nodes, first[nodes][0], self.support(nodes), parent(nodes)) for nodes in kept]


def climb(start, moves, value):
    nodes = frozenset(start)
    while True:
        best = max((nodes ^ {node} for node in sorted(moves(nodes))), key=value, default=nodes)
        if value(best) <= value(nodes):
            return nodes
        nodes = best
