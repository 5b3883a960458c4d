"""Taking a result out of Cytoscape."""

from divanc_cyto.annotating import captions, columns, layout, styles
from divanc_cyto.annotating.style_settings import is_edited, our_settings
from divanc_cyto.cytoscape.building import closing
from divanc_cyto.cytoscape.focus import keeping_focus
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.rest.styles import DEFAULT
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.tables import qualified
from divanc_cyto.feedback import counted, note, progress
from divanc_cyto.scene.look.style import network_style, overview_style
from divanc_cyto.stored.schema import UNFINISHED, parents_in
from divanc_cyto.stored.undo_log import UndoLog


def remove_result(place: Place, name: str) -> None:
    log = layout.with_digest(place, place.undo_log())
    if log is None or (name.endswith(UNFINISHED) and "format" not in place.facts()):
        if left := captions.erase(place, UndoLog()):  # which Edit > Undo can bring back
            note(f"Cleared {counted(len(left), 'annotation')} of an earlier result from {name!r}.")
        else:
            note(f"Nothing to clear: {lookup.no_result(place, name)}", important=True)
        closing.remove_unfinished(place.cytoscape)
        return

    layout.check_both_axes(place, log)
    with (
        progress("Clearing"),
        keeping_focus(place.cytoscape, place.network) as focus,
        closing.subnetworks_closed(place) as closed,
    ):
        focus.restore()
        captions.erase(place, log)
        ours = [found.title for found in styles.our_styles(place, network_style(place.namespace))]
        earlier = _earlier_style(place, log)
        if view := place.view():
            if view.style() in ours:  # else the user has chosen another
                place.apply_style(earlier)
            if layout.undo(place, log, view) and log.earlier_camera:
                view.set(log.earlier_camera)
        _remove_copies(place, log)
        for style in (network_style(place.namespace), overview_style(place.namespace)):
            _delete_unused_styles(place, log, style, earlier)
        columns.delete(place, log)  # last, as the log lets a second try finish the job
    also = f", and closed the {counted(closed, 'network')} made for it" if closed else ""
    note(f"Cleared the result from {name!r}{also}.")


def _earlier_style(place: Place, log: UndoLog) -> str:
    existing = place.styles.titles()
    of_live_results = {other.style for other in place.other_logs().values()}
    # All but the last were styles of other results, and are of no use once those are cleared.
    usable = [style for style in log.earlier_styles[:-1] if style in of_live_results]
    return next((style for style in usable + log.earlier_styles[-1:] if style in existing), DEFAULT)


def _remove_copies(place: Place, cleared: UndoLog) -> None:
    """Delete the copies of this result's columns in the subnetworks of the other results."""
    for copy in place.networks().values():
        is_copy = place.network in parents_in(copy.network_row()) and "format" not in copy.facts()
        if is_copy and (log := copy.undo_log()) and cleared.style not in _styles_of(copy):
            columns.delete(copy, log)


def _delete_unused_styles(place: Place, log: UndoLog, style: Style, earlier: str) -> None:
    """Delete ours unless edited or needed. A network that only inherited one gets `earlier`."""
    others = [other for other in place.networks().values() if other != place]
    for found in styles.our_styles(place, style):
        if any(styles.depends_on(other, found.title) for other in others):
            continue
        is_kept = is_edited(found, our_settings(style, place.namespace, log), place.styles.blank())
        labels = [rule.column for rule in found.rules if rule.property == "NODE_LABEL"]
        # The edits may have been made for an heir, but then it would have been given its names.
        if not is_kept or labels == [qualified(place.namespace, "label")]:
            for heir in (other for other in others if _styles_of(other) == {found.title}):
                heir.apply_style(earlier)
        if is_kept:
            note(f"Kept the style {found.title!r}, which has been edited.", important=True)
        else:
            place.styles.delete(found.title)


def _styles_of(place: Place) -> set[str]:
    return {view.style() for view in place.views()}
