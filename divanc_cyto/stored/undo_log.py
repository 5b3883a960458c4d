"""What a result added to a network and what it displaced, so that `clear` can undo it."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any, Self

from divanc_cyto.data.tables import NETWORK, Column, qualified
from divanc_cyto.stored.schema import FORMAT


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
    """

    node_columns: list[str] = field(default_factory=list)
    edge_columns: list[str] = field(default_factory=list)
    style: str | None = None
    earlier_styles: list[str] = field(default_factory=list)
    earlier_camera: dict[str, float] | None = None
    imported: bool = False
    annotations: list[str] = field(default_factory=list)

    @classmethod
    def parse(cls, text: Any) -> Self | None:
        try:
            stored = {"annotations": []} | json.loads(text)
            return cls(**{entry.name: stored[entry.name] for entry in fields(cls)})
        except (TypeError, ValueError, KeyError):
            return None

    def claiming(self, node_columns: Iterable[str]) -> Self:
        return replace(self, node_columns=[*dict.fromkeys([*self.node_columns, *node_columns])])

    def columns(self, namespace: str) -> list[Column]:
        """The cells of the network table: the mark that the namespace is ours, and the record."""
        return [
            Column(qualified(namespace, "format"), "Integer", {NETWORK: FORMAT}),
            Column(qualified(namespace, "record"), "String", {NETWORK: json.dumps(asdict(self))}),
        ]
