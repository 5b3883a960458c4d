"""What each command does. Its docstring is its help; heavy imports wait until it runs."""

import sys
from typing import Any

import divanc_cyto as dc
from divanc_cyto.feedback import note

_CLUSTERS_LISTED = 10


def annotate(**options: Any) -> None:
    """Cluster the network in Cytoscape, and show the result there."""
    from divanc_cyto.cli.listing import print_result
    from divanc_cyto.jobs.annotate import annotate_with_scene

    _, scene = annotate_with_scene(**options)
    print_result(scene, _CLUSTERS_LISTED)


def cluster(**options: Any) -> None:
    """Cluster a network file without Cytoscape. Without -o, print a cluster a line."""
    from divanc_cyto.cli.listing import print_hubs
    from divanc_cyto.jobs.files import cluster_file
    from divanc_cyto.writers.text import cluster_lines

    scene = cluster_file(**options)
    if "output" not in options:
        sys.stdout.write(cluster_lines(scene))
    print_hubs(scene, None if "output" in options else sys.stderr)  # not among the clusters


def show(clusters: list[int], **options: Any) -> None:
    """Open, lay out or save the stored result, without clustering again."""
    result = dc.show(*clusters, **options)
    if not clusters and options.keys() <= {"network", "name", "base_url"}:
        _print_clusters(result)
    elif "hubs" in options:
        _print_clusters(result, _CLUSTERS_LISTED)


def clear(**options: Any) -> None:
    """Take a result out of Cytoscape, and bring back the earlier look."""
    dc.clear(**options)


def restore(**options: Any) -> None:
    """Move the nodes back to positions that clear or a new layout saved."""
    dc.restore(**options)


def serve(**options: Any) -> None:
    """Put a DIVANC panel and menu entry into Cytoscape."""
    from divanc_cyto.autostart.precedence import taking_precedence
    from divanc_cyto.server import serve

    with taking_precedence():
        serve(**options)


def install(**options: Any) -> None:
    """Make the panel appear whenever Cytoscape runs, with no terminal."""
    from divanc_cyto.autostart.installing import install

    install(**options)


def uninstall() -> None:
    """Undo install. Your exports and results are kept."""
    from divanc_cyto.autostart.installing import uninstall

    uninstall()


def demo(**options: Any) -> None:
    """Try it on a synthetic example: in Cytoscape if that is running, else in files."""
    from divanc_cyto.jobs.demo import demo

    result, files = demo(**options)
    _print_clusters(result)
    if files:
        note(
            f"Open {files['.cys']} in Cytoscape, or {files['.html']} or {files['.svg']} in a "
            "browser."
        )
    else:
        note(f"Switch to Cytoscape, where {result.graph.name!r} is open.")


def _print_clusters(result: "dc.Clustering", most: int | None = None) -> None:
    from divanc_cyto.cli.listing import print_result
    from divanc_cyto.jobs.result import scene_of

    print_result(scene_of(result), most)
