"""Adding names, measurements or labels to a stored result, wherever they show."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from divanc_cyto.cytoscape.building import children
from divanc_cyto.cytoscape.place import Place
from divanc_cyto.cytoscape.reading import inspection
from divanc_cyto.cytoscape.rest import styles
from divanc_cyto.cytoscape.rest.views import view_of, views_of
from divanc_cyto.cytoscape.writing import captions, view_warnings
from divanc_cyto.data.drawings import Drawing
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Column, keyed_by, qualified
from divanc_cyto.feedback import listed, note, progress
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.undo_log import UndoLog


def update_result(before: Scene, after: Scene, place: Place) -> None:
    """Write what differs, everywhere but in children and captions that the user has worked on."""
    record = place.record() or UndoLog()
    old = {column.name: column for column in before.node_columns}
    columns = [column for column in after.node_columns if column != old.get(column.name)]
    added = [name for name in after.record.node_columns if name not in before.record.node_columns]
    place.refuse_clashes(record, {"node": added})
    # Colours and labels reach a view that is off screen only when its style is applied again.
    restyle = not {rule.column for rule in after.style.rules}.isdisjoint(c.name for c in columns)
    with progress("Updating the result"):
        shown = children.find(place)
        work = inspection.work_on_children(place, shown)
        record = record.claiming(added)
        if view := view_of(place.cytoscape, place.network):
            record = captions.update(place, record, view, before, after)
        place.save(record)
        place.write("node", [_for_all(column, after.findings.indexed.nodes) for column in columns])
        place.save(record, *_facts(after))
        for suid, shows in shown.items():
            if not work[suid]:
                _update_child(after, place, suid, shows, columns, restyle)
        if restyle:
            _apply_its_style_again(place)
        if restyle and view and view.style() == record.style:
            view_warnings.warn_of_covered_colors(view, after)
    note(f"Updated the result in {after.name!r}.")
    if worked_on := [shows for suid, shows in shown.items() if work[suid]]:
        note(f"Left as they are, since you have worked on them: {listed(worked_on)}.")


def _facts(scene: Scene) -> list[Column]:
    """The network table without its counts, which tell a later `show` of edits since the run."""
    counts = {qualified(scene.namespace, name) for name in scene.counts}
    return [column for column in scene.network_columns if column.name not in counts]


def _apply_its_style_again(place: Place) -> None:
    """Apply the view's style again, unless there are several views, which would all get it."""
    if len(views := views_of(place.cytoscape, place.network)) == 1:
        styles.apply(place.cytoscape, views[0].style(), place.network)


def _for_all(column: Column, keys: Iterable[Any]) -> Column:
    """The column with a cell for each key, so that one whose name is gone is emptied."""
    return replace(column, values={key: column.values.get(key) for key in keys})


def _update_child(
    scene: Scene, parent: Place, suid: int, shows: str, columns: list[Column], restyle: bool
) -> None:
    child = replace(parent, network=suid)
    part = scene.with_only(shows)
    if part.overview:
        name = part.overview.name
        _refill_overview(child, part.overview)
    elif part.subnetworks:
        name = part.subnetworks[0].name
        twins = _twins(child, scene, part.subnetworks[0].nodes)
        child.write("node", keyed_by(twins, [_for_all(column, twins) for column in columns]))
    else:
        return
    if restyle or part.overview:
        _apply_its_style_again(child)
    children.mark(parent, suid, shows, replace(inspection.observe(child), name=name))


def _twins(child: Place, scene: Scene, nodes: Iterable[int]) -> dict[int, int]:
    """The SUID that each node has in the child: its own or, in a copy, that of its namesake."""
    rows = child.table("node").rows()
    by_name = {row.get(NAME): suid for suid, row in rows.items()}
    found = {
        node: node if node in rows else by_name.get(scene.findings.name(node)) for node in nodes
    }
    return {node: twin for node, twin in found.items() if twin}


def _refill_overview(place: Place, overview: Drawing) -> None:
    suids = {own["id"]: node for node, own in place.node_cells().items()}
    names = [Column(name, "String", overview.nodes) for name in ("name", "shared name")]
    columns = [_for_all(column, suids) for column in names + overview.node_columns]
    place.write("node", keyed_by(suids, columns))
