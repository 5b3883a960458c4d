"""Count the genes of one protein once: its terms are one finding, however many genes it has."""

import re
from collections.abc import Iterable

from divanc_cyto.data.terms import Annotations, GeneSet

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


def same_protein(annotations: Annotations) -> dict[str, str]:
    """Map the genes that share their protein to the one that stands for it."""
    first: dict[str | None, str] = {}
    known = {
        gene: first.setdefault(found.lastgroup, gene)
        for gene in sorted(annotations.genes)
        if (found := _ONE_PROTEIN.fullmatch(gene))
    }
    return {gene: known.get(one, one) for gene, one in annotations.same_protein.items()} | known


def by_protein(terms: Iterable[GeneSet], same: dict[str, str]) -> list[GeneSet]:
    twins = frozenset(same)
    return [
        term
        if twins.isdisjoint(term.genes)
        else term._replace(genes=frozenset(map(same.get, term.genes, term.genes)))
        for term in terms
    ]
