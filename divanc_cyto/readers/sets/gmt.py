"""Read a GMT file: on each line a name, a description or id that some files omit, and members."""

import re
import sys
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import chain
from string import digits

from divanc_cyto import feedback
from divanc_cyto.data.terms import GeneSet
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.lists import are_phrases, without_apostrophe
from divanc_cyto.readers.sets.producers import PATHWAY_ID, TERM_ID
from divanc_cyto.readers.table import Sheet
from divanc_cyto.readers.table.sheet import counts_rows
from divanc_cyto.readers.values import most

NO_DESCRIPTION = re.compile(r"(https?://.*|n/?a|null|none|-|[01]\.\d+)?", re.IGNORECASE)

_NAME_IN_DESCRIPTION = re.compile(r"name: *([^;]+); datasource: .*")  # Pathway Commons
_ID = re.compile(rf"[A-Za-z_]+:[\w.-]*\d[\w.-]*|{PATHWAY_ID}")
_NAME_THEN_ID = re.compile(rf"(.+?) \(?({_ID.pattern})\)?")
_WEIGHT = re.compile(r", ?-?[\d.]+(e-?\d+)?$", re.IGNORECASE)  # Enrichr can put one after a gene


def is_gmt(sheet: Sheet) -> bool:
    """Whether uneven lines evidently have no genes in their second cells, as in Enrichr's .txt."""
    rows = [cells for _, cells in sheet.head if len(cells) > 2]
    sizes = {len(list(filter(None, cells[2:]))) for cells in rows}
    genes = [cell for cells in rows for cell in cells[2:] if cell]
    if len(sizes) < 2 or are_phrases(genes) or any(map(TERM_ID.fullmatch, genes)):
        return False
    return all(
        NO_DESCRIPTION.fullmatch(second)
        or _NAME_IN_DESCRIPTION.fullmatch(second)
        or bool(_ID.fullmatch(first)) != bool(_ID.fullmatch(second))
        or first.lower().partition("%")[0] == second.lower()
        for first, second, *_ in rows
    )


def read_gmt(sheet: Sheet) -> list[GeneSet]:
    rows = (cells for _, cells in sheet.rows())
    if _lacks_descriptions([cells for _, cells in sheet.head if len(cells) > 2]):
        feedback.note(f"{sheet.name} has no descriptions, so its second cells are members too.")
        rows = ([name, "", *members] for name, *members in rows)
    sets = [
        GeneSet(*name_and_id(*cells[:2]), _members(cells[2:])) for cells in rows if any(cells[2:])
    ]
    if not sets:
        raise DivancError(
            "no line has a name, a description and genes, with tabs between them. "
            "Save it as tab-separated text."
        )
    return sets


def name_and_id(first: str, second: str) -> tuple[str, str]:
    """Find a set's readable name and its id in the first two cells. One may stand for both."""
    is_described = not NO_DESCRIPTION.fullmatch(second)
    if first.count("%") >= 2:  # NAME%SOURCE%ID, from the Bader lab and WikiPathways
        name, _, identifier, *_ = first.split("%")
        return second if is_described else name, identifier
    if fields := _NAME_IN_DESCRIPTION.fullmatch(second):
        return fields[1], re.split("[/:]", first)[-1]
    if _ID.fullmatch(second):
        return first, second
    if _ID.fullmatch(first) or "://" in first:  # as g:Profiler writes
        return second if is_described else first, first
    if both := _NAME_THEN_ID.fullmatch(first):  # Enrichr
        return both[1], both[2]
    return first, first


def _members(cells: list[str]) -> frozenset[str]:
    if re.search("[,']", "".join(cells)):  # few lines have either, and this is the slow part
        cells = [without_apostrophe(_WEIGHT.sub("", cell)) for cell in cells]
    return frozenset(map(sys.intern, filter(None, cells)))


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
