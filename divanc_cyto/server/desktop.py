"""What the panel needs to know of Cytoscape's window, beyond the result."""

from divanc_cyto.cytoscape.rest import annotations, networks
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.tables import NETWORK
from divanc_cyto.options import DEFAULT_NAMESPACE
from divanc_cyto.scene.scene import Scene

PANEL_SIDE = "WEST"


class Desktop:
    def __init__(self, base_url: str | None) -> None:
        self._base_url = base_url
        self._our_selections: dict[int, set[int]] = {}

    def is_empty(self) -> bool:
        return not networks.names(connect(self._base_url))

    def holds(self, network: int, scene: Scene) -> bool:
        """Whether a network has this result still, and has neither gained nor lost members."""
        cytoscape, graph = connect(self._base_url), scene.findings.graph
        row = LiveStore(cytoscape, network, DEFAULT_NAMESPACE).network_row()
        size = [networks.count(cytoscape, network, kind) for kind in ("nodes", "edges")]
        return size == [len(graph), graph.number_of_edges()] and all(
            (row.get(column.name) or None) == (column.values[NETWORK] or None)
            for column in scene.network_columns
        )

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

    def panel_state(self) -> dict[str, str]:
        panels: list[dict[str, str]] = connect(self._base_url).get("ui/panels")
        return next(panel for panel in panels if panel["name"] == PANEL_SIDE)

    def set_panel_state(self, state: str) -> dict[str, str]:
        """Dock the panel, or float it in a window of its own. Returns the state before."""
        before = self.panel_state()
        connect(self._base_url).put("ui/panels", [before | {"state": state}])
        return before

    def selection(self, network: int) -> set[int]:
        return networks.members(connect(self._base_url), network, "nodes/selected")
