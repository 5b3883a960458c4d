"""Count the genes of one protein once: its terms are one finding, however many genes it has."""

import re
from collections.abc import Iterable

from divanc_cyto.data.terms import Annotations, Gene

# Each is one protein in man, and its like in other vertebrates. Gene sets have no accessions to
# tell, and UniProt gives each gene of calmodulin its own.
_ONE_PROTEIN = re.compile(
    r"(?P<calmodulin>CALM[123][AB]?)"
    r"|(?P<H4>H4C\d+|HIST\dH4[A-N]?)"
    r"|(?P<H3_1>H3C(?:[1-8]|1[012])|HIST1H3[A-J])"
    r"|(?P<H3_2>H3C1[345]|HIST2H3[ACD])"
    r"|(?P<H3_3>H3[-F]3[AB])",
    re.IGNORECASE,
)


def sharing_accessions(genes: Iterable[Gene]) -> dict[str, str]:
    """Map each gene that has an earlier gene's accession to the first such gene."""
    first: dict[str, str] = {}  # the gene that stands for each accession
    same: dict[str, str] = {}
    for gene in genes:
        known = (first[accession] for accession in gene.accessions if accession in first)
        same.setdefault(gene.symbol, next(known, gene.symbol))
        first |= dict.fromkeys(gene.accessions, same[gene.symbol])
    return {symbol: other for symbol, other in same.items() if symbol != other}


def number_proteins(annotations: Annotations) -> dict[str, int]:
    """Give each gene the number of its protein. Genes share one by accession or by name."""
    matches = filter(None, map(_ONE_PROTEIN.fullmatch, annotations.genes))
    known = {found[0]: found.lastindex for found in matches}
    same = {gene: known.get(one, one) for gene, one in annotations.same_protein.items()} | known
    numbers: dict[object, int] = {}
    return {x: numbers.setdefault(same.get(x, x), len(numbers)) for x in annotations.genes}
