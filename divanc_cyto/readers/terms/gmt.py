"""Read terms from a GMT file: on each line, two cells that name a term, and then its genes."""

import re
import sys

from divanc_cyto.data.terms import GeneSet
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.gmt import NAME_IN_DESCRIPTION, NO_DESCRIPTION, gmt_rows
from divanc_cyto.readers.lists import are_phrases
from divanc_cyto.readers.table.text import TAB, TextSheet
from divanc_cyto.readers.terms.columns import PATHWAY_ID, TERM_ID

_ID = rf"[A-Za-z_]+:[\w.-]*\d[\w.-]*|{PATHWAY_ID}"
_ONLY_ID = re.compile(_ID)
_NAME_THEN_ID = re.compile(rf"(.+?) \(?({_ID})\)?")


def is_gmt(file: InputFile) -> bool:
    """Whether a file is called .gmt or, like Enrichr's .txt, has no genes in its second cells."""
    if file.suffix == ".gmt":
        return True
    rows = [cells for _, cells in TextSheet(file, TAB).head if len(cells) > 2]
    sizes = {len(list(filter(None, cells[2:]))) for cells in rows}
    genes = [cell for cells in rows for cell in cells[2:] if cell]
    if len(sizes) < 2 or are_phrases(genes) or any(map(TERM_ID.fullmatch, genes)):
        return False
    return all(
        NO_DESCRIPTION.fullmatch(second)
        or NAME_IN_DESCRIPTION.fullmatch(second)
        or bool(_ONLY_ID.fullmatch(first)) != bool(_ONLY_ID.fullmatch(second))
        or first.lower().partition("%")[0] == second.lower()
        for first, second, *_ in rows
    )


def read_gmt(file: InputFile) -> list[GeneSet]:
    terms = []
    for _, cells in gmt_rows(TextSheet(file, TAB)):
        # Enrichr can put a weight after a gene.
        genes = frozenset(sys.intern(cell.partition(",")[0]) for cell in cells[2:] if cell)
        if genes:
            terms.append(GeneSet(*_name_and_id(cells[0], cells[1]), genes))
    if not terms:
        raise DivancError(
            "no line has a name, a description and genes, with tabs between them. "
            "Save it as tab-separated text."
        )
    return terms


def _name_and_id(first: str, second: str) -> tuple[str, str]:
    is_described = not NO_DESCRIPTION.fullmatch(second)
    if first.count("%") >= 2:  # NAME%SOURCE%ID, from the Bader lab and WikiPathways
        name, _, identifier, *_ = first.split("%")
        return second if is_described else name, identifier
    if fields := NAME_IN_DESCRIPTION.fullmatch(second):  # Pathway Commons, after an address
        return fields[1], re.split("[/:]", first)[-1]
    if _ONLY_ID.fullmatch(second):
        return first, second
    if _ONLY_ID.fullmatch(first):  # g:Profiler
        return second if is_described else first, first
    if both := _NAME_THEN_ID.fullmatch(first):  # Enrichr
        return both[1], both[2]
    return first, first
