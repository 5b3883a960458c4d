"""tables/cytables.xml: the columns that a table takes from another, and how tables are shown.

A link to a table or column that is missing fails the whole open, or makes it hang.
"""

import re
from collections import defaultdict
from collections.abc import Container, Iterable
from copy import copy
from typing import NamedTuple

from divanc_cyto.cys.xml_part import Element, XmlPart, add_child, children

FOLDER = "tables/"  # the file's paths start below it
PATH = f"{FOLDER}cytables.xml"

_POSITION = "COLUMN_GRAVITY"
_NUMBER = re.compile(r"\d+\.?\d*")


class Link(NamedTuple):
    """A column `name` that shows `column` of the row of the table `source` that `join` names."""

    name: str
    join: str
    source: str
    column: str


class Links(XmlPart):
    def __init__(self, content: bytes = b"<cyTables/>") -> None:
        super().__init__(content)
        self._into: defaultdict[str, dict[Link, Element]] = defaultdict(dict)
        self._taken_from: defaultdict[str, set[str]] = defaultdict(set)
        for element in self.root.iter("{*}virtualColumn"):
            link = _link(element)
            self._into[_path(element, "targetTable")][link] = element
            self._taken_from[link.source].add(link.column.lower())

    def into(self, table: str) -> list[Link]:
        return [*self._into.get(table, ())]

    def taken_from(self, table: str) -> set[str]:
        """The names, in lower case, of a table's columns that other tables show."""
        return self._taken_from.get(table, set())

    def repeat(self, table: str, new_table: str) -> None:
        """Give a new table the same links as an existing one."""
        for link, element in self._into[table].items():
            self._into[new_table][link] = repeated = copy(element)
            repeated.set("targetTable", new_table.removeprefix(FOLDER))
            element.addnext(repeated)

    def show_last(self, table: str, names: Iterable[str]) -> None:
        """Put new columns last in the Table panel, where they would otherwise come first."""
        for view in self.root.iter("{*}tableView"):
            if _path(view, "table") == table:
                positions = [
                    one.get("value", "") for one in view.iterfind(f".//*[@name='{_POSITION}']")
                ]
                last = max(map(float, filter(_NUMBER.fullmatch, positions)), default=0)
                placed = {column.get("columnName") for column in children(view, "columnView")}
                for after, name in enumerate((n for n in names if n not in placed), start=1):
                    column = add_child(view, "columnView", {"columnName": name})
                    position = {"name": _POSITION, "value": str(last + after)}
                    add_child(column, "bypassValue", position)

    def forget(self, tables: Container[str]) -> None:
        """Remove the links into deleted tables, and their views."""
        for parent in children(self.root, "*"):
            for element in children(parent, "*"):
                if _path(element, "table") in tables or _path(element, "targetTable") in tables:
                    parent.remove(element)


def _link(element: Element) -> Link:
    name, join, column = (element.get(key, "") for key in ("name", "targetJoinKey", "sourceColumn"))
    return Link(name, join, _path(element, "sourceTable"), column)


def _path(element: Element, attribute: str) -> str:
    return FOLDER + element.get(attribute, "")
