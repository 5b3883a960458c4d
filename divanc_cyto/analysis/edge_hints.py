"""What the columns of the edges suggest for a run."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.weights import (
    evident_confidence,
    is_p_value,
    rounded_down,
)
from divanc_cyto.data.conditions import Condition, keeping
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.non_interactions import CORRELATION, is_signed, kinds_in
from divanc_cyto.feedback import counted, listed, note, warn

_KIND_COLUMN = re.compile(r"type|kind|group|category|evidence|^interaction$", re.IGNORECASE)
_STRENGTH_COLUMN = re.compile(f"weight|score|{CORRELATION}", re.IGNORECASE)
_NO_STRENGTH = re.compile(r"id$|::niche$|betweenness|distance", re.IGNORECASE)
_EDGES_SAMPLED = 10_000


def note_unused_evidence(edges: EdgeList, keep: Sequence[Condition], *, is_weighted: bool) -> None:
    columns = edges.columns
    if not is_weighted and (confidence := evident_confidence(columns.texts)):
        _note_confidence(confidence, columns.numbers(confidence))
    of_kinds = list(filter(_KIND_COLUMN.search, columns.texts))
    if not any(columns.called(condition.column) in of_kinds for condition in keep):
        for column in of_kinds:
            _note_mixed_kinds(edges, column)


def warn_of_opposed_edges(edges: EdgeList, keep: Sequence[Condition], weight: object) -> None:
    """Warn of a column that may be a correlation, and neither weighs nor chooses the edges."""
    used = {edges.columns.called(name) for name in (weight, *(one.column for one in keep))}
    for column in filter(_STRENGTH_COLUMN.search, edges.columns.texts):
        if column in used or not is_signed(values := edges.columns.numbers(column)):
            continue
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
    columns, varied = EdgeList.of(graph).columns, []
    for column in filter(_may_be_strength, columns.texts):
        values = columns.numbers(column)
        if (values > 0).all() and values.min() < values.max():
            varied.append(column)
    return next(iter(strength_columns(varied)), varied[0] if len(varied) == 1 else None)


def strength_columns(names: Sequence[str]) -> list[str]:
    """The columns whose names say that high is strong, a confidence first."""
    named = (name for name in filter(_STRENGTH_COLUMN.search, names) if _may_be_strength(name))
    return [*filter(None, [evident_confidence(names)]), *named]


def _may_be_strength(column: str) -> bool:
    return not (is_p_value(column) or _NO_STRENGTH.search(column))


def _note_confidence(column: str, values: NDArray[np.float64]) -> None:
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


def _note_mixed_kinds(edges: EdgeList, column: str) -> None:
    """Advise the one value that is wanted. If several are, advise dropping each of the others."""
    sample = edges.rows[:: len(edges.rows) // _EDGES_SAMPLED + 1]
    if len(kinds_in(row.get(column) for row in sample)) < 2:
        return
    kinds = kinds_in(edges.cells(column))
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
