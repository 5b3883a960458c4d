"""Writing a result into Cytoscape."""

from collections.abc import Iterable
from dataclasses import replace

from divanc_cyto.advice import option
from divanc_cyto.cytoscape.building import children
from divanc_cyto.cytoscape.building.load import Loading
from divanc_cyto.cytoscape.building.new_children import ChildMaker
from divanc_cyto.cytoscape.focus import keeping_focus
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import networks, styles
from divanc_cyto.cytoscape.rest.views import View, ensure_view, views_of
from divanc_cyto.cytoscape.writing import appearance, captions, view_warnings
from divanc_cyto.data.graphs import Origin
from divanc_cyto.data.tables import NETWORK, Column, qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note, progress, warn
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.ownership import refuse_overview
from divanc_cyto.stored.schema import EARLIER_POSITION, MEASUREMENTS, OWN_FACTS, UNFINISHED
from divanc_cyto.stored.undo_log import UndoLog

# From here on, it takes seconds to restyle the view on screen, as the Style panel reads each edge.
_MANY_EDGES = 50_000


def deliver(scene: Scene, network: Pulled, *, turn_to_it: bool = False) -> None:
    place = Place(network.cytoscape, network.suid, scene.namespace)
    _check_unchanged(scene, network)
    _check_origin(place, network)
    earlier = _check_names(place, scene)

    with keeping_focus(place.cytoscape, network.suid) as focus:
        if turn_to_it:
            focus.wanted = network.suid
        with progress("Writing the columns"), children.dismissed(place):
            record = _write_columns(place, earlier, scene)
        note(f"Wrote the {qualified(place.namespace, '')} columns to {network.name!r}.")
        record, bypassed = _display(place, record, scene, network)
        ChildMaker(place).open_all(scene, network.canvas.ends, record.style, bypassed=bypassed)


def deliver_to_loaded(scene: Scene, network: Pulled, load: Loading) -> None:
    """Deliver to the unfinished network of a file.

    While its view is on screen, the desktop styles and paints all of it again after each change.
    So the view comes late, and the captions and the name once a subnetwork is in front of it.
    A large one waits till then for its style too.
    """
    cytoscape = network.cytoscape
    place = Place(cytoscape, network.suid, scene.namespace)
    with progress("Writing the columns"):
        record = _write_columns(place, None, scene, load.edge_columns())
        if scene.styled:
            record = appearance.apply_style(place, record, None, scene.style)
    with keeping_focus(cytoscape, network.suid) as focus:
        focus.wanted = network.suid
        with progress("Making the view"):
            positions = load.positions or scene.positions
            view = ensure_view(cytoscape, network.suid)
            view.move(positions)
        is_large = len(network.canvas.ends) >= _MANY_EDGES
        if record.style and not is_large:
            styles.apply(cytoscape, record.style, network.suid)
        ChildMaker(place).open_all(scene, network.canvas.ends, record.style, bypassed=False)
        if record.style and is_large:
            with progress("Applying the style"):
                styles.apply(cytoscape, record.style, network.suid)
        if scene.laid_out and load.positions:
            appearance.lay_out(place, record, view, scene)
        elif scene.laid_out or scene.scale:  # there are no earlier positions to go back to
            with progress("Drawing the captions"):
                captions.draw(place, record, view, scene)
        if scene.laid_out:
            view.frame(scene.frame_with_legend, load.view_size)
        else:
            view.fit()
        networks.rename(cytoscape, network.suid, network.name)
    note(f"Loaded {network.name!r} into Cytoscape as a new network, with the result.")


def _check_unchanged(scene: Scene, network: Pulled) -> None:
    """Stop if the network has changed: commands would take another, or skip nodes, silently."""
    if not network.canvas.labels.keys() >= set(scene.findings.indexed.nodes):
        raise DivancError(
            f"This result is not one of {network.name!r}. Cluster `network.graph`, as pull() "
            "gave it, and push that."
        )
    cytoscape = network.cytoscape
    if (
        network.suid not in networks.names(cytoscape)
        or not networks.members(cytoscape, network.suid, "nodes") >= network.canvas.labels.keys()
        or networks.members(cytoscape, network.suid, "edges") != network.canvas.ends.keys()
    ):
        raise DivancError(
            f"{network.name!r} was edited, closed or reopened in Cytoscape after it was read. "
            "Nothing was written. Run again."
        )


