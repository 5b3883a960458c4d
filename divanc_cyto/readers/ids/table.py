"""Read a table of genes from NCBI, BioMart, HGNC or UniProt. A gene may have several rows."""

import re
from collections import Counter
from itertools import compress
from pathlib import Path

from divanc_cyto import feedback
from divanc_cyto.analysis.matching import members, plainer
from divanc_cyto.data.cells import is_missing, whole_ids
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers.files import opened
from divanc_cyto.readers.lists import are_numbers_mostly, are_phrases
from divanc_cyto.readers.parsed import Parts
from divanc_cyto.readers.table import Table, find_table, read_sheets
from divanc_cyto.readers.table.columns import columns_called, refuse

_SYMBOLS = (  # the best first
    "symbolfromnomenclatureauthority",  # NCBI's own for MT-ND1 is ND1
    "(approved|official|gene)?symbol",
    "(external|associated)?genename|genenamesprimary|preferredname",
    "[a-z]{3,4}symbol",
    "genenames",
)
_SYNONYMS = ".*synonym.*|alias(es|symbols?)?|prev(ious)?symbols?|genenames|cd"
_ENTREZ = ".*(entrez|ncbigene).*|(crossreference)?geneid"
_NO_IDENTIFIERS = (
    ".*(interact|paralog|sequence|description|ontology|pathway|enzyme|family|genegroup|domain"
    "|pfam|interpro|type|status|chromosome|location|source).*|go.*|(alias|prev(ious)?)names?"
)
_ORGANISM = "taxid|organism(id)?|species"
_BETWEEN = re.compile(r" \[[^\]]*\]|\||, ")  # UniProt puts isoforms in brackets
_NOT_PLAIN = re.compile(r"[ ;./]")
_LEAST_SHARE_OF_ONE_ORGANISM = 0.8

_Cells = dict[str, list[str]]  # of each column, by its name


def read_file(path: FilePath) -> Parts:
    """The fields of an `IdTable`."""
    with opened(path) as file:
        sheets = read_sheets(file)
        if not sheets:
            raise DivancError("it has no rows. Check that it is the right file.")
        sheet = min(sheets, key=lambda one: not one.is_active)
        return _id_table(find_table(sheet), Path(path).name)


def _id_table(table: Table, source: str) -> Parts:
    of_symbols, of_synonyms, of_entrez, others = _find_columns(table)
    of_organisms = columns_called(table, _ORGANISM)[:1]
    frame = table.read(list({*of_symbols, *of_synonyms, *others, *of_organisms}))
    cells = {str(name): _cleaned(column.tolist()) for name, column in frame.items()}
    for name in of_organisms:
        cells = _without_subspecies(cells, name, of_symbols, source)

    genes = _filled([""] * max(map(len, cells.values()), default=0), cells, of_symbols)
    symbols = [*filter(None, dict.fromkeys(genes))]
    kinds = [name for name in others if _tells_genes_apart(cells[name], genes)]
    # A row with no symbol goes by a gene's identifier rather than a transcript's or protein's.
    genes = _filled(genes, cells, sorted(kinds, key=lambda name: "gene" not in name.lower()))
    # UniProt's one entry for several genes does not say which of its ids are the first gene's.
    shared = {
        gene
        for name in filter(_is_spaced_list, of_symbols)
        for cell, gene in zip(cells[name], genes, strict=True)
        if "; " in cell
    }

    def genes_by_identifier(names: list[str]) -> dict[str, str]:
        """Map each identifier in these columns to its gene, or to "" if it has several."""
        found: dict[str, str] = {}
        for name in names:
            for cell, gene in zip(cells[name], genes, strict=True):
                if cell and cell != gene and not (gene in shared and ";" in cell[:-1]):
                    for identifier in _identifiers(cell, name):
                        is_usable = name in of_entrez or not identifier.isdecimal()
                        if is_usable and found.setdefault(identifier, gene) != gene:
                            found[identifier] = ""
        return found

    proper: dict[str, str] = {}
    for name in reversed(kinds):  # so that an earlier column wins
        proper |= genes_by_identifier([name])
    proper.update(zip(genes, genes, strict=True))
    informal = genes_by_identifier(of_synonyms)
    synonyms = {name: gene for name, gene in informal.items() if gene and name not in proper}
    if not synonyms and all(name == gene for name, gene in proper.items() if gene):
        refuse(
            table,
            "it has no two kinds of identifier",
            "Give a table with a column for each kind, such as 'Gene name', 'Ensembl gene ID' "
            "and 'Entrez ID'.",
        )
    proper = {name: gene for name, gene in proper.items() if gene}
    return {"source": source, "genes": proper, "synonyms": synonyms, "symbols": symbols}


