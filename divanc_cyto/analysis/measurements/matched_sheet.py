"""Which rows of a table belong to which nodes, and to which groups."""

from collections.abc import Hashable
from itertools import chain
from typing import NamedTuple

from divanc_cyto.advice import option
from divanc_cyto.analysis import matching
from divanc_cyto.analysis.measurements import keys
from divanc_cyto.analysis.measurements.groups import (
    MOST_GROUPS,
    evident_groups,
    pooled_groups,
    telling_column,
)
from divanc_cyto.analysis.measurements.numbers import Columns, find
from divanc_cyto.analysis.measurements.sections import Rows, Section
from divanc_cyto.data.data_table import DataSheet
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.names import SPREADSHEET_DAMAGE
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note, warn

NO_GROUPS = "none"
_BY_CHANCE = 2  # a condition or a cell type may well be spelled like a gene


class Unmatched(NamedTuple):
    """Stands in for the node that a gene of the table lacks."""

    gene: str


def column_named(name: str, sheet: DataSheet) -> str | None:
    """The column of this name, else of this number from 1."""
    numbered = {str(place): column for place, column in enumerate(sheet.columns, 1)}
    return find(name, sheet.columns) or numbered.get(name)


def required_column(name: str, sheet: DataSheet, keyword: str) -> str:
    if column := column_named(name, sheet):
        return column
    raise DivancError(
        f"There is no column {name!r} in {sheet.source}. Give {option(keyword)} one of: "
        f"{listed([*map(repr, sheet.columns)], 100)}."
    )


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
        names = [required_column(key, sheet, "data_key")] if key else keys.candidates(sheet)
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
        self._genes = rows = _rows_of(cells[kind])
        self._unnamed = [row for row in rows.pop("", ()) if row not in flagged]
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
        """A section for each group of rows, or one for all."""
        sheet, matched = self.sheet, self.fit.nodes_of
        names, telling = self._columns_of_groups(group)
        groups = self._split(self._rows, names)
        if several := {node for own in groups.values() for node in own if len(own[node]) > 1}:
            differing = f", which differ in {telling!r}" if telling else ""
            note(
                f"For {counted(len(several), 'node')}, took the median of several rows of "
                f"{sheet.source}{differing}.",
                important=bool(telling and names),
            )
        unmatched = [rows for gene, rows in self._genes.items() if gene not in matched]
        others = self._split(dict(enumerate([*unmatched, *zip(self._unnamed)])), names)
        table = Columns(sheet.columns, sheet.cells, sheet.decimal, sheet.source, sheet.name)
        return [Section(table, own, others[label].values(), label) for label, own in groups.items()]

    def _columns_of_groups(self, group: str | None) -> tuple[list[str], str | None]:
        """The columns to split the rows by, and any that still tells the rows of a gene apart.

        The user names one. The others are added, as a median across them is not asked for.
        """
        sheet, given = self.sheet, group and column_named(group, self.sheet)
        if group == NO_GROUPS and not given:
            return [], self._telling([])
        names = [*dict.fromkeys([*evident_groups(sheet), *filter(None, [given])])]
        while telling := self._telling(names):
            cells = sheet.cells(telling)
            if not group:
                labels = listed([*map(repr, dict.fromkeys(cells))], 3)
                raise DivancError(
                    f"In {sheet.source}, {telling!r} ({labels}) tells the rows of a gene apart. "
                    "A median would hide how they differ. Give "
                    f"{option('data_group', telling)} to make each a measurement, or "
                    f"{option('data_group', NO_GROUPS)} for the median."
                )
            if telling in names or 2 * len(set(cells)) > len(cells):  # too many to be groups
                break
            names.append(telling)
            note(f"Split the rows of {sheet.source} by {telling!r}, which tells them apart.")
        if not names and (pooled := pooled_groups(sheet)):
            note(
                f"Took the rows of {sheet.source} together, though they differ in {pooled!r}. "
                f"To keep them apart, give {option('data_group', pooled)}.",
                important=True,
            )
        return names, telling

    def _telling(self, names: list[str]) -> str | None:
        groups = self._split(self._genes, names).values()
        return telling_column(self.sheet, [rows for own in groups for rows in own.values()])

    def _split(self, rows: Rows, names: list[str]) -> dict[str, Rows]:
        if not names:
            return {"": rows}
        # Measurements become columns, whose names have to differ in more than case.
        spellings: dict[str, str] = {}
        columns = ([cell or f"no {name}" for cell in self.sheet.cells(name)] for name in names)
        texts = map(", ".join, zip(*columns, strict=True))
        labels = [spellings.setdefault(text.lower(), text) for text in texts]
        groups: dict[str, dict[Hashable, list[int]]] = {label: {} for label in labels}
        if len(groups) > MOST_GROUPS:
            raise DivancError(
                f"There are {len(groups)} different values in {' and '.join(map(repr, names))}. "
                f"Give {option('data_group')} a column of a few groups, such as cell types, "
                "contrasts or times, or keep only the rows that you need."
            )
        for owner, own in rows.items():
            for row in own:
                groups[labels[row]].setdefault(owner, []).append(row)
        return {**groups}


def _rows_of(identifiers: list[str]) -> dict[Hashable, list[int]]:
    rows: dict[Hashable, list[int]] = {}
    for row, identifier in enumerate(identifiers):
        rows.setdefault(identifier, []).append(row)
    return rows
