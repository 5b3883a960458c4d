"""Give fold changes their signs, and take their logarithms."""

import math
import re

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.fold_changes import (
    DIRECTION,
    called_fold_changes,
    direction_of,
    is_change,
)
from divanc_cyto.analysis.measurements.numbers import Columns
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted

_NEITHER_WAY = re.compile(r"|-|n\.?[sac]\.?|no.*|un.*|stable|normal", re.IGNORECASE)


def scaled(column: str, table: Columns, *, as_logarithm: bool) -> tuple[Reals, list[str]]:
    """A numeric column's values or their log2, with the sign that the table means, and remarks."""
    parsed = table.values(column)
    assert parsed
    if parsed.ambiguous:
        raise DivancError(
            f"In column {column!r}, the comma in {parsed.ambiguous[0]!r} may be a decimal "
            "comma or separate thousands. Save the table with decimal points and no other marks."
        )
    numbers, remarks, signs = parsed.numbers, [*parsed.remarks], np.ones_like(parsed.numbers)
    is_logged, sizes = bool(called_fold_changes([column])), np.abs(numbers)
    # Such a column has -4 or 4 for a quarter. A zero is a missing value.
    is_folded = is_change(column) and not is_logged and not ((sizes > 0) & (sizes < 1)).any()
    if (numbers < 0).any():
        if not as_logarithm:
            return numbers, remarks
        if not is_folded:
            raise DivancError(
                f"Column {column!r} has negative values, so it is a logarithm or a difference "
                f"already. Give {option('measurement', column)}."
            )
        signs = np.sign(numbers)
        remarks.append(f"{column!r} has no value between -1 and 1, so -4 was read as a quarter.")
    elif (is_logged or is_folded) and (ways := _column_of_directions(column, table)):
        signs[[direction_of(str(cell)) == "down" for cell in table.cells(ways)]] = -1
        remarks.append(f"{column!r} has no sign, so it got that of column {ways!r}.")
    if not as_logarithm:
        return signs * sizes, remarks
    # Where x / 0 is infinity, 0 / x is a ratio too. Elsewhere, zero is what was not seen.
    if (zeros := int((sizes == 0).sum())) and (is_folded or not np.isinf(sizes).any()):
        sizes[sizes == 0] = math.nan
        remarks.append(f"In {column!r}, {counted(zeros, 'zero')} counted as not measured.")
    with np.errstate(divide="ignore"):
        return signs * np.log2(sizes), remarks


def _column_of_directions(column: str, table: Columns) -> str | None:
    """The column that says "up" or "down" for a fold change, if it says "down" anywhere.

    Of several, it is the one whose name is most like the fold change's, and then the next.
    """
    names = table.names
    after = names.index(column)
    found = {name: ways for name in names[after:] + names[:after] if (ways := _ways(name, table))}
    own = set(re.findall(r"[^\W_]+", column))
    best = max(found, key=lambda name: len(own & set(re.findall(r"[^\W_]+", name))), default=None)
    return best if best and "down" in found[best] else None


def _ways(name: str, table: Columns) -> set[str]:
    """The directions in a column that holds nothing else."""
    cells = {str(cell or "") for cell in table.cells(name)}
    is_pure = all(DIRECTION.fullmatch(cell) or _NEITHER_WAY.fullmatch(cell) for cell in cells)
    return set(map(direction_of, cells)) - {""} if is_pure else set()
