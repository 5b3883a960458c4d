"""What the columns of the edges suggest for a run. A sample is enough, and keeps it quick."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.weights import (
    Attributes,
    evident_confidence,
    is_p_value,
    rounded_down,
)
from divanc_cyto.data.cells import as_numbers
from divanc_cyto.data.conditions import Condition, column_called, keeping
from divanc_cyto.data.graphs import Graph, NetworkMetadata, sample_of
from divanc_cyto.data.non_interactions import CORRELATION, is_signed, kinds_in
from divanc_cyto.feedback import counted, listed, note, warn

_KIND_COLUMN = re.compile(r"type|kind|group|category|evidence|^interaction$", re.IGNORECASE)
_STRENGTH_COLUMN = re.compile(f"weight|score|{CORRELATION}", re.IGNORECASE)
_NO_STRENGTH = re.compile(r"id$|::niche$|betweenness|distance", re.IGNORECASE)
_EDGES_FOR_COLUMNS = 100
_EDGES_FOR_VALUES = 10_000


def note_unused_evidence(graph: Graph, keep: Sequence[Condition], *, is_weighted: bool) -> None:
    columns = _columns(graph)
    if not is_weighted and (confidence := evident_confidence(columns)):
        _note_confidence(graph, confidence)
    of_kinds = list(filter(_KIND_COLUMN.search, columns))
    if _used(graph, keep).isdisjoint(of_kinds):
        for column in of_kinds:
            _note_mixed_kinds(graph, column)


def warn_of_opposed_edges(graph: Graph, keep: Sequence[Condition], weight: object) -> None:
    """Warn of a column that may be a correlation, and neither weighs nor chooses the edges."""
    used = _used(graph, keep, weight)
    for column in filter(_STRENGTH_COLUMN.search, _columns(graph)):
        if column in used or not is_signed(_numbers(column, _sample(graph, _EDGES_FOR_VALUES))):
            continue
        values = _numbers(column, _rows(graph))
        cure = keeping(Condition(column, ">", "0")) + _loss_of_gaps(values)
        if weight is None and np.isfinite(values).all():
            least = rounded_down(values[values > 0].min())
            cure = f"{option('weight', column)} and {option('min_weight', least)}"
        warn(
            f"Column {column!r} is negative for {np.count_nonzero(values < 0)} of {len(values)} "
            "edges, which join their nodes like any other, so opposed groups can become one "
            f"cluster. To leave them out, give {cure}."
        )
        return


def likely_weight(graph: Graph) -> str | None:
    """The column that most likely says how strong each edge is: by its name, or as the only one."""
    rows, varied = list(_sample(graph, _EDGES_FOR_VALUES)), []
    for column in _columns(graph):
        values = _numbers(column, rows)
        is_usable = (values > 0).all() and values.min() < values.max()
        if is_usable and _may_be_strength(column):
            varied.append(column)
    return next(iter(strength_columns(varied)), varied[0] if len(varied) == 1 else None)


def strength_columns(columns: Collection[object]) -> list[str]:
    """The columns whose names say that high is strong, a confidence first."""
    names = [name for name in columns if isinstance(name, str)]
    named = (name for name in filter(_STRENGTH_COLUMN.search, names) if _may_be_strength(name))
    return [*filter(None, [evident_confidence(names)]), *named]


def _may_be_strength(column: str) -> bool:
    return not (is_p_value(column) or _NO_STRENGTH.search(column))


def _numbers(column: str, rows: Iterable[Attributes]) -> NDArray[np.float64]:
    return as_numbers(row.get(column) for row in rows)


def _columns(graph: Graph) -> list[str]:
    rows = _sample(graph, _EDGES_FOR_COLUMNS)
    return [name for name in dict.fromkeys(chain.from_iterable(rows)) if isinstance(name, str)]


def _used(graph: Graph, keep: Sequence[Condition], weight: object = None) -> set[str]:
    """The columns that choose or weigh the edges."""
    columns, header = _columns(graph), NetworkMetadata.of(graph).columns
    wanted = [condition.column for condition in keep] + [weight] * (weight is not None)
    return {column_called(name, columns, header) for name in wanted}


def _note_confidence(graph: Graph, column: str) -> None:
    values = _numbers(column, _rows(graph))
    unusable = int(np.count_nonzero(~(values > 0)))
    if unusable == len(values):  # such as "high" and "low"
        return
    cure = option("weight", column)
    if unusable:
        positive = keeping(Condition(column, ">", "0"))
        cure += f" and {positive}, which drops the {counted(unusable, 'edge')} with none above 0"
    note(
        f"All edges count alike, though {column!r} says how sure each is. To use it, give {cure}.",
        important=True,
    )


def _note_mixed_kinds(graph: Graph, column: str) -> None:
    """Advise the one value that is wanted. If several are, advise dropping each of the others."""
    if len(kinds_in(row.get(column) for row in _sample(graph, _EDGES_FOR_VALUES))) < 2:
        return
    kinds = kinds_in(row.get(column) for row in _rows(graph))
    (first, wanted), *others = kinds.items()
    if len(wanted) == 1:
        cure = f"take only the {first} ones, give {keeping(Condition(column, '=', wanted[0]))}"
    else:
        dropped = (Condition(column, "!=", name) for _, names in others for name in names)
        unwanted = " or ".join(kind for kind, _ in others)
        cure = f"drop all that have {unwanted} evidence, give {keeping(*dropped)}"
    *former, last = kinds
    note(
        f"The network mixes {listed(former)} and {last} edges, and all are clustered alike. "
        f"To {cure}.",
        important=True,
    )


def _loss_of_gaps(values: NDArray[np.float64]) -> str:
    gaps = int(np.count_nonzero(np.isnan(values)))
    return f", which also drops the {counted(gaps, 'edge')} without a value" if gaps else ""


def _rows(graph: Graph) -> Iterator[Attributes]:
    return map(itemgetter(2), graph.edges(data=True))


def _sample(graph: Graph, size: int) -> Iterator[Attributes]:
    """The attributes of edges from all over the graph, without a step for each of the others."""
    nodes = [node for node, _ in sample_of(graph, size)]
    share = max(1, size // max(1, len(nodes)))
    for node in nodes:
        for edge in islice(graph.adj[node].values(), share):
            yield from edge.values() if graph.is_multigraph() else [edge]
