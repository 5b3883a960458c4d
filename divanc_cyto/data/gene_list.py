"""A plain list of genes."""

from typing import NamedTuple


class GeneList(NamedTuple):
    """A list before it is matched, which alone can tell whether SRC or ID1 heads a column.

    Attributes:
        columns: The identifiers in each column that may hold genes.
        headings: The words of the first row, if that may be a header. It is if none is a gene.
    """

    source: str
    columns: list[list[str]]
    headings: set[str]

    @property
    def identifiers(self) -> set[str]:
        return set[str]().union(*self.columns)
