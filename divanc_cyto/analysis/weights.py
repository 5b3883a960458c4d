"""Edge confidence: finding the column, and checking its values."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable
from decimal import ROUND_FLOOR, Context
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from divanc_cyto.advice import option
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.data.cells import as_number
from divanc_cyto.data.conditions import Condition, Values, column_called, keeping
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, warn

# Best first, by their letters alone. A bare "score" or "weight" could be anything.
_CONFIDENCES = (
    "stringdbscore",
    "combinedscore",
    "intactmiscore",
    "miscore",
    "confidence",
    "confidencescore",
    "confidencevalue",
    "pint",  # BioPlex's
    "pinteraction",
)
_MARKS_OF_STRINGS_API = {"ncbitaxonid", "escore"}  # whose combined score is called "score"
_P_VALUE = re.compile(r"[pqe]val(ue)?|fdr|^[pq]$|padj|adjp|bonferroni")
_TINY = 1e-10


def evident_confidence(columns: Iterable[str]) -> str | None:
    """The edge column whose name says that it is a confidence, such as STRING's score."""
    named = {_letters(column): column for column in columns}
    if named.keys() & _MARKS_OF_STRINGS_API and "score" in named:
        named.setdefault("combinedscore", named["score"])
    return next((named[known] for known in _CONFIDENCES if known in named), None)


def usable_confidence(columns: list[str], cells: Callable[[str], list[Any]]) -> str | None:
    """The best evident confidence that can weigh every edge."""
    if (best := evident_confidence(columns)) is None:
        return None
    if are_weights(cells(best)):
        return best
    return usable_confidence([column for column in columns if column != best], cells)


def are_weights(cells: list[Any]) -> bool:
    """Whether all are numbers above zero, and unlike p-values."""
    weights = Values.of(cells).numbers()
    is_whole = len(weights) > 0 and np.isfinite(weights).all() and weights.min() > 0
    return bool(is_whole) and not _are_like_p_values(weights)


def is_p_value(column: str) -> bool:
    """Whether a column's name says that low values are the good ones."""
    return bool(_P_VALUE.search(_letters(column)))


def rounded_down(weight: float) -> float:
    """A weight cut to three digits: short to type, and as a minimum it keeps that weight."""
    return float(Context(prec=3, rounding=ROUND_FLOOR).create_decimal(str(weight)))


def read_weights(
    edges: EdgeList, weight: str | int, min_weight: float | None
) -> NDArray[np.float64]:
    """Each edge's weight: finite, and above zero unless `min_weight` is going to drop it."""
    if not edges.rows:
        return np.empty(0)
    column = _find_column(edges, weight)
    weights = edges.columns.numbers(column)
    _warn_of_p_values(column, weights, min_weight or 0)
    unusable = ~np.isfinite(weights)
    unusable |= (weights <= 0) & (weights >= (-math.inf if min_weight is None else min_weight))
    if unusable.any():
        faults = Counter(map(_fault, compress(edges.cells(column), unusable)))
        raise DivancError(_explain(faults, column, len(weights)))
    return weights


def _find_column(edges: EdgeList, weight: str | int) -> Any:
    if isinstance(weight, bool) or not isinstance(weight, str | int | np.integer):
        raise DivancError(f"weight must be a column's name or number, not {weight!r}.")
    filled, header, _ = edges.columns
    column = column_called(weight, {*filled, *header, *edges.metadata.empty}, header)
    if column is not None and column in filled:
        return column
    numeric = [
        repr(name)
        for name in filled
        if np.isfinite(edges.columns.numbers(name)).any() and not str(name).endswith("SUID")
    ]
    cure = (
        f"The edges' numeric columns are {', '.join(numeric)}."
        if numeric
        else "The edges have no numeric column, so leave the weight option out."
    )
    if column is not None:
        raise DivancError(f"Column {weight!r} is empty, so it gives no weights. {cure}")
    raise DivancError(f"The edges have no column {weight!r} with weights in it. {cure}")


def _warn_of_p_values(column: Any, weights: NDArray[np.float64], least: float) -> None:
    known = weights[weights > 0]
    if not len(known) or known.max() > 1:  # such as the logarithms of p-values
        return
    # WGCNA's powers of correlations are as tiny, until a minimum cuts them off.
    if is_p_value(str(column)) or (least < _TINY and _are_like_p_values(known)):
        significant = keeping(Condition(str(column), "<=", "0.05"))
        warn(
            f"Column {column!r} looks like a p-value or an FDR, where low is good, but a high "
            f"weight is a strong edge. Give {significant} instead."
        )


def _are_like_p_values(weights: NDArray[np.float64]) -> bool:
    return bool(weights.min() < _TINY and np.median(weights) < 1e-3)


def _letters(name: str) -> str:
    return "".join(filter(str.isalpha, name.lower()))


def _fault(value: Any) -> str:
    text = "" if value is None else str(value).strip().lower()
    number = as_number(value)
    if not text:
        return "missing"
    if math.isnan(number):
        return "NaN" if text == "nan" else "non-numeric"
    if math.isinf(number):
        return "infinite"
    return "zero" if number == 0 else "negative"


def _explain(faults: Counter[str], column: Any, edge_count: int) -> str:
    kinds = ", ".join(f"{count} {fault}" for fault, count in faults.most_common())
    limits = [Condition(str(column), ">", "0")] if faults.keys() - {"infinite"} else []
    limits += [Condition(str(column), "<", "inf")] * ("infinite" in faults)
    if faults.total() == edge_count:
        cure = "Choose another column."
    elif faults.keys() <= {"zero", "negative"}:
        cure = f"Choose another column, or drop those edges with {option('min_weight')} above 0."
    else:
        cure = f"To cluster the other edges, add {keeping(*limits)}. Or choose another column."
    return (
        f"Weights must be numbers above zero, but column {column!r} has none for "
        f"{faults.total()} of {counted(edge_count, 'edge')}: {kinds}. {cure}"
    )
