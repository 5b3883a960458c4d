"""Read sets of identifiers, such as clusters or known complexes, from a file or from Python."""

import os
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple, NoReturn, Self

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.cells import whole_ids
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.named_sets import IDENTIFIERS, Members, NamedSets
from divanc_cyto.errors import DivancError
from divanc_cyto.options import SetSource
from divanc_cyto.readers.files import InputFile, opened
from divanc_cyto.readers.graphs.gml import is_gml
from divanc_cyto.readers.groups import producers, read_gmt
from divanc_cyto.readers.sets import lines
from divanc_cyto.readers.sets.table import read_table
from divanc_cyto.readers.table import (
    ColumnChoice,
    Sheet,
    Table,
    find_header,
    find_table,
    is_workbook,
    read_sheets,
)
from divanc_cyto.readers.table.columns import Roles, columns_called, refuse
from divanc_cyto.readers.table.text import SPACES, TAB, TextSheet, find_delimiter, first_lines
from divanc_cyto.readers.terms.gaf import is_gaf, read_gaf
from divanc_cyto.readers.values import most

__all__ = ["SetColumns", "read_sets"]

_Found = tuple[NamedSets, str]  # the sets, and where in the file they were

_MARKUP = re.compile(r'\s*(<\?xml|<graph|\{\s*"|\[\s*[{\n])')
_OUR_SHEETS = {"clusters", "nodes", "options"}
_WANTED = "Give a file's path, a list of sets, or a dictionary from names to sets"


class SetColumns(NamedTuple):
    """The columns that the user named, and the two options that name them for this file."""

    sets: ColumnChoice = None
    members: ColumnChoice = None
    keywords: tuple[str, str] = ("set_column", "member_column")

    @classmethod
    def named_by(
        cls, options: Mapping[str, Any], sets: str = "set_column", members: str = "member_column"
    ) -> Self:
        return cls(options.get(sets), options.get(members), (sets, members))

    @property
    def are_given(self) -> bool:
        return self.sets is not None or self.members is not None

    def find_in(self, table: Table) -> Roles:
        roles = zip(("groups", "members"), self[:2], self.keywords, strict=True)
        return {role: table.find(x, keyword) for role, x, keyword in roles if x is not None}


def read_sets(
    source: SetSource | Iterable[Cluster], columns: SetColumns | None = None
) -> NamedSets:
    """Read named sets. Members become text, so that the node 7 is the "7" of a file."""
    if not isinstance(source, str | os.PathLike):
        return _from_python(source)
    with opened(source) as file:
        named, where = _from_file(file, columns or SetColumns())
    for kind, sets in named.members.items():
        if whole := whole_ids(named.identifiers(kind)):
            named.members[kind] = [frozenset(whole.get(x, x) for x in one) for one in sets]
    feedback.note(f"Read {feedback.counted(len(named.names), 'set')} from {file.name}, {where}.")
    return named


def _from_file(file: InputFile, asked: SetColumns) -> _Found:
    if is_workbook(file):
        sheet = _likeliest_sheet(read_sheets(file), asked)
        named, where = _from_sheet(sheet, asked)
        return named, f"sheet {sheet.name!r}, {where}"
    if file.is_zip or _MARKUP.match(file.opening) or is_gml(file.opening):
        raise DivancError(
            "it is not a text file of sets, or a workbook. Give a table of members and their "
            "sets, such as a node table, a file with a set on each line, or a GMT file."
        )
    if not asked.are_given and file.suffix == ".sif":
        raise DivancError("it is a network in SIF. Give a file of clusters or complexes.")
    if not asked.are_given and is_gaf(file):
        return _from_gaf(file), "a GAF file whose terms have only their own genes"
    sheet = TextSheet(file, _delimiter(first_lines(file)))
    if not asked.are_given and file.suffix == ".gmt" and sheet.head:
        sets = read_gmt(sheet)
        names = [lines.set_name(one.name) for one in sets]
        return NamedSets(names, {IDENTIFIERS: [frozenset(one.genes) for one in sets]}), "a GMT file"
    return _from_sheet(sheet, asked)


def _delimiter(first: list[str]) -> str:
    """The usual rule expects even rows, which sets, and the lines above MCODE's table, are not."""
    if any(TAB in line for line in first):
        return TAB
    usual = find_delimiter(first)
    return "," if usual == SPACES and most("," in line for line in first) else usual


def _likeliest_sheet(sheets: list[Sheet], asked: SetColumns) -> Sheet:
    """The sheet whose header speaks of sets, or else the one that was left open."""
    if not sheets:
        raise DivancError("it has no rows. Check that it is the right file.")
    if _OUR_SHEETS.issubset(sheet.name for sheet in sheets):  # "clusters" cuts long lists short
        sheets = [sheet for sheet in sheets if sheet.name == "nodes"]
    return min(
        sheets, key=lambda sheet: (not _has_headings_of_sets(sheet, asked), not sheet.is_active)
    )


