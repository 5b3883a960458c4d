"""The tables that describe the nodes. A job reads each once, and matches it to the nodes once."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from divanc_cyto.analysis.matching import Fit, best_fit
from divanc_cyto.analysis.measurements.conditions import Condition, first_unused
from divanc_cyto.analysis.measurements.join import MatchedTable
from divanc_cyto.analysis.terms.annotations import annotations_of
from divanc_cyto.analysis.terms.genes import fit_of, goes_by_protein
from divanc_cyto.data.data_table import DataTable
from divanc_cyto.data.gene_list import GeneList
from divanc_cyto.data.graphs import Graph, NetworkMetadata
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.named_sets import NamedSets
from divanc_cyto.data.organisms import find_organism
from divanc_cyto.data.terms import Annotations
from divanc_cyto.disk import full_path
from divanc_cyto.feedback import counted, note
from divanc_cyto.options import DescribeOptions, NamingOptions, TermSource, checks
from divanc_cyto.stored.schema import digest


@dataclass(frozen=True, eq=False)
class Sources:
    """What `ids`, `data`, `terms` and `reference` stand for. Each is matched when first needed."""

    graph: Graph
    options: DescribeOptions
    ids: IdTable | None
    conditions: list[Condition]
    terms: Annotations | None = None
    reference: NamedSets | None = None
    lists: Sequence[GeneList] = ()  # of the option `genes`

    @cached_property
    def tables(self) -> list[MatchedTable]:
        return [MatchedTable(self.graph, one, self.options, self.ids) for one in self.conditions]

    @cached_property
    def terms_fit(self) -> Fit | None:
        column = column_of_genes(self.options)
        return fit_of(self.graph, self.terms, column, self.ids) if self.terms else None

    @property
    def poor_fits(self) -> int:
        """How many of the sources match hardly any nodes."""
        fits = [self.terms_fit, *(sheet.fit for table in self.tables for sheet in table.sheets)]
        for genes in self.lists:
            fits.append(best_fit(self.graph, {"genes": genes.identifiers}, ids=self.ids))
        return sum(fit.is_poor for fit in fits if fit)


def read_sources(graph: Graph, options: DescribeOptions, read: Sources | None = None) -> Sources:
    """`read` has the ids and the tables, if they were needed to cut the network."""
    ids = read.ids if read else ids_for(graph, options)
    conditions, terms = read.conditions if read else read_conditions(options["data"]), None
    if options["terms"]:
        terms = terms_for(graph, checks.sources(options["terms"]), column_of_genes(options), ids)
    return Sources(graph, options, ids, conditions, terms, _reference(options))


def read_conditions(data: Any, results: Sequence[tuple[Any, DataTable]] = ()) -> list[Condition]:
    """Read the tables of the option `data`, and label each. A file given twice is read once.

    Args:
        results: The tables of the option `genes`, each after its source. They are added.
    """
    if not data and not results:
        return []
    from divanc_cyto.readers.measurements import read_measurements

    read = {_identity(source): table for source, table in results}
    given = [*data.items()] if isinstance(data, Mapping) else []
    named = {_identity(source) for _, source in given}
    unnamed = [*([] if given else data or []), *(source for source, _ in results)]
    distinct = {_identity(source): source for source in unnamed}
    given += [(None, source) for key, source in distinct.items() if key not in named]
    tables = [read.get(_identity(source)) or read_measurements(source) for _, source in given]
    stems = [Path(table.source).stem.removeprefix("the ") for table in tables]
    conditions: list[Condition] = []
    for (key, source), table, stem in zip(given, tables, stems, strict=True):
        file_id = _file_id(source)
        long_label = key or (f"{full_path(source).parent.name}/{stem}" if file_id else stem)
        label = key or (long_label if stems.count(stem) > 1 else stem)
        label = first_unused([label], (one.label for one in conditions))
        chooses = _identity(source) in read
        conditions.append(Condition(table, label, long_label, file_id, bool(key), source, chooses))
    return conditions


def _reference(options: NamingOptions) -> NamedSets | None:
    if options["reference"] is None:
        return None
    from divanc_cyto.readers.sets import read_sets

    return read_sets(options["reference"], options)


def _identity(source: object) -> str | int:
    return _file_id(source) or id(source)


def _file_id(source: object) -> str | None:
    """A digest of a file's path. The path itself would end up in sessions that users share."""
    if not isinstance(source, str | os.PathLike):
        return None
    return digest(os.path.normcase(full_path(source)))


def check_sources(options: NamingOptions) -> None:
    """Check now that the files can be read, for a job that runs later. Download nothing."""
    from divanc_cyto.readers.terms import read_local_terms

    _reference(options)
    if options["terms"] and (files := read_local_terms(checks.sources(options["terms"]))):
        annotations_of(files)
    if not find_organism(str(options["ids"])):
        id_table(options["ids"])


def source_files(options: Mapping[str, Any]) -> list[object]:
    """The input files, which no output may replace."""
    terms = checks.sources(options["terms"] or [])
    data = options["data"] or []
    tables = data.values() if isinstance(data, Mapping) else data
    return [options["reference"], options["ids"], *tables, *terms, *(options.get("genes") or ())]


def ids_for(graph: Graph, options: DescribeOptions) -> IdTable | None:
    """The table of the option `ids`. A network from STRING brings its own aliases."""
    table = id_table(options["ids"])
    uses = (options.get(keyword) for keyword in ("genes", "data", "terms", "reference", "auto"))
    is_used = any(use is not None and use is not False for use in uses)
    metadata = NetworkMetadata.of(graph)
    if not is_used or not (metadata.string or metadata.origin):
        return table
    from divanc_cyto.readers.string import aliases_for

    aliases = aliases_for(graph)
    if aliases and table and table.source != aliases.source:
        return aliases.extended_by(table)
    return aliases or table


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

    read = read_terms(sources, by_protein=goes_by_protein(graph))
    terms = read if isinstance(read, Annotations) else annotations_of(read, graph, column, ids)
    note(f"Read {counted(len(terms.ids), 'term')} from {terms.source}.")
    return terms


def column_of_genes(options: Mapping[str, Any]) -> str | None:
    """The node column for the terms, which may well use other identifiers than a reference."""
    return options["reference_column"] if options["reference"] is None else None
