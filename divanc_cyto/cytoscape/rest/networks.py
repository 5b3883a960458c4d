"""Finding, making and destroying networks. They go by SUID, as names need not be unique."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from numbers import Integral
from typing import Any

from divanc_cyto.advice import option
from divanc_cyto.cytoscape.rest.connection import Cytoscape, RefusedError
from divanc_cyto.cytoscape.rest.tables import LiveTable
from divanc_cyto.data.tables import NETWORK, Column
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted

_MOST_LISTED = 12


class NoNetworkError(DivancError):
    """The network that was asked for, or a current one, is not there."""


def names(cytoscape: Cytoscape) -> dict[int, str]:
    listed = cytoscape.get("networks.names")
    return dict(sorted((network["SUID"], network.get("name") or "") for network in listed))


def current(cytoscape: Cytoscape) -> int | None:
    """The current network, which may be one that has just been destroyed."""
    try:
        return int(cytoscape.get("networks/currentNetwork")["data"]["networkSUID"])
    except RefusedError as error:
        if error.status != 404:
            raise
        return None


def set_current(cytoscape: Cytoscape, network: int) -> None:
    cytoscape.put("networks/currentNetwork", {"networkSUID": network})


def find(cytoscape: Cytoscape, wanted: str | int | None) -> tuple[int, str]:
    """The SUID and name of the network with this name or SUID, or of the current one."""
    known = names(cytoscape)
    if not known:
        raise NoNetworkError(
            "Cytoscape has no network open. Open or import one there, give a FILE to annotate, "
            "or try `divanc-cyto demo`."
        )
    if wanted is None:
        matches = [suid for suid in [current(cytoscape)] if suid in known]
        problem = "No network is current in Cytoscape. Click one in its Network panel, or give"
    else:
        matches = _matching(known, wanted)
        problem = f"Cytoscape has no network {wanted!r}. Give"
    if len(matches) > 1:
        raise DivancError(
            f"{len(matches)} networks are called {wanted!r}. Give {option('network')} the SUID of "
            "one: " + _listing(cytoscape, {suid: known[suid] for suid in matches})
        )
    if not matches:
        raise NoNetworkError(f"{problem} {option('network')} one of: {_listing(cytoscape, known)}")
    return matches[0], known[matches[0]]


def _matching(known: dict[int, str], wanted: str | int) -> list[int]:
    text = str(wanted)
    by_suid = [suid for suid in known if str(suid) == text.removeprefix("SUID:")]
    if isinstance(wanted, Integral):
        return by_suid
    return (
        [suid for suid, name in known.items() if name == text]
        or by_suid
        or [suid for suid, name in known.items() if name.casefold() == text.casefold()]
    )


def _listing(cytoscape: Cytoscape, known: dict[int, str]) -> str:
    def described(suid: int) -> str:
        nodes, edges = (counted(count(cytoscape, suid, f"{k}s"), k) for k in ("node", "edge"))
        return f"{known[suid]!r} (SUID {suid}, {nodes}, {edges})"

    more = len(known) - _MOST_LISTED
    listed = ", ".join(map(described, [*known][:_MOST_LISTED]))
    return listed + (f" and {more} more." if more > 0 else ".")


def structure(cytoscape: Cytoscape, network: int) -> tuple[set[int], dict[int, tuple[int, int]]]:
    """The nodes, and the source and target by edge. No table holds those, and names go stale."""
    elements = cytoscape.get(f"networks/{network}")["elements"]
    edges = (edge["data"] for edge in elements["edges"])
    ends = sorted((edge["SUID"], (int(edge["source"]), int(edge["target"]))) for edge in edges)
    return {node["data"]["SUID"] for node in elements["nodes"]}, dict(ends)


def members(cytoscape: Cytoscape, network: int, kind: str) -> set[int]:
    """The SUIDs of the "nodes" or of the "edges"."""
    return set(cytoscape.get(f"networks/{network}/{kind}"))


def count(cytoscape: Cytoscape, network: int, kind: str) -> int:
    return int(cytoscape.get(f"networks/{network}/{kind}/count")["count"])


def groups(cytoscape: Cytoscape, network: int) -> list[dict[str, Any]]:
    return list(cytoscape.get(f"networks/{network}/groups"))


def collection_of(cytoscape: Cytoscape, network: int) -> set[int]:
    """The networks that share their nodes with this one, and itself."""
    [root] = cytoscape.get("collections", subsuid=str(network))
    return set(cytoscape.get(f"collections/{root}/subnetworks")) & names(cytoscape).keys()


def select(cytoscape: Cytoscape, network: int, kind: str, suids: Iterable[int]) -> None:
    """Replace the selection of "nodes" or of "edges"."""
    cytoscape.put(f"networks/{network}/{kind}/selected", list(suids))


@contextmanager
def nothing_selected(cytoscape: Cytoscape, network: int) -> Iterator[None]:
    """Lift the selection for a while."""
    selected = {k: cytoscape.get(f"networks/{network}/{k}/selected") for k in ("nodes", "edges")}
    with ExitStack() as undo:
        for kind, suids in selected.items():
            if suids:
                undo.callback(select, cytoscape, network, kind, suids)
                select(cytoscape, network, kind, [])
        yield


def collection_names(cytoscape: Cytoscape) -> list[str]:
    tables = (
        cytoscape.get(f"collections/{s}/tables/default") for s in cytoscape.get("collections")
    )
    return [row.get("name") or "" for table in tables for row in table["rows"]]


def create_empty(cytoscape: Cytoscape, name: str, collection: str) -> int:
    """Make a network with a view. It joins any collection of that name, and shares its columns."""
    empty = {"data": {"name": name}, "elements": {"nodes": [], "edges": []}}
    return int(cytoscape.post("networks", empty, title=name, collection=collection)["networkSUID"])


def add_nodes(cytoscape: Cytoscape, network: int, node_names: Sequence[str]) -> list[int]:
    return [node["SUID"] for node in cytoscape.post(f"networks/{network}/nodes", node_names)]


def add_edges(
    cytoscape: Cytoscape, network: int, edges: Iterable[tuple[int, int, str]]
) -> list[int]:
    """Add edges, each a source, a target and a kind of interaction, and give their SUIDs."""
    body = [{"source": u, "target": v, "directed": True, "interaction": k} for u, v, k in edges]
    return [edge["SUID"] for edge in cytoscape.post(f"networks/{network}/edges", body)]


def create_subnetwork(
    cytoscape: Cytoscape, source: int, name: str, nodes: Iterable[int], edges: Iterable[int]
) -> tuple[int, int]:
    """The new network and its view. Left to find the edges, Cytoscape tests every pair of nodes."""
    made = cytoscape.command(
        "network create",
        source=f"SUID:{source}",
        nodeList=",".join(f"SUID:{node}" for node in nodes),
        edgeList=",".join(f"SUID:{edge}" for edge in edges),
        excludeEdges="true",
        networkName=name,
    )
    if not made:
        raise DivancError("The network was closed in Cytoscape meanwhile. Open it and run again.")
    return made["network"], made["view"]


def rename(cytoscape: Cytoscape, network: int, name: str, *attributes: Column) -> None:
    """Write the name and `attributes` at once. The command renames only the current network."""
    names = [Column(column, "String", {NETWORK: name}) for column in ("name", "shared name")]
    LiveTable(cytoscape, network, "network").write([*attributes, *names])


def destroy(cytoscape: Cytoscape, network: int) -> None:
    cytoscape.delete(f"networks/{network}")
