"""Pair the identifiers of two sources that spell them differently."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain, filterfalse
from operator import countOf
from typing import NamedTuple, TypeVar

from divanc_cyto.analysis.matching.spellings import (
    MAY_HAVE_PARTS,
    Way,
    has_fields,
    is_numbering,
    plainer,
)
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import UNIPROT_ACCESSION

# Three in four of the low numbers are some human gene's Entrez id.
_LEAST_SHARE_OF_NUMBERS = 0.9
_LEAST_SHARE_OF_PROTEINS = 0.3
_FEW_CASE_CLASHES = 20
_MOST_SHARE_OF_CLASHES = 0.05
_ACCESSION = re.compile(rf"\b({UNIPROT_ACCESSION})\b")
_LEAST_SHARE_OF_ACCESSIONS = 0.25  # a few symbols, such as P2RY12, are spelled like one

_Key = TypeVar("_Key")


class Hit(NamedTuple):
    way: Way
    identifiers: tuple[str, ...]

    def at_best(self, way: Way) -> "Hit":
        """Rate a match by the less reliable of its two sides."""
        return Hit(max(way, self.way), self.identifiers)


class Side:
    """One source's identifiers. Each index is made when it is first needed."""

    def __init__(self, identifiers: Set[str], ids: "Translator | None" = None) -> None:
        self.identifiers = identifiers
        self._ids = ids

    def forms(self, identifiers: Iterable[str]) -> Iterator[tuple[str, str, Way]]:
        """Each of these with itself, and with each simpler identifier inside it."""
        for identifier in identifiers:
            yield identifier, identifier, Way.EXACT
            for form, way in self._inner.get(identifier, ()):
                yield identifier, form, way

    def holding(self, form: str) -> Hit | None:
        """Find the identifiers that equal or contain this one, in the most reliable way."""
        return Hit(Way.EXACT, (form,)) if form in self.identifiers else self._holders.get(form)

    def recased(self, form: str) -> str | None:
        """How this side spells a form, unless case matters, as it does for CORUM's organisms."""
        cases = self._cases
        is_telling = cases.clashes > max(_FEW_CASE_CLASHES, _MOST_SHARE_OF_CLASHES * cases.size)
        return None if is_telling else cases.find(form)

    @cached_property
    def _cases(self) -> "_Cases":
        return _Cases({*self.identifiers, *self._holders})

    @cached_property
    def genes(self) -> dict[str, Hit]:
        """The genes that each identifier means, by the table of ids."""
        if not self._ids:
            return {}
        numbers = set(filter(str.isdecimal, chain(self.identifiers, self._holders)))
        barred = numbers if numbers and not self._ids.are_genes(numbers) else set()
        accessions = self._ids.accessions_for(self.identifiers)
        found = surest(
            (identifier, self._ids.gene_of(name))
            for identifier, form, _ in self.forms(self.identifiers)
            for name in accessions.get(form, (form,))
            if name not in barred
        )
        # A synonym may well mean something else, if its gene is here by a proper identifier.
        proper = {gene for way, genes in found.values() if way is Way.IDS for gene in genes}
        return {
            identifier: hit
            for identifier, hit in found.items()
            if hit.way is Way.IDS or proper.isdisjoint(hit.identifiers)
        }

    @cached_property
    def by_gene(self) -> dict[str, Hit]:
        hits = sorted(self.genes.items())
        return surest((gene, Hit(way, (each,))) for each, (way, genes) in hits for gene in genes)

    @cached_property
    def _inner(self) -> dict[str, list[tuple[str, Way]]]:
        compound = filter(MAY_HAVE_PARTS.search, filterfalse(str.isalnum, self.identifiers))
        inner = {each: [*plainer(each).items()][1:] for each in sorted(compound)}
        numbers = {form for own in inner.values() for form, _ in own if form.isdecimal()}
        if is_numbering(numbers):  # such as MaxQuant's lists of peptides, "0;1;2"
            return {each: [x for x in own if x[0] not in numbers] for each, own in inner.items()}
        return inner

    @cached_property
    def _holders(self) -> dict[str, Hit]:
        inner = self._inner.items()
        return surest((form, Hit(way, (each,))) for each, own in inner for form, way in own)


