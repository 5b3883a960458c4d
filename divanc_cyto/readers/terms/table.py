"""Read a table of genes and their terms. A cell on either side may hold a list."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import chain

from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import without_isoform
from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import ONTOLOGY_ID, Associations, Gene
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.groups import Columns, Layout, find_layout, producers, read_columns
from divanc_cyto.readers.groups.layout import is_edge_list
from divanc_cyto.readers.lists import are_phrases, are_values, filled, mostly, sample
from divanc_cyto.readers.table import Table, find_table, read_sheets
from divanc_cyto.readers.table.columns import columns_called, refuse
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.table.sheet import filled_width
from divanc_cyto.readers.table.table import shown_column
from divanc_cyto.readers.values import most

# Not IntAct's cross-reference go:"GO:…", nor a GPAD's extension occurs_in(GO:…).
_APART = r'(?<!:")(?<!\w\()\b'
_OF_AN_ONTOLOGY = re.compile(rf"{_APART}(?:{ONTOLOGY_ID.pattern})\b")
_LEAST_SHARE_OF_IDS = 0.1
# These list a gene under a term's ancestors too.
_WITH_ANCESTORS = (*producers.ENRICHMENT_RESULTS, producers.STRING_TERMS)
_NEARLY_ALL = 0.9
_QUALIFIER = re.compile(r"(NOT[ |_])?(enables|involved_in|located_in|part_of)|NOT")
# The first that a column has. Other commas are inside a name: "Glycine, serine and threonine".
_BETWEEN_NAMES = (r"\t", r"\||///", r";")
_COMMAS = (r"(?<!['\d]),(?! )|,(?=[^\d\s])", r", (?=[A-Z])")


def read_table(file: InputFile) -> list[Associations]:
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


def _column_with_ancestors(table: Table) -> str | None:
    """The column of terms, if the table's producer has counted each gene for their ancestors."""
    known = (producer.columns_in(table) for producer in _WITH_ANCESTORS)
    return next((columns["groups"] for columns in known if columns), None)


def _readings(columns: Columns, file: str) -> list[Associations]:
    if _has_a_list_across_cells(columns.table):
        columns.join(columns.table.names[1:])
    prefix, with_ids = _find_ontology(columns)
    columns.join(with_ids)
    parts = _by_organism(columns)
    readings = []
    for layout in _layouts(next(iter(parts.values())), with_ids):
        for taxon, part in parts.items():
            if {layout.groups, layout.members[0]} <= part.cells.keys():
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
    terms = _column_with_ancestors(columns.table) or ""
    if any(cell.startswith("GO:") for cell in columns.cells.get(terms, ())):
        return "GO", [terms]
    shares: dict[str, dict[str, float]] = {}
    for name, own in columns.cells.items():
        found = [{x.partition(":")[0] for x in _OF_AN_ONTOLOGY.findall(c)} for c in sample(own)]
        for prefix, count in Counter(chain.from_iterable(found)).items():
            shares.setdefault(prefix, {})[name] = count / len(found)
    for prefix in sorted(shares, key=lambda prefix: prefix != "GO"):
        share = shares[prefix]
        best = max(share, key=lambda name: share[name] * columns.count(name))
        if share[best] > _LEAST_SHARE_OF_IDS:
            return prefix, [best, *(x for x in share if x != best and share[x] > _NEARLY_ALL)]
    return None, []


def _by_organism(columns: Columns) -> dict[str, Columns]:
    """The rows of each organism, the most first. A row with NOT says that a gene lacks a term."""
    cells, rows = columns.cells, columns.frame
    called = columns.called(producers.ORGANISM)
    organism = next((x for x in cells if x in called or mostly(find_organism, cells[x])), None)
    qualifier = next((x for x in cells if any(map(_QUALIFIER.fullmatch, sample(cells[x])))), None)
    if not organism and not qualifier:
        return {"": columns}
    if qualifier:
        rows = rows[~rows[qualifier].str.upper().str.startswith("NOT")]
    kept = [name for name in cells if name not in (organism, qualifier)]
    parts = list(rows.groupby(organism, observed=True)) if organism else []
    parts.sort(key=lambda part: -len(part[1]))
    return {str(taxon): Columns(columns.table, part[kept]) for taxon, part in parts or [("", rows)]}


def _layouts(columns: Columns, with_ids: list[str]) -> list[Layout]:
    """Each way to read the table. There are several if no heading tells which are the genes."""
    given = {"groups": with_ids[0]} if with_ids else {}
    found = find_layout(columns, given, producers.TERM_HEADINGS)
    layouts = [found] if found else []
    is_bare = len(columns.cells) == 2 and not given and not (found and found.members)
    if is_bare and not is_edge_list(columns):
        # Genes outnumber terms, which decides if the nodes are in neither column.
        for name, cells in sorted(columns.cells.items(), key=lambda item: len(item[1])):
            other = find_layout(columns, {"groups": name}, ())
            if other and other != found and not are_values(cells):
                layouts.append(other)
    return [
        layout._replace(members=genes)
        for layout in layouts
        for genes in ([layout.members] if layout.members else [[name] for name in layout.others])
    ]


def _associations(
    file: str, columns: Columns, layout: Layout, prefix: str | None, taxon: str, place: str
) -> Associations:
    main, *aliases = (name for name in layout.members if name in columns.cells)
    members = columns.members(main, are_listed=layout.has_lists(columns, main))
    genes_of = {cell: list(map(without_isoform, members[cell])) for cell in members}
    genes = {name: Gene(name, [], [], taxon) for name in chain.from_iterable(genes_of.values())}
    for name in aliases:
        aliases_of = columns.members(name, are_listed=columns.has_lists(name))
        for own, other in columns.pairs(main, name):
            if len(genes_of[own]) == 1:
                genes[genes_of[own][0]].synonyms.extend(aliases_of[other])

    count = len(columns.frame)
    has_a_row_per_gene = len(genes_of) > _NEARLY_ALL * count and len(genes) <= count
    split = _splitter(columns.cells[layout.groups], prefix, commas=has_a_row_per_gene)
    rows = columns.rows_by_group(layout.groups, split)
    symbols = dict(zip(rows, columns.gather(rows.values(), main, genes_of), strict=True))
    names = (
        dict(columns.pairs(layout.groups, layout.names)) if layout.names in columns.cells else {}
    )
    place = (
        f"column {shown_column(main)}, and their terms from {shown_column(layout.groups)}{place}"
    )
    symbols = {term: own for term, own in symbols.items() if own}
    has_ancestors = bool(_column_with_ancestors(columns.table))
    return Associations(file, list(genes.values()), symbols, names, place, has_ancestors)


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
