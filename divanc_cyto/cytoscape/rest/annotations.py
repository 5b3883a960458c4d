"""Listing, adding and deleting the annotations of a view."""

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
    return list(view.cytoscape.command("annotation list", view=f"SUID:{view.suid}"))


def add(view: View, annotation: Annotation) -> None:
    arguments = {_ARGUMENTS.get(k, k): value for k, value in annotation.items() if k != "type"}
    kind = _KINDS[annotation["type"]]
    view.cytoscape.command(f"annotation add {kind}", view=f"SUID:{view.suid}", **arguments)


def delete(view: View, doomed: list[Annotation]) -> None:
    """Delete them as a new group, which is quick, and has a UUID of its own.

    A clone's annotations have the UUIDs of the originals, and the command takes either.
    """
    uuids = ",".join(annotation["uuid"] for annotation in doomed)
    group = view.cytoscape.command(
        "annotation group", view=f"SUID:{view.suid}", annotationlist=uuids
    )
    if group:
        view.cytoscape.command("annotation delete", uuidOrName=group["uuid"])
    elif len(doomed) > 1:  # the user has put some of them in a group
        for annotation in doomed:
            delete(view, [annotation])
