"""The tables that Cytoscape exports, where the ends of an edge are only in its name."""

import re

import pandas as pd

from divanc_cyto.advice import command, option
from divanc_cyto.data.names import NAME
from divanc_cyto.errors import DivancError
from divanc_cyto.readers.table.headings import find_pairs

_NAMES = (NAME, "shared name")
_INTERACTIONS = ("data type", "interaction", "shared interaction")  # the first is GeneMANIA's
_INTERACTION = re.compile(r" \([^()]*\) ")


def is_cytoscape_table(names: list[str]) -> bool:
    """Whether Cytoscape exported the table, with no columns for the ends of an edge."""
    is_exported = "shared name" in names or (
        "name" in names and not {"interaction", "SUID", "selected"}.isdisjoint(names)
    )
    return is_exported and not find_pairs(names)


def ends_in_names(frame: pd.DataFrame) -> tuple[str, list[str], list[str]]:
    """The column that names the edges, and the sources and targets in it."""
    interaction = next((name for name in _INTERACTIONS if name in frame), None)
    kinds = frame[interaction].tolist() if interaction else [""] * len(frame)
    attempts = {name: list(map(_split, frame[name], kinds)) for name in _NAMES if name in frame}
    for name, ends in attempts.items():
        if all(ends):
            return name, [source for source, _ in ends], [target for _, target in ends]
    name, ends = next(iter(attempts.items()))
    if interaction is None and not any(ends):
        raise DivancError(
            "it is Cytoscape's node table, which has no edges. Export the edge table or the "
            f"network itself. Clusters in a node table can go to {command('evaluate')}."
        )
    row = ends.index([])
    raise DivancError(
        f"the name {frame[name].iloc[row][:60]!r} in line {frame.index[row]} is not of the form "
        f"'A (interaction) B'. Export the network itself or, if two other columns have the "
        f"ends, name them with {option('source')} and {option('target')}."
    )


def _split(name: str, interaction: str) -> list[str]:
    """The two ends in "A (type) B", CoNet's "A->B=type" or GeneMANIA's "A|B|type", if any."""
    if len(parts := name.split(f" ({interaction}) ")) == 2:
        return parts
    if len(parts := _INTERACTION.split(name)) == 2:
        return parts
    if len(parts := name.split("|")) == 3 and parts[2] == interaction:
        return parts[:2]
    return parts if len(parts := name.removesuffix(f"={interaction}").split("->")) == 2 else []
