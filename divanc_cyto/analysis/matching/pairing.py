"""Pair the identifiers of two sources that spell them differently."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from divanc_cyto.analysis.matching.spellings import Way, has_fields, is_numbering, plainer
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import UNIPROT_ACCESSION

# Three in four of the low numbers are some human gene's Entrez id.
_LEAST_SHARE_OF_NUMBERS = 0.9
_LEAST_SHARE_OF_PROTEINS = 0.3
_FEW_CASE_CLASHES = 20
_MOST_SHARE_OF_CLASHES = 0.05
_ACCESSION = re.compile(rf"\b({UNIPROT_ACCESSION})\b")
_LEAST_SHARE_OF_ACCESSIONS = 0.25  # a few symbols, such as P2RY12, are spelled like one


class Hit(NamedTuple):
    way: Way
    identifiers: tuple[str, ...]


class Side:
    """One source's identifiers. Each index is made when it is first needed."""

    def __init__(self, identifiers: Set[str], ids: "Translator | None" = None) -> None:
        self.identifiers = identifiers
        self._ids = ids

    def forms(self, identifier: str) -> dict[str, Way]:
        return self._forms.get(identifier) or {identifier: Way.EXACT}

    def holding(self, form: str) -> Hit | None:
        """Find the identifiers that equal or contain this one, in the most reliable way."""
        return Hit(Way.EXACT, (form,)) if form in self.identifiers else self._holders.get(form)

    @cached_property
    def by_lower_case(self) -> dict[str, str | None]:
        """Index by lower case, unless case matters, as it does for CORUM's mouse and human."""
        index = _by_lower_case(chain(self.identifiers, self._holders))
        clashes = [*index.values()].count(None)
        return (
            {} if clashes > max(_FEW_CASE_CLASHES, _MOST_SHARE_OF_CLASHES * len(index)) else index
        )

    @cached_property
    def genes(self) -> dict[str, Hit]:
        """The genes that each identifier means, by the table of ids."""
        if not self._ids:
            return {}
        numbers = set(filter(str.isdecimal, chain(self.identifiers, self._holders)))
        barred = numbers if numbers and not self._ids.are_genes(numbers) else set()
        accessions, found = self._ids.accessions_for(self.identifiers), {}
        for identifier in self.identifiers:
            forms = self._forms.get(identifier) or (identifier,)
            names = [name for form in forms for name in accessions.get(form, (form,))]
            if hit := surest(self._ids.gene_of(name) for name in names if name not in barred):
                found[identifier] = hit
        # A synonym may well mean something else, if its gene is here by a proper identifier.
        proper = {gene for way, genes in found.values() if way is Way.IDS for gene in genes}
        return {
            identifier: hit
            for identifier, hit in found.items()
            if hit.way is Way.IDS or proper.isdisjoint(hit.identifiers)
        }

    @cached_property
    def by_gene(self) -> dict[str, Hit]:
        return _inverted(
            (identifier, gene, way)
            for identifier, (way, genes) in self.genes.items()
            for gene in genes
        )

    @cached_property
    def _forms(self) -> dict[str, dict[str, Way]]:
        forms = {each: plainer(each) for each in self.identifiers if not each.isalnum()}
        numbers = {form for own in forms.values() for form in own if form.isdecimal()}
        if is_numbering(numbers):  # such as MaxQuant's lists of peptides, "0;1;2"
            return {
                each: {form: way for form, way in own.items() if form not in numbers}
                for each, own in forms.items()
            }
        return forms

    @cached_property
    def _holders(self) -> dict[str, Hit]:
        return _inverted(
            (identifier, form, way)
            for identifier, forms in self._forms.items()
            for form, way in forms.items()
            if way is not Way.EXACT
        )


class Translator:
    """A table of ids, with the indexes that all sides share."""

    def __init__(self, table: IdTable) -> None:
        self._table = table

    def gene_of(self, identifier: str) -> Hit | None:
        genes, synonyms = self._table.genes, self._table.synonyms
        if identifier in genes:
            return Hit(Way.IDS, (genes[identifier],))
        recased = self._by_lower_case.get(identifier.lower())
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
    def _by_lower_case(self) -> dict[str, str | None]:
        return _by_lower_case(self._table.symbols)


def counterparts(identifier: str, ours: Side, theirs: Side) -> Hit | None:
    """Find the other source's identifiers for one of ours, in the most reliable way."""
    hit = _by_plainer_forms(identifier, ours, theirs) or _by_case(identifier, ours, theirs)
    # What two rows of fields have in common may be no identifier: TP53|S15 is not MDM2|S15.
    if hit and not (has_fields(identifier) and has_fields(hit.identifiers[0])):
        return hit
    return _by_gene(identifier, ours, theirs)


def surest(hits: Iterable[Hit | None]) -> Hit | None:
    """Merge the hits that matched in the most reliable way, and drop the others."""
    found = list(filter(None, hits))
    if len(found) < 2:
        return found[0] if found else None
    way = min(hit.way for hit in found)
    return Hit(way, tuple(dict.fromkeys(chain(*(h.identifiers for h in found if h.way is way)))))


def _by_plainer_forms(identifier: str, ours: Side, theirs: Side) -> Hit | None:
    return surest(
        _at_best(way, theirs.holding(form)) for form, way in ours.forms(identifier).items()
    )


def _by_case(identifier: str, ours: Side, theirs: Side) -> Hit | None:
    lowered = [form.lower() for form in ours.forms(identifier)]
    forms = [theirs.by_lower_case.get(form) for form in lowered if ours.by_lower_case.get(form)]
    return _at_best(Way.CASE, surest(theirs.holding(form) for form in forms if form))


def _by_gene(identifier: str, ours: Side, theirs: Side) -> Hit | None:
    if (own := ours.genes.get(identifier)) is None:
        return None
    return _at_best(own.way, surest(map(theirs.by_gene.get, own.identifiers)))


def _at_best(way: Way, hit: Hit | None) -> Hit | None:
    """Rate a match by the less reliable of its two sides."""
    return hit and Hit(max(way, hit.way), hit.identifiers)


def _inverted(links: Iterable[tuple[str, str, Way]]) -> dict[str, Hit]:
    """Map each target to the identifiers that lead to it in the most reliable way."""
    hits: dict[str, Hit] = {}
    more: dict[tuple[str, Way], list[str]] = {}
    for identifier, target, way in links:
        if target not in hits or way < hits[target].way:
            hits[target] = Hit(way, (identifier,))
        else:
            more.setdefault((target, way), []).append(identifier)
    for (target, way), others in more.items():
        if way is hits[target].way:
            hits[target] = Hit(way, tuple(sorted((*hits[target].identifiers, *others))))
    return hits


def _by_lower_case(identifiers: Iterable[str]) -> dict[str, str | None]:
    """Each identifier by its lower case; None if only case tells two apart, as with dl and Dl."""
    index: dict[str, str | None] = {}
    for identifier in identifiers:
        lowered = identifier.lower()
        index[lowered] = identifier if index.get(lowered, identifier) == identifier else None
    return index
