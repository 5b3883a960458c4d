"""Naming clusters. The sources are read first, so that a wrong one is refused before the work."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.labels import with_symbols
from divanc_cyto.analysis.matching import Fit
from divanc_cyto.analysis.terms.genes import is_beyond_go, needs_ids
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.terms import Annotations
from divanc_cyto.jobs.sources import Sources
from divanc_cyto.options import NamingOptions, SetSource, TermSource, checks

Naming = Callable[[Findings], Findings]


def prepare_naming(graph: Graph, options: NamingOptions, sources: Sources) -> Naming:
    """Return the step that names clusters. It replaces only the kinds of names asked for."""
    ids, steps = sources.ids, list[Naming]()
    if options["reference"] is not None:
        steps.append(_by_complexes(graph, options["reference"], options, ids))
    if sources.terms:
        steps.append(_by_terms(graph, sources.terms, options, sources.terms_fit))

    def name(findings: Findings) -> Findings:
        for step in steps:
            findings = step(findings)
        if not steps:
            _suggest_terms(findings)
        if ids:
            findings = replace(findings, options=findings.options | {"ids": ids.source})
        return findings

    return name


def _by_complexes(
    graph: Graph, source: SetSource, options: NamingOptions, ids: IdTable | None
) -> Naming:
    from divanc_cyto.analysis.naming import Reference
    from divanc_cyto.readers.sets import read_sets

    column = options["reference_column"]
    sets = read_sets(source, options)
    reference = Reference.load(sets, graph, column=column, ids=ids)
    recorded = Path(source).name if isinstance(source, str | os.PathLike) else "given in Python"

    def name(findings: Findings) -> Findings:
        matches = reference.best_matches([cluster.members for cluster in findings.clusters])
        pairs = zip(findings.clusters, matches, strict=True)
        return replace(
            findings,
            clusters=[replace(cluster, match=match) for cluster, match in pairs],
            options=findings.options | {"reference": recorded, "reference_column": column},
        )

    return name


def _by_terms(
    graph: Graph, annotations: Annotations, options: NamingOptions, fit: Fit | None
) -> Naming:
    from divanc_cyto.analysis.terms.enrichment import Enrichment

    background = options["background"]
    enrichment = Enrichment(annotations, graph, fit)
    term_source = annotations.source  # so that the annotations need not outlive this call
    recorded: list[TermSource] = [
        Path(str(source)).name for source in checks.sources(options["terms"])
    ]

    def name(findings: Findings) -> Findings:
        findings = with_symbols(findings, "the terms", lambda: enrichment.gene_of)
        found = enrichment.test([c.core for c in findings.clusters], findings.label, background)
        pairs = zip(findings.clusters, found, strict=True)
        findings = replace(
            findings,
            clusters=[replace(c, terms=one.terms, other_terms=one.others) for c, one in pairs],
            options=findings.options | {"terms": recorded, "background": background},
            term_source=term_source,
        )
        named = sum(bool(one.terms) for one in found)
        by_genome = sum(map(findings.is_named_by_genome, findings.clusters))
        feedback.note(
            f"Named {named} of {feedback.counted(len(found), 'cluster')} by function"
            + (f", {by_genome} of them only against the genome." if by_genome else ".")
        )
        if found and not named and enrichment.terms and background == "network":
            feedback.note(
                "No cluster stands out from the rest of the network. "
                f"{option('background', 'genome')} compares each with all genes instead."
            )
        return findings

    return name


def _suggest_terms(findings: Findings) -> None:
    graph, options = findings.graph, findings.options
    is_unnamed = findings.clusters and not findings.term_source and not options["auto"]
    if is_unnamed and (organism := suggest_organism(graph)) and not is_beyond_go(graph):
        ids = f" with {option('ids', organism.name)}" * (needs_ids(graph) and not options["ids"])
        feedback.note(f"{option('terms', organism.name)}{ids} would name the clusters by function.")
