"""Finding a result's subnetworks and overview, and handing over those that the user has edited."""

from collections.abc import Collection, Mapping
from functools import cache

from divanc_cyto.annotating.store import ResultStore
from divanc_cyto.annotating.stored_scene import stored_scene
from divanc_cyto.data.tables import NETWORK, Column, qualified
from divanc_cyto.feedback import note
from divanc_cyto.scene.format1 import presumed_fingerprint
from divanc_cyto.stored.fingerprints import Fingerprint, Observed, fingerprint
from divanc_cyto.stored.schema import (
    FINGERPRINT,
    RESULT_ATTRIBUTES,
    SUBNETWORK_ATTRIBUTES,
    cells,
    made_for,
)
from divanc_cyto.stored.undo_log import UndoLog
from divanc_cyto.stored.user_edits import Generated, edits_to


def find(store: ResultStore) -> dict[int, str]:
    """What each of the result's networks shows, by SUID."""
    origins = {
        suid: made_for(other.network_row(), store.namespace)
        for suid, other in store.networks().items()
        if suid != store.suid
    }
    return {suid: made[1] for suid, made in origins.items() if made and made[0] == store.suid}


def edits(parent: ResultStore, shown: Mapping[int, str]) -> dict[int, list[str]]:
    """What the user did to each of these networks, in words that follow "was"."""
    networks = parent.networks()
    now = {suid: networks[suid].observe() for suid in shown if suid in networks}
    bypassed = {name for observed in now.values() for name in observed.contents.bypasses}
    inheritance = cache(lambda: parent.inheritance(bypassed))
    scene = cache(lambda: stored_scene(parent))

    def as_made(shows: str, observed: Observed) -> Fingerprint | None:
        if text := cells(observed.network_row, parent.namespace).get(FINGERPRINT):
            return Fingerprint.parse(text)
        if (stored := scene()) is None:
            return None
        log = parent.undo_log() or UndoLog()
        styles = [] if log.style else [view.style() for view in parent.views()]
        return presumed_fingerprint(stored, shows, observed, inheritance(), styles)

    generated = {s: Generated(shown[s], one, as_made(shown[s], one)) for s, one in now.items()}
    return edits_to(generated, inheritance)


def hand_over(network: ResultStore, done: Collection[str]) -> None:
    """Make one of our networks the user's. A result of its own stays."""
    row = network.network_row()
    has_a_result = "format" in cells(row, network.namespace)
    network.delete(
        "network",
        SUBNETWORK_ATTRIBUTES if has_a_result else (*RESULT_ATTRIBUTES, *SUBNETWORK_ATTRIBUTES),
    )
    if done:
        *others, last = done
        what = f"{', '.join(others)} and {last}" if others else last
        note(
            f"Kept {row.get('name', '')!r}, which was {what}. It is yours now: later runs leave "
            "it alone.",
            important=True,
        )


def ownership(parent: ResultStore, suid: int, shows: str, made: Observed) -> list[Column]:
    """The network attributes that say whose a network is, and how it looked when it was made."""
    values = suid, parent.suid, shows, fingerprint(made).as_json()
    return [
        Column(qualified(parent.namespace, name), kind, {NETWORK: value})
        for (name, kind), value in zip(SUBNETWORK_ATTRIBUTES.items(), values, strict=True)
    ]
