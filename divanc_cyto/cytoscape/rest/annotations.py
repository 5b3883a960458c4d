"""Listing, adding and deleting the annotations of a view."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.scene.look.caption_annotations import BOXED, SHAPE, TEXT, Annotation

_KINDS = {SHAPE: "shape", TEXT: "text", BOXED: "bounded text"}
# Where the commands that add one spell a key otherwise than the one that lists them.
_ARGUMENTS = {
    "name": "newName",
    "shapeType": "type",
    "fillOpacity": "opacity",
    "edgeColor": "borderColor",
    "edgeOpacity": "borderOpacity",
    "edgeThickness": "borderThickness",
}


def of(view: View) -> list[Annotation]:
    return list(_command(view, "list"))


def add(view: View, annotation: Annotation) -> None:
    arguments = {_ARGUMENTS.get(k, k): value for k, value in annotation.items() if k != "type"}
    _command(view, f"add {_KINDS[annotation['type']]}", **arguments)


def delete(view: View, goes: Callable[[Annotation], bool]) -> list[Annotation]:
    """Delete those that go, and give them."""
    present = of(view)
    doomed = [*filter(goes, present)]
    if not doomed:
        return []
    uuids = [annotation["uuid"] for annotation in doomed]
    going = set(uuids)
    # A group of only these, which an interrupted run can leave, would stay behind empty.
    for group in present:
        if going.issuperset(group.get("memberUUIDs", "").split(",")):
            _command(view, "ungroup", uuidOrName=group["uuid"])
    # A clone's annotations have the UUIDs of the originals, and the command deletes either.
    everywhere = Counter(a["uuid"] for a in view.cytoscape.command("annotation list"))
    for uuid in uuids:
        if everywhere[uuid] == 1:
            view.cytoscape.command("annotation delete", uuidOrName=uuid)
    if shared := [uuid for uuid in uuids if everywhere[uuid] > 1]:
        _delete_as_a_group(view, shared)
    return doomed


def _delete_as_a_group(view: View, uuids: list[str]) -> None:
    """A new group has a UUID of its own, but making it puts an entry in the user's undo list."""
    if group := _command(view, "group", annotationlist=",".join(uuids)):
        view.cytoscape.command("annotation delete", uuidOrName=group["uuid"])
    elif len(uuids) > 1:  # the user has put some of them in a group
        for uuid in uuids:
            _delete_as_a_group(view, [uuid])


def _command(view: View, verb: str, /, **arguments: str) -> Any:
    return view.cytoscape.command(f"annotation {verb}", view=f"SUID:{view.suid}", **arguments)
