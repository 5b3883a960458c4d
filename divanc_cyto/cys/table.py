"""A .cytable: CSV under rows for the version, the columns' names, types and options, and a title.

Cells are kept as text, so that formulas and odd values survive a change.
"""

import csv
import io
import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, filterfalse, repeat, zip_longest
from typing import Any, Self

from divanc_cyto.data.tables import Column, as_literal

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
_JAVA_DOUBLES = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN"}


@dataclass(frozen=True)
class Field:
    """A column as the file has it: its filled cells as text, by the key of their row.

    New floats become text only as they are saved, since millions of texts would fill the memory.
    """

    name: str
    java_type: str
    cells: Mapping[str, Any]
    options: str = "mutable"

    @classmethod
    def of(cls, column: Column, ids: Mapping[Any, str]) -> Self:
        """Convert a column to the file's text, with its rows under their `ids`."""
        java_type, to_text = f"java.lang.{column.type}", _FORMATTERS.get(column.type, str)
        filled = ((ids[key], value) for key, value in column.values.items() if value is not None)
        cells: dict[str, Any]
        if column.is_list:
            java_type = f"java.util.List<{java_type}>"
            cells = {id: as_literal("\r".join(map(to_text, items))) for id, items in filled}
        elif column.type == "String":
            cells = {id: as_literal(to_text(value)) for id, value in filled}
        elif column.type == "Double":
            cells = {id: float(x) if math.isfinite(x) else to_text(x) for id, x in filled}
        else:
            cells = {id: to_text(value) for id, value in filled}
        return cls(writable(column.name), java_type, cells)

    def text(self, key: str) -> str:
        return str(self.cells.get(key, ""))

    def formulas(self, keys: Iterable[str]) -> dict[str, str]:
        """The cells in the given rows that Cytoscape would evaluate."""
        return {key: cell for key in keys if (cell := self.text(key)).startswith("=")}

    def values(self, keys: Iterable[str]) -> dict[str, Any]:
        """The cells in the given rows as Cytoscape reads them, without formulas or empty ones."""
        kind = _JAVA_TYPE.fullmatch(self.java_type)
        if kind is None:
            return {}
        is_list, parse = bool(kind[1]), _PARSERS.get(kind[2], _as_text)
        values = {}
        for key in keys:
            if (cell := self.text(key)) and cell[0] != "=":
                try:
                    values[key] = [*map(parse, items_of(cell))] if is_list else parse(cell)
                except ValueError:  # Cytoscape leaves it empty too
                    continue
        return values

    def only(self, keys: Iterable[str]) -> Self:
        return replace(self, cells={key: self.cells[key] for key in keys if key in self.cells})


@dataclass(eq=False)
class SavedTable:
    """A table whose first field is the key. It may have rows for elements in no network."""

    keys: list[str]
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
        return cls([*keys[1:]], fields, title, is_versioned, line_end, content)

    def find(self, name: str) -> Field | None:
        """The field of that name, in any case."""
        return next((f for f in self.fields if f.name.lower() == name.lower()), None)

    def put(self, new: Field) -> None:
        """Put a field in place of the one of its name, or else last. Missing rows are added."""
        old = self.find(new.name)
        self.fields = [new if f is old else f for f in self.fields] if old else [*self.fields, new]
        self.keys = [*self.keys, *filterfalse({*self.keys}.__contains__, new.cells)]
        self.unchanged = None

    def drop(self, name: str) -> None:
        if old := self.find(name):
            self.fields = [f for f in self.fields if f is not old]
            self.unchanged = None

    def drop_row(self, key: str) -> None:
        if key in self.keys:
            self.keys.remove(key)
            self.unchanged = None

    def excerpt(self, keys: Collection[str], without: Collection[str] = ()) -> "SavedTable":
        """A new table with these rows. The fields named in `without` are there, but empty."""
        fields = [f.only(() if f.name in without else keys) for f in self.fields]
        return SavedTable([*keys], fields, is_versioned=self.is_versioned)

    def __bytes__(self) -> bytes:
        if self.unchanged is not None:
            return self.unchanged
        header = [[f.name for f in self.fields], [f.java_type for f in self.fields]]
        if self.is_versioned:
            header = [_VERSION, *header, [f.options for f in self.fields]]
        columns = [map(f.cells.get, self.keys, repeat("")) for f in self.fields[1:]]
        content, end = io.BytesIO(), f'"{self.line_end}'.encode()
        # `csv` would take twice as long, and four bytes for each letter of a row.
        for row in chain(header, [self.title], zip(self.keys, *columns, strict=True)):
            cells = '","'.join([str(cell).replace('"', '""') for cell in row])
            content.writelines([b'"', cells.encode(errors="surrogateescape"), end])
        return content.getvalue()


def items_of(cell: str) -> list[str]:
    """The items in the cell of a list column."""
    return _LINE_BREAK.split(cell.rstrip("\r\n")) if cell else []


def _as_text(cell: str) -> str:
    return _LINE_BREAK.sub("\n", cell) if "\r" in cell else cell


def writable(text: object) -> str:
    return _UNWRITABLE.sub("\ufffd", str(text))


def _format_double(value: float) -> str:
    text = repr(float(value))
    return _JAVA_DOUBLES.get(text, text)


_FORMATTERS: dict[str, Callable[[Any], str]] = {
    "String": writable,
    "Double": _format_double,
    "Boolean": lambda value: "true" if value else "false",
}
