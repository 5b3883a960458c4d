"""The jobs on a result that a network in Cytoscape holds already."""

import difflib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any, Unpack

from divanc_cyto.advice import command, option
from divanc_cyto.analysis.terms.organism import suggest_organism
from divanc_cyto.cytoscape.lock import exclusive
from divanc_cyto.cytoscape.reading import lookup
from divanc_cyto.cytoscape.reading.pull import read
from divanc_cyto.cytoscape.reading.status import Status, status_of
from divanc_cyto.cytoscape.rest.connection import connect
from divanc_cyto.cytoscape.writing import explore
from divanc_cyto.cytoscape.writing.update import update_result
from divanc_cyto.data.findings import Findings
from divanc_cyto.errors import DivancError
from divanc_cyto.feedback import about_to_write
from divanc_cyto.jobs.auto import with_ids
from divanc_cyto.jobs.describing import prepare_describing
from divanc_cyto.jobs.exports import plan_exports
from divanc_cyto.jobs.result import Clustering, as_result
from divanc_cyto.jobs.sources import read_sources, source_files
from divanc_cyto.options import (
    LookOptions,
    MeasureOptions,
    ShowOptions,
    StoredOptions,
    declared,
    resolve,
    takes,
)
from divanc_cyto.scene.cache import SceneCache
from divanc_cyto.scene.figure_plan import FigurePlan
from divanc_cyto.scene.scene import Scene
from divanc_cyto.stored.restore import restore


@takes(ShowOptions)
def show(
    *clusters: int | Iterable[int],
    node: str | None = None,
    network: str | int | None = None,
    **options: Unpack[ShowOptions],
) -> Clustering:
    """Give back the stored result, and name, measure, open, lay out or save what is asked for.

    Nothing is clustered again. With no arguments, nothing in Cytoscape changes.

    Args:
        clusters: Ids of clusters to open as subnetworks. The first becomes the current network.
        node: A name or label. Every cluster that holds it is opened.
        network: The name or SUID of the network with the result. By default, the current one.
    """
    return as_result(show_scene(clusters, node, network, resolve(ShowOptions, options)).findings)


def show_scene(
    clusters: Iterable[object],
    node: str | None,
    network: str | int | None,
    options: ShowOptions,
    *,
    translates: bool = False,
) -> Scene:
    """`translates`: as with `auto`, identifiers are translated if a source needs that."""
    with exclusive(connect(options["base_url"])) as cytoscape:
        exports = plan_exports(cytoscape, options, inputs=source_files(options))
        store, name = lookup.locate(cytoscape, network, options["name"])
        attributes = lookup.whole_attributes(store, name)
        pulled = read(cytoscape, store.network)
        found = restore(pulled.graph, attributes, store.namespace)
        ids = _to_open(found, clusters, node)

        scene = Scene(SceneCache(found), store.namespace, pulled.target_network)
        figure = FigurePlan.of(options)
        if _asks_for_additions(options):
            sources = read_sources(found.graph, options)
            if translates and (organism := suggest_organism(found.graph)):
                sources = with_ids(sources, organism)
            found = prepare_describing(found.graph, options, sources, found.measurements)(found)
            before, scene = scene, replace(scene, cache=SceneCache(found), figure=figure)
            about_to_write()
            update_result(before, scene, store)
        scene = replace(
            scene,
            laid_out=options["layout"],
            captioned=options["captions"],
            with_overview=options["overview"],
            opened=ids,
            figure=figure,
        )
        if scene.opened or scene.laid_out or scene.with_overview:
            explore.reveal(scene, pulled)
        exports.save(scene, pulled)
    return scene


@takes(StoredOptions)
def select(
    *clusters: int | Iterable[int],
    network: str | int | None = None,
    **options: Unpack[StoredOptions],
) -> None:
    """Make the members of these stored clusters the selected nodes, and their network current."""
    options = resolve(StoredOptions, options)
    with exclusive(connect(options["base_url"])) as cytoscape:
        store, name = lookup.locate(cytoscape, network, options["name"])
        ids = set(_ids(clusters, lookup.whole_attributes(store, name)["clusters"]))
        explore.select_clusters(store, ids)


@takes(StoredOptions)
def status(**options: Unpack[StoredOptions]) -> Status:
    """Say which network is current, and whether it holds a result."""
    options = resolve(StoredOptions, options)
    return status_of(*lookup.locate(connect(options["base_url"]), None, options["name"]))


def _asks_for_additions(options: Mapping[str, Any]) -> bool:
    sources = {"reference", "ids", "hubs", *declared(MeasureOptions), *declared(LookOptions)}
    return bool(options["terms"]) or any(options[keyword] is not None for keyword in sources)


def _to_open(findings: Findings, clusters: Iterable[object], node: str | None) -> list[int]:
    ids = _ids(clusters, len(findings.clusters))
    ids += [] if node is None else _holding(findings, node)
    if emptied := [id for id in ids if not findings.clusters[id - 1].members]:
        raise DivancError(
            f"All nodes of cluster {emptied[0]} were deleted. Use {command('annotate')} again."
        )
    return [*dict.fromkeys(ids)]


def _ids(given: Iterable[object], count: int) -> list[int]:
    ids = []
    for item in given:
        if isinstance(item, Iterable) and not isinstance(item, str):
            ids += _ids(item, count)
        elif isinstance(item, Integral) and 1 <= int(item) <= count:
            ids.append(int(item))
        else:
            raise DivancError(
                f"There is no cluster {item!r}. The ids run from 1 to {count}; to find the "
                f"clusters of a gene, give its name to {option('node')}."
            )
    return ids


def _holding(findings: Findings, wanted: str) -> list[int]:
    called = {node: {findings.name(node), findings.label(node)} for node in findings.indexed.nodes}
    wanted = str(wanted)
    nodes = [node for node, names in called.items() if wanted in names] or [
        node for node, names in called.items() if wanted.casefold() in map(str.casefold, names)
    ]
    if not nodes:
        alike = difflib.get_close_matches(wanted, set().union(*called.values()))
        cure = f"Did you mean {' or '.join(alike)}?" if alike else "Give its name or display name."
        raise DivancError(f"No node of the result is called {wanted!r}. {cure}")
    ids = [id for node in nodes for id in findings.memberships.get(node, ())]
    if not ids:
        raise DivancError(f"{wanted!r} is in no cluster. Try one of its neighbours.")
    return ids
