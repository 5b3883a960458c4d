"""Combine the files of terms into one list of gene sets, for the genes of a network."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import chain

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import best_fit
from divanc_cyto.analysis.terms.proteins import sharing_accessions
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.organisms import Organism, find_organism
from divanc_cyto.data.terms import (
    ONTOLOGY_ALONE,
    ONTOLOGY_ID,
    WITH_TERMS_OF_GO,
    Annotations,
    Associations,
    Gene,
    GeneSet,
    Ontology,
    TermFiles,
)
from divanc_cyto.errors import DivancError

# GO's three roots. A row with one of them says that nothing is known of the gene.
_NO_DATA = frozenset({"GO:0008150", "GO:0003674", "GO:0005575"})

_Terms = dict[str, list[GeneSet]]  # by the phrase that credits them


def annotations_of(
    files: TermFiles,
    graph: Graph | None = None,
    column: str | None = None,
    ids: IdTable | None = None,
) -> Annotations:
    """Give ids their names and ancestors from the ontology, and take other terms as they are.

    Where a table can be read in several ways, the one whose genes match most nodes is taken.
    """
    tables = [_best_reading(readings, graph, column, ids) for readings in files.tables]
    if len(files.ontologies) > 1:
        raise DivancError(f"These files do not go together. Give {option('terms')} one ontology.")
    ontology = next(iter(files.ontologies), None)
    linked = [table for table in tables if ontology and _uses(table, ontology)]
    if ontology and not linked:
        raise DivancError(
            "An ontology has no genes. Get your organism's GAF file from geneontology.org, or a "
            f"table of genes and the ids of their terms, and give it to {option('terms')} as well."
        )
    sets = files.gene_sets | {one.file: _as_sets(one) for one in tables if one not in linked}
    genes = [gene for table in tables for gene in table.genes]
    aliases, organism = _aliases(genes), _organism(genes)
    parts = _with_ancestors(linked, ontology) if ontology else {}
    parts |= _from_sets(sets, aliases) if sets else {}
    whole = Annotations.of(" and ".join(parts), [*chain(*parts.values())], aliases)
    name = organism.name if organism else None
    return replace(whole, organism=name, same_protein=sharing_accessions(genes))


def _best_reading(
    readings: list[Associations], graph: Graph | None, column: str | None, ids: IdTable | None
) -> Associations:
    best = readings[0]
    if graph is not None and len(readings) > 1:
        known = {str(n): {gene.symbol for gene in one.genes} for n, one in enumerate(readings)}
        best = readings[int(best_fit(graph, known, column, ids).kind)]
    if best.place:
        feedback.note(f"Took the genes of {best.file} from {best.place}.")
    return best


def _uses(table: Associations, ontology: Ontology) -> bool:
    return _has_ids(table) or any(map(ontology.current, table.symbols))


def _has_ids(table: Associations) -> bool:
    return 2 * sum(bool(ONTOLOGY_ID.fullmatch(term)) for term in table.symbols) > len(table.symbols)


def _with_ancestors(tables: Sequence[Associations], ontology: Ontology) -> _Terms:
    """Count each gene of a term for all the term's ancestors too."""
    symbols: defaultdict[str, set[str]] = defaultdict(set)
    for table in tables:
        for identifier, annotated in table.symbols.items():
            if (term := ontology.current(identifier)) and term not in _NO_DATA:
                symbols[term] |= annotated
    if not symbols:
        raise DivancError(
            f"{ontology.file} has none of the annotations' terms. Give the ontology that they use."
        )
    for shortfall in ontology.shortfalls(tables):
        feedback.warn(shortfall)
    for term in _children_first(ontology):
        if term in symbols:
            for parent in ontology.parents.get(term, ()):
                symbols[parent] |= symbols[term]
    terms = [
        GeneSet(ontology.names[term], term, symbols[term])
        for term in sorted(symbols.keys() & ontology.names.keys())
    ]
    organism = _organism([gene for table in tables for gene in table.genes])
    subject = organism.species if organism else feedback.listed([table.file for table in tables])
    dates = sorted({table.date for table in tables if table.date})
    facts = [
        ontology.release,
        ontology.version and f"ontology version {ontology.version}",
        f"annotations of {subject}" + f", generated {' and '.join(dates)}" * bool(dates),
    ]
    details = "; ".join(filter(None, facts))
    if any(term.id.startswith("GO:") for term in terms):
        return {f"the Gene Ontology ({details}; CC BY 4.0)": terms}
    return {f"the ontology {ontology.file} ({details})": terms}


def _children_first(ontology: Ontology) -> Iterable[str]:
    try:
        return reversed(list(TopologicalSorter(ontology.parents).static_order()))
    except CycleError as error:
        raise DivancError(
            f"In {ontology.file}, {error.args[1][0]} is its own ancestor. "
            "Give an ontology without cycles, such as go-basic.obo."
        ) from None


def _as_sets(table: Associations) -> list[GeneSet]:
    names, symbols = table.names, table.symbols
    if _has_ids(table):
        cure = f"give its OBO file to {option('terms')} as well."
        if next(iter(symbols)).startswith("GO:"):
            cure = (
                f"add {option('terms', ONTOLOGY_ALONE)}, which downloads it, or get go-basic.obo "
                f"from geneontology.org and give it to {option('terms')} as well."
            )
        if not names:
            raise DivancError(
                f"{table.file} has only the ids of its terms. Their names and ancestors "
                f"are in the ontology: {cure}"
            )
        if not table.has_ancestors:
            feedback.warn(
                f"The genes of {table.file} count only for their own terms, which names fewer "
                f"clusters. The broader terms are in the ontology: {cure}"
            )
    return [GeneSet(names.get(term, term), term, frozenset(symbols[term])) for term in symbols]


def _from_sets(sets: dict[str, list[GeneSet]], aliases: dict[str, str]) -> _Terms:
    terms = list(dict.fromkeys(term for terms in sets.values() for term in terms))
    if aliases:  # so that a gene is one gene, however each file calls it
        terms = [t._replace(genes=frozenset(aliases.get(g, g) for g in t.genes)) for t in terms]
    source = f"the gene sets of {feedback.listed(list(sets))}"
    if any(term.id.startswith("GO:") for term in terms):
        source += f" {WITH_TERMS_OF_GO}"
    return {source: terms}


def _organism(genes: Sequence[Gene]) -> Organism | None:
    organisms = {find_organism(taxon) for taxon in {gene.taxon for gene in genes}}
    return organisms.pop() if len(organisms) == 1 else None


def _aliases(genes: Sequence[Gene]) -> dict[str, str]:
    """Map accessions and unshared synonyms to symbols. A symbol wins, then an accession."""
    claims: defaultdict[str, set[str]] = defaultdict(set)
    for gene in genes:
        for synonym in gene.synonyms:
            claims[synonym].add(gene.symbol)
    aliases = {synonym: symbols.pop() for synonym, symbols in claims.items() if len(symbols) == 1}
    aliases |= {accession: gene.symbol for gene in genes for accession in gene.accessions}
    for gene in genes:
        aliases.pop(gene.symbol, None)
    return aliases
