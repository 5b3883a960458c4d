"""Telling what an app wrote by itself into a subnetwork's network table from what the user wrote.

stringApp, for one, gives each new network of its collection a species, a lowest score and a data
version. Cells that an app has filled by the time of the fingerprint are part of that. It fills
them later in a session that was written with no Cytoscape, and older fingerprints leave them out.
"""

from collections.abc import Mapping, Sequence

from divanc_cyto.data.tables import NETWORK
from divanc_cyto.stored.fingerprints import Contents, Fingerprint, Observed
from divanc_cyto.stored.schema import digest

_EMPTY = digest([])


def written_by_apps(
    subnetworks: Sequence[tuple[Observed, Fingerprint]], parent: Contents
) -> list[set[str]]:
    """For each subnetwork of one parent, the keys of the late cells that are an app's.

    An app shows itself by restating several things that are known. Its cells are filled in every
    subnetwork where it has, each with such a thing or with one value throughout. A single
    subnetwork has none to be compared with, so there the parent must have the cell as well.
    """
    parents = _network_cells(parent)
    late = [_late_cells(now.contents, made) for now, made in subnetworks]
    restated = [
        _restated(cells, now.contents, parents)
        for cells, (now, _) in zip(late, subnetworks, strict=True)
    ]
    visited = [cells for cells, keys in zip(late, restated, strict=True) if keys]
    in_all = {key for cells in visited for key in cells if all(key in own for own in visited)}
    alike = {
        key
        for key in in_all
        if len({cells[key] for cells in visited}) == 1 and (len(visited) > 1 or key in parents)
    }
    return [keys & in_all | alike if keys else keys for keys in restated]


def _late_cells(contents: Contents, made: Fingerprint) -> dict[str, str]:
    """The network's own cells that were empty when it was made."""
    cells = _network_cells(contents)
    return {key: text for key, text in cells.items() if made.columns.get(key, _EMPTY) == _EMPTY}


def _restated(cells: Mapping[str, str], contents: Contents, parents: Mapping[str, str]) -> set[str]:
    """The cells that the parent has too, and that repeat its value or one of a node or an edge.

    One alone does not count: the user may well have typed the name of a gene.
    """
    known = {
        text
        for key, column in contents.filled.items()
        if key.startswith(("node ", "edge "))
        for text in column.values()
    }
    keys = {key for key in cells.keys() & parents.keys() if cells[key] in {parents[key], *known}}
    return keys if len(keys) > 1 else set()


def _network_cells(contents: Contents) -> dict[str, str]:
    columns = Contents(network_cells=contents.network_cells).filled
    return {key: cells[NETWORK] for key, cells in columns.items() if cells}
