"""Turn the names that the user typed into measurements, from the columns that are on offer."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import filterfalse
from math import isfinite, isnan
from typing import NamedTuple

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements import p_values
from divanc_cyto.analysis.measurements.changes import rank
from divanc_cyto.analysis.measurements.fold_changes import RATIO, called_fold_changes, may_be_spread
from divanc_cyto.analysis.measurements.numbers import Parsed, parse
from divanc_cyto.analysis.measurements.p_values import PValues
from divanc_cyto.analysis.measurements.scales import Scaled, scaled
from divanc_cyto.analysis.measurements.sections import (
    Reading,
    Section,
    copies_among,
    number_reader,
    readings_of,
)
from divanc_cyto.analysis.significance import Reals
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.measurements import Measurement, Significance
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note
from divanc_cyto.options import DEFAULT_NAMESPACE

NO_SIGNIFICANCE = "none"

_MOST_TAKEN = 20
_LOGARITHM = re.compile(r"log2\((.+)\)", re.IGNORECASE | re.DOTALL)
_LOGGED = re.compile(r"log|p.?val|count|variability", re.IGNORECASE)


class Numbers(NamedTuple):
    """A numeric column in one section. `group` tells it from the same column in other sections."""

    column: Parsed
    section: Section
    group: str | None = None

    @property
    def is_usable(self) -> bool:
        rows = [row for own in self.section.nodes.values() for row in own]
        return bool(self.column.ambiguous) or not np.isnan(self.column.numbers[rows]).all()


# By the column's name. Each is worked out when it is called, and gives none if it is not numeric.
Offer = Mapping[str, Callable[[], list[Numbers]]]


class Asked(NamedTuple):
    """What a name such as "log2(Ratio) (T cells)" asks for. `title` is it without the group."""

    title: str
    column: str
    is_logarithm: bool
    group: str | None


def node_columns(graph: Graph) -> Offer:
    """The columns of the network itself."""
    ours = qualified(DEFAULT_NAMESPACE, "")
    keys = {
        str(key): key
        for key in dict.fromkeys(key for row in graph.nodes.values() for key in row)
        if key not in (NAME, *BOOKKEEPING) and not str(key).startswith(ours)
    }

    def cells(name: str) -> list[object]:
        return [row.get(keys[name]) for row in graph.nodes.values()]

    section = Section(
        keys, cells, number_reader(cells), {node: (row,) for row, node in enumerate(graph)}
    )

    @cache
    def parts(name: str) -> list[Numbers]:
        return [Numbers(column, section)] if (column := parse(name, cells(name))) else []

    return {name: partial(parts, name) for name in keys}


def choose(name: str, offer: Offer, significance: str | None = None) -> list[Measurement]:
    """The measurements of a name, one for each group of rows.

    Args:
        name: `COLUMN` or `log2(COLUMN)`, and perhaps ` (GROUP)`.
        significance: The column of adjusted p-values, or "none". By default it is looked for.
    """
    asked = understand(name, offer)
    if asked is None:
        raise DivancError(f"No column {name!r} has values for the nodes. {cure(offer)}")
    parts = offer[asked.column]()
    if asked.group is not None and parts:
        parts = [_of_group(asked, parts)]
    measurements: list[Measurement] = []
    remarks: list[str] = []
    for part in parts:
        measurement = _measurement(asked, part, significance)
        if measurement.values:
            own = (*measurement.remarks, *_advice(asked, measurement, part, significance))
            measurements.append(replace(measurement, remarks=own))
            remarks += own
        else:
            remarks.append(f"{measurement.name!r} has no value for any node, and was left out.")
    if not measurements:
        held = "only zeros" if any(part.is_usable for part in parts) else "no numbers"
        raise DivancError(f"Column {asked.column!r} holds {held} for the nodes. {cure(offer)}")
    for remark in dict.fromkeys(remarks):
        note(remark, important=True)
    return measurements


def fold_changes_in(offer: Offer) -> list[str]:
    """Every log fold change that has values, but none twice: MAGeCK repeats its own."""
    distinct: dict[bytes, str] = {}
    for name in usable({name: offer[name] for name in called_fold_changes(offer)}):
        numbers = np.concatenate([part.column.numbers for part in offer[name]()])
        if not may_be_spread(name) or (numbers < 0).any():
            distinct.setdefault(numbers.tobytes(), name)
    return list(distinct.values())


def evident_changes(offer: Offer) -> list[str]:
    """The log fold changes to take unasked. None, if they are so many that the user must choose."""
    names = fold_changes_in(offer)
    return names if len(names) <= _MOST_TAKEN else []


def usable(offer: Offer) -> list[str]:
    return [name for name, parts in offer.items() if any(part.is_usable for part in parts())]


def cure(offer: Offer) -> str:
    if columns := usable(offer):
        return f"Give {option('measurement')} one of: {listed([*map(repr, columns)], 100)}."
    return f"There is no numeric column, so give a table of your values with {option('data')}."


def understand(name: str, columns: Collection[str]) -> Asked | None:
    """Read a name by the columns that there are, as their names can have brackets too."""
    for title, group in _with_groups(name.strip()):
        if column := find(title, columns):
            return Asked(title if group else name, column, False, group)
        if (inner := _LOGARITHM.fullmatch(title)) and (asked := understand(inner[1], columns)):
            title = f"log2({asked.title})" if asked.group else title
            return Asked(title, asked.column, True, group or asked.group)
    return None


def find(name: str, columns: Collection[str]) -> str | None:
    """The column of that name, else the only one that differs in case, outer spaces or a #."""
    alike = [known for known in columns if _bare(known) == _bare(name)]
    return name if name in columns else alike[0] if len(alike) == 1 else None


