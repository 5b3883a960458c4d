"""Outlines, captions and the legend: annotations of a view, which may have the user's too."""

from collections.abc import Collection
from dataclasses import replace

from divanc_cyto.cys.annotation_cell import COLUMN, exchanged
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.rest import annotations
from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.data.tables import NETWORK, Column
from divanc_cyto.scene.look.caption_annotations import (
    Annotation,
    annotations_of,
    legend_name,
    mark_of,
    note_lost_captions,
)
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.undo_log import UndoLog


def erase(place: Place, record: UndoLog, view: View | None) -> None:
    """Delete those of the record that the user has not changed."""
    _delete(place, view, record.annotations)


def erase_those_of_others(place: Place, view: View) -> None:
    """Delete those of the other results, before the nodes move away from under them."""
    for record in place.other_records().values():
        erase(place, record, view)


def draw(
    place: Place, record: UndoLog, view: View, scene: Scene, *, styled: bool = False
) -> UndoLog:
    """Draw the scene's in place of the record's. `styled`: the view is about to get our style."""
    gone = _delete(place, view, record.annotations)
    if not scene.laid_out:
        note_lost_captions(gone, place.namespace)
    wanted = scene.annotations(view.positions, in_our_style=styled or view.style() == record.style)
    return _add(place, replace(record, annotations=[]), view, wanted)


def update(place: Place, record: UndoLog, view: View, before: Scene, after: Scene) -> UndoLog:
    """Give those that are still ours the texts and colours of `after`, and give the new record."""
    if record.annotations and _has_the_layout_of_both(record, before, after):
        after = replace(after, laid_out=True)
    wanted = after.annotations(view.positions, in_our_style=view.style() == record.style)
    marks = {*map(mark_of, wanted)}
    gone = _delete(place, view, set(record.annotations) - marks)
    if not after.laid_out:
        note_lost_captions(gone, place.namespace)
    names = {legend_name(place.namespace), *(annotation["name"] for annotation in gone)}
    new = [a for a in wanted if a["name"] in names and mark_of(a) not in record.annotations]
    lost = {*map(mark_of, gone)}
    kept = [mark for mark in record.annotations if mark not in lost]
    return _add(place, replace(record, annotations=kept), view, new)


def _has_the_layout_of_both(record: UndoLog, before: Scene, after: Scene) -> bool:
    """Whether the recorded outlines are the first scene's, and lie where the second has them.

    Edits of the network change its layout, and so do other labels.
    """
    old, new = (replace(scene, laid_out=True).outlines for scene in (before, after))
    drawn = {*map(mark_of, annotations_of(old, (), before.namespace))}
    return drawn <= set(record.annotations) and [o.box for o in old] == [o.box for o in new]


def _delete(place: Place, view: View | None, marks: Collection[str]) -> list[Annotation]:
    """Delete the annotations with these marks, and give those that the view had."""
    if not marks:
        return []

    def goes(annotation: Annotation) -> bool:
        return mark_of(annotation) in marks

    # The cell of the last save outlives them, and a clone or a new view would draw from it.
    saved = place.network_row().get(COLUMN, [])
    if (lines := exchanged(saved, goes, [])) != saved:
        place.write("network", [Column(COLUMN, "String", {NETWORK: lines}, is_list=True)])
    return annotations.delete(view, goes) if view else []


def _add(place: Place, record: UndoLog, view: View, wanted: list[Annotation]) -> UndoLog:
    record = replace(record, annotations=[*record.annotations, *map(mark_of, wanted)])
    place.save(record)
    for annotation in wanted:
        annotations.add(view, annotation)
    return record
