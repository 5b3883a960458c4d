"""Genes grouped by what they do: Gene Ontology terms, pathways, or the user's own sets."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

ONTOLOGY_ALONE = "go"  # the source that asks for GO's ontology without any organism's genes
# Leading zeros tell a term from MGI's ids of genes. ECO's terms are kinds of evidence.
ONTOLOGY_ID = re.compile(r"GO:\d{7}|(?!ECO)[A-Za-z]+:0\d{6}")
WITH_TERMS_OF_GO = "(with terms of the Gene Ontology; CC BY 4.0)"

_MOST_UNKNOWN = 0.05  # annotations that are newer than the ontology have a few new terms


class GeneSet(NamedTuple):
    name: str
    id: str  # the name, if its source has no ids
    genes: Set[str]


class Gene(NamedTuple):
    symbol: str
    accessions: list[str]
    synonyms: list[str]
    taxon: str


@dataclass(frozen=True, eq=False)
class Associations:
    """Genes and the terms that a GAF file or a table gives them.

    Attributes:
        symbols: The genes of each term. A term goes by its id, or by its name if it has no id.
        names: The name of each id, if the file has names.
        place: Which columns and rows of a table these came from, for a note to the user.
        has_ancestors: Whether a term's genes are listed for its ancestors too, which is rare.
        date: When a GAF file was generated.
    """

    file: str
    genes: list[Gene]
    symbols: dict[str, set[str]]
    names: dict[str, str] = field(default_factory=dict)
    place: str | None = None
    has_ancestors: bool = False
    date: str | None = None


@dataclass(frozen=True, eq=False)
class Ontology:
    """The terms of an OBO file, by their ids.

    Attributes:
        version: The file's own date or number, which is not that of GO's release.
        names: The name of each term in use.
        parents: By `is_a` and `part_of`. A gene of a term also belongs to these.
        retired: Each merged or obsolete id, and the id that replaced it, or "".
        release: The date and the DOI of the release, as far as GO's server gave them.
    """

    file: str
    version: str | None
    names: dict[str, str]
    parents: dict[str, list[str]]
    retired: dict[str, str]
    release: str | None = None

    def current(self, identifier: str) -> str | None:
        """Follow an id's replacements to a term in use."""
        seen = set()
        while (successor := self.retired.get(identifier)) and identifier not in seen:
            seen.add(identifier)
            identifier = successor
        return identifier if identifier in self.names else None

    def absent_parents(self) -> set[str]:
        """The parents that the file does not define. A whole file has none."""
        return set().union(*self.parents.values()) - self.names.keys() - self.retired.keys()

    def shortfalls(self, files: Iterable[Associations]) -> list[str]:
        """Describe each sign that the ontology is incomplete, or is not that of these files."""
        found = []
        for file in files:
            unknown = len(file.symbols.keys() - self.names.keys() - self.retired.keys())
            if unknown > _MOST_UNKNOWN * len(file.symbols):
                found.append(
                    f"{self.file} lacks {unknown} of the {len(file.symbols)} terms in {file.file}, "
                    "which are left out. Use the whole ontology, of the same release."
                )
        if not found and (absent := self.absent_parents()):
            found.append(
                f"{self.file} lacks {len(absent)} of the terms that it gives as parents, such as "
                f"{min(absent)}. If it was cut short, download it again."
            )
        return found


@dataclass
class TermFiles:
    """Everything in the files of terms, before it is compared with a network.

    Attributes:
        gene_sets: The sets of each GMT file, by the file's name.
        tables: For each GAF file or table, the ways to read it, the likeliest first. There are
            several if it has several organisms, or does not say which column has the genes.
    """

    gene_sets: dict[str, list[GeneSet]] = field(default_factory=dict)
    tables: list[list[Associations]] = field(default_factory=list)
    ontologies: list[Ontology] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Annotations:
    """The terms that clusters are tested for. Those of a genome have millions of members.

    Attributes:
        source: A phrase for the methods paragraph, with the release and the credit.
        genes: Those that have any term, sorted.
        members: The genes of one term after another, as positions in `genes`.
        starts: Where each term begins in `members`, and where the last one ends.
        spellings: The gene of each symbol, and of each alias that can mean no other gene.
        organism: The common name of the genes' organism, if the source tells it.
        same_protein: For genes that share an accession, the one that stands for them all.
    """

    source: str
    names: list[str]
    ids: list[str]
    genes: list[str]
    members: NDArray[np.unsignedinteger[Any]]
    starts: NDArray[np.int64]
    spellings: dict[str, str]
    organism: str | None = None
    same_protein: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(
        cls, source: str, terms: Sequence[GeneSet], aliases: Mapping[str, str] | None = None
    ) -> Self:
        sets = [term.genes for term in terms]
        genes = sorted(set[str]().union(*sets))
        position = {gene: number for number, gene in enumerate(genes)}
        members = np.fromiter(map(position.get, chain(*sets)), np.min_scalar_type(len(genes)))
        spellings = {alias: gene for alias, gene in (aliases or {}).items() if gene in position}
        spellings.update(zip(genes, genes, strict=True))
        names, ids = [term.name for term in terms], [term.id for term in terms]
        return cls(source, names, ids, genes, members, np.cumsum([0, *map(len, sets)]), spellings)
