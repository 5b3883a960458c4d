"""Match the user's tables to the nodes of a network, and take measurements from them."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from itertools import filterfalse

from divanc_cyto.advice import option
from divanc_cyto.analysis.matching import mismatch_of
from divanc_cyto.analysis.measurements import choice
from divanc_cyto.analysis.measurements.conditions import Condition
from divanc_cyto.analysis.measurements.fold_changes import called_fold_changes
from divanc_cyto.analysis.measurements.keys import candidates, column_named, required_column
from divanc_cyto.analysis.measurements.matched_sheet import MatchedSheet
from divanc_cyto.data.data_table import DataSheet, DataTable
from divanc_cyto.data.graphs import Graph
from divanc_cyto.data.id_table import IdTable
from divanc_cyto.data.measurements import Measurement, TableColumn
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed, note, recorded, warn
from divanc_cyto.options import NONE, MeasureOptions, checks


class MatchedTable:
    """A table whose genes are matched to the nodes. Nothing is said of that until it is used."""

    def __init__(
        self, graph: Graph, condition: Condition, options: MeasureOptions, ids: IdTable | None
    ) -> None:
        self.condition, self.source = condition, condition.table.source
        self._group = group = options["data_group"]
        self._remarks = [*condition.table.remarks]
        self._reasons = _reasons_to_skip(condition.table, options)
        sheets = [sheet for sheet in condition.table.sheets if sheet not in self._reasons]
        if group not in (None, NONE) and not any(column_named(group, one) for one in sheets):
            required_column(group, sheets[0], "data_group")
        self.sheets = [MatchedSheet(graph, sheet, options["data_key"], ids) for sheet in sheets]

    def symbols(self) -> dict[Hashable, str]:
        """The gene symbols that the table has for the nodes."""
        return {node: symbol for sheet in self.sheets for node, symbol in sheet.symbols().items()}

    @cached_property
    def offer(self) -> choice.Offer:
        """The table's columns. One that several sheets have has a group for each of them."""
        if not (matched := [sheet for sheet in self.sheets if sheet.fit.found]):
            raise DivancError(
                f"{mismatch_of(self.sheets[0].fit, self.sheets[0].title)} If another column has "
                f"the identifiers, give {option('data_key')}."
            )
        with self.remembering():
            for sheet in self.sheets:
                sheet.report()
            sections = [section for one in matched for section in one.sections(self._group)]
        names = [name for one in matched for name in one.sheet.columns if name != one.fit.kind]
        return {name: [one for one in sections if name in one.table.names] for name in names}

    def choose(self, name: str, significance: str | None) -> list[Measurement]:
        label, file_id, offer = self.condition.label, self.condition.file_id, self.offer
        with self.remembering():
            chosen = choice.choose(name, offer, significance)
        suffix = f" ({label})" * self.condition.is_named
        origin = partial(TableColumn, label=label, file_id=file_id, file=self.source)
        return [replace(one, name=one.name + suffix, taken_from=origin(one.name)) for one in chosen]

    @contextmanager
    def remembering(self) -> Iterator[None]:
        """Keep what the user is told in this block, for the result."""
        with recorded() as said:
            yield
        self._remarks += said

    def account_for(self, measurements: Sequence[Measurement]) -> tuple[str, ...]:
        """Name each part of the table that gave no measurement. Return all that was said of it."""
        used = {one.source for one in measurements if self.gave(one)}
        unused = [sheet for sheet in self.condition.table.sheets if sheet.source not in used]
        with self.remembering():
            if not used:
                warn(f"No measurement is from {self.source}. {choice.cure(self.offer)}")
            for sheet in unused if used else ():
                reason = self._reasons.get(sheet, "gives the nodes no value in the chosen columns")
                note(f"Left out {sheet.source}, which {reason}.", important=True)
        return tuple(dict.fromkeys(self._remarks))

    def gave(self, measurement: Measurement) -> bool:
        origin = measurement.taken_from
        return origin is not None and origin.label == self.condition.label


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
        if column != name and name not in table.offer and choice.understand(column, table.offer):
            return table.choose(column, significance)
    if having := [table for table in tables if choice.understand(name, table.offer)]:
        return [one for table in having for one in table.choose(name, significance)]
    offer = choice.node_columns(graph)
    for table in tables:  # so that a refusal lists their columns too
        offer |= table.offer
    return choice.choose(name, offer, significance)


def with_remarks(
    tables: Sequence[MatchedTable], measurements: list[Measurement]
) -> list[Measurement]:
    """Report what was not used, and let each measurement keep all that was said of its table."""
    for table in tables:
        remarks = table.account_for(measurements)
        measurements = [replace(m, remarks=remarks) if table.gave(m) else m for m in measurements]
    return measurements


def _in_turn(names: list[str], given: str | list[str] | None) -> dict[str, str | None]:
    """The column of p-values that the user gave for each measurement, if any."""
    columns = checks.texts(given or [])
    if [column.lower() for column in columns] in ([], [NONE]) and (names or not columns):
        return dict.fromkeys(names, next(iter(columns), None))
    if len(columns) != len(names):
        raise DivancError(
            f"Got {counted(len(columns), 'column')} of p-values for "
            f"{counted(len(names), 'measurement')}. Give {option('significance')} a column, or "
            f"{NONE!r}, for each {option('measurement')} in turn."
        )
    return dict(zip(names, columns, strict=True))


def _reasons_to_skip(table: DataTable, options: MeasureOptions) -> dict[DataSheet, str]:
    """Why sheets are of no use. What all of them lack is left to an error with the cures."""
    key, wanted = options["data_key"], checks.texts(options["measurement"] or [])
    reasons: dict[DataSheet, str] = {}

    def require(need: str, is_met: Callable[[DataSheet], object]) -> None:
        left = [sheet for sheet in table.sheets if sheet not in reasons]
        if left[1:] and len(lacking := [*filterfalse(is_met, left)]) < len(left):
            reasons.update(dict.fromkeys(lacking, f"has no {need}"))

    if key:
        require(f"column {key!r}", partial(column_named, key))
    else:
        require("column of identifiers", candidates)
    if wanted:
        need = f"column {' or '.join(map(repr, wanted))}"
        require(need, lambda sheet: any(choice.understand(one, sheet.columns) for one in wanted))
    else:
        require("log fold change", lambda sheet: called_fold_changes(sheet.columns))
    return reasons


def _evident(table: MatchedTable, may_be_none: bool) -> list[str]:
    if names := choice.evident_changes(table.offer):
        role = "log fold changes" if names[1:] else "log fold change"
        with table.remembering():
            note(
                f"Took {listed([*map(repr, names)])} as the {role} of {table.source}. "
                f"To choose, give {option('measurement')}.",
                important=True,
            )
    elif not may_be_none:
        found = len(choice.fold_changes_in(table.offer))
        count = f"{found} log fold changes" if found else "no evident log fold change"
        raise DivancError(f"Found {count} in {table.source}. {choice.cure(table.offer)}")
    return names
