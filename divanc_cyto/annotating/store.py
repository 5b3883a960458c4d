"""One namespace of one network: where a result is stored, in Cytoscape or in a session file.

The undo log is written before the things that it lists. So a rerun or `clear` finds all that is
ours, even after a failure midway, and takes nothing else.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, Protocol, Self

from divanc_cyto.advice import option
from divanc_cyto.data.drawings import Box, Style
from divanc_cyto.data.graphs import Ends, Positions
from divanc_cyto.data.tables import Column, Kind, qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.scene.look.caption_annotations import Annotation
from divanc_cyto.stored.fingerprints import Cells, Contents, Observed
from divanc_cyto.stored.schema import FORMAT, RESULT_ATTRIBUTES, cells, cells_by_column
from divanc_cyto.stored.undo_log import UndoLog, logs_in


class View(Protocol):
    def style(self) -> str: ...
    def positions(self) -> Positions: ...
    def camera(self) -> dict[str, float]: ...
    def move(self, positions: Positions) -> None: ...
    def frame(self, box: Box) -> None: ...


class Styles(Protocol):
    """The styles of a session."""

    def titles(self) -> list[str]: ...

    def read(self, title: str) -> Style: ...

    def add(self, style: Style) -> None: ...

    def update(self, changes: Style) -> None:
        """Set these defaults and rules in the style of that title, and leave its others."""


class ResultStore(ABC):
    """The abstract methods are all that the steps need of Cytoscape or of a file."""

    namespace: str

    @property
    @abstractmethod
    def suid(self) -> int: ...

    @property
    @abstractmethod
    def styles(self) -> Styles: ...

    @abstractmethod
    def networks(self) -> Mapping[int, Self]:
        """This namespace in each network of the session, by SUID."""

    @abstractmethod
    def in_namespace(self, namespace: str) -> Self: ...

    @abstractmethod
    def network_row(self) -> dict[str, Any]: ...

    @abstractmethod
    def rows(self, kind: Kind) -> Mapping[Any, dict[str, Any]]:
        """The filled cells of each node or edge."""

    @abstractmethod
    def ends(self) -> Ends: ...

    @abstractmethod
    def column_names(self, kind: Kind) -> Iterable[str]: ...

    @abstractmethod
    def write(self, kind: Kind, columns: list[Column]) -> None:
        """Write local columns."""

    @abstractmethod
    def delete(self, kind: Kind, names: Iterable[str]) -> None:
        """Delete those of the namespace's columns that exist."""

    @abstractmethod
    def views(self) -> Sequence[View]: ...

    @abstractmethod
    def apply_style(self, title: str) -> None:
        """Give the style to all views."""

    @abstractmethod
    def add_annotations(self, new: Sequence[Annotation]) -> None: ...

    @abstractmethod
    def delete_annotations(self, goes: Callable[[Annotation], bool]) -> list[Annotation]:
        """Delete those that go, and give them."""

    @abstractmethod
    def observe(self) -> Observed: ...

    @abstractmethod
    def inheritance(self, bypassed: Collection[str]) -> Contents:
        """All that subnetworks may have taken from here, with these visual properties."""

    def by_id(self, kind: Kind, values: Mapping[Any, Any]) -> Mapping[Any, Any]:
        """Values under a scene's keys, under the ids that the nodes or edges have here."""
        return values

    def columns(self, kind: Kind) -> set[str]:
        """The names of the namespace's columns, without it and in lower case."""
        return set(cells(dict.fromkeys(self.column_names(kind), True), self.namespace))

    def node_cells(self) -> Cells:
        return cells_by_column(self.rows("node"), self.namespace)

    def attributes(self) -> dict[str, Any]:
        """The namespace's cells in the network table."""
        found = cells(self.network_row(), self.namespace)
        if isinstance(found.get("format"), int) and found["format"] > FORMAT:
            raise DivancError(
                f"The result in this network was written by divanc-cyto {found.get('version')}, "
                f"which is newer than this one. Upgrade, or use another {option('name')}."
            )
        return found

    def undo_log(self) -> UndoLog | None:
        """The result's log, or None if nothing in the namespace is ours."""
        if "format" not in self.columns("network"):
            return None
        found = self.attributes()
        return UndoLog.parse(found.get("record")) or UndoLog.presumed(
            self.columns("node"), imported="format" in found
        )

    def other_logs(self) -> dict[str, UndoLog]:
        """The logs of the network's other results, by namespace."""
        logs = logs_in(self.network_row()).items()
        return {name: log for name, log in logs if name.lower() != self.namespace.lower()}

    def save(self, log: UndoLog, *attributes: Column) -> None:
        """Write the log, in one step with the format, which marks the namespace as ours."""
        marker, text = log.columns(self.namespace)
        self.write("network", [marker, *(c for c in attributes if c.name != marker.name), text])

    def refuse_clashes(self, log: UndoLog | None, kind: Kind, wanted: Iterable[str]) -> None:
        """Stop if a name that we are about to use belongs to a column that we did not make."""
        clashes = self.columns(kind) & {*map(str.lower, wanted)}
        if log:
            ours = {"node": log.node_columns, "edge": log.edge_columns}.get(kind, RESULT_ATTRIBUTES)
            clashes -= {*map(str.lower, ours)}
        if clashes:
            listed = ", ".join(qualified(self.namespace, name) for name in sorted(clashes))
            raise DivancError(
                f"The {kind} table already has {listed}, which belongs to no result of this "
                "network. Nothing was changed. Give the result another namespace with "
                f"{option('name')}, or rename that in Cytoscape."
            )
