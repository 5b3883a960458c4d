"""A database's file for one organism also has its partners from others."""

from collections import Counter

import numpy as np

from divanc_cyto import feedback
from divanc_cyto.data.conditions import Condition, keeping
from divanc_cyto.readers.network import RawNetwork

_ORGANISMS_SHOWN = 3


def note_mixed_organisms(network: RawNetwork) -> None:
    if network.organisms is None or not len(network.edges):
        return
    attribute, columns, names = network.organisms
    counts = Counter(row[attribute] for row in network.nodes.values() if attribute in row)
    if len(counts) < 2:
        return
    ranked = counts.most_common()
    called = {taxon: f"{name} ({taxon})" for taxon, name in names.items()}
    shown = [f"{count} of {called.get(taxon, repr(taxon))}" for taxon, count in ranked]
    text = f"The nodes are of {len(ranked)} organisms: {feedback.listed(shown, _ORGANISMS_SHOWN)}."
    main, edges = ranked[0][0], network.ends
    is_main = np.array([network.nodes.get(node, {}).get(attribute) == main for node in edges.names])
    # Between a host and its pathogen, there may be no such edge.
    if (is_main[edges.sources] & is_main[edges.targets] & (edges.sources != edges.targets)).any():
        both = keeping(*(Condition(column, "=", main) for column in columns))
        text += f" For the edges within the first, read the file with {both}."
    feedback.note(text, important=True)
