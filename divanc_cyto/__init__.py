"""Find protein complexes with DIVANC and see them in Cytoscape.

>>> import divanc_cyto as dc
>>> result = dc.annotate()  # the network that is open in Cytoscape  # doctest: +SKIP

The names in ``__all__`` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from divanc_cyto.errors import DivancError, DivancWarning
from divanc_cyto.runtime import explaining_imports
from divanc_cyto.version import __version__ as __version__

if TYPE_CHECKING:
    from divanc_cyto.data.clusters import Cluster
    from divanc_cyto.jobs.annotate import annotate
    from divanc_cyto.jobs.clear import clear, restore
    from divanc_cyto.jobs.cluster import divanc
    from divanc_cyto.jobs.evaluate import evaluate
    from divanc_cyto.jobs.pull_and_push import Network, pull, push
    from divanc_cyto.jobs.read import read_network
    from divanc_cyto.jobs.result import Clustering
    from divanc_cyto.jobs.stored_result import select, show, status
    from divanc_cyto.jobs.write import write

__all__ = [
    "Cluster",
    "Clustering",
    "DivancError",
    "DivancWarning",
    "Network",
    "annotate",
    "clear",
    "divanc",
    "evaluate",
    "pull",
    "push",
    "read_network",
    "restore",
    "select",
    "show",
    "status",
    "write",
]

# Imported on first use: numba, pandas and py4cytoscape take seconds that --help must not wait for.
_HOME = {
    "Cluster": "data.clusters",
    "Clustering": "jobs.result",
    "Network": "jobs.pull_and_push",
    "annotate": "jobs.annotate",
    "clear": "jobs.clear",
    "divanc": "jobs.cluster",
    "evaluate": "jobs.evaluate",
    "pull": "jobs.pull_and_push",
    "push": "jobs.pull_and_push",
    "read_network": "jobs.read",
    "restore": "jobs.clear",
    "select": "jobs.stored_result",
    "show": "jobs.stored_result",
    "status": "jobs.stored_result",
    "write": "jobs.write",
}


def __getattr__(name: str) -> object:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    with explaining_imports():
        return getattr(import_module(f"{__name__}.{_HOME[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
