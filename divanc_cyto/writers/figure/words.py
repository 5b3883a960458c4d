"""The legend of a figure in words, to paste under it. Each part adds its own sentences."""

from collections.abc import Iterator, Set

from divanc_cyto.analysis.measurements.verdicts import headline
from divanc_cyto.data.names import one_line
from divanc_cyto.scene.look.color_key import NOT_MEASURED, Symbol, full_name, shape_key
from divanc_cyto.scene.scene import Scene


def legend_in_words(scene: Scene, of_parts: list[str], symbols: Set[Symbol]) -> str:
    method, main = scene.findings.options["method"].upper(), scene.findings.main_measurement
    sentences = [f"Clusters of {scene.name}, found with {method}."]
    sentences += scene.findings.origin.sentences
    if main and main.significance:
        sentences.append(headline(scene.findings.clusters, main))
    sentences += of_parts
    if symbols:
        sentences += _nodes(scene, symbols)
    if any(one.significance for one in scene.findings.measurements):
        sentences.append(
            "A cluster counts as changed if over half of its distinct measurements, and at least "
            "two, are significant."
        )
    return one_line(" ".join(sentences)) + "\n"


def many(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _nodes(scene: Scene, symbols: Set[Symbol]) -> Iterator[str]:
    measurement = scene.findings.main_measurement
    if (scale := scene.scale) and measurement:
        ticks = [*scale.steps]
        low, high = ("blue", "red") if scale.is_centred else ("pale yellow", "brown")
        span = f", from {low} ({ticks[-1]}) to {high} ({ticks[0]})" * (scale.low < scale.high)
        has_grey = any(symbol.colors == NOT_MEASURED.colors for symbol in symbols)
        grey = "; grey nodes were not measured" * has_grey
        yield f"Nodes are coloured by {full_name(measurement)}{span}{grey}."
    elif scene.entries:
        yield "Nodes are coloured by cluster."
    if measurement and (significance := measurement.significance):
        where = "" if scale else f" in {full_name(measurement)}"
        adjusted = " after Benjamini–Hochberg correction" * significance.adjusted_here
        yield (
            f"A thick border marks a node that is significant{where} ({significance.column} ≤ "
            f"{significance.alpha:g}{adjusted})."
        )
    if any(symbol.is_shared for symbol in symbols):
        yield "A node with a dashed border is in several clusters, and is mapped in one of them."
    if marks := shape_key(scene.findings, {symbol.shape for symbol in symbols}):
        yield f"Shapes: {'; '.join(f'{one.shape} = {one.text}' for one in marks)}."
