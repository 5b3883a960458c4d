"""Styles, views and pictures."""

import itertools
import math

import numpy as np

from tests.standin.model import RefusalError, View, coerce
from tests.standin.networks import network_argument
from tests.standin.routing import NOT_IMPLEMENTED, command, route, wrapped

VIEW = "networks/{n}/views/{n}"
_AXES = ("NODE_X_LOCATION", "NODE_Y_LOCATION")
_DEFAULTS = {
    "NODE_FILL_COLOR": "#89D0F5",
    "NODE_VISIBLE": True,
    "NODE_LABEL_POSITION": "C,C,c,0.00,0.00",
    "NODE_CUSTOMGRAPHICS_POSITION_3": "C,C,c,0.00,0.00",
    "NODE_LABEL_WIDTH": 200.0,
    "EDGE_LINE_TYPE": "SOLID",
    "EDGE_VISIBLE": True,
}
# Of a style that does not set them. They are not the stock styles' own.
_PLAIN = {"NODE_SIZE": 35.0, "NODE_LABEL": "", "NODE_LABEL_FONT_SIZE": 12}
_BLANK = _PLAIN | {
    "NODE_LABEL_BACKGROUND_COLOR": "#B6B6B6",
    "NODE_LABEL_BACKGROUND_TRANSPARENCY": 255,
}
_SIGNATURES = {"png": b"\x89PNG\r\n\x1a\n", "pdf": b"%PDF-1.4\n", "svg": b""}


def _style(app, title):
    if title not in app.session.styles:
        raise RefusalError(404, f"Could not find Visual Style: {title}")
    return app.session.styles[title]


@route("GET", "styles")
def titles(request):
    return list(request.app.session.styles)


@route("POST", "styles", 201)
def create_style(request):
    styles, wish = request.app.session.styles, request.body
    mappings = _mappings(wish.get("mappings", []))
    candidates = itertools.chain([""], (f"_{number}" for number in itertools.count()))
    taken = {title.lower() for title in styles}
    title = next(t for end in candidates if (t := wish["title"] + end).lower() not in taken)
    styles[title] = {"defaults": _values(wish.get("defaults", [])), "mappings": mappings}
    return {"title": title}


def _values(entries):
    return {entry["visualProperty"]: entry["value"] for entry in entries}


def _mappings(listed):
    mappings = {}
    for mapping in listed:
        entries = mapping.get("map", [])
        if any(type(entry[part]) in (int, float) for entry in entries for part in entry):
            raise RefusalError(500, "Could not create new Visual Style.")
        for entry in entries:
            entry["key"] = "false" if isinstance(entry["key"], bool) else entry["key"]
        mappings[mapping["visualProperty"]] = mapping
    return mappings


@route("GET", "styles/visualproperties")
def visual_properties(request):
    return [{"visualProperty": name, "default": str(value)} for name, value in _BLANK.items()]


@route("GET", "styles/{s}/defaults")
def defaults(request, title):
    values = _BLANK | _style(request.app, title)["defaults"]
    return {"defaults": [{"visualProperty": name, "value": v} for name, v in values.items()]}


@route("PUT", "styles/{s}/defaults")
def set_defaults(request, title):
    style = _style(request.app, title)
    for view in (v for network in request.app.session.networks.values() for v in network.views):
        if view.style == title:
            view.old_defaults = view.old_defaults or dict(style["defaults"])
    style["defaults"].update(_values(request.body))


@route("POST", "styles/{s}/mappings", 201)
def set_mappings(request, title):
    _style(request.app, title)["mappings"].update(_mappings(request.body))


@route("GET", "styles/{s}/mappings")
def mappings(request, title):
    return list(_style(request.app, title)["mappings"].values())


@route("DELETE", "styles/{s}")
def delete_style(request, title):
    session = request.app.session
    if _style(request.app, title) is session.styles["default"]:
        raise RefusalError(500, "Cannot remove default visual style.")
    del session.styles[title]
    for view in (view for network in session.networks.values() for view in network.views):
        view.style = "default" if view.style == title else view.style


@command("vizmap apply")
def apply_by_command(request):
    network = network_argument(request)
    if request.body["styles"] not in request.app.session.styles or not network.views:
        raise RefusalError(500, "class java.lang.String cannot be cast")
    for view in network.views:
        view.frames = view.frames or [_drawing(request.app, network, view)]
        view.style = request.body["styles"]
        network.restyle(view)
    return wrapped({"views": [view.suid for view in network.views]})


@route("GET", "apply/styles/{s}/{n}")
def apply_also_to_the_current_view(request, title, suid):
    session = request.app.session
    _style(request.app, title)
    current = session.networks.get(session.current)
    _views(request, suid)
    for network in filter(None, (session.networks[suid], current)):
        for view in network.views:
            view.style = title
            network.restyle(view)
    return {"message": "Visual Style applied."}


