"""A view's XGMML: its style, its camera, and where each node is."""

from contextlib import suppress
from typing import Self

from divanc_cyto.cys.xml_part import CY, Element, XmlPart, add_child, children, new_xgmml
from divanc_cyto.data.drawings import Box
from divanc_cyto.data.graphs import Positions

DEFAULT_STYLE = "default"

_STYLE = f"{CY}visualStyle"
_X, _Y, _ZOOM = "NETWORK_CENTER_X_LOCATION", "NETWORK_CENTER_Y_LOCATION", "NETWORK_SCALE_FACTOR"
_PANEL = 900, 390  # pixels in a new window; Cytoscape does not zoom to fit on opening


class View(XmlPart):
    @classmethod
    def new(cls, id: str, network: str, style: str, positions: Positions, frame: Box) -> Self:
        view = cls(new_xgmml({"id": id, f"{CY}view": "1", f"{CY}networkId": network}))
        view.restyle(style)
        view.frame(frame)
        view.move(positions)
        return view

    def style(self) -> str:
        return self.root.get(_STYLE) or DEFAULT_STYLE

    def restyle(self, title: str) -> None:
        self.root.set(_STYLE, title)

    def positions(self) -> dict[str, tuple[float, float]]:
        positions = {}
        for node, graphics in self._node_graphics().items():
            with suppress(ValueError):
                positions[node] = float(graphics.get("x", "")), float(graphics.get("y", ""))
        return positions

    def move(self, positions: Positions) -> None:
        graphics = self._node_graphics()
        for node, (x, y) in positions.items():
            if node not in graphics:
                element = add_child(self.root, "node", {f"{CY}nodeId": node})
                graphics[node] = add_child(element, "graphics")
            graphics[node].attrib.update({"x": str(float(x)), "y": str(float(y))})

    def camera(self) -> dict[str, float]:
        """Where the view is centred, and its zoom."""
        camera, settings = {_X: 0.0, _Y: 0.0, _ZOOM: 1.0}, self._settings()
        for name in camera.keys() & settings.keys():
            with suppress(ValueError):
                camera[name] = float(settings[name].get("value", ""))
        return camera

    def frame(self, frame: Box) -> None:
        [graphics, *_] = children(self.root, "graphics") or [add_child(self.root, "graphics")]
        settings, (x, y) = self._settings(), frame.centre
        for name, value in {_X: x, _Y: y, _ZOOM: frame.zoom_to_fit(*_PANEL)}.items():
            if name not in settings:
                settings[name] = add_child(graphics, "att", {"name": name, "type": "string"})
            settings[name].set("value", str(float(value)))

    def bypasses(self) -> dict[str, dict[str, str]]:
        """The bypasses' values, by visual property, then by id of node, edge or network."""
        found: dict[str, dict[str, str]] = {}
        for locks in self.root.iterfind(".//{*}graphics/*[@name='lockedVisualProperties']"):
            _, owner, *_ = locks.iterancestors()
            id = "".join(owner.get(f"{CY}{kind}Id", "") for kind in ("network", "node", "edge"))
            for lock in children(locks, "*"):
                found.setdefault(lock.get("name", ""), {})[id] = lock.get("value", "")
        return found

    def _settings(self) -> dict[str, Element]:
        return {att.get("name", ""): att for att in self.root.iterfind("{*}graphics/*")}

    def _node_graphics(self) -> dict[str, Element]:
        return {
            node.get(f"{CY}nodeId", ""): graphics
            for node in children(self.root, "node")
            for graphics in children(node, "graphics")
        }
