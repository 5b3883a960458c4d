"""The tables that describe the nodes, each read once for all the steps of a job."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from divanc_cyto.analysis.terms.annotations import annotations_of
from divanc_cyto.analysis.terms.genes import goes_by_protein
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import Annotations
from divanc_cyto.options import DescribeOptions, NamingOptions, TermSource, checks


class Sources(NamedTuple):
    """What the options of these names stand for."""

    ids: IdTable | None
    data: DataTable | None
    terms: Annotations | None


def read_sources(graph: Graph, options: DescribeOptions) -> Sources:
    ids, data, terms = id_table(options["ids"]), None, None
    if options["data"] is not None:
        from divanc_cyto.readers.measurements import read_measurements

        data = read_measurements(options["data"])
    if options["terms"]:
        terms = terms_for(graph, checks.sources(options["terms"]), column_of_genes(options), ids)
    return Sources(ids, data, terms)


def check_sources(options: NamingOptions) -> None:
    """Read the files, for a job that will need them much later. Nothing is downloaded."""
    from divanc_cyto.readers.sets import SetColumns, read_sets
    from divanc_cyto.readers.terms import read_local_terms

    if options["reference"] is not None:
        read_sets(options["reference"], SetColumns.named_by(options))
    if options["terms"] and (files := read_local_terms(checks.sources(options["terms"]))):
        annotations_of(files)
    if not find_organism(str(options["ids"])):
        id_table(options["ids"])


def source_files(options: DescribeOptions) -> list[object]:
    """Inputs that no output may replace."""
    terms = checks.sources(options["terms"] or [])
    return [options["reference"], options["ids"], options["data"], *terms]


def id_table(source: TermSource | None) -> IdTable | None:
    if source is None:
        return None
    from divanc_cyto.readers.ids import read_ids

    return read_ids(source)


def terms_for(
    graph: Graph, sources: Sequence[TermSource], column: str | None, ids: IdTable | None
) -> Annotations:
    """Read terms in the edition, column or organism that suits the nodes."""
    from divanc_cyto.readers.terms import read_terms

    files = read_terms(sources, by_protein=goes_by_protein(graph))
    return annotations_of(files, graph, column, ids)


def column_of_genes(options: Mapping[str, Any]) -> str | None:
    """The node column for the terms, which may well use other identifiers than a reference."""
    return options["reference_column"] if options["reference"] is None else None
