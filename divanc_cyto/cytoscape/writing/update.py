"""Adding names, measurements, hubs or labels to a stored result, wherever they show."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from divanc_cyto.annotating import layout, styles, subnetworks
from divanc_cyto.cytoscape.building.opening import mark
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.cytoscape.writing import view_warnings
from divanc_cyto.data.drawings import Style
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Column, qualified
from divanc_cyto.feedback import listed, note, progress
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import EDGE_COLUMNS, OVERVIEW
from divanc_cyto.stored.undo_log import UndoLog


def update_result(before: Scene, after: Scene, store: LiveStore) -> None:
    """Write what differs, except in the subnetworks and captions that the user has edited."""
    log = layout.with_digest(store, store.undo_log()) or UndoLog()
    of_nodes = [column for column in after.node_columns if column not in before.node_columns]
    # Formats 1 to 3, which logged no colours, left edge cells empty that today's style reads.
    up_to_date = before.edge_columns if log.color_mapping or before.style == after.style else []
    of_edges = [column for column in after.edge_columns if column not in up_to_date]
    had, has = before.undo_log.node_columns, after.undo_log.node_columns
    added = [name for name in has if name not in had]
    dropped = [name for name in had if name.lower() not in map(str.lower, has)]
    store.refuse_clashes(log, "node", added)
    store.refuse_clashes(log, "edge", EDGE_COLUMNS)
    # Colours and labels reach a view that is off screen only when its style is applied again.
    drawn = {rule.column for rule in after.style.rules}
    restyle = before.style != after.style or any(c.name in drawn for c in of_nodes + of_edges)
    with progress("Updating the result"):
        shown = subnetworks.find(store)
        edits = subnetworks.edits(store, shown)
        unedited = [suid for suid, done in edits.items() if not done]
        log = log.claiming(added, EDGE_COLUMNS)
        if view := store.view():
            log = layout.update(store, log, view, before, after)
        store.save(log)
        store.write("node", _copied(of_nodes, {n: n for n in after.findings.indexed.nodes}))
        store.write("edge", of_edges)
        title = None
        if before.style != after.style:
            title, log = _adapt_style(store, log, after.style, unedited)
        store.save(log, *_attributes(after))
        for suid in unedited:
            own = replace(store, network=suid)
            own.delete("node", dropped)
            if name := _refill(own, after.with_only(shown[suid]), of_nodes, of_edges):
                if restyle or shown[suid] == OVERVIEW:
                    _apply_style_again(own, after.style, title)
                mark(store, suid, shown[suid], replace(own.observe(), name=name))
        if restyle:
            _apply_style_again(store, after.style, title)
        if dropped:
            store.delete("node", dropped)
            store.save(replace(log, node_columns=[n for n in log.node_columns if n not in dropped]))
        if restyle and view and view.style() == log.style:
            view_warnings.warn_of_covered_colors(view, after)
    note(f"Updated the result in {after.name!r}.")
    if edited := [shown[suid] for suid, done in edits.items() if done]:
        note(f"Left as they are, since you have worked on them: {listed(edited)}.")


def _adapt_style(
    store: LiveStore, log: UndoLog, style: Style, followers: list[int]
) -> tuple[str | None, UndoLog]:
    """Make our style show the new colours or labels, if it is in use, and give its title."""
    if _shows(store, style):
        log = styles.prepare(store, log, style, followers)
        return log.style, log
    if not (log.style or log.color_mapping):
        return None, log
    title = styles.ensure(store, log, style, followers)
    return title, styles.remember(store, replace(log, style=log.style and title), style)


def _shows(store: LiveStore, style: Style) -> bool:
    """Whether the network has this style, perhaps adjusted, or under the title of an import."""
    titles = {view.style() for view in store.views()}
    return len(titles) == 1 and styles.resembles(store.styles.read(*titles), style)


def _attributes(scene: Scene) -> list[Column]:
    """The network table without its counts, which tell a later `show` of edits since the run."""
    counts = {qualified(scene.namespace, name) for name in scene.counts}
    return [column for column in scene.network_columns if column.name not in counts]


def _apply_style_again(store: LiveStore, ours: Style, new_title: str | None) -> None:
    """Apply the views' style again, or our new one. Several different styles are left alone."""
    if new_title and _shows(store, ours):
        store.apply_style(new_title)
    elif len(titles := {view.style() for view in store.views()}) == 1:
        store.apply_style(*titles)


def _refill(
    store: LiveStore, scene: Scene, of_nodes: list[Column], of_edges: list[Column]
) -> str | None:
    """Write the new cells into the scene's one subnetwork or overview, and give its new name."""
    if overview := scene.overview:
        names = [Column(name, "String", overview.nodes) for name in (NAME, "shared name")]
        store.write("node", _copied(names + overview.node_columns, store.node_cells()["id"]))
        return overview.name
    for part in scene.subnetworks:
        nodes, own = _originals(store, scene, part.nodes), {c.name: c for c in part.node_columns}
        store.write("node", _copied([own.get(c.name, c) for c in of_nodes], nodes))
        if of_edges and scene.target_network:
            # A copy's edges have other SUIDs, but the values depend only on their ends.
            by_ends = {scene.target_network.ends[edge]: edge for edge in part.edges}
            ends = store.ends().items()
            edges = {edge: by_ends.get((nodes.get(u), nodes.get(v))) for edge, (u, v) in ends}
            store.write("edge", _copied(of_edges, edges))
        return part.name
    return None


def _originals(store: LiveStore, scene: Scene, nodes: Iterable[int]) -> dict[int, int]:
    """The parent's node for each of a subnetwork's: itself or, in a copy, its namesake."""
    rows = store.table("node").rows()
    by_name = {row.get(NAME): suid for suid, row in rows.items()}
    found = ((n if n in rows else by_name.get(scene.findings.name(n)), n) for n in nodes)
    return {own: original for own, original in found if own}


def _copied(columns: list[Column], originals: Mapping[Any, Any]) -> list[Column]:
    """The columns with each original's cell. An empty one is written too, to erase the old."""
    return [
        replace(column, values={key: column.values.get(one) for key, one in originals.items()})
        for column in columns
    ]
