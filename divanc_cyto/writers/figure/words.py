"""The legend of a figure in words, to paste under it."""

from collections.abc import Iterator

from divanc_cyto.analysis.measurements.verdicts import extreme, headline
from divanc_cyto.data.names import one_line
from divanc_cyto.scene.entries import ClusterEntry
from divanc_cyto.scene.look.color_key import full_name, shape_key
from divanc_cyto.scene.scene import Scene
from divanc_cyto.writers.figure.charts import DotPlot, HeatMap
from divanc_cyto.writers.figure.keyed_map import KeyedMap
from divanc_cyto.writers.figure.network_map import NetworkMap
from divanc_cyto.writers.figure.panels import Panels
from divanc_cyto.writers.figure.rows import Part
from divanc_cyto.writers.figure.shapes import Nodes


def legend_in_words(scene: Scene, parts: list[Part], drawn: list[Nodes]) -> str:
    method, main = scene.findings.options["method"].upper(), scene.findings.main_measurement
    sentences = [f"Clusters of {scene.name}, found with {method}."]
    sentences += scene.findings.origin.sentences
    if main and main.significance:
        sentences.append(headline(scene.findings.clusters, main))
    for part in parts:
        if span := "–".join(dict.fromkeys([part.letters[0], part.letters[-1]])):
            sentences.append(f"({span})")
        match part:
            case KeyedMap():
                sentences += _clusters(scene, part.numbered)
                sentences += _omissions(part.map, part.labelled)
            case HeatMap():
                sentences += _heat_map(part)
            case DotPlot():
                sentences += _dot_plot(scene, part)
            case Panels():
                sentences += _panels(scene, part)
    if drawn:
        sentences += _colors(scene, drawn)
    if any(one.significance for one in scene.findings.measurements):
        sentences.append(
            "A cluster counts as changed if over half of its distinct measurements, and at least "
            "two, are significant."
        )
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
        if any(scene.compact_layout.elsewhere[entry.cluster.id] for entry in numbered):
            yield "Dotted lines lead from an outline to its cluster's members outside it."
        if any(entry.doubtful for entry in numbered):
            yield "A cluster with a ? or a dashed outline may be chance (support of 1 or less)."
        if any(scene.findings.is_named_by_genome(entry.cluster) for entry in numbered):
            yield 'A name marked "vs genome" is enriched against the genome, not the network.'
        if scene.scale:
            yield "The dots in the key have the colour of each cluster's median."


def _omissions(network: NetworkMap, labelled: int) -> Iterator[str]:
    count, left_out = network.scene.counts, network.left_out
    unclustered, their_edges = count["nodes"] - count["clustered nodes"], left_out.of_unclustered
    if missing := int((~network.places.is_drawn).sum()):
        yield (
            f"The {_many(unclustered, 'node')} in no cluster and their "
            f"{_many(their_edges, 'edge')} are not drawn"
            f"{', but for the hubs and baits at the bottom' * (missing < unclustered)}."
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


def _colors(scene: Scene, drawn: list[Nodes]) -> Iterator[str]:
    measurement = scene.findings.main_measurement
    if (scale := scene.scale) and measurement:
        ticks = [*scale.steps]
        low, high = ("blue", "red") if scale.is_centred else ("pale yellow", "brown")
        span = f", from {low} ({ticks[-1]}) to {high} ({ticks[0]})" * (scale.low < scale.high)
        is_whole = all(key in measurement.values for nodes in drawn for key in nodes.keys)
        grey = "" if is_whole else "; grey nodes were not measured"
        yield f"Nodes are coloured by {full_name(measurement)}{span}{grey}."
    elif scene.entries:
        yield "Nodes are coloured by cluster."
    symbols = [symbol for nodes in drawn for symbol in nodes.symbols]
    if measurement and (significance := measurement.significance):
        where = "" if scale else f" in {full_name(measurement)}"
        adjusted = " after Benjamini–Hochberg correction" * significance.adjusted_here
        yield (
            f"A thick border marks a node that is significant{where} ({significance.column} ≤ "
            f"{significance.alpha:g}{adjusted})."
        )
    if any(symbol.is_shared for symbol in symbols):
        yield "A node with a dashed border is in several clusters, and is mapped in one of them."
    shapes = {symbol.shape for symbol in symbols}
    if marks := [f"{s.shape} = {s.text}" for s in shape_key(scene.findings) if s.shape in shapes]:
        yield f"Shapes: {'; '.join(marks)}."


def _heat_map(chart: HeatMap) -> Iterator[str]:
    yield (
        f"{chart.chosen_as} by condition ({len(chart.clusters)} of {len(chart.candidates):,}), "
        "coloured by the members' median."
    )
    if any(change.direction for _, change in chart.changes):
        yield "A mark says where a cluster changed: ▲ up, ▼ down, ◆ mixed."
    if chart.has_counts:
        yield "The fraction is that of its measurements that are significant in this way."


def _dot_plot(scene: Scene, chart: DotPlot) -> Iterator[str]:
    if not chart.clusters:
        yield f"{chart.title}."
        return
    named = sum(bool(cluster.significant_terms) for cluster in scene.findings.clusters)
    yield (
        f"The best terms of {len(chart.clusters)} of the {_many(named, 'cluster')} that have any. "
        "A dot marks a significant term (hypergeometric test). Its area is the share of the core's "
        "annotated genes that have the term, and its colour the corrected p-value, q."
    )


def _panels(scene: Scene, panels: Panels) -> Iterator[str]:
    pairs = zip(panels.letters, panels.entries, strict=True)
    named = "; ".join(f"{letter}, {entry.title}".removeprefix(", ") for letter, entry in pairs)
    yield (
        f"{_why_chosen(scene, panels.entries)}, with all members and the edges among them: {named}."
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
    if scene.figure.panels is not None:
        return "Chosen clusters"
    if shown[0].verdict(main):
        return "The clusters that changed most clearly"
    if main and not main.significance and changes[0].p_value is not None:
        ends = " and ".join(sorted({*map(extreme, changes)}))
        return f"The clusters with the {ends} {main.name}"
    return "The best clusters by their structure"


def _many(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