def _find_columns(table: Table) -> tuple[list[str], list[str], list[str], list[str]]:
    """The columns of symbols, of synonyms, of Entrez ids (one at most), and of all identifiers.

    Bare numbers count in one column only, because those of two databases would clash.
    """
    numeric = [name for name in table.names if are_numbers_mostly(table.cells(name))]
    phrases = [name for name in table.names if are_phrases(table.cells(name))]
    symbols = [name for pattern in _SYMBOLS for name in columns_called(table, pattern)]
    symbols = [name for name in symbols if name not in phrases or _is_spaced_list(name)]
    synonyms = columns_called(table, _SYNONYMS)
    entrez = sorted(columns_called(table, _ENTREZ), key=lambda name: name not in numeric)[:1]
    if not entrez and len(numeric) == 1 and (table.width == 2 or not table.header):
        entrez = numeric
    unfit = {*synonyms, *numeric, *phrases}.difference(entrez)
    unfit.update(columns_called(table, _NO_IDENTIFIERS))
    return symbols, synonyms, entrez, [name for name in table.names if name not in unfit]


def _is_spaced_list(column: str) -> bool:
    """Whether a column is one of UniProt's, which have spaces between a gene's names."""
    return column.lower().startswith("gene names")


def _is_no_gene(cell: str) -> bool:
    return cell in ("NA", "NaN", "NEWENTRY") or (
        not cell.isalnum() and is_missing(cell, among_names=True)
    )


def _cleaned(cells: list[str]) -> list[str]:
    """Empty the missing cells, and repair ids that were saved as floats."""
    distinct = set(cells)
    repairs = whole_ids(distinct) | dict.fromkeys(filter(_is_no_gene, distinct), "")
    return list(map(repairs.get, cells, cells))


def _identifiers(cell: str, column: str) -> list[str]:
    if column == "dbXrefs":  # such as "MIM:191170|HGNC:HGNC:11998|Ensembl:ENSG00000141510"
        return [
            link if (own := link.partition(":")[2]).isdecimal() else own for link in cell.split("|")
        ]
    if cell.isalnum() or not _NOT_PLAIN.search(cell):
        return cell.split("|")
    found: list[str] = []
    for item in cell.split() if _is_spaced_list(column) else _BETWEEN.split(cell):
        for member in members(item) if ";" in item or "/" in item else [item]:
            found += plainer(member) if "." in member else [member]
    return [name for name in found if not _is_no_gene(name)]


def _filled(genes: list[str], cells: _Cells, names: list[str]) -> list[str]:
    """Give each row that has no gene yet the first identifier that it has in these columns."""
    for name in names:
        genes = [
            gene or (cell and next(iter(_identifiers(cell, name)), ""))
            for gene, cell in zip(genes, cells[name], strict=True)
        ]
    return genes


def _tells_genes_apart(cells: list[str], genes: list[str]) -> bool:
    """Whether a column has about one value for each gene, which one of chromosomes has not."""
    described = {gene for gene, cell in zip(genes, cells, strict=True) if cell}
    return 2 * len(set(cells) - {""}) >= len(described) > 0


def _without_subspecies(cells: _Cells, column: str, of_symbols: list[str], source: str) -> _Cells:
    """Drop the rows of other organisms that repeat a symbol, as NCBI's Neanderthal COX1 does."""
    organisms = Counter(cells[column])
    [(main, count)] = organisms.most_common(1)
    if count < _LEAST_SHARE_OF_ONE_ORGANISM * organisms.total():
        feedback.warn(
            f"{source} has genes of {len(organisms)} organisms, and those of one symbol count as "
            "one. Keep only the rows of your organism."
        )
        return cells
    rows = [*zip(cells[column], *(cells[name] for name in of_symbols), strict=True)]
    taken = {symbol for row in rows if row[0] == main for symbol in row[1:] if symbol}
    are_kept = [row[0] in (main, "") or taken.isdisjoint(row[1:]) for row in rows]
    return {name: [*compress(own, are_kept)] for name, own in cells.items()}
