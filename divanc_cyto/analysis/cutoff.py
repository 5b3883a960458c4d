"""Choose a minimum weight for a nearly complete network, before it is clustered.

Falling weights first fill the modules with triangles, and then join strangers. So the cutoff is
where the mean clustering coefficient most exceeds the density, which is what chance gives.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.edge_hints import strength_columns
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.indexing import heaviest_edges
from divanc_cyto.analysis.run_messages import note_compiling
from divanc_cyto.analysis.weights import evident_confidence, rounded_down
from divanc_cyto.data.conditions import Condition, EdgeColumns, Mask, at_least, parse_conditions
from divanc_cyto.engine.graph.adjacency import build_adjacency, totals
from divanc_cyto.engine.jit import Reals
from divanc_cyto.engine.precompile import precompile
from divanc_cyto.engine.refinement.candidates import SMALLEST_LUMP
from divanc_cyto.engine.scoring.motifs import count_motifs
from divanc_cyto.feedback import progress, warn
from divanc_cyto.options import ClusterOptions

_DENSE = 0.3  # of all pairs; of correlations, about half are positive
_MOST_EDGES_PER_NODE = 50
_STEPS = 20
_TOLERANCE = 0.03  # near the peak, a weak edge too many does less harm than one too few
_CHANCE_EXCESS = 0.25  # correlations of noise stay below it, unless the samples are very few


def cutoff_of(edges: EdgeList, options: ClusterOptions) -> Condition | None:
    """The cutoff for a graph, which is the reader's if that has chosen one."""
    if edges.metadata.threshold:
        return Condition.parse(edges.metadata.threshold)
    if not _is_too_dense(len(edges.graph), len(edges.rows)):
        return None
    kept = edges.meeting(parse_conditions(options["keep"]))
    return choose_cutoff(kept.ends, kept.columns, slice(None), weight=options["weight"])


def choose_cutoff(
    ends: NDArray[np.integer], columns: EdgeColumns, kept: Mask | slice, *, weight: str | int | None
) -> Condition | None:
    """The cutoff for the kept rows, by `weight` or by a column that is evidently a strength."""
    name = next(iter(strength_columns(columns.texts)), None) if weight is None else weight
    if name is None or (column := columns.called(name)) is None:
        return None
    ends = ends[kept]
    node_count = int(np.count_nonzero(np.bincount(ends.ravel())))
    is_confidence = column == evident_confidence(columns.texts)
    if not _is_too_dense(node_count, len(ends), is_confidence):
        return None
    numbers = columns.numbers(column)[kept]
    usable = (numbers > 0) & (ends[:, 0] != ends[:, 1])
    # Below -1 it is no correlation, and either sign may be the strong one.
    if not (np.isfinite(numbers).all() and numbers.min() >= -1):
        return None
    edges, weights = heaviest_edges(ends[usable], numbers[usable])
    if not _is_too_dense(node_count, len(edges), is_confidence):
        return None
    least = _most_clustered(node_count, edges, weights)
    return at_least(name, least) if least > max(0, numbers.min()) else None


def _is_too_dense(node_count: int, edge_count: int, is_confidence: bool = False) -> bool:
    """A database has cut its edges by confidence already, so then dense alone is not enough."""
    is_dense = node_count >= SMALLEST_LUMP and edge_count >= _DENSE * node_count**2 / 2
    is_heavy = edge_count > _MOST_EDGES_PER_NODE * node_count
    return is_dense and is_heavy if is_confidence else is_dense or is_heavy


def _most_clustered(node_count: int, edges: NDArray[np.int32], weights: Reals) -> float:
    most = min(len(edges), _MOST_EDGES_PER_NODE * node_count)
    counts = np.geomspace(node_count, most, _STEPS).round().astype(int)
    rising = np.sort(weights)[-most:]
    above_widest_gap = rising[np.diff(rising).argmax() + 1]
    steps = sorted(set(map(rounded_down, [*rising[-counts], above_widest_gap])))
    precompile(note_compiling)
    excess: dict[float, float] = {}
    with progress("Choosing a minimum weight") as advance:
        for least in steps:
            if len(strong := edges[weights >= least]) <= 2 * most:  # ties can bring in all pairs
                excess[least] = _excess_clustering(node_count, strong, lambda _: advance(0.0))
    best = max(excess.values(), default=np.nan)
    if best < _CHANCE_EXCESS:
        warn(
            "At no minimum weight do the edges form distinct groups, so many clusters may be "
            f"chance. If the weights are distances, keep the low ones with {option('keep')}."
        )
    return next((least for least in excess if excess[least] >= best - _TOLERANCE), 0)


def _excess_clustering(
    node_count: int, edges: NDArray[np.int32], advance: Callable[[float], None]
) -> float:
    graph = build_adjacency(int(edges.max()) + 1, edges)
    triangles = count_motifs(graph, advance).triangles
    closed = totals(graph.ends.ravel(), triangles.repeat(2), len(graph.degree))
    coefficients = closed / np.maximum(graph.degree * (graph.degree - 1), 1)
    return float(coefficients.sum() - 2 * len(edges) / (node_count - 1)) / node_count
