"""The rows of a GMT file: a set's name, a description that some files omit, and its members."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from string import digits

from divanc_cyto import feedback
from divanc_cyto.readers.table import Row, Sheet
from divanc_cyto.readers.table.sheet import counts_rows
from divanc_cyto.readers.values import most

NO_DESCRIPTION = re.compile(r"(https?://.*|n/?a|null|none|-|[01]\.\d+)?", re.IGNORECASE)
NAME_IN_DESCRIPTION = re.compile(r"name: *([^;]+); datasource: .*")  # Pathway Commons


def gmt_rows(sheet: Sheet) -> list[Row]:
    """The rows, with an empty description put in if the file has none."""
    rows = list(sheet.rows())
    if not _lacks_descriptions([cells for _, cells in sheet.head if len(cells) > 2]):
        return rows
    feedback.note(f"{sheet.name} has no descriptions, so its second cells are members too.")
    return [(line, [name, "", *members]) for line, (name, *members) in rows]


def _lacks_descriptions(lines: Sequence[list[str]]) -> bool:
    """Whether the second cells are members: spelt like them, and as often in several sets."""
    seconds, thirds = ([cells[n] for cells in lines] for n in (1, 2))
    members = Counter(chain.from_iterable(cells[2:] for cells in lines))
    if len(set(seconds)) < 2 or counts_rows(seconds) or not _are_spelt_alike(seconds, members):
        return False
    if most(
        NO_DESCRIPTION.fullmatch(second) is not None or second in (name, str(len(others)), *others)
        for name, second, *others in lines
    ):
        return False
    sets_with = members + Counter(seconds)
    shared, expected = (sum(sets_with[x] > 1 for x in cells) for cells in (seconds, thirds))
    is_among_members = any(cell in members for cell in seconds)
    if 3 * shared >= expected and (is_among_members or len(set(seconds)) == len(seconds)):
        return True
    if is_among_members or 3 * len(set(seconds)) > len(seconds):  # and not just "BP" and "CC"
        feedback.warn(
            f"The second cell of each line, such as {seconds[0]!r}, was taken for a description. "
            "If it is a member, put a column of descriptions before it, which may be empty."
        )
    return False


def _are_spelt_alike(cells: list[str], members: Collection[str]) -> bool:
    def form(cell: str) -> tuple[bool, ...]:
        return cell.isdecimal(), cell.isupper(), cell.islower(), *(mark in cell for mark in " :_")

    stems = {cell.rstrip(digits) for cell in cells}
    if len(stems) == 1:  # the accessions of sets, such as "M123", or those of genes
        return most(member.rstrip(digits) in stems for member in members)
    forms = set(map(form, members))
    return most((form(cell) in forms for cell in cells), 0.8)
