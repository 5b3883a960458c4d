"""The fingerprints of format 1, which stored none: its networks are made again to compare with."""

import re
from collections.abc import Collection
from dataclasses import replace

from divanc_cyto.data.tables import Column, qualified
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.fingerprints import (
    Contents,
    Fingerprint,
    Observed,
    fingerprint,
    new_overview,
    new_subnetwork,
)


def presumed_fingerprint(
    stored: Scene, shows: str, now: Observed, parent: Contents, styles: Collection[str | None]
) -> Fingerprint | None:
    """The fingerprint that a network would have had, or None if the stored result has none such.

    Args:
        styles: Other titles that it may have been given: without our style, its parent's.
    """
    again = _remade(stored, shows, parent)
    if again is None:
        return None
    # Renaming a network leaves its shared name, and the parent's name in that.
    shared_name = now.network_row.get("shared name")
    is_as_named = now.name == shared_name and now.name.startswith(f"{again.name.split(' (')[0]} (")
    is_ours = re.fullmatch(re.escape(again.style or "") + r"(_\d+)?", now.style or "")
    return replace(
        fingerprint(again),
        name=now.name if is_as_named else again.name,
        style=now.style if is_ours or now.style in styles else again.style,
    )


def _remade(stored: Scene, shows: str, parent: Contents) -> Observed | None:
    part = stored.with_only(shows)
    if overview := part.overview:
        # Format 1 listed the members in natural order.
        labels = {e.cluster.id: [*map(stored.findings.label, e.members)] for e in stored.entries}
        members = Column(qualified(stored.namespace, "members"), "String", labels, is_list=True)
        overview = replace(overview, node_columns=[*overview.node_columns, members])
        return new_overview(overview, overview.style.title if overview.style else None)
    parts = part.subnetworks
    return new_subnetwork(parts[0], parent, stored.style.title) if parts else None
