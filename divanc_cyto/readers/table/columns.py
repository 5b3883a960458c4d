"""Know a table by the names of its columns, or refuse it and list them."""

import re
from collections.abc import Mapping
from typing import NamedTuple, NoReturn

from divanc_cyto.errors import DivancError
from divanc_cyto.readers.table.table import Table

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


def columns_called(table: Table, pattern: str) -> list[str]:
    """The columns whose names match, in lower case and with only their letters and digits."""
    matches = re.compile(pattern).fullmatch
    return [name for name in table.names if matches(re.sub(r"[\W_]", "", name.lower()))]


def refuse(table: Table, problem: str, cure: str) -> NoReturn:
    """Refuse a table, and list its columns."""
    raise WrongColumnsError(f"{problem}. {table.describe_columns()}. {cure}".strip())
