"""What a result added to a network and what it displaced, so that `clear` can undo it."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from divanc_cyto.data.tables import NETWORK, Column, qualified
from divanc_cyto.stored.schema import (
    EARLIER_POSITION,
    EDGE_COLUMNS,
    FORMAT,
    MEASUREMENT_PREFIXES,
    NODE_COLUMNS,
)


@dataclass(frozen=True)
class UndoLog:
    """Stored as JSON, so a change here is a change of the stored format.

    Attributes:
        node_columns, edge_columns: The names that are ours, without the namespace.
        style: The title of our style, if it was applied.
        earlier_styles: The style to go back to, and behind it those that that one displaced.
        earlier_camera: Centre and zoom before the first layout.
        imported: The columns came with a file of ours. Cytoscape then shares them among all
            networks of the collection, so a change through one subnetwork reaches the others.
        annotations: The `mark_of` each outline and caption that we drew. New in format 2.
        layouts: A digest of the positions that we gave the nodes; two while they are being moved.
        color_mapping: A digest of the one that we gave our style. These two are new in format 4.
    """

    node_columns: list[str] = field(default_factory=list)
    edge_columns: list[str] = field(default_factory=list)
    style: str | None = None
    earlier_styles: list[str] = field(default_factory=list)
    earlier_camera: dict[str, float] | None = None
    imported: bool = False
    annotations: list[str] = field(default_factory=list)
    layouts: list[str] = field(default_factory=list)
    color_mapping: str | None = None

    @classmethod
    def parse(cls, text: Any) -> Self | None:
        try:
            stored = {"annotations": [], "layouts": [], "color_mapping": None} | json.loads(text)
            return cls(**{entry.name: stored[entry.name] for entry in fields(cls)})
        except (TypeError, ValueError, KeyError):
            return None

    @classmethod
    def presumed(cls, node_columns: Iterable[str], *, imported: bool) -> Self:
        """The log of columns that came without one: with a file, or from a parent network."""
        values = sorted(name for name in node_columns if name.startswith(MEASUREMENT_PREFIXES))
        return cls([*NODE_COLUMNS, *EARLIER_POSITION, *values], [*EDGE_COLUMNS], imported=imported)

    def claiming(self, node_columns: Iterable[str], edge_columns: Iterable[str] = ()) -> Self:
        return replace(
            self,
            node_columns=[*dict.fromkeys([*self.node_columns, *node_columns])],
            edge_columns=[*dict.fromkeys([*self.edge_columns, *edge_columns])],
        )

    def columns(self, namespace: str) -> list[Column]:
        """The cells of the network table: the mark that the namespace is ours, and the log."""
        return [
            Column(qualified(namespace, "format"), "Integer", {NETWORK: FORMAT}),
            Column(qualified(namespace, "record"), "String", {NETWORK: json.dumps(asdict(self))}),
        ]


def logs_in(network_row: Mapping[str, Any]) -> dict[str, UndoLog]:
    """The logs of a network's results, by namespace."""
    return {
        name.removesuffix("::record"): log
        for name, value in network_row.items()
        if name.endswith("::record") and (log := UndoLog.parse(value))
    }


def users_style(network_row: Mapping[str, Any], shown: str) -> str:
    """The style that a view had before any result's, given the one that it has."""
    logs = [log for log in logs_in(network_row).values() if log.style == shown]
    return next((log.earlier_styles[-1] for log in logs if log.earlier_styles), shown)
