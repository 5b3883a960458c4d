"""Whether two columns that the user did not name make a network."""

import re
from typing import NamedTuple, NoReturn

import numpy as np
import pandas as pd

from divanc_cyto import feedback
from divanc_cyto.advice import option
from divanc_cyto.data.cells import is_number
from divanc_cyto.readers.edge_tables.ends import other_cures
from divanc_cyto.readers.network import Ends
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.columns import columns_called, refuse
from divanc_cyto.readers.table.headings import SIDES, is_heading, words
from divanc_cyto.readers.table.sheet import counts_rows
from divanc_cyto.readers.values import BOOLEANS, are_numbers, most

_PAIRS, _STARS = "give little but isolated pairs", "give little but separate stars"
_SETS = (
    r"(?!(.*(of|in|per)|n|num|is)c).*"  # not "Genes in cluster"
    r"(clusters?|communit(y|ies)|modules?|membership|partition|complex(es)?|leiden|louvain|mcl)"
    r"(ids?|name|number|no|label|colou?rs?|ac)?\d*"
)
_ROLES = {side for sides in SIDES for side in sides if len(side) > 1} | {
    "interactor",
    "partner",
    "hub",
}
_WORDS = re.compile(r"\D{3,}")
_FEWEST_EDGES_JUDGED = 3
_FEWEST_EDGES_FOR_A_PATTERN = 10
_MOST_COLUMNS_TAKEN_ON_TRUST = 4
_HARDLY_ANY = 0.01
_FEW = 0.05
_MOSTLY = 0.75


class _Guess(NamedTuple):
    """Two columns that were taken for what they hold, and what the table has besides.

    Attributes:
        kinds: Of their cells: names, numbers, phrases or flags.
        has_rivals: Whether another column has a heading or words, and so may be the one meant.
        of_sets: The columns whose headings speak of clusters or complexes.
    """

    table: Table
    columns: list[str]
    kinds: set[str]
    has_rivals: bool
    is_wide: bool
    of_sets: list[str]


def check_unnamed(table: Table, columns: list[str], ends: Ends) -> None:
    """Refuse doubtful columns. Where the table has no others to choose from, only warn."""
    others = [cells for name in table.names if name not in columns and (cells := table.cells(name))]
    guess = _Guess(
        table,
        columns,
        kinds={_kind(table.cells(name)) for name in columns},
        has_rivals=bool(others and table.header) or not all(map(are_numbers, others)),
        is_wide=len(others) + 2 > _MOST_COLUMNS_TAKEN_ON_TRUST,
        of_sets=columns_called(table, _SETS),
    )
    if (
        len(ends.sources) >= _FEWEST_EDGES_FOR_A_PATTERN
        and np.mean(ends.sources == ends.targets) > 0.5
    ):
        doubt: str | None = "mostly join a node to itself"
    elif _shares_names(ends):
        doubt = _doubt_if_shared(guess, ends)
    else:
        doubt = _doubt_if_apart(guess, _distinct(ends))
    if doubt and (guess.has_rivals or guess.is_wide or guess.of_sets or len(guess.kinds) > 1):
        _refuse(table, f"columns {columns[0]!r} and {columns[1]!r} {doubt}")
    if doubt:
        _warn(table, columns, doubt)
    elif table.header is None:
        _warn_of_a_missed_header(table, ends)


def check_named(table: Table, columns: list[str], ends: Ends) -> None:
    """Columns such as "From" and "To" may translate identifiers, and "gene_1" may be a subunit."""
    if columns[0].replace("1", "3") in set(table.names) - {columns[0]} and columns_called(
        table, _SETS
    ):
        _refuse(table, "it has a column for each member")
    if len(ends.names) == 2 * len(ends.sources) >= 2 * _FEWEST_EDGES_FOR_A_PATTERN:
        _warn(table, columns, _PAIRS)


def check_sif(ends: Ends) -> None:
    """Any table with a category in its second column can pass for SIF."""
    if len(ends.sources) >= _FEWEST_EDGES_FOR_A_PATTERN and (shape := _shape(_distinct(ends))):
        feedback.warn(
            f"Its lines were taken for SIF, but {shape}. If it is a table of edges, name the "
            f"columns of their ends with {option('source')} and {option('target')}."
        )


