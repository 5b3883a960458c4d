"""A network's view: its look, zoom and picture, and waiting for the desktop."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from time import monotonic, sleep
from typing import Any

from divanc_cyto.cytoscape.rest.connection import Cytoscape, RefusedError
from divanc_cyto.data.drawings import Box, owner_of
from divanc_cyto.data.tables import NETWORK

CAMERA = ("NETWORK_CENTER_X_LOCATION", "NETWORK_CENTER_Y_LOCATION", "NETWORK_SCALE_FACTOR")
SIZE = ("NETWORK_WIDTH", "NETWORK_HEIGHT")
BACKGROUND = "NETWORK_BACKGROUND_PAINT"
_PNG_SIDE = 2400  # the longer one
_LONGEST_POLL_INTERVAL = 0.5
_SECONDS_TO_CATCH_UP = 30
_SECONDS_TO_COME_TO_REST = 120
_POLLS_THAT_OUTLAST_A_LAG = 13  # about four seconds; lags of three have been seen


class _NoBackgroundError(Exception):
    """The picture is not of the form that we know."""


@dataclass(frozen=True)
class View:
    cytoscape: Cytoscape
    network: int
    suid: int

    @property
    def _path(self) -> str:
        return f"networks/{self.network}/views/{self.suid}"

    def style(self) -> str:
        return str(self.cytoscape.get(f"{self._path}/currentStyle")["title"])

    def values(self, name: str) -> dict[int, Any]:
        """A visual property of each node or edge, as the style or a bypass has set it."""
        listed = self.cytoscape.get(f"{self._path}/{owner_of(name)}s", visualProperty=name)
        return {entry["SUID"]: entry["view"][0]["value"] for entry in listed}

    def positions(self) -> dict[int, tuple[float, float]]:
        xs, ys = self.values("NODE_X_LOCATION"), self.values("NODE_Y_LOCATION")
        return {node: (x, ys[node]) for node, x in xs.items() if node in ys}

    def move(self, positions: Mapping[Any, tuple[float, float]]) -> None:
        """Move nodes without bypasses, which would lock them against the user's next layout."""
        nodes = [
            {"SUID": node, "view": _properties({"NODE_X_LOCATION": x, "NODE_Y_LOCATION": y})}
            for node, (x, y) in positions.items()
        ]
        self.cytoscape.put(f"{self._path}/nodes", nodes)

    def fit(self) -> None:
        self.cytoscape.get(f"apply/fit/{self.network}")

    def properties(self) -> dict[str, Any]:
        """The visual properties of the view itself."""
        return {
            p["visualProperty"]: p["value"] for p in self.cytoscape.get(f"{self._path}/network")
        }

    def camera(self) -> dict[str, float]:
        """Where the view is centred, and its zoom."""
        properties = self.properties()
        return {name: properties[name] for name in CAMERA}

    def size(self) -> tuple[float, float]:
        """The size in pixels. Until the desktop has shown the view, it is a small default."""
        width, height = map(self.properties().__getitem__, SIZE)
        return width, height

    def frame(self, box: Box, size: tuple[float, float] | None = None) -> None:
        zoom = box.zoom_to_fit(*size or self.size())
        self.set(dict(zip(CAMERA, (*box.centre, zoom), strict=True)))

    def set(self, values: Mapping[str, Any], *, bypass: bool = False) -> None:
        query = {"bypass": "true"} if bypass else {}
        self.cytoscape.put(f"{self._path}/network", _properties(values), **query)

    def picture(self, image_format: str, *, is_wide: bool) -> tuple[bytes, bool]:
        """The view as it is now, and whether that is certain: the desktop came to rest in time.

        A picture that is drawn while the screen is being repainted loses or miscolours nodes at
        random. So take pictures until two agree. PDFs never do, as they hold the time.
        """
        compared = "svg" if image_format == "pdf" else image_format
        pixels = {"w" if is_wide else "h": str(_PNG_SIDE)} if image_format == "png" else {}
        latest = b""

        def is_steady() -> bool:
            nonlocal latest
            before, latest = latest, self._draw(compared, **pixels)
            return before == latest

        is_current = self.catch_up()
        agreeing = 1 if is_current else _POLLS_THAT_OUTLAST_A_LAG
        is_whole = poll(is_steady, _SECONDS_TO_COME_TO_REST, in_a_row=agreeing)
        picture = latest if compared == image_format else self._draw(image_format)
        return picture, is_current and is_whole

    def catch_up(self) -> bool:
        """Wait until the desktop has drawn all changes so far; False if that cannot be seen.

        Requests return before the desktop has acted on them, and none waits for it. But it draws
        changes in order. So shift the background by an invisible step, and watch for that in a
        picture: once it shows, so does everything before it. Then the same on the way back.
        """
        if self.cytoscape.shows_its_progress:
            try:
                self.cytoscape.shows_its_progress = self._shift_background_and_back()
            except (RefusedError, _NoBackgroundError):
                self.cytoscape.shows_its_progress = False
        return self.cytoscape.shows_its_progress

    def _shift_background_and_back(self) -> bool:
        background = self.cytoscape.get(f"{self._path}/network/{BACKGROUND}")["value"].upper()
        marker = f"#{int(background[1:7], 16) ^ 1:06X}"
        bypass = self.is_bypassed(BACKGROUND)

        def shows_after_setting(color: str) -> bool:
            # Set on every try: the desktop may apply the style again at any time, and undo it.
            self.set({BACKGROUND: color}, bypass=bypass)
            return self._drawn_background() == color

        try:
            seen = poll(lambda: shows_after_setting(marker), _SECONDS_TO_CATCH_UP)
        finally:
            self.set({BACKGROUND: background}, bypass=bypass)
        return seen and poll(lambda: shows_after_setting(background), _SECONDS_TO_CATCH_UP)

    def _drawn_background(self) -> str | None:
        try:
            first_fill = re.search(rb' fill="(#\w{6})"', self._draw("svg"))
        except RefusedError as error:
            if error.status != 500:  # which a new view answers, while it has nothing to draw with
                raise
            return None
        if not first_fill:
            raise _NoBackgroundError
        return first_fill[1].decode().upper()

    def _draw(self, image_format: str, **pixels: str) -> bytes:
        return self.cytoscape.download(f"{self._path}.{image_format}", **pixels)

    def is_bypassed(self, name: str, suid: int | None = None) -> bool:
        """Whether a node or an edge or, without one, the view itself has this bypass."""
        owner = "network" if suid is None else f"{owner_of(name)}s/{suid}"
        try:
            self.cytoscape.get(f"{self._path}/{owner}/{name}/bypass")
        except RefusedError:
            return False
        return True

    def bypasses(self) -> dict[str, dict[int, Any]]:
        """The bypasses' values, by visual property, then by SUID or `NETWORK`."""
        found = {}
        for name, suids in self._bypassed().items():
            values = self.values(name)
            found[name] = {suid: values.get(suid) for suid in suids}
        if self.is_bypassed(BACKGROUND):
            found[BACKGROUND] = {NETWORK: self.properties()[BACKGROUND]}
        return found

    def _bypassed(self) -> dict[str, list[int]]:
        """The nodes and edges with a bypass, by visual property.

        Only a CX file lists them. To write one, Cytoscape expands the network's collapsed groups,
        and then collapses them in every network.
        """
        found: dict[str, list[int]] = {}
        for aspect in self.cytoscape.get(f"{self._path}.cx"):
            for entry in aspect.get("cyVisualProperties", ()):
                if entry["properties_of"] in ("nodes", "edges"):
                    for name in entry["properties"]:
                        found.setdefault(name, []).append(entry["applies_to"])
        return found


