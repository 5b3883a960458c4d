"""Read sets of identifiers, such as clusters or known complexes, from a file or from Python.

A file is GMT, has a set on each line (`lines`), or is a table. `columns` reads a table, `layout`
finds its sets and their members, and `set_table` collects them. Terms are sets of genes too, and
`term_table` collects those.
"""

import os
import re
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.cells import whole_ids
from divanc_cyto.data.clusters import Cluster
from divanc_cyto.data.named_sets import IDENTIFIERS, Members, NamedSets
from divanc_cyto.errors import DivancError
from divanc_cyto.options import SetSource
from divanc_cyto.readers.files import InputFile, opened
from divanc_cyto.readers.go.gaf import is_gaf, read_gaf
from divanc_cyto.readers.graphs.gml import is_gml
from divanc_cyto.readers.sets import lines, producers
from divanc_cyto.readers.sets.gmt import read_gmt
from divanc_cyto.readers.sets.set_table import read_set_table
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
from divanc_cyto.readers.values import most

_Asked = dict[str, ColumnChoice]  # the columns of the sets and of the members, by their options

_MARKUP = re.compile(r'\s*(<\?xml|<graph|\{\s*"|\[\s*[{\n])')
_OUR_SHEETS = {"clusters", "nodes", "options"}
_WANTED = "Give a file's path, a list of sets, or a dictionary from names to sets"


def read_sets(
    source: SetSource | Iterable[Cluster],
    options: Mapping[str, Any] | None = None,
    keywords: tuple[str, str] = ("set_column", "member_column"),
) -> NamedSets:
    """Read named sets. Members become text, so that the node 7 is the "7" of a file.

    Args:
        keywords: The `options` that name this file's column of sets, and that of their members.
    """
    if not isinstance(source, str | os.PathLike):
        return _from_python(source)
    with opened(source) as file:
        named = _from_file(file, {keyword: (options or {}).get(keyword) for keyword in keywords})
    for kind, sets in named.members.items():
        if whole := whole_ids(named.identifiers(kind)):
            named.members[kind] = [frozenset(whole.get(x, x) for x in one) for one in sets]
    count = feedback.counted(len(named.names), "set")
    feedback.note(f"Read {count} from {file.name}, {named.place}.")
    return named


def _from_file(file: InputFile, asked: _Asked) -> NamedSets:
    if is_workbook(file):
        sheet = _likeliest_sheet(read_sheets(file), asked)
        named = _from_sheet(sheet, asked)
        return replace(named, place=f"sheet {sheet.name!r}, {named.place}")
    if file.is_zip or _MARKUP.match(file.opening) or is_gml(file.opening):
        raise DivancError(
            "it is not a text file of sets, or a workbook. Give a table of members and their "
            "sets, such as a node table, a file with a set on each line, or a GMT file."
        )
    is_table = _names_columns(asked)
    if not is_table and file.suffix == ".sif":
        raise DivancError("it is a network in SIF. Give a file of clusters or complexes.")
    if not is_table and is_gaf(file):
        return _from_gaf(file)
    sheet = TextSheet(file, _delimiter(first_lines(file)))
    if not is_table and file.suffix == ".gmt" and sheet.head:
        names, _, sets = zip(*read_gmt(sheet), strict=True)
        return NamedSets([*map(lines.set_name, names)], {IDENTIFIERS: [*sets]}, "a GMT file")
    return _from_sheet(sheet, asked)


def _delimiter(first: list[str]) -> str:
    """The usual rule expects even rows, which sets, and the lines above MCODE's table, are not."""
    if any(TAB in line for line in first):
        return TAB
    usual = find_delimiter(first)
    return "," if usual == SPACES and most("," in line for line in first) else usual


def _likeliest_sheet(sheets: list[Sheet], asked: _Asked) -> Sheet:
    """The sheet whose header speaks of sets, or else the one that was left open."""
    if not sheets:
        raise DivancError("it has no rows. Check that it is the right file.")
    if _OUR_SHEETS.issubset(sheet.name for sheet in sheets):  # "clusters" cuts long lists short
        sheets = [sheet for sheet in sheets if sheet.name == "nodes"]
    return max(sheets, key=lambda sheet: (_has_headings_of_sets(sheet, asked), sheet.is_active))


