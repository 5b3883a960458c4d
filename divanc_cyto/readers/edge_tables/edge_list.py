"""A table with an edge on each row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from divanc_cyto import feedback
from divanc_cyto.data.conditions import Mask
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.names import LABEL, NAME, label_with_symbols
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted
from divanc_cyto.readers.edge_tables import pulldown
from divanc_cyto.readers.edge_tables.column_types import text_column, typed_column
from divanc_cyto.readers.edge_tables.cytoscape_table import ends_in_names, is_cytoscape_table
from divanc_cyto.readers.edge_tables.ends import EndColumns, find_ends
from divanc_cyto.readers.edge_tables.plausibility import check_network
from divanc_cyto.readers.edge_tables.producers import NO_LINE, as_its_producer_means_it
from divanc_cyto.readers.network import Ends, Organisms, Places, RawNetwork, is_bookkeeping
from divanc_cyto.readers.request import Request
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.headings import find_pairs
from divanc_cyto.readers.values import Attributes, repaired_ids

_ORGANISM = re.compile(r"organism|species|tax[ _]?id|taxon", re.IGNORECASE)
_BREAK = re.compile(r"[\t\n]")
_MOST_VALUES_PER_NODE = 1.1


class _Nodes(NamedTuple):
    """The two ends of each row, and what else the table says of them.

    Attributes:
        place: Completes "with nodes in ...".
        columns: Those that describe nodes, and not edges.
    """

    ends: Ends
    place: str
    columns: set[str]
    attributes: dict[str, Attributes]


def read_edge_list(table: Table, request: Request) -> RawNetwork:
    """Take nodes from two columns, and attributes from the others."""
    table = as_its_producer_means_it(table)
    if not request.names_columns and is_cytoscape_table(table.names):
        frame = table.read_categories()
        name, sources, targets = ends_in_names(frame)
        nodes = _Nodes(_ends(sources, targets), f"column {name!r}", set(), {})
        return _network("Cytoscape's edge table", table, frame, nodes)
    _refuse_a_short_header(table)
    columns = find_ends(table, request)
    frame = table.read_categories()
    nodes = _nodes(table, frame, columns, is_asked_for=request.names_columns)
    network = _network(columns.producer or table.sheet.description, table, frame, nodes)
    return pulldown.with_baits(network, table, columns.source)


def _nodes(table: Table, frame: pd.DataFrame, columns: EndColumns, *, is_asked_for: bool) -> _Nodes:
    source, target, _, are_known = columns
    gene = None if is_asked_for else pulldown.prey_gene_column(frame, source, target)
    if gene:
        baits, preys, attributes = pulldown.by_gene(frame, source, target, gene)
        ends = _ends(baits, preys)
    else:
        ends, attributes = _ends(frame[source], frame[target]), {}
    _refuse_broken_names(ends, frame)
    if not is_asked_for:
        check_network(table, [source, target], ends, is_known=are_known or bool(gene))
    moved = _move_to_nodes(table, frame, (source, target), ends, attributes)
    named = source, gene or target
    place = "columns {!r} and {!r}" if table.header else "columns {} and {}"
    return _Nodes(ends, place.format(*named), {*named, target, *moved}, attributes)


def _ends(*sides: "Sequence[str] | pd.Series[str]") -> Ends:
    """Number the nodes in the order in which they first appear."""
    sources, targets = (pd.Series(side, dtype="category").cat for side in sides)
    cells = sources.categories.tolist() + targets.categories.tolist()
    if whole := repaired_ids(cells):
        cells = [whole.get(cell, cell) for cell in cells]
    places, names = pd.factorize(np.fromiter(cells, object, len(cells)))
    of_sources, of_targets = np.split(places.astype(np.int32), [len(sources.categories)])
    both = np.column_stack((of_sources[sources.codes], of_targets[targets.codes]))
    order = pd.unique(both.ravel())
    rank = np.argsort(order).astype(np.int32)
    return Ends(names[order].tolist(), rank[both[:, 0]], rank[both[:, 1]])


def _network(kind: str, table: Table, frame: pd.DataFrame, nodes: _Nodes) -> RawNetwork:
    names, sources, targets = nodes.ends
    if "" in names:
        is_edge = (sources != names.index("")) & (targets != names.index(""))
        _warn_of_gaps(table, frame, nodes, is_edge)
        frame = pd.DataFrame({x: frame[x][is_edge].cat.remove_unused_categories() for x in frame})
        sources, targets = sources[is_edge], targets[is_edge]
    hidden = {*nodes.columns, *filter(is_bookkeeping, table.names)}
    columns = {
        name: frame[name].array if name in hidden else typed_column(frame[name], table.decimal)
        for name in table.names
    }
    return RawNetwork(
        f"{kind}, with {_header_phrase(table)} and nodes in {nodes.place}",
        {name: nodes.attributes.get(name) or {} for name in names if name},
        pd.DataFrame(columns, Ends(names, sources, targets).as_index(), copy=False),
        NetworkMetadata(columns=table.names),
        only_for_filters=hidden,
        drop_mirrors=True,
        organisms=_organisms(table, nodes),
    )


def _organisms(table: Table, nodes: _Nodes) -> Organisms | None:
    for pair in find_pairs(table.names):
        if _ORGANISM.search(pair.name) and nodes.columns.issuperset(pair[:2]):
            return Organisms(pair.name, pair[:2], {})
    return None


def _header_phrase(table: Table) -> str:
    if table.header is None or table.header[0] == NO_LINE:
        return "no header"
    return f"the header in line {table.header[0]}" if table.header[0] else "column names"


def _refuse_a_short_header(table: Table) -> None:
    """R numbers the rows of an edge list. Other names below a short header may well be nodes."""
    line, names = table.header or (NO_LINE, [])
    written = dict(table.sheet.head).get(line, names)
    if len(written) < len(names) and not all(map(str.isdecimal, table.cells(table.names[0]))):
        raise DivancError(
            f"its header has {counted(len(written), 'name')}, but its rows have {table.width} "
            "cells. Give each column a name."
        )


def _refuse_broken_names(ends: Ends, frame: pd.DataFrame) -> None:
    if _BREAK.search("".join(ends.names)):
        place = ends.names.index(name := next(filter(_BREAK.search, ends.names)))
        line = frame.index[((ends.sources == place) | (ends.targets == place)).argmax()]
        raise DivancError(
            f"the name {name[:60]!r} in line {line} has a tab or a line break in it. "
            "Check that line's separators and quotation marks."
        )


def _move_to_nodes(
    table: Table,
    frame: pd.DataFrame,
    columns: tuple[str, str],
    ends: Ends,
    nodes: dict[str, Attributes],
) -> set[str]:
    """Make node attributes of pairs of columns such as "SymbolA" and "SymbolB", and name them."""
    pairs = find_pairs(table.names) if table.header else []
    is_reversed = any((pair.target, pair.source) == columns for pair in pairs)
    places = (ends.targets, ends.sources) if is_reversed else (ends.sources, ends.targets)
    moved: set[str] = set()
    for pair in (pair for pair in pairs if set(columns).isdisjoint(pair[:2])):
        values = _value_of_each_node(ends.names, places, frame[pair.source], frame[pair.target])
        if values is not None:
            # In the attribute `name`, it would take the place of the identifier.
            attribute = LABEL if pair.name == NAME else pair.name or pair.source
            for node, value in values.items():
                nodes.setdefault(node, {})[attribute] = value
            moved.update(pair[:2])
    label_with_symbols(nodes.values())
    return moved


def _value_of_each_node(
    names: list[str], places: Sequence[Places], *sides: "pd.Series[str]"
) -> dict[str, str] | None:
    """What two columns say of each node, or None if that often differs from row to row."""
    cells = union_categoricals([*map(text_column, sides)])
    rows = pd.DataFrame({"node": np.concatenate(places), "value": cells}).dropna().drop_duplicates()
    pairs = zip(rows["node"].tolist(), rows["value"].tolist(), strict=True)
    filled = [(names[place], value) for place, value in pairs if names[place]]
    values = dict(reversed(filled))
    return values if len(filled) <= _MOST_VALUES_PER_NODE * len(values) else None


def _warn_of_gaps(table: Table, frame: pd.DataFrame, nodes: _Nodes, is_edge: Mask) -> None:
    """Warn of rows that lack an end, unless they are just a name: a node without edges."""
    names = nodes.ends.names
    may_have_spaces = any(" " in "".join(row[:2]) for _, row in table.sample if any(row[1:]))
    is_name = np.array([name != "" and (may_have_spaces or " " not in name) for name in names])
    is_alone = (frame.drop(columns=list(nodes.columns)) == "").all(axis=1).to_numpy()
    if (odd := ~is_edge & ~(is_name[nodes.ends.sources] & is_alone)).any():
        feedback.warn(
            f"No edge was made of {counted(int(odd.sum()), 'row')} with an empty cell in "
            f"{nodes.place}, first in line {frame.index[odd.argmax()]}. "
            "Fill in any name that is missing, and check that line's separators."
        )
