"""Adding names, measurements, hubs or labels to a stored result, wherever they show."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from divanc_cyto.annotating import layout, styles, subnetworks
from divanc_cyto.cytoscape.building.opening import mark
from divanc_cyto.cytoscape.store import LiveStore
from divanc_cyto.cytoscape.writing import view_warnings
from divanc_cyto.data.drawings import Drawing, Style
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Column, keyed_by, qualified
from divanc_cyto.feedback import listed, note, progress
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import OVERVIEW
from divanc_cyto.stored.undo_log import UndoLog


def update_result(before: Scene, after: Scene, store: LiveStore) -> None:
    """Write what differs, except in the subnetworks and captions that the user has edited."""
    log = layout.with_digest(store, store.undo_log()) or UndoLog()
    columns = [column for column in after.node_columns if column not in before.node_columns]
    stored = {qualified(store.namespace, name) for name in log.edge_columns}
    of_edges = [c for c in after.edge_columns if c.name in stored and c not in before.edge_columns]
    had, has = before.undo_log.node_columns, after.undo_log.node_columns
    added = [name for name in has if name not in had]
    dropped = [name for name in had if name.lower() not in map(str.lower, has)]
    store.refuse_clashes(log, "node", added)
    # Colours and labels reach a view that is off screen only when its style is applied again.
    drawn = {rule.column for rule in after.style.rules}
    restyle = before.style != after.style or not drawn.isdisjoint(
        c.name for c in columns + of_edges
    )
    with progress("Updating the result"):
        shown = subnetworks.find(store)
        edits = subnetworks.edits(store, shown)
        unedited = [suid for suid, done in edits.items() if not done]
        log = log.claiming(added)
        if view := store.view():
            log = layout.update(store, log, view, before, after)
        store.save(log)
        store.write("node", [_for_all(column, after.findings.indexed.nodes) for column in columns])
        store.write("edge", of_edges)
        title = None
        if before.style != after.style:
            title, log = _adapt_style(store, log, after.style, unedited)
        store.save(log, *_attributes(after))
        for suid in unedited:
            own = replace(store, network=suid)
            own.delete("node", dropped)
            if name := _refill(own, after, shown[suid], columns, of_edges):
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


def _for_all(column: Column, keys: Iterable[Any]) -> Column:
    """The column with a cell for each key, so that one whose name is gone is emptied."""
    return replace(column, values={key: column.values.get(key) for key in keys})


def _copied(column: Column, models: Mapping[int, Any]) -> Column:
    return replace(column, values={key: column.values.get(model) for key, model in models.items()})


def _refill(
    store: LiveStore, scene: Scene, shows: str, columns: list[Column], of_edges: list[Column]
) -> str | None:
    """Write the new cells into a subnetwork or the overview, and give its new name."""
    part = scene.with_only(shows)
    if part.overview:
        _refill_overview(store, part.overview)
        return part.overview.name
    for subnetwork in part.subnetworks:
        twins = _twins(store, scene, subnetwork.nodes)
        own = {column.name: column for column in subnetwork.node_columns}
        cells = [_for_all(own.get(column.name, column), twins) for column in columns]
        store.write("node", keyed_by(twins, cells))
        if of_edges and scene.target_network:
            # A copy's edges have other SUIDs, but the values depend only on their ends.
            ends = scene.target_network.ends
            like = {tuple(map(twins.get, ends[edge])): edge for edge in subnetwork.edges}
            models = {edge: like.get(pair) for edge, pair in store.ends().items()}
            store.write("edge", [_copied(column, models) for column in of_edges])
        return subnetwork.name
    return None


def _twins(store: LiveStore, scene: Scene, nodes: Iterable[int]) -> dict[int, int]:
    """The SUID that each node has in a subnetwork: its own or, in a copy, that of its namesake."""
    rows = store.table("node").rows()
    by_name = {row.get(NAME): suid for suid, row in rows.items()}
    found = {
        node: node if node in rows else by_name.get(scene.findings.name(node)) for node in nodes
    }
    return {node: twin for node, twin in found.items() if twin}


def _refill_overview(store: LiveStore, overview: Drawing) -> None:
    suids = {own["id"]: node for node, own in store.node_cells().items()}
    names = [Column(name, "String", overview.nodes) for name in ("name", "shared name")]
    columns = [_for_all(column, suids) for column in names + overview.node_columns]
    store.write("node", keyed_by(suids, columns))
