"""Find the columns of a table that hold the sets, their names and their members."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from divanc_cyto.readers.lists import (
    are_identifiers,
    are_numbers_mostly,
    are_phrases,
    are_values,
    mostly,
)
from divanc_cyto.readers.sets import producers
from divanc_cyto.readers.sets.columns import MOSTLY, Column, Columns
from divanc_cyto.readers.table import Producer
from divanc_cyto.readers.table.columns import Roles, columns_called

_WIDEST_WITHOUT_HEADINGS = 3  # among more columns, one will repeat by chance


class Layout(NamedTuple):
    """What the columns of a table hold.

    Attributes:
        names: A readable name for each set, if the sets are ids.
        members: Those that surely hold the members, in one kind of identifier each. The first
            tells them apart best.
        others: Those that may hold the members, though no heading says so, the likeliest first.
        has_a_row_per_set: False if a set is spread over rows, or shares its cell.
    """

    sets: Column
    names: Column | None
    members: list[Column]
    others: list[Column]
    has_a_row_per_set: bool
    producer: Producer | None = None

    def has_lists(self, column: Column) -> bool:
        """Whether to split a column of members. That of "Genes" may mostly have only one."""
        is_plural = self.has_a_row_per_set and column.name.endswith("s")
        return bool(self.producer) or is_plural or column.has_lists


def find_layout(columns: Columns, given: Roles, headings: Sequence[str]) -> Layout | None:
    """Complete the user's choice of "sets" and "members", by a known header or what is evident.

    Args:
        headings: Patterns for the heading of the sets, the surest first.
    """
    if not set(given.values()) <= columns.keys():
        return None
    for producer in producers.PRODUCERS:
        known = producer.columns_in(columns.table)
        if known and given.items() <= known.items() and known["sets"] in columns:
            found = columns[known["sets"]], columns.get(known.get("names", ""))
            members = columns.called(producer.roles["members"])
            return Layout(*found, members, [], True, producer) if members else None
    sets, chosen = (columns.get(given.get(role, "")) for role in ("sets", "members"))
    free = [x for x in columns.values() if x not in (sets, chosen) and not are_values(x.cells)]
    called = [columns.get(x) for each in headings for x in columns_called(columns.table, each)]
    sets = sets or next((column for column in called if column in free), None)
    if not sets and None not in called:  # no other stands in for an empty one
        sets = _evident_sets(columns, free, chosen)
    if not sets:
        return None
    free = [column for column in free if column is not sets]
    names = _names(columns, free, sets)
    # UniProt's row is a protein, whose "Gene Names" are a list.
    is_per_set = not (sets.repeats or sets.has_several_sets or columns.get("Entry") in free)
    members, others = _members(columns, [x for x in free if x is not names], is_per_set)
    members = [chosen, *members] if chosen else members
    return Layout(sets, names, members, others, is_per_set) if members or others else None


def is_edge_list(columns: Columns) -> bool:
    """Whether two columns share cells. Members and sets may both be numbered, though."""
    cells = [{*x.cells} for x in columns.values() if x.repeats or not are_numbers_mostly(x.cells)]
    return any(one & other for one, other in combinations(cells, 2))


def _evident_sets(columns: Columns, free: list[Column], members: Column | None) -> Column | None:
    """The labels beside lists, or ids that recur. In a narrow table, anything else that recurs."""
    is_narrow = bool(members) or len(columns) <= _WIDEST_WITHOUT_HEADINGS
    headed = columns.called(f"(?!{producers.PLAIN_NAMES}$){producers.MEMBER_HEADINGS}")
    unfit = {*headed, *columns.called(producers.QUANTITIES)}
    fit = [column for column in free if column not in unfit]
    ids = [column for column in fit if mostly(producers.SET_ID.fullmatch, column.cells, MOSTLY)]
    ids.sort(key=lambda column: len(column.cells))  # members may have such ids too
    searched = [members] if members else free if is_narrow or ids else headed
    lists = [column for column in searched if column not in ids and column.has_lists]
    if lists and ids:
        return ids[0]
    if lists and not lists[0].repeats:
        labels = (x for x in fit if x not in lists and len(x.cells) > MOSTLY * len(x.rows))
        first = columns.table.names[0]  # past it, numbers are measurements
        return next((x for x in labels if x.name == first or not are_numbers_mostly(x.cells)), None)
    recurring = [x for x in (ids + fit if is_narrow else ids) if len(x.cells) > 1 and x.repeats]
    if not recurring or (not members and is_edge_list(columns)):
        return None
    if recurring[0] in ids:
        return recurring[0]
    found = [x for x in recurring if are_phrases(x.cells) or not are_identifiers(x.cells)]
    if not found and not any(are_values(column.cells) for column in columns.values()):
        most_distinct = max(len(column.cells) for column in columns.values())
        found = [column for column in recurring if _are_few(column.cells, most_distinct)]
    return found[0] if found and all(map(found[0].goes_with, found[1:])) else None


def _are_few(labels: list[str], members: int) -> bool:
    """Whether these could number sets, with few gaps, or name sets of over two members each."""
    numbers = [label.removesuffix(".0") for label in labels if label != "-1"]
    if all(number.isdecimal() for number in numbers):
        return len(numbers) > MOSTLY * max(map(float, numbers))
    return 2 * len(labels) < members


def _names(columns: Columns, free: list[Column], sets: Column) -> Column | None:
    """The column with one name for each id. Of several, the shortest: others are definitions."""
    are_ids = sets in columns.called(".*id") or mostly(lambda x: x[-1].isdigit(), sets.cells)
    if not are_ids or sets.has_several_sets:
        return None
    phrases = [x for x in columns.called(producers.MAY_BE_SET_NAMES) if are_phrases(x.cells)]
    names = [x for x in columns.called(producers.SET_NAMES) + phrases if x in free]
    fitting = filter(sets.goes_with, names)
    return min(fitting, key=lambda x: len("".join(x.cells)) / len(x.cells), default=None)


def _members(
    columns: Columns, free: list[Column], are_listed: bool
) -> tuple[list[Column], list[Column]]:
    """The columns of identifiers that are headed as members, and the others."""
    unfit = {*columns.called(producers.NOT_MEMBERS), *(x for x in free if "://" in x.cells[0])}
    captions = columns.called("name|displayname|.*label")  # which may be whole phrases
    fit = [x for x in free if x not in unfit and (x in captions or are_identifiers(x.cells))]
    called = {*columns.called(producers.MEMBER_HEADINGS), *captions}
    headed = [column for column in fit if column in called]
    others = [column for column in fit if column not in called and len(column.cells) > 1]
    others.sort(key=lambda x: (are_numbers_mostly(x.cells), -len(x.cells)))
    if are_listed and not headed:
        others.sort(key=lambda column: not column.has_lists)
    # A first column that tells more rows apart is the table's key, whatever it is called.
    first = columns.get(columns.table.names[0])
    if first and first in others and headed and not are_listed:
        is_key = all(len(first.cells) > len(column.cells) for column in headed)
        if is_key and not are_numbers_mostly(first.cells):
            headed.append(others.pop(others.index(first)))

    def faults(column: Column) -> tuple[bool, ...]:
        """A gene's own id is better than a transcript's, since its isoforms then count once."""
        is_unlike, has_gaps = column.has_lists != are_listed, column.count < len(column.rows)
        return is_unlike, column.name != "name", has_gaps, "gene" not in column.name.lower()

    return sorted(headed, key=faults), others
