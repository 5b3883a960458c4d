"""The legend of a figure in words, to paste under it."""

from collections.abc import Iterator

from divanc_cyto.analysis.measurements.verdicts import extreme, headline
from divanc_cyto.data.names import one_line
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.look.color_key import full_name
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.network_map import NetworkMap
from divanc_cyto.writers.figure.panels import MAP_LETTER, Panels


def legend_in_words(
    network: NetworkMap, numbered: list[ClusterEntry], labelled: int, panels: Panels
) -> str:
    scene = network.scene
    method, main = scene.findings.options["method"].upper(), scene.findings.main_measurement
    sentences = [
        f"Clusters of {scene.name}, found with {method}.",
        *([headline(scene.findings.clusters, main)] if main and main.significance else []),
        *[f"({MAP_LETTER})"] * bool(panels.entries),
        *_clusters(scene, numbered),
        *_omissions(network, labelled),
        *_colors(scene, network, panels),
        *_panels(scene, panels),
    ]
    return one_line(" ".join(sentences)) + "\n"


def _clusters(scene: Scene, numbered: list[ClusterEntry]) -> Iterator[str]:
    count = scene.counts
    yield (
        f"The network of {_many(count['nodes'], 'node')} and {_many(count['edges'], 'edge')}, "
        f"laid out by its {_many(count['clusters'], 'cluster')}."
    )
    if numbered:
        yield (
            f"Outlines mark {len(numbered)} of them, numbered by rank and named in the key"
            + ("; most of those nested in a wider one have none." if scene.findings.nested else ".")
        )


def _omissions(network: NetworkMap, labelled: int) -> Iterator[str]:
    count, left_out = network.scene.counts, network.left_out
    unclustered, their_edges = count["nodes"] - count["clustered nodes"], left_out.of_unclustered
    if not network.places.is_drawn.all():
        yield (
            f"The {_many(unclustered, 'node')} in no cluster and their "
            f"{_many(their_edges, 'edge')} are not drawn."
        )
    elif unclustered:
        yield f"The small nodes at the bottom ({unclustered:,}) are in no cluster."
        if their_edges:
            yield f"Their edges ({their_edges:,}) are not drawn."
    if left_out.between:
        yield (
            f"In place of the {_many(left_out.between, 'edge')} between clusters, lines join "
            "the clusters that have the most, and are wider for more."
        )
    if left_out.inside:
        yield f"The {_many(left_out.inside, 'edge')} inside clusters are not drawn."
    if 0 < labelled < len(network.places.keys):
        yield "Nodes are labelled where there is room, hubs first."


def _colors(scene: Scene, network: NetworkMap, panels: Panels) -> Iterator[str]:
    drawn, measurement = [network.nodes, *panels.nodes], scene.findings.main_measurement
    if (scale := scene.scale) and measurement:
        ticks = [*scale.steps]
        low, high = ("blue", "red") if scale.is_centred else ("pale yellow", "brown")
        span = f", from {low} ({ticks[-1]}) to {high} ({ticks[0]})" * (scale.low < scale.high)
        is_whole = all(key in measurement.values for nodes in drawn for key in nodes.keys)
        grey = "" if is_whole else "; grey nodes were not measured"
        yield f"Nodes are coloured by {full_name(measurement)}{span}{grey}."
        if scene.entries:
            yield "The dots in the key have the colour of each cluster's median."
    elif scene.entries:
        yield "Nodes are coloured by cluster."
    symbols = [symbol for nodes in drawn for symbol in nodes.symbols]
    if measurement and (significance := measurement.significance):
        where = "" if scale else f" in {full_name(measurement)}"
        adjusted = " after Benjamini–Hochberg correction" * significance.adjusted_here
        yield (
            f"A thick border marks a node that is significant{where} ({significance.column} ≤ "
            f"{significance.alpha:g}{adjusted}). A cluster counts as changed if over half of its "
            "distinct measurements, and at least two, are significant."
        )
    if any(symbol.is_shared for symbol in symbols):
        yield "A node with a dashed border is in several clusters, and is mapped in the best one."
    if any(symbol.is_attached for symbol in symbols):
        yield "A square node is attached to a cluster, and not part of its core."


def _panels(scene: Scene, panels: Panels) -> Iterator[str]:
    if not (letters := panels.letters):
        return
    named = "; ".join(
        f"{letter}, {entry.title}" for letter, entry in zip(letters, panels.entries, strict=True)
    )
    span = "–".join(dict.fromkeys([letters[0], letters[-1]]))
    yield (
        f"({span}) {_why_chosen(scene, panels.entries)}, each with all its members and the edges "
        f"among them: {named}."
    )
    if panels.unlabelled:
        yield f"Labels with no room ({panels.unlabelled:,}) are left out."
    if measurement := scene.findings.main_measurement:
        yield f"The median is that of the members' {full_name(measurement)}."
        if not measurement.significance:
            rest = "the table's other rows" if measurement.source else "the other measured nodes"
            yield (
                f"q is from a two-sided Mann–Whitney test against {rest}, with Benjamini–Hochberg "
                "correction, and serves only to rank the clusters."
            )


def _why_chosen(scene: Scene, shown: list[ClusterEntry]) -> str:
    main, changes = scene.findings.main_measurement, [e.change for e in shown if e.change]
    if scene.panels is not None:
        return "Chosen clusters"
    if shown[0].verdict(main):
        return "The clusters that changed most clearly"
    if main and not main.significance and changes[0].p_value is not None:
        ends = " and ".join(sorted({*map(extreme, changes)}))
        return f"The clusters with the {ends} {main.name}"
    return "The best clusters by their structure"


def _many(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
