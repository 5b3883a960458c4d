"""Taking a result out of Cytoscape."""

from dataclasses import replace

from divanc_cyto.cytoscape.building import children, new_network
from divanc_cyto.cytoscape.focus import keeping_focus
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.views import view_of
from divanc_cyto.cytoscape.writing import appearance, captions
from divanc_cyto.feedback import counted, note, progress
from divanc_cyto.stored.schema import UNFINISHED, parents_in
from divanc_cyto.stored.undo_log import UndoLog


def remove_result(place: Place, name: str) -> None:
    record = place.record()
    if record is None or (name.endswith(UNFINISHED) and "format" not in place.facts()):
        note(f"Nothing to clear: {lookup.no_result(place, name)}", important=True)
        new_network.remove_unfinished(place.cytoscape)
        return

    with (
        progress("Clearing"),
        keeping_focus(place.cytoscape, place.network) as focus,
        children.dismissed(place) as removed,
    ):
        focus.restore()
        view = view_of(place.cytoscape, place.network)
        captions.erase(place, record, view)
        if view:
            appearance.restore_style(place, record, view)
            appearance.restore_positions(place, record, view)
        _remove_copies(place, record)
        appearance.delete_unused_styles(place)
        place.remove_columns(record)  # last, as the record lets a second try finish the job
    also = f", and closed the {counted(removed, 'network')} made for it" if removed else ""
    note(f"Cleared the result from {name!r}{also}.")


def _remove_copies(place: Place, cleared: UndoLog) -> None:
    """Delete the copies of this result's columns in the subnetworks of the other results."""
    for suid in networks.names(place.cytoscape):
        copy = replace(place, network=suid)
        is_copy = place.network in parents_in(copy.network_row()) and "format" not in copy.facts()
        if is_copy and (record := copy.record()) and not _has_style(copy, cleared.style):
            copy.remove_columns(record)


def _has_style(place: Place, title: str | None) -> bool:
    view = view_of(place.cytoscape, place.network)
    return view is not None and view.style() == title
