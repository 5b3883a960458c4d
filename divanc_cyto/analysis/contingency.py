"""How two lists of sets overlap: the table that every measure starts from."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Sets = Sequence[Collection[Hashable]]

# A pair matches when its affinity is strictly above 1/5, as in the tables of Jia et al.
_MATCH_DENOMINATOR = 5


@dataclass(frozen=True, eq=False)
class Overlap:
    """The pairs of a cluster and a complex that share a member, in the clusters' order.

    Attributes:
        cluster: For each pair, the position of its cluster.
        complex: For each pair, the position of its complex.
        shared: For each pair, how many members are in both.
        population: How many members there are in all.
    """

    cluster_sizes: Integers
    complex_sizes: Integers
    cluster: Integers
    complex: Integers
    shared: Integers
    population: int

    @classmethod
    def between(cls, clusters: Sets, complexes: Sets) -> "Overlap":
        """Count the shared members. A sparse product would do, but is slower to import."""
        complexes_of: defaultdict[Hashable, list[int]] = defaultdict(list)
        for position, members in enumerate(complexes):
            for member in members:
                complexes_of[member].append(position)
        met, shared, lengths = array("q"), array("q"), array("q")
        for members in clusters:
            counts = Counter(chain.from_iterable(complexes_of[member] for member in members))
            met.extend(counts)
            shared.extend(counts.values())
            lengths.append(len(counts))
        return cls(
            np.fromiter(map(len, clusters), np.int64),
            np.fromiter(map(len, complexes), np.int64),
            np.repeat(np.arange(len(clusters)), lengths),
            np.asarray(met),
            np.asarray(shared),
            len(complexes_of),
        )

    @property
    def affinity(self) -> NDArray[np.float64]:
        """For each pair, shared members squared over the product of the two sizes."""
        return self.shared**2 / self._size_products

    @property
    def is_match(self) -> NDArray[np.bool_]:
        """For each pair, whether it matches. In integers, so that exactly 0.2 never does."""
        return _MATCH_DENOMINATOR * self.shared**2 > self._size_products

    def swapped(self) -> "Overlap":
        """The table with clusters and complexes in each other's place."""
        return Overlap(
            self.complex_sizes,
            self.cluster_sizes,
            self.complex,
            self.cluster,
            self.shared,
            self.population,
        )

    @property
    def _size_products(self) -> Integers:
        return self.cluster_sizes[self.cluster] * self.complex_sizes[self.complex]
