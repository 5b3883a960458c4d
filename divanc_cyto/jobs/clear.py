"""Undoing what a run did. These jobs stand apart from the others, whose imports take longer."""

from typing import Unpack

from divanc_cyto.annotating import saved_positions
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.writing.clear import remove_result
from divanc_cyto.options import DEFAULT_NAMESPACE, StoredOptions, UrlOption, resolve, takes


@takes(StoredOptions)
def clear(network: str | int | None = None, **options: Unpack[StoredOptions]) -> None:
    """Remove a result's columns, subnetworks, overview and style, and bring back the earlier look.

    What you have changed since stays: an arrangement, an edited style, caption or subnetwork.

    Args:
        network: The name or SUID of the network with the result. By default, the current one.
    """
    options = resolve(StoredOptions, options)
    with exclusive(connect(options["base_url"])) as cytoscape:
        remove_result(*lookup.locate(cytoscape, network, options["name"]))


@takes(UrlOption)
def restore(
    network: str | int | None = None, *, positions: int | None = None, **options: Unpack[UrlOption]
) -> None:
    """Move the nodes back to positions that `clear` or a new layout saved.

    The positions that they leave are saved in turn.

    Args:
        network: Its name or SUID. By default, the current one.
        positions: The number of a node column "divanc::saved positions N". By default, the last.
    """
    with exclusive(connect(resolve(UrlOption, options)["base_url"])) as cytoscape:
        store, name = lookup.locate(cytoscape, network, DEFAULT_NAMESPACE)
        saved_positions.restore(store, lookup.needed_view(store, name), positions)
