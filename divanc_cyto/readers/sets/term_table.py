"""Read a table of genes and their terms. A cell on either side may hold a list."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import chain

import pandas as pd

from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import without_isoform
from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import ONTOLOGY_ID, Associations, Gene
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.lists import (
    are_phrases,
    are_values,
    filled,
    mostly,
    one_name,
    sample,
    splitter_for,
)
from divanc_cyto.readers.sets import producers
from divanc_cyto.readers.sets.columns import Columns, read_columns, rows_by_set
from divanc_cyto.readers.sets.layout import Layout, find_layout, is_edge_list
from divanc_cyto.readers.table import Table, find_table, read_sheets
from divanc_cyto.readers.table.columns import columns_called, refuse
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.sheet import filled_width
from divanc_cyto.readers.table.table import shown_column
from divanc_cyto.readers.values import most

# Not IntAct's cross-reference go:"GO:…", nor a GPAD's extension occurs_in(GO:…).
_APART = r'(?<!:")(?<!\w\()\b'
_OF_AN_ONTOLOGY = re.compile(rf"{_APART}(?=(?:{ONTOLOGY_ID.pattern})\b)(\w+)")  # gives the prefix
_LEAST_SHARE_OF_IDS = 0.1
# These list a gene under a term's ancestors too.
_WITH_ANCESTORS = (*producers.ENRICHMENT_RESULTS, producers.STRING_TERMS)
_NEARLY_ALL = 0.9
_QUALIFIER = re.compile(r"(NOT[ |_])?(enables|involved_in|located_in|part_of)|NOT")
# The first that a column has. Other commas are inside a name: "Glycine, serine and threonine".
_BETWEEN_NAMES = (r"\t", r"\||///", r";")
_COMMAS = (r"(?<!['\d]),(?! )|,(?=[^\d\s])", r", (?=[A-Z])")


def read_term_table(file: InputFile) -> list[Associations]:
    """Read the terms once for each organism, and for each column that may hold the genes."""
    sheets = [sheet for sheet in read_sheets(file) if sheet.head]
    if not sheets:
        raise DivancError("it is not a file of terms, but empty. Check that it is the right file.")
    table = find_table(min(sheets, key=lambda sheet: not sheet.is_active))
    if columns_called(table, "querysize.*") and not _column_with_ancestors(table):
        raise DivancError(
            "it is an export of g:Profiler that does not list the terms' genes. Export the "
            "results of one query with their intersections (in R, evcodes = TRUE), or give "
            f"{option('terms')} the GMT file from its page."
        )
    readings = [] if _is_of_interactions(table) else _readings(read_columns(table), file.name)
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
    is_database = any(database.columns_in(table) for database in producers.DATABASES)
    return is_database or bool(find_pairs(table.names))


def _column_with_ancestors(table: Table) -> str:
    """The column of terms, if the table's producer has counted each gene for their ancestors."""
    known = (producer.columns_in(table) for producer in _WITH_ANCESTORS)
    return next((columns["sets"] for columns in known if columns), "")


def _readings(columns: Columns, file: str) -> list[Associations]:
    if _has_a_list_across_cells(columns.table):
        columns.join(columns.table.names[1:])
    prefix, with_ids = _find_ontology(columns)
    columns.join(with_ids)
    parts = _by_organism(columns)
    readings = []
    for layout in _layouts(next(iter(parts.values())), with_ids) if parts else ():
        for taxon, part in parts.items():
            if {layout.sets.name, layout.members[0].name} <= part.keys():
                place = f", in the rows of the organism {taxon!r}" if len(parts) > 1 else ""
                readings.append(_associations(file, part, layout, prefix, taxon, place))
    least = 1 if prefix else 2  # an ontology may give single genes a term in common
    return [x for x in readings if max(map(len, x.symbols.values()), default=0) >= least]


def _has_a_list_across_cells(table: Table) -> bool:
    """Whether uneven rows have a gene and its terms, or the reverse. InterProScan's have not."""
    is_even = len({filled_width(row) for _, row in table.sample}) == 1
    if is_even or (table.header and filled_width(table.header[1]) > 2):
        return False
    firsts = [cells[0] for _, cells in table.sample]
    others = filled(cell for _, cells in table.sample for cell in cells[1:])
    has_terms = any(
        are_phrases(x) or mostly(producers.TERM_ID.fullmatch, x) for x in (firsts, others)
    )
    return has_terms and len({cell.isdecimal() for cell in others}) == 1


