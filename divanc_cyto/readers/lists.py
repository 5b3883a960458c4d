"""What the readers of sets, terms and identifiers ask of a column: lists, sentences or names?"""

import re
from collections.abc import Callable, Iterable, Sequence

from divanc_cyto.data.cells import as_number, is_missing, is_number
from divanc_cyto.readers.values import most

_CELLS_JUDGED = 200
# Each with a weight, because names have spaces and slashes in them more often than commas.
_SEPARATORS = {r"[,;]": 4, r"\|": 4, r"[\n\t]": 4, r"/": 2, r"(?<![,;|/ ]) +(?![,;|/ ])": 1}
_BRACKETS = re.compile(r"(?s)\[(.*)\]|\{(.*)\}|c\((.*)\)|\((.*,.*)\)")  # as Python and R print
_PLAIN_WORD = re.compile(r"\w [^\W\d_][a-z-]{2,}\b|[a-z]{3},? [a-z]")
_PROSE = re.compile(r"\w \w")
_PROTECTED_FORMULAS = tuple(f"'{start}" for start in "=+-@\t\r")


def filled(cells: Iterable[str]) -> list[str]:
    return [cell for cell in cells if not is_missing(cell)]


def sample(cells: Sequence[str]) -> list[str]:
    """Enough filled cells to judge a column by, taken from all along it."""
    cells = list(filter(None, cells))
    return filled(cells[:: len(cells) // _CELLS_JUDGED + 1])


def mostly(test: Callable[[str], object], cells: Sequence[str], share: float = 0.5) -> bool:
    """Whether more than this share of a column's filled cells pass a test."""
    return most(map(bool, map(test, sample(cells))), share)


def splitter_for(cells: Sequence[str]) -> Callable[[str], list[str]]:
    """What splits a cell into identifiers, at the separator that its column has most of."""
    text = "\0".join(sample(cells))
    between = re.compile(max(_SEPARATORS, key=lambda x: _SEPARATORS[x] * len(re.findall(x, text))))

    def split(cell: str) -> list[str]:
        brackets = _BRACKETS.fullmatch(cell)
        inner = "".join(brackets.groups("")) if brackets else without_apostrophe(cell)
        items = (item.strip(" '\"" if brackets else " ") for item in between.split(inner))
        return [item for item in items if not is_missing(item, among_names=True)]

    return split


def one_name(cell: str) -> list[str]:
    """The identifier in a cell that is no list, if it has one."""
    return [] if is_missing(cell, among_names=True) else [without_apostrophe(cell)]


def are_lists(cells: Sequence[str]) -> bool:
    """Whether most cells list several identifiers."""
    lists = map(splitter_for(cells), sample(cells))
    return most(len(one) > 1 for one in lists) and are_identifiers(cells, 0.8)


def are_identifiers(cells: Sequence[str], share: float = 0.5) -> bool:
    """Whether this share of cells are names or lists of them: no values, flags or sentences."""
    return not are_values(cells) and not mostly(_PLAIN_WORD.search, cells, 1 - share)


def are_values(cells: Sequence[str]) -> bool:
    """Whether most cells are fractions, or true and false."""
    return mostly(is_value, cells)


def is_value(cell: str) -> bool:
    return as_number(cell, ".") % 1 > 0 or cell.lower() in ("true", "false")


def are_numbers_mostly(cells: Sequence[str]) -> bool:
    return mostly(is_number, cells, 0.9)


def are_phrases(cells: Sequence[str]) -> bool:
    """Whether most cells have several words."""
    return mostly(_PROSE.search, cells)


def without_apostrophe(cell: str) -> str:
    """Take off the apostrophe that keeps a spreadsheet from running a name as a formula."""
    return cell[1:] if cell.startswith(_PROTECTED_FORMULAS) else cell
