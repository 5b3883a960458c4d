"""Bringing a file into Cytoscape: a network beside what is open, or a session in its place."""

import zipfile
import zlib
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from divanc_cyto.advice import option
from divanc_cyto.cytoscape.building import closing, new_network
from divanc_cyto.cytoscape.focus import make_current
from divanc_cyto.cytoscape.reading.pull import Pulled, Rows, assemble
from divanc_cyto.cytoscape.rest import networks, sessions
from divanc_cyto.cytoscape.rest.connection import Cytoscape
from divanc_cyto.cytoscape.rest.views import destroy_views, view_of
from divanc_cyto.data.drawings import Drawing, TargetNetwork
from divanc_cyto.data.graphs import NetworkMetadata, Positions
from divanc_cyto.data.names import NAME, one_line
from divanc_cyto.data.tables import Column, as_literal, keyed_by
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import counted, progress, started, warn


@dataclass(frozen=True)
class Loading:
    """A network whose nodes are in Cytoscape, and whose edges are on their way.

    What it will hold is known, so it is not read back, which would take as long as loading it.
    """

    cytoscape: Cytoscape
    suid: int
    name: str
    drawing: Drawing
    nodes: Mapping[Any, int]
    edges: Future[dict[Any, int]]
    view_size: tuple[float, float]

    @cached_property
    def positions(self) -> Positions:
        return {self.nodes[node]: xy for node, xy in self.drawing.positions.items()}

    def finish(self) -> Pulled:
        """Wait for the edges, and give those of the draft their SUIDs."""
        with progress("Loading the network") as advance:
            while not wait([self.edges], timeout=0.2).done:
                advance(0)
        draft, suids, ends = self.draft, self.edges.result(), {}
        labels, numbered = draft.target_network.labels, draft.target_network.ends
        for edge, (number, (u, v)) in zip(self.drawing.ends, numbered.items(), strict=True):
            suid = suids[edge]
            parallel: dict[Any, Any] = draft.graph.get_edge_data(u, v)  # the rows, by SUID
            parallel[suid] = parallel.pop(number)
            parallel[suid]["SUID"], ends[suid] = suid, (u, v)
        NetworkMetadata(sources={suid: u for suid, (u, _) in ends.items()}).attach(draft.graph)
        return replace(draft, target_network=TargetNetwork(labels, ends))

    def edge_columns(self) -> list[Column]:
        """The file's own, still to be written. With ours, Cytoscape indexes each row once."""
        return keyed_by(self.edges.result(), self.drawing.edge_columns)

    @cached_property
    def draft(self) -> Pulled:
        """The network to cluster meanwhile. Its edges have negative numbers for SUIDs."""
        drawing, nodes = self.drawing, self.nodes
        edges = {edge: -number for number, edge in enumerate(drawing.ends, 1)}
        names = {node: as_literal(name) for node, name in drawing.nodes.items()}
        kinds = new_network.interactions(drawing)
        node_rows = {node: _row(nodes[node], name) for node, name in names.items()}
        edge_rows = {
            edge: _row(edges[edge], f"{names[u]} ({kinds[edge]}) {names[v]}")
            | {"interaction": kinds[edge], "shared interaction": kinds[edge]}
            for edge, (u, v) in drawing.ends.items()
        }
        rows = Rows(
            _filled(node_rows, drawing.node_columns),
            _filled(edge_rows, drawing.edge_columns),
            {edges[edge]: (nodes[u], nodes[v]) for edge, (u, v) in drawing.ends.items()},
        )
        return assemble(self.cytoscape, self.suid, self.name, rows)


def _row(suid: int, name: str) -> dict[str, Any]:
    return {"SUID": suid, "shared name": name, NAME: name, "selected": False}


def _filled(rows: dict[Any, dict[str, Any]], columns: list[Column]) -> dict[int, dict[str, Any]]:
    """The rows with the columns' cells, by SUID."""
    built_in = {name.lower(): name for name in next(iter(rows.values()), ())}
    for column in columns:
        name, is_text = built_in.get(column.name.lower(), column.name), column.type == "String"
        for key, value in column.values.items():
            rows[key][name] = as_literal(value) if is_text else value
    return {row["SUID"]: row for row in rows.values()}


@contextmanager
def loading(cytoscape: Cytoscape, drawing: Drawing) -> Iterator[Loading]:
    """Start a new network. An error within takes it out again, or each try would leave one.

    After Ctrl-C, Cytoscape may be far from done with it. It is then left for the next run.
    """
    if formulas := [text for text in drawing.nodes.values() if as_literal(text) != text]:
        warn(
            f"Cytoscape would take a name such as {formulas[0]!r} for a formula, so an apostrophe "
            f"was put before {counted(len(formulas), 'name')}."
        )
    closing.remove_unfinished(cytoscape)
    before = networks.current(cytoscape)
    name = new_network.free_name(
        as_literal(one_line(drawing.name)), networks.names(cytoscape).values()
    )
    empty = new_network.start_network(cytoscape, name)
    suid, size = empty.network, empty.size()  # a view's size is quick to learn while it is empty
    destroy_views(cytoscape, suid)  # a view would make each step several times slower
    nodes = new_network.add_nodes(cytoscape, suid, drawing)
    edges = started(lambda: new_network.add_edges(cytoscape, suid, drawing, nodes))
    try:
        yield Loading(cytoscape, suid, name, drawing, nodes, edges, size)
    except (DivancError, KeyboardInterrupt) as error:
        if wait([edges], timeout=None if isinstance(error, DivancError) else 1).done:
            with suppress(DivancError):
                closing.remove_unfinished(cytoscape)
                if before in networks.names(cytoscape):
                    make_current(cytoscape, before)
        raise


def load_session(cytoscape: Cytoscape, file: Path, *, discard_open: bool) -> None:
    if not sessions.sees(cytoscape, file):
        raise DivancError(
            f"Cytoscape cannot read {file}: it runs on another computer, or outside WSL or a "
            "container. Open the session there, then run annotate without a file."
        )
    if (open_networks := networks.names(cytoscape)) and not discard_open:
        raise DivancError(
            f"Opening {file.name} would discard the {counted(len(open_networks), 'network')} open "
            "in Cytoscape, saved or not. Save your work and choose File > Close Session, or give "
            f"{option('discard_open', True)}."
        )
    if not _is_intact(file):  # Cytoscape would find out only after discarding what is open
        raise DivancError(f"{file} is damaged, so it was not opened. Try another copy of it.")
    with progress("Opening the session"):
        sessions.open_session(cytoscape, file)
        current = networks.current(cytoscape)
        if current and (view := view_of(cytoscape, current)):
            view.catch_up()  # or the desktop would later undo what we do


def _is_intact(file: Path) -> bool:
    try:
        with zipfile.ZipFile(file) as archive:
            return archive.testzip() is None
    except (zipfile.BadZipFile, zlib.error, EOFError):
        return False
