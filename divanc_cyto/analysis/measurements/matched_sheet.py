"""Which rows of a table belong to which nodes."""

from collections.abc import Hashable
from itertools import chain
from typing import NamedTuple

from divanc_cyto.advice import option
from divanc_cyto.analysis import matching
from divanc_cyto.analysis.measurements import keys
from divanc_cyto.analysis.measurements.groups import columns_of_groups, split
from divanc_cyto.analysis.measurements.numbers import Columns
from divanc_cyto.analysis.measurements.sections import Section
from divanc_cyto.data.data_table import DataSheet
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import SPREADSHEET_DAMAGE
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note, warn

_BY_CHANCE = 2  # a condition or a cell type may well be spelled like a gene


class Unmatched(NamedTuple):
    """Stands in for the node that a gene of the table lacks."""

    gene: str


class MatchedSheet:
    """A sheet whose column of identifiers, `fit.kind`, is matched to a network."""

    def __init__(
        self, graph: Graph, sheet: DataSheet, key: str | None, ids: IdTable | None
    ) -> None:
        self.sheet = sheet
        self._left_out = {
            "flagged as reverse, contaminant or only identified by site": keys.flagged_rows(sheet),
            "that cuffdiff did not test": keys.untested_rows(sheet),
        }
        flagged = set[int]().union(*self._left_out.values())
        names = [keys.required_column(key, sheet, "data_key")] if key else keys.candidates(sheet)
        if not names:
            raise DivancError(
                f"Found no column of identifiers in {sheet.source}. Save the table with its genes, "
                f"which R may hold as row names, or give {option('data_key')} one of: "
                f"{listed([*map(repr, sheet.columns)])}."
            )
        cells = {name: keys.identifiers(sheet, name, flagged) for name in names}
        known = {name: set(own) - {""} for name, own in cells.items()}
        self.fit = matching.best_fit(graph, known, ids=ids)
        found, kind = self.fit.found, self.fit.kind
        if kind != names[0] and 0 < found <= min(_BY_CHANCE, len(self.fit.known) / 2):
            kind = names[0]
            self.fit = matching.best_fit(graph, {kind: known[kind]}, ids=ids)
        self.title = f"column {kind if kind.isdecimal() else repr(kind)} of {sheet.source}"
        rows: dict[Hashable, list[int]] = {}
        for row, identifier in enumerate(cells[kind]):
            rows.setdefault(identifier, []).append(row)
        self._unnamed = [row for row in rows.pop("", ()) if row not in flagged]
        self._genes = rows
        self._rows = {
            node: sorted({*chain(*map(rows.__getitem__, found))}) if found[1:] else rows[found[0]]
            for node, (_, found) in self.fit.hits.items()
        }

    def include_unmatched(self) -> None:
        """Measure the genes that are no nodes too, to tell which of them are significant."""
        for gene in self._genes.keys() - self.fit.nodes_of.keys():
            self._rows[Unmatched(str(gene))] = self._genes[gene]

    def report(self) -> None:
        source = self.sheet.source
        for reason, rows in self._left_out.items():
            if rows:
                note(f"Left out {counted(len(rows), 'row')} of {source} {reason}.")
        matching.report(self.fit, self.title)
        unmatched = self._genes.keys() - self.fit.nodes_of.keys()
        if dates := sorted(filter(SPREADSHEET_DAMAGE.fullmatch, map(str, unmatched))):
            note(
                f"Left out {counted(len(dates), 'gene')} of {source} that Excel has turned into "
                f"dates or numbers, such as {dates[0]!r}. Restore the symbols from the original.",
                important=True,
            )
        if self.fit.is_poor:
            warn(matching.mismatch_of(self.fit, self.title))

    def symbols(self) -> dict[Hashable, str]:
        if not (symbols := keys.symbols(self.sheet)):
            return {}
        return {node: symbols[rows[0]] for node, rows in self._rows.items() if symbols[rows[0]]}

    def sections(self, group: str | None) -> list[Section]:
        """A section for each group of rows, or one for all. `group` is the user's column."""
        sheet, matched = self.sheet, self.fit.nodes_of
        names, telling = columns_of_groups(sheet, self._genes, group)
        groups = split(sheet, self._rows, names)
        if several := {node for own in groups.values() for node in own if len(own[node]) > 1}:
            differing = f", which differ in {telling!r}" if telling else ""
            note(
                f"For {counted(len(several), 'node')}, took the median of several rows of "
                f"{sheet.source}{differing}.",
                important=bool(telling and names),
            )
        unmatched = [rows for gene, rows in self._genes.items() if gene not in matched]
        others = split(sheet, dict(enumerate([*unmatched, *zip(self._unnamed)])), names)
        table = Columns(sheet.columns, sheet.cells, sheet.decimal, sheet.source, sheet.name)
        return [Section(table, own, others[label].values(), label) for label, own in groups.items()]
