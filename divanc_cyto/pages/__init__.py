"""The HTML pages, and what the report and the panel share.

Scripts are plain ES5 and load nothing, as CyBrowser's WebKit is old and the report works offline.
"""

import functools
import math
import sys
from collections.abc import Hashable, Mapping
from typing import Any

import jinja2

from divanc_cyto.analysis.measurements.verdicts import extreme, headline, leading_clusters, verdict
from divanc_cyto.data.clusters import HIGHEST_SURE_Q_VALUE
from divanc_cyto.data.measurements import Change, Measurement
from divanc_cyto.data.tables import cells_at, rows
from divanc_cyto.options import HUB_MEASURES
from divanc_cyto.scene.heat_map import headings
from divanc_cyto.scene.look.color_key import key_for
from divanc_cyto.scene.number_text import score_text
from divanc_cyto.scene.scene import Scene


@functools.cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)


def listing(scene: Scene) -> dict[str, Any]:
    """Collect the data that `cluster-list.js` shows and searches.

    Members, hubs and baits are indices into `nodes`. A core comes first, from its centre outward.
    """
    findings, columns = scene.findings, scene.basic_cluster_table
    table = rows(columns, [cluster.id for cluster in findings.clusters])
    for entry, row in zip(scene.entries, table.values(), strict=True):
        row.update(
            members=[findings.numbers[node] for node in entry.central_first],
            caption=entry.caption,
            doubtful=entry.doubtful,
            terms=[term._asdict() for term in entry.cluster.terms],
        )
    nodes = [
        {
            "name": findings.name(node),
            "label": findings.label(node),
            "clusters": findings.memberships.get(node, []),
            "inCore": node in findings.core_nodes,
            "stability": findings.node_stability.get(node),
        }
        for node in findings.indexed.nodes
    ]
    data: dict[str, Any] = {"clusters": [*table.values()], "nodes": nodes}
    data["columns"] = [column.name for column in columns]
    data.update(
        hubs=[findings.numbers[hub] for hub in findings.hubs],
        hubScores=[score_text(findings.hub_ranks[hub].score) for hub in findings.hubs],
        hubMeasure=HUB_MEASURES.get(findings.options.get("hubs") or ""),
        baits=sorted(findings.numbers[bait] for bait in findings.baits),
    )
    if main := findings.main_measurement:
        data["quantity"], data["headings"] = headings(findings.measurements)
        data.update(
            measurements=[_measurement(scene, one) for one in findings.measurements],
            listed=findings.measurements.index(main),
            isColored=findings.colored_by is not None,
        )
    return data


def json_number(value: float | None) -> float | None:
    """Shorten a number. JSON has no infinity, so the largest float stands for it."""
    if value is None or math.isnan(value):
        return None
    return math.copysign(sys.float_info.max, value) if math.isinf(value) else float(f"{value:.6g}")


def _measurement(scene: Scene, measurement: Measurement) -> dict[str, Any]:
    """What `measurements.js` shows. `leading` has ids; other lists go by node or by cluster."""
    clusters, scale = scene.findings.clusters, scene.cache.scales[measurement.name]
    changes = [cluster.measurements[measurement.name] for cluster in clusters]
    # Beside a verdict, the rank test's q-value would be mistaken for its evidence.
    figures = ["n", "median"] + ["q_value"] * (measurement.significance is None)
    key, nodes = key_for(measurement, scale), scene.findings.indexed.nodes
    p_values = measurement.significance.p_values if measurement.significance else {}

    def by_node(values: Mapping[Hashable, float]) -> list[float | None]:
        return [*map(json_number, cells_at(values, nodes))]

    return {
        "name": measurement.name,
        "headline": headline(clusters, measurement),
        "hasSignificance": measurement.significance is not None,
        "key": {"title": key.title, "symbols": [symbol._asdict() for symbol in key.symbols]},
        "leading": [cluster.id for cluster in leading_clusters(clusters, measurement)],
        "verdicts": [*map(verdict if measurement.significance else _rank_in_words, changes)],
        "directions": [change.direction for change in changes],
        "colors": scale.colors_of(change.median for change in changes),
        "figures": {name: [json_number(getattr(one, name)) for one in changes] for name in figures},
        "nodeValues": by_node(measurement.values),
        "nodePValues": by_node(p_values),
        "nodeIsSignificant": [int(node in measurement.significant) for node in nodes],
    }


def _rank_in_words(change: Change) -> str:
    stands_out = change.q_value is not None and change.q_value <= HIGHEST_SURE_Q_VALUE
    return f"among the {extreme(change)}" if stands_out else ""
