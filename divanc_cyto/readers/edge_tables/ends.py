"""Which two columns of a table hold the nodes."""

from itertools import combinations
from typing import NamedTuple

from divanc_cyto.advice import command, option
from divanc_cyto.data.cells import as_number, is_missing
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.edge_tables.producers import columns_by_layout, producer_of
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import refuse
from divanc_cyto.readers.table.headings import find_pairs, is_heading, words
from divanc_cyto.readers.table.sheet import counts_rows
from divanc_cyto.readers.values import are_numbers, is_fraction

_QUANTITIES = frozenset(
    {"count", "counts", "size", "total", "score", "weight", "ratio", "rank", "degree", "length"}
)
_FEWEST_SHARED_NAMES = 3
_MOST_COLUMNS_COMPARED = 4


class EndColumns(NamedTuple):
    """The columns of the two nodes.

    Attributes:
        producer: The name of the program that writes such a table, or "".
        are_known: The header or a producer's layout says so, and not only their content.
    """

    source: str
    target: str
    producer: str
    are_known: bool


def find_ends(table: Table, request: Request) -> EndColumns:
    """The user's columns, else a producer's, else what evidently fits. See also `plausibility`."""
    asked = {"source": request.source, "target": request.target}
    given = {role: table.find(name, role) for role, name in asked.items() if name is not None}
    flags = f"{option('source')} and {option('target')}"
    if len(set(given.values())) < len(given):
        raise DivancError(f"{flags} are the same column. Name different ones.")
    producer, written = producer_of(table)
    known = [pair for pair in (written, *_named_pairs(table), columns_by_layout(table)) if pair]
    for source, target in known:
        if given.items() <= {"source": source, "target": target}.items():
            return EndColumns(source, target, producer, are_known=True)
    if len(given) == len(asked):
        return EndColumns(given["source"], given["target"], producer, are_known=False)
    if not (likeliest := known[0] if known else _by_content(table)):
        refuse(
            table,
            "it does not have two columns of node names",
            f"Name the right ones with {flags}. "
            * (table.width > 1)
            + "A network has the two nodes of an edge in two cells of a row. "
            f"Sets go to {option('reference')} or {command('evaluate')}.",
        )
    others = [name for name in likeliest if name not in given.values()]
    source, target = given.get("source", others[0]), given.get("target", others[-1])
    return EndColumns(source, target, producer, are_known=False)


def _named_pairs(table: Table) -> list[list[str]]:
    """The pairs of columns that the header calls ends, unless "x" and "y" are coordinates."""
    return [
        [pair.source, pair.target]
        for pair in (find_pairs(table.names) if table.header else [])
        if table.width == 2
        or pair.source.lower() in ("source", "from")
        or not all(_holds_measurements(table, name) for name in pair[:2])
    ]


def _by_content(table: Table) -> list[str] | None:
    """The first two columns that can hold names, unless the rows speak for two others."""
    usable = [name for name in table.names if _can_hold_names(table, name)]
    if len(usable) < 2:  # with nothing else, names may be such as "1.1"
        is_narrow = not usable and table.width == 2 and table.cells(table.names[1])
        return table.names if is_narrow else None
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
    return usable[:2]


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
