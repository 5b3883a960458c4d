"""Shapes and texts on a view."""

import uuid

from tests.standin.model import Column
from tests.standin.networks import listed
from tests.standin.routing import command, wrapped

_PACKAGE = "org.cytoscape.view.presentation.annotations"
_KEYS = {
    "newName": "name",
    "type": "shapeType",
    "opacity": "fillOpacity",
    "borderColor": "edgeColor",
    "borderOpacity": "edgeOpacity",
    "borderThickness": "edgeThickness",
}


def save_annotations(network):
    """Only saving writes the cell, which then goes stale."""
    lines = ["|".join(map("=".join, a.items())) for v in network.views for a in v.annotations]
    if lines or "__annotations" in network.local["network"]:
        column = Column("__Annotations", "String", is_list=True)
        network.local["network"].setdefault("__annotations", column).set(network.suid, lines)


def _views(request):
    """The one that is named or, as the real commands have it, all."""
    views = [view for network in request.app.session.networks.values() for view in network.views]
    return [view for view in views if view.suid in listed(request.body.get("view", ""))] or views


def _add(request, kind, defaults):
    given = {_KEYS.get(key, key): value for key, value in request.body.items() if key != "view"}
    own = {"type": f"{_PACKAGE}.{kind}Annotation", "uuid": str(uuid.uuid4()), "rotation": "0.0"}
    annotation = {"name": kind, "x": "0.0", "y": "0.0"} | defaults | given | own
    _views(request)[0].annotations.append(annotation)
    return wrapped(annotation)


@command("annotation add text")
def add_text(request):
    return _add(request, "Text", {"fontSize": "14"})


@command("annotation add bounded text")
def add_bounded_text(request):
    return _add(request, "BoundedText", {"fontSize": "14"})


@command("annotation add shape")
def add_shape(request):
    return _add(request, "Shape", {"width": "100.0", "height": "100.0"})


@command("annotation list")
def list_all(request):
    return wrapped([annotation for view in _views(request) for annotation in view.annotations])


@command("annotation update text")
def update_text(request):
    changes = dict(request.body)
    wanted = changes.pop("uuidOrName")
    [annotation] = [a for view in _views(request) for a in view.annotations if a["uuid"] == wanted]
    annotation.update(changes)
    return wrapped(annotation)


def _members(annotation):
    return set(filter(None, annotation.get("memberUUIDs", "").split(",")))


@command("annotation group")
def group(request):
    """It does nothing unless all are in the same group, or in none."""
    wanted = set(request.body["annotationlist"].split(","))
    groups = map(_members, _views(request)[0].annotations)
    if any(wanted & members and wanted - members for members in groups):
        return wrapped({})
    request.body = {"view": request.body["view"], "memberUUIDs": request.body["annotationlist"]}
    return _add(request, "Group", {})


@command("annotation ungroup")
def ungroup(request):
    view = _views(request)[0]
    view.annotations = [a for a in view.annotations if a["uuid"] != request.body["uuidOrName"]]
    return wrapped({})


@command("annotation delete")
def delete(request):
    """Only in the first view that has the UUID. A group takes its members with it."""
    wanted = request.body["uuidOrName"]
    view, found = next(
        (v, a) for v in _views(request) for a in v.annotations if a["uuid"] == wanted
    )
    view.annotations = [a for a in view.annotations if a["uuid"] not in {wanted, *_members(found)}]
    return wrapped({})
