"""Delimited text as a sheet. pandas splits tables, and the csv module rows of uneven length."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np
import pandas as pd

from divanc_cyto.errors import DivancError
from divanc_cyto.readers import limits
from divanc_cyto.readers.files import InputFile
from divanc_cyto.readers.table.sheet import SAMPLE_ROWS, TITLE_ROWS, Row, Sheet, text_frame

TAB, SPACES = "\t", " "

_DESCRIPTIONS = {TAB: "tabs", ";": "semicolons", ",": "commas", SPACES: "spaces", "|": "bars"}
_MOST_CELLS_IN_A_BLOCK = 50_000_000  # pandas pads every row to the longest
_PADDING = ' \t\v\f"'  # a quoted cell may be padded with anything
_COMMENT = re.compile(r"(?:#(?!N/A|REF!|NAME\?|VALUE!|DIV/0!|NUM!)|%|!|//|```|sep=).*")
_END_OF_LINE = re.compile(r' (?<!  ) *+(# [^"\n]*)?$', re.MULTILINE)  # padding, or a comment
_QUOTED = re.compile(r'(?<![^\t;, |])"[^"]*"')
_DECIMAL_COMMA = re.compile(r"(?<=[\s;])([+-]?\d+),(?=\d+([eE][+-]?\d+)?([\s;]|$))")


class TextSheet(Sheet):
    """A text file, whose first lines show its delimiter unless that is given."""

    delimiter: str

    def __init__(self, file: InputFile, delimiter: str | None = None) -> None:
        self._file = file
        self.delimiter = delimiter or find_delimiter(first_lines(file))
        self.name, self.line_count = file.stem, file.line_count
        self.description = f"a table separated by {_DESCRIPTIONS[self.delimiter]}"
        self.comments = self._comments_above_rows()

    def rows(self) -> Iterator[Row]:
        for line, block in self._blocks():
            yield from ((line + n, cells) for n, cells in self._split(block) if any(cells))

    def chunks(self, first_line: int = 1) -> Iterator[pd.DataFrame]:
        longest = max(((len(row), n) for n, row in self.head if n >= first_line), default=(1, 1))
        for line, block in self._blocks():
            skipped = max(0, first_line - line)
            block = "".join(block.split("\n", skipped)[skipped:])
            try:
                cells = self._parse(block, *longest)
            except pd.errors.ParserError:  # a row is longer than any before it
                rows = ((len(cells), line + skipped + n) for n, cells in self._split(block))
                cells = self._parse(block, *max(rows))
            lines = np.arange(len(cells), dtype=np.int32) + line + skipped
            if '"' in block and len(cells) <= block.count("\n"):  # cells have line breaks in them
                lines[1:] += np.cumsum(["".join(row).count("\n") for row in cells[:-1]], dtype=int)
            if not block.isascii() or any(mark in block for mark in {*_PADDING} - {self.delimiter}):
                cells = np.asarray(np.frompyfunc(str.strip, 1, 1)(cells))
            yield text_frame(cells, lines)

    def _parse(self, block: str, width: int, widest_line: int) -> np.ndarray:
        limits.check_columns(width)
        if width * block.count("\n") > _MOST_CELLS_IN_A_BLOCK:
            raise DivancError(
                f"line {widest_line} has {width:,} cells, far more than the other lines. Put one "
                "row on a line, and quotation marks round a cell with the separator in it."
            )
        # pandas takes the width from the first row, and would cut or shift any that is longer.
        ruler = self.delimiter.join("x" * width)
        frame = pd.read_csv(
            io.BytesIO(f"{ruler}\n{block}\n".encode()),
            sep=self.delimiter,
            header=None,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
            skip_blank_lines=False,
            low_memory=False,
        )
        return frame.to_numpy()[1:]

    def _split(self, block: str) -> Iterator[Row]:
        """The rows of a block, with its lines counted from 0."""
        # The csv module stops at 131,072 characters, and Cytoscape's cells hold whole images.
        csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_LINE_LENGTH))
        reader = csv.reader(io.StringIO(block), delimiter=self.delimiter, skipinitialspace=True)
        line = 0
        for cells in reader:
            yield line, list(map(str.strip, cells))
            line = reader.line_num

    def _blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of lines that are valid CSV, each with the number of its first line."""
        line, blocks = 1, self._file.blocks()
        for block in blocks:
            while '"' in block and block.count('"') % 2 and len(block) < limits.MAX_LINE_LENGTH:
                if (following := next(blocks, None)) is None:
                    break
                block += f"\n{following}"  # a quoted cell may go on in it
            if self.delimiter == SPACES:
                block = block.replace(TAB, SPACES)
                if "#" in block or " \n" in block or block.endswith(SPACES):
                    block = _END_OF_LINE.sub("", block)
            block = _as_csv(block, self.delimiter, line)
            yield line, block
            line += block.count("\n") + 1

    def _comments_above_rows(self) -> list[Row]:
        row_lines = {line for line, _ in self.head[:TITLE_ROWS]}
        comments, latest = [], None
        for line, text in islice(enumerate(_lines(self._file), 1), max(row_lines, default=0)):
            if line in row_lines and latest:
                cells = latest[1].split(None if self.delimiter == SPACES else self.delimiter)
                comments.append((latest[0], [cell.strip().strip('"') for cell in cells]))
                latest = None
            elif line not in row_lines and re.match(r"\s*[#%!].*\w", text):
                latest = line, text.strip().lstrip("#%! ")
        return comments


