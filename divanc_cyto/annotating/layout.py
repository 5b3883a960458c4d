"""Laying out the user's view by cluster, and going back, without losing an arrangement of theirs.

The positions from before the first layout are kept in two of the result's columns.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from divanc_cyto.annotating import captions, saved_positions
from divanc_cyto.annotating.store import ResultStore, View
from divanc_cyto.annotating.stored_scene import stored_scene
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.tables import Column, in_namespace, qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import progress, warn
from divanc_cyto.scene.format3 import as_format3
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import EARLIER_POSITION, digest, in_tenths
from divanc_cyto.stored.undo_log import UndoLog


def check(store: ResultStore, log: UndoLog | None) -> None:
    """Stop if the user has taken a name of the earlier positions, or renamed one of the two."""
    store.refuse_clashes(log, "node", EARLIER_POSITION)
    check_both_axes(store, log)


def check_both_axes(store: ResultStore, log: UndoLog | None) -> None:
    there = store.columns("node") & {*EARLIER_POSITION} if log and log.earlier_camera else set()
    if len(there) == 1:
        gone, left = (
            qualified(store.namespace, name)
            for name in sorted(EARLIER_POSITION, key=there.__contains__)
        )
        raise DivancError(
            f"The node column {gone} was renamed or deleted. With {left}, it holds your positions "
            "from before the layout. Nothing was changed. Give it that name again, or, to go on "
            f"without those positions, delete or rename {left} too."
        )


def with_digest(store: ResultStore, log: UndoLog | None) -> UndoLog | None:
    """The log, with a digest of its layout if it is of format 1 to 3, which kept none.

    That layout is made again from the result, so call this before the result is changed.
    """
    if log and log.earlier_camera and not log.layouts and (scene := stored_scene(store)):
        moved, scene = _earlier_positions(store), as_format3(scene)
        either = (replace(scene, laid_out=True, captioned=one).positions for one in (True, False))
        return replace(log, layouts=[_digest(positions, moved) for positions in either])
    return log


def lay_out(store: ResultStore, log: UndoLog, view: View, scene: Scene) -> UndoLog:
    """Put the nodes in their clusters, once the user's positions are safe in the node table."""
    with progress("Laying out"):
        now, camera = view.positions(), view.camera()
        positions = {n: xy for n, xy in store.by_id("node", scene.positions).items() if n in now}
        # If some result has laid the view out already, it holds the user's first positions.
        earlier, is_ours = dict(now), False
        for owner, its_log in _holders(store, log):
            kept = _earlier_positions(owner)
            is_ours |= _digest(now, kept) in its_log.layouts
            earlier.update(kept)
            camera = its_log.earlier_camera or camera
        if not is_ours and _digest(earlier, now) != _digest(now, now):
            what = "The view has changed since the last layout. Your positions"
            saved_positions.save(store, now, what)

        # Until the nodes have moved, a failure can leave either arrangement.
        layouts = [_digest(now, positions), _digest(positions, positions)]
        log = replace(log, earlier_camera=camera, layouts=layouts).claiming(EARLIER_POSITION)
        store.save(log)
        axes = [
            Column(name, "Double", {node: earlier[node][axis] for node in positions})
            for axis, name in enumerate(EARLIER_POSITION)
        ]
        store.write("node", in_namespace(store.namespace, axes))
        captions.erase_those_of_others(store)
        # Captions first: a new annotation cancels Cytoscape's pending repaint of the nodes.
        log = captions.draw(store, log, view, scene)
        view.move(positions)
        view.frame(scene.frame_with_legend)
        log = replace(log, layouts=layouts[1:])
        store.save(log)
        return log


def update(store: ResultStore, log: UndoLog, view: View, before: Scene, after: Scene) -> UndoLog:
    """Renew the captions. If they need another layout and the view is still ours, it gets that."""
    if old := captions.outlined(log, view, before):
        new = replace(after, laid_out=True)
        # Other labels can change the layout, and so can other clusters that changed.
        if old.positions == new.positions and old.cache.groups == new.cache.groups:
            return captions.update(store, log, view, new)
        if _digest(view.positions(), old.positions) == _digest(old.positions, old.positions):
            return lay_out(store, log, view, new)
    return captions.update(store, log, view, after)


def undo(store: ResultStore, log: UndoLog, view: View) -> bool:
    """Move the nodes back if they are where we put them, and say whether they are back.

    Otherwise the view stays, and the earlier positions are saved unless another result has them.
    """
    if not log.earlier_camera:
        return False
    now, earlier = view.positions(), _earlier_positions(store)
    if not earlier:
        warn("The columns with your positions from before the layout are gone, so the nodes stay.")
    elif _digest(now, earlier) in [*log.layouts, _digest(earlier, earlier)]:
        captions.erase_those_of_others(store)
        view.move(earlier)
        return True
    elif not any(_earlier_positions(owner) == earlier for owner, _ in _holders(store, None)):
        what = "The view stays as you left it. The positions from before the layout"
        saved_positions.save(store, earlier, what)
    return False


def _holders(store: ResultStore, own: UndoLog | None) -> list[tuple[ResultStore, UndoLog]]:
    """The network's results that hold earlier positions, this one last."""
    others = {store.in_namespace(name): log for name, log in store.other_logs().items()}
    logs = [*((other, with_digest(other, log)) for other, log in others.items()), (store, own)]
    return [(owner, log) for owner, log in logs if log and log.earlier_camera]


def _earlier_positions(store: ResultStore) -> Positions:
    xs, ys = map(store.node_cells().__getitem__, EARLIER_POSITION)
    return {node: (x, ys[node]) for node, x in xs.items() if node in ys}


def _digest(positions: Positions, nodes: Collection[Any]) -> str:
    """A digest of where these nodes are. It has no ids, which change when a session is opened."""
    return digest(sorted([*map(in_tenths, positions.get(node, ()))] for node in nodes))
