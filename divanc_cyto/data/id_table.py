"""A table that tells which identifiers mean one gene."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True, eq=False)
class IdTable:
    """A gene is called by its symbol or, if the table gives it none, by another identifier.

    Attributes:
        source: The file's name, without its folder.
        genes: The gene of each symbol, accession or other identifier that can mean no other.
        synonyms: The gene of each former or informal name that can mean no other.
        symbols: The genes that are called by a symbol.
        accessions: Gives the symbols of further UniProt accessions. The first call may download.
        has_only_proteins: It lacks the many genes of an experiment that code for none.
    """

    source: str
    genes: Mapping[str, str]
    synonyms: Mapping[str, str]
    symbols: Collection[str]
    accessions: Callable[[], Mapping[str, Sequence[str]]] = dict
    has_only_proteins: bool = False

    def extended_by(self, other: "IdTable") -> "IdTable":
        """Add the identifiers that another table has for the same genes."""
        pairs = [*other.genes.items(), *zip(other.symbols, other.symbols, strict=True)]
        ours = {gene: self.genes[name] for name, gene in pairs if name in self.genes}
        genes, synonyms = (
            {name: ours[gene] for name, gene in theirs.items() if gene in ours} | {**own}
            for theirs, own in ((other.genes, self.genes), (other.synonyms, self.synonyms))
        )
        source = f"{self.source} and {other.source}"
        return replace(self, source=source, genes=genes, synonyms=synonyms)