def numbered_lines(file: InputFile) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor comments, without padding."""
    lines = enumerate(map(str.strip, _lines(file)), 1)
    return ((number, line) for number, line in lines if line and not _COMMENT.match(line))


def first_lines(file: InputFile) -> list[str]:
    """Enough lines to tell the delimiter from: fewer if they are as long as those of a matrix."""
    lines = [line for _, line in islice(numbered_lines(file), SAMPLE_ROWS)]
    return lines if sum(map(len, lines)) < limits.MIB else lines[: 2 * TITLE_ROWS]


def find_delimiter(lines: list[str]) -> str:
    """Tabs if most lines have them, else the mark that splits them most evenly, else spaces."""
    lines = [_END_OF_LINE.sub("", _QUOTED.sub("_", line)) for line in lines]
    lines = [line for line in lines if re.search(r"[\t;, |]", line)]
    if 2 * sum(TAB in line for line in lines) >= len(lines):
        return TAB
    counts = {mark: Counter(filter(None, (_count(mark, x) for x in lines))) for mark in ";,|"}
    marks = [mark for mark in ";," if 2 * counts[mark].total() >= len(lines)]
    marks.sort(key=lambda mark: max((n, count) for count, n in counts[mark].items()), reverse=True)
    if 2 * max(counts["|"].values(), default=0) >= len(lines):
        marks.append("|")
    return next((mark for mark in marks if not _is_inside_names(mark, lines)), SPACES)


def _lines(file: InputFile) -> Iterator[str]:
    return chain.from_iterable(block.split("\n") for block in file.blocks())


def _count(delimiter: str, line: str) -> int:
    if delimiter == "," and not re.search(r", |^[^\s;]*,", line):
        line = _DECIMAL_COMMA.sub(r"\1.", line)
    return line.count(delimiter)


def _is_inside_names(delimiter: str, lines: list[str]) -> bool:
    """Whether spaces split the lines better, as in "sp|P1 sp|P2" or "A B x,y"."""
    words = [line.split() for line in lines]
    if any(delimiter in (word[0], word[-1]) for line in words for word in line):
        return False
    widths = set(map(len, words))
    is_even = len({line.count(delimiter) for line in lines}) == 1
    if len(widths) > 1 or widths == {1}:
        return delimiter == "|" and not is_even and all("|" in word for word in chain(*words))
    return delimiter == "|" or not is_even


def _as_csv(block: str, delimiter: str, first_line: int) -> str:
    """Blank the comments, and protect quotation marks that enclose no cell.

    A CSV parser would let such a mark swallow the rows below it without a word.
    """
    ends = re.escape(delimiter) + r"\n"
    opening = rf'"(?:(?<=[{ends}]")|(?<=[{ends}] "))'
    rest_of_a_cell = rf'(?:[^"]++|"")*+"(?= *(?![^{ends}]))'
    comment = rf"\n[ \t]*({_COMMENT.pattern})"
    text = f"\n{block}"
    if '"' in text and '  "' in text:  # the parsers skip any spaces before a cell
        text = re.sub(rf'([{ends}])  +"', r'\1"', text)
    if not ('"' in text and re.search(opening, text)) and not re.search(comment, text):
        return block  # these tests are much faster than the pattern below

    def mended(match: re.Match[str]) -> str:
        is_comment, stray, rest_of_line = match.groups()
        if stray is None:
            return "\n" if is_comment else match[0]
        if '"' not in stray + rest_of_line:
            line = first_line + text.count("\n", 1, match.start())
            raise DivancError(
                f"line {line} opens a quotation mark that is not closed. Close or remove it."
            )
        return '"{}"'.format(match[0].replace('"', '""'))

    pattern = rf"{comment}|{opening}(?:{rest_of_a_cell}|([^{ends}]*)(?=(.*)))"
    return re.sub(pattern, mended, text)[1:]
