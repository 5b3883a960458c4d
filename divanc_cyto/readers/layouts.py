"""Take a supplement's sheet apart: tables side by side or stacked, and headers of several rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain, pairwise

from divanc_cyto.analysis.measurements.fold_changes import direction_of
from divanc_cyto.data.cells import is_missing, is_number
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.table import Row, Table
from divanc_cyto.readers.table.headings import is_heading, words
from divanc_cyto.readers.table.sheet import SAMPLE_ROWS, column_cells, count_filled, counts_rows
from divanc_cyto.readers.values import are_numbers, most

_STATISTIC = re.compile(r"fold|\bratio|\bl?fc\b|\blog|[pq].?val|adj|fdr", re.IGNORECASE)
_LONGEST_LABEL = 30  # a longer text above the header is a title
_BY_CHANCE = 2  # a cell type may be spelled like a gene
_LEAST_OVERLAP = 0.1  # the share of their genes that shows two lists to be about the same ones


@dataclass(frozen=True, eq=False)
class Block:
    """A rectangle of cells. `above` has the rows of titles and labels over its `names`."""

    above: list[list[str]]
    names: list[str]
    rows: list[Row]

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
            if 4 * len(set(cells)) > len(cells)
            and not most(" " in cell.replace("; ", "") for cell in cells)
            and (n not in numbers or (is_heading(self.names[n]) and all(map(str.isdecimal, cells))))
        ]

    @property
    def genes(self) -> set[str]:
        texts = [n for n in self.keys if n not in self.numbers] or self.keys
        return set(column_cells(self.rows, texts[0])) if texts else set()

    @cached_property
    def _samples(self) -> list[list[str]]:
        columns = zip(*(cells for _, cells in self.rows[:SAMPLE_ROWS]), strict=True)
        return [[cell for cell in column if not is_missing(cell)] for column in columns]

    def has_words_for_numbers(self, cells: list[str]) -> bool:
        """Whether a row has text, and no number, in the columns of numbers, as a header has."""
        if any(is_number(cells[n]) for n in self.numbers):
            return False
        return not all(is_missing(cells[n]) for n in self.numbers)

    def is_empty(self, column: int) -> bool:
        return not (self.names[column] or any(cells[column] for _, cells in self.rows))

    def columns(self, start: int, end: int) -> "Block":
        """The part between two columns, without the empty ones at its end."""
        while self.is_empty(end - 1):
            end -= 1
        rows = [(line, own) for line, cells in self.rows if any(own := cells[start:end])]
        return Block([cells[start:end] for cells in self.above], self.names[start:end], rows)


def blocks_of(table: Table) -> list[Block]:
    """The tables in a sheet, each with its whole header in `names`."""

    def padded(cells: list[str]) -> list[str]:
        return (cells + [""] * table.width)[: table.width]

    line, names = table.header or (table.sample[0][0], [])
    above = [padded(cells) for number, cells in table.sheet.head if number < line]
    frame = replace(table, header=None).read()  # which keeps the rows that repeat the header
    rows = [*zip(frame.index, frame.to_numpy().tolist(), strict=True)]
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
    while block.rows[1:] and any(block.names):
        cells, rest = block.rows[0][1], replace(block, rows=block.rows[1:])
        has_no_gene = not any(cells[n] for n in range(len(cells)) if n not in rest.numbers)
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
        turns = [names[:n].count(name) + 1 if name else 1 for n, name in enumerate(names)]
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
    return {name for name, count in Counter(names).items() if name and count > 1}


def _stacked(whole: Block) -> list[Block]:
    """Cut at each further header, and at titles if they part lists of the same genes."""
    blocks, headings = [replace(whole, rows=[])], set(filter(None, whole.names))
    last_line, is_after_break = 0, False
    for line, cells in whole.rows:
        current, is_lone = blocks[-1], count_filled(cells) == 1
        is_after_break, last_line = is_after_break or 0 < last_line < line - 1, line
        is_repeat = headings and headings.issuperset(filter(None, cells)) and not is_lone
        is_header = is_after_break or not headings.isdisjoint(cells)
        is_title = is_lone and (is_after_break or " " in max(cells) or direction_of(max(cells)))
        if is_title and whole.numbers and not are_numbers(cells):
            above = [] if current.rows else current.above
            blocks.append(Block([*above, cells], current.names, []))
        elif is_repeat or (is_header and whole.has_words_for_numbers(cells) and not is_lone):
            above = [] if current.rows else [*current.above, current.names]
            is_shifted = is_repeat and headings <= set(cells) and not whole.names[0]  # by R
            above = [own for own in above if own != whole.names]
            blocks.append(Block(above, [*whole.names] if is_shifted else cells, []))
        else:
            current.rows.append((line, cells))
        is_after_break = not blocks[-1].rows
    blocks = [block for block in blocks if block.rows]
    has_one_header = all(block.names is whole.names for block in blocks)
    if has_one_header and not (blocks[1:] and _are_apart(blocks)):
        return [whole] if blocks else []
    return [*map(_with_lower_header, blocks)]


def _are_apart(sections: list[Block]) -> bool:
    """Whether titled sections are experiments or directions, and not just kinds of gene."""
    return share_genes(sections) or all(direction_of(one.title) for one in sections)


def _later_starts(block: Block) -> list[int]:
    """The first column of each table to the right of the first."""
    if not block.keys:
        return []
    starts, first = [0], block.keys[0]
    values = [n for n in block.numbers if n not in block.keys]
    for key in block.keys[1:]:
        if not any(starts[-1] <= n < key for n in values):
            continue
        gaps = [n for n in range(first, key) if block.is_empty(n)]
        if _is_another_list(block, first, key, has_gap=key - 1 in gaps):
            lead = block.names[starts[-1] : first]  # the columns before the genes
            if block.names[key - len(lead) : key] == lead:
                starts.append(key - len(lead))
            elif gaps:
                starts.append(gaps[-1] + 1)
            elif all(
                counts_rows(column_cells(block.rows, n)) for n in values if starts[-1] <= n < first
            ):
                starts.append(key)
            else:
                raise DivancError(
                    f"columns {first + 1} and {key + 1} list different genes, and it is not clear "
                    "which values go with which. Put an empty column between the tables."
                )
            first = key
    return starts[1:]


def _is_another_list(block: Block, first: int, key: int, *, has_gap: bool) -> bool:
    """Whether a column has genes of its own, and not other names for those of the first."""
    pairs = [(cells[first], cells[key]) for _, cells in block.rows]
    one, other = (set(column) - {""} for column in zip(*pairs, strict=True))
    # R's row name for a repeated gene has a number added.
    unlike = {own for gene, own in pairs if not gene.lower().startswith(own.lower())}
    names = [set(words(name)) for name in [*block.names, ""]]
    # scanpy has "T_names", "T_scores", ..., "B_names", "B_scores".
    difference = names[first] ^ names[key]
    is_twin = names[first] & names[key] and difference in (set(), names[first + 1] ^ names[key + 1])
    if has_gap or is_twin:
        return bool(unlike)
    return len(unlike & one) > max(_BY_CHANCE, _LEAST_OVERLAP * min(len(one), len(other)))
