"""PSI-MITAB 2.5 to 2.8, as IntAct, BioGRID, MINT, DIP and the PSICQUIC services write it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, zip_longest
from typing import NamedTuple

import numpy as np
import pandas as pd

from divanc_cyto.data.cells import as_number, is_missing
from divanc_cyto.data.conditions import Condition, column_called
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.names import LABEL
from divanc_cyto.data.non_interactions import Filter
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.edge_tables.column_types import text_column, with_values
from divanc_cyto.readers.edge_tables.producers import NO_LINE
from divanc_cyto.readers.network import Ends, NetworkBuilder, Organisms, RawNetwork
from divanc_cyto.readers.table import Sheet, Table
from divanc_cyto.readers.table.sheet import TITLE_ROWS
from divanc_cyto.readers.values import Attributes

_FEWEST_COLUMNS, _MOST_COLUMNS = 15, 46
_IDS, _ALTERNATIVE_IDS, _ALIASES, _TAXA = 0, 2, 4, 9  # of interactor A; B's is the next column
_METHOD, _CONFIDENCE, _NEGATIVE = 6, 14, 35
_NAMES = (
    *(
        f"{what} interactor {side}"
        for what in ("ID(s)", "Alt. ID(s)", "Alias(es)")
        for side in "AB"
    ),
    "Interaction detection method(s)",
    "Publication 1st author(s)",
    "Publication Identifier(s)",
    "Taxid interactor A",
    "Taxid interactor B",
    "Interaction type(s)",
    "Source database(s)",
    "Interaction identifier(s)",
    "Confidence value(s)",
    "Expansion method(s)",
)
_EDGE_COLUMNS = (6, 7, 8, 11, 12, 13, 14, 15)
_TAXID = "taxid"
_FIELD = re.compile(r'(?:"(?:[^"\\]|\\.)*+"?|[^|])+')
_PARTS = re.compile(r'(?:("[^"]*"|[^:"(]*):)?("(?:[^"\\]|\\.)*"|[^(]*)(?:\((.*)\))?')


class _Field(NamedTuple):
    """One item of a cell: `database:value(text)`."""

    database: str
    value: str
    text: str


def is_mitab(sheet: Sheet) -> bool:
    """Whether the rows are PSI-MITAB. Its header is optional, and worded by each producer."""
    rows = [cells for _, cells in sheet.head[:TITLE_ROWS] if len(cells) >= _FEWEST_COLUMNS]
    return any(
        "taxid:" in cells[_TAXA] or ("MI:" in cells[_METHOD] and ":" in cells[_IDS])
        for cells in rows
    )


def read_mitab(table: Table, keep: Sequence[Condition]) -> RawNetwork:
    """Read the usual columns, and those that the conditions need. Others can be very long."""
    line, own = table.header or (NO_LINE, [])
    header = [name or usual for name, usual in zip_longest(own, _NAMES, fillvalue="")]
    width = max(len(cells) for _, cells in table.sheet.head)
    # Files of several versions of the format are joined, so later rows may be longer.
    table = replace(table, header=(line, header), width=max(width, _MOST_COLUMNS))
    names = table.names[:width]
    of_edges = [names[column] for column in _EDGE_COLUMNS if column < len(names)]
    needed = {*of_edges, *names[: _TAXA + 2], table.names[_NEGATIVE]}
    needed.update(column_called(condition.column, names, names) for condition in keep)
    frame = table.read_categories([name for name in table.names if name in needed])
    _refuse_short_rows(frame[names[_CONFIDENCE]])

    organisms = Organisms(_TAXID, names[_TAXA : _TAXA + 2], {})
    nodes, ends = _interactors(frame, names, organisms)
    is_edge = (ends.sources >= 0) & (ends.targets >= 0)  # "-" if a molecule acts on itself
    positive = Condition(table.names[_NEGATIVE], "!=", "true")
    columns = {name: text_column(frame[name]) for name in frame.columns}
    confidence = frame[names[_CONFIDENCE]]
    scores = list(map(_scores, confidence.cat.categories))
    for kind in dict.fromkeys(chain.from_iterable(scores)):
        columns[kind] = with_values(confidence, [one.get(kind) for one in scores])
    return RawNetwork(
        "PSI-MITAB, with nodes in columns 1 and 2",
        nodes,
        pd.DataFrame(columns, ends.as_index())[is_edge],
        NetworkMetadata(columns=names),
        only_for_filters=set(frame.columns).difference(of_edges),
        filters=[Filter([positive], "interactions that were shown not to take place")],
        organisms=organisms,
    )


def _refuse_short_rows(last_column: "pd.Series[str]") -> None:
    is_short = last_column == ""
    if 0 < is_short.mean() <= 0.5:  # the format has "-" for no value, but not every writer
        raise DivancError(
            f"line {is_short.idxmax()} has fewer than the {_FEWEST_COLUMNS} columns of PSI-MITAB. "
            "If the download was cut short, fetch it again."
        )


def _interactors(
    frame: pd.DataFrame, names: list[str], organisms: Organisms
) -> tuple[dict[str, Attributes], Ends]:
    """The nodes, each as its first row describes it, and their places for each row, or -1."""
    builder = NetworkBuilder("PSI-MITAB")
    place_of: dict[str, int] = {}

    def place(ids: str, alternative_ids: str, aliases: str, taxon: str) -> int:
        if not (fields := _fields(ids)):
            return -1
        chosen = next((field for field in fields if field.database == "uniprotkb"), fields[0])
        node_id = f"{chosen.database}:{chosen.value}"
        if node_id not in place_of:
            taxa = _fields(taxon)
            organisms.names.update((one.value, one.text) for one in taxa if one.text)
            attributes = {
                LABEL: _symbol(_fields(alternative_ids) + _fields(aliases)),
                "database": chosen.database,
                _TAXID: taxa[0].value if taxa else None,
            }
            builder.add_node(node_id, attributes, label=chosen.value)
        return place_of.setdefault(node_id, len(place_of))

    columns = (_IDS, _ALTERNATIVE_IDS, _ALIASES, _TAXA)
    sides = (map(place, *(frame[names[n + side]].tolist() for n in columns)) for side in (0, 1))
    places = np.fromiter(chain.from_iterable(zip(*sides, strict=True)), np.int32)
    nodes = builder.build(None, {}).nodes
    return nodes, Ends(list(nodes), places[0::2], places[1::2])


def _symbol(names: tuple[_Field, ...]) -> str | None:
    for kind in ("gene name", "display_short"):
        for field in names:
            if field.text == kind:
                return field.value
    # BioGRID marks synonyms only; the official symbol is the first name without a mark.
    unmarked = (f for f in names if f.database == "entrez gene/locuslink" and not f.text)
    return next((field.value for field in unmarked if not field.value.isdecimal()), None)


def _scores(cell: str) -> dict[str, float]:
    """Make a column of each kind of score: "intact-miscore:0.56" gives `intact-miscore`."""
    scores: dict[str, float] = {}
    for kind, text, _ in _fields(cell):
        if math.isfinite(value := as_number(text)):
            kind = kind or "score"
            scores[kind] = max(value, scores.get(kind, -math.inf))
    return scores


@lru_cache(maxsize=4096)
def _fields(cell: str) -> tuple[_Field, ...]:
    if is_missing(cell, among_names=True):
        return ()
    matches = filter(None, map(_PARTS.match, _FIELD.findall(cell)))
    fields = (_Field(*(part.strip('" ') for part in match.groups(""))) for match in matches)
    return tuple(field for field in fields if field.value)
