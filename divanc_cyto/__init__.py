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
    from divanc_cyto.data.clusters import Cluster as Cluster
    from divanc_cyto.jobs.annotate import annotate as annotate
    from divanc_cyto.jobs.clear import clear as clear
    from divanc_cyto.jobs.clear import restore as restore
    from divanc_cyto.jobs.cluster import divanc as divanc
    from divanc_cyto.jobs.evaluate import evaluate as evaluate
    from divanc_cyto.jobs.pull_and_push import Network as Network
    from divanc_cyto.jobs.pull_and_push import pull as pull
    from divanc_cyto.jobs.pull_and_push import push as push
    from divanc_cyto.jobs.read import read_network as read_network
    from divanc_cyto.jobs.result import Clustering as Clustering
    from divanc_cyto.jobs.stored_result import select as select
    from divanc_cyto.jobs.stored_result import show as show
    from divanc_cyto.jobs.stored_result import status as status
    from divanc_cyto.jobs.write import write as write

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
__all__ = ["DivancError", "DivancWarning", *_HOME]


def __getattr__(name: str) -> object:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    with explaining_imports():
        return getattr(import_module(f"{__name__}.{_HOME[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