def _doubt_if_shared(guess: _Guess, ends: Ends) -> str | None:
    """What speaks against columns that share names, as any two columns of numbers may."""
    table = guess.table
    shape = _shape(ends) if len(ends.sources) >= _FEWEST_EDGES_FOR_A_PATTERN else None
    if not guess.kinds <= {"number", "flag"}:
        return shape if shape == _PAIRS and guess.has_rivals and table.header else None
    if not set(guess.columns).isdisjoint(guess.of_sets):
        return "number members and their sets"
    is_index = any(counts_rows(table.cells(name)) for name in guess.columns)
    is_binary = table.width > 3 and len(ends.names) <= 2
    if is_binary or (guess.is_wide and (is_index or not guess.has_rivals)):
        return "are two among several columns of numbers"
    return shape


def _doubt_if_apart(guess: _Guess, ends: Ends) -> str | None:
    """What speaks against columns that share no names, as baits and preys may not either."""
    table, columns, kinds = guess[:3]
    shape, edges = _shape(ends), len(ends.sources)
    if not set(columns).isdisjoint(guess.of_sets) or (guess.of_sets and shape):
        return "share no names"
    are_unlike = "flag" in kinds or (len(kinds) > 1 and ("number" in kinds or shape))
    if are_unlike and len(table.sample) >= _FEWEST_EDGES_JUDGED:
        return "hold things of different kinds"
    if shape == _PAIRS and edges >= _FEWEST_EDGES_JUDGED:
        return shape
    sources, targets = len(pd.unique(ends.sources)), len(pd.unique(ends.targets))
    has_one_bait = min(sources, targets) == 1 < edges and not (guess.has_rivals and table.header)
    if has_one_bait or any(_ROLES & {*words(x)} and "gene" not in words(x) for x in columns):
        return None
    # With a row for each source, it is likely a table of nodes or of samples.
    is_keyed = sources == edges > 1 and guess.has_rivals
    if shape and (is_keyed or edges >= _FEWEST_EDGES_FOR_A_PATTERN):
        return shape
    is_headed = all(is_heading(name, of_nodes=True) for name in columns)
    return "share no names" if guess.is_wide and not is_headed else None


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


def _distinct(ends: Ends) -> Ends:
    pairs = pd.unique(ends.sources.astype(np.int64) << 32 | ends.targets)
    return Ends(ends.names, pairs >> 32, pairs & 0xFFFFFFFF)


def _shape(ends: Ends) -> str | None:
    """Whether nearly all edges end in a node that has no other, at one end or at both."""
    is_link = ends.sources != ends.targets
    if not 0 < _MOSTLY * np.count_nonzero(is_link) <= len(ends.names):
        return None  # too few nodes for so many edges
    both = np.stack((ends.sources[is_link], ends.targets[is_link]))
    is_leaf = (np.bincount(both.ravel()) == 1)[both]
    if is_leaf.any(axis=0).mean() < _MOSTLY:
        return None
    return _PAIRS if is_leaf.mean() >= _MOSTLY else _STARS


def _refuse(table: Table, doubt: str) -> NoReturn:
    problem = f"it does not look like a network, as {doubt}"
    if columns_called(table, _SETS):
        problem = "it seems to list clusters or complexes, not edges"
    flags = f"{option('source')} and {option('target')}"
    cure = f"If each row is an edge, name the columns of its two nodes with {flags}."
    refuse(table, problem, f"{cure} {other_cures(table)}")


def _warn(table: Table, columns: list[str], doubt: str) -> None:
    feedback.warn(
        f"Columns {columns[0]!r} and {columns[1]!r} {doubt}, so they may not be the ends of edges. "
        f"{table.describe_columns()}; {option('source')} and {option('target')} choose others, "
        "or confirm these."
    )


def _warn_of_a_missed_header(table: Table, ends: Ends) -> None:
    """Warn if the first row is two words, and about the only edge that touches no other."""
    names, sources, targets = ends
    if len(sources) < _FEWEST_EDGES_FOR_A_PATTERN:
        return
    first = names[sources[0]], names[targets[0]]
    if all(map(_WORDS.fullmatch, first)):
        degrees = np.bincount(np.concatenate((sources, targets)))
        is_apart = degrees[sources] + degrees[targets] == 2
        if is_apart[0] and is_apart[1:].mean() < _HARDLY_ANY:
            feedback.warn(
                f"Line {table.sample[0][0]} became an edge that touches no other. If it is the "
                f"header, give {option('source', first[0])} and {option('target', first[1])}."
            )
