"""Match nodes to the genes that have terms."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import replace

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import Fit, best_fit, mismatch_of, plainer, report
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.data.graphs import Graph, sample_of
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import UNIPROT_ACCESSION, label_of
from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import Annotations

_KIND = "genes"
# Terms for that many genes cover a genome, and so most of a network. Yeast and man share a tenth
# of their symbols, which is not few enough for the usual warning.
_SMALLEST_GENOME = 3000
_LEAST_SHARE_OF_NODES = 1 / 3
_OF_UNIPROT = re.compile(rf"{UNIPROT_ACCESSION}|b\d{{4}}")
_OF_NCBI = re.compile(r"ENS[A-Z]*G\d{11}|\d+")
_OF_ENSEMBL_ALONE = re.compile(r"ENS[A-Z]*[PT]\d{11}")


def goes_by_protein(graph: Graph) -> bool:
    """Whether most nodes show a UniProt accession or a b-number of E. coli, and not a symbol."""
    return _most_show(graph, _OF_UNIPROT)


def needs_ids(graph: Graph) -> bool:
    """Whether most nodes show gene ids that GO's files lack, and that NCBI's table translates."""
    return _most_show(graph, _OF_NCBI)


def is_beyond_go(graph: Graph) -> bool:
    """Whether most nodes show Ensembl's proteins or transcripts, which neither GO nor NCBI has."""
    return _most_show(graph, _OF_ENSEMBL_ALONE)


def _most_show(graph: Graph, kind: re.Pattern[str]) -> bool:
    forms = [plainer(label_of(node, row)) for node, row in sample_of(graph)]
    return 2 * sum(any(map(kind.fullmatch, own)) for own in forms) > len(forms)


def fit_of(graph: Graph, annotations: Annotations, column: str | None, ids: IdTable | None) -> Fit:
    return best_fit(graph, {_KIND: annotations.spellings.keys()}, column, ids)


def genes_of_nodes(
    graph: Graph, annotations: Annotations, fit: Fit | None = None
) -> dict[Hashable, str]:
    """The gene of each node that has a term. Says how well the two sides fit."""
    genes, fit = annotations.genes, fit or fit_of(graph, annotations, None, None)
    gene_of = _assign(fit, annotations.spellings)
    assigned = replace(fit, hits={node: fit.hits[node] for node in gene_of})
    report(assigned, f"the {len(genes)} genes that have terms")
    _check_the_organism(graph, annotations, fit)
    return gene_of


def _assign(fit: Fit, spellings: Mapping[str, str]) -> dict[Hashable, str]:
    """Give each node one gene. An alias does not stand for a gene that is there by its symbol."""
    gene_of = {}
    for node, (_, names) in fit.hits.items():
        symbols = [name for name in names if spellings[name] == name]
        aliases = [name for name in names if spellings[name] not in fit.nodes_of]
        if usable := symbols or aliases:
            gene_of[node] = spellings[usable[0]]
    return gene_of


def _check_the_organism(graph: Graph, annotations: Annotations, fit: Fit) -> None:
    ours, theirs = suggest_organism(graph), find_organism(annotations.organism or "")
    genes = annotations.genes
    if ours and theirs and ours != theirs:
        feedback.warn(
            f"The network is of {ours.species}, but the terms are of {theirs.species}. "
            f"Give {option('terms', ours.name)}."
        )
    elif fit.is_poor:
        cure = f"{option('reference_column')} picks another node column."
        if ours and not theirs:
            cure = f"{option('terms', ours.name)} has the terms of this network's organism."
        feedback.warn(f"{mismatch_of(replace(fit, known={*genes}), 'the terms')} {cure}")
    elif len(genes) >= _SMALLEST_GENOME and fit.found < _LEAST_SHARE_OF_NODES * len(graph):
        feedback.warn(
            f"Only {fit.found} of the {len(graph)} nodes have terms. "
            "Check the organism and the kind of identifier."
        )
