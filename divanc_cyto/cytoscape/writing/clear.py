"""Taking a result out of Cytoscape."""

from dataclasses import replace

from divanc_cyto.annotating import captions, columns, layout, styles
from divanc_cyto.annotating.style_settings import is_edited, our_settings
from divanc_cyto.cytoscape.building import closing
from divanc_cyto.cytoscape.focus import keeping_focus
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.rest.styles import DEFAULT
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.tables import qualified
from divanc_cyto.feedback import counted, note, progress
from divanc_cyto.scene.look.style import network_style, overview_style
from divanc_cyto.stored.schema import UNFINISHED, parents_in
from divanc_cyto.stored.undo_log import UndoLog


def remove_result(store: LiveStore, name: str) -> None:
    log = layout.with_digest(store, store.undo_log())
    if log is None or (name.endswith(UNFINISHED) and "format" not in store.attributes()):
        if left := captions.erase(store, UndoLog()):  # which Edit > Undo can bring back
            note(f"Cleared {counted(len(left), 'annotation')} of an earlier result from {name!r}.")
        else:
            note(f"Nothing to clear: {lookup.no_result(store, name)}", important=True)
        closing.remove_unfinished(store.cytoscape)
        return

    layout.check_both_axes(store, log)
    with (
        progress("Clearing"),
        keeping_focus(store.cytoscape, store.network) as focus,
        closing.subnetworks_closed(store) as closed,
    ):
        focus.restore()
        captions.erase(store, log)
        ours = [found.title for found in styles.our_styles(store, network_style(store.namespace))]
        earlier = _earlier_style(store, log)
        if view := store.view():
            if view.style() in ours:  # else the user has chosen another
                store.apply_style(earlier)
            if layout.undo(store, log, view) and log.earlier_camera:
                view.set(log.earlier_camera)
        if log.earlier_camera:  # so that a second try does not miss the columns of the positions
            store.save(replace(log, earlier_camera=None))
        _remove_copies(store, log)
        for style in (network_style(store.namespace), overview_style(store.namespace)):
            _delete_unused_styles(store, log, style, earlier)
        columns.delete(store, log)  # last, as the log lets a second try finish the job
    also = f", and closed the {counted(closed, 'network')} made for it" if closed else ""
    note(f"Cleared the result from {name!r}{also}.")


def _earlier_style(store: LiveStore, log: UndoLog) -> str:
    existing = store.styles.titles()
    of_live_results = {other.style for other in store.other_logs().values()}
    # All but the last were styles of other results, and are of no use once those are cleared.
    usable = [style for style in log.earlier_styles[:-1] if style in of_live_results]
    return next((style for style in usable + log.earlier_styles[-1:] if style in existing), DEFAULT)


def _remove_copies(store: LiveStore, cleared: UndoLog) -> None:
    """Delete the copies of this result's columns in the subnetworks of the other results."""
    for copy in store.networks().values():
        is_copy = (
            store.network in parents_in(copy.network_row()) and "format" not in copy.attributes()
        )
        if is_copy and (log := copy.undo_log()) and cleared.style not in _styles_of(copy):
            columns.delete(copy, log)


def _delete_unused_styles(store: LiveStore, log: UndoLog, style: Style, earlier: str) -> None:
    """Delete ours unless edited or needed. A network that only inherited one gets `earlier`."""
    others = [other for other in store.networks().values() if other != store]
    for found in styles.our_styles(store, style):
        if any(styles.depends_on(other, found.title) for other in others):
            continue
        is_kept = is_edited(found, our_settings(style, store.namespace, log), store.styles.blank())
        labels = [rule.column for rule in found.rules if rule.property == "NODE_LABEL"]
        # The edits may have been made for an heir, but then it would have been given its names.
        if not is_kept or labels == [qualified(store.namespace, "label")]:
            for heir in (other for other in others if _styles_of(other) == {found.title}):
                heir.apply_style(earlier)
        if is_kept:
            note(f"Kept the style {found.title!r}, which has been edited.", important=True)
        else:
            store.styles.delete(found.title)


def _styles_of(store: LiveStore) -> set[str]:
    return {view.style() for view in store.views()}
