"""Putting a result on a network of a session, in place of any earlier one of its name."""

from collections.abc import Iterable

from divanc_cyto.advice import command, option
from divanc_cyto.annotating import captions, columns, layout, styles
from divanc_cyto.cys.building import Ids, add_view, make_current
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.cys.session import KINDS, LOCAL
from divanc_cyto.cys.view import DEFAULT_STYLE
from divanc_cyto.data.tables import Kind, qualified
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import note
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.schema import RESULT_ATTRIBUTES, cells
from divanc_cyto.stored.undo_log import UndoLog
from divanc_cyto.writers.session import subnetworks
from divanc_cyto.writers.session.store import FileStore


def put_result(scene: Scene, network: Network, ids: Ids) -> None:
    store = FileStore(network, scene.namespace, ids)
    earlier = check(store, scene.undo_log.node_columns, laid_out=scene.laid_out)
    columns.note_if_a_subnetwork(store)
    subnetworks.remove(store)
    log = _display(store, columns.write(store, earlier, scene), scene)
    _show_our_columns_last(store)
    subnetworks.add(store, scene, ids, log)
    _focus_on(network)


def check(store: FileStore, node_columns: Iterable[str], *, laid_out: bool) -> UndoLog | None:
    """Stop if a result would harm something that is there. Give any earlier result's log."""
    if log := columns.check(store, node_columns, laid_out=laid_out):
        _refuse_shared(store, "node", log.node_columns)
        _refuse_shared(store, "edge", log.edge_columns)
        _refuse_shared(store, "network", RESULT_ATTRIBUTES)
    return log


def _refuse_shared(store: FileStore, kind: Kind, names: Iterable[str]) -> None:
    """Stop if replacing a column would change other networks, or break a link to it."""
    network, session = store.network, store.network.session
    path = session.table_path(network.id, LOCAL, kind)
    for own in sorted(store.columns(kind) & {*map(str.lower, names)}):
        name = qualified(store.namespace, own)
        if not network.table(kind).find(name) or name.lower() in session.links.taken_from(path):
            raise DivancError(
                f"The earlier result shares its column {name} with other tables, as it does "
                f"after an import. Give another {option('name')}, or open the session, run "
                f"{command('clear')} and save it."
            )


def _display(store: FileStore, log: UndoLog, scene: Scene) -> UndoLog:
    """Style and lay out the view, which is made if there is none."""
    had_a_view = bool(store.views())
    if not had_a_view:
        positions = store.by_id("node", scene.positions)
        add_view(store.network, DEFAULT_STYLE, positions, scene.frame_with_legend)
    view = store.views()[0]
    if scene.styled and styles.can_be_restyled(store, store.network.name):
        log = styles.apply(store, log, scene.style)
        styles.warn_of_bypasses(len(view.bypasses().get("NODE_FILL_COLOR", ())), scene)
    if scene.laid_out and had_a_view:
        return layout.lay_out(store, log, view, scene)
    return captions.draw(store, log, view, scene)


def _show_our_columns_last(store: FileStore) -> None:
    """Put the namespace's columns after the user's in the Table panel."""
    session = store.network.session
    for kind in KINDS:
        ours = [name for name in store.column_names(kind) if cells({name: True}, store.namespace)]
        session.links.show_last(session.table_path(store.network.id, LOCAL, kind), ours)


def _focus_on(network: Network) -> None:
    """Make the network current, unless that would change the table of another."""
    current = [one for one in networks_of(network.session) if one.is_current]
    if not current:
        make_current(network)
    elif network.id not in (one.id for one in current):
        note(f"The session still opens on {current[0].name!r}. The result is in {network.name!r}.")
