"""The style and the layout of the user's own view, changed in a way that `clear` can undo."""

from dataclasses import replace
from itertools import chain, count
from xml.etree.ElementTree import tostring

from divanc_cyto.cys.annotation_cell import annotations_in, exchange_annotations
from divanc_cyto.cys.building import Ids, add_view
from divanc_cyto.cys.session import Session
from divanc_cyto.cys.view import DEFAULT_STYLE, View
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.tables import Column, in_namespace
from divanc_cyto.feedback import counted, warn
from divanc_cyto.scene.look.caption_annotations import mark_of, note_lost_captions
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.ownership import could_be_titled, has_our_mappings, restyled
from divanc_cyto.stored.schema import EARLIER_POSITION, cells
from divanc_cyto.stored.undo_log import UndoLog
from divanc_cyto.writers.session.place import Place
from divanc_cyto.writers.vizmap import style_element


def show_result(place: Place, record: UndoLog, scene: Scene, ids: Ids) -> UndoLog:
    """Style and lay out the view, made if need be. Give the record with what that displaced."""
    network = place.network
    if network.view is None:
        add_view(network, DEFAULT_STYLE, ids.placed(scene.positions), scene.frame_with_legend)
    elif scene.laid_out:
        record = _keep_positions(place, record, network.view)
        network.view.move(ids.placed(scene.positions))
        network.view.fit(scene.frame_with_legend)
    if scene.styled:
        record = _apply_style(place, record, scene.style)
    return _draw_captions(place, record, scene)


def ensure_style(session: Session, style: Style) -> str:
    """Add the style unless it is there, perhaps adjusted by the user, and give its title."""
    known = session.styles.mappings
    for title, mappings in sorted(known.items()):
        if could_be_titled(style, title) and has_our_mappings(style, mappings):
            return title
    taken = {title.lower() for title in known}
    titles = chain([style.title], (f"{style.title}_{number}" for number in count()))
    title = next(title for title in titles if title.lower() not in taken)
    session.styles.add(tostring(style_element(replace(style, title=title)), "unicode"))
    return title


def _apply_style(place: Place, record: UndoLog, style: Style) -> UndoLog:
    """Apply it to all views, as `clear` can bring back only one style for them."""
    network = place.network
    shown, *others = {view.style for view in network.views}
    if others:
        warn(
            f"The views of {network.name!r} have different styles, which were left alone. To see "
            "the clusters, choose our style for one in Cytoscape."
        )
        ensure_style(network.session, style)
        return record
    title = ensure_style(network.session, style)
    for view in network.views:
        view.restyle(title)
    if covered := network.views[0].bypasses().get("NODE_FILL_COLOR"):
        warn(
            f"Bypasses hide the cluster colours of {counted(len(covered), 'node')}. To see those, "
            "remove the bypass of Fill Color in Cytoscape's Style panel."
        )
    return restyled(record, shown, title, place.other_records().values())


def _draw_captions(place: Place, record: UndoLog, scene: Scene) -> UndoLog:
    """Replace the earlier captions and, as a layout moves the nodes, those of other results."""
    outdated = [record, *(place.other_records().values() if scene.laid_out else ())]
    marks = {mark for other in outdated for mark in other.annotations}
    view = place.network.views[0]
    drawn = scene.annotations(view.positions, in_our_style=view.style == record.style)
    gone = [a for a in annotations_in(place.network) if mark_of(a) in marks]
    exchange_annotations(place.network, gone.__contains__, drawn)
    if not scene.laid_out:
        note_lost_captions(gone, scene.namespace)
    return replace(record, annotations=[*map(mark_of, drawn)])


def _keep_positions(place: Place, record: UndoLog, view: View) -> UndoLog:
    """Store the user's own positions. After an earlier layout, that result holds them."""
    network, (x, y) = place.network, EARLIER_POSITION
    earlier, camera = view.positions(), view.camera()
    for namespace, other in [*place.other_records().items(), (place.namespace, record)]:
        if other.earlier_camera:
            camera = other.earlier_camera
            for node, row in network.rows("node").items():
                if (own := cells(row, namespace)).keys() >= {x, y}:
                    earlier[node] = own[x], own[y]
    kept = [
        Column(name, "Double", {node: earlier.get(node, (0, 0))[axis] for node in network.nodes})
        for axis, name in enumerate(EARLIER_POSITION)
    ]
    network.write("node", in_namespace(place.namespace, kept), {n: n for n in network.nodes})
    return replace(record, earlier_camera=camera).claiming(EARLIER_POSITION)
