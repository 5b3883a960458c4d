"""Whether two columns that the user did not name make a network."""

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import command, option
from divanc_cyto.data.cells import is_number
from divanc_cyto.readers.network import Ends
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import columns_called, refuse
from divanc_cyto.readers.table.headings import is_heading, words
from divanc_cyto.readers.values import BOOLEANS, are_numbers, most

_PAIRS, _STARS = "give little but isolated pairs", "give little but separate stars"
_SETS = (
    r"(?!(.*(of|in|per)|n|num|is)c).*"  # not "Genes in cluster"
    r"(clusters?|communit(y|ies)|modules?|membership|partition|complex(es)?|leiden|louvain|mcl)"
    r"(ids?|name|number|no|label|colou?rs?|ac)?\d*"
)
_ROLES = {"bait", "prey", "hub", "interactor", "partner", "regulator", "target", "tf"}
_FEWEST_EDGES_FOR_A_PATTERN = 10
_MOST_COLUMNS_TAKEN_ON_TRUST = 4
_HARDLY_ANY = 0.01
_FEW = 0.05
_MOSTLY = 0.75


def check_network(table: Table, columns: list[str], ends: Ends, *, is_known: bool) -> None:
    """Refuse a table that does not look like a network.

    `is_known` says that the header or a producer, and not their content, singled the columns out.
    """
    doubt = _doubt_of_known(ends) if is_known else _doubt_of_guessed(table, columns, ends)
    if _lists_sets(table, columns, ends, is_known=is_known):
        problem = "it seems to list clusters or complexes, not edges"
    elif doubt:
        problem = f"it does not look like a network, as columns {columns[0]!r} and {columns[1]!r}"
        problem += f" {doubt}"
    else:
        _warn_of_a_missed_header(table, ends)
        return
    refuse(
        table,
        problem,
        f"If each row is an edge, name the columns of its two nodes with {option('source')} and "
        f"{option('target')}. Sets go to {option('reference')} or {command('evaluate')}.",
    )


def _lists_sets(table: Table, columns: list[str], ends: Ends, *, is_known: bool) -> bool:
    of_sets = columns_called(table, _SETS)
    if is_known:  # "gene_1" and "gene_2" are subunits if "gene_3" follows
        return bool(of_sets) and "1" in columns[0] and columns[0].replace("1", "3") in table.names
    return bool(of_sets) and not (set(columns).isdisjoint(of_sets) and _shares_names(ends))


def _doubt_of_known(ends: Ends) -> str | None:
    """Columns such as "From" and "To" may only translate identifiers."""
    is_one_to_one = len(ends.names) == 2 * len(ends.sources) >= 2 * _FEWEST_EDGES_FOR_A_PATTERN
    return _PAIRS if is_one_to_one else None


def _doubt_of_guessed(table: Table, columns: list[str], ends: Ends) -> str | None:
    """What speaks against two columns. Names that occur in both speak for them."""
    others = [cells for name in table.names if name not in columns and (cells := table.cells(name))]
    is_wide = len(others) + 2 > _MOST_COLUMNS_TAKEN_ON_TRUST
    kinds = {_kind(table.cells(name)) for name in columns}
    is_long = len(ends.sources) >= _FEWEST_EDGES_FOR_A_PATTERN
    if is_long and np.mean(ends.sources == ends.targets) > 0.5:
        return "mostly join a node to itself"
    if kinds == {"number"} and (is_wide or (table.width > 3 and len(ends.names) <= 2)):
        return "are two among several columns of numbers"
    may_be_a_matrix = is_wide and "number" in kinds  # whose header shares names with its rows
    if _shares_names(ends) and not may_be_a_matrix:
        is_sparse = len(ends.sources) <= 2 * len(ends.names)
        shape = _shape(ends) if is_long and is_sparse else None
        return shape if shape == _PAIRS or kinds == {"number"} else None  # which share by chance
    if "flag" in kinds or (len(kinds) > 1 and len(table.sample) > 2):
        return "hold things of different kinds"
    shape = _shape(ends) if is_long or (table.header and others and len(table.sample) > 2) else None
    if shape != _PAIRS and any(_ROLES & {*words(x)} and "gene" not in words(x) for x in columns):
        return None  # baits need not be preys
    has_rivals = is_wide or (len(table.sample) > 1 and not all(map(are_numbers, others)))
    if (
        has_rivals
        and (is_wide or len(table.sample) > 1)
        and not all(map(_is_node_heading, columns))
    ):
        return shape or "share no names"
    has_one_hub = min(len(pd.unique(ends.sources)), len(pd.unique(ends.targets))) == 1
    return None if has_one_hub and not table.header else shape


def _is_node_heading(name: str) -> bool:
    return is_heading(name, of_nodes=True) and not name.isdecimal()


def _kind(cells: list[str]) -> str:
    if most(cell.lower() in BOOLEANS for cell in cells):
        return "flag"
    if most(map(is_number, cells)):
        return "number"
    is_phrase = most(sum(map(cell.count, " ,;")) > 1 for cell in cells)  # or a list
    return "phrase" if is_phrase else "name"


def _shares_names(ends: Ends) -> bool:
    """Whether some sources are also targets. A name beside itself shows nothing."""
    is_link = ends.sources != ends.targets
    sides = np.zeros((2, len(ends.names)), bool)
    sides[0, ends.sources[is_link]] = sides[1, ends.targets[is_link]] = True
    return bool(sides.all(axis=0).sum() > _FEW * sides.sum(axis=1).min())


def _shape(ends: Ends) -> str | None:
    """Whether nearly all edges end in a node that has no other, at one end or at both."""
    is_link = ends.sources != ends.targets
    pairs = pd.unique((ends.sources.astype(np.int64) << 32 | ends.targets)[is_link])
    if not 0 < _MOSTLY * len(pairs) <= len(ends.names):
        return None  # too few nodes for so many edges
    both = np.stack((pairs >> 32, pairs & 0xFFFFFFFF))
    is_leaf = (np.bincount(both.ravel()) == 1)[both]
    if is_leaf.any(axis=0).mean() < _MOSTLY:
        return None
    return _PAIRS if is_leaf.mean() >= _MOSTLY else _STARS


def _warn_of_a_missed_header(table: Table, ends: Ends) -> None:
    """Warn if the first row is two words, and about the only edge that touches no other."""
    names, sources, targets = ends
    first = names[sources[0]], names[targets[0]]
    are_words = all(len(name) > 2 and not any(map(str.isdecimal, name)) for name in first)
    if are_words and not table.header and len(sources) >= _FEWEST_EDGES_FOR_A_PATTERN:
        degrees = np.bincount(np.concatenate((sources, targets)))
        is_apart = degrees[sources] + degrees[targets] == 2
        if is_apart[0] and is_apart[1:].mean() < _HARDLY_ANY:
            feedback.warn(
                f"Line {table.sample[0][0]} became an edge that touches no other. If it is the "
                f"header, give {option('source', first[0])} and {option('target', first[1])}."
            )
