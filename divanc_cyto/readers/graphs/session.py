"""Cytoscape sessions (.cys). The package `cys` knows their parts."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from divanc_cyto import feedback
from divanc_cyto.cys import archive as cys
from divanc_cyto.cys.network import Network, networks_of
from divanc_cyto.cys.reuse import parsed
from divanc_cyto.cys.xml_part import Element
from divanc_cyto.data.graphs import SavedNetwork
from divanc_cyto.data.names import NAME
from divanc_cyto.data.tables import Kind
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, listed
from divanc_cyto.readers.files import Archive
from divanc_cyto.readers.graphs.xgmml import read_xgmml
from divanc_cyto.readers.graphs.xml_tree import parse_xml
from divanc_cyto.readers.network import Candidate, NetworkBuilder, RawNetwork, expecting, sized
from divanc_cyto.stored.undo_log import users_style

_FORMAT = "as a Cytoscape session"


@expecting(_FORMAT)
def session_networks(archive: Archive) -> list[Candidate]:
    archive.check_total_size()
    parts, digest = cys.Archive(archive.content), cys.digest_of(archive.content)
    if parts.is_of_cytoscape_2:
        return _networks_of_cytoscape_2(archive, digest)
    return [
        Candidate(
            network.name,
            partial(_read, network, digest),
            network.id,
            network.is_current,
            size=sized(len(network.nodes), len(network.ends)),
        )
        for network in networks_of(parsed(parts, digest))
    ]


@expecting(_FORMAT)
def _read(network: Network, digest: str) -> RawNetwork:
    builder, rows = NetworkBuilder("a Cytoscape session"), network.rows("node")
    for node, row in rows.items():
        # The label is what the name was when the session was saved, even if that is a formula.
        builder.add_node(node, {NAME: network.collection.nodes[node].get("label")} | row)
    for edge, row in network.rows("edge").items():
        builder.add_edge(*network.ends[edge], row)
    for node, (x, y) in (network.view.positions() if network.view else {}).items():
        builder.place(node, x, y)
    _warn_of_formulas(network, "node")
    _warn_of_formulas(network, "edge")
    _tell_of_hidden(network)
    _warn_of_groups(sum(node in network.groups for node in rows))

    raw = builder.build(network.name, network.row())
    ids: dict[Hashable, str] = dict(zip(raw.nodes, rows, strict=True))
    saved = SavedNetwork(digest, network.id, ids)
    raw.metadata = replace(raw.metadata, session=saved, labelled_by=_label_column(network))
    if names := network.table("node").find(NAME):
        # Ties follow the names, so a node that has none in Cytoscape may not get its id for one.
        for node, attributes in zip(rows, raw.nodes.values(), strict=True):
            if node not in names.cells and attributes[NAME] == node:
                attributes[NAME] = ""
    return raw


def _label_column(network: Network) -> str | None:
    with suppress(DivancError):  # the network does not depend on its styles being whole
        if network.view:
            style = users_style(network.row(), network.view.style())
            return network.session.styles.label_column(style)
    return None


def _warn_of_formulas(network: Network, kind: Kind) -> None:
    keys = network.keys(kind)
    if names := [repr(field.name) for field in network.fields(kind) if field.formulas(keys)]:
        feedback.warn(
            f"Skipped the formulas in the {kind} table, which only Cytoscape can work out: see "
            f"{listed(names, 8)}. To use their values, export the network from Cytoscape as CX2."
        )


def _tell_of_hidden(network: Network) -> None:
    """Say that hidden nodes and edges were taken too. A filter in "show" mode hides some."""
    bypasses = network.view.bypasses() if network.view else {}
    locks = {kind: bypasses.get(f"{kind.upper()}_VISIBLE", {}) for kind in ("node", "edge")}
    counts = {kind: [*own.values()].count("false") for kind, own in locks.items()}
    if what := " and ".join(counted(n, f"hidden {kind}") for kind, n in counts.items() if n):
        feedback.note(
            f"Took the view's {what} too. To leave them out, make a new network of the visible "
            "part in Cytoscape, and save the session again.",
            important=True,
        )


def _warn_of_groups(collapsed: int) -> None:
    if collapsed:
        feedback.warn(
            f"The network has {counted(collapsed, 'collapsed group')}. Each is clustered as one "
            "node: to cluster its members, expand it in Cytoscape and save the session again."
        )


def _networks_of_cytoscape_2(archive: Archive, digest: str) -> list[Candidate]:
    """The networks in a session of Cytoscape 2, which kept each whole in a file of its own."""

    def candidate(graph: Element) -> Candidate:
        def read() -> RawNetwork:
            _warn_of_groups(collapsed)
            raw = read_xgmml(graph)
            raw.metadata = replace(raw.metadata, session=SavedNetwork(digest, None, {}))
            return raw

        collapsed = _hide_collapsed_members(graph)
        size = sized(len(graph.findall("node")), len(graph.findall("edge")))
        return Candidate(graph.get("label", ""), read, size=size)

    names = [name for name in archive.names if name.endswith(".xgmml") and name.count("/") == 1]
    return [candidate(parse_xml(archive.extract(name).content)) for name in names]


def _hide_collapsed_members(graph: Element) -> int:
    """Leave each collapsed group as the one node that Cytoscape shows, and count them."""
    groups = graph.findall("node/att[@name='__groupState'][@value='2']/..")
    for group in groups:
        hidden = {member.get("id") for member in group.iterfind("att/graph//node[@id]")}
        group[:] = [child for child in group if child.find("graph") is None]
        for part in graph.iter("graph"):
            part[:] = [e for e in part if hidden.isdisjoint((e.get("source"), e.get("target")))]
    return len(groups)
