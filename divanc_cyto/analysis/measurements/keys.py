"""Find a table's columns: by name, or as identifiers or symbols. Find the rows to leave out."""

import re
from collections.abc import Collection, Set

from divanc_cyto.advice import option
from divanc_cyto.data.cells import is_missing, whole_ids
from divanc_cyto.data.data_table import DataSheet
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import listed

_FLAG = re.compile(r"(reverse|decoy|contaminant|only.identified.by.site)$", re.IGNORECASE)
_RAISED = {"+", "true", "yes", "1"}
_LOWERED = {"", "-", "false", "no", "0", "na", "nan"}
_FLAGGED_PROTEIN = ("REV__", "CON__", "contam_", "rev_sp|", "rev_tr|", "Cont_")
_UNTESTED = {"NOTEST", "LOWDATA", "HIDATA", "FAIL"}  # cuffdiff gives such rows a value all the same
_NO_IDENTIFIER = {"NA", "NaN", "N/A", "#N/A", "<NA>", "NULL", "None", "-", "---"}
_KEY_NAME = re.compile(
    r"gene|symbol|protein|accession|uniprot|entrez|ensembl|^(name|node|id)s?$", re.IGNORECASE
)
_NUMBER_KEY_NAME = re.compile(r"entrez|ncbi|gene.?id|^(gene|id|name|node)s?$", re.IGNORECASE)
_SYMBOL_NAMES = [
    re.compile(name, re.IGNORECASE) for name in ("symbol", "gene.?name", "genes?$|^names?$")
]
# Of a protein group, the leading one's. Ensembl's, UniProt's and RefSeq's ids are none.
_SYMBOL = re.compile(
    r"(?!ENS[A-Z]*\d{6}|[OPQ]\d[A-Z\d]{3}\d|A0A|[A-Z]{2}_\d)[A-Za-z][\w.@-]{0,19}(?=$| ?;| ?///)"
)
_NUMERIC = re.compile(r"[-+\N{MINUS SIGN}<>]?[\d.,;% ]+([eE][-+]?\d+)?$")
_WHOLE = re.compile(r"\d+(\.0)?(; ?\d+)*")
_PROSE = re.compile(r".*[^;/] [^/]")
_MADE_UNIQUE = re.compile(r"\.*\d*")
_DIGITS_OF_A_ROW_NUMBER = 5  # many Entrez ids have more
_MOST_TRIED = 6  # a search engine writes dozens of columns of text


def find(name: str, columns: Collection[str]) -> str | None:
    """The column of that name, else the only one that differs in case, outer spaces or a #."""
    alike = [one for one in columns if one.strip("# ").casefold() == name.strip("# ").casefold()]
    return name if name in columns else alike[0] if len(alike) == 1 else None


def column_named(name: str, sheet: DataSheet) -> str | None:
    """The column of this name, else of this number from 1."""
    numbered = {str(place): column for place, column in enumerate(sheet.columns, 1)}
    return find(name, sheet.columns) or numbered.get(name)


def required_column(name: str, sheet: DataSheet, keyword: str) -> str:
    if column := column_named(name, sheet):
        return column
    raise DivancError(
        f"There is no column {name!r} in {sheet.source}. Give {option(keyword)} one of: "
        f"{listed([*map(repr, sheet.columns)], 100)}."
    )


def candidates(sheet: DataSheet) -> list[str]:
    """The columns that may hold identifiers, the likeliest first."""
    first = next(iter(sheet.columns))
    samples = {name: sample for name in sheet.columns if (sample := _sample(sheet, name))}
    names = [name for name, sample in samples.items() if not _are_mostly(_NUMERIC, sample)]
    if first in names and any(_are_row_names(sheet, first, name) for name in names[1:]):
        names.remove(first)
    # Counts and row numbers would hit Entrez ids by chance.
    has_text_key = any(map(_KEY_NAME.search, names))
    for name, sample in samples.items():
        if all(map(_WHOLE.fullmatch, sample)):
            is_likely = not has_text_key or max(map(len, sample)) > _DIGITS_OF_A_ROW_NUMBER
            if _NUMBER_KEY_NAME.search(name) or (name == first and is_likely):
                names.append(name)

    def doubts(name: str) -> tuple[int, bool]:
        """Prefer a column with a fitting name or in first place, whose cells are varied ids."""
        sample, is_named = samples[name], _KEY_NAME.search(name) is not None
        is_title = len(sample) == 1 < len(sheet.frame)
        is_dull = is_title or 2 * len(set(sample)) < len(sample) or _are_mostly(_PROSE, sample)
        return is_dull + (not is_named and name != first), not is_named

    return sorted(names, key=doubts)[:_MOST_TRIED]


def is_numeric(sheet: DataSheet, name: str) -> bool:
    return _are_mostly(_NUMERIC, _sample(sheet, name))


def identifiers(sheet: DataSheet, name: str, flagged: Set[int]) -> list[str]:
    """The identifier of each row, or "" if it has none or is flagged."""
    cells = sheet.cells(name)
    repairs = whole_ids(cells) | dict.fromkeys(_NO_IDENTIFIER, "")
    cells = [*map(repairs.get, cells, cells)]
    for row in flagged:
        cells[row] = ""
    return cells


def symbols(sheet: DataSheet) -> list[str]:
    """The gene symbol of each row, or "". Empty unless a column is called for them and has them."""
    for name in (name for known in _SYMBOL_NAMES for name in filter(known.search, sheet.columns)):
        if _are_mostly(_SYMBOL, _sample(sheet, name)):
            found = map(_SYMBOL.match, identifiers(sheet, name, set()))
            return [symbol[0] if symbol else "" for symbol in found]
    return []


def flagged_rows(sheet: DataSheet) -> set[int]:
    """The rows that a search engine marks as reverse, contaminant or only identified by site."""
    rows: set[int] = set()
    for name in sheet.columns:
        if _FLAG.search(name):
            flags = [cell.lower() for cell in sheet.cells(name)]
            if set(flags) <= _RAISED | _LOWERED:  # "Peptides reverse" counts those of a label swap
                rows.update(row for row, flag in enumerate(flags) if flag in _RAISED)
        elif any(map("".join(sheet.cells(name)).__contains__, _FLAGGED_PROTEIN)):
            cells = enumerate(sheet.cells(name))
            rows.update(row for row, cell in cells if cell.startswith(_FLAGGED_PROTEIN))
    return rows


def untested_rows(sheet: DataSheet) -> set[int]:
    cells = sheet.cells("status") if "status" in sheet.columns else []
    return {row for row, cell in enumerate(cells) if cell in _UNTESTED}


def _are_row_names(sheet: DataSheet, name: str, other: str) -> bool:
    """Whether R made a column from genes that recur in another, so that RPL31 may mean RPL3."""
    own, genes = sheet.cells(name), sheet.cells(other)
    unlike = 0
    for cell, gene in zip(own, genes, strict=True):
        unlike += not (gene and cell.startswith(gene) and _MADE_UNIQUE.fullmatch(cell, len(gene)))
        if unlike > 0.1 * len(own):
            return False
    return len(set(genes)) < len(set(own))


def _sample(sheet: DataSheet, name: str) -> list[str]:
    return [cell for cell in sheet.sample(name) if not is_missing(cell)]


def _are_mostly(pattern: re.Pattern[str], cells: list[str]) -> bool:
    return 2 * sum(pattern.match(cell) is not None for cell in cells) > len(cells)
