"""Columns and rows."""

from tests.standin.model import TYPES, Column, RefusalError
from tests.standin.routing import NOT_IMPLEMENTED, route

TABLE = "networks/{n}/tables/default{s}"


def _network(request, suid, kind):
    if kind not in ("node", "edge", "network"):
        raise RefusalError(404, "No such table type")
    return request.app.network(suid)


def _add_column(app, network, kind, column, local):
    key = column.name.lower()
    family = [n for n in app.session.networks.values() if n.shared is network.shared]
    if key in network.columns(kind) or (not local and any(key in n.local[kind] for n in family)):
        raise RefusalError(500, f"Column already exists: {column.name}")
    (network.local if local else network.shared)[kind][key] = column


@route("GET", f"{TABLE}/columns")
def columns(request, suid, kind):
    return [column.describe() for column in _network(request, suid, kind).columns(kind).values()]


@route("GET", f"{TABLE}/columns/{{s}}")
def column_values(request, suid, kind, name):
    network = _network(request, suid, kind)
    column = network.columns(kind).get(name.lower())
    if column is None:
        raise RefusalError(500, "Could not serialize column values")
    values = [row.get(column.name) for row in network.rows(kind)]
    return {
        "name": column.name,
        "values": [v for v in values if not column.is_list or v is not None],
    }


@route("GET", f"{TABLE}/rows")
def rows(request, suid, kind):
    return _network(request, suid, kind).rows(kind)[::-1]


@route("POST", f"{TABLE}/columns", 201)
def create_columns(request, suid, kind):
    network = _network(request, suid, kind)
    for wish in request.body if isinstance(request.body, list) else [request.body]:
        its_type = "Double" if wish.get("type") == "Number" else wish.get("type")
        if its_type not in TYPES:
            raise RefusalError(500, "invalid class")
        column = Column(
            wish["name"], its_type, wish.get("list", False), wish.get("immutable", False)
        )
        _add_column(request.app, network, kind, column, wish.get("local"))


@route("PUT", f"{TABLE}/columns")
def rename_column(request, suid, kind):
    network = _network(request, suid, kind)
    old, new = request.body["oldName"].lower(), request.body["newName"]
    if old not in network.columns(kind):
        raise RefusalError(404, "Could not find the column")
    if network.columns(kind)[old].immutable or new.lower() in network.columns(kind):
        raise RefusalError(500, "Could not rename the column")
    columns = network.local[kind] if old in network.local[kind] else network.shared[kind]
    columns[new.lower()] = columns.pop(old)
    columns[new.lower()].name = new


@route("DELETE", f"{TABLE}/columns/{{s}}")
def delete_column(request, suid, kind, name):
    network = _network(request, suid, kind)
    for columns in (network.local[kind], network.shared[kind]):
        if name.lower() in columns and columns[name.lower()].immutable:
            raise RefusalError(500, f'cannot delete immutable column "{name}".')
        columns.pop(name.lower(), None)


@route("PUT", TABLE)
def put_rows(request, suid, kind):
    network = _network(request, suid, kind)
    if {request.body.get("key", "SUID"), request.body.get("dataKey", "SUID")} != {"SUID"}:
        raise RefusalError(NOT_IMPLEMENTED, "only by SUID")
    present = set(network.suids(kind))
    for row in (row for row in request.body["data"] if row["SUID"] in present):
        for name, value in row.items():
            if name.lower() not in network.columns(kind) and _has_one_type(value):
                local = request.query.get("class") == "local"
                _add_column(request.app, network, kind, _guessed(name, value), local)
            if name != "SUID" and (column := network.columns(kind).get(name.lower())):
                column.set(row["SUID"], value)


def _has_one_type(value):
    return not isinstance(value, list) or len(set(map(type, value))) == 1


def _guessed(name, value):
    first = value[0] if isinstance(value, list) else value
    kind = {bool: "Boolean", int: "Double", float: "Double"}.get(type(first), "String")
    return Column(name, kind, isinstance(value, list))