def _views(request, suid):
    if not request.app.network(suid).views:
        raise RefusalError(404, f"No Views Available for Network with SUID: {suid}")
    return request.app.network(suid).views


def _view(request, suid, view):
    for candidate in _views(request, suid):
        if candidate.suid == view:
            return candidate
    raise RefusalError(404, "Could not find the view")


@route("GET", "networks/{n}/views")
def views(request, suid):
    return [view.suid for view in _views(request, suid)]


@route("DELETE", "networks/{n}/views")
def delete_views(request, suid):
    request.app.network(suid).views.clear()


@command("view create")
def create_view(request):
    network = network_argument(request)
    if network.views:
        raise RefusalError(500, "Index 0 out of bounds for length 0")
    network.views.append(View(request.app.new_suid()))
    request.app.session.current = network.suid
    return wrapped([{"network": network.suid, "view": network.views[0].suid}])


@route("GET", f"{VIEW}/currentStyle")
def current_style(request, *suids):
    return {"title": _view(request, *suids).style}


def _look(app, network, view, kind, name):
    """The value of a visual property for each node or edge."""
    style = app.session.styles[view.style]
    default = (view.old_defaults or style["defaults"]).get(name, _DEFAULTS.get(name))
    mapping = style["mappings"].get(name, {})
    column = view.columns.get(kind, {}).get(mapping.get("mappingColumn", "").lower())
    cells = column.cells if column and column.type == mapping["mappingColumnType"] else {}
    if mapping.get("mappingType") == "discrete":
        choices = {entry["key"]: entry["value"] for entry in mapping["map"]}
        cells = {suid: choices.get(coerce(value, "String")) for suid, value in cells.items()}
    if mapping.get("mappingType") == "continuous":
        if not name.endswith("COLOR"):
            raise RefusalError(NOT_IMPLEMENTED, "only colours are mapped continuously")
        cells = {s: _color(mapping["points"], v) for s, v in cells.items() if v is not None}
    return {
        suid: _typed(name, view.locked.get(suid, {}).get(name, cells.get(suid) or default))
        for suid in network.suids(kind)
    }


def _color(points, value):
    at = [point["value"] for point in points]
    channels = zip(*(bytes.fromhex(point["equal"][1:]) for point in points), strict=True)
    return "#" + "".join(f"{round(np.interp(float(value), at, own)):02X}" for own in channels)


def _typed(name, value):
    is_number = value is not None and name.endswith(("WIDTH", "SIZE", "TRANSPARENCY"))
    return float(value) if is_number else value


@route("GET", f"{VIEW}/nodes")
def look_of_nodes(request, *suids):
    return _look_of(request, "node", *suids)


@route("GET", f"{VIEW}/edges")
def look_of_edges(request, *suids):
    return _look_of(request, "edge", *suids)


def _look_of(request, kind, suid, view):
    network, view = request.app.network(suid), _view(request, suid, view)
    name = request.query.get("visualProperty", "")
    if name in _AXES:
        values = {n: view.positions.get(n, (0.0, 0.0))[_AXES.index(name)] for n in network.nodes}
    elif name:
        source = "NODE_SIZE" if name in ("NODE_WIDTH", "NODE_HEIGHT") else name
        values = _look(request.app, network, view, kind, source)
        values = {s: _PLAIN.get(source) if v is None else v for s, v in values.items()}
    if not name or None in values.values():
        raise RefusalError(NOT_IMPLEMENTED, "only what a style sets by default, choice or cell")
    return [{"SUID": s, "view": [{"visualProperty": name, "value": v}]} for s, v in values.items()]


@route("PUT", f"{VIEW}/edges")
def lock(request, *suids):
    if request.query.get("bypass") != "true" or "LOCATION" in str(request.body):
        raise RefusalError(NOT_IMPLEMENTED, "only bypasses, and not of positions")
    for entry in request.body:
        own = _view(request, *suids).locked.setdefault(entry["SUID"], {})
        own.update({item["visualProperty"]: item["value"] for item in entry["view"]})


@route("GET", f"{VIEW}/{{s}}/{{n}}/{{s}}/bypass")
def bypass(request, network, view, kind, suid, name):
    locked = _view(request, network, view).locked.get(suid, {})
    if name not in locked:
        raise RefusalError(404, "Bypass Visual Property does not exist")
    return wrapped({"visualProperty": name, "value": locked[name]})


@route("DELETE", f"{VIEW}/{{s}}/{{n}}/{{s}}/bypass")
def unlock(request, network, view, kind, suid, name):
    _view(request, network, view).locked[suid].pop(name)
    return wrapped({})


