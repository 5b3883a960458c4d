"""Find the columns of a table that hold the groups, their names and their members."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from divanc_cyto.readers.groups import producers
from divanc_cyto.readers.groups.columns import MOSTLY, Columns
from divanc_cyto.readers.lists import (
    are_identifiers,
    are_numbers_mostly,
    are_phrases,
    are_values,
    mostly,
)
from divanc_cyto.readers.table import Producer
from divanc_cyto.readers.table.columns import Roles, columns_called

_WIDEST_WITHOUT_HEADINGS = 3  # among more columns, one will repeat by chance


class Layout(NamedTuple):
    """Names of columns.

    Attributes:
        names: The column with a readable name for each group, if the groups are ids.
        members: Those that surely hold the members, in one kind of identifier each. The first
            tells them apart best.
        others: Those that may hold the members, though no heading says so, the likeliest first.
        has_a_row_per_group: False if a group is spread over rows, or shares its cell.
    """

    groups: str
    names: str | None
    members: list[str]
    others: list[str]
    has_a_row_per_group: bool
    producer: Producer | None = None

    def has_lists(self, columns: Columns, name: str) -> bool:
        """Whether to split a column of members. That of "Genes" may mostly have only one."""
        is_plural = self.has_a_row_per_group and name.endswith("s")
        return bool(self.producer) or is_plural or columns.has_lists(name)


def find_layout(columns: Columns, given: Roles, headings: Sequence[str]) -> Layout | None:
    """Complete the choice of "groups" and "members", or return None if the table does not show it.

    Args:
        headings: Patterns for the heading of the groups, the surest first.
    """
    if not set(given.values()) <= columns.cells.keys():
        return None
    for producer in producers.PRODUCERS:
        known = producer.columns_in(columns.table)
        if known and given.items() <= known.items() and known["groups"] in columns.cells:
            members = columns.called(producer.roles["members"])
            layout = Layout(known["groups"], known.get("names"), members, [], True, producer)
            return layout if members else None
    free = [
        x for x, own in columns.cells.items() if x not in given.values() and not are_values(own)
    ]
    called = [name for pattern in headings for name in columns_called(columns.table, pattern)]
    groups = given.get("groups") or next((name for name in called if name in free), None)
    if not groups and set(called) <= columns.cells.keys():  # no other stands in for an empty one
        groups = _evident_groups(columns, free, given)
    if not groups:
        return None
    free = [name for name in free if name != groups]
    names = _names(columns, free, groups)
    is_per_group = not columns.repeats(groups) and not columns.has_several_groups(groups)
    is_per_group &= "Entry" not in free  # UniProt's row is a protein, whose "Gene Names" are a list
    members, others = _members(columns, [x for x in free if x != names], is_per_group)
    if "members" in given:
        members.insert(0, given["members"])
    return Layout(groups, names, members, others, is_per_group) if members or others else None


def is_edge_list(columns: Columns) -> bool:
    """Whether two columns share cells. Members and groups may both be numbered, though."""
    names = [
        name
        for name, cells in columns.cells.items()
        if columns.repeats(name) or not are_numbers_mostly(cells)
    ]
    sets = [set(columns.cells[name]) for name in names]
    return any(one & other for one, other in combinations(sets, 2))


def _evident_groups(columns: Columns, free: list[str], given: Roles) -> str | None:
    """The labels beside lists, or ids that recur. In a narrow table, anything else that recurs."""
    cells, first = columns.cells, columns.table.names[0]
    is_narrow = bool(given) or len(cells) <= _WIDEST_WITHOUT_HEADINGS
    taken = columns.called(f"(?!{producers.PLAIN_NAMES}$){producers.MEMBER_HEADINGS}")
    unfit = {*taken, *columns.called(producers.QUANTITIES)}
    names = [name for name in free if name not in unfit]
    ids = [name for name in names if mostly(producers.GROUP_ID.fullmatch, cells[name], MOSTLY)]
    ids.sort(key=lambda name: len(cells[name]))  # members may have such ids too
    searched = given.values() or (free if is_narrow or ids else taken)
    lists = [name for name in searched if name not in ids and columns.has_lists(name)]
    if lists and ids:
        return ids[0]
    if lists and not columns.repeats(lists[0]):
        labels = (
            x for x in names if x not in lists and len(cells[x]) > MOSTLY * len(columns.frame)
        )
        # Past the first column, numbers are measurements.
        return next((x for x in labels if x == first or not are_numbers_mostly(cells[x])), None)
    names = [
        x for x in (ids + names if is_narrow else ids) if len(cells[x]) > 1 and columns.repeats(x)
    ]
    if not names or (not given and is_edge_list(columns)):
        return None
    if names[0] in ids:
        return names[0]
    found = [x for x in names if are_phrases(cells[x]) or not are_identifiers(cells[x])]
    if not found and not any(map(are_values, cells.values())):
        most_distinct = max(map(len, cells.values()))
        found = [name for name in names if _are_few(cells[name], most_distinct)]
    return found[0] if found and all(columns.go_together(found[0], x) for x in found[1:]) else None


def _are_few(labels: list[str], members: int) -> bool:
    """Whether these could number groups, with few gaps, or name groups of over two members each."""
    numbers = [label.removesuffix(".0") for label in labels if label != "-1"]
    if all(number.isdecimal() for number in numbers):
        return len(numbers) > MOSTLY * max(map(float, numbers))
    return 2 * len(labels) < members


def _names(columns: Columns, free: list[str], groups: str) -> str | None:
    """The column with one name for each id. Of several, the shortest: others are definitions."""
    cells = columns.cells
    are_ids = groups in columns.called(".*id") or mostly(lambda x: x[-1].isdigit(), cells[groups])
    if not are_ids or columns.has_several_groups(groups):
        return None
    phrases = [x for x in columns.called(producers.MAY_BE_GROUP_NAMES) if are_phrases(cells[x])]
    names = columns.called(producers.GROUP_NAMES) + phrases
    fitting = [name for name in names if name in free and columns.go_together(name, groups)]
    return min(fitting, key=lambda x: len("".join(cells[x])) / len(cells[x]), default=None)


def _members(columns: Columns, free: list[str], are_listed: bool) -> tuple[list[str], list[str]]:
    """The columns of identifiers that are headed as members, and the others."""
    cells, first = columns.cells, columns.table.names[0]
    unfit = {*columns.called(producers.NOT_MEMBERS), *(x for x in free if "://" in cells[x][0])}
    captions = columns.called("name|displayname|.*label")  # which may be whole phrases
    names = [x for x in free if x not in unfit and (x in captions or are_identifiers(cells[x]))]
    called = {*columns.called(producers.MEMBER_HEADINGS), *captions}
    headed = [name for name in names if name in called]
    others = [name for name in names if name not in called and len(cells[name]) > 1]
    others.sort(key=lambda x: (are_numbers_mostly(cells[x]), -len(cells[x])))
    # A first column that tells more rows apart is the table's key, whatever it is called.
    is_key = first in others and all(len(cells[first]) > len(cells[name]) for name in headed)
    if headed and is_key and not are_listed and not are_numbers_mostly(cells[first]):
        headed.append(others.pop(others.index(first)))

    def faults(name: str) -> tuple[bool, ...]:
        """A gene's own id is better than a transcript's, since its isoforms then count once."""
        has_gaps = columns.count(name) < len(columns.frame)
        is_unlike = columns.has_lists(name) != are_listed
        return is_unlike, name != "name", has_gaps, "gene" not in name.lower()

    if are_listed and not headed:
        others.sort(key=lambda name: not columns.has_lists(name))
    return sorted(headed, key=faults), others