def _has_headings_of_sets(sheet: Sheet, asked: SetColumns) -> bool:
    """Whether a sheet has a header, with the columns that were asked for or that sets have."""
    header = find_header(sheet, asked[:2])
    if header is None:
        return False
    table = Table(sheet, header, sheet.head, len(header[1]))
    return (
        any(name in table.names for name in asked[:2])
        or any(producer.columns_in(table) for producer in producers.PRODUCERS)
        or all(
            columns_called(table, pattern)
            for pattern in ("|".join(producers.SET_HEADINGS), producers.MEMBER_HEADINGS)
        )
    )


def _from_sheet(sheet: Sheet, asked: SetColumns) -> _Found:
    if not sheet.head:
        return NamedSets([], {IDENTIFIERS: []}), "which is empty"
    if not asked.are_given and lines.has_a_set_in_each_column(sheet):
        return lines.read_columns(sheet), "with a set in each column"
    (_, top), *below = sheet.head
    if not asked.are_given and below[1:] and top[1:] == [cells[0] for _, cells in below]:
        raise DivancError("it is a network's matrix. Give a file of clusters or complexes.")
    table = find_table(sheet, asked[:2])
    is_headed = _has_headings_of_sets(sheet, asked)
    is_even = all(len(cells) == table.width for _, cells in table.sample)
    found = read_table(table, asked.find_in(table)) if is_headed or is_even else None
    if found and not table.header and not _has_a_pair(found[0]):
        found = None
    if not found and not is_headed and lines.may_be_a_set_on_each_line(table):
        found = _from_lines(sheet, asked)
    if not found or (len(table.sample) > 2 and not _has_a_pair(found[0])):
        _refuse(table, asked)
    return found


def _refuse(table: Table, asked: SetColumns) -> NoReturn:
    sets, members = map(option, asked.keywords)
    cure = f"Name the column of the sets with {sets} and that of their members with {members}"
    if asked.members is not None:
        cure = "No set has two members. Put commas between those in a cell, choose other columns"
    refuse(table, "it does not look like sets", f"{cure}, or give a file with a set on each line.")


def _from_lines(sheet: Sheet, asked: SetColumns) -> _Found | None:
    rows = lines.unwrapped(list(sheet.rows()))
    notes, title = lines.find_notes(rows)
    if not asked.are_given and not lines.look_like_sets([cells[notes:] for _, cells in rows]):
        return None
    table = Table(sheet, None, rows, max(len(cells) for _, cells in rows))
    places = {role: int(name) - 1 for role, name in asked.find_in(table).items()}
    notes = places.get("members", max(notes, places.get("groups", -1) + 1))
    title = places.get("groups", title or 0 if notes else None)
    where = f"with members from column {notes + 1} on" if notes else "with a set on each line"
    return lines.read_lines(rows, notes, title, sheet.name), where


def _has_a_pair(named: NamedSets) -> bool:
    """Whether some set has two members. If none has, the wrong column was taken for the sets."""
    return any(len(members) > 1 for members in next(iter(named.members.values())))


def _from_gaf(file: InputFile) -> NamedSets:
    annotations = read_gaf(file)
    genes = annotations.genes
    spellings = {
        "gene symbols": {gene.symbol: gene.symbol for gene in genes},
        "accessions": {gene.symbol: gene.accessions[0] for gene in reversed(genes)},
        # For yeast, the systematic names.
        "first synonyms": {gene.symbol: [*gene.synonyms, gene.symbol][0] for gene in genes},
    }
    members = {
        kind: [frozenset(map(spelt.__getitem__, one)) for one in annotations.symbols.values()]
        for kind, spelt in spellings.items()
    }
    return NamedSets(list(annotations.symbols), members)


def _from_python(source: Any) -> NamedSets:
    if not isinstance(source, Iterable):
        raise DivancError(f"{_WANTED}, not {type(source).__name__}.")
    if isinstance(source, Mapping):
        named = [(str(name), members) for name, members in source.items()]
    else:
        named = [(f"set {position}", members) for position, members in enumerate(source, 1)]
    sets = [_as_text(members) for _, members in named]
    return NamedSets([name for name, _ in named], {IDENTIFIERS: sets})


def _as_text(members: Cluster | Iterable[Hashable]) -> Members:
    if isinstance(members, Cluster):
        members = members.members
    if isinstance(members, str | bytes) or not isinstance(members, Iterable):
        raise DivancError(f"{_WANTED}: {members!r} is not a set.")
    return frozenset(map(str, members))
