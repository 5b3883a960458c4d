"""Where what the user sees in a view is not what was clustered, or not what was found."""

from collections.abc import Iterable
from typing import Any

from divanc_cyto.advice import option
from divanc_cyto.annotating.styles import warn_of_bypasses
from divanc_cyto.cytoscape.rest.views import View
from divanc_cyto.data.graphs import Graph
from divanc_cyto.feedback import counted, warn
from divanc_cyto.scene.look.color_scale import UNMEASURED
from divanc_cyto.scene.scene import Scene

_FILL = "NODE_FILL_COLOR"
_MOST_ASKED = 10


def warn_of_hidden(view: View, clustered: Graph) -> bool:
    """Warn of clustered nodes and edges that a filter hides. Say whether anything is hidden."""
    nodes, edges = _hidden(view, "NODE_VISIBLE"), _hidden(view, "EDGE_VISIBLE")
    taken: Iterable[tuple[Any, ...]] = clustered.edges(data="SUID") if edges else ()
    counts = {"node": len(nodes & set(clustered)), "edge": sum(e[2] in edges for e in taken)}
    if what := " and ".join(counted(n, f"hidden {kind}") for kind, n in counts.items() if n):
        warn(
            f"The clusters were found with {what} too. To cluster only what you see, select all "
            "of it, choose File > New Network > From Selected Nodes, Selected Edges, and run "
            f"again; or leave edges out with {option('keep')}."
        )
    return bool(nodes or edges)


def warn_of_covered_colors(view: View, scene: Scene) -> bool:
    """Warn of bypasses over our style, which was just applied. Say whether there are any."""
    warn_of_bypasses(covered := _covered(view, scene), scene)
    return bool(covered)


def has_hidden_or_covered(view: View, scene: Scene) -> bool:
    hidden = _hidden(view, "NODE_VISIBLE") or _hidden(view, "EDGE_VISIBLE")
    return bool(hidden or _covered(view, scene))


def _hidden(view: View, name: str) -> set[int]:
    return {suid for suid, is_visible in view.values(name).items() if not is_visible}


def _covered(view: View, scene: Scene) -> int:
    ours, shown = scene.node_colors, view.values(_FILL)
    other = [node for node, color in ours.items() if _differs(shown.get(node, color), color)]
    # It may as well be that the user has adjusted the style.
    return len(other) * any(view.is_bypassed(_FILL, node) for node in other[:_MOST_ASKED])


def _differs(shown: str, ours: str) -> bool:
    """Allow for the rounding of a continuous mapping, and for a style that is half applied."""
    channels = zip(bytes.fromhex(shown[1:7]), bytes.fromhex(ours[1:]), strict=True)
    return shown.upper() != UNMEASURED and any(abs(a - b) > 2 for a, b in channels)