def _bare(name: str) -> str:
    return name.strip("# ").casefold()


def _with_groups(name: str) -> Iterator[tuple[str, str | None]]:
    yield name, None
    if name.endswith(")"):
        for bracket in reversed([*re.finditer(r" \(", name)]):
            yield name[: bracket.start()], name[bracket.end() : -1]


def _of_group(asked: Asked, parts: list[Numbers]) -> Numbers:
    groups = {part.group: part for part in parts if part.group is not None}
    if group := find(asked.group or "", groups):
        return groups[group]
    raise DivancError(
        f"Column {asked.column!r} has no group {asked.group!r}. "
        + (
            f"Its groups are {listed([*map(repr, groups)])}."
            if groups
            else f"Give {option('measurement', asked.title)}, or name the table's column of "
            f"groups with {option('data_group')}."
        )
    )


def _measurement(asked: Asked, part: Numbers, significance: str | None) -> Measurement:
    section, (numbers, remarks) = part.section, _numbers(asked, part)
    is_fold_change = bool(
        RATIO.search(asked.column) if asked.is_logarithm else called_fold_changes([asked.column])
    )
    is_signed = is_fold_change or asked.is_logarithm or bool((numbers < 0).any())
    tests = None
    if significance is None and is_fold_change:
        tests = p_values.find_p_values(asked.column, section, numbers)
    elif significance is not None and significance.lower() != NO_SIGNIFICANCE:
        tests = _named_p_values(significance, section, numbers)
        if not is_signed and (numbers < 1).any():
            raise DivancError(
                f"{asked.column!r} has no negative value, so it does not tell up from down. If it "
                f"is a ratio, give {option('measurement', f'log2({asked.column})')}. If it is a "
                "logarithm already, put 'logFC' into its name."
            )
    title = asked.title if part.group is None else f"{asked.title} ({part.group})"
    measurement = _on_nodes(title, section, numbers, tests)
    return replace(
        measurement,
        is_signed=is_signed or bool(tests),
        is_log_fold_change=is_fold_change,
        remarks=(*part.column.remarks, *remarks),
    )


