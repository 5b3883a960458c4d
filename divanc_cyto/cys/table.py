"""A .cytable: CSV under rows for the version, the columns' names, types and options, and a title.

Saved cells are kept as text, so that formulas and odd values survive a change.
"""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import filterfalse, zip_longest
from typing import Any, Self

from divanc_cyto.data.drawings import as_text
from divanc_cyto.data.tables import Column, as_literal, cells_at, each_row, finite

KEY = "SUID"

_VERSION = ["CyCSV-Version", "1"]
_LONGEST_CELL = 2**31 - 1  # cells hold images; this is the most that `csv` takes on Windows
_JAVA_TYPE = re.compile(r"(java\.util\.List<)?java\.lang\.(\w+)>?")
_LINE_BREAK = re.compile(r"\r\n?|\n")
_UNWRITABLE = re.compile("[\0\ud800-\udfff]")  # a NUL silently spoils its row
_PARSERS: dict[str, Callable[[str], Any]] = {
    "Integer": int,
    "Long": int,
    "Double": float,
    "Boolean": lambda text: text.lower() == "true",
}


@dataclass(frozen=True)
class Field:
    """A column as the file has it: its filled cells as text, by the key of their row.

    New numbers become text only as they are saved, since millions of texts would fill the memory.
    """

    name: str
    java_type: str
    cells: Mapping[str, Any]
    options: str = "mutable"

    @classmethod
    def of(cls, column: Column) -> Self:
        """Convert a column whose keys are the session's ids."""
        java_type, cells = f"java.lang.{column.type}", finite(column).values
        if column.is_list:
            to_text = writable if column.type == "String" else as_text
            java_type = f"java.util.List<{java_type}>"
            cells = {id: as_literal("\r".join(map(to_text, own))) for id, own in _filled(cells)}
        elif column.type == "String":
            cells = {id: as_literal(writable(value)) for id, value in _filled(cells)}
        elif column.type == "Boolean":
            cells = {id: "true" if value else "false" for id, value in _filled(cells)}
        return cls(writable(column.name), java_type, cells)

    def texts(self, keys: Collection[str]) -> Iterator[tuple[str, str]]:
        """The key and text of each cell in the given rows that is not empty."""
        cells = zip(keys, cells_at(self.cells, keys), strict=True)
        return ((key, str(cell)) for key, cell in cells if cell not in (None, ""))

    def formulas(self, keys: Collection[str]) -> dict[str, str]:
        """The cells in the given rows that Cytoscape would evaluate."""
        return {key: cell for key, cell in self.texts(keys) if cell[0] == "="}

    def values(self, keys: Collection[str]) -> dict[str, Any]:
        """The cells in the given rows as Cytoscape reads them, without formulas or empty ones."""
        kind = _JAVA_TYPE.fullmatch(self.java_type)
        if kind is None:
            return {}
        is_list, parse = bool(kind[1]), _PARSERS.get(kind[2], _parse_text)
        values = {}
        for key, cell in self.texts(keys):
            if cell[0] != "=":
                try:
                    values[key] = [*map(parse, items_of(cell))] if is_list else parse(cell)
                except ValueError:  # Cytoscape leaves it empty too
                    continue
        return values


@dataclass(eq=False)
class SavedTable:
    """A table whose first field is the key. It may have rows for elements in no network."""

    keys: dict[str, None] = field(default_factory=dict)  # those of the rows, in order
    fields: list[Field] = field(default_factory=lambda: [Field(KEY, "java.lang.Long", {}, "")])
    title: list[str] = field(default_factory=lambda: ["table", ""])  # and the table's options
    is_versioned: bool = True  # early sessions have no row for the version or for the options
    line_end: str = "\n"
    unchanged: bytes | None = None

    @classmethod
    def parse(cls, content: bytes) -> Self:
        csv.field_size_limit(_LONGEST_CELL)
        text = content.decode(errors="surrogateescape")
        try:
            records = [*filter(None, csv.reader(io.StringIO(text, newline="")))]
        except csv.Error as error:
            raise ValueError(error) from None
        if is_versioned := records[:1] == [_VERSION]:
            _, names, types, options, title, *rows = records
        else:
            names, types, title, *rows = records
            options = [""] * len(names)
        if any(len(row) > len(names) for row in rows):
            raise ValueError("a row is longer than the header")
        keys, *columns = [*zip_longest(names, *rows, fillvalue="")]
        cells = [
            {key: cell for key, cell in zip(keys[1:], column[1:], strict=True) if cell}
            for column in columns
        ]
        fields = [Field(*parts) for parts in zip(names, types, [{}, *cells], options, strict=True)]
        line_end = "\r\n" if text.endswith("\r\n") else "\n"
        return cls(dict.fromkeys(keys[1:]), fields, title, is_versioned, line_end, content)

    def find(self, name: str) -> Field | None:
        """The field of that name, in any case."""
        return next((f for f in self.fields if f.name.lower() == name.lower()), None)

    def put(self, new: Field) -> None:
        """Put a field in place of the one of its name, or else last. Missing rows are added."""
        old = self.find(new.name)
        self.fields = [new if f is old else f for f in self.fields] if old else [*self.fields, new]
        self.keys.update(dict.fromkeys(filterfalse(self.keys.__contains__, new.cells)))
        self.unchanged = None

    def drop(self, name: str) -> None:
        if old := self.find(name):
            self.fields = [f for f in self.fields if f is not old]
            self.unchanged = None

    def drop_row(self, key: str) -> None:
        if key in self.keys:
            del self.keys[key]
            self.unchanged = None

    def excerpt(self, keys: Collection[str], without: Collection[str] = ()) -> "SavedTable":
        """A new table with these rows. The fields named in `without` are there, but empty."""
        fields = [
            replace(f, cells={} if f.name in without else dict(f.texts(keys))) for f in self.fields
        ]
        return SavedTable(dict.fromkeys(keys), fields, is_versioned=self.is_versioned)

    def __bytes__(self) -> bytes:
        if self.unchanged is not None:
            return self.unchanged
        header = [[f.name for f in self.fields], [f.java_type for f in self.fields]]
        if self.is_versioned:
            header = [_VERSION, *header, [f.options for f in self.fields]]
        content = io.BytesIO()
        with io.TextIOWrapper(content, "utf-8", "surrogateescape", newline="") as text:
            writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator=self.line_end)
            writer.writerows([*header, self.title])
            writer.writerows(each_row([f.cells for f in self.fields[1:]], self.keys))
            text.flush()
            return content.getvalue()


def items_of(cell: str) -> list[str]:
    """The items in the cell of a list column."""
    return _LINE_BREAK.split(cell.rstrip("\r\n")) if cell else []


def _filled(cells: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    return ((id, value) for id, value in cells.items() if value is not None)


def _parse_text(cell: str) -> str:
    return _LINE_BREAK.sub("\n", cell) if "\r" in cell else cell


def writable(text: object) -> str:
    return _UNWRITABLE.sub("\ufffd", str(text))
