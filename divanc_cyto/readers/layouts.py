"""Take a supplement's sheet apart: tables side by side or stacked, and headers of several rows."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain, count, filterfalse, pairwise

import numpy as np
import pandas as pd

from divanc_cyto.analysis.measurements.fold_changes import direction_of
from divanc_cyto.data.cells import is_missing, is_number, parse_numbers
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.table import Table
from divanc_cyto.readers.table.headings import is_heading, words
from divanc_cyto.readers.table.sheet import SAMPLE_ROWS, count_filled, counts_rows, text_frame
from divanc_cyto.readers.values import are_numbers, most

_STATISTIC = re.compile(r"fold|\bratio|\bl?fc\b|\blog|[pq].?val|adj|fdr", re.IGNORECASE)
_LETTER = re.compile("[A-Za-z]")
_CELLS_JUDGED = 40
_LONGEST_LABEL = 30  # a longer text above the header is a title
_BY_CHANCE = 2  # a cell type may be spelled like a gene
_LEAST_OVERLAP = 0.1  # the share of their genes that shows two lists to be about the same ones


@dataclass(frozen=True, eq=False)
class Block:
    """A rectangle of cells. `above` has the rows of titles and labels over its `names`.

    The columns of `rows` count from 0, and its index has the numbers of the lines.
    """

    above: list[list[str]]
    names: list[str]
    rows: pd.DataFrame

    @property
    def title(self) -> str:
        return next((cell for cells in reversed(self.above) for cell in cells if cell), "")

    @cached_property
    def numbers(self) -> list[int]:
        """The columns of numbers."""
        return [n for n, cells in enumerate(self._samples) if most(map(is_number, cells))]

    @cached_property
    def keys(self) -> list[int]:
        """The columns that may hold genes."""
        numbers = set(self.numbers)
        return [
            n
            for n, cells in enumerate(self._samples)
            if len(set(cells)) > max(1, len(cells) / 4)
            and not most(" " in cell.replace("; ", "") for cell in cells)
            and (n not in numbers or (is_heading(self.names[n]) and all(map(str.isdecimal, cells))))
        ]

    @property
    def genes(self) -> set[str]:
        texts = [n for n in self.keys if n not in self.numbers] or self.keys
        return set(self.cells(texts[0])) if texts else set()

    @cached_property
    def _samples(self) -> list[list[str]]:
        columns = self.rows.to_numpy()[:SAMPLE_ROWS].T.tolist()
        headings = set(filterfalse(is_number, chain(self.names, *self.above)))
        filled = ([*filter(None, column)] for column in columns)
        spread = (cells[:: len(cells) // _CELLS_JUDGED + 1] for cells in filled)
        return [[x for x in cells if not (is_missing(x) or x in headings)] for cells in spread]

    def cells(self, column: int) -> list[str]:
        """The filled cells of a column."""
        return [*filter(None, self.rows[column].tolist())]

    def has_words_for_numbers(self, cells: list[str]) -> bool:
        """Whether a row has text, and no number, in the columns of numbers, as a header has."""
        if any(is_number(cells[n]) for n in self.numbers):
            return False
        return not all(is_missing(cells[n]) for n in self.numbers)

    def is_empty(self, column: int) -> bool:
        return not (self.names[column] or any(self.rows[column].to_numpy()))

    def columns(self, start: int, end: int) -> "Block":
        """The part between two columns, without the empty ones at its end."""
        while self.is_empty(end - 1):
            end -= 1
        rows = text_frame(self.rows.to_numpy()[:, start:end], self.rows.index.to_numpy())
        return Block([cells[start:end] for cells in self.above], self.names[start:end], rows)


def blocks_of(table: Table) -> list[Block]:
    """The tables in a sheet, each with its whole header in `names`."""

    def padded(cells: list[str]) -> list[str]:
        return (cells + [""] * table.width)[: table.width]

    line, names = table.header or (table.sample[0][0], [])
    above = [padded(cells) for number, cells in table.sheet.head if number < line]
    frame = replace(table, header=None).read()  # which keeps the rows that repeat the header
    rows = frame.set_axis(range(table.width), axis=1)
    return [*_taken_apart(Block(above, padded(names), rows))]


def share_genes(blocks: list[Block]) -> bool:
    genes = [block.genes for block in blocks]
    repeats = sum(map(len, genes)) - len({*chain(*genes)})
    return repeats > _LEAST_OVERLAP * max(map(len, genes))


def _taken_apart(whole: Block) -> Iterator[Block]:
    for block in _stacked(_with_lower_header(whole)):
        if starts := _later_starts(block):
            for start, end in pairwise([0, *starts, len(block.names)]):
                yield from _taken_apart(block.columns(start, end))
        else:
            yield _with_upper_header(block)


def _with_lower_header(block: Block) -> Block:
    """Add the rows that continue the header, such as the times under one "log2FC"."""
    while len(block.rows) > 1 and any(block.names):
        cells, rest = block.rows.iloc[0].tolist(), replace(block, rows=block.rows.iloc[1:])
        has_no_gene = not any(cells[n] for n in set(range(len(cells))).difference(rest.numbers))
        has_gaps = any(cells[n] and not block.names[n] for n in rest.numbers if n)
        is_incomplete = has_gaps or bool(_repeated(block.names)) or is_heading(cells[0])
        if rest.has_words_for_numbers(cells):
            if not (has_no_gene or is_incomplete):
                break
        elif not (has_no_gene and has_gaps):
            break
        block = replace(rest, names=[*map(_joined, _spans(block.names, cells), cells)])
    return block


def _with_upper_header(block: Block) -> Block:
    """Add the labels above the header to names that say too little without them."""
    names = block.names
    for labels in reversed([cells for cells in block.above if any(cells[1:])][-2:]):
        repeated, spans = _repeated(names), _spans(labels, names)
        # A label that is centred over its columns does not show where they begin.
        if all(span for span, name in zip(spans, names, strict=True) if name in repeated):
            names = [
                _joined(span, name) if name in repeated or _says_more(span, name) else name
                for span, name in zip(spans, names, strict=True)
            ]
    if len({names.count(name) for name in _repeated(names)}) == 1:
        # So that the second fold change goes with the second p-value.
        counters = defaultdict[str, Iterator[int]](lambda: count(1))
        turns = [next(counters[name]) if name else 1 for name in names]
        names = [f"{x} ({turn})" if turn > 1 else x for x, turn in zip(names, turns, strict=True)]
    return replace(block, names=names)


def _says_more(label: str, name: str) -> bool:
    is_statistic = len(label) <= _LONGEST_LABEL and _STATISTIC.search(label) is not None
    return not name or (is_statistic and not _STATISTIC.search(name))


def _spans(labels: list[str], names: list[str]) -> list[str]:
    """The label of each column. A merged cell has its text in the first of its columns."""
    pairs = zip(labels, names, strict=True)
    return [*accumulate(pairs, lambda last, own: own[0] or (own[1] and last), initial="")][1:]


def _joined(label: str, name: str) -> str:
    return name if label == name else f"{label} {name}".strip()


def _repeated(names: list[str]) -> set[str]:
    return {name for name, times in Counter(names).items() if name and times > 1}


def _stacked(whole: Block) -> list[Block]:
    """Cut at each further header, and at titles if they part lists of the same genes."""
    headings, cells = set(whole.names) - {""}, whole.rows.to_numpy()
    breaks = [*_title_rows(whole, headings), slice(len(cells), None)]
    blocks = [replace(whole, rows=whole.rows.iloc[: breaks[0].start])]
    for own, following in pairwise(breaks):
        titles, rows = cells[own].tolist(), whole.rows.iloc[own.stop : following.start]
        if count_filled(titles[-1]) > 1:
            is_repeat = set(titles[-1]) - {""} == headings  # which R writes one cell to the left
            above = titles[:-1] if len(blocks[-1].rows) else [*whole.above, *titles[:-1]]
            blocks.append(Block(above, [*whole.names] if is_repeat else titles[-1], rows))
        else:
            blocks.append(Block([*blocks[-1].above, *titles], blocks[-1].names, rows))
    blocks = [block for block in blocks if len(block.rows)]
    has_one_header = all(block.names is whole.names for block in blocks)
    if has_one_header and not (blocks[1:] and _are_apart(blocks)):
        return [whole] if blocks else []
    return [*map(_with_lower_header, blocks)]


def _title_rows(block: Block, headings: set[str]) -> Iterator[slice]:
    """Each run of rows that are titles or headers."""
    cells, lines = block.rows.to_numpy(), block.rows.index.to_numpy()
    is_after_gap = np.diff(lines, prepend=lines[:1] - (1 if headings else 2)) > 1
    is_short = np.count_nonzero(cells[:, :2].astype(bool), axis=1) < 2
    may_be_header = np.fromiter(map(headings.__contains__, cells[:, 0]), bool)
    for column in block.numbers[:1]:
        may_be_header |= np.isnan(parse_numbers(cells[:, column], ".").values)
    end = 0
    for start in np.flatnonzero(is_after_gap | is_short | may_be_header).tolist():
        if start < end:
            continue
        end = start
        while end < len(cells) and _is_no_data(
            cells[end].tolist(), block, headings, is_after_break=end > start or is_after_gap[start]
        ):
            end += 1
        if end > start:
            yield slice(start, end)


def _is_no_data(
    cells: list[str], block: Block, headings: set[str], *, is_after_break: bool
) -> bool:
    """Whether a row is a title or a header. A gene without values is neither."""
    if count_filled(cells) == 1:
        text = max(cells)
        is_title = is_after_break or " " in text or bool(direction_of(text))
        return is_title and bool(block.numbers) and not are_numbers([text])
    if headings.issuperset(filter(None, cells)):
        return True
    return (is_after_break or not headings.isdisjoint(cells)) and block.has_words_for_numbers(cells)


def _are_apart(sections: list[Block]) -> bool:
    """Whether titled sections are experiments or directions, and not just kinds of gene."""
    return share_genes(sections) or all(direction_of(one.title) for one in sections)


def _later_starts(block: Block) -> list[int]:
    """The first column of each table to the right of the first."""
    values = [n for n in block.numbers if n not in block.keys]
    starts, gaps = [0], [*filter(block.is_empty, range(len(block.names)))]
    for key in block.keys:
        last_value = max((n for n in values if starts[-1] <= n < key), default=None)
        if last_value is None:
            continue
        has_gap = any(last_value < n < key for n in gaps)
        earlier = (n for n in block.keys if starts[-1] <= n < key)
        for first in earlier:
            if _is_another_list(block, first, key, has_gap=has_gap):
                starts.append(_start(block, starts[-1], first, key, gaps))
                break
    return starts[1:]


def _start(block: Block, start: int, first: int, key: int, gaps: list[int]) -> int:
    """Where the table of column `key` begins, if that of column `first` begins at `start`."""
    lead = block.names[start:first]
    if any(lead) and block.names[key - len(lead) : key] == lead:
        return key - len(lead)
    values = [n for n in block.numbers if start <= n < first]
    has_genes_first = all(counts_rows(block.cells(n)) for n in values)
    after = max(n for n in (first, *block.numbers) if n < key) if has_genes_first else first
    if gap := max((n for n in gaps if after < n < key), default=None):
        return gap + 1
    if has_genes_first:
        return key
    raise DivancError(
        f"columns {first + 1} and {key + 1} list different genes, and it is not clear which "
        "values go with which. Put an empty column between the tables."
    )


def _is_another_list(block: Block, first: int, key: int, *, has_gap: bool) -> bool:
    """Whether a column has genes of its own, and not other names for those of the first."""
    genes, others = block.rows[first].tolist(), block.rows[key].tolist()
    one, other = set(genes) - {""}, set(others) - {""}

    def unlike(among: set[str]) -> Iterator[str]:
        pairs = ((gene, own) for gene, own in zip(genes, others, strict=True) if own in among)
        # R's row name for a repeated gene has a number added.
        return (own for gene, own in pairs if not gene.lower().startswith(own.lower()))

    names = [set(words(name)) for name in block.names]
    difference = names[first] ^ names[key]
    # scanpy has "T_names", "T_scores", ..., "B_names", "B_scores".
    is_prefix = key + 1 in block.numbers and difference == names[first + 1] ^ names[key + 1]
    if has_gap or (names[first] & names[key] and (is_prefix or not difference)):
        return any(unlike(other))
    moved = set(filter(_LETTER.search, unlike(one)))  # numbers recur by chance
    return len(moved) > max(_BY_CHANCE, _LEAST_OVERLAP * min(len(one), len(other)))