def _numbers(asked: Asked, part: Numbers) -> Scaled:
    if ambiguous := part.column.ambiguous:
        raise DivancError(
            f"In column {asked.column!r}, the comma in {ambiguous[0]!r} may be a decimal "
            "comma or separate thousands. Save the table with decimal points and no other marks."
        )
    return scaled(asked.column, part.column.numbers, part.section, as_logarithm=asked.is_logarithm)


def _named_p_values(name: str, section: Section, numbers: Reals) -> PValues:
    column = find(name, section.columns)
    if column and (tests := p_values.read_p_values(column, section, numbers)):
        return tests
    fault = "does not hold p-values, which run from 0 to 1" if column else "is not there"
    columns = p_values.p_value_columns(section.columns) or section.columns
    raise DivancError(
        f"In {section.source or 'the node table'}, column {name!r} {fault}. Give "
        f"{option('significance')} one of: {listed([*map(repr, [*columns, NO_SIGNIFICANCE])])}."
    )


def _on_nodes(name: str, section: Section, numbers: Reals, tests: PValues | None) -> Measurement:
    """Give each node its value and p-value, find the copies, and rank them in their table."""
    # Any test of the table shows which rows are copies, even if it is not of this measurement.
    columns = p_values.p_value_columns(section.columns)
    any_tests = tests or next(
        filter(None, (p_values.read_p_values(one, section, numbers) for one in columns)), None
    )
    chances = any_tests.numbers if any_tests else np.full_like(numbers, np.nan)
    found = readings_of([*section.nodes.values(), *section.other_genes], numbers, chances)
    readings = {n: own for n, own in zip(section.nodes, found, strict=False) if not isnan(own[0])}
    others = [own for own in found[len(section.nodes) :] if not isnan(own[0])]

    def shows_copies(reading: Reading) -> bool:
        """Equal readings are one, but many genes are infinite with the same p-value."""
        return any_tests is not None and isfinite(reading[0])

    copies = copies_among(
        {n: own if shows_copies(own) else (None, *section.nodes[n]) for n, own in readings.items()}
    )
    distinct = set(filter(shows_copies, others)).difference(readings.values())
    others = [*distinct, *filterfalse(shows_copies, others)]
    tested = {node: p_value for node, (_, p_value) in readings.items() if p_value is not None}
    significance = None
    if tests and tested:
        significance = Significance(tests.column, tested, tests.adjusted_here)
    measurement = Measurement(
        name,
        {node: value for node, (value, _) in readings.items()},
        is_signed=False,
        source=section.source,
        significance=significance,
        copies=copies,
    )
    if section.source is None:
        return measurement
    return replace(measurement, ranking=rank(measurement, [value for value, _ in others]))


def _advice(
    asked: Asked, measurement: Measurement, part: Numbers, named: str | None
) -> Iterator[str]:
    """What the user should know of how a column and its p-values were understood."""
    title, significance = asked.title, measurement.significance
    if not measurement.is_signed and RATIO.search(title) and not _LOGGED.search(title):
        yield (
            f"{title!r} looks like a ratio, where 1 means no change. To tell up from down, give "
            f"{option('measurement', f'log2({title})')}."
        )
    if significance is None:
        columns = p_values.p_value_columns(part.section.columns)
        if columns and measurement.is_signed and named is None:
            yield (
                f"No p-values evidently belong to {title!r}. If one of "
                f"{listed([*map(repr, columns)], 8)} does, give it to {option('significance')}."
            )
    elif significance.adjusted_here:
        yield (
            f"{title!r} has only raw p-values, so {significance.column!r} was adjusted over "
            f"{counted(len(part.section.rows), 'row')} by Benjamini and Hochberg's method. That "
            "is too lenient if the table was cut to its hits."
        )
    elif p_values.is_called_raw(significance.column):
        yield f"{significance.column!r} was taken as it is, with no adjustment for multiple tests."
