"""Writing a result into Cytoscape."""

from divanc_cyto.advice import option
from divanc_cyto.annotating import captions, columns, layout, styles
from divanc_cyto.cytoscape.building.closing import subnetworks_closed
from divanc_cyto.cytoscape.building.load import Loading
from divanc_cyto.cytoscape.building.opening import open_networks
from divanc_cyto.cytoscape.focus import keeping_focus
from divanc_cyto.cytoscape.reading.pull import Pulled
from divanc_cyto.cytoscape.rest import networks
from divanc_cyto.cytoscape.rest.views import ensure_view
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.cytoscape.writing import view_warnings
from divanc_cyto.data.graphs import NetworkMetadata
from divanc_cyto.data.tables import qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, note, progress, warn
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import UNFINISHED
from divanc_cyto.stored.undo_log import UndoLog

# From here on, it takes seconds to restyle the view on screen, as the Style panel reads each edge.
_MANY_EDGES = 50_000


def deliver(scene: Scene, network: Pulled, *, turn_to_it: bool = False) -> None:
    store = network.store(scene.namespace)
    _check_unchanged(scene, network)
    earlier = columns.check(store, scene.undo_log.node_columns, laid_out=scene.laid_out)
    columns.note_if_a_subnetwork(store)

    with keeping_focus(store.cytoscape, network.suid) as focus:
        if turn_to_it:
            focus.wanted = network.suid
        with progress("Writing the columns"), subnetworks_closed(store):
            log = columns.write(store, earlier, scene)
        note(f"Wrote the {qualified(store.namespace, '')} columns to {network.name!r}.")
        log, bypassed = _display(store, log, scene, network)
        _open_best(scene, network, log, bypassed=bypassed)
        # Last, as on screen each caption repaints the view and rebuilds the Annotation panel.
        if scene.laid_out and (view := store.view()):
            layout.lay_out(store, log, view, scene)


def deliver_to_loaded(scene: Scene, network: Pulled, load: Loading) -> None:
    """Deliver to the unfinished network of a file.

    While its view is on screen, the desktop styles and paints all of it again after each change.
    So the view comes late, and the captions and the name once a subnetwork is in front of it.
    A large one waits till then for its style too.
    """
    cytoscape, store = network.cytoscape, network.store(scene.namespace)
    with progress("Writing the columns"):
        log = columns.write(store, None, scene, load.edge_columns())
        if scene.styled:
            log = styles.prepare(store, log, scene.style)
    with keeping_focus(cytoscape, network.suid) as focus:
        focus.wanted = network.suid
        with progress("Making the view"):
            positions = load.positions or scene.positions
            view = ensure_view(cytoscape, network.suid)
            view.move(positions)
        is_large = len(network.target_network.ends) >= _MANY_EDGES
        if log.style and not is_large:
            store.apply_style(log.style)
        _open_best(scene, network, log, bypassed=False)
        if log.style and is_large:
            with progress("Applying the style"):
                store.apply_style(log.style)
        if scene.laid_out and load.positions:
            layout.lay_out(store, log, view, scene)
        elif scene.laid_out or scene.scale:  # there are no earlier positions to go back to
            with progress("Drawing the captions"):
                captions.draw(store, log, view, scene)
        if scene.laid_out:
            view.frame(scene.frame_with_legend, load.view_size)
        else:
            view.fit()
        networks.rename(cytoscape, network.suid, network.name)
    note(f"Loaded {network.name!r} into Cytoscape as a new network, with the result.")


def _open_best(scene: Scene, network: Pulled, log: UndoLog, *, bypassed: bool) -> None:
    store, style = network.store(scene.namespace), log.style if scene.styled else None
    open_networks(store, scene, network.target_network.ends, style, bypassed=bypassed)
    if scene.opened:
        note(f"Opened {counted(len(scene.opened), 'subnetwork')}, starting from the best cluster.")


def _check_unchanged(scene: Scene, network: Pulled) -> None:
    """Stop if the network has changed: commands would take another, or skip nodes, silently."""
    if not network.target_network.labels.keys() >= set(scene.findings.indexed.nodes):
        raise DivancError(
            f"This result is not one of {network.name!r}. Cluster `network.graph`, as pull() "
            "gave it, and push that."
        )
    cytoscape = network.cytoscape
    if (
        network.suid not in networks.names(cytoscape)
        or not networks.members(cytoscape, network.suid, "nodes")
        >= network.target_network.labels.keys()
        or networks.members(cytoscape, network.suid, "edges") != network.target_network.ends.keys()
    ):
        raise DivancError(
            f"{network.name!r} was edited, closed or reopened in Cytoscape after it was read. "
            "Nothing was written. Run again."
        )
    if network.name.endswith(UNFINISHED):
        raise DivancError(
            f"{network.name!r} is what an interrupted run left. Run that again, or choose another "
            "network."
        )


def _display(store: LiveStore, log: UndoLog, scene: Scene, network: Pulled) -> tuple[UndoLog, bool]:
    """Style the view. Give the log, and whether bypasses were seen."""
    view = store.view()
    if view is None:
        warn(
            f"{network.name!r} has no view, so it got the columns but no colours or layout. To "
            "see them, select it in Cytoscape, press Create View, and run again."
        )
        if scene.styled:
            log = styles.prepare(store, log, scene.style)
        return log, False

    styled = scene.styled and styles.can_be_restyled(store, network.name)
    # Before the style, whose repaint a change of the annotations would cancel.
    if not scene.laid_out:
        log = captions.draw(store, log, view, scene, styled=styled)
    bypassed = view_warnings.warn_of_hidden(view, network.graph)
    if styled:
        if scene.scale and not scene.laid_out:
            outline = option("layout", True)
            note(f"The colours show {scene.scale.name!r}. {outline} would outline the clusters.")
        log = styles.apply(store, log, scene.style)
        bypassed |= view_warnings.warn_of_covered_colors(view, scene)
        if NetworkMetadata.of(network.graph).selected:
            note("Selected nodes are drawn yellow. Click the background to see their colours.")
    return log, bypassed
