"""Where a result lives in a session, one namespace of one network, and whether it may go there."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from divanc_cyto.advice import command, option
from divanc_cyto.cys.network import Network
from divanc_cyto.cys.session import KINDS, LOCAL, Kind
from divanc_cyto.data.tables import qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.stored import ownership
from divanc_cyto.stored.schema import EDGE_COLUMNS, OWN_FACTS
from divanc_cyto.stored.undo_log import UndoLog


@dataclass(frozen=True)
class Place:
    network: Network
    namespace: str

    def facts(self) -> dict[str, Any]:
        return ownership.facts_of(self.network.row(), self.namespace)

    def record(self) -> UndoLog | None:
        """The result's record, or None if nothing in the namespace is ours."""
        if "format" not in self._ours("network"):
            return None
        return ownership.record_of(self.facts(), lambda: self._ours("node"))

    def other_records(self) -> dict[str, UndoLog]:
        return ownership.other_records(self.network.row(), self.namespace)

    def drop(self, kind: Kind, names: Iterable[str]) -> None:
        for name in names:
            self.network.table(kind).drop(qualified(self.namespace, name))

    def show_last(self) -> None:
        """Put the namespace's columns after the user's in the Table panel."""
        session = self.network.session
        for kind in KINDS:
            ours = [n for n in self._columns(kind) if ownership.names_in(self.namespace, [n])]
            session.links.show_last(session.table_path(self.network.id, LOCAL, kind), ours)

    def check(self, node_columns: Iterable[str] = ("cluster",)) -> None:
        """Stop if a result with these node columns would harm something that is there."""
        ownership.refuse_overview(self.network.row(), self.namespace)
        record = self.record()
        wanted: dict[Kind, Iterable[str]] = {
            "node": node_columns,
            "edge": EDGE_COLUMNS,
            "network": OWN_FACTS,
        }
        for kind, names in wanted.items():
            ownership.refuse_clashes(self.namespace, record, kind, self._columns(kind), names)
        if record:
            self._refuse_shared("node", record.node_columns)
            self._refuse_shared("edge", record.edge_columns)
            self._refuse_shared("network", OWN_FACTS)

    def _refuse_shared(self, kind: Kind, names: Iterable[str]) -> None:
        """Stop if replacing a column would change other networks, or break a link to it."""
        network, session = self.network, self.network.session
        path = session.table_path(network.id, LOCAL, kind)
        for own in sorted(self._ours(kind) & {*map(str.lower, names)}):
            name = qualified(self.namespace, own)
            if not network.table(kind).find(name) or name.lower() in session.links.taken_from(path):
                raise DivancError(
                    f"The earlier result shares its column {name} with other tables, as it does "
                    f"after an import. Give another {option('name')}, or open the session, run "
                    f"{command('clear')} and save it."
                )

    def _ours(self, kind: Kind) -> set[str]:
        return ownership.names_in(self.namespace, self._columns(kind))

    def _columns(self, kind: Kind) -> list[str]:
        return [field.name for field in self.network.fields(kind)]
