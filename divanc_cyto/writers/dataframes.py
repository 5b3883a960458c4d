"""The node, cluster and term tables as pandas DataFrames."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from divanc_cyto.data.tables import Column, cells_at
from divanc_cyto.scene.scene import Scene


def node_frame(columns: list[Column], nodes: Sequence[Any]) -> pd.DataFrame:
    frame = _frame(columns, nodes)
    frame.index = pd.Index(nodes, name="node", tupleize_cols=False)
    return frame


def cluster_frame(scene: Scene) -> pd.DataFrame:
    return _frame(scene.cluster_table, [cluster.id for cluster in scene.findings.clusters])


def term_frame(scene: Scene) -> pd.DataFrame:
    return _frame(scene.term_table, list(scene.term_table[0].values))


def _frame(columns: Iterable[Column], keys: Sequence[Any]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            one.name.replace(" ", "_"): pd.Series(cells_at(one.values, keys), dtype=_dtype(one))
            for one in columns
        }
    )


def _dtype(column: Column) -> str | None:
    if column.name in ("cluster", "tight", "parent"):  # ids, with empty cells
        return "Int64"
    return "float" if column.type == "Double" else None
