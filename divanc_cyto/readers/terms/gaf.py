"""Read a GAF file, version 1 or 2. Each row has a gene and one of its terms."""

import re
from collections import defaultdict

from divanc_cyto import feedback
from divanc_cyto.data.terms import Associations, Gene
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table.text import TAB, numbered_lines

_COLUMNS = 13  # up to the taxon; those after it may be empty
_PRODUCT = 16  # the place of the gene product's id, which is often UniProt's
_MARK = re.compile(
    r"^\"?! *gaf-version|^([^\t\n]*\t){4}[A-Za-z]+:\d+\t([^\t\n]*\t){7}(NCBIT|t)axon:", re.MULTILINE
)
_HEAD_LENGTH = 2**16
# Their rows are of complexes, transcripts and isoforms, which would swell the count of genes.
_NOT_GENES = frozenset({"ComplexPortal", "RNAcentral", "PR"})
_ROWS_PER_REPORT = 50_000


def is_gaf(file: InputFile) -> bool:
    return bool(_MARK.search(file.opening, 0, _HEAD_LENGTH))


def read_gaf(file: InputFile) -> Associations:
    """Read the genes of each term. A row with NOT says that the gene lacks it, and adds nothing."""
    genes: dict[tuple[str, str], Gene] = {}
    symbols: defaultdict[str, set[str]] = defaultdict(set)
    with feedback.progress("Reading annotations") as advance:
        for number, line in numbered_lines(file):
            if number % _ROWS_PER_REPORT == 0:
                advance(number / file.line_count)
            if line.startswith('"!'):  # a comment that a spreadsheet has quoted
                continue
            cells = line.split(TAB)
            if len(cells) < _COLUMNS:
                raise DivancError(
                    f"line {number} has {feedback.counted(len(cells), 'column')}, too few for a "
                    "GAF file. Download it again."
                )
            database, accession, symbol, qualifiers, term = cells[:5]
            if database in _NOT_GENES:
                continue
            if (gene := genes.get((accession, symbol))) is None:
                gene = genes[accession, symbol] = _gene(cells)
            if len(cells) > _PRODUCT and cells[_PRODUCT] not in gene.accessions:
                gene.accessions.extend(_spellings(cells[_PRODUCT]))
            if "NOT" not in qualifiers.upper().split("|"):
                symbols[term].add(gene.symbol)
    if not symbols:
        raise DivancError("it annotates no gene. Check that it is the right file.")
    return Associations(file.name, list(genes.values()), dict(symbols))


def _spellings(product: str) -> list[str]:
    """An id with its database's prefix, and without it unless it would pass for an Entrez id."""
    own = product.partition(":")[2]
    return [name for name in (product, own) if name and not name.isdecimal()]


def _gene(cells: list[str]) -> Gene:
    database, accession, symbol = cells[:3]
    synonyms, _, taxa = cells[10:13]
    return Gene(
        symbol or accession,
        [accession, f"{database}:{accession}"],
        [synonym for synonym in map(str.strip, synonyms.strip('"').split("|")) if synonym],
        taxa.partition("|")[0],  # a second one is the host's or the pathogen's
    )
