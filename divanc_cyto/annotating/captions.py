"""Outlines, captions and the legend: annotations of a view, which may have the user's too.

The undo log lists ours. Cytoscape's Undo can bring them back when that log is gone, so the name of
each also ends in a check value, which fits for as long as the annotation is as we drew it.
"""

import re
from collections.abc import Collection
from dataclasses import replace

from divanc_cyto.annotating.store import ResultStore, View
from divanc_cyto.scene.format3 import as_format3
from divanc_cyto.scene.look.caption_annotations import (
    Annotation,
    annotations_of,
    legend_name,
    mark_of,
    note_lost_captions,
    tag_annotations,
)
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.undo_log import UndoLog

_CHECK_VALUE = re.compile(r" #[0-9a-f]{6}$")


def erase(store: ResultStore, log: UndoLog, but: Collection[str] = ()) -> list[Annotation]:
    """Delete the result's annotations that the user has not changed, and give them."""
    kinds = r"outline \d+|caption \d+|tag|legend"
    our_name = re.compile(rf"{re.escape(store.namespace)} ({kinds})", re.I)

    def goes(annotation: Annotation) -> bool:
        plain = _unsigned(annotation)
        mark = mark_of(plain)
        is_signed = our_name.fullmatch(plain["name"]) and signed(plain) == annotation
        return bool(mark in log.annotations or is_signed) and mark not in but

    return [*map(_unsigned, store.delete_annotations(goes))]


def erase_those_of_others(store: ResultStore) -> None:
    """Delete those of the other results, before the nodes move away from under them."""
    for namespace, log in store.other_logs().items():
        erase(store.in_namespace(namespace), log)


def draw(
    store: ResultStore, log: UndoLog, view: View, scene: Scene, *, styled: bool = False
) -> UndoLog:
    """Draw the scene's in place of the earlier ones. `styled`: our style is about to be applied."""
    gone = erase(store, log)
    if not scene.laid_out:
        note_lost_captions(gone, store.namespace)
    wanted = scene.annotations(view.positions, in_our_style=styled or view.style() == log.style)
    return _add(store, replace(log, annotations=[]), wanted)


def update(store: ResultStore, log: UndoLog, view: View, scene: Scene) -> UndoLog:
    """Give those that are still ours the texts and colours of this scene."""
    wanted = scene.annotations(view.positions, in_our_style=view.style() == log.style)
    gone = erase(store, log, but={*map(mark_of, wanted)})
    if not scene.laid_out:
        note_lost_captions(gone, store.namespace)
    stayed = [annotation for annotation in wanted if mark_of(annotation) in log.annotations]
    names = {legend_name(store.namespace), *(annotation["name"] for annotation in gone + stayed)}
    new = [a for a in wanted if a["name"] in names and mark_of(a) not in log.annotations]
    lost = {*map(mark_of, gone)}
    return _add(store, replace(log, annotations=[m for m in log.annotations if m not in lost]), new)


def outlined(log: UndoLog, view: View, stored: Scene) -> Scene | None:
    """The stored scene in the layout whose outlines were drawn. Edits of the network change it."""
    drawn = set(log.annotations)
    legend = stored.annotations(view.positions, in_our_style=True) if drawn else []
    if drawn <= {*map(mark_of, legend)}:  # so no layout has to be made again
        return None
    laid_out = replace(stored, laid_out=True)
    for scene in (laid_out, as_format3(laid_out)):
        expected = annotations_of(scene.outlines, (), scene.namespace)
        expected += tag_annotations(scene.tags, scene.namespace)
        if drawn.issuperset(map(mark_of, expected)):
            return scene
    return None


def signed(annotation: Annotation) -> Annotation:
    return {**annotation, "name": f"{annotation['name']} #{mark_of(annotation)[:6]}"}


def _unsigned(annotation: Annotation) -> Annotation:
    return {**annotation, "name": _CHECK_VALUE.sub("", annotation.get("name", ""))}


def _add(store: ResultStore, log: UndoLog, wanted: list[Annotation]) -> UndoLog:
    log = replace(log, annotations=[*log.annotations, *map(mark_of, wanted)])
    store.save(log)
    store.add_annotations([*map(signed, wanted)])
    return log
