"""Turn the names that the user typed into measurements, from the columns that are on offer."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from divanc_cyto.advice import option
from divanc_cyto.analysis.measurements.fold_changes import called_fold_changes, may_be_spread
from divanc_cyto.analysis.measurements.keys import find
from divanc_cyto.analysis.measurements.measuring import Asked, take
from divanc_cyto.analysis.measurements.numbers import Columns
from divanc_cyto.analysis.measurements.sections import Section
from divanc_cyto.data.graphs import Graph, node_column_names
from divanc_cyto.data.measurements import Measurement
from divanc_cyto.data.names import BOOKKEEPING, NAME
from divanc_cyto.data.tables import qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed, note
from divanc_cyto.options import DEFAULT_NAMESPACE

Offer = dict[str, list[Section]]  # the sections that have each column

_MOST_TAKEN = 20
_LOGARITHM = re.compile(r"log2\((.+)\)", re.IGNORECASE | re.DOTALL)


def node_columns(graph: Graph) -> Offer:
    """The columns of the network itself."""
    ours = qualified(DEFAULT_NAMESPACE, "")
    keys = {
        str(key): key
        for key in node_column_names(graph)
        if key not in (NAME, *BOOKKEEPING) and not str(key).startswith(ours)
    }
    table = Columns([*keys], lambda name: [row.get(keys[name]) for row in graph.nodes.values()])
    section = Section(table, {node: (row,) for row, node in enumerate(graph)})
    return {name: [section] for name in keys}


def choose(name: str, offer: Offer, significance: str | None = None) -> list[Measurement]:
    """The measurements of a name, one for each group of rows.

    Args:
        name: `COLUMN` or `log2(COLUMN)`, and perhaps ` (GROUP)`.
        significance: The column of adjusted p-values, or "none". By default it is looked for.
    """
    asked = understand(name, offer)
    if asked is None:
        raise DivancError(f"No column {name!r} has values for the nodes. {cure(offer)}")
    groups = _groups(asked, offer[asked.column])
    found = [take(asked, section, group, significance) for group, section in groups]
    if not any(one.values for one in found):
        has_numbers = any(_has_values(asked.column, section) for _, section in groups)
        held = "only zeros" if has_numbers else "no numbers"
        raise DivancError(f"Column {asked.column!r} holds {held} for the nodes. {cure(offer)}")
    left_out = "{!r} has no value for any node, and was left out."
    remarks = (one.remarks if one.values else [left_out.format(one.name)] for one in found)
    for remark in dict.fromkeys(remark for own in remarks for remark in own):
        note(remark, important=True)
    return [one for one in found if one.values]


def fold_changes_in(offer: Offer) -> list[str]:
    """Every log fold change that has values, but none twice: MAGeCK repeats its own."""
    distinct: dict[bytes, str] = {}
    for name in _usable({name: offer[name] for name in called_fold_changes(offer)}):
        tables = dict.fromkeys(section.table for section in offer[name])
        numbers = np.concatenate([own.numbers for one in tables if (own := one.values(name))])
        if not may_be_spread(name) or (numbers < 0).any():
            distinct.setdefault(numbers.tobytes(), name)
    return list(distinct.values())


def evident_changes(offer: Offer) -> list[str]:
    """The log fold changes to take unasked. None, if they are so many that the user must choose."""
    names = fold_changes_in(offer)
    return names if len(names) <= _MOST_TAKEN else []


def cure(offer: Offer) -> str:
    if columns := _usable(offer):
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


def _with_groups(name: str) -> Iterator[tuple[str, str | None]]:
    yield name, None
    if name.endswith(")"):
        for bracket in reversed([*re.finditer(r" \(", name)]):
            yield name[: bracket.start()], name[bracket.end() : -1]


def _groups(asked: Asked, sections: list[Section]) -> list[tuple[str, Section]]:
    """The sections that are asked for, with their labels. Several sheets are groups too."""
    has_sheets = len({section.table for section in sections}) > 1
    groups = [
        (", ".join(filter(None, [one.table.title * has_sheets, one.group])), one)
        for one in sections
        if one.table.values(asked.column)
    ]
    if asked.group is None or not groups:
        return groups
    named = {label: section for label, section in groups if label}
    if label := find(asked.group, named):
        return [(label, named[label])]
    raise DivancError(
        f"Column {asked.column!r} has no group {asked.group!r}. "
        + (
            f"Its groups are {listed([*map(repr, named)])}."
            if named
            else f"Give {option('measurement', asked.title)}, or name the table's column of "
            f"groups with {option('data_group')}."
        )
    )


def _usable(offer: Offer) -> list[str]:
    return [name for name, own in offer.items() if any(_has_values(name, one) for one in own)]


def _has_values(name: str, section: Section) -> bool:
    column = section.table.values(name)
    return column is not None and (bool(column.ambiguous) or section.has_any(column.numbers))