class Translator:
    """A table of ids, with the indexes that all sides share."""

    def __init__(self, table: IdTable) -> None:
        self._table = table

    def gene_of(self, identifier: str) -> Hit | None:
        genes, synonyms = self._table.genes, self._table.synonyms
        if identifier in genes:
            return Hit(Way.IDS, (genes[identifier],))
        recased = self._cases.find(identifier)
        if identifier in synonyms and not recased:
            return Hit(Way.SYNONYM, (synonyms[identifier],))
        if recased and synonyms.get(identifier, genes[recased]) == genes[recased]:
            return Hit(Way.IDS_AND_CASE, (genes[recased],))
        return None

    def accessions_for(self, identifiers: Set[str]) -> Mapping[str, Sequence[str]]:
        """The symbols of UniProt's accessions, if these identifiers need them."""
        count = sum(_ACCESSION.search(each) is not None for each in identifiers)
        is_needed = count > _LEAST_SHARE_OF_ACCESSIONS * len(identifiers)
        return self._table.accessions() if is_needed else {}

    def are_genes(self, numbers: Set[str]) -> bool:
        """Whether so many of these numbers are in the table that they must be gene ids."""
        shared = len(self._table.genes.keys() & numbers)
        if is_numbering(numbers):
            return shared == len(numbers)
        is_partial = self._table.has_only_proteins
        share = _LEAST_SHARE_OF_PROTEINS if is_partial else _LEAST_SHARE_OF_NUMBERS
        return shared >= share * min(len(numbers), self._numbers)

    @cached_property
    def _numbers(self) -> int:
        return sum(map(str.isdecimal, self._table.genes))

    @cached_property
    def _cases(self) -> "_Cases":
        return _Cases(set(self._table.symbols))


def counterparts(identifiers: Set[str], ours: Side, theirs: Side) -> dict[str, Hit]:
    """Find the other source's identifiers for these of ours, each in the most reliable way."""
    found = surest(
        (identifier, hit.at_best(way))
        for identifier, form, way in ours.forms(identifiers)
        if (hit := theirs.holding(form))
    )
    recased = surest(
        (identifier, theirs.holding(other))
        for identifier, form, _ in ours.forms(identifiers - found.keys())
        if (other := theirs.recased(form)) and ours.recased(form)
    )
    found |= {identifier: hit.at_best(Way.CASE) for identifier, hit in recased.items()}
    # What two rows of fields have in common may be no identifier: TP53|S15 is not MDM2|S15.
    found = {
        identifier: hit
        for identifier, hit in found.items()
        if not (has_fields(identifier) and has_fields(hit.identifiers[0]))
    }
    translated = surest(
        (identifier, theirs.by_gene.get(gene))
        for identifier in identifiers - found.keys()
        if identifier in ours.genes
        for gene in ours.genes[identifier].identifiers
    )
    return found | {each: hit.at_best(ours.genes[each].way) for each, hit in translated.items()}


def surest(hits: Iterable[tuple[_Key, Hit | None]]) -> dict[_Key, Hit]:
    """For each key, merge the hits that matched in the most reliable way, and drop the others."""
    best: dict[_Key, Hit] = {}
    more: dict[_Key, list[str]] = {}
    for key, hit in hits:
        if hit and (key not in best or hit.way < best[key].way):
            best[key] = hit
            more.pop(key, None)
        elif hit and hit.way is best[key].way:
            more.setdefault(key, [*best[key].identifiers]).extend(hit.identifiers)
    return best | {key: Hit(best[key].way, tuple(dict.fromkeys(more[key]))) for key in more}


class _Cases:
    """Finds identifiers in any case. Most are in capitals already, and need no index."""

    def __init__(self, identifiers: Set[str]) -> None:
        self._identifiers = identifiers
        self._index: dict[str, str | None] = {}
        for each in filterfalse(str.isupper, identifiers):
            if (upper := each.upper()) != each:
                self._index[upper] = None if upper in self._index or upper in identifiers else each
        self.clashes = countOf(self._index.values(), None)
        self.size = len(identifiers) - self.clashes

    def find(self, text: str) -> str | None:
        """None also if only case tells two apart, as with the fly's dl and Dl."""
        upper = text.upper()
        return self._index.get(upper, upper if upper in self._identifiers else None)