def _has_headings_of_sets(sheet: Sheet, asked: _Asked) -> bool:
    """Whether a sheet has a header, with the columns that were asked for or that sets have."""
    header = find_header(sheet, asked.values())
    if header is None:
        return False
    table = Table(sheet, header, sheet.head, len(header[1]))
    usual = "|".join(producers.SET_HEADINGS), producers.MEMBER_HEADINGS
    return (
        any(name in table.names for name in asked.values())
        or any(producer.columns_in(table) for producer in producers.PRODUCERS)
        or all(columns_called(table, pattern) for pattern in usual)
    )


def _from_sheet(sheet: Sheet, asked: _Asked) -> NamedSets:
    if not sheet.head:
        return NamedSets([], {IDENTIFIERS: []}, "which is empty")
    if not _names_columns(asked):
        if found := lines.read_set_in_each_column(sheet):
            return found
        (_, top), *below = sheet.head
        if below[1:] and top[1:] == [cells[0] for _, cells in below]:
            raise DivancError("it is a network's matrix. Give a file of clusters or complexes.")
    table, is_headed = find_table(sheet, asked.values()), _has_headings_of_sets(sheet, asked)
    is_even = all(len(cells) == table.width for _, cells in table.sample)
    found = read_set_table(table, _columns_in(table, asked)) if is_headed or is_even else None
    if found and not table.header and not _has_a_pair(found):
        found = None
    if not found and not is_headed and lines.may_be_a_set_on_each_line(table):
        found = lines.read_lines(sheet, partial(_columns_in, asked=asked))
    if not found or (len(table.sample) > 2 and not _has_a_pair(found)):
        refuse(table, "it does not look like sets", _cure(asked))
    return found


def _cure(asked: _Asked) -> str:
    sets, members = map(option, asked)
    cure = f"Name the column of the sets with {sets} and that of their members with {members}"
    if [*asked.values()][1] is not None:
        cure = "No set has two members. Put commas between those in a cell, choose other columns"
    return f"{cure}, or give a file with a set on each line."


def _names_columns(asked: _Asked) -> bool:
    return any(column is not None for column in asked.values())


def _columns_in(table: Table, asked: _Asked) -> Roles:
    roles = zip(("sets", "members"), asked.items(), strict=True)
    return {role: table.find(x, keyword) for role, (keyword, x) in roles if x is not None}


def _has_a_pair(named: NamedSets) -> bool:
    """Whether some set has two members. If none has, the wrong column was taken for the sets."""
    return any(len(members) > 1 for members in next(iter(named.members.values())))


def _from_gaf(file: InputFile) -> NamedSets:
    table = read_gaf(file)
    spellings = {
        "gene symbols": {gene.symbol: gene.symbol for gene in table.genes},
        "accessions": {gene.symbol: gene.accessions[0] for gene in reversed(table.genes)},
        # For yeast, the systematic names.
        "first synonyms": {gene.symbol: [*gene.synonyms, gene.symbol][0] for gene in table.genes},
    }
    members = {
        kind: [frozenset(map(spelt.__getitem__, one)) for one in table.symbols.values()]
        for kind, spelt in spellings.items()
    }
    return NamedSets([*table.symbols], members, "a GAF file whose terms have only their own genes")


def _from_python(source: Any) -> NamedSets:
    if not isinstance(source, Iterable):
        raise DivancError(f"{_WANTED}, not {type(source).__name__}.")
    if not isinstance(source, Mapping):
        source = {f"set {position}": members for position, members in enumerate(source, 1)}
    return NamedSets([*map(str, source)], {IDENTIFIERS: [*map(_as_text, source.values())]})


def _as_text(members: Cluster | Iterable[Hashable]) -> Members:
    if isinstance(members, Cluster):
        members = members.members
    if isinstance(members, str | bytes) or not isinstance(members, Iterable):
        raise DivancError(f"{_WANTED}: {members!r} is not a set.")
    return frozenset(map(str, members))
