"""Estimate how long the removals will take, for the progress bar and the notice of a long wait.

A removal visits each spoke, so a node that loses all of its d edges causes d² / 2 visits. The
constants were fitted on the benchmark networks; other computers will differ by a small factor.
"""

import numpy as np

from divanc_cyto.engine.graph.adjacency import Adjacency
from divanc_cyto.engine.jit import Counts
from divanc_cyto.engine.removal.dense import words_per_row

# The queue's share of a removal grows as the graph outgrows the processor's caches.
_EDGE_COUNTS = (0, 6_000_000)
_SECONDS_PER_EDGE = (1e-6, 22e-6)
_SECONDS_PER_SPOKE = 20e-9
_SECONDS_PER_SLOT = 2.5e-9
_SECONDS_PER_WORD = 1e-9


class Forecast:
    """The time still to go in one graph, as its degrees fall."""

    def __init__(self, graph: Adjacency) -> None:
        # An edge to a node of degree 1 is seldom removed, however large the hub at its other end.
        pendant = graph.degree[graph.ends[:, 0]] == 1
        self._lasting = np.bincount(graph.ends[pendant, 1], minlength=len(graph.degree))
        self._lasting[graph.degree == 1] = 1
        self._per_edge = float(np.interp(len(graph.ends), _EDGE_COUNTS, _SECONDS_PER_EDGE))
        # No triangles are counted yet, so only a graph that is dense all over is known to use bits.
        words = words_per_row(len(graph.degree))
        self._words = words if len(graph.degree) * words <= 2 * len(graph.ends) else None

    def seconds(self, degree: Counts) -> float:
        """The time to go for the nodes' current degrees, which are 0 in finished components."""
        going = np.maximum(degree - self._lasting, 0).astype(np.float64)
        spokes = float(np.einsum("i,i", going, degree) - np.einsum("i,i", going, going) / 2)
        edges = float(going.sum()) / 2
        if self._words is None:
            per_rim = _SECONDS_PER_SLOT * edges / max(int(np.count_nonzero(going)), 1)
        else:
            per_rim = _SECONDS_PER_WORD * self._words
        return edges * self._per_edge + spokes * (_SECONDS_PER_SPOKE + per_rim)
