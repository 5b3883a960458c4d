"""Match the user's tables to the nodes of a network, and take measurements from them."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial

from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import mismatch_of
from divanc_cyto.analysis.measurements.choice import (
    NO_SIGNIFICANCE,
    Numbers,
    Offer,
    choose,
    cure,
    evident_changes,
    fold_changes_in,
    node_columns,
    understand,
)
from divanc_cyto.analysis.measurements.conditions import Condition
from divanc_cyto.analysis.measurements.fold_changes import called_fold_changes
from divanc_cyto.analysis.measurements.keys import candidates
from divanc_cyto.analysis.measurements.matched_sheet import MatchedSheet, column_named
from divanc_cyto.analysis.measurements.numbers import parse
from divanc_cyto.data.data_table import DataSheet, DataTable
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.measurements import Measurement, TableColumn
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note, warn
from divanc_cyto.options import MeasureOptions, checks


class MatchedTable:
    """A table whose genes are matched to the nodes. Nothing is said of that until it is used."""

    def __init__(
        self, graph: Graph, condition: Condition, options: MeasureOptions, ids: IdTable | None
    ) -> None:
        self.condition, self.source = condition, condition.table.source
        self._group = options["data_group"]
        sheets = _sheets(condition.table, options)
        self.sheets = [MatchedSheet(graph, sheet, options["data_key"], ids) for sheet in sheets]

    def symbols(self) -> dict[Hashable, str]:
        """The gene symbols that the table has for the nodes."""
        return {node: symbol for sheet in self.sheets for node, symbol in sheet.symbols().items()}

    @cached_property
    def offer(self) -> Offer:
        """The table's columns. One that several sheets have has a group for each of them."""
        if not (matched := [sheet for sheet in self.sheets if sheet.fit.found]):
            raise DivancError(
                f"{mismatch_of(self.sheets[0].fit, self.sheets[0].title)} If another column has "
                f"the identifiers, give {option('data_key')}."
            )
        for sheet in self.sheets:
            sheet.report()
        sections = {one.sheet: one.sections(self._group) for one in matched}

        @cache
        def parts(name: str) -> list[Numbers]:
            having = [sheet for sheet in sections if name in sheet.columns]
            found = []
            for sheet in having:
                if column := parse(name, sheet.cells(name), sheet.decimal):
                    for label, section in sections[sheet].items():
                        labels = filter(None, [sheet.name if having[1:] else "", label])
                        found.append(Numbers(column, section, ", ".join(labels) or None))
            return found

        names = [name for one in matched for name in one.sheet.columns if name != one.fit.kind]
        return {name: partial(parts, name) for name in names}

    def choose(self, name: str, significance: str | None) -> list[Measurement]:
        label, file_id = self.condition.label, self.condition.file_id
        return [
            replace(one, taken_from=TableColumn(one.name, label, file_id))
            for one in choose(name, self.offer, significance)
        ]


def measure(
    graph: Graph, tables: Sequence[MatchedTable], options: MeasureOptions, *, may_be_none: bool
) -> list[Measurement]:
    """The measurements that the options name or, by default, the tables' log fold changes.

    Args:
        may_be_none: Do not refuse a table that has no evident log fold change.
    """
    wanted = [*dict.fromkeys(checks.texts(options["measurement"] or []))]
    if wanted:
        tests = _in_turn(wanted, options["significance"])
        return [one for name in wanted for one in measure_column(graph, tables, name, tests[name])]
    evident = [(table, name) for table in tables for name in _evident(table, may_be_none)]
    tests = _in_turn([*dict.fromkeys(name for _, name in evident)], options["significance"])
    return [one for table, name in evident for one in table.choose(name, tests[name])]


def measure_column(
    graph: Graph, tables: Sequence[MatchedTable], name: str, significance: str | None = None
) -> list[Measurement]:
    """Take a column from each table that has it, else from the nodes. `NAME (LABEL)` picks one."""
    for table in tables:
        column = name.removesuffix(f" ({table.condition.label})")
        if column != name and name not in table.offer and understand(column, table.offer):
            return table.choose(column, significance)
    if having := [table for table in tables if understand(name, table.offer)]:
        return [one for table in having for one in table.choose(name, significance)]
    offer = {**node_columns(graph), **{k: v for table in tables for k, v in table.offer.items()}}
    return choose(name, offer, significance)


def warn_of_unused(tables: Sequence[MatchedTable], measurements: Sequence[Measurement]) -> None:
    used = {one.taken_from.label for one in measurements if one.taken_from}
    for table in tables:
        if table.condition.label not in used:
            warn(f"No measurement is from {table.source}. {cure(table.offer)}")


def _in_turn(names: list[str], given: str | list[str] | None) -> dict[str, str | None]:
    """The column of p-values that the user gave for each measurement, if any."""
    columns = checks.texts(given or [])
    if [column.lower() for column in columns] in ([], [NO_SIGNIFICANCE]) and (names or not columns):
        return dict.fromkeys(names, next(iter(columns), None))
    if len(columns) != len(names):
        raise DivancError(
            f"Got {counted(len(columns), 'column')} of p-values for "
            f"{counted(len(names), 'measurement')}. Give {option('significance')} a column, or "
            f"{NO_SIGNIFICANCE!r}, for each {option('measurement')} in turn."
        )
    return dict(zip(names, columns, strict=True))


def _sheets(table: DataTable, options: MeasureOptions) -> list[DataSheet]:
    """The sheets that have the columns asked for. If none has, errors will list what there is."""
    sheets, wanted = list(table.sheets), checks.texts(options["measurement"] or [])
    if sheets[1:] and not options["data_key"]:
        sheets = list(filter(candidates, sheets)) or sheets
    for name in filter(None, (options["data_key"], options["data_group"])):
        sheets = [sheet for sheet in sheets if column_named(name, sheet)] or sheets

    def is_wanted(sheet: DataSheet) -> bool:
        names = wanted or called_fold_changes(sheet.columns)
        return any(understand(name, sheet.columns) for name in names)

    return list(filter(is_wanted, sheets)) or sheets


def _evident(table: MatchedTable, may_be_none: bool) -> list[str]:
    if names := evident_changes(table.offer):
        role = "log fold changes" if names[1:] else "log fold change"
        note(
            f"Took {listed([*map(repr, names)])} as the {role} of {table.source}. "
            f"To choose, give {option('measurement')}.",
            important=True,
        )
    elif not may_be_none:
        found = len(fold_changes_in(table.offer))
        count = f"{found} log fold changes" if found else "no evident log fold change"
        raise DivancError(f"Found {count} in {table.source}. {cure(table.offer)}")
    return names
