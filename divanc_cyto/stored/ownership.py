"""Which columns and styles are a result's own, judged from plain rows and names.

A running Cytoscape and a session file are held to the same rules. A `row` is a network's one row.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

from divanc_cyto.advice import option
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.tables import qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.stored.schema import (
    CHILD_FACTS,
    EARLIER_POSITION,
    EDGE_COLUMNS,
    FORMAT,
    MEASUREMENT_PREFIXES,
    NODE_COLUMNS,
    OVERVIEW,
    OWN_FACTS,
    cells,
    made_for,
)
from divanc_cyto.stored.undo_log import UndoLog

Kind = Literal["node", "edge", "network"]
Row = Mapping[str, Any]


def names_in(namespace: str, columns: Iterable[str]) -> set[str]:
    """The names of the columns in the namespace, without it and in lower case."""
    return set(cells(dict.fromkeys(columns, True), namespace))


def facts_of(row: Row, namespace: str) -> dict[str, Any]:
    facts = cells(row, namespace)
    if isinstance(facts.get("format"), int) and facts["format"] > FORMAT:
        raise DivancError(
            f"The result in this network was written by divanc-cyto {facts.get('version')}, "
            f"which is newer than this one. Upgrade, or use another {option('name')}."
        )
    return facts


def record_of(facts: Row, node_columns: Callable[[], Iterable[str]]) -> UndoLog:
    """The record of a network that has our `format` column, and these node columns of ours.

    Without a record, the columns came with a file or, if that cell is empty, from a parent.
    """
    if record := UndoLog.parse(facts.get("record")):
        return record
    values = sorted(name for name in node_columns() if name.startswith(MEASUREMENT_PREFIXES))
    names = [*NODE_COLUMNS, *EARLIER_POSITION, *values]
    return UndoLog(names, [*EDGE_COLUMNS], imported="format" in facts)


def other_records(row: Row, namespace: str) -> dict[str, UndoLog]:
    """The records of the network's other results, by namespace."""
    found = {
        name.removesuffix("::record"): UndoLog.parse(value)
        for name, value in row.items()
        if name.endswith("::record")
    }
    return {
        other: record
        for other, record in found.items()
        if record and other.lower() != namespace.lower()
    }


def refuse_clashes(
    namespace: str, record: UndoLog | None, kind: Kind, there: Iterable[str], wanted: Iterable[str]
) -> None:
    """Stop if a name that we want, without its namespace, is that of a column of the user's."""
    ours: Iterable[str] = ()
    if record:
        ours = {"node": record.node_columns, "edge": record.edge_columns}.get(kind, OWN_FACTS)
    if clashes := (names_in(namespace, there) & {*map(str.lower, wanted)}) - {
        *map(str.lower, ours)
    }:
        listed = ", ".join(qualified(namespace, name) for name in sorted(clashes))
        raise DivancError(
            f"The {kind} table already has {listed}, which belongs to no result of this "
            "network. Nothing was changed. Give the result another namespace with "
            f"{option('name')}, or rename that in Cytoscape."
        )


def refuse_overview(row: Row, namespace: str) -> None:
    if (origin := made_for(row, namespace)) and origin[1] == OVERVIEW:
        raise DivancError(
            f"{row.get('name')!r} is the overview of a result. Choose the network that you want "
            f"to cluster, or, to cluster the overview itself, give another {option('name')}."
        )


def restyled(record: UndoLog, shown: str, ours: str, others: Iterable[UndoLog]) -> UndoLog:
    """The record once our style has taken the place of the one that was `shown`."""
    if shown != ours:
        # If it is another result's style, that result may be cleared before this one.
        behind = [name for other in others if other.style == shown for name in other.earlier_styles]
        earlier = [name for name in dict.fromkeys([shown, *behind]) if name != ours]
        record = replace(record, earlier_styles=earlier)
    return replace(record, style=ours)


def users_style(row: Row, shown: str) -> str:
    """The style that a view had before any result's, given the one that it has."""
    records = other_records(row, "").values()
    return next(
        (r.earlier_styles[-1] for r in records if r.style == shown and r.earlier_styles), shown
    )


def could_be_titled(style: Style, title: str) -> bool:
    """Whether this is the style's title, perhaps with the number that a clash would add."""
    return bool(re.fullmatch(re.escape(style.title) + r"(_\d+)?", title, re.IGNORECASE))


def has_our_mappings(style: Style, mappings: Iterable[tuple[str, str]]) -> bool:
    """Whether half of the style's (property, column) pairs are there: users may adjust it."""
    ours = {(rule.property, rule.column.lower()) for rule in style.rules}
    return 2 * len(ours & {(name, column.lower()) for name, column in mappings}) >= len(ours)


def facts_to_give_up(row: Row, namespace: str) -> tuple[str, ...]:
    """The network columns whose removal makes a network the user's. A result of its own stays."""
    return CHILD_FACTS if "format" in cells(row, namespace) else (*OWN_FACTS, *CHILD_FACTS)


def kept_notice(name: str, work: Collection[str]) -> str:
    *others, last = work
    done = f"{', '.join(others)} and {last}" if others else last
    return f"Kept {name!r}, which was {done}. It is yours now: later runs leave it alone."
