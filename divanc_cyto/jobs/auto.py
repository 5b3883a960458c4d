"""What `auto` chooses before a run: each option that the network evidently calls for.

Its switches are declared with the options. `analysis.clustering` chooses a minimum weight, and does
without the refinement if that leaves nothing.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from divanc_cyto import feedback
from divanc_cyto.analysis.edge_list import EdgeList
from divanc_cyto.analysis.evident import evident_in
from divanc_cyto.analysis.terms.genes import is_beyond_go
from divanc_cyto.data.conditions import parse_conditions
from divanc_cyto.data.organisms import Organism
from divanc_cyto.errors import DivancError
from divanc_cyto.jobs.sources import Sources, column_of_genes, ids_for, terms_for
from divanc_cyto.options import ClusterOptions
from divanc_cyto.readers.download import waiting_at_most

_SECONDS_FOR_AN_ANSWER = 6


def with_choices(
    given: ClusterOptions, sources: Sources, edges: EdgeList
) -> tuple[ClusterOptions, Sources]:
    """Fill in the options that were not given, and read the sources that they add."""
    graph, options = sources.graph, given.copy()
    kept = edges.meeting(parse_conditions(options["keep"]))
    evident = evident_in(graph, sorted(kept.columns.texts), kept.cells)
    if options["weight"] is None:
        options["weight"] = evident.confidence
    if options["measurement"] is None and not options["data"]:
        options["measurement"] = evident.fold_changes or None
    if (organism := evident.organism) is None:
        return options, sources
    if options["terms"] is None and (sources.ids or not is_beyond_go(graph)):
        with _if_possible("names"):
            terms = terms_for(graph, [organism.name], column_of_genes(options), sources.ids)
            options["terms"], sources = [organism.name], replace(sources, terms=terms)
    sources = with_ids(sources, organism)
    options["ids"] = sources.options["ids"]
    return options, sources


def with_ids(sources: Sources, organism: Organism) -> Sources:
    """Translate identifiers with the organism's table, if that makes a source fit."""
    if sources.options["ids"] is None and sources.poor_fits:
        options = sources.options | {"ids": organism.name}
        with _if_possible("translating identifiers"):
            translated = replace(sources, options=options, ids=ids_for(sources.graph, options))
            if translated.poor_fits < sources.poor_fits:
                return translated
    return sources


@contextmanager
def _if_possible(what: str) -> Iterator[None]:
    """A download that the user did not name must not fail the run, nor hold it up."""
    try:
        with waiting_at_most(_SECONDS_FOR_AN_ANSWER):
            yield
    except DivancError as error:
        feedback.warn(f"Going on without {what}. {error}")
