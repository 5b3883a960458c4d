"""Take one measurement from one section of a table, and say how its column was understood."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements import p_values
from divanc_cyto.analysis.measurements.averages import rank
from divanc_cyto.analysis.measurements.fold_changes import RATIO, called_fold_changes
from divanc_cyto.analysis.measurements.scales import scaled
from divanc_cyto.analysis.measurements.sections import Section
from divanc_cyto.data.measurements import Measurement, NodeValues, Significance
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed
from divanc_cyto.options import NONE

_LOGGED = re.compile(r"log|p.?val|count|variability", re.IGNORECASE)


class Asked(NamedTuple):
    """What a name such as "log2(Ratio) (T cells)" asks for. `title` is it without the group."""

    title: str
    column: str
    is_logarithm: bool
    group: str | None


def take(asked: Asked, section: Section, group: str, tested_by: str | None) -> Measurement:
    """`tested_by` is the column of adjusted p-values, or "none". By default it is looked for."""
    column, table, nodes = asked.column, section.table, section.nodes
    numbers, remarks = scaled(column, table, as_logarithm=asked.is_logarithm)
    is_fold_change = bool(
        RATIO.search(column) if asked.is_logarithm else called_fold_changes([column])
    )
    is_signed = is_fold_change or asked.is_logarithm or bool((numbers < 0).any())
    tests = None
    if tested_by is None and is_fold_change:
        tests = p_values.belonging_to(column, section, numbers)
    elif tested_by is not None and tested_by.lower() != NONE:
        tests = p_values.named(tested_by, table, numbers)
        if not is_signed and (numbers < 1).any():
            raise DivancError(
                f"{column!r} has no negative value, so it does not tell up from down. If it "
                f"is a ratio, give {option('measurement', f'log2({column})')}. If it is a "
                "logarithm already, put 'logFC' into its name."
            )
        is_signed = True

    # Any test of the table shows which rows are copies, even if it is not of this measurement.
    any_tests = tests or p_values.any_of(table, numbers)
    values, levels = section.by_gene(numbers, any_tests.numbers if any_tests else numbers * np.nan)
    copies, distinct = section.find_copies(values, levels if any_tests else None)
    values, tested = values[: len(nodes)], NodeValues(nodes, levels[: len(nodes)])
    significance = None
    if tests and tested:
        significance = Significance(tests.column, tested, tests.adjusted_here)

    if not is_signed and RATIO.search(asked.title) and not _LOGGED.search(asked.title):
        remarks.append(
            f"{asked.title!r} looks like a ratio, where 1 means no change. To tell up from down, "
            f"give {option('measurement', f'log2({asked.title})')}."
        )
    if significance or (is_signed and tested_by is None):
        remarks += _about_p_values(asked.title, significance, section)
    return Measurement(
        f"{asked.title} ({group})" if group else asked.title,
        NodeValues(nodes, values),
        is_signed,
        table.source,
        is_fold_change,
        significance,
        copies,
        rank(nodes, values, among=distinct) if table.source else None,
        remarks=tuple(remarks),
    )


def _about_p_values(title: str, found: Significance | None, section: Section) -> Iterator[str]:
    if found is None:
        if columns := p_values.p_value_columns(section.table.names):
            yield (
                f"No p-values evidently belong to {title!r}. If one of "
                f"{listed([*map(repr, columns)], 8)} does, give it to {option('significance')}."
            )
    elif found.adjusted_here:
        yield (
            f"{title!r} has only raw p-values, so {found.column!r} was adjusted over "
            f"{counted(len(section.rows), 'row')} by Benjamini and Hochberg's method. That "
            "is too lenient if the table was cut to its hits."
        )
    elif p_values.is_called_raw(found.column):
        yield f"{found.column!r} was taken as it is, with no adjustment for multiple tests."
