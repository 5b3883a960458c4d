"""CX2, which opens styled and laid out in Cytoscape Desktop, Cytoscape Web and NDEx."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import count, islice, pairwise
from typing import Any

from divanc_cyto.annotating.captions import signed
from divanc_cyto.cys.annotation_cell import COLUMN, exchanged
from divanc_cyto.data.drawings import (
    PIE_CHART,
    Drawing,
    Rule,
    Style,
    Subnetwork,
    owner_of,
    with_names,
)
from divanc_cyto.data.graphs import Positions
from divanc_cyto.data.tables import NETWORK, Column, filled_cells, qualified
from divanc_cyto.scene.look.caption_annotations import mark_of
from divanc_cyto.scene.scene import Scene

Document = list[dict[str, Any]]

_BATCH = 500
_encode = json.JSONEncoder(separators=(",", ":"), allow_nan=False).encode

_PIE = "NODE_CUSTOMGRAPHICS_1"

# Where CX2 has other names or values for a visual property than the desktop has.
_NAMES = {
    "NETWORK_BACKGROUND_PAINT": ["NETWORK_BACKGROUND_COLOR"],
    "NODE_SIZE": ["NODE_WIDTH", "NODE_HEIGHT"],
    "NODE_FILL_COLOR": ["NODE_BACKGROUND_COLOR"],
    "NODE_BORDER_PAINT": ["NODE_BORDER_COLOR"],
    "NODE_BORDER_STROKE": ["NODE_BORDER_STYLE"],
    "NODE_LABEL_BACKGROUND_TRANSPARENCY": ["NODE_LABEL_BACKGROUND_OPACITY"],
    "EDGE_STROKE_UNSELECTED_PAINT": ["EDGE_LINE_COLOR"],
    "EDGE_TRANSPARENCY": ["EDGE_OPACITY"],
}
_VALUES: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(
        ("NODE_SHAPE", "NODE_LABEL_BACKGROUND_SHAPE"), lambda shape: shape.lower().replace("_", "-")
    ),
    "NODE_LABEL_BACKGROUND_TRANSPARENCY": lambda level: round(level / 255, 3),
    "NODE_BORDER_STROKE": {"SOLID": "solid", "EQUAL_DASH": "dashed"}.__getitem__,
    "EDGE_TRANSPARENCY": lambda level: round(level / 255, 3),
}


def cx2(scene: Scene) -> str:
    aspects = _aspects(_with_captions(scene), scene.positions, scene)
    return "[" + ",".join(map(_aspect_text, aspects)) + "]"


def _with_captions(scene: Scene) -> Drawing:
    """The network with captions and legend as annotations, and the undo log that `clear` needs."""
    network = scene.whole
    if not (drawn := scene.annotations(lambda: scene.positions, in_our_style=True)):
        return network
    lines = exchanged([], lambda _: False, [*map(signed, drawn)])
    log = replace(scene.undo_log, imported=True, annotations=[*map(mark_of, drawn)])
    added = [Column(COLUMN, "String", {NETWORK: lines}, is_list=True)]
    columns = [*network.network_columns, *added, *log.columns(scene.namespace)]
    return replace(network, network_columns=[*{one.name: one for one in columns}.values()])


def _aspect_text(aspect: dict[str, Any]) -> str:
    """An aspect as JSON, in batches so that the rows of a large network never exist all at once."""
    name, elements = next(iter(aspect.items()))
    if not isinstance(elements, Iterator):
        return _encode(aspect)
    batches = iter(lambda: list(islice(elements, _BATCH)), [])
    return f'{{"{name}":[{",".join(_encode(batch)[1:-1] for batch in batches)}]}}'


def subnetwork_document(scene: Scene, part: Subnetwork) -> Document:
    """A subnetwork as a network of its own."""
    whole, own = scene.whole, {column.name: column for column in part.node_columns}
    drawing = replace(
        whole,
        name=part.name,
        nodes={node: whole.nodes[node] for node in part.nodes},
        ends={edge: whole.ends[edge] for edge in part.edges},
        node_columns=[own.get(column.name, column) for column in whole.node_columns],
        network_columns=[],
    )
    return [
        {name: list(own) if isinstance(own, Iterator) else own for name, own in aspect.items()}
        for aspect in _aspects(drawing, part.positions, scene)
    ]


def _aspects(drawing: Drawing, positions: Positions, scene: Scene) -> Document:
    """The aspects of a document. Nodes and edges are made as they are read."""
    network = with_names(drawing)
    ids = {node: number for number, node in enumerate(network.nodes)}
    node_rows = filled_cells(network.node_columns, ids)
    edge_rows = filled_cells(network.edge_columns, network.ends)
    declarations = {
        "networkAttributes": _declare(network.network_columns),
        "nodes": _declare(network.node_columns),
        "edges": _declare(network.edge_columns),
    }
    aspects: dict[str, Iterable[Any]] = {
        "attributeDeclarations": [declarations],
        "networkAttributes": [*filled_cells(network.network_columns, [NETWORK])],
        "nodes": (
            {"id": id, "x": positions[node][0], "y": positions[node][1], "v": row}
            for (node, id), row in zip(ids.items(), node_rows, strict=True)
        ),
        "edges": (
            {"id": id, "s": ids[u], "t": ids[v], "v": row}
            for id, (u, v), row in zip(count(len(ids)), network.ends.values(), edge_rows)
        ),
        "visualEditorProperties": [
            {"properties": {"nodeSizeLocked": True, "nodeCustomGraphicsSizeSync": True}}
        ],
        "visualProperties": [_visual_properties(_with_portable_pies(network, scene))],
    }
    sizes = dict.fromkeys(aspects, 1) | {"nodes": len(ids), "edges": len(network.ends)}
    return [
        {"CXVersion": "2.0", "hasFragments": False},
        {"metaData": [{"name": name, "elementCount": size} for name, size in sizes.items()]},
        *({name: elements} for name, elements in aspects.items()),
        {"status": [{"error": "", "success": True}]},
    ]


def type_name(column: Column) -> str:
    return ("list_of_" if column.is_list else "") + column.type.lower()


def _declare(columns: list[Column]) -> dict[str, Any]:
    return {column.name: {"d": type_name(column)} for column in columns}


def _with_portable_pies(network: Drawing, scene: Scene) -> Style:
    """The style for Cytoscape Web, which reads no chart from a cell, and slices only from columns.

    So map each cell to its chart, and get equal slices by naming one column once for each.
    """
    style, namespace = scene.style, scene.namespace
    [pies] = (c.values for c in network.node_columns if c.name == qualified(namespace, "pie"))
    charts = {}
    for text in sorted({pies[node] for node in network.nodes if node in pies}):
        chart = json.loads(text.removeprefix(f"{PIE_CHART}:"))
        chart["cy_dataColumns"] = [qualified(namespace, "cluster") for _ in chart.pop("cy_values")]
        charts[text] = {"type": "chart", "name": PIE_CHART, "properties": chart}
    rules = [replace(r, choices=charts) if r.property == _PIE else r for r in style.rules]
    columns = {column.name for column in network.node_columns + network.edge_columns}
    rules = [rule for rule in rules if rule.column in columns]  # CX2 wants each one declared
    return replace(style, rules=rules)


def _visual_properties(style: Style) -> dict[str, Any]:
    defaults: dict[str, dict[str, Any]] = {"network": {}, "node": {}, "edge": {}}
    mappings: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    for name, value in style.defaults.items():
        for portable in _NAMES.get(name, [name]):
            defaults[owner_of(name)][portable] = _value(name, value)
    for rule in style.rules:
        for portable in _NAMES.get(rule.property, [rule.property]):
            mappings[owner_of(rule.property)][portable] = _mapping(rule)
    return {"default": defaults, "nodeMapping": mappings["node"], "edgeMapping": mappings["edge"]}


def _mapping(rule: Rule) -> dict[str, Any]:
    definition: dict[str, Any] = {"attribute": rule.column, "type": rule.column_type.lower()}
    if rule.stops:
        definition["map"] = [*map(_interval, pairwise([None, *rule.stops.items(), None]))]
    elif rule.choices is not None:
        definition["map"] = [
            {"v": key, "vp": _value(rule.property, value)} for key, value in rule.choices.items()
        ]
    return {"type": rule.kind().upper(), "definition": definition}


def _interval(ends: Iterable[tuple[float, str] | None]) -> dict[str, Any]:
    """One piece of a continuous mapping. The first and the last have one open end."""
    interval: dict[str, Any] = {}
    for side, stop in zip(("min", "max"), ends, strict=True):
        interval[f"include{side.title()}"] = stop is not None
        if stop:
            interval[side], interval[f"{side}VPValue"] = stop
    return interval


def _value(visual_property: str, value: Any) -> Any:
    return _VALUES[visual_property](value) if visual_property in _VALUES else value
