"""How two lists of sets overlap: the table that every measure starts from."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy import sparse

Integers = NDArray[np.int64]
Sets = Sequence[Collection[Hashable]]

# A pair matches when its affinity is strictly above 1/5, as in the tables of Jia et al.
_MATCH_DENOMINATOR = 5


@dataclass(frozen=True, eq=False)
class Overlap:
    """The pairs of a cluster and a complex that share a member.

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
        number: dict[Hashable, int] = {}
        sides = [
            [[number.setdefault(member, len(number)) for member in members] for members in side]
            for side in (clusters, complexes)
        ]
        left, right = (_incidence(side, len(number)) for side in sides)
        pairs = (left @ right.T).tocoo()
        return cls(
            np.diff(left.indptr).astype(np.int64),
            np.diff(right.indptr).astype(np.int64),
            pairs.row.astype(np.int64),
            pairs.col.astype(np.int64),
            pairs.data.astype(np.int64),
            len(number),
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


def _incidence(sets: list[list[int]], population: int) -> "sparse.csr_array[np.int64]":
    from scipy import sparse  # slow to import, and most runs compare no sets

    starts = np.cumsum([0, *map(len, sets)])
    members = np.array([member for members in sets for member in members], dtype=np.int64)
    return sparse.csr_array((np.ones_like(members), members, starts), (len(sets), population))
