"""Which two columns of a table hold the nodes."""

import re
from functools import partial
from itertools import combinations

from divanc_cyto.advice import command, option
from divanc_cyto.data.cells import as_number, is_missing
from divanc_cyto.readers.edge_tables.producers import PRODUCERS
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.table import Picked, Table, pick_columns
from divanc_cyto.readers.table.columns import Roles
from divanc_cyto.readers.table.headings import Pair, find_pairs, is_heading, words
from divanc_cyto.readers.table.sheet import counts_rows
from divanc_cyto.readers.table.table import shown_column
from divanc_cyto.readers.values import are_numbers, is_fraction

_QUANTITIES = frozenset(
    {"count", "counts", "size", "total", "score", "weight", "ratio", "rank", "degree", "length"}
)
_TWO_NAMES = re.compile(r"([A-Za-z][\w.-]*)(?:, ?|;|\|)([A-Za-z][\w.-]*)")
_FEWEST_SHARED_NAMES = 3
_MOST_COLUMNS_COMPARED = 4
_NEARLY_ALL = 0.95


def find_ends(table: Table, request: Request) -> Picked:
    """The columns of the "source" and the "target". `plausibility` checks those not asked for."""
    return pick_columns(
        table,
        {"source": request.source, "target": request.target},
        PRODUCERS,
        partial(_evident, table),
        problem="it does not have two columns of node names",
        cure=other_cures(table),
    )


def named_pairs(table: Table) -> list[Pair]:
    """The pairs of columns that the header calls ends, unless "x" and "y" are coordinates."""
    return [
        pair
        for pair in (find_pairs(table.names) if table.header else [])
        if table.width == 2
        or pair.source.lower() in ("source", "from")
        or not all(_holds_measurements(table, name) for name in pair[:2])
    ]


def other_cures(table: Table) -> str:
    """What may help with a refused table, besides naming its columns."""
    cure = f"Sets go to {option('reference')} or {command('evaluate')}."
    if not any(map(table.cells, table.names[1:])):
        cure = f"Give a table with the two nodes of an edge on each row. {cure}"
    for name in table.names[:_MOST_COLUMNS_COMPARED]:
        if _holds_both_ends(table.cells(name)):
            return (
                f"Column {shown_column(name)} seems to have both ends of each edge in one cell: "
                "split it into two columns."
            )
    return cure


def _evident(table: Table, given: Roles) -> Roles | None:
    pairs = [{"source": pair.source, "target": pair.target} for pair in named_pairs(table)]
    if agreeing := [pair for pair in pairs if given.items() <= pair.items()]:
        return agreeing[0]
    if (likeliest := list(pairs[0].values()) if pairs else _by_content(table)) is None:
        return None
    others = [name for name in likeliest if name not in given.values()]
    return {"source": others[0], "target": others[-1]} | given


def _by_content(table: Table) -> list[str] | None:
    """The first two columns that can hold names, unless the rows speak for two others."""
    usable = [name for name in table.names if _can_hold_names(table, name)]
    if len(usable) < 2:  # with nothing else, names may be such as "1.1"
        return (
            table.names if not usable and table.width == 2 and table.cells(table.names[1]) else None
        )
    headed = [name for name in usable if is_heading(name, of_nodes=True)]
    if len(headed) == 2 and headed[1].lower() != "source":  # last, it names a database
        return headed
    cells = {name: set(table.cells(name)) for name in usable[:_MOST_COLUMNS_COMPARED]}
    if not cells[usable[0]].isdisjoint(cells[usable[1]]):
        return usable[:2]
    # Columns of numbers share values by chance, so they count only after the numbers of the rows.
    is_numbered = table.header is not None and counts_rows(table.cells(usable[0]))
    compared = [name for name in cells if is_numbered or not are_numbers(cells[name])]
    for first, second in combinations(compared, 2):
        shared, most = cells[first] & cells[second], min(len(cells[first]), len(cells[second]))
        if first in usable[:2] and len(shared) >= min(_FEWEST_SHARED_NAMES, max(2, most / 2)):
            return [first, second]
    return _without_aliases(table, usable[:_MOST_COLUMNS_COMPARED]) or usable[:2]


def _without_aliases(table: Table, usable: list[str]) -> list[str] | None:
    """Pass over a column that only says again what its neighbour says."""
    places = list(map(table.names.index, usable))
    rows = [[row[place] for place in places] for _, row in table.sample if len(row) > places[-1]]

    def variety(*columns: int) -> int:
        return len({tuple(row[column] for column in columns) for row in rows})

    def are_aliases(first: int, second: int) -> bool:
        return variety(first) == variety(first, second) == variety(second)

    numeric = [are_numbers(table.cells(name)) for name in usable]
    # Name, id, name, id, as in HIPPIE.
    if numeric[:2] == numeric[2:] and are_aliases(0, 1) and are_aliases(2, 3) > are_aliases(0, 2):
        return usable[0::2]
    # Run, bait, prey, as in SAINT's input.
    is_nested = variety(0) == variety(0, 1) <= len(rows) / 2 and not table.header
    if len(usable) > 2 and is_nested and variety(2) > variety(0) and not numeric[1]:
        return usable[1:3]
    return None


def _can_hold_names(table: Table, name: str) -> bool:
    cells = table.cells(name)
    is_index = table.header and not table.header[1][0] and name == table.names[0]
    is_count = not _QUANTITIES.isdisjoint(words(name)) and are_numbers(cells)
    is_unfit = (is_index and table.width > 2) or is_count or _holds_measurements(table, name)
    return bool(cells) and not is_unfit


def _holds_measurements(table: Table, name: str) -> bool:
    """Whether a column is of fractions. A sparse one is mostly "0", "0.0" or "NA"."""
    cells = table.cells(name)
    fractions = list(filter(is_fraction, cells))
    blanks = sum(cell == "0" or is_missing(cell) for cell in cells)
    is_mostly = 2 * (len(fractions) + blanks) >= len(cells)
    return is_mostly and any(
        as_number(cell, ",") % 1 or as_number(cell, ".") % 1 for cell in fractions
    )


def _holds_both_ends(cells: list[str]) -> bool:
    """Whether most cells are two names, which recur with other partners."""
    pairs = [match.groups() for match in map(_TWO_NAMES.fullmatch, set(cells)) if match]
    names = {name for pair in pairs for name in pair}
    return 2 * len(pairs) > len(cells) and len(names) < _NEARLY_ALL * 2 * len(pairs)
