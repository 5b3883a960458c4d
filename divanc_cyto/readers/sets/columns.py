"""Find the column of the sets and that of their members, in a table of no known producer."""

import re
from collections.abc import Mapping

from divanc_cyto import feedback
from divanc_cyto.readers.lists import (
    are_identifiers,
    are_lists,
    are_numbers_mostly,
    are_phrases,
    are_values,
    filled,
    sample,
)
from divanc_cyto.readers.sets import producers
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import Roles, columns_called
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.sheet import filled_width
from divanc_cyto.readers.values import most

Cells = Mapping[str, list[str]]  # of each column, by its name

MOSTLY = 0.8
_WIDEST_WITHOUT_HEADINGS = 3  # among more columns, one will repeat by chance


def evident_columns(table: Table, cells: Cells, given: Roles) -> Roles | None:
    """Complete the user's choice by the usual headings, or else by what the columns hold."""
    others = [name for name in cells if name not in given.values() and not are_values(cells[name])]
    sets = given.get("sets") or _headed_as_sets(table, cells, others)
    others = [name for name in others if name != sets and any(cells[name])]
    members = given.get("members") or _likeliest_members(table, cells, others, sets)
    if not members:
        return None
    is_wide = len(member_run(table, members)) > 1
    if table.header and find_pairs(table.names) and not given and not is_wide:
        return None
    others = [name for name in others if name != members]
    is_narrow = bool(given) or table.width <= _WIDEST_WITHOUT_HEADINGS
    is_headed = members in columns_called(table, producers.MEMBER_HEADINGS)
    if not sets and (is_narrow or is_headed) and (is_wide or holds_lists(table, cells, members)):
        sets = next((name for name in others if not repeats(cells[name])), None)
    if not sets and (is_narrow or not table.header):
        # In a wide table it takes two columns that agree, such as an id and a name.
        found = _groupings(table, cells, others, members)
        sets = found[0] if len(found) > (0 if is_narrow else 1) else None
    return {"sets": sets, "members": members} if sets else None


def member_run(table: Table, first: str) -> list[str]:
    """The columns that the members fill: from "gene_1" to "gene_5", or on past the header's end."""
    names = table.names[table.names.index(first) :]
    if not table.header:
        return [first]
    if table.width - len(names) >= filled_width(table.header[1]) - 1:
        return names
    stems = [re.sub(r"[ _.:\d]", "", name) for name in names]
    run = next((n for n, stem in enumerate(stems) if stem not in (stems[0], "Unnamed")), len(names))
    return names[:run] if run > 2 else [first]


def holds_lists(table: Table, cells: Cells, name: str) -> bool:
    is_plain = name in columns_called(table, producers.PLAIN_NAMES)
    return not is_plain and most(map(bool, cells[name])) and are_lists(cells[name])


def repeats(cells: list[str]) -> bool:
    cells = filled(cells)
    return len(set(cells)) < MOSTLY * len(cells)


def go_together(one: list[str], other: list[str]) -> bool:
    """Whether two columns say nearly the same in other words, as a set's id and its name do."""
    pairs = len({pair for pair in zip(one, other, strict=True) if all(pair)})
    return min(len(set(filter(None, cells))) for cells in (one, other)) >= MOSTLY * max(1, pairs)


def _headed_as_sets(table: Table, cells: Cells, names: list[str]) -> str | None:
    # In Cytoscape's node tables, a column such as "pathway" is only a remark on a node.
    headings = producers.SET_HEADINGS[: -1 if "shared name" in cells else None]
    found = [x for pattern in headings for x in columns_called(table, pattern) if x in names]
    if (best := min(found, key=lambda name: not any(cells[name]), default=None)) is None:
        return None
    rivals = [
        repr(name)
        for name in columns_called(table, producers.CLUSTERS)
        if name in names and any(cells[name]) and not go_together(cells[name], cells[best])
        if not best.startswith(name)  # our "cluster" is only the first of our "clusters"
    ]
    if rivals:
        text = f"Took the sets from {best!r}. There are others in {feedback.listed(rivals)}."
        feedback.note(text, important=True)
    return best


def _likeliest_members(
    table: Table, cells: Cells, names: list[str], sets: str | None
) -> str | None:
    names = [name for name in names if name == "name" or are_identifiers(cells[name])]
    headed = [name for name in columns_called(table, producers.MEMBER_HEADINGS) if name in names]
    names = headed or [name for name in names if not _are_labels(cells[name])]
    if not (sets and repeats(cells[sets])) and (headed or table.width <= _WIDEST_WITHOUT_HEADINGS):
        names = [name for name in names if holds_lists(table, cells, name)] or names
    if headed:
        return min(names, key=lambda x: (x != "name", holds_lists(table, cells, x)))
    return min(
        names, key=lambda x: (are_numbers_mostly(cells[x]), -len(set(cells[x]))), default=None
    )


def _groupings(table: Table, cells: Cells, names: list[str], members: str) -> list[str]:
    """The columns that put the members in groups, if they agree and the table is no edge list."""
    own = set(cells[members])
    are_unique_numbers = are_numbers_mostly(cells[members]) and not repeats(cells[members])
    if not are_unique_numbers and any(len(own.intersection(cells[x]) - {""}) > 1 for x in names):
        return []
    names = [x for x in names if x not in columns_called(table, producers.QUANTITIES)]
    names = [name for name in names if len(set(cells[name])) > 1 and repeats(cells[name])]
    found = [name for name in names if _are_labels(cells[name]) or _are_words(cells[name])]
    if not found and not any(map(are_values, cells.values())):
        found = [name for name in names if _are_few(set(filled(cells[name])), len(own))]
    return found if all(go_together(cells[name], cells[found[0]]) for name in found) else []


def _are_labels(cells: list[str]) -> bool:
    return all(map(producers.SET_LABEL.match, sample(cells)))


def _are_words(cells: list[str]) -> bool:
    return are_phrases(cells) or not are_identifiers(cells)


def _are_few(labels: set[str], members: int) -> bool:
    """Whether these could number sets, with few gaps, or name sets of over two members each."""
    numbers = [label.removesuffix(".0") for label in labels - {"-1"}]
    if all(number.isdecimal() for number in numbers):
        return len(numbers) > MOSTLY * max(map(float, numbers), default=0)
    return 2 * len(labels) < members
