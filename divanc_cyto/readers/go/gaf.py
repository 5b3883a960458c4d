"""Read a GAF file, version 1 or 2. Each row has a gene and one of its terms."""

import re
from collections import Counter, defaultdict

from divanc_cyto import feedback
from divanc_cyto.data.terms import Associations, Gene
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table.text import TAB, numbered_lines

_COLUMNS = 13  # up to the taxon; those after it may be empty
_EVIDENCE, _TYPE = 6, 11  # places in a row
_PRODUCT = 16  # the place of the gene product's id, which is often UniProt's
_MARK = re.compile(
    r"^\"?! *gaf-version|^([^\t\n]*\t){4}[A-Za-z]+:\d+\t([^\t\n]*\t){7}(NCBIT|t)axon:", re.MULTILINE
)
_HEAD_LENGTH = 2**16
# Their rows are of complexes, transcripts and isoforms, which would swell the count of genes.
_NOT_GENES = frozenset({"ComplexPortal", "RNAcentral", "PR"})
_COMPLEX_TYPES = ("complex", "GO:0032991")  # how the label or the id in column 12 ends
_DATE = re.compile(r'^"?! *(?:date.)?generated[^:\n]*: *(\d{4}-\d\d-\d\d)', re.I | re.MULTILINE)
_PLANT_LOCUS = re.compile(r"[A-Za-z]+(\d+|[CM])[Gg]\d{5,}")
_ARABIDOPSIS = ":3702"
_ROWS_PER_REPORT = 50_000


def is_gaf(file: InputFile) -> bool:
    return bool(_MARK.search(file.opening, 0, _HEAD_LENGTH))


def read_gaf(file: InputFile) -> Associations:
    """Read the genes of each term. A row with NOT, or with ND for no data, adds none."""
    genes: list[Gene] = []
    places: dict[tuple[str, str, str], int] = {}  # in `genes`, by database, id and symbol
    annotated: defaultdict[str, set[int]] = defaultdict(set)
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
            if database in _NOT_GENES or cells[_TYPE].endswith(_COMPLEX_TYPES):
                continue
            place = places.setdefault((database, accession, symbol), len(genes))
            if place == len(genes):
                genes.append(_gene(cells))
            gene = genes[place]
            if len(cells) > _PRODUCT and cells[_PRODUCT] not in gene.accessions:
                gene.accessions.extend(_spellings(cells[_PRODUCT]))
            if "NOT" not in qualifiers.upper().split("|") and cells[_EVIDENCE] != "ND":
                annotated[term].add(place)
    if not annotated:
        raise DivancError("it annotates no gene. Check that it is the right file.")
    genes = _told_apart(genes, [database for database, _, _ in places])
    symbols = {term: {genes[place].symbol for place in own} for term, own in annotated.items()}
    date = _DATE.search(file.opening, 0, _HEAD_LENGTH)
    return Associations(file.name, genes, symbols, date=date[1] if date else None)


def _told_apart(genes: list[Gene], databases: list[str]) -> list[Gene]:
    """Call genes that share a symbol by their ids, and make that symbol a synonym of each."""
    pairs = list(zip(genes, map(_gene_id, databases, genes), strict=True))
    uses = Counter(symbol for symbol, _ in {(gene.symbol, id) for gene, id in pairs if id})
    return [
        gene._replace(symbol=id or gene.accessions[0], synonyms=[*gene.synonyms, gene.symbol])
        if uses[gene.symbol] > 1
        else gene
        for gene, id in pairs
    ]


def _gene_id(database: str, gene: Gene) -> str | None:
    """A plant's locus, or else column 2. None if that may be one of a gene's several proteins.

    UniProt has two entries for the human CDKN2A, and only their symbol says that they are one gene.
    """
    if locus := next(filter(_PLANT_LOCUS.fullmatch, [gene.accessions[0], *gene.synonyms]), None):
        return locus.upper()
    is_protein = database == "UniProtKB" and not gene.taxon.endswith(_ARABIDOPSIS)
    return None if is_protein else gene.accessions[0]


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
