"""What the panel needs to know of Cytoscape's window, beyond the result."""

from functools import partial

from divanc_cyto.cytoscape.rest import annotations, networks
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.rest.views import poll
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.options import DEFAULT_NAMESPACE

_SECONDS_TO_SELECT = 2


class Desktop:
    def __init__(self, base_url: str | None) -> None:
        self._base_url = base_url
        self._our_selections: dict[int, set[int]] = {}

    def is_empty(self) -> bool:
        return not networks.names(connect(self._base_url))

    def has_outlines(self, network: int) -> bool:
        view = LiveStore(connect(self._base_url), network, DEFAULT_NAMESPACE).view()
        names = [one.get("name", "") for one in annotations.of(view)] if view else []
        return any(name.startswith(f"{DEFAULT_NAMESPACE} outline") for name in names)

    def claim_selection(self, network: int) -> None:
        self._our_selections[network] = self.selection(network)

    def lift_our_selection(self, network: int) -> None:
        """A selection that the user has made or changed stays."""
        if (ours := self._our_selections.pop(network, None)) and ours == self.selection(network):
            networks.select(connect(self._base_url), network, "nodes", [])

    def lift_our_selections(self) -> dict[str, object]:
        for network in [*self._our_selections]:
            self.lift_our_selection(network)
        return {}

    def undo_select_all(self, network: int) -> dict[str, object]:
        """Ctrl+A, meant for a text, selects the whole network too, and Delete would remove it."""
        cytoscape = connect(self._base_url)
        members = partial(networks.members, cytoscape, network)
        whole = {kind: members(kind) for kind in ("nodes", "edges")}

        def is_all_selected() -> bool:
            return all(members(f"{kind}/selected") == own for kind, own in whole.items())

        if poll(is_all_selected, _SECONDS_TO_SELECT):
            for kind in whole:
                networks.select(cytoscape, network, kind, [])
        return {}

    def selection(self, network: int) -> set[int]:
        return networks.members(connect(self._base_url), network, "nodes/selected")