def _check_origin(place: Place, network: Pulled) -> None:
    """Stop or tell if the network is one of ours: current after `show`, but seldom meant."""
    if network.name.endswith(UNFINISHED):
        raise DivancError(
            f"{network.name!r} is what an interrupted run left. Run that again, or choose another "
            "network."
        )
    refuse_overview(place.network_row(), place.namespace)
    if origin := children.origin(place):
        parent, shows = origin
        note(
            f"This network is only {shows}. For the whole, give {option('network')} {parent}.",
            important=True,
        )


def _check_names(place: Place, scene: Scene) -> UndoLog | None:
    """Stop if a column that we need is the user's. Give the record of any earlier result."""
    earlier, new = place.record(), scene.record
    nodes = [*new.node_columns, *(EARLIER_POSITION if scene.laid_out else ())]
    place.refuse_clashes(earlier, {"node": nodes, "edge": new.edge_columns, "network": OWN_FACTS})
    return earlier


def _write_columns(
    place: Place, earlier: UndoLog | None, scene: Scene, of_edges: Iterable[Column] = ()
) -> UndoLog:
    # First claim the names, and mark any earlier result as no longer whole.
    new = scene.record
    record = replace(earlier or new, edge_columns=new.edge_columns).claiming(new.node_columns)
    place.save(record, *(replace(c, values={NETWORK: None}) for c in scene.network_columns))

    # The user's own positions outlive a rerun, unless they are a copy from a parent.
    kept = [n for n in EARLIER_POSITION if n in record.node_columns and record.earlier_camera]
    # Deleted, not overwritten: that also empties the cells of nodes hidden in a group.
    place.delete("node", [name for name in record.node_columns if name not in kept])
    place.delete("edge", record.edge_columns)
    if earlier and not scene.findings.measurements:
        place.delete("network", [MEASUREMENTS])
    place.write("node", scene.node_columns)
    place.write("edge", [*of_edges, *scene.edge_columns])
    record = replace(record, node_columns=new.node_columns + kept, imported=False)
    place.save(record, *scene.network_columns)
    return record


def _display(place: Place, record: UndoLog, scene: Scene, network: Pulled) -> tuple[UndoLog, bool]:
    """Style and lay out the view. Give the record, and whether bypasses were seen."""
    views = views_of(place.cytoscape, network.suid)
    if not views:
        warn(
            f"{network.name!r} has no view, so it got the columns but no colours or layout. To "
            "see them, select it in Cytoscape, press Create View, and run again."
        )
        if scene.styled:
            record = appearance.apply_style(place, record, None, scene.style)
        return record, False

    view = views[0]
    styled = scene.styled and _can_be_restyled(views, network.name)
    # Before the style, whose repaint a change of the annotations would cancel.
    if not scene.laid_out and (record.annotations or scene.scale):
        record = captions.draw(place, record, view, scene, styled=styled)
    bypassed = view_warnings.warn_of_hidden(view, network.graph)
    if styled:
        if scene.scale and not scene.laid_out:
            outline = option("layout", True)
            note(f"The colours show {scene.scale.name!r}. {outline} would outline the clusters.")
        record = appearance.apply_style(place, record, view, scene.style)
        bypassed |= view_warnings.warn_of_covered_colors(view, scene)
        if Origin.of(network.graph).selected:
            note("Selected nodes are drawn yellow. Click the background to see their colours.")
    if scene.laid_out:
        record = appearance.lay_out(place, record, view, scene)
    return record, bypassed


def _can_be_restyled(views: list[View], name: str) -> bool:
    """Whether all views have one style. A style goes to all, so several could not come back."""
    if len(views) > 1 and len({view.style() for view in views}) > 1:
        warn(
            f"The views of {name!r} have different styles, which were left alone. To see the "
            "clusters, give them one style and run again."
        )
        return False
    return True
