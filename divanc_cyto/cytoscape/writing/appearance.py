"""Changing the style and the positions of the user's own view, in a way that can be undone."""

from dataclasses import replace

from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.rest import networks, styles
from divanc_cyto.cytoscape.rest.views import View, views_of
from divanc_cyto.cytoscape.writing import captions
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.tables import Column, in_namespace
from divanc_cyto.feedback import progress
from divanc_cyto.scene.look.style import network_style, overview_style
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.ownership import restyled
from divanc_cyto.stored.schema import EARLIER_POSITION
from divanc_cyto.stored.undo_log import UndoLog


def apply_style(place: Place, record: UndoLog, view: View | None, style: Style) -> UndoLog:
    """Make our style, and apply it if there is a view."""
    title = styles.ensure(place.cytoscape, style)
    shown = view.style() if view else title
    record = restyled(record, shown, title, place.other_records().values())
    place.save(record)
    if view:
        with progress("Applying the style"):
            styles.apply(place.cytoscape, title, place.network)
    return record


def restore_style(place: Place, record: UndoLog, view: View) -> None:
    """Go back to the earlier style, unless the user has since chosen another."""
    if view.style() != styles.find(place.cytoscape, network_style(place.namespace)):
        return
    existing = styles.titles(place.cytoscape)
    of_live_results = {other.style for other in place.other_records().values()}
    # All but the last were styles of other results, and are of no use once those are cleared.
    usable = [style for style in record.earlier_styles[:-1] if style in of_live_results]
    usable += record.earlier_styles[-1:]
    title = next((style for style in usable if style in existing), styles.DEFAULT)
    styles.apply(place.cytoscape, title, place.network)


def delete_unused_styles(place: Place) -> None:
    cytoscape = place.cytoscape
    ours = [network_style(place.namespace), overview_style(place.namespace)]
    titles = {title for style in ours if (title := styles.find(cytoscape, style))}
    if titles:
        views = (view for suid in networks.names(cytoscape) for view in views_of(cytoscape, suid))
        for title in sorted(titles - {view.style() for view in views}):
            styles.delete(cytoscape, title)


def lay_out(place: Place, record: UndoLog, view: View, scene: Scene) -> UndoLog:
    """Put the nodes in their clusters, once their earlier positions are safe in the node table."""
    with progress("Laying out"):
        positions = scene.positions
        # If some result has laid the view out already, it holds the user's own positions.
        earlier, camera = view.positions(), view.camera()
        for namespace, other in [*place.other_records().items(), (place.namespace, record)]:
            if other.earlier_camera:
                earlier |= _earlier_positions(replace(place, namespace=namespace))
                camera = other.earlier_camera

        record = replace(record, earlier_camera=camera).claiming(EARLIER_POSITION)
        place.save(record)
        kept = [
            Column(name, "Double", {node: earlier[node][axis] for node in positions})
            for axis, name in enumerate(EARLIER_POSITION)
        ]
        place.write("node", in_namespace(place.namespace, kept))
        captions.erase_those_of_others(place, view)
        # Captions first: a new annotation cancels the pending repaint of the nodes, for good.
        size = view.size()
        record = captions.draw(place, record, view, scene)
        view.move(positions)
        view.frame(scene.frame_with_legend, size)
        return record


def restore_positions(place: Place, record: UndoLog, view: View) -> None:
    if record.earlier_camera:
        captions.erase_those_of_others(place, view)
        view.move(_earlier_positions(place))
        view.set(record.earlier_camera)


def _earlier_positions(place: Place) -> dict[int, tuple[float, float]]:
    x, y = EARLIER_POSITION
    ours = place.node_cells()
    return {node: (own[x], own[y]) for node, own in ours.items() if x in own and y in own}