def views_of(cytoscape: Cytoscape, network: int) -> list[View]:
    try:
        suids = cytoscape.get(f"networks/{network}/views")
    except RefusedError as error:
        if error.status != 404:  # which is how Cytoscape says "none"
            raise
        suids = []
    return [View(cytoscape, network, suid) for suid in sorted(suids)]


def view_of(cytoscape: Cytoscape, network: int) -> View | None:
    return next(iter(views_of(cytoscape, network)), None)


def destroy_views(cytoscape: Cytoscape, network: int) -> None:
    cytoscape.delete(f"networks/{network}/views")


def ensure_view(cytoscape: Cytoscape, network: int) -> View:
    if view := view_of(cytoscape, network):
        return view
    made = cytoscape.command("view create", network=f"SUID:{network}", layout="false")
    return View(cytoscape, network, made[0]["view"])


def attempts(seconds: float) -> Iterator[bool]:
    """Pace a loop: at once, then ever less often. Each turn is told whether it is the last."""
    deadline, interval = monotonic() + seconds, 0.02
    while monotonic() < deadline:
        yield False
        sleep(interval)
        interval = min(1.5 * interval, _LONGEST_POLL_INTERVAL)
    yield True


def poll(condition: Callable[[], bool], seconds: float, *, in_a_row: int = 1) -> bool:
    """Whether the condition came true in time."""
    streak = 0
    for _ in attempts(seconds):
        streak = streak + 1 if condition() else 0
        if streak == in_a_row:
            return True
    return False


def _properties(values: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [{"visualProperty": name, "value": value} for name, value in values.items()]
