"""Pick the columns that a reader needs: as the user says, as a known program writes, or refuse."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, NoReturn

from divanc_cyto.advice import option
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.table.table import ColumnChoice, Table

Roles = dict[str, str]  # the name of a column, by what it holds


class WrongColumnsError(DivancError):
    """A table is sound, but does not have the columns that its reader needs."""


class Producer(NamedTuple):
    """A known kind of table, by patterns for the names of its columns (see `columns_called`).

    Attributes:
        name: Completes "Read the file as ...". It is empty for a header that many programs use.
        roles: The pattern for each column that is needed. Further ones may serve as marks.
    """

    name: str
    roles: Mapping[str, str]

    def columns_in(self, table: Table) -> Roles | None:
        found = {role: columns_called(table, pattern) for role, pattern in self.roles.items()}
        return {role: names[0] for role, names in found.items()} if all(found.values()) else None


class Picked(NamedTuple):
    """The columns by role, and the program whose header the table has."""

    columns: Roles
    producer: Producer | None


def pick_columns(
    table: Table,
    asked: Mapping[str, ColumnChoice],
    producers: Iterable[Producer],
    evident: Callable[[Roles], Roles | None],
    *,
    problem: str,
    keywords: Mapping[str, str] | None = None,
    cure: str = "",
) -> Picked:
    """Find a column for each role: the user's, else a known producer's, else what evidently fits.

    Args:
        asked: Every role that is needed, with the user's choice or None.
        producers: The first whose columns the table has counts, unless the user chose others.
        evident: Completes the user's choices from the table itself, or returns None.
        problem: Completes "Cannot read the file: ..." if nothing fits.
        keywords: The option that names each role's column, if it is not called as the role is.
            Leave out the roles that have no option.
        cure: A last sentence for the refusal.
    """
    keywords = {role: role for role in asked} if keywords is None else keywords
    given = {role: table.find(x, keywords[role]) for role, x in asked.items() if x is not None}
    flags = " and ".join(map(option, keywords.values()))
    if len(set(given.values())) < len(given):
        raise DivancError(f"{flags} are the same column. Name different ones.")
    matches = ((one.columns_in(table), one) for one in producers if table.header)
    known, producer = next((match for match in matches if match[0]), (None, None))
    if known and given.items() <= known.items():
        return Picked(known, producer)
    columns = given if len(given) == len(asked) else evident(given)
    if not columns:
        can_help = flags and table.width > 1
        refuse(table, problem, f"Name the right ones with {flags}. {cure}" if can_help else cure)
    return Picked(columns, producer)


def columns_called(table: Table, pattern: str) -> list[str]:
    """The columns whose names match, in lower case and with only their letters and digits."""
    matches = re.compile(pattern).fullmatch
    return [name for name in table.names if matches(re.sub(r"[\W_]", "", name.lower()))]


def refuse(table: Table, problem: str, cure: str) -> NoReturn:
    """Refuse a table, and list its columns."""
    raise WrongColumnsError(f"{problem}. {table.describe_columns()}. {cure}".strip())