@route("GET", f"{VIEW}.cx")
def as_cx(request, suid, view):
    """Only the bypasses."""
    network, view = request.app.network(suid), _view(request, suid, view)
    entries = [
        {"properties_of": f"{kind}s", "applies_to": member, "properties": view.locked[member]}
        for kind in ("node", "edge")
        for member in network.suids(kind)
        if view.locked.get(member)
    ]
    return [{"cyVisualProperties": entries}]


@route("PUT", f"{VIEW}/nodes")
def move(request, suid, view):
    if request.query.get("bypass") == "true":
        return lock(request, suid, view)
    nodes, view = set(request.app.network(suid).nodes), _view(request, suid, view)
    for entry in request.body:
        values = {item["visualProperty"]: item["value"] for item in entry["view"]}
        if request.query or values.keys() != set(_AXES):
            raise RefusalError(NOT_IMPLEMENTED, "only plain positions")
        if entry["SUID"] not in nodes:
            raise RefusalError(500, "Could not parse the input JSON for updating view")
        view.positions[entry["SUID"]] = tuple(float(values[axis]) for axis in _AXES)
    return None


@route("GET", "apply/layouts/{s}/{n}")
def lay_out(request, name, suid):
    nodes = request.app.network(suid).nodes
    side = math.isqrt(len(nodes)) + 1
    grid = {node: (80.0 * (i % side), 40.0 * (i // side)) for i, node in enumerate(nodes)}
    _views(request, suid)[0].positions = grid
    return {"message": "Layout finished."}


@command("layout grid")
@command("layout circular")
def lay_out_by_command(request):
    """For a network without a view, it does nothing and does not say so."""
    if (network := network_argument(request)).views:
        lay_out(request, "", network.suid)
    return wrapped({})


@route("GET", "apply/fit/{n}")
def fit(request, suid):
    view = _views(request, suid)[0]
    points = [view.positions.get(node, (0, 0)) for node in request.app.network(suid).nodes]
    for axis, values in zip("XY", zip(*points, strict=True), strict=False):
        view.properties[f"NETWORK_CENTER_{axis}_LOCATION"] = (min(values) + max(values)) / 2
    return {"message": "Fit content success."}


@route("GET", f"{VIEW}/network")
def view_properties(request, *suids):
    view = _view(request, *suids)
    return [{"visualProperty": k, "value": v} for k, v in (view.properties | view.bypasses).items()]


@route("GET", f"{VIEW}/network/{{s}}")
def view_property(request, suid, view, name):
    view = _view(request, suid, view)
    if name not in view.properties:
        raise RefusalError(NOT_IMPLEMENTED, name)
    return {"visualProperty": name, "value": (view.properties | view.bypasses)[name]}


@route("GET", f"{VIEW}/network/{{s}}/bypass")
def view_bypass(request, suid, view, name):
    bypasses = _view(request, suid, view).bypasses
    if name not in bypasses:
        raise RefusalError(404, "Bypass Visual Property does not exist")
    return wrapped({"visualProperty": name, "value": bypasses[name]})


@route("PUT", f"{VIEW}/network")
def set_view_properties(request, *suids):
    view = _view(request, *suids)
    target = view.bypasses if request.query.get("bypass") == "true" else view.properties
    target.update({item["visualProperty"]: item["value"] for item in request.body})


def _drawing(app, network, view):
    background = (view.properties | view.bypasses)["NETWORK_BACKGROUND_PAINT"]
    fills = _look(app, network, view, "node", "NODE_FILL_COLOR")
    selected = network.local["node"]["selected"].cells
    colors = [background, *("#FFFF00" if selected[n] else fill for n, fill in fills.items())]
    return "".join(f'<g fill="{color.lower()}"/>' for color in colors)


@route("GET", f"{VIEW}.{{s}}")
def picture(request, suid, view, image_format):
    """After a change: the old look, then one that lost a node to the repaint, then the new one."""
    if image_format not in _SIGNATURES:
        raise RefusalError(NOT_IMPLEMENTED, image_format)
    if {"w", "h"} <= request.query.keys():
        raise RefusalError(500, "Height and Width are mutually exclusive")
    app, view = request.app, _view(request, suid, view)
    now = _drawing(app, app.network(suid), view)
    if not view.frames:
        view.frames = ["" if app.about_to_show == suid else now]
    drawn = view.frames[-1]
    if len(view.frames) == 1 and drawn != now:
        view.frames = [drawn, drawn, now.rpartition("<g")[0] or now, now]
    frame = view.frames.pop(0) if len(view.frames) > 1 else now
    if len(view.frames) == 1:
        app.catch_up()
    if not frame:
        raise RefusalError(500, "No rendering engine")
    return _SIGNATURES[image_format] + f"<svg>{frame}</svg>".encode()
