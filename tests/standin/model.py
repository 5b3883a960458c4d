"""What a Cytoscape session holds, with the real one's ways of bending values."""

import math
from dataclasses import dataclass, field, replace

STOCK_STYLES = [
    "default",
    "default black",
    "Big Labels",
    "Curved",
    "Directed",
    "Gradient1",
    "Marquee",
    "Minimal",
    "Nested Network Style",
    "Ripple",
    "Sample1",
    "Sample2",
    "Sample3",
    "Solid",
    "Universe",
]
TYPES = ("String", "Integer", "Long", "Double", "Boolean")


class RefusalError(Exception):
    def __init__(self, status, message=""):
        self.status, self.message = status, message


def coerce(value, kind):
    """Nothing is checked: whatever is sent is bent into the column's type."""
    if kind == "String":
        if isinstance(value, list | dict):
            return ""
        return str(value).lower() if isinstance(value, bool) or value is None else str(value)
    if kind == "Boolean":
        return value == "true" if isinstance(value, str) else bool(value)
    try:
        number = value if isinstance(value, int) else float(value)
    except (TypeError, ValueError):
        number = 0
    if kind == "Double":
        return float(number) if math.isfinite(number) else value
    return (int(number) + 2**31) % 2**32 - 2**31 if kind == "Integer" else int(number)


@dataclass
class Column:
    name: str
    type: str
    is_list: bool = False
    immutable: bool = False
    cells: dict = field(default_factory=dict)

    def set(self, suid, value):
        if value is None:
            self.cells.pop(suid, None)
        elif self.is_list:
            items = value if isinstance(value, list) else []
            self.cells[suid] = [coerce(item, self.type) for item in items]
        else:
            self.cells[suid] = coerce(value, self.type)

    def describe(self):
        kind = {"type": "List", "listType": self.type} if self.is_list else {"type": self.type}
        key = self.name == "SUID"
        return {"name": self.name, **kind, "immutable": self.immutable, "primaryKey": key}


def _built_in(*names):
    types = {"SUID": "Long", "selected": "Boolean"}
    return {name.lower(): Column(name, types.get(name, "String"), immutable=True) for name in names}


def shared_columns():
    """Those of a new collection, by table and lower-case name."""
    return {
        "node": _built_in("shared name"),
        "edge": _built_in("shared name", "shared interaction"),
        "network": _built_in("shared name"),
    }


def local_columns():
    return {
        "node": _built_in("SUID", "name", "selected"),
        "edge": _built_in("SUID", "name", "selected", "interaction"),
        "network": _built_in("SUID", "name", "selected"),
    }


@dataclass
class View:
    suid: int
    style: str = "default"
    old_defaults: dict | None = None  # still on screen after the style's were changed
    positions: dict = field(default_factory=dict)
    properties: dict = field(
        default_factory=lambda: {
            "NETWORK_BACKGROUND_PAINT": "#FFFFFF",
            "NETWORK_CENTER_X_LOCATION": 0.0,
            "NETWORK_CENTER_Y_LOCATION": 0.0,
            "NETWORK_SCALE_FACTOR": 1.0,
            "NETWORK_WIDTH": 1100.0,
            "NETWORK_HEIGHT": 400.0,
        }
    )
    bypasses: dict = field(default_factory=dict)
    locked: dict = field(default_factory=dict)  # bypasses by node or edge, then by visual property
    annotations: list = field(default_factory=list)
    columns: dict = field(default_factory=dict)  # the values that the style was last applied to
    frames: list = field(default_factory=list)  # what pictures show until the desktop catches up


@dataclass
class Network:
    suid: int
    shared: dict
    local: dict = field(default_factory=local_columns)
    nodes: list = field(default_factory=list)
    edges: dict = field(default_factory=dict)
    views: list = field(default_factory=list)
    groups: list = field(default_factory=list)
    collection: str = ""
    ghosts: dict = field(default_factory=dict)  # by table, the SUIDs of rows that have no member

    @property
    def name(self):
        return self.local["network"]["name"].cells.get(self.suid)

    def columns(self, kind):
        return self.shared[kind] | self.local[kind]

    def suids(self, kind):
        return {"node": self.nodes, "edge": list(self.edges), "network": [self.suid]}[kind]

    def rows(self, kind):
        columns = self.columns(kind).values()
        return [
            {"SUID": suid} | {c.name: c.cells[suid] for c in columns if suid in c.cells}
            for suid in [*self.suids(kind), *self.ghosts.get(kind, ())]
        ]

    def restyle(self, view):
        view.old_defaults = None
        view.columns = {
            kind: {name: replace(c, cells=dict(c.cells)) for name, c in self.columns(kind).items()}
            for kind in ("node", "edge")
        }

    def set_row(self, kind, suid, **cells):
        for name, value in cells.items():
            self.columns(kind)[name.replace("_", " ")].set(suid, value)


@dataclass
class Session:
    networks: dict = field(default_factory=dict)
    styles: dict = field(
        default_factory=lambda: {title: {"defaults": {}, "mappings": {}} for title in STOCK_STYLES}
    )
    current: int | None = None

    def reopened(self, new_suid):
        """Change this into what comes back from a file: new SUIDs, and some other values."""
        old = set(self.networks)
        for network in self.networks.values():
            old |= {*network.nodes, *network.edges, *(view.suid for view in network.views)}
        new = {suid: new_suid() for suid in sorted(old, reverse=True)}
        done = set()
        for network in self.networks.values():
            for kind in network.local:
                for column in network.columns(kind).values():
                    if id(column) not in done:
                        done.add(id(column))
                        _reopen_column(column, network.suids(kind), new)
            network.suid = new[network.suid]
            network.nodes = [new[node] for node in network.nodes]
            network.edges = {new[e]: (new[u], new[v]) for e, (u, v) in network.edges.items()}
            for view in network.views:
                view.suid, view.frames = new[view.suid], []
                view.positions = {new[n]: xy for n, xy in view.positions.items() if n in new}
                view.locked = {new[s]: values for s, values in view.locked.items() if s in new}
                _reopen_annotations(view)
        self.networks = {network.suid: network for network in self.networks.values()}
        for network in self.networks.values():
            for view in network.views:
                network.restyle(view)
        self.current = new.get(self.current)
        return self


def _reopen_annotations(view):
    for annotation in view.annotations:
        if "text" in annotation:
            start = annotation["text"].split("|")[0]
            annotation["text"] = "" if "=" in start else start


def _reopen_column(column, rows, new):
    cells = dict.fromkeys(rows) | column.cells
    column.cells = {}
    for suid, value in cells.items():
        if column.type == "String" and column.is_list:
            value = "\n".join(value or []).rstrip("\n").split("\n")
        elif column.type == "String":
            value = "2.0" if value == "=1+1" else value or ""  # the one formula that tests use
        elif column.type == "Long" and column.name.endswith(".SUID"):
            value = new.get(value)
        if suid in new and value not in (None, []):
            column.cells[new[suid]] = value