def _find_ontology(columns: Columns) -> tuple[str | None, list[str]]:
    """The ontology whose ids the table has, GO before any other, and the columns that have them."""
    # GO's terms may be few among STRING's, and g:Profiler has another column of their parents.
    terms = columns.get(_column_with_ancestors(columns.table))
    if terms and any(cell.startswith("GO:") for cell in terms.cells):
        return "GO", [terms.name]
    shares: dict[str, dict[str, float]] = {}
    for name, column in columns.items():
        found = [set(_OF_AN_ONTOLOGY.findall(cell)) for cell in sample(column.cells)]
        for prefix, count in Counter(chain.from_iterable(found)).items():
            shares.setdefault(prefix, {})[name] = count / len(found)
    for prefix in sorted(shares, key=lambda prefix: prefix != "GO"):
        share = shares[prefix]
        best = max(share, key=lambda name: share[name] * columns[name].count)
        if share[best] > _LEAST_SHARE_OF_IDS:
            return prefix, [best, *(x for x in share if x != best and share[x] > _NEARLY_ALL)]
    return None, []


def _by_organism(columns: Columns) -> dict[str, Columns]:
    """The rows of each organism, the most first. A row with NOT says that a gene lacks a term."""
    every, called = [*columns.values()], columns.called(producers.ORGANISM)
    organism = next((x for x in every if x in called or mostly(find_organism, x.cells)), None)
    qualifier = next((x for x in every if any(map(_QUALIFIER.fullmatch, sample(x.cells)))), None)
    kept = [column for column in every if column not in (organism, qualifier)]
    if kept == every:
        return {"": columns}
    taxa = organism.rows if organism else pd.Series("", every[0].rows.index)
    if qualifier:
        taxa = taxa[~qualifier.rows.str.upper().str.startswith("NOT")]
    parts = sorted(taxa.groupby(taxa, observed=True), key=lambda part: -len(part[1]))
    return {
        str(taxon): Columns(columns.table, (replace(x, rows=x.rows[own.index]) for x in kept))
        for taxon, own in parts
    }


def _layouts(columns: Columns, with_ids: list[str]) -> list[Layout]:
    """Each way to read the table. There are several if no heading tells which are the genes."""
    given = {"sets": with_ids[0]} if with_ids else {}
    found = find_layout(columns, given, producers.TERM_HEADINGS)
    layouts = [found] if found else []
    is_bare = len(columns) == 2 and not given and not (found and found.members)
    if is_bare and not is_edge_list(columns):
        # Genes outnumber terms, which decides if the nodes are in neither column.
        for column in sorted(columns.values(), key=lambda column: len(column.cells)):
            other = find_layout(columns, {"sets": column.name}, ())
            if other and other != found and not are_values(column.cells):
                layouts.append(other)
    return [
        layout._replace(members=genes)
        for layout in layouts
        for genes in ([layout.members] if layout.members else [[one] for one in layout.others])
    ]


def _associations(
    file: str, columns: Columns, layout: Layout, prefix: str | None, taxon: str, place: str
) -> Associations:
    """Read one organism's rows, which have the same layout as the main organism's."""
    terms, names = columns[layout.sets.name], layout.names and columns.get(layout.names.name)
    main, *aliases = (columns[one.name] for one in layout.members if one.name in columns)
    split = splitter_for(main.cells) if layout.has_lists(main) else one_name
    genes_in = {cell: [*map(without_isoform, split(cell))] for cell in main.rows.unique()}
    genes = {name: Gene(name, [], [], taxon) for name in chain.from_iterable(genes_in.values())}
    for column in aliases:
        split = splitter_for(column.cells) if column.has_lists else one_name
        for own, other in main.pairs(column):
            if len(genes_in[own]) == 1:
                genes[genes_in[own][0]].synonyms.extend(split(other))

    rows = main.split(genes_in.__getitem__)
    has_a_row_per_gene = len(genes_in) > _NEARLY_ALL * len(rows) and len(genes) <= len(rows)
    sets = rows_by_set(terms.split(_splitter(terms.cells, prefix, commas=has_a_row_per_gene)))
    symbols = {term: {gene for row in own for gene in rows[row]} for term, own in sets.items()}
    return Associations(
        file,
        list(genes.values()),
        {term: own for term, own in symbols.items() if own},
        dict(terms.pairs(names)) if names else {},
        f"column {shown_column(main.name)}, and their terms from {shown_column(terms.name)}{place}",
        has_ancestors=bool(_column_with_ancestors(columns.table)),
    )


def _splitter(cells: list[str], prefix: str | None, *, commas: bool) -> Callable[[str], list[str]]:
    """Ids are found whatever is around them. Commas part names only if a gene has a single row."""
    if prefix:
        return re.compile(rf"{_APART}{prefix}:\d+").findall
    marks = [*_BETWEEN_NAMES, *_COMMAS] if commas else [*_BETWEEN_NAMES]
    if commas and most(cell[0].islower() for cell in cells):
        marks.append(", ")
    text = "\0".join(cells)
    between = re.compile(next((mark for mark in marks if re.search(mark, text)), marks[0]))
    return lambda cell: list(map(str.strip, between.split(cell)))
