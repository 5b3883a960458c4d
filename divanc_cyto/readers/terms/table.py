"""Read a table of genes and their terms. A cell on either side may hold a list."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from itertools import chain

import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import without_isoform
from divanc_cyto.data.terms import Associations, Gene
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.lists import are_phrases, filled, mostly
from divanc_cyto.readers.table import Table, find_table, read_sheets
from divanc_cyto.readers.table.columns import refuse
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.sheet import CellSheet, filled_width
from divanc_cyto.readers.table.table import shown_column
from divanc_cyto.readers.terms.columns import APART, TERM_ID, Columns, find_columns
from divanc_cyto.readers.values import most

_BETWEEN_GENES = re.compile(r"[\s,;/]+")
# The first that a column has. Other commas are inside a name: "Glycine, serine and threonine".
_BETWEEN_NAMES = (r"\t", r"\||///", r";")
_COMMAS = (r"(?<!['\d]),(?! )|,(?=[^\d\s])", r", (?=[A-Z])")


def read_table(file: InputFile) -> list[Associations]:
    """Read the terms once for each organism, and for each column that may hold the genes."""
    sheets = [sheet for sheet in read_sheets(file) if sheet.head]
    if not sheets:
        raise DivancError("it is not a file of terms, but empty. Check that it is the right file.")
    table = find_table(min(sheets, key=lambda sheet: not sheet.is_active))
    readings = [] if _is_of_interactions(table) else _readings(_evened(table), file.name)
    if not readings:
        refuse(
            table,
            "it is not a file of terms",
            f"Give {option('terms')} a table with the columns 'gene' and 'term', in which genes "
            "share terms, or a GAF file. If each line is a name and its genes, between tabs, give "
            f"the file the extension .gmt. Known complexes go to {option('reference')}.",
        )
    return readings


def _is_of_interactions(table: Table) -> bool:
    """Whether the header names two ends or subunits, or first cells recur as a network's do."""
    names = table.names if table.header and table.width > 2 else []
    if find_pairs(names) or any("subunit" in name.lower() for name in names):
        return True
    firsts = {cells[0] for _, cells in table.sample if not cells[0].isdecimal()} - {""}
    others = {cell for _, cells in table.sample for cell in cells[1:] if cell != cells[0]}
    return most((first in others for first in firsts), 0.1)


def _evened(table: Table) -> Table:
    """Give uneven rows one length. A list that runs across cells becomes a single cell."""
    if len({filled_width(row) for _, row in table.sample}) == 1 or (
        table.header and table.width > 2
    ):
        return table
    rows = {line: cells for line, cells in table.sheet.rows() if line >= table.sample[0][0]}
    firsts = [cells[0] for _, cells in table.sample]
    others = filled(cell for _, cells in table.sample for cell in cells[1:])
    has_terms = any(are_phrases(x) or mostly(TERM_ID.fullmatch, x) for x in (firsts, others))
    if not has_terms or len({cell.isdecimal() for cell in others}) > 1:
        return replace(table, width=max(map(len, rows.values())))  # as InterProScan's are
    folded = [(first, "\t".join(filter(None, rest))) for first, *rest in rows.values()]
    sheet = CellSheet(pd.DataFrame(folded, index=list(rows)), table.sheet.description)
    return Table(sheet, table.header, sheet.head, 2)


def _readings(table: Table, file: str) -> list[Associations]:
    frame, readings = table.read_categories(), []
    for columns in find_columns(table, frame):
        rows = frame
        if columns.qualifier:  # a row with NOT says that the gene lacks the term
            rows = frame[~frame[columns.qualifier].str.upper().str.startswith("NOT")]
        # The genes of other organisms would swell every term.
        parts = dict(iter(rows.groupby(columns.organism))) if columns.organism else {"": rows}
        for taxon, part in sorted(parts.items(), key=lambda item: -len(item[1])):
            found = _associations(file, part, columns, str(taxon))
            if len(parts) > 1:
                found = replace(
                    found, place=f"{found.place}, in the rows of the organism {taxon!r}"
                )
            if max(map(len, found.symbols.values()), default=0) >= (1 if columns.prefix else 2):
                readings.append(found)
    return readings


def _associations(file: str, rows: pd.DataFrame, columns: Columns, taxon: str) -> Associations:
    genes_of = {
        cell: list(map(without_isoform, genes))
        for cell, genes in _split_genes(rows[columns.genes]).items()
    }
    symbols: defaultdict[str, set[str]] = defaultdict(set)
    has_a_row_per_gene = len(genes_of) > 0.9 * len(rows) >= 0.9 * sum(map(len, genes_of.values()))
    for name in columns.terms:
        cells = filled(rows[name].unique())
        split = _term_splitter(cells, columns.prefix, commas=has_a_row_per_gene)
        terms_of = {cell: filled(map(str.strip, split(cell))) for cell in cells}
        for cell, own in _pairs(rows, name, columns.genes):
            for term in terms_of[cell]:
                symbols[term].update(genes_of[own])
    genes = {name: Gene(name, [], [], taxon) for name in chain.from_iterable(genes_of.values())}
    for name in columns.aliases:
        aliases_of = _split_genes(rows[name])
        for own, aliases in _pairs(rows, columns.genes, name):
            if len(genes_of[own]) == 1:
                genes[genes_of[own][0]].synonyms.extend(aliases_of[aliases])
    names = dict(_pairs(rows, columns.terms[0], columns.names)) if columns.names else {}
    terms = feedback.listed(list(map(shown_column, columns.terms)))
    place = f"column {shown_column(columns.genes)}, and their terms from {terms}"
    return Associations(file, list(genes.values()), dict(symbols), names, place)


def _split_genes(column: "pd.Series[str]") -> dict[str, list[str]]:
    """The genes in each cell: the cell itself, unless most cells are lists."""
    cells = filled(column.unique())
    if mostly(_BETWEEN_GENES.search, cells):
        return {cell: filled(_BETWEEN_GENES.split(cell)) for cell in cells}
    return {cell: [cell] for cell in cells}


def _term_splitter(
    cells: list[str], prefix: str | None, *, commas: bool
) -> Callable[[str], list[str]]:
    """Ids are found whatever is around them. Commas part names only if a gene has a single row."""
    if prefix:
        return re.compile(rf"{APART}{prefix}:\d+").findall
    marks = [*_BETWEEN_NAMES, *_COMMAS] if commas else [*_BETWEEN_NAMES]
    if commas and most(cell[0].islower() for cell in cells):
        marks.append(", ")
    text = "\0".join(cells)
    return re.compile(next((mark for mark in marks if re.search(mark, text)), marks[0])).split


def _pairs(rows: pd.DataFrame, one: str, other: str) -> list[tuple[str, str]]:
    """The different pairs of filled cells that the rows have in two columns."""
    pairs = rows[[one, other]].drop_duplicates()
    for name in one, other:
        pairs = pairs[pairs[name].isin(filled(pairs[name].unique()))]
    return list(zip(pairs[one].tolist(), pairs[other].tolist(), strict=True))
