"""Naming clusters. The sources are matched first, to refuse a wrong one before the work."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.analysis.labels import with_symbols
from divanc_cyto.analysis.naming import Reference
from divanc_cyto.analysis.terms.genes import is_beyond_go, needs_ids
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.data.findings import Findings
from divanc_cyto.data.graphs import Graph
from divanc_cyto.jobs.sources import Sources
from divanc_cyto.options import NamingOptions, TermSource, checks

if TYPE_CHECKING:
    from divanc_cyto.analysis.terms.enrichment import Enrichment


def prepare_naming(
    graph: Graph, options: NamingOptions, sources: Sources
) -> Callable[[Findings], Findings]:
    """Return the step that names clusters. It replaces only the kinds of names asked for."""
    ids, complexes, terms = sources.ids, sources.reference, sources.terms
    reference = Reference(complexes, graph, options["reference_column"], ids) if complexes else None
    enrichment = None
    if terms:
        from divanc_cyto.analysis.terms.enrichment import Enrichment  # which loads pandas

        enrichment = Enrichment(terms, graph, sources.terms_fit)

    def name(findings: Findings) -> Findings:
        if reference:
            findings = _with_complexes(findings, reference, options)
        if enrichment:
            findings = _with_terms(findings, enrichment, options)
        if not reference and not enrichment:
            _suggest_terms(findings)
        if ids:
            findings = replace(findings, options=findings.options | {"ids": ids.source})
        return findings

    return name


def _with_complexes(findings: Findings, reference: Reference, options: NamingOptions) -> Findings:
    source, column = options["reference"], options["reference_column"]
    recorded = Path(source).name if isinstance(source, str | os.PathLike) else "given in Python"
    matches = reference.best_matches([cluster.members for cluster in findings.clusters])
    return replace(
        findings,
        clusters=[replace(c, match=one) for c, one in zip(findings.clusters, matches, strict=True)],
        options=findings.options | {"reference": recorded, "reference_column": column},
    )


def _with_terms(findings: Findings, enrichment: "Enrichment", options: NamingOptions) -> Findings:
    background, files = options["background"], checks.sources(options["terms"])
    recorded: list[TermSource] = [Path(str(file)).name for file in files]
    findings = with_symbols(findings, "the terms", lambda: enrichment.gene_of)
    found = enrichment.test([c.core for c in findings.clusters], findings.label, background)
    pairs = zip(findings.clusters, found, strict=True)
    findings = replace(
        findings,
        clusters=[replace(c, terms=one.terms, other_terms=one.others) for c, one in pairs],
        options=findings.options | {"terms": recorded, "background": background},
        term_source=enrichment.source,
    )
    named = sum(bool(one.terms) for one in found)
    by_genome = sum(map(findings.is_named_by_genome, findings.clusters))
    feedback.note(
        f"Named {named} of {feedback.counted(len(found), 'cluster')} by function"
        + (f", {by_genome} of them only against the genome." if by_genome else ".")
    )
    if found and not named and background == "network" and enrichment.backgrounds[background].tests:
        feedback.note(
            "No cluster stands out from the rest of the network. "
            f"{option('background', 'genome')} compares each with all genes instead."
        )
    return findings


def _suggest_terms(findings: Findings) -> None:
    graph, options = findings.graph, findings.options
    is_unnamed = findings.clusters and not findings.term_source and not options["auto"]
    if is_unnamed and (organism := suggest_organism(graph)) and not is_beyond_go(graph):
        ids = f" with {option('ids', organism.name)}" * (needs_ids(graph) and not options["ids"])
        feedback.note(f"{option('terms', organism.name)}{ids} would name the clusters by function.")
